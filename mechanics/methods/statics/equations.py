"""The balance of every joint and release, in the reactions and the forces at members' starts."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from functools import lru_cache
from typing import NamedTuple, TypeAlias

from mechanics.exact import ONE, ZERO, Exact
from mechanics.methods.statics.elimination import Elimination, Reduced, Row
from mechanics.methods.statics.loading import Loaded
from mechanics.model import DIRECTIONS, Direction, NodalLoad, Point, Release, Structure

# By member, end node and force, in the signs of the diagrams.
EndForces: TypeAlias = Mapping[tuple[str, str, Release], Exact]
_Name: TypeAlias = tuple[str, str, Release] | tuple[str, Direction]  # of an end force, or a joint's

_ACTIONS: tuple[Release, ...] = ("N", "V", "M")

# A member's ends, length and direction, and the forces that are known at each end.
_Member: TypeAlias = tuple[str, str, str, Exact, Point, frozenset[Release], frozenset[Release]]
_Restraint: TypeAlias = tuple[str, Direction, Point | None]


class Equations(NamedTuple):
    reduced: Reduced
    free: list[str]  # the unknowns that they leave open, named as `AB:N` and `A.y`


def equations_of(
    structure: Structure, members: Mapping[str, Loaded], known: EndForces
) -> Equations:
    given: dict[tuple[str, str], set[Release]] = {}
    for name, node, action in known:
        given.setdefault((name, node), set()).add(action)
    forms: list[_Member] = []
    turning = set()  # the joints that can take a couple
    for name, loaded in members.items():
        start, end, at_ends = structure.members[name].start, structure.members[name].end, []
        for node in start, end:
            released = structure.released(name, node)
            at_ends.append(released | given[name, node] if (name, node) in given else released)
            if "M" not in released:
                turning.add(node)
        forms.append((name, start, end, loaded.length, loaded.along, at_ends[0], at_ends[1]))
    restraints = [
        (node, way, None if way == "rz" else support.axis(way))
        for node, support in structure.supports.items()
        for way in support.restraints
    ]
    turning.update([node for node, way, _ in restraints if way == "rz"])
    for load in structure.loads:
        couple = isinstance(load, NodalLoad) and load.M and load.node
        if couple and not any(key[1:] == (couple, "M") for key in known):
            turning.add(couple)
    joints = [(node, node in turning) for node in structure.nodes]
    numbers, elimination, free = _unloaded(tuple(forms), tuple(restraints), tuple(joints))
    constants: list[Exact] = [ZERO] * len(numbers)
    for equation, term in _constants(structure, members, known):
        if term and equation in numbers:
            constants[numbers[equation]] += term
    return Equations(elimination.under(constants), free)


def _constants(
    structure: Structure, members: Mapping[str, Loaded], known: EndForces
) -> Iterator[tuple[_Name, Exact]]:
    for name, loaded in members.items():
        if loaded.points or loaded.spreads:
            end, (c, s), (N, V, M) = structure.members[name].end, loaded.along, loaded.gain
            yield from (((name, end, "N"), N), ((name, end, "V"), V), ((name, end, "M"), M))
            yield from (
                ((end, "x"), -c * N - s * V),
                ((end, "y"), c * V - s * N),
                ((end, "rz"), -M),
            )
    for force, value in known.items():
        yield force, -value
    for load in structure.loads:
        if isinstance(load, NodalLoad):
            node = load.node
            yield from (((node, "x"), load.Fx), ((node, "y"), load.Fy), ((node, "rz"), load.M))


@lru_cache(maxsize=1024)  # a method loads one structure in several ways, and beams recur
def _unloaded(
    members: tuple[_Member, ...],
    restraints: tuple[_Restraint, ...],
    joints: tuple[tuple[str, bool], ...],
) -> tuple[dict[_Name, int], Elimination, list[str]]:
    """The number of each equation, the steps that reduce them, and the unknowns that stay free."""
    rows: dict[_Name, Row] = {}
    at: defaultdict[tuple[str, Direction], Row] = defaultdict(dict)
    unknowns: list[str] = []
    for name, start, end, length, (c, s), known_at_start, known_at_end in members:
        N, V, M = f"{name}:N", f"{name}:V", f"{name}:M"
        unknowns += N, V, M
        at[start, "x"] |= {N: c, V: s}
        at[start, "y"] |= {N: s, V: -c}
        at[start, "rz"][M] = ONE
        at[end, "x"] |= {N: -c, V: -s}
        at[end, "y"] |= {N: -s, V: c}
        at[end, "rz"] |= {M: -ONE, V: -length}
        for node, known, arm in (start, known_at_start, ZERO), (end, known_at_end, length):
            for action in filter(known.__contains__, _ACTIONS):
                rows[name, node, action] = {f"{name}:{action}": ONE}
            if "M" in known:
                rows[name, node, "M"][V] = arm
    for node, way, axis in restraints:
        unknowns.append(reaction := f"{node}.{way}")
        if axis:
            at[node, "x"][reaction], at[node, "y"][reaction] = axis
        else:
            at[node, "rz"][reaction] = ONE
    for node, turns in joints:
        for way in DIRECTIONS[: 2 + turns]:
            rows[node, way] = at[node, way]
    elimination = Elimination(rows.values())
    fixed = {name for name, _ in elimination.pivots}
    numbers = {name: number for number, name in enumerate(rows)}
    return numbers, elimination, [name for name in unknowns if name not in fixed]
