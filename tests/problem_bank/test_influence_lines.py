"""Influence lines and moving loads, against closed forms, books and the matrix solver."""

from itertools import product

import pytest
from msgspec.structs import replace

from generator.check import check_bank
from generator.plain_text import blocks_text
from generator.proofreading import proofread
from mechanics.errors import MechanicsError, Unsuited
from mechanics.exact import ZERO, Fraction
from mechanics.methods.influence import elastic, moving
from mechanics.methods.influence.lines import Effect, load_path
from mechanics.model import Structure
from mechanics.questions import Analysis, kind
from problem_bank.asking.sweep import beaten
from problem_bank.cross_check import disagreements
from problem_bank.draw import Dice
from problem_bank.families.beams import laid_out
from problem_bank.messages import messages_in
from problem_bank.posing import draw_problem, pose
from problem_bank.request import request
from problem_bank.structure_file import read_structure
from problem_bank.telling.influence.lines import Lines
from problem_bank.telling.influence.worst import Worst
from problem_bank.truth import untrue_lines
from tests.cases.published import CASES
from tests.problem_bank.working import NOTATION, work

METHODS = ("statics", "mueller-breslau")


def beam(plan: str, *lengths: int) -> Structure:
    return laid_out(plan.split(), list(map(Fraction, lengths)))


@pytest.mark.parametrize(
    ("ask", "value"),
    [  # A span of 10 with its section at 4: R = 1 − x/L, V = −x/L or 1 − x/L, M = x·b/L.
        ("influence.AB@3.reaction.A.Fy", 0.7),
        ("influence.A.reaction.A.Fy", 1),
        ("influence.AB@2.5.member.AB.M@4", 1.5),
        ("influence.AB@4-.member.AB.V@4", -0.4),
        ("influence.AB@4-.member.AB.V@4-", -0.4),
        ("influence.AB@4+.member.AB.V@4", 0.6),
        ("influence.AB@4+.member.AB.V@4-", 0.6),
        ("influence.AB@start.member.AB.V@start", 1),
        ("influence.A.member.AB.V@start", 0),
        ("influence.AB@end.member.AB.V@end", -1),
    ],
)
def test_simple_span_has_its_closed_forms(ask: str, value: float) -> None:
    span = beam("pin roller", 10)
    assert Analysis(span).ask(ask) == pytest.approx(value)
    assert kind(ask) == ("length" if ".M@" in ask else "ratio")
    for method in METHODS:
        assert float(work(method, span, [ask]).values[ask]) == pytest.approx(value)


def test_an_ordinate_leaves_out_loads_and_settlements() -> None:
    """A propped cantilever's prop takes 5/16 of a load at midspan."""
    data = {
        "nodes": {"A": [0, 0], "B": [8, 0]},
        "members": {"AB": {"nodes": ["A", "B"]}},
        "supports": {"A": "fixed", "B": {"hold": ["y"], "move": {"y": -3}}},
        "loads": [{"member": "AB", "qy": -7}],
    }
    analysis = Analysis(read_structure(data, "beam"))
    own = analysis.ask("reaction.B.Fy")
    assert analysis.ask("influence.AB@4.reaction.B.Fy") == pytest.approx(5 / 16)
    assert analysis.ask("reaction.B.Fy") == own
    for method in METHODS:
        with pytest.raises(Unsuited, match="indeterminate"):
            work(method, analysis.structure, ["influence.AB@4.reaction.B.Fy"])


@pytest.mark.parametrize(
    ("ask", "mend"),
    [
        ("influence.Z.reaction.A.Fy", "Z"),
        ("influence.AB@11.reaction.A.Fy", "from 0 to 10"),
        ("influence.AB@2.member.AB.M@x", "not a place"),
        ("influence.A.member.AB.M.max", "one section"),
    ],
)
def test_a_bad_question_names_its_mend(ask: str, mend: str) -> None:
    with pytest.raises(MechanicsError, match=mend):
        Analysis(beam("pin roller", 10)).ask(ask)


@pytest.mark.parametrize("name", ["parseh-3-6a", "parseh-3-7a", "parseh-3-7b"])
def test_published_truss_ordinates(name: str) -> None:
    case = CASES[name]
    truss, joint = read_structure(case["structure"], name), case["structure"]["loads"][0]["node"]
    expected = {f"influence.{joint}.{q}": v for q, v in case["expect"].items() if q.endswith(".N")}
    worked = work("statics", truss, list(expected))
    assert {ask: float(value) for ask, value in worked.values.items()} == pytest.approx(expected)
    assert not list(untrue_lines(worked.tell()))


@pytest.mark.parametrize("method", METHODS)
def test_published_beam_with_a_shear_release(method: str) -> None:
    case = CASES["parseh-3-5"]
    forces = ("reaction.B.Fy", "reaction.D.M", "member.BC.M@end")
    expected = {f"influence.BC@3.{force}": case["expect"][force] for force in forces}
    worked = work(method, read_structure(case["structure"], "case"), list(expected))
    assert dict(worked.values) == pytest.approx(expected)
    assert not list(untrue_lines(worked.tell()))


def turned_at_random(structure: Structure, dice: Dice) -> Structure:
    members = {
        name: replace(each, start=each.end, end=each.start) if dice.chance() else each
        for name, each in structure.members.items()
    }
    return replace(structure, members=members)


@pytest.mark.parametrize("seed", range(30))
def test_any_force_of_any_drawn_structure_agrees_with_the_matrix_solver(seed: int) -> None:
    dice = Dice(seed)
    template, level = dice.pick(list(product(("influence-beam", "influence-frame"), (1, 2))))
    drawn = draw_problem(
        request(template, level=level + (template == "influence-frame" and dice.chance())), seed
    )
    assert drawn.structure
    structure = turned_at_random(drawn.structure, dice)

    def place() -> str:
        return dice.pick(("start", "end", "0.5", "0.5-", "1/4"))

    forces = [f"reaction.{node}.Fy" for node in structure.supports]
    forces += [f"member.{name}.{q}@{place()}" for name in structure.members for q in "NV"]
    forces += [f"member.{name}.M@0.5" for name in structure.members]
    spans = [name for name in structure.members if structure.chord(name).x]
    loads = [f"{name}@{place()}" for name in spans]
    asks = [f"influence.{dice.pick(loads)}.{force}" for force in dice.sample(forces, 3)]
    analysis = Analysis(structure)
    for method in METHODS:
        worked = work(method, structure, asks)
        for ask in asks:
            assert float(worked.values[ask]) == pytest.approx(analysis.ask(ask), abs=1e-9), ask
        blocks = list(worked.tell())
        assert not list(untrue_lines(blocks))
        assert "Check" in blocks_text(blocks, messages_in("en"))


def worst_shear() -> Worst:
    """Of the published case: axles of 8 and 4, two apart, with 1.2 of any length."""
    span = beam("pin free roller", 4, 6)
    told, effect = Lines(span, load_path(span, "A"), NOTATION), Effect("B", "V", "BC")
    train = moving.Train([Fraction(8), Fraction(4)], [ZERO, Fraction(2)], either_way=True)
    return Worst(told, effect, told.moved(effect).line(told.path), 1, train, Fraction(6, 5))


def test_published_largest_shear() -> None:
    expected = CASES["parseh-3-t9"]["expect"]["member.AB.V@4-"]
    assert float(worst_shear().value) == pytest.approx(expected)


def test_the_sweep_finds_a_key_that_is_not_the_largest() -> None:
    worst = worst_shear()
    assert not list(beaten([worst], None, 40))
    worst.value = worst.value * Fraction(9, 10)
    assert list(beaten([worst], None, 40))


def test_the_matrix_solver_refutes_a_wrong_key_with_the_train_in_place() -> None:
    problem = draw_problem(request("moving-loads", level=3), 1)
    assert len(problem.cases) == 3
    for loads, results in problem.cases:
        wrong = {ask: float(value) * 1.001 for ask, value in results.items()}
        assert list(disagreements(replace(problem, cases=[(loads, wrong)])))


@pytest.mark.parametrize(
    ("gap", "moment"), [(2, Fraction(81, 20)), (5, Fraction(45, 16)), (7, Fraction(5, 2))]
)
def test_two_equal_axles(gap: int, moment: Fraction) -> None:
    """2P(L/2 − a/4)²/L while a < 0.586 L, and then PL/4 under one axle alone."""
    train = moving.Train([Fraction(1)] * 2, [ZERO, Fraction(gap)])
    assert max(each.moment for each in moving.centred(Fraction(10), train)) == moment


def test_a_section_divides_the_worst_patch_as_it_divides_the_span() -> None:
    span = beam("pin free roller", 4, 6)
    path = load_path(span, "A")
    line = Lines(span, path, NOTATION).moved(Effect("B", "M", "BC")).line(path)
    assert moving.worst_patch(line, Fraction(5), 1) == 2


def test_two_equal_spans_have_their_closed_form() -> None:
    """The moment over the middle support is −x(L² − x²)/4L²."""
    spans, effect = beam("pin roller roller", 6, 6), Effect("B", "M", "BC")
    path = load_path(spans, "A")
    assert elastic.shape(spans, path, effect)["AB"](Fraction(2)) == Fraction(-2 * 32, 144)
    assert elastic.signs(spans, path, effect).of == {"AB": -1, "BC": -1}


def test_no_signs_are_guessed_near_a_support() -> None:
    spans = beam("pin free roller roller", 9, 1, 10)
    with pytest.raises(Unsuited, match="middle third"):
        elastic.signs(spans, load_path(spans, "A"), Effect("B", "M", "BC"))


@pytest.mark.parametrize(
    "template",
    [
        "influence-beam",
        "influence-truss",
        "influence-frame",
        "moving-loads",
        "influence-indeterminate",
    ],
)
def test_templates_pass_their_check(template: str) -> None:
    assert [report.faults for report in check_bank([template], 1) if report.faults] == []


def test_a_shear_release_beside_a_support_keeps_clear_of_the_next_letter():
    variant = pose(request("influence-beam", level=3, method="mueller-breslau"), 418)
    assert list(proofread(variant, messages_in("en"))) == []


def test_no_sketch_is_asked_at_the_point_where_a_carried_over_moment_vanishes():
    """That is a third of the span from a fixed end, where this seed once put its section."""
    problem = draw_problem(request("influence-indeterminate", level=3), 378)
    assert list(problem.audit(True)) == []
