"""What pages and figures are made of. Lengths are in points, with y upward.

PDF and SVG are two back ends for these. Greys run from 0, black, to 1, white.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import TypeAlias

from msgspec import Struct

XY: TypeAlias = tuple[float, float]


class Stroke(Struct, frozen=True, gc=False):
    """Straight lines through the points. A width of zero leaves only the fill."""

    points: Sequence[XY]
    width: float = 0.6
    closed: bool = False
    fill: float | None = None
    dash: tuple[float, ...] = ()
    grey: float = 0.0


class Disc(Struct, frozen=True, gc=False):
    x: float
    y: float
    radius: float
    width: float = 0.6
    fill: float | None = 1.0
    grey: float = 0.0


class Glyphs(Struct, frozen=True, gc=False):
    """Text in one font, from the left end of its baseline. `text` is always in logical order."""

    x: float
    y: float
    text: str
    font: str
    size: float
    grey: float = 0.0
    right_to_left: bool = False


class Placed(Struct, frozen=True, gc=False):
    """A box, with its origin here."""

    x: float
    y: float
    box: Box


Primitive: TypeAlias = Stroke | Disc | Glyphs | Placed


class Box(Struct, frozen=True, gc=False):
    """Primitives, drawn in order. The origin is the left end of the baseline."""

    width: float
    ascent: float
    descent: float
    items: Sequence[Primitive]
