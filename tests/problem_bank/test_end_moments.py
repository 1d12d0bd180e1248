"""From end moments to the rest, against statics and the matrix solver."""

from itertools import count, islice

import pytest

from mechanics.exact import Fraction
from mechanics.methods.statics import balanced, statics
from mechanics.model import FIXED, PIN, ROLLER, DistributedLoad, Member, Structure, point
from mechanics.questions import Analysis
from mechanics.solver import stability
from problem_bank.asking.question import question
from problem_bank.notation import Notation
from problem_bank.telling.end_moments import Ending
from problem_bank.truth import untrue_lines
from problem_bank.units import Units
from tests.mechanics.random_structures import stable_structure

NOTATION = Notation(Units("kN", "m"))
_DRAWN = (stable_structure(seed, strains=False) for seed in count())
DETERMINATE = list(islice((s for s in _DRAWN if not stability(s).degree), 25))


def _asked(structure, *asks):
    return [question(structure, ask, NOTATION) for ask in asks]


def _uniform(member, size):
    return DistributedLoad(member, qy=(Fraction(-size), Fraction(-size)))


@pytest.mark.parametrize("structure", DETERMINATE)
def test_any_frame_is_finished_in_true_lines(structure):
    moments = {(*end, "M"): section.M for end, section in statics(structure).ends.items()}
    asks = [f"reaction.{node}.{way}" for node in structure.supports for way in ("Fx", "Fy")]
    worked = Ending(structure, moments, _asked(structure, *asks), NOTATION).worked()
    for ask in asks:
        assert float(worked.values[ask]) == pytest.approx(Analysis(structure).ask(ask), abs=1e-7)
    assert not list(untrue_lines(worked.tell()))


def _two_spans():
    nodes = {"A": point(0, 0), "B": point(6, 0), "C": point(10, 0)}
    members = {"AB": Member("A", "B"), "CB": Member("C", "B")}
    loads = (_uniform("AB", 12), _uniform("CB", 20))
    structure = Structure(nodes, members, {"A": FIXED, "B": ROLLER, "C": ROLLER}, loads)
    return structure, lambda M: {("AB", "A", "M"): Fraction(-30), ("AB", "B", "M"): M}


def _bent():
    nodes = {"A": point(0, 0), "B": point(3, 4), "C": point(9, 4)}
    members = {"AB": Member("A", "B"), "BC": Member("B", "C")}
    structure = Structure(nodes, members, {"A": FIXED, "C": PIN}, (_uniform("BC", 12),))
    return structure, lambda M: {("AB", "A", "M"): Fraction(9), ("AB", "B", "M"): M}


@pytest.mark.parametrize("make", [_two_spans, _bent])
def test_rates_are_those_of_balancing_a_slightly_wrong_moment(make):
    structure, moments = make()
    last = list(structure.members)[-1]
    peak = "min" if last == "CB" else "max"
    later = [f"reaction.{node}.{way}" for node in structure.supports for way in ("Fx", "Fy", "M")]
    later += [f"member.{last}.{tail}" for tail in ("N@1", "V@1", "M@1", "M.zero")]
    later += [f"member.{last}.M.{peak}", f"member.{last}.M.{peak}.at"]
    asked = _asked(structure, "member.AB.M@end", *later)
    right, step = Fraction(-40), Fraction(1, 10_000)
    ending = Ending(structure, moments(right), asked, NOTATION)
    wrong = balanced(structure, moments(right + step))
    for each in asked[1:]:
        change = float(wrong.ask(each.sought)) - float(ending.values[each.ask])
        rate = ending.rates(each.ask).get("member.AB.M@end", 0)
        assert rate == pytest.approx(change / float(step), abs=1e-4), each.ask
