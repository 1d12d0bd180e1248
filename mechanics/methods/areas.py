"""A moment diagram by parts: standard shapes, whose areas and centroids are known by heart."""

from collections.abc import Iterable
from typing import NamedTuple

from mechanics.exact import ONE, ZERO, Exact, Fraction, magnitude, total
from mechanics.polynomial import Polynomial, X


class Shape(NamedTuple):
    """Of unit base and height, with its low end at 0. `fullness` is its area."""

    name: str
    outline: Polynomial
    fullness: Fraction
    centroid: Fraction
    # Its height under a load q on a base b is qb² times this; zero where an ordinate gives it.
    rise: Fraction = ZERO


RECTANGLE = Shape("rectangle", Polynomial(ONE), ONE, Fraction(1, 2))
TRIANGLE = Shape("triangle", X, Fraction(1, 2), Fraction(2, 3))
HALF_PARABOLA = Shape("half-parabola", X * 2 - X * X, Fraction(2, 3), Fraction(5, 8))
# The diagrams of a cantilever, and of a simple span, under a uniform and a triangular load.
SPANDREL = Shape("spandrel", X * X, Fraction(1, 3), Fraction(3, 4), Fraction(-1, 2))
CUBIC_SPANDREL = Shape("cubic-spandrel", X * X * X, Fraction(1, 4), Fraction(4, 5), Fraction(-1, 6))
PARABOLA = Shape("parabola", (X - X * X) * 4, Fraction(2, 3), Fraction(1, 2), Fraction(1, 8))
CUBIC = Shape(  # its height is taken at the middle
    "cubic", (X - X * X * X) * Fraction(8, 3), Fraction(2, 3), Fraction(8, 15), Fraction(1, 16)
)


class Part(NamedTuple):
    """A shape between two places. A `backward` one has its low end at `end`.

    `load` is the intensity that gives a curved part, positive where it makes M sag.
    """

    shape: Shape
    start: Exact
    end: Exact
    height: Exact
    backward: bool = False
    load: Exact = ZERO

    @property
    def base(self) -> Exact:
        return self.end - self.start

    @property
    def area(self) -> Exact:
        return self.height * self.base * self.shape.fullness

    @property
    def share(self) -> Fraction:
        """Of the base, from `start` to the centroid."""
        return 1 - self.shape.centroid if self.backward else self.shape.centroid

    @property
    def centroid(self) -> Exact:
        return self.start + self.base * self.share

    @property
    def curve(self) -> Polynomial:
        run = -X + self.end if self.backward else X - self.start
        return self.shape.outline.of(run / self.base) * self.height

    def over(self, stiffness: Exact) -> "Part":
        """The same part of the M/EI diagram."""
        return self._replace(height=self.height / stiffness)


def parts_of(M: Polynomial, start: Exact, end: Exact) -> list[Part]:
    """Those that add up to M, a cubic at most, between two places.

    As a rule they are the triangles under its chord, and the simple-span diagram of its load.
    """
    first, last = M(start), M(end)
    if M.degree < 2:
        return _under_chord(start, end, first, last)
    slope = M.derivative()
    load = -slope.derivative()
    for low, high, backward in ((start, end, False), (end, start, True)):
        if M(low):
            continue
        if M.degree == 2 and not slope(high):
            return [Part(HALF_PARABOLA, start, end, M(high), backward)]
        parts = _curved((SPANDREL, CUBIC_SPANDREL), start, end, load(low), load(high), backward)
        if rest := M(high) - total(part.height for part in parts):
            parts.insert(0, Part(TRIANGLE, start, end, rest, backward))
        if len({part.height > 0 for part in parts}) == 1:
            return parts
    light, heavy = sorted((load(start), load(end)), key=magnitude)
    humps = _curved((PARABOLA, CUBIC), start, end, light, heavy, light != load(start))
    return _under_chord(start, end, first, last) + humps


def area_of(parts: Iterable[Part]) -> Exact:
    return total(part.area for part in parts)


def between(parts: Iterable[Part], one: Exact, other: Exact) -> list[Part]:
    low, high = sorted((one, other))
    return [part for part in parts if low <= part.start and part.end <= high]


def _under_chord(start: Exact, end: Exact, first: Exact, last: Exact) -> list[Part]:
    if first == last:
        return [Part(RECTANGLE, start, end, first)] if first else []
    ends = ((first, True), (last, False))
    return [Part(TRIANGLE, start, end, height, backward) for height, backward in ends if height]


def _curved(
    shapes: tuple[Shape, Shape], start: Exact, end: Exact, low: Exact, high: Exact, backward: bool
) -> list[Part]:
    """Those of a uniform load `low`, and of a triangular one that brings it up to `high`."""
    square = (end - start) * (end - start)
    loads = zip(shapes, (low, high - low), strict=True)
    return [Part(s, start, end, q * square * s.rise, backward, q) for s, q in loads if q]
