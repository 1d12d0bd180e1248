"""The loads on a member, in one form however they were given."""

from collections.abc import Iterator
from typing import NamedTuple

from msgspec import Struct

from mechanics.exact import ONE, ZERO, Exact, magnitude
from mechanics.methods.statics.patches import Patch
from mechanics.model import RIGHT, UP, DistributedLoad, Point, PointLoad, Structure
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


class Loaded(Struct, frozen=True):
    """A member with its loads. `along` and `across` are its local x and y."""

    origin: Point
    length: Exact
    along: Point
    points: list[PointLoad]
    spreads: list[Spread]

    @property
    def across(self) -> Point:
        return Point(-self.along.y, self.along.x)

    @property
    def gain(self) -> tuple[Exact, Exact, Exact]:
        """What its loads add to N, V and M between its start and its end."""
        force, moment = self.resultant(self.place(self.length))
        return -self.along.dot(force), self.along.cross(force), moment

    def resultant(self, about: Point) -> tuple[Point, Exact]:
        """The sum of its loads, and their clockwise moment about a point."""
        x: Exact = ZERO
        y = moment = x
        for load in self.points:
            x, y = x + load.Fx, y + load.Fy
            moment -= load.M + Point(load.Fx, load.Fy).moment(self.place(load.at), about)
        for start, end, line, first, last, share in self.spreads:
            patch = Patch(start, end, first, last)
            force = patch.force * share
            x, y = x + line.x * force, y + line.y * force
            moment -= line.moment(self.origin, about) * force
            moment -= self.along.cross(line) * patch.moment * share
        return Point(x, y), moment

    def place(self, distance: Exact) -> Point:
        x, y, c, s = self.origin.x, self.origin.y, self.along.x, self.along.y
        return Point(x + c * distance if c else x, y + s * distance if s else y)


def loaded_members(structure: Structure) -> dict[str, Loaded]:
    members = {}
    for name, member in structure.members.items():
        chord, length = structure.chord(name), structure.length(name)
        x, y = chord.x, chord.y
        along = RIGHT if x == length else UP if y == length else Point(x / length, y / length)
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
