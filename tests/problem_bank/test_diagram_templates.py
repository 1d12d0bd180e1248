"""The method of statics as it is told, on books' examples and on random structures."""

import pytest

from mechanics.errors import Unsuited
from mechanics.exact import Fraction
from mechanics.methods.statics import statics
from mechanics.methods.statics.cuts import Cut
from mechanics.methods.statics.forces import is_force
from mechanics.model import DistributedLoad
from mechanics.solver import stability
from mechanics.sought import sought
from paperwork.formula import evaluate
from problem_bank.asking.question import question
from problem_bank.asking.worked_problem import fields_of
from problem_bank.families.beams import laid_out
from problem_bank.maths import equals
from problem_bank.messages import messages_in
from problem_bank.notation import Notation
from problem_bank.parts import Parts
from problem_bank.structure_file import read_structure
from problem_bank.telling.cuts import Axis
from problem_bank.telling.equilibrium import Equilibrium
from problem_bank.telling.statics import largest_term, work
from problem_bank.template import Problem
from problem_bank.truth import holds, untrue_lines
from problem_bank.units import SYSTEMS
from tests.cases.published import CASES
from tests.mechanics.test_statics import DETERMINATE

METRIC = Notation(SYSTEMS["kN-m"].structure)


def _worked(structure, asks):
    questions = [question(structure, ask, METRIC) for ask in asks]
    return questions, work(structure, questions, METRIC)


def test_the_published_determinate_examples():
    worked_cases = 0
    for case in CASES.values():
        asks = [ask for ask in case["expect"] if ask.startswith(("reaction", "member"))]
        if not asks or "nodes" not in case["structure"]:
            continue
        structure = read_structure(case["structure"], case["id"])
        asks = [ask for ask in asks if is_force(sought(structure, ask))]
        bends = any(member.kind == "beam" for member in structure.members.values())
        if asks and bends and not stability(structure).degree:
            _, worked = _worked(structure, asks)
            for ask in asks:
                expected = pytest.approx(case["expect"][ask], rel=1e-6, abs=1e-9)
                assert float(worked.values[ask]) == expected, (case["id"], ask)
            assert not list(untrue_lines(worked.tell())), case["id"]
            worked_cases += 1
    assert worked_cases >= 15


@pytest.mark.parametrize("structure", DETERMINATE)
def test_every_line_is_true_for_any_structure(structure):
    told = Equilibrium(statics(structure), METRIC)
    beams = {name: each for name, each in structure.members.items() if each.kind == "beam"}
    for name, member in beams.items():
        for segment in told.forces.segments[name]:
            for node in (member.start, member.end):
                axis = Axis(told, Cut(told.forces, name, segment, node))
                assert all(holds(equals(axis.summed(q), axis.collected(q))) for q in "NVM")
    try:
        _, worked = _worked(structure, [f"member.{m}.M.{w}" for m in beams for w in ("max", "min")])
    except Unsuited:
        assert len(structure.members) >= len(structure.nodes)  # a closed loop
    else:
        assert not list(untrue_lines(worked.tell()))


def test_a_wrong_reaction_carries_forward_to_the_peak_and_its_place():
    """With a reaction R under a uniform load q, the peak is R²/2q at R/q."""
    load = DistributedLoad("AB", qy=(Fraction(-10), Fraction(-10)))
    beam = laid_out(["pin", "roller"], [Fraction(6)]).loaded([load])
    questions, worked = _worked(beam, ["reaction.A.Fy", "member.AB.M.max.at", "member.AB.M.max"])
    fields = fields_of(beam, questions, worked, {})
    parts = Parts(Problem([], fields, list, METRIC), ["1a", "1b", "1c"], messages_in("en"))
    place, peak = (parts.part(field).key.follows[0] for field in fields[1:])
    assert evaluate(place, {"1a": 40.0}) == pytest.approx(4)
    assert evaluate(peak, {"1a": 40.0}) == pytest.approx(80)


def test_a_force_that_rests_on_a_small_reaction_is_ill_conditioned():
    """By hand: E_y = 57.25 and E_x = −20.2, so A_x = 20.2 − 20, and the shear at A is −0.2."""
    places = {"A": [0, 0], "B": [0, 5], "C": [4, 5], "D": [8, 5], "E": [8, 0]}
    frame = read_structure(
        {
            "nodes": places,
            "members": {name: {"nodes": list(name)} for name in ("AB", "BC", "CD", "DE")},
            "supports": {"A": "pin", "E": "pin"},
            "hinges": ["C"],
            "loads": [
                {"member": "AB", "qx": 4},
                {"member": "BC", "at": 2, "Fy": -12},
                {"member": "CD", "qy": -16},
            ],
        },
        "frame",
    )
    forces = statics(frame)
    at_a, at_e = (sought(frame, ask) for ask in ("member.AB.V@start", "member.DE.V@end"))
    assert forces.ask(at_a) == Fraction(-1, 5)
    assert largest_term(forces, at_a) == Fraction(229, 4)
    assert largest_term(forces, at_e) == forces.ask(at_e) == Fraction(101, 5)
