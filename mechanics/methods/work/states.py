"""The forces in a determinate structure, found in a way that can be shown on the page."""

from collections.abc import Sequence
from contextlib import suppress
from functools import lru_cache
from typing import NamedTuple

from mechanics.errors import Unsuited
from mechanics.exact import ZERO
from mechanics.methods.cutting import cutting
from mechanics.methods.free_body import HORIZONTAL, VERTICAL, Balance, Multiples, one_at_a_time
from mechanics.methods.joints import forces_at, joints
from mechanics.methods.statics import Forces, Segment, statics
from mechanics.methods.statics.bodies import beyond, is_tie, reaction_moves
from mechanics.methods.statics.forces import Section
from mechanics.methods.statics.loading import loaded_members
from mechanics.model import Misfit, NodalLoad, Structure, Temperature
from mechanics.polynomial import Polynomial

_PLAIN_REACTIONS = 5  # with hinges alone, so few always follow from a few free bodies


class Stage(NamedTuple):
    """The equations of one free body of a truss: a joint, a part, or with no nodes the whole."""

    nodes: Sequence[str]
    steps: Sequence[Balance]


class TrussWorking(NamedTuple):
    """It has no stages where only all the joints together give the forces."""

    stages: Sequence[Stage]
    known: Multiples
    check: Balance


class State(NamedTuple):
    """`truss` is None for a structure with members that bend."""

    forces: Forces
    truss: TrussWorking | None = None


def solved(structure: Structure, like: State | None = None) -> State:
    """`like` is a state of the same structure under other loads, which saves some work."""
    loads = [load for load in structure.loads if not isinstance(load, (Temperature, Misfit))]
    if _is_pinned_truss(structure) and all(
        isinstance(load, NodalLoad) and not load.M for load in loads
    ):
        working = _truss_working(_Statics(structure.loaded(loads)))
        return State(_bar_forces(structure, working.known, like), working)
    forces = statics(structure)
    if like is None:
        _require_free_bodies(forces)
    return State(forces)


def _is_pinned_truss(structure: Structure) -> bool:
    held = any("rz" in support.restraints for support in structure.supports.values())
    return not held and structure.is_truss


class _Statics:
    """A truss that equals any other with the same forces, whatever their stiffnesses."""

    def __init__(self, truss: Structure) -> None:
        self.truss = truss
        bars = tuple((name, each.start, each.end) for name, each in truss.members.items())
        held = tuple((node, each.restraints, each.angle) for node, each in truss.supports.items())
        self._key = tuple(truss.nodes.items()), bars, held, truss.loads

    def __hash__(self) -> int:
        return hash(self._key)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Statics) and self._key == other._key


@lru_cache(maxsize=16)  # a template solves a truss to choose its questions, and the method again
def _truss_working(given: _Statics) -> TrussWorking:
    truss = given.truss
    with suppress(Unsuited):
        simple = joints(truss)
        stages = [Stage((), simple.reactions), *(Stage([j.node], j.steps) for j in simple.joints)]
        return TrussWorking(stages, simple.known, simple.check)
    forces = statics(truss)  # which refuses a truss that is unstable or indeterminate
    at = forces_at(truss)
    check = Balance(next(iter(at.values())), [HORIZONTAL, VERTICAL])
    with suppress(Unsuited):
        cuts = cutting(truss, list(truss.members))
        known = dict(cuts.known)
        stages = [Stage((), cuts.reactions), *(Stage(p.nodes, p.steps) for p in cuts.parts)]
        stages += [Stage([n], one_at_a_time(at[n], check.equations, known)) for n in truss.supports]
        if known.keys() >= forces.reactions.keys():
            return TrussWorking(stages, known, check)
    tensions = {bar: run[0].N(ZERO) / truss.length(bar) for bar, run in forces.segments.items()}
    return TrussWorking((), {**forces.reactions, **tensions}, check)


def _bar_forces(truss: Structure, known: Multiples, like: State | None) -> Forces:
    members = like.forces.members if like else loaded_members(truss)
    segments, ends, nothing = {}, {}, Polynomial()
    for name, member in truss.members.items():
        length = members[name].length
        tension = known[name] * length
        segments[name] = [Segment(ZERO, length, Polynomial(tension), nothing, nothing)]
        ends[name, member.start] = ends[name, member.end] = Section(tension, ZERO, ZERO)
    held = (f"{node}.{way}" for node, s in truss.supports.items() for way in s.restraints)
    return Forces(truss, members, {name: known[name] for name in held}, segments, ends)


def _require_free_bodies(forces: Forces) -> None:
    structure = forces.structure
    for node, support in structure.supports.items():
        pinned = all("M" in structure.released(name, node) for name in structure.members_at[node])
        if pinned and "rz" in support.restraints:
            raise Unsuited(f"the support at {node} holds a hinge against turning: make it a pin")
    looped = len(structure.members) >= len(structure.nodes)
    for name, member in structure.members.items() if looped else ():
        if not is_tie(forces, name) and beyond(forces, member.start, name) is None:
            raise Unsuited("members in bending close a loop, so no single cut frees a part")
    released = any(each.releases or each.kind == "bar" for each in structure.members.values())
    if looped or released or len(forces.reactions) > _PLAIN_REACTIONS:
        reaction_moves(forces)
