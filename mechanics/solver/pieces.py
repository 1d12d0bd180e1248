"""A piece of a diagram: one polynomial, with its zeros and its peaks."""

from __future__ import annotations

from functools import cached_property
from itertools import pairwise
from math import comb

from msgspec import Struct

_MOST_STEPS = 100


class Piece(Struct, dict=True):
    """A quantity between two distances from the member's start. Call it with such a distance."""

    start: float
    end: float
    coefficients: tuple[float, ...]  # rising powers of the distance from `start`; the last not 0
    last: float  # the value at `end`, which the solver knows better than the sum gives it
    noise: float  # a value that cancels to less than this share of its terms is zero

    def __call__(self, distance: float) -> float:
        if distance == self.end:
            return self.last
        value, size = self._sum(distance)
        return value if abs(value) > self.noise * size else 0.0

    def slope(self) -> Piece:
        rates = tuple([k * c for k, c in enumerate(self.coefficients) if k])
        slope = Piece(self.start, self.end, rates, 0.0, self.noise)
        value, size = slope._sum(self.end)
        slope.last = value if abs(value) > self.noise * size else 0.0
        return slope

    def stationary(self) -> list[float]:
        """The places of zero slope strictly inside, in order."""
        return self.slope().zeros() if len(self.coefficients) > 2 else []

    def zeros(self) -> list[float]:
        """The places strictly inside where it crosses or touches zero; none if it is constant."""
        found = []
        for (a, left), (b, right) in pairwise(self.ordinates()):
            if min(left, right) < 0 < max(left, right):
                found.append(self._root(a, b, rising=left < 0))
            elif not right and b < self.end:
                found.append(b)
        return found

    def ordinates(self) -> list[tuple[float, float]]:
        """Place and value at the ends and the stationary places. It is monotonic between them."""
        return self._ordinates

    @cached_property
    def _ordinates(self) -> list[tuple[float, float]]:
        return [(place, self(place)) for place in (self.start, *self.stationary(), self.end)]

    def ceiling(self) -> float:
        """A size that it nowhere exceeds: that of its largest Bernstein coefficient."""
        length, degree = self.end - self.start, len(self.coefficients) - 1
        row = [c * length**k / comb(degree, k) for k, c in enumerate(self.coefficients)]
        for i in range(degree):
            for k in range(degree, i, -1):
                row[k] += row[k - 1]
        return max(map(abs, row), default=0.0)

    def integral_of_square(self) -> float:
        length = self.end - self.start
        terms = [c * length**k for k, c in enumerate(self.coefficients)]
        pairs = (a * b / (i + j + 1) for i, a in enumerate(terms) for j, b in enumerate(terms))
        return length * sum(pairs)

    def _sum(self, distance: float) -> tuple[float, float]:
        """The value, and the sum of the sizes of its terms."""
        run = distance - self.start
        value, size, reach = 0.0, 0.0, abs(run)
        for c in reversed(self.coefficients):
            value, size = value * run + c, size * reach + abs(c)
        return value, size

    def _root(self, low: float, high: float, rising: bool) -> float:
        """Newton's method, kept inside the bracket by halving."""
        slope, place = self.slope(), (low + high) / 2
        for _ in range(_MOST_STEPS):
            value, size = self._sum(place)
            if abs(value) <= 2e-16 * size:
                break
            low, high = (place, high) if (value < 0) == rising else (low, place)
            rate = slope._sum(place)[0]
            better = place - value / rate if rate else low
            if better == place:
                break
            place = better if low < better < high else (low + high) / 2
        return place
