"""Loads by where they act and not by member, so that they can be mirrored, added and dealt out."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple, TypeAlias

from mechanics.errors import Unsuited
from mechanics.exact import ONE, ZERO, Exact, total
from mechanics.methods.statics.loading import Loaded, loaded_members
from mechanics.methods.statics.patches import Patch, joined
from mechanics.model import DistributedLoad, Load, NodalLoad, Point, PointLoad, Structure


class AtPoint(NamedTuple):
    at: Point
    Fx: Exact
    Fy: Exact
    M: Exact


class OnLine(NamedTuple):
    """A distributed load along global x or y."""

    start: Point
    end: Point
    upright: bool
    projected: bool
    first: Exact
    last: Exact


Placed: TypeAlias = AtPoint | OnLine


def placed(structure: Structure) -> list[Placed]:
    found: list[Placed] = []
    for load in structure.loads:
        if isinstance(load, NodalLoad):
            found.append(AtPoint(structure.nodes[load.node], load.Fx, load.Fy, load.M))
        elif not isinstance(load, (PointLoad, DistributedLoad)):
            raise Unsuited("the method splits forces and settlement, and not temperature or misfit")
    for name, member in loaded_members(structure).items():
        if any(load.M and load.at in (0, member.length) for load in member.points):
            raise Unsuited(f"a couple acts at the very end of {name}; put it on the node")
        found += [AtPoint(member.place(p.at), p.Fx, p.Fy, p.M) for p in member.points]
        for start, end, line, first, last, share in member.spreads:
            ends = member.place(start), member.place(end)
            found.append(OnLine(*ends, bool(line.y), share != 1, first, last))
    return found


def reflected(place: Point, axis: Exact) -> Point:
    return Point(axis * 2 - place.x, place.y)


def mirrored(load: Placed, axis: Exact) -> Placed:
    if isinstance(load, AtPoint):
        return AtPoint(reflected(load.at, axis), -load.Fx, load.Fy, -load.M)
    start, end = reflected(load.start, axis), reflected(load.end, axis)
    return scaled(load._replace(start=start, end=end), ONE if load.upright else -ONE)


def scaled(load: Placed, factor: Exact) -> Placed:
    if isinstance(load, AtPoint):
        return AtPoint(load.at, load.Fx * factor, load.Fy * factor, load.M * factor)
    return load._replace(first=load.first * factor, last=load.last * factor)


def distance_along(member: Loaded, place: Point) -> Exact | None:
    """From the member's start; None for a place off its line."""
    arm = member.origin.to(place)
    return None if arm.cross(member.along) else arm.dot(member.along)


def dealt(structure: Structure, loads: Sequence[Placed]) -> Structure:
    """Under those of the loads that fall on it, added up wherever they coincide."""
    members = loaded_members(structure.loaded(()))
    nodes = {place: node for node, place in structure.nodes.items()}
    points = [load for load in loads if isinstance(load, AtPoint)]
    found: list[Load] = []
    for place in dict.fromkeys(load.at for load in points):
        here = (load[1:] for load in points if load.at == place)
        Fx, Fy, M = map(total, zip(*here, strict=True))
        if (Fx or Fy or M) and place in nodes:
            found.append(NodalLoad(nodes[place], Fx, Fy, M))
        elif Fx or Fy or M:
            reaches = ((name, distance_along(each, place)) for name, each in members.items())
            inside = [(name, at) for name, at in reaches if at and 0 < at < members[name].length]
            found += [PointLoad(name, at, Fx, Fy, M) for name, at in inside[:1]]
    lines = [load for load in loads if isinstance(load, OnLine)]
    for upright, projected in dict.fromkeys((load.upright, load.projected) for load in lines):
        alike = [load for load in lines if (load.upright, load.projected) == (upright, projected)]
        for name, member in members.items():
            for start, end, first, last in joined(_summed(member, alike)):
                qx, qy = ((ZERO, ZERO), (first, last))[:: 1 if upright else -1]
                reach = None if end == member.length else end
                load = DistributedLoad(name, qx, qy, start=start, end=reach, projected=projected)
                found.append(load)
    return structure.loaded(found)


def _summed(member: Loaded, loads: Iterable[OnLine]) -> Iterator[Patch]:
    patches = []
    for load in loads:
        a, b = distance_along(member, load.start), distance_along(member, load.end)
        if a is not None and b is not None:
            (a, first), (b, last) = sorted(((a, load.first), (b, load.last)))
            patches.append(Patch(a, b, first, last))
    breaks = {min(max(at, ZERO), member.length) for patch in patches for at in patch[:2]}
    for start, end in pairwise(sorted(breaks)):
        over = [patch.intensity for patch in patches if patch.start <= start < patch.end]
        first, last = (total(q(at) for q in over) for at in (start, end))
        if first or last:
            yield Patch(start, end, first, last)
