"""The loads on a member, in one form however they were given."""

from collections.abc import Iterator
from typing import NamedTuple

from mechanics.exact import ONE, ZERO, Exact, magnitude
from mechanics.methods.free_body import RIGHT, UP
from mechanics.model import DistributedLoad, Point, PointLoad, Structure
from mechanics.polynomial import Polynomial


class Spread(NamedTuple):
    """A distributed load along global x or y, between two distances from the member's start.

    Its intensities are per unit of a length that is `share` of the member's own: a projection.
    """

    start: Exact
    end: Exact
    line: Point
    first: Exact
    last: Exact
    share: Exact = ONE

    @property
    def intensity(self) -> Polynomial:
        if self.first == self.last:
            return Polynomial(self.first)
        rate = (self.last - self.first) / (self.end - self.start)
        return Polynomial(self.first - rate * self.start, rate)


class Loaded(NamedTuple):
    """A member with its loads. `along` and `across` are its local x and y."""

    origin: Point
    length: Exact
    along: Point
    points: list[PointLoad]
    spreads: list[Spread]

    @property
    def across(self) -> Point:
        return Point(-self.along.y, self.along.x)

    def place(self, distance: Exact) -> Point:
        return Point(
            self.origin.x + self.along.x * distance, self.origin.y + self.along.y * distance
        )


def loaded_members(structure: Structure) -> dict[str, Loaded]:
    members = {}
    for name, member in structure.members.items():
        chord = structure.chord(name)
        length = chord.length()
        along = Point(chord.x / length, chord.y / length)
        members[name] = Loaded(structure.nodes[member.start], length, along, [], [])
    for load in structure.loads:
        if isinstance(load, PointLoad):
            members[load.member].points.append(load)
        elif isinstance(load, DistributedLoad):
            members[load.member].spreads.extend(_spreads(load, members[load.member]))
    return members


def _spreads(load: DistributedLoad, member: Loaded) -> Iterator[Spread]:
    run, rise = map(magnitude, member.along)
    across = member.across
    parts = (
        (RIGHT, load.qx, False, rise if load.projected else ONE),
        (UP, load.qy, False, run if load.projected else ONE),
        # A pressure square to the member is the same pressure on each of its projections.
        (RIGHT, load.qn, across.x < ZERO, rise),
        (UP, load.qn, across.y < ZERO, run),
    )
    end = member.length if load.end is None else load.end
    for line, (first, last), backward, share in parts:
        if share and (first or last):
            sizes = (-first, -last) if backward else (first, last)
            yield Spread(load.start, end, line, *sizes, share)
