"""The worst place for a train of axles, or for a patch of uniform load."""

from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise
from typing import NamedTuple

from mechanics.exact import ZERO, Exact, total
from mechanics.methods.influence.lines import LEFT, RIGHT, Line


class Train(NamedTuple):
    """Downward loads, each with its distance to the right of the first."""

    loads: Sequence[Exact]
    offsets: Sequence[Exact]
    either_way: bool = False

    def places(self, axle: int, x: Exact, turned: bool = False) -> list[Exact]:
        """Of all the axles, with this one at x."""
        return [x + (each - self.offsets[axle]) * (-1 if turned else 1) for each in self.offsets]


class Patch(NamedTuple):
    intensity: Exact
    length: Exact


class Trial(NamedTuple):
    """One axle just to this side of a node, with the train as given or `turned` round."""

    axle: int
    node: str
    side: int
    turned: bool
    places: Sequence[Exact]
    ordinates: Sequence[Exact]
    value: Exact


class Strip(NamedTuple):
    """A trapezium under one straight piece of a line."""

    start: Exact
    end: Exact
    first: Exact
    last: Exact

    @property
    def area(self) -> Exact:
        return (self.first + self.last) * (self.end - self.start) / 2


class Centred(NamedTuple):
    """Midspan halves the gap between one axle, at x, and the resultant of those `on` the span."""

    axle: int
    on: range
    resultant: Exact
    offset: Exact  # of the resultant
    x: Exact
    reaction: Exact  # at the left
    moment: Exact


def trials(line: Line, train: Train) -> Iterator[Trial]:
    """Each axle at each corner. In between the effect is linear, so its extremes are among them."""
    corners = line.through(line.corners())
    for turned in (False, True)[: 1 + train.either_way]:
        for station in corners.stations:
            jumps = corners.at(station.x, LEFT) != corners.at(station.x, RIGHT)
            for axle in range(len(train.loads)):
                places = train.places(axle, station.x, turned)
                for side in (LEFT, RIGHT)[: 1 + jumps]:
                    ordinates = [corners.at(x, side) for x in places]
                    value = total(P * y for P, y in zip(train.loads, ordinates, strict=True))
                    yield Trial(axle, station.node, side, turned, places, ordinates, value)


def strips(line: Line, start: Exact, end: Exact) -> list[Strip]:
    """Between two places, broken at the corners, and where the line crosses zero."""
    found = []
    corners = line.through(line.corners())
    for a, b in pairwise(corners.stations):
        low, high = max(a.x, start), min(b.x, end)
        if low < high:
            first, last = corners.at(low, RIGHT), corners.at(high, LEFT)
            if first * last < 0:
                zero = low + (high - low) * first / (first - last)
                found += [Strip(low, zero, first, ZERO), Strip(zero, high, ZERO, last)]
            elif first or last:
                found.append(Strip(low, high, first, last))
    return found


def of_one_sign(line: Line, sign: int) -> list[Strip]:
    """What a uniform load of free length covers."""
    whole = strips(line, line.stations[0].x, line.stations[-1].x)
    return [strip for strip in whole if strip.area * sign > 0]


def worst_patch(line: Line, length: Exact, sign: int) -> Exact:
    """Where it starts: with an end at a corner, or with equal ordinates under its two ends."""
    xs = [line.station(node).x for node in line.corners()]
    starts = sorted({*xs, *(x - length for x in xs)})
    for low, high in pairwise(list(starts)):
        first = line.at(low + length, RIGHT) - line.at(low, RIGHT)
        last = line.at(high + length, LEFT) - line.at(high, LEFT)
        if first * last < 0:
            starts.append(low + (high - low) * first / (first - last))
    return max(starts, key=lambda x: total(s.area for s in strips(line, x, x + length)) * sign)


def centred(span: Exact, train: Train) -> Iterator[Centred]:
    """Every place at which the moment under an axle peaks, on a simple span that starts at 0."""
    loads, offsets = train.loads, train.offsets
    for first, last in combinations(range(len(loads) + 1), 2):
        on = range(first, last)
        resultant = total(loads[i] for i in on)
        offset = total(loads[i] * offsets[i] for i in on) / resultant
        for axle in on:
            x = (span - (offset - offsets[axle])) / 2
            if [i for i, at in enumerate(train.places(axle, x)) if 0 <= at <= span] == list(on):
                reaction = resultant * x / span
                behind = total(loads[i] * (offsets[axle] - offsets[i]) for i in on if i < axle)
                yield Centred(axle, on, resultant, offset, x, reaction, reaction * x - behind)
