"""Plane geometry on the page. A place or a direction is a complex number, x + yj, in points.

Multiplying by a direction turns a shape, and by 1j a quarter turn counter-clockwise.
"""

import math
from collections.abc import Iterable
from typing import TypeAlias

Rect: TypeAlias = tuple[float, float, float, float]  # left, bottom, right, top
Segment: TypeAlias = tuple[complex, complex]

RIGHT, UP, LEFT, DOWN = 1 + 0j, 1j, -1 + 0j, -1j


def heading(degrees: float) -> complex:
    angle = math.radians(degrees)
    return complex(round(math.cos(angle), 12), round(math.sin(angle), 12))


def unit(vector: complex) -> complex:
    return vector / abs(vector)


def dot(a: complex, b: complex) -> float:
    return a.real * b.real + a.imag * b.imag


def cross(a: complex, b: complex) -> float:
    return a.real * b.imag - a.imag * b.real


def bearing(vector: complex) -> float:
    """Degrees counter-clockwise from x, between −180 and 180."""
    return math.degrees(math.atan2(vector.imag, vector.real))


def between(a: float, b: float) -> float:
    """The angle between two bearings."""
    return abs((a - b + 180) % 360 - 180)


def arc(centre: complex, radius: float, start: float, end: float) -> list[complex]:
    steps = max(3, int(abs(end - start) / 12))
    first, turn = radius * heading(start), heading((end - start) / steps)
    return [centre + first * turn**step for step in range(steps + 1)]


def bounds(points: Iterable[complex]) -> Rect:
    xs, ys = zip(*[(point.real, point.imag) for point in points], strict=True)
    return min(xs), min(ys), max(xs), max(ys)


def distance(point: complex, a: complex, b: complex) -> float:
    """From a point to the segment between `a` and `b`."""
    share = ((point - a) / (b - a)).real if a != b else 0.0
    return abs(point - (a if share < 0 else b if share > 1 else a + share * (b - a)))


def crosses(a: complex, b: complex, c: complex, d: complex) -> bool:
    """Whether the segment from `a` to `b` meets the one from `c` to `d`, along it or across it."""
    c, d = (c - a) / (b - a), (d - a) / (b - a)
    slack = 1e-6
    if (c.imag > slack and d.imag > slack) or (c.imag < -slack and d.imag < -slack):
        return False
    if abs(c.imag - d.imag) <= slack:
        return max(c.real, d.real) >= 0 and min(c.real, d.real) <= 1
    return 0 <= c.real + (d.real - c.real) * c.imag / (c.imag - d.imag) <= 1
