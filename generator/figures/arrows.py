"""Straight and curved arrows."""

from itertools import pairwise

from generator.figures.canvas import MEDIUM, Canvas, Role, straight
from generator.figures.geometry import arc, unit
from generator.primitives import Stroke

HEAD = 7.0


def head(canvas: Canvas, tip: complex, way: complex, size: float = HEAD) -> None:
    """A solid head. The caller covers it."""
    barb = complex(-size, 0.3 * size)
    a, b = tip + way * barb, tip + way * barb.conjugate()
    corners = (tip.real, tip.imag), (a.real, a.imag), (b.real, b.imag)
    canvas.ink.append(Stroke(corners, 0.0, True, 0.0))


def arrow(
    canvas: Canvas,
    tail: complex,
    tip: complex,
    width: float = 1.1,
    size: float = HEAD,
    role: Role | None = None,
) -> None:
    way = unit(tip - tail)
    if role:
        canvas.stroke([tail, tip - way * size * 0.8], width, role=role, covers=False)
    else:
        canvas.ink.append(straight(tail, tip - way * size * 0.8, width))
    head(canvas, tip, way, size)
    canvas.cover_line(tail, tip, 0.3 * size)


def curved_arrow(canvas: Canvas, centre: complex, radius: float, start: float, end: float) -> None:
    """From the bearing `start` to `end`, so counter-clockwise where `end` is the greater."""
    points = arc(centre, radius, start, end)
    way = unit(points[-1] - points[-3])
    canvas.stroke(points[:-1], MEDIUM, covers=False)
    head(canvas, points[-1], way, 6.0)
    canvas.cover_line(points[-1], points[-1] - way * 6, 1.8)
    for a, b in pairwise([*points[:-1:3], points[-1]]):
        canvas.cover_line(a, b, 0.5 + radius * 0.06)
