"""The symbols of supports. Each starts at a place and reaches toward the ground, along `way`.

Each returns its depth. In a symbol's own axes the real part is depth and the imaginary part width.
"""

from functools import lru_cache

from generator.figures.canvas import HAIR, MEDIUM, THIN, Canvas, straight
from generator.figures.geometry import heading
from generator.primitives import Box, Placed
from generator.typeset.boxes import Recurring

HATCH = 4.0
_PITCH = 3.4
_BODY = 0.88  # the grey of a support's body


def ground(canvas: Canvas, at: complex, way: complex, half: float = 11.0) -> float:
    """A line, hatched on its far side."""
    ends = [at + way * complex(0, -half), at + way * complex(0, half)]
    canvas.stroke(ends, MEDIUM, role="support", covers=False)
    canvas.ink.append(Placed(at.real, at.imag, _hatching(way, half)))
    if way.real and way.imag:
        canvas.cover_line(ends[0] + way * 2, ends[1] + way * 2, 2.9)
    else:
        canvas.cover([ends[0], ends[1] + way * HATCH])
    return HATCH


@lru_cache(maxsize=256)
def _hatching(way: complex, half: float) -> Box:
    """About the middle of its line."""
    count = round((2 * half - HATCH) / _PITCH)
    step, slant = way * 1j * (2 * half - HATCH) / count, way * complex(HATCH, -HATCH)
    starts = [way * 1j * (HATCH - half) + index * step for index in range(count + 1)]
    return Box(0.0, 0.0, 0.0, Recurring(straight(at, at + slant, HAIR + 0.1) for at in starts))


def pin(canvas: Canvas, at: complex, way: complex, half: float = 6.5) -> float:
    _triangle(canvas, at, way, 12.0, half)
    return 12 + ground(canvas, at + way * 12, way, half + 4)


def roller(canvas: Canvas, at: complex, way: complex) -> float:
    _triangle(canvas, at, way, 9.5, 6.5)
    _wheels(canvas, at + way * 9.5, way, (-3.6, 3.6))
    return 13.9 + ground(canvas, at + way * 13.9, way, 10.5)


def link(canvas: Canvas, at: complex, way: complex) -> float:
    """A short pinned bar to the ground: a roller, where there is no room for one."""
    canvas.stroke([at, at + way * 22], 1.1, role="support")
    ground(canvas, at + way * 24.4, way, 6.5)
    canvas.disc(at + way * 22, 2.2, MEDIUM)
    return 24.4 + HATCH


def fixed(canvas: Canvas, at: complex, way: complex) -> float:
    canvas.stroke([at - way * 13j, at + way * 13j], 1.5)
    return ground(canvas, at, way, 13.0)


def guided(canvas: Canvas, at: complex, way: complex) -> float:
    """A plate on wheels: it slides along the ground, and cannot turn."""
    canvas.stroke([at - way * 9j, at + way * 9j], 1.8, role="support")
    _wheels(canvas, at + way * 0.9, way, (-5.2, 5.2))
    return 5.3 + ground(canvas, at + way * 5.3, way, 13.0)


def clamp(canvas: Canvas, at: complex) -> None:
    """A square on a node that may move but not turn."""
    corners = [at + 4.5 * corner for corner in (1 + 1j, -1 + 1j, -1 - 1j, 1 - 1j)]
    canvas.stroke(corners, MEDIUM, closed=True, fill=_BODY, covers=False)
    canvas.cover(corners)


def spring(canvas: Canvas, at: complex, way: complex) -> float:
    turns = [complex(7.25 + 2.5 * index, 3.8 if index % 2 else -3.8) for index in range(6)]
    points = [at + way * point for point in (0, 6, *turns, 21, 25)]
    canvas.stroke(points, 0.8, role="support", covers=False)
    canvas.cover_line(at, at + way * 7, 0.5)
    canvas.cover_line(at + way * 9, at + way * 22, 4.3)
    return 25 + ground(canvas, at + way * 25, way, 8.0)


def coil(canvas: Canvas, at: complex, way: complex, radius: float) -> None:
    """A spiral about a place, whose outer end lies toward `way`."""
    steps = 36
    points = [
        at + way * heading(-18 * (steps - step)) * radius * (0.25 + 0.75 * step / steps)
        for step in range(steps + 1)
    ]
    canvas.stroke(points, THIN + 0.1, covers=False)
    canvas.cover(points)


def rotational_spring(canvas: Canvas, at: complex, way: complex) -> float:
    coil(canvas, at, way, 9.0)
    canvas.stroke([at + way * 9, at + way * 19], THIN + 0.1, role="support")
    return 19 + ground(canvas, at + way * 19, way, 6.0)


def _triangle(canvas: Canvas, at: complex, way: complex, depth: float, half: float) -> None:
    corners = [at, at + way * complex(depth, half), at + way * complex(depth, -half)]
    canvas.stroke(corners, 0.8, closed=True, fill=_BODY, role="support")


def _wheels(canvas: Canvas, at: complex, way: complex, places: tuple[float, ...]) -> None:
    for place in places:
        canvas.disc(at + way * complex(2.2, place), 1.9, THIN + 0.1)
