"""The four methods for level beams, against books and against the matrix solver."""

import random
from itertools import count, islice, pairwise

import pytest
from msgspec.structs import replace

from generator.plain_text import blocks_text
from mechanics.errors import Unsuited
from mechanics.exact import ZERO, Fraction
from mechanics.methods.areas import parts_of
from mechanics.model import (
    FIXED,
    PIN,
    ROLLER,
    DistributedLoad,
    Member,
    NodalLoad,
    PointLoad,
    Structure,
    Support,
    Temperature,
    point,
)
from mechanics.polynomial import Polynomial, X
from mechanics.questions import Analysis
from mechanics.solver import stability
from problem_bank.messages import messages_in
from problem_bank.notation import Notation
from problem_bank.posing import draw_problem
from problem_bank.request import request
from problem_bank.signs import Signs
from problem_bank.structure_file import read_structure
from problem_bank.truth import untrue_lines
from problem_bank.units import Units
from tests.cases.published import CASES
from tests.problem_bank.working import work

METHODS = ("integration", "conjugate-beam", "moment-area", "superposition")
KN_M = Notation(Units("kN", "m"))
NOTATIONS = (KN_M, replace(KN_M, load="q"), replace(KN_M, signs=Signs("down", "cw", "cw")))


def _line(dice, kinds):
    """Members drawn either way, of any stiffness, under loads of every kind."""
    names = dice.sample("PQRSTUVW", len(kinds))
    xs = [dice.randint(-2, 2)]
    for _ in kinds[1:]:
        xs.append(xs[-1] + dice.randint(2, 5))
    members, loads = {}, []
    for (a, b), (left, right) in zip(pairwise(names), pairwise(xs), strict=True):
        EI = dice.choice([Fraction(1)] * 6 + [Fraction(2), Fraction(3, 2), None])
        members[a + b] = Member(*dice.sample([a, b], 2), EI=EI)
        size, at = Fraction(dice.randint(-9, 4) or 1), Fraction(dice.randint(1, right - left - 1))
        ends = dice.choice([(size, size), (size, ZERO), (ZERO, size), (size, size + 3)])
        reach = dice.choice([{}, {}, {"start": at}, {"end": at}])
        choices = [PointLoad(a + b, at, Fy=size), PointLoad(a + b, at, M=size)]
        choices += [DistributedLoad(a + b, qy=ends, **reach), NodalLoad(a, Fy=size)]
        loads += dice.sample([*choices, NodalLoad(b, M=size)], dice.randint(0, 2))
    nodes = {name: point(x, 1) for name, x in zip(names, xs, strict=True)}
    supports = {name: kind for name, kind in zip(names, kinds, strict=True) if kind}
    return Structure(nodes, members, supports, tuple(loads))


def _determinate(seed):
    dice = random.Random(seed)
    sunk, spring = replace(ROLLER, move={"y": Fraction(-2)}), Support(springs={"y": Fraction(3)})
    odd = [sunk, spring, Support(frozenset({"x", "rz"})), replace(PIN, springs={"rz": Fraction(2)})]
    kinds = [None] * 5 + [PIN, ROLLER, ROLLER, FIXED, dice.choice(odd)]
    beam = _line(dice, [dice.choice(kinds) for _ in range(dice.randint(2, 5))])
    inner = list(beam.nodes)[1:-1]
    beam = replace(beam, hinges=frozenset(node for node in inner if dice.random() < 0.3))
    if inner and dice.random() < 0.15:
        name = dice.choice(beam.members_at[inner[0]])
        member = replace(beam.members[name], releases={inner[0]: frozenset(dice.choice("VM"))})
        beam = replace(beam, members={**beam.members, name: member})
    verdict = stability(beam)
    turned = any(getattr(load, "node", "") in beam.hinges and load.M for load in beam.loads)
    return beam if verdict.stable and not verdict.degree and not turned else None


def _clamped(seed):
    dice = random.Random(seed)
    moved = replace(FIXED, move={"y": Fraction(-2), "rz": Fraction(1, 2)})
    far = dice.choice([[ROLLER], [ROLLER, None], [FIXED], [moved]])
    kinds = [dice.choice([FIXED, moved]), *[None] * dice.randint(0, 1), *far]
    beam = _line(dice, kinds[:: dice.choice([1, -1])])
    members = {name: replace(m, EI=m.EI or Fraction(1)) for name, m in beam.members.items()}
    return replace(beam, members=members)


def determinate_beams(how_many):
    return list(islice(filter(None, map(_determinate, count())), how_many))


def movements_of(beam, dice):
    asks = [f"node.{node}.uy" for node in beam.nodes]
    asks += [f"node.{node}.{'jump' if node in beam.hinges else 'rz'}" for node in beam.nodes]
    tails = ("rz@start", "rz@end", "uy@end", "uy@1", "rz@1.5")
    asks += [f"member.{name}.{tail}" for name in beam.members for tail in tails]
    first, *_, last = beam.nodes
    return dice.sample([*asks, f"relative.{first}.{last}.uy"], 4)


def confirm(method, beam, asks, notation):
    """The values are the matrix solver's, and every printed line is true."""
    worked = work(method, beam, asks, notation)
    analysis = Analysis(beam)
    for ask in asks:
        assert float(worked.values[ask]) == pytest.approx(analysis.ask(ask), abs=1e-7), ask
        worked.mistakes(ask), worked.rates(ask)
    blocks = list(worked.tell())
    assert not list(untrue_lines(blocks))
    return blocks


@pytest.mark.parametrize("method", METHODS)
def test_random_determinate_beams(method):
    for seed, beam in enumerate(determinate_beams(40)):
        asks = [
            *movements_of(beam, random.Random(seed)),
            f"reaction.{next(iter(beam.supports))}.Fy",
        ]
        blocks = confirm(method, beam, asks, NOTATIONS[seed % 3])
        if seed % 8 == 0:
            assert "Check" in blocks_text(blocks, messages_in("en"), False)


@pytest.mark.parametrize("seed", range(30))
def test_random_propped_and_fixed_beams(seed):
    beam = _clamped(seed)
    asks = [f"member.{name}.M@{end}" for name in beam.members for end in ("start", "end")]
    asks += [f"reaction.{node}.{way}" for node in beam.supports for way in ("Fy", "M")]
    asks += movements_of(beam, random.Random(seed))[: seed % 2 * 2]
    confirm("conjugate-beam", beam, asks, NOTATIONS[seed % 3])


_W = Fraction(-5)
STANDARD_LOADS = [
    *(PointLoad("AB", Fraction(at), **{key: _W}) for at in (2, 3, 6) for key in ("Fy", "M")),
    *(DistributedLoad("AB", qy=ends) for ends in ((_W, _W), (_W, ZERO), (ZERO, _W))),
    DistributedLoad("AB", qy=(_W, _W), end=Fraction(4)),
]


@pytest.mark.parametrize("supports", [{"A": FIXED}, {"A": PIN, "B": ROLLER}])
@pytest.mark.parametrize("load", STANDARD_LOADS)
def test_every_formula_of_the_table(supports, load):
    nodes = {"A": point(0, 0), "B": point(6, 0)}
    beam = Structure(nodes, {"AB": Member("A", "B")}, supports, (load,))
    asks = [f"member.AB.{quantity}@{x}" for quantity in ("uy", "rz") for x in range(7)]
    confirm("superposition", beam, asks, KN_M)


def test_the_largest_deflection():
    for beam in determinate_beams(20):
        asks = [f"member.{name}.uy.{which}" for name in beam.members for which in ("min", "peak")]
        confirm("integration", beam, asks, KN_M)


def test_the_largest_deflection_under_an_end_couple():
    """It is √3 ML²/(27EI), at L/√3 from the other end."""
    nodes = {"A": point(0, 0), "B": point(6, 0)}
    couple = NodalLoad("B", M=Fraction(9))
    beam = Structure(nodes, {"AB": Member("A", "B")}, {"A": PIN, "B": ROLLER}, (couple,))
    asks = ["member.AB.uy.min", "member.AB.uy.min.at"]
    worked = work("integration", beam, asks, KN_M)
    assert [float(worked.values[a]) for a in asks] == pytest.approx([-12 * 3**0.5, 6 / 3**0.5])


DETERMINATE = ("aleppo-2-2", "aleppo-2-3", "aleppo-6-3", "parseh-4-3", "parseh-4-7")
DETERMINATE += ("parseh-4-t5", "parseh-4-t13")
CLAMPED = [f"aleppo-3-{n}" for n in (2, 3, 5, 6, 8, 9, 11)] + ["parseh-5-f2"]


@pytest.mark.parametrize(
    ("method", "name"),
    [(m, name) for m in METHODS for name in DETERMINATE] + [("conjugate-beam", n) for n in CLAMPED],
)
def test_published_case(method, name):
    beam = read_structure(CASES[name]["structure"], name)
    expected = {ask: value for ask, value in CASES[name]["expect"].items() if "." in ask}
    if method != "integration":
        expected = {a: v for a, v in expected.items() if not (".uy." in a or ".rz." in a)}
    worked = work(method, beam, expected, KN_M)
    assert {a: float(v) for a, v in worked.values.items()} == pytest.approx(expected, rel=1e-5)
    assert not list(untrue_lines(worked.tell()))


@pytest.mark.parametrize("seed", range(20))
def test_parts_add_up_to_the_diagram_and_have_its_moments(seed):
    dice = random.Random(seed)
    start, end = Fraction(1), Fraction(dice.randint(2, 6))
    M = Polynomial(*(Fraction(dice.choice([0, 0, -3, -1, 2])) for _ in range(4)))
    M = M.of(dice.choice([X - start, -X + end]))
    parts = parts_of(M, start, end)
    assert sum((part.curve for part in parts), Polynomial()) == M
    for part in parts:
        assert part.area == part.curve.area(start, end)
        assert part.area * part.centroid == (part.curve * X).area(start, end)


@pytest.mark.parametrize("method", METHODS)
def test_what_does_not_suit_is_refused(method):
    beam = read_structure(CASES["aleppo-2-2"]["structure"], "simple")
    warmed = beam.loaded([Temperature(next(iter(beam.members)), Fraction(1), gradient=Fraction(1))])
    continuous = read_structure(CASES["aleppo-4-1"]["structure"], "continuous")
    for structure, ask in ((warmed, "node.A.rz"), (continuous, "node.A.rz"), (beam, "energy")):
        with pytest.raises(Unsuited):
            work(method, structure, [ask], KN_M)


@pytest.mark.parametrize("seed", range(8))
def test_the_modified_moment_is_that_of_the_propped_beam(seed):
    problem = draw_problem(request("fixed-beam", level=2), seed)
    field = problem.fields[-1]
    node, other = field.label.values["node"], field.label.values["other"]
    propped = replace(problem.structure, supports={node: FIXED, other: ROLLER})
    ask = f"member.AB.M@{'start' if node == 'A' else 'end'}"
    assert float(field.raw) == pytest.approx(Analysis(propped).ask(ask))
