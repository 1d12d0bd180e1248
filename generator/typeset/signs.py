"""Signs that grow with what they hold: brackets, roots and integrals."""

from functools import lru_cache

from msgspec.structs import replace

from generator.primitives import XY, Box, Glyphs, Placed, Stroke
from generator.typeset.boxes import height, row, shifted
from generator.typeset.fonts import font_named
from generator.typeset.words import words

AXIS = 0.258  # ems above the baseline, where a minus sign and a fraction's bar lie
BAR = 0.05  # ems: the thickness of that bar

_PLAIN_REACH = 0.68  # ems from the axis that the font's own brackets will cover
_STEPS = 10


def is_tall(inner: Box, size: float) -> bool:
    return _reach(inner, size) > _PLAIN_REACH * size


def bracketed(inner: Box, pair: str, size: float) -> Box:
    """Between drawn brackets that reach as far above the axis as below it."""
    reach = round(_reach(inner, size) + 0.06 * size, 1)
    return row([_bracket(pair, 1, reach, size), inner, _bracket(pair, -1, reach, size)])


def rooted(inner: Box, size: float) -> Box:
    thickness = BAR * size
    top = max(inner.ascent, 0.66 * size) + 0.17 * size + thickness
    bottom = max(inner.descent, 0.08 * size)
    sign = _root_glyph if top + bottom < 1.45 * size else _drawn_root
    tick, thickness = sign(top, bottom, thickness)
    width = tick.width + inner.width + 0.12 * size
    y = top - thickness / 2
    bar = Stroke(((tick.width - 0.01 * size, y), (width - 0.05 * size, y)), thickness)
    items = (*tick.items, bar, Placed(tick.width + 0.03 * size, 0.0, inner))
    return Box(width, top, bottom, items)


def integral_sign(size: float, large: bool) -> Box:
    sign = words("∫", size * (1.8 if large else 1.1))
    return shifted(sign, 0.0, AXIS * size - (sign.ascent - sign.descent) / 2)


def _reach(inner: Box, size: float) -> float:
    return max(inner.ascent - AXIS * size, inner.descent + AXIS * size)


@lru_cache(maxsize=512)
def _bracket(pair: str, side: int, reach: float, size: float) -> Box:
    width = (0.3 if pair == "||" else 0.42) * size + 0.04 * reach
    back, tips = 0.12 * size, width - 0.07 * size

    def at(x: float, rise: float) -> XY:
        return (x if side > 0 else width - x, AXIS * size + rise * reach)

    def arc(back: float, tips: float) -> list[XY]:
        rises = (step / _STEPS for step in range(-_STEPS, _STEPS + 1))
        return [at(back + (tips - back) * abs(rise) ** 2.4, rise) for rise in rises]

    if pair == "()":
        outline = arc(back, tips - 0.035 * size) + arc(back + 0.075 * size, tips)[::-1]
        stroke = Stroke(outline, 0.0, closed=True, fill=0.0)
    elif pair == "[]":
        stroke = Stroke([at(tips, 1), at(back, 1), at(back, -1), at(tips, -1)], BAR * size)
    else:
        stroke = Stroke([at(width / 2, 1), at(width / 2, -1)], BAR * size)
    return Box(width, reach + AXIS * size, reach - AXIS * size, (stroke,))


def _root_glyph(top: float, bottom: float, _: float) -> tuple[Box, float]:
    """The font's sign, which can be copied as text, with the thickness of its own bar."""
    extent = font_named("operators").extent("√")
    size = (top + bottom) / height(words("√", 1.0))
    glyph = Glyphs(0.0, top - extent.top * size, "√", "operators", size)
    return Box(extent.width * size, top, bottom, (glyph,)), 0.066 * size


def _drawn_root(top: float, bottom: float, thickness: float) -> tuple[Box, float]:
    em = thickness / BAR
    foot = -bottom + thickness
    knee, heel = (0.2 * em, foot + 0.8 * em), (0.45 * em, foot)
    thin = Stroke([(0.05 * em, foot + 0.68 * em), knee, heel, (0.85 * em, top - thickness / 2)])
    strokes = (replace(thin, width=thickness), Stroke([knee, heel], 1.8 * thickness))
    return Box(0.85 * em, top, bottom, strokes), thickness
