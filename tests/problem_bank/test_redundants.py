"""The force method and least work, against published cases, closed forms and the matrix solver."""

from itertools import pairwise

import pytest

from generator.plain_text import blocks_text
from mechanics.errors import Unsuited
from mechanics.exact import ONE, Fraction
from mechanics.methods.force_method import ForceMethod
from mechanics.methods.statics import statics
from mechanics.model import FIXED, PIN, ROLLER, DistributedLoad, Member, Structure, point
from mechanics.questions import Analysis
from problem_bank.asking.question import question
from problem_bank.messages import messages_in
from problem_bank.method import method_named
from problem_bank.notation import Notation
from problem_bank.structure_file import read_structure
from problem_bank.truth import untrue_lines
from problem_bank.units import Units
from tests.cases.published import CASES
from tests.mechanics.random_structures import stable_structure
from tests.problem_bank.test_continuous_beams import random_beam

NOTATION = Notation(Units("kN", "m"))
METHODS = ("force-method", "least-work")
PUBLISHED = ("aleppo-3-5", "aleppo-5-6", "aleppo-7-2", "aleppo-7-6", "aleppo-7-7")
DOWN = (-ONE, -ONE)


def told(method, structure, asks):
    """The answers, once each has been found among true lines that have all their words."""
    questions = [question(structure, ask, NOTATION) for ask in asks]
    worked = method_named(method)(structure, questions, NOTATION)
    blocks, english = list(worked.tell()), messages_in("en")
    assert not list(untrue_lines(blocks))
    text = blocks_text(blocks, english, wrap=False)
    for each in questions:
        assert f"{english.text(each.symbol(0, NOTATION))} = " in text, each.ask
    return worked.values


def agrees_with_the_matrix_solver(method, structure):
    first, last = next(iter(structure.members)), list(structure.nodes)[-1]
    asks = [f"reaction.{node}.{way}" for node in structure.supports for way in ("Fx", "Fy", "M")]
    asks += [f"member.{name}.{force}@end" for name in structure.members for force in "NM"]
    asks += [f"node.{last}.uy", f"member.{first}.rotation"]
    analysis = Analysis(structure)
    for ask, value in told(method, structure, asks).items():
        close = pytest.approx(analysis.ask(ask), abs=1e-7 * analysis.scale(ask) + 1e-12)
        assert float(value) == close, ask


def frame(places, supports, loads, closed=False):
    nodes = {name: point(*place) for name, place in zip("ABCD", places, strict=False)}
    names = [*nodes, *"A" * closed]
    members = {a + b: Member(a, b) for a, b in pairwise(names)}
    return Structure(nodes, members, supports, tuple(loads))


@pytest.mark.parametrize("name", PUBLISHED)
@pytest.mark.parametrize("method", METHODS)
def test_published_examples(method, name):
    case = CASES[name]
    expected = {ask: value for ask, value in case["expect"].items() if "." in ask}
    structure = read_structure(case["structure"], name)
    for ask, value in told(method, structure, expected).items():
        assert float(value) == pytest.approx(expected[ask], abs=1e-7), ask


@pytest.mark.parametrize("method", METHODS)
def test_a_closed_square_has_the_moments_of_its_closed_form(method):
    """Pressed by q on two opposite sides, every corner takes qL²/24."""
    loads = DistributedLoad("BC", qy=DOWN), DistributedLoad("DA", qy=(ONE, ONE))
    box = frame([(0, 0), (0, 6), (6, 6), (6, 0)], {"A": PIN, "D": ROLLER}, loads, closed=True)
    values = told(method, box, [f"member.{name}.M@start" for name in box.members])
    assert set(values.values()) == {Fraction(-36, 24)}


@pytest.mark.parametrize("method", METHODS)
def test_random_beams_agree_with_the_matrix_solver(method):
    beams = (random_beam(seed) for seed in range(5))
    for beam in (each for each in beams if Analysis(each).ask("degree") > 1):
        try:
            agrees_with_the_matrix_solver(method, beam)
        except Unsuited as reason:
            assert "no redundant" in str(reason)


@pytest.mark.parametrize("method", METHODS)
def test_random_structures_with_every_feature_agree_with_the_matrix_solver(method):
    structures = (stable_structure(seed) for seed in (*range(12), 66, 132))
    few = [each for each in structures if 0 < Analysis(each).ask("degree") < 4]
    refused = 0
    for structure in few:
        try:
            agrees_with_the_matrix_solver(method, structure)
        except Unsuited:
            refused += 1
    assert refused < len(few) / 2


def test_the_redundants_are_the_usual_ones_and_leave_a_determinate_structure():
    def chosen(structure):
        found = ForceMethod(structure)
        statics(found.primary.under(structure.loads))
        return [each.reaction or each.node or each.member for each in found.redundants]

    cases = {name: read_structure(CASES[name]["structure"], name) for name in PUBLISHED}
    assert chosen(cases["aleppo-7-2"]) == ["A.rz", "B"]
    assert chosen(cases["aleppo-7-6"]) in (["AC"], ["DB"])
    assert chosen(cases["aleppo-7-7"]) == ["CE"]
    portal = [(0, 0), (0, 4), (6, 4), (6, 0)]
    assert chosen(frame(portal, {"A": PIN, "D": PIN}, [])) == ["D.x"]
    assert chosen(frame(portal, {"A": PIN, "D": FIXED}, [])) == ["A.x", "A.y"]


@pytest.mark.parametrize(
    ("supports", "reason"),
    [
        ({"A": PIN, "C": ROLLER}, "no redundant"),
        ({"A": ROLLER, "B": ROLLER, "C": ROLLER}, "unstable"),
        ({"A": FIXED, "C": FIXED}, "give those members an EA"),
    ],
)
def test_what_it_cannot_work_is_refused_with_the_reason(supports, reason):
    beam = frame([(0, 0), (4, 0), (8, 0)], supports, [DistributedLoad("AB", qx=DOWN, qy=DOWN)])
    with pytest.raises(Unsuited, match=reason):
        ForceMethod(beam)
