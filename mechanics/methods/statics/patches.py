"""A distributed load along one axis, which varies linearly from its start to its end."""

from collections.abc import Iterable
from typing import NamedTuple

from mechanics.exact import Exact
from mechanics.polynomial import Polynomial


class Patch(NamedTuple):
    """Its `moment` is about the origin of the axis."""

    start: Exact
    end: Exact
    first: Exact
    last: Exact

    @property
    def intensity(self) -> Polynomial:
        rate = (self.last - self.first) / (self.end - self.start)
        return Polynomial(self.first - rate * self.start, rate)

    @property
    def force(self) -> Exact:
        return (self.first + self.last) * (self.end - self.start) / 2

    @property
    def moment(self) -> Exact:
        a, b, first, last = self
        return (first * (a * 2 + b) + last * (a + b * 2)) * (b - a) / 6


def joined(patches: Iterable[Patch]) -> list[Patch]:
    """A load that runs on across a node is one load."""
    joined: list[Patch] = []
    for new in patches:
        for i, old in enumerate(joined):
            if old.end == new.start and old.intensity == new.intensity:
                joined[i] = Patch(old.start, new.end, old.first, new.last)
                break
        else:
            joined.append(new)
    return joined
