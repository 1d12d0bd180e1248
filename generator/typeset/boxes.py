"""Ways to put boxes together."""

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import Any

from msgspec.structs import replace

from generator.primitives import Box, Disc, Glyphs, Placed, Primitive, Stroke

EMPTY = Box(0.0, 0.0, 0.0, ())


class Unmirrored(tuple[Primitive, ...]):
    """The items of a box that a right-to-left page moves, but does not turn round."""

    __slots__ = ()


class Recurring(Unmirrored):
    """The same, of a box that is kept and set many times. A back end may keep its work with it."""

    encoded: Any


def recurring(box: Box) -> Box:
    return Box(box.width, box.ascent, box.descent, Recurring(box.items))


def unmirrored(box: Box) -> Box:
    return Box(box.width, box.ascent, box.descent, Unmirrored(box.items))


def mirrored(items: Sequence[Primitive], width: float = 0.0) -> list[Primitive]:
    """Right for left within this width. Pages are laid out from the left, and then turned so."""

    def turned(item: Primitive) -> Primitive:
        match item:
            case Placed(x, y, box) if isinstance(box.items, Unmirrored):
                return Placed(width - x - box.width, y, box)
            case Placed(x, y, box):
                inside = mirrored(box.items, box.width)
                return Placed(width - x - box.width, y, replace(box, items=inside))
            case Stroke(points):
                return replace(item, points=[(width - x, y) for x, y in points])
            case Disc(x):
                return replace(item, x=width - x)
        raise TypeError(f"letters cannot be mirrored: {item!r}")

    return [turned(item) for item in items]


def height(box: Box) -> float:
    return box.ascent + box.descent


@lru_cache(maxsize=256)
def gap(width: float) -> Box:
    return Box(width, 0.0, 0.0, ())


def rule(width: float, thickness: float = 0.4) -> Box:
    stroke = Stroke(((0.0, 0.0), (width, 0.0)), thickness)
    return Box(width, thickness / 2, thickness / 2, (stroke,))


def frame(width: float, ascent: float, descent: float, thickness: float = 0.6) -> Box:
    corners = ((0.0, -descent), (width, -descent), (width, ascent), (0.0, ascent))
    return Box(width, ascent, descent, (Stroke(corners, thickness, closed=True),))


def row(boxes: Sequence[Box]) -> Box:
    """Side by side, on one baseline."""
    if len(boxes) == 1:
        return boxes[0]
    x = ascent = descent = 0.0
    items = []
    for box in boxes:
        if box.items:
            items.append(Placed(x, 0.0, box))
        x += box.width
        if box.ascent > ascent:
            ascent = box.ascent
        if box.descent > descent:
            descent = box.descent
    return Box(x, ascent, descent, items)


def overlay(*placed: tuple[float, float, Box]) -> Box:
    """The box that holds these boxes, each with its origin at an x and a y."""
    width = ascent = descent = -math.inf
    items = []
    for x, y, box in placed:
        items.append(Placed(x, y, box))
        if x + box.width > width:
            width = x + box.width
        if y + box.ascent > ascent:
            ascent = y + box.ascent
        if box.descent - y > descent:
            descent = box.descent - y
    return Box(width, ascent, descent, items)


def stack(boxes: Sequence[Box], between: float = 0.0) -> Box:
    """One under another. The first gives the baseline."""
    if len(boxes) == 1:
        return boxes[0]
    placed: list[tuple[float, float, Box]] = []
    for box in boxes:
        y = placed[-1][1] - placed[-1][2].descent - between - box.ascent if placed else 0.0
        placed.append((0.0, y, box))
    return overlay(*placed) if placed else EMPTY


def shifted(box: Box, x: float, y: float = 0.0) -> Box:
    if not (x or y):
        return box
    return Box(box.width + x, box.ascent + y, box.descent - y, (Placed(x, y, box),))


def aligned(box: Box, width: float, side: str) -> Box:
    """Moved to the left, centre or right (l, c or r) of this width."""
    return shifted(box, (width - box.width) * "lcr".index(side) / 2)


def padded(box: Box, above: float = 0.0, below: float = 0.0) -> Box:
    return Box(box.width, box.ascent + above, box.descent + below, box.items)


def fitted(box: Box, width: float, tall: float = float("inf")) -> Box:
    """Shrunk, where it must be, to fit. The last resort for what cannot be broken."""
    if box.width <= width + 1e-6 and height(box) <= tall:
        return box
    return _scaled(box, min(width / max(box.width, width), tall / max(height(box), 1e-9)))


def _scaled(box: Box, k: float) -> Box:
    def scale(item: Primitive) -> Primitive:
        match item:
            case Placed(x, y, inner):
                return Placed(x * k, y * k, _scaled(inner, k))
            case Glyphs(x, y):
                return replace(item, x=x * k, y=y * k, size=item.size * k)
            case Disc(x, y, radius, width):
                return replace(item, x=x * k, y=y * k, radius=radius * k, width=width * k)
            case Stroke(points, width):
                return replace(item, points=[(x * k, y * k) for x, y in points], width=width * k)

    small = Box(box.width * k, box.ascent * k, box.descent * k, [scale(each) for each in box.items])
    return unmirrored(small) if isinstance(box.items, Unmirrored) else small
