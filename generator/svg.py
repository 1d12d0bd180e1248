"""The SVG back end. Letters are outlines, so a picture needs no font to be installed."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from html import escape

from generator.primitives import Box, Disc, Glyphs, Placed, Primitive, Stroke
from generator.typeset.fonts import font_named

_MARGIN = 1.0  # for the half of a line that lies outside the box
_EM = 1000


def svg(box: Box, description: str = "") -> str:
    """One picture, sized in points. `description` is what a screen reader says in its place."""
    shapes: dict[str, str] = {}
    frame, drawn = _drawing(box, shapes)
    width, height = size_of(box)
    title = f"<title>{_one_line(description)}</title>" if description else ""
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width:.2f}pt" height="{height:.2f}pt" '
        f'style="background:#fff" {frame}>{title}<defs>{outlines(shapes)}</defs>{drawn}</svg>'
    )


def inline_svg(box: Box, description: str, shapes: dict[str, str], style: str) -> str:
    """A picture for a web page. Its letters are added to `shapes`, for the page to define once."""
    frame, drawn = _drawing(box, shapes)
    return f'<svg {frame} aria-label="{_one_line(description)}" style="{style}">{drawn}</svg>'


def outlines(shapes: Mapping[str, str]) -> str:
    return "".join(f'<path id="{name}" d="{path}"/>' for name, path in shapes.items())


def size_of(box: Box) -> tuple[float, float]:
    return box.width + 2 * _MARGIN, box.ascent + box.descent + 2 * _MARGIN


def _drawing(box: Box, shapes: dict[str, str]) -> tuple[str, str]:
    width, height = size_of(box)
    frame = f'role="img" viewBox="0 0 {width:.2f} {height:.2f}" stroke-linejoin="round"'
    return frame, "".join(_elements(box.items, _MARGIN, box.ascent + _MARGIN, shapes))


def _one_line(text: str) -> str:
    # The joiner that Persian words hold is not printable, but is part of their spelling.
    return escape("".join(each if each.isprintable() or each == "\u200c" else " " for each in text))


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
        if path := _outline(run.font, glyph.id):
            name = f"{run.font}-{glyph.id}"
            shapes[name] = path
            offsets = (("x", round(glyph.x * _EM)), ("y", round(glyph.y * _EM)))
            moved = "".join(f' {axis}="{amount}"' for axis, amount in offsets if amount)
            used.append(f'<use href="#{name}"{moved}/>')
    scale = run.size / _EM
    place = f"matrix({scale:.5f} 0 0 {-scale:.5f} {x:.2f} {y:.2f})"
    return f'<g transform="{place}" fill="{_colour(run.grey)}">{"".join(used)}</g>'


@cache
def _outline(font: str, glyph: int) -> str:
    """In steps from point to point, which take fewer digits than the points themselves."""
    path: list[str] = []
    at = start = 0j
    for verb, numbers in font_named(font).outline(glyph):
        points = [complex(x, y) * _EM for x, y in zip(numbers[::2], numbers[1::2], strict=True)]
        if verb == "C":  # the fonts' curves are quadratic, and need but one control point
            points = [(3 * points[1] - points[2]) / 2, points[2]]
        points = [complex(round(each.real), round(each.imag)) for each in points]
        steps = (f"{int((each - at).real)} {int((each - at).imag)}" for each in points)
        path.append(verb.lower().replace("c", "q") + " ".join(steps).replace(" -", "-"))
        at = points[-1] if points else start
        start = at if verb == "M" else start
    return "".join(path)


def _paint(shape: Stroke | Disc) -> str:
    fill = "none" if shape.fill is None else _colour(shape.fill)
    line = f' stroke="{_colour(shape.grey)}" stroke-width="{shape.width:.2f}"'
    return f' fill="{fill}"{line if shape.width else ""}'


def _colour(grey: float) -> str:
    return "#" + f"{round(grey * 255):02x}" * 3
