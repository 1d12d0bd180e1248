"""The truss methods on published cases and on random trusses, against the matrix solver."""

from itertools import combinations

import pytest
from msgspec.structs import replace

from generator.plain_text import blocks_text
from mechanics.errors import Unsuited
from mechanics.exact import Fraction
from mechanics.methods.cutting import cutting
from mechanics.methods.henneberg import henneberg
from mechanics.methods.inspection import inspection
from mechanics.methods.sections import sections
from mechanics.model import PIN, ROLLER, NodalLoad, Structure, Support, bar, point
from mechanics.questions import Analysis
from problem_bank.asking.question import question
from problem_bank.draw import Dice
from problem_bank.messages import messages_in
from problem_bank.method import method_named
from problem_bank.notation import Notation
from problem_bank.structure_file import read_structure
from problem_bank.truth import untrue_lines
from problem_bank.units import SYSTEMS
from tests.cases.published import CASES

NOTATION = Notation(SYSTEMS["kN-m"].structure)
METHODS = ("joints", "sections", "henneberg")
HEXAGON = {"A": (0, 0), "B": (0, 3), "C": (4, 6), "D": (8, 3), "E": (8, 0), "F": (4, 1)}
HEXAGON_BARS = "AB BC CD DE AF EF CF AD BE"


def truss_of(nodes, bars, supports, *loads):
    return Structure(
        {name: point(*xy) for name, xy in nodes.items()},
        {name: bar(*name) for name in bars.split()},
        supports,
        tuple(NodalLoad(node, Fraction(x), Fraction(y)) for node, x, y in loads),
    )


def published_trusses():
    for name, case in CASES.items():
        bars = all(each.get("kind") == "bar" for each in case["structure"].get("members").values())
        if bars and case["expect"].get("degree") == 0 and case["expect"].get("stable"):
            truss = read_structure(case["structure"], name)
            if all(isinstance(load, NodalLoad) for load in truss.loads):
                yield name


def random_truss(seed, splits):
    """A triangle that grows by two bars to a joint, and then by splitting bars with a joint."""
    dice = Dice(seed)
    places = dice.sample([(x, y) for x in range(7) for y in range(5)], 4 + seed % 2 + splits)
    nodes = {f"n{i}": point(*xy) for i, xy in enumerate(dice.shuffled(places))}
    names = list(nodes)
    pairs = list(combinations(names[:3], 2))
    for i, new in enumerate(names[3:], 3):
        if i < len(names) - splits:
            ends = dice.sample(names[:i], 2)
        else:
            split = pairs.pop(dice.integer(0, len(pairs) - 1))
            rest = [name for name in names[:i] if name not in split]
            ends = [*split, min(rest, key=lambda name: sum(name in pair for pair in pairs))]
        pairs += [tuple(dice.shuffled((end, new))) for end in ends]
    first, second = dice.sample(names, 2)
    roller = Support(frozenset({"y"}), Fraction(dice.pick((0, 0, 45, 90))))
    if seed % 4 == 0:
        roller = PIN
        pairs.pop(dice.integer(0, len(pairs) - 1))
    loads = tuple(
        NodalLoad(node, Fraction(dice.integer(-9, 9)), Fraction(dice.integer(-9, 9)))
        for node in dice.sample(names, 2)
    )
    members = {f"b{i}": bar(*pair) for i, pair in enumerate(pairs)}
    return Structure(nodes, members, {first: PIN, second: roller}, loads)


def every_question(truss):
    reactions = [f"reaction.{node}.F{axis}" for node in truss.supports for axis in "xy"]
    return [*reactions, *(f"member.{name}.N" for name in truss.members)]


def worked_by(method, truss, asks, told=True):
    questions = [question(truss, ask, NOTATION) for ask in asks]
    worked = method_named(method)(truss, questions, NOTATION)
    if told:
        blocks = list(worked.tell())
        assert not list(untrue_lines(blocks))
        assert "Check" in blocks_text(blocks, messages_in("en"))
        for ask in asks:
            assert set(worked.rates(ask)) <= set(every_question(truss))
            assert all(isinstance(slip, float) for slip in worked.mistakes(ask).values())
    return {ask: float(value) for ask, value in worked.values.items()}


@pytest.mark.parametrize("method", ["joints", "sections"])
@pytest.mark.parametrize("name", list(published_trusses()))
def test_published_truss(name, method):
    truss = read_structure(CASES[name]["structure"], name)
    expected = {k: v for k, v in CASES[name]["expect"].items() if k in every_question(truss)}
    assert expected
    assert worked_by(method, truss, list(expected)) == pytest.approx(expected, rel=1e-6, abs=1e-9)


@pytest.mark.parametrize("method", METHODS)
def test_random_trusses_agree_with_the_matrix_solver_or_are_declined(method):
    solved = 0
    for seed in range(90):
        truss = random_truss(seed, splits=2 if method == "henneberg" else seed % 3)
        analysis, asks = Analysis(truss), every_question(truss)
        if method == "sections":
            asks = Dice(seed).sample(asks, 4)
        try:
            values = worked_by(method, truss, asks, told=seed % 8 < 2)
        except Unsuited:
            continue
        assert analysis.stability.stable, seed
        expected = {ask: analysis.ask(ask) for ask in asks}
        assert values == pytest.approx(expected, rel=1e-7, abs=1e-7), seed
        solved += 1
    assert solved >= 30


def test_a_k_truss_chord_takes_one_cut_round_the_k():
    truss = read_structure(CASES["parseh-3-7a"]["structure"], "K")
    (part,) = cutting(truss, ["U2U3"]).parts
    assert sum(force.role == "bar" for force in part.forces) == 4
    assert len(part.steps) == 1


def test_three_bars_of_a_panel_match_the_equivalent_beam():
    # A unit load at L2 of six 6 m panels, 6 m deep: the chords carry M/h, the diagonal V·√2.
    truss = read_structure(CASES["parseh-3-6a"]["structure"], "Pratt")
    truss = truss.loaded([NodalLoad("L2", Fy=Fraction(-1))])
    diagonal = next(n for n in ("U2L3", "L3U2", "L2U3", "U3L2") if n in truss.members)
    forces = sections(truss, ["L2L3", diagonal, "U2U3"]).bar_forces
    sizes = sorted(abs(float(force)) for force in forces.values())
    assert sizes == pytest.approx([2**0.5 / 3, 1, 4 / 3])
    assert len(cutting(truss, list(forces)).parts) == 1


def test_a_three_hinged_truss_gets_its_thrust_from_a_cut():
    nodes = {"A": (0, 0), "B": (0, 4), "C": (6, 4), "D": (12, 4), "E": (12, 0)}
    truss = truss_of(nodes, "AB BC AC CD DE CE", {"A": PIN, "E": PIN}, ("C", 0, -8))
    # H = PL / 4f
    assert worked_by("sections", truss, ["reaction.A.Fx"]) == {"reaction.A.Fx": 6}


def test_only_henneberg_works_a_complex_truss():
    truss = truss_of(HEXAGON, HEXAGON_BARS, {"A": PIN, "E": ROLLER}, ("C", 5, 0))
    for method in ("joints", "sections"):
        with pytest.raises(Unsuited, match="henneberg"):
            worked_by(method, truss, ["member.CF.N"])
    expected = {ask: Analysis(truss).ask(ask) for ask in every_question(truss)}
    assert worked_by("henneberg", truss, list(expected)) == pytest.approx(expected)


def test_henneberg_exchanges_two_bars_where_one_is_not_enough():
    more = {"G": (16, 0), "H": (16, 3), "J": (12, 7), "K": (12, 1)}
    bars = f"{HEXAGON_BARS} GH HJ DJ EK GK JK EH DG"
    truss = truss_of(HEXAGON | more, bars, {"A": PIN, "G": ROLLER}, ("C", 5, 0), ("J", 0, -9))
    assert len(henneberg(truss).removed) == 2
    expected = {ask: Analysis(truss).ask(ask) for ask in every_question(truss)}
    assert worked_by("henneberg", truss, list(expected)) == pytest.approx(expected)


@pytest.mark.parametrize("method", ["sections", "henneberg"])
def test_a_hexagon_on_a_conic_is_unstable(method):
    nodes = HEXAGON | {"F": (4, -3)}
    truss = truss_of(nodes, HEXAGON_BARS, {"A": PIN, "E": ROLLER}, ("C", 5, 0))
    with pytest.raises(Unsuited, match="unstable"):
        worked_by(method, truss, ["reaction.A.Fy"])


@pytest.mark.parametrize("method", METHODS)
def test_what_a_method_cannot_do_is_declined_with_the_reason(method):
    truss = truss_of(HEXAGON, HEXAGON_BARS, {"A": PIN, "E": ROLLER}, ("C", 5, 0))
    with pytest.raises(Unsuited, match=r"not node\.C\.uy"):
        worked_by(method, truss, ["node.C.uy"])
    with pytest.raises(Unsuited, match="indeterminate"):
        worked_by(method, replace(truss, supports={"A": PIN, "E": PIN}), ["member.AB.N"])


def test_bars_found_idle_by_inspection_carry_nothing_in_the_matrix_solver():
    found = 0
    for seed in range(80):
        truss = random_truss(seed, splits=0)
        analysis = Analysis(truss)
        for name in inspection(truss).zero if analysis.stability.stable else ():
            assert analysis.ask(f"member.{name}.N") == pytest.approx(0, abs=1e-9), seed
            found += 1
    assert found > 20


def test_a_three_hinged_truss_on_uneven_ground_takes_two_equations_together():
    places = ((0, 0), (0, 4), (2, 3), (6, 5), (10, 3), (12, 4), (12, 1))
    nodes, bars = dict(zip("ABCDEFG", places, strict=True)), "AB AC BC BD CD DE DF EF EG FG"
    truss = truss_of(nodes, bars, {"A": PIN, "G": PIN}, ("B", 3, -8), ("E", 0, -5))
    assert len(cutting(truss, []).together) == 2
    expected = {ask: Analysis(truss).ask(ask) for ask in every_question(truss)}
    assert worked_by("sections", truss, list(expected)) == pytest.approx(expected)
