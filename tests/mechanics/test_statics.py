"""Equilibrium by hand, against the matrix solver, which shares no formula with it."""

from itertools import count, islice

import pytest
from msgspec.structs import replace

from mechanics.errors import MechanicsError, Unsuited
from mechanics.exact import ZERO, Fraction, total
from mechanics.methods.free_body import About
from mechanics.methods.statics import balanced, statics
from mechanics.methods.statics.beam import level_beam
from mechanics.methods.statics.bodies import conditions, reaction_moves, unused_check
from mechanics.methods.statics.cuts import Cut
from mechanics.model import FIXED, PIN, DistributedLoad, Member, PointLoad, Structure, point
from mechanics.polynomial import Polynomial, X
from mechanics.questions import Analysis
from mechanics.solver import stability
from mechanics.sought import sought
from tests.mechanics.random_structures import stable_structure

_DRAWN = (stable_structure(seed) for seed in count())
DETERMINATE = list(islice((s for s in _DRAWN if not stability(s).degree), 40))


def _beam(supports, *loads, backward=False):
    member = Member("B", "A") if backward else Member("A", "B")
    return Structure({"A": point(0, 0), "B": point(6, 0)}, {"AB": member}, supports, loads)


@pytest.mark.parametrize("structure", DETERMINATE)
def test_forces_match_the_matrix_solver(structure):
    forces, analysis = statics(structure), Analysis(structure)
    asks = [f"reaction.{node}.{way}" for node in structure.supports for way in ("Fx", "Fy", "M")]
    tails = ("@start", "@end", "@1", ".max", ".min")
    asks += [f"member.{m}.{q}{tail}" for m in structure.members for q in "NVM" for tail in tails]
    for ask in asks:
        by_hand = float(forces.ask(sought(structure, ask)))
        assert by_hand == pytest.approx(analysis.ask(ask), abs=1e-7), ask


@pytest.mark.parametrize("structure", DETERMINATE)
def test_every_free_body_balances(structure):
    forces = statics(structure)
    for condition in conditions(forces):
        assert not total(action.amount * share for action, share in condition.terms())
    for name, member in structure.members.items():
        for segment in forces.segments[name] if member.kind == "beam" else ():
            at = (segment.start * 2 + segment.end) / 3
            for node, local in ((member.start, False), (member.end, False), (member.end, True)):
                cut = Cut(forces, name, segment, node, local)
                for quantity in "NVM":
                    equation, sign = cut.equation(quantity, at)
                    summed = total(a.amount * a.share(equation) for a in cut.actions(at))
                    assert summed * sign == segment.curve(quantity)(at)


def test_a_three_hinged_frame_on_unequal_feet_needs_two_equations_together():
    nodes = {"A": point(0, 0), "B": point(4, 4), "C": point(8, 1)}
    members = {"AB": Member("A", "B"), "BC": Member("B", "C")}
    load = DistributedLoad("AB", qy=(Fraction(-2), Fraction(-2)), projected=True)
    frame = Structure(nodes, members, {"A": PIN, "C": PIN}, (load,), frozenset("B"))
    assert [len(move.finds) for move in reaction_moves(statics(frame))] == [2, 1, 1]


def test_known_end_moments_give_the_rest_and_share_an_axial_load_by_stiffness():
    """A fixed beam: M = −PL/8 at each end; a pull at a third of it splits two to one."""
    loads = PointLoad("AB", Fraction(3), Fy=Fraction(-8)), PointLoad("AB", Fraction(2), Fraction(9))
    beam = _beam({"A": FIXED, "B": FIXED}, *loads)
    forces = balanced(beam, {("AB", node, "M"): Fraction(-6) for node in "AB"})
    assert forces.at("AB", "M", Fraction(3)) == 6
    assert (forces.reaction("A", "Fx"), forces.reaction("B", "Fx")) == (-6, -3)
    with pytest.raises(Unsuited, match="indeterminate"):
        statics(beam)
    with pytest.raises(MechanicsError, match="unstable"):
        statics(replace(beam, supports={"A": PIN}))


@pytest.mark.parametrize("backward", [False, True])
def test_a_level_beam_sags_whichever_way_it_is_drawn(backward):
    """M = qx(L − x)/2."""
    load = DistributedLoad("AB", qy=(Fraction(-4), Fraction(-4)))
    structure = _beam({"A": PIN, "B": PIN}, load, backward=backward)
    (stretch,) = level_beam(structure).stretches(statics(structure))
    assert X * (-X + Fraction(6)) * 2 == stretch.M
    assert stretch.M.derivative() == stretch.V


def test_roots_are_exact_where_they_are_rational():
    roots = [Fraction(1, 3), Fraction(2), Fraction(7, 2)]
    cubic = (X - roots[0]) * (X - roots[1]) * (X - roots[2])
    assert cubic.roots(ZERO, Fraction(4)) == roots
    (root,) = Polynomial(Fraction(-2), ZERO, ZERO, Fraction(1)).roots(ZERO, Fraction(2))
    assert float(root) == pytest.approx(2 ** (1 / 3), rel=1e-14)


def test_the_check_of_a_cantilever_is_the_same_at_any_scale():
    """By similarity. Moments about (1, 0) must not pass for the sum of forces along (1, 0)."""
    for length in (1, 2, 5):
        nodes = {"A": point(0, 0), "B": point(length, 0), "C": point(2 * length, 0)}
        members = {"AB": Member("A", "B"), "BC": Member("B", "C")}
        load = PointLoad("BC", Fraction(length, 2), Fy=Fraction(-3))
        forces = statics(Structure(nodes, members, {"A": FIXED}, (load,)))
        assert unused_check(forces, reaction_moves(forces)).equation == About(nodes["B"])
