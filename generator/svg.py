"""The SVG back end. Letters are outlines, so a picture needs no font to be installed."""

from collections.abc import Iterator, Sequence
from html import escape

from generator.primitives import Box, Disc, Glyphs, Placed, Primitive, Stroke
from generator.typeset.fonts import font_named

_MARGIN = 1.0  # for the half of a line that lies outside the box
_EM = 1000


def svg(box: Box, description: str = "") -> str:
    """One picture, sized in points. `description` is what a screen reader says in its place."""
    shapes: dict[str, str] = {}
    drawn = "".join(_elements(box.items, _MARGIN, box.ascent + _MARGIN, shapes))
    width, height = box.width + 2 * _MARGIN, box.ascent + box.descent + 2 * _MARGIN
    title = "".join(each if each.isprintable() else " " for each in description)
    defined = "".join(f'<path id="{name}" d="{path}"/>' for name, path in shapes.items())
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" role="img" width="{width:.2f}pt" '
        f'height="{height:.2f}pt" viewBox="0 0 {width:.2f} {height:.2f}" stroke-linejoin="round">'
        f"{f'<title>{escape(title)}</title>' if title else ''}<defs>{defined}</defs>{drawn}</svg>"
    )


def _elements(
    items: Sequence[Primitive], x: float, y: float, shapes: dict[str, str]
) -> Iterator[str]:
    """(x, y) is the items' origin in the picture, where y runs downward."""
    for item in items:
        match item:
            case Placed():
                yield from _elements(item.box.items, x + item.x, y - item.y, shapes)
            case Glyphs():
                yield _letters(item, x + item.x, y - item.y, shapes)
            case Disc():
                centre = f'cx="{x + item.x:.2f}" cy="{y - item.y:.2f}"'
                yield f'<circle {centre} r="{item.radius:.2f}"{_paint(item)}/>'
            case Stroke():
                points = " ".join(f"{x + u:.2f},{y - v:.2f}" for u, v in item.points)
                dash = " ".join(f"{length:.2f}" for length in item.dash)
                dashed = f' stroke-dasharray="{dash}"' if dash else ""
                kind = "polygon" if item.closed else "polyline"
                yield f'<{kind} points="{points}"{_paint(item)}{dashed}/>'


def _letters(run: Glyphs, x: float, y: float, shapes: dict[str, str]) -> str:
    font = font_named(run.font)
    used = []
    for glyph in font.placed(run.text, run.right_to_left)[0]:
        if outline := font.outline(glyph.id):
            name = f"{run.font}-{glyph.id}"
            if name not in shapes:
                shapes[name] = "".join(
                    verb + " ".join(f"{number * _EM:.0f}" for number in numbers)
                    for verb, numbers in outline
                )
            used.append(f'<use href="#{name}" x="{glyph.x * _EM:.0f}" y="{glyph.y * _EM:.0f}"/>')
    scale = run.size / _EM
    place = f"matrix({scale:.5f} 0 0 {-scale:.5f} {x:.2f} {y:.2f})"
    return f'<g transform="{place}" fill="{_colour(run.grey)}">{"".join(used)}</g>'


def _paint(shape: Stroke | Disc) -> str:
    fill = "none" if shape.fill is None else _colour(shape.fill)
    line = f' stroke="{_colour(shape.grey)}" stroke-width="{shape.width:.2f}"'
    return f' fill="{fill}"{line if shape.width else ""}'


def _colour(grey: float) -> str:
    return "#" + f"{round(grey * 255):02x}" * 3
