"""Plane geometry on the page. A place or a direction is a complex number, x + yj, in points.

Multiplying by a direction turns a shape, and by 1j a quarter turn counter-clockwise.
"""

import math
from collections.abc import Iterable
from functools import lru_cache
from typing import TypeAlias

Rect: TypeAlias = tuple[float, float, float, float]  # left, bottom, right, top
Segment: TypeAlias = tuple[complex, complex]

RIGHT, UP, LEFT, DOWN = 1 + 0j, 1j, -1 + 0j, -1j


@lru_cache(maxsize=1024)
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
    left = bottom = math.inf
    right = top = -math.inf
    for point in points:
        x, y = point.real, point.imag
        left, bottom = x if x < left else left, y if y < bottom else bottom
        right, top = x if x > right else right, y if y > top else top
    return left, bottom, right, top


def distance(point: complex, a: complex, b: complex) -> float:
    """From a point to the segment between `a` and `b`."""
    share = ((point - a) / (b - a)).real if a != b else 0.0
    return abs(point - (a if share < 0 else b if share > 1 else a + share * (b - a)))


def meets(a: complex, b: complex, segments: Iterable[Segment], half: float = 1e-6) -> bool:
    """Whether any of the segments comes within `half` to either side of the one from `a` to `b`."""
    length = abs(b - a)
    turn = length / (b - a)
    for start, end in segments:
        c, d = (start - a) * turn, (end - a) * turn
        first, last = c.imag, d.imag
        if (first > half and last > half) or (first < -half and last < -half):
            continue
        near, far = c.real, d.real
        if (near < -1 and far < -1) or (near > length + 1 and far > length + 1):
            continue
        if abs(first - last) > half:  # keep only the part that lies in the strip
            run = (far - near) / (last - first)
            near += run * (max(-half, min(half, first)) - first)
            far += run * (max(-half, min(half, last)) - last)
        if (near >= 0 or far >= 0) and (near <= length or far <= length):
            return True
    return False
