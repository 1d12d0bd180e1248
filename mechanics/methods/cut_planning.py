"""Which cuts and joints reach a truss's bars soonest, each by an equation with one unknown.

The choice depends on the shape alone, so it is made in floats and kept. `cutting` then works the
chosen equations exactly. The forces are numbered: the bars first, and then any reactions that the
balance of the whole truss cannot give.
"""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import combinations
from typing import Literal, NamedTuple, TypeAlias

from mechanics.methods.cuts import Ends, crossing, members_of, sides

# Forces along an axis; moments about a joint; or the equation that leaves out two forces.
Pivot: TypeAlias = Literal["x", "y"] | int | tuple[int, int]
_Line: TypeAlias = tuple[complex, complex]  # a point of it, and its direction
_NOTHING = 1e-9


class Shape(NamedTuple):
    places: tuple[complex, ...]  # stretched to fill the unit square, which changes no choice
    ends: Ends
    reactions: tuple[tuple[int, complex], ...]  # joint and direction; none if there are three


class Way(NamedTuple):
    """An equation of one free body."""

    effort: int
    side: int  # the body's joints
    pivot: Pivot
    present: int  # the forces that appear in it


class Move(NamedTuple):
    finds: int
    way: Way


@lru_cache(maxsize=2048)
def plan(shape: Shape, wanted: frozenset[int], given: int = 0) -> tuple[Move, ...] | None:
    """The equations in order, or None where some wanted force is out of reach."""
    ways = _ways(shape)
    chosen: dict[int, int] = {}  # each force found, and the forces present in its equation
    reactions = {len(shape.ends) + index for index in range(len(shape.reactions))}
    known = given
    for group in (reactions, wanted):
        while left := [force for force in sorted(group) if not known >> force & 1]:
            route = _nearest(ways, known, left)
            if route is None:
                return None
            chosen |= route
            known |= sum(1 << force for force in route)
    return tuple(_in_order(chosen, ways, given))


def reaction_pairs(shape: Shape) -> Iterator[tuple[Way, Way]]:
    """Equations of two free bodies that hold the same two reactions, and no other unknown."""
    for present, ways in _ways(shape).items():
        if present.bit_count() == 2 and not present % (1 << len(shape.ends)):
            yield from combinations(ways, 2)


@lru_cache(maxsize=256)
def reaches_all(shape: Shape) -> bool:
    """If equilibrium fixes every force and the count is right, the truss is stable."""
    known, before = 0, -1
    while known != before:
        before = known
        for present in _ways(shape):
            if (present & ~known).bit_count() == 1:
                known |= present
    return known.bit_count() == len(shape.ends) + len(shape.reactions)


def _nearest(ways: dict[int, list[Way]], known: int, wanted: list[int]) -> dict[int, int] | None:
    """The easiest route to any one of the wanted forces."""
    routes: dict[int, dict[int, int]] = {}
    reached = known
    while True:
        fresh: dict[int, tuple[int, dict[int, int]]] = {}
        unknown = ~reached
        for present in [each for each in ways if (each & unknown).bit_count() == 1]:
            force, route = (present & unknown).bit_length() - 1, dict[int, int]()
            for needed in members_of(present & reached & ~known):
                route |= routes[needed]
            route[force] = present
            effort = sum(ways[each][0].effort for each in route.values())
            if force not in fresh or effort < fresh[force][0]:
                fresh[force] = effort, route
        if arrived := [fresh[force] for force in wanted if force in fresh]:
            return min(arrived, key=lambda each: each[0])[1]
        if not fresh:
            return None
        routes |= {force: route for force, (_, route) in fresh.items()}
        reached |= sum(1 << force for force in fresh)


def _in_order(chosen: dict[int, int], ways: dict[int, list[Way]], known: int) -> Iterator[Move]:
    """On as few free bodies as will do, and finishing with one before going to the next."""
    serves = [way.side for present in chosen.values() for way in ways[present]]
    waiting = [
        Move(force, min(ways[present], key=lambda way: way.effort - 4 * serves.count(way.side)))
        for force, present in chosen.items()
    ]
    side = 0
    while waiting:
        ready = [move for move in waiting if move.way.present & ~known == 1 << move.finds]
        move = next((each for each in ready if each.way.side == side), ready[0])
        waiting.remove(move)
        known, side = known | 1 << move.finds, move.way.side
        yield move


@lru_cache(maxsize=256)
def _ways(shape: Shape) -> dict[int, list[Way]]:
    """By the forces present: one equation from each free body that has it, the easiest first."""
    places, ends, reactions = shape
    everything = (1 << len(places)) - 1
    bodies = [1 << joint for joint in range(len(places))]
    for side in sides(ends, len(places)):
        both = sorted((side, everything & ~side), key=int.bit_count)
        bodies += both if reactions else both[:1]
    ways: dict[int, list[Way]] = {}
    for side in dict.fromkeys(bodies + [everything] * bool(reactions)):
        acting = {bar: ends[bar] for bar in crossing(ends, side)}
        lines = {bar: (places[a], places[b] - places[a]) for bar, (a, b) in acting.items()}
        joints = {joint for pair in acting.values() for joint in pair}
        for force, (joint, direction) in enumerate(reactions, len(ends)):
            if side >> joint & 1:
                lines[force] = places[joint], direction
                joints.add(joint)
        alone = side.bit_count() == 1
        own: dict[int, Way] = {}
        for extra, pivot, present in _equations(lines, sorted(joints), places, alone):
            effort = 10 + extra + present.bit_count() + (2 if alone else len(acting))
            if present and (present not in own or effort < own[present].effort):
                own[present] = Way(effort, side, pivot, present)
        for present, way in own.items():
            ways.setdefault(present, []).append(way)
    for alike in ways.values():
        alike.sort(key=lambda way: (way.effort, way.side.bit_count()))
    return ways


def _equations(
    lines: dict[int, _Line], joints: list[int], places: Sequence[complex], alone: bool
) -> Iterator[tuple[int, Pivot, int]]:
    """Each with what it adds to the effort, and the forces present in it."""

    def across(direction: complex) -> int:
        return sum(1 << f for f, (_, d) in lines.items() if abs(_cross(direction, d)) > _NOTHING)

    def about(centre: complex) -> int:
        return sum(1 << f for f, (at, d) in lines.items() if abs(_cross(at - centre, d)) > _NOTHING)

    yield 0, "y", across(1)
    yield 0, "x", across(1j)
    for joint in joints:
        yield 5 if alone else 1, joint, about(places[joint])
    for (i, (a, u)), (j, (b, v)) in () if alone else combinations(lines.items(), 2):
        if abs(turn := _cross(u, v)) <= _NOTHING:
            yield 14, (i, j), across(u)
            continue
        centre = a + u * _cross(b - a, v) / turn
        at_joint = any(abs(centre - place) < _NOTHING for place in places)
        yield 2 if at_joint else 8 if not (u.imag and v.imag) else 14, (i, j), about(centre)


def _cross(a: complex, b: complex) -> float:
    return a.real * b.imag - a.imag * b.real
