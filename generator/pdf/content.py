"""Primitives as the operators of a page.

A character's code is its glyph's number in the whole font, so a page does not depend on the file
that holds it. Shaped text, in which one glyph may stand for several letters, has codes of its own.
"""

import unicodedata
import zlib
from collections.abc import Sequence
from functools import cache, lru_cache
from itertools import repeat
from typing import NamedTuple, TypeAlias

from generator.primitives import Disc, Glyphs, Placed, Primitive, Stroke
from generator.typeset.boxes import Recurring
from generator.typeset.fonts import Font, Glyph, font_named, needs_shaping

Codes: TypeAlias = tuple[tuple[int, str], ...]  # the glyph and the text of codes 1, 2, …
_Line: TypeAlias = tuple[float, float, tuple[float, ...]]  # width, grey and dash

# Every subset of a text face has these, so that nearly all papers share one subset.
_USUAL = frozenset(map(chr, range(32, 127))) | frozenset("−×·²³⁴°’–•ΣΔδθπ")
_ALWAYS = {"regular": _USUAL, "italic": _USUAL, "bold": _USUAL}
_MOVE = "q 1 0 0 1 %.2f %.2f cm"
_BLANK = "\N{ZERO WIDTH SPACE}"
_KAPPA = 0.5523  # of the radius, to a Bézier quarter circle's control points
_OPERATORS = {"M": "m", "L": "l", "C": "c", "Z": "h"}


class Content(NamedTuple):
    stream: bytes  # deflated
    plain: tuple[tuple[str, str], ...]  # each font, with its characters beyond the usual ones
    shaped: tuple[tuple[str, Codes], ...]


def usual_characters(font: str) -> frozenset[str]:
    return _ALWAYS.get(font, frozenset())


def encode(items: Sequence[Primitive], logo: tuple[float, float, float, float] | None) -> Content:
    pen = _Pen()
    pen.out.append("1 j")
    if logo:
        pen.out.append("q {2:.2f} 0 0 {3:.2f} {0:.2f} {1:.2f} cm /logo Do Q".format(*logo))
    pen.draw(items, 0.0, 0.0)
    plain: dict[str, set[str]] = {}
    for font, rare in pen.plain:
        plain.setdefault(font, set()).update(rare)
    packer = zlib.compressobj(1, wbits=12, memLevel=5)  # a quarter quicker, and 3% larger
    return Content(
        packer.compress("\n".join(pen.out).encode("ascii")) + packer.flush(),
        tuple((font, "".join(sorted(plain[font]))) for font in sorted(plain)),
        tuple((font, tuple(codes)) for font, codes in sorted(pen.shaped.items())),
    )


class _Pen:
    """Writes an operator for a width, dash or grey only when it changes."""

    def __init__(self, line: _Line | None = (1.0, 0.0, ())) -> None:
        self.out: list[str] = []
        self.plain: set[tuple[str, str]] = set()  # each font, with any unusual characters
        self.shaped: dict[str, dict[tuple[int, str], int]] = {}
        self._line = line
        self._fill = 0.0

    def draw(self, items: Sequence[Primitive], x: float, y: float) -> None:
        for item in items:
            u, v = x, y
            while type(item) is Placed:  # most boxes hold one thing, and need no call of their own
                inside, u, v = item.box.items, u + item.x, v + item.y
                if type(inside) is Recurring and self._repeat(inside, u, v):
                    break
                if len(inside) != 1:
                    self.draw(inside, u, v)
                    break
                item = inside[0]
            else:
                if type(item) is Glyphs:
                    self._text(item, u + item.x, v + item.y)
                elif type(item) is Stroke:
                    self._stroke(item, u, v)
                elif type(item) is Disc:
                    self._disc(item, u + item.x, v + item.y)

    def _repeat(self, items: Recurring, x: float, y: float) -> bool:
        """From operators that are kept; but not for shaped text, whose codes are the page's."""
        if not hasattr(items, "encoded"):
            pen = _Pen(line=None)
            pen.draw(items, 0.0, 0.0)
            items.encoded = None if pen.shaped else ("\n".join([*pen.out, "Q"]), pen.plain)
        if items.encoded is None:
            return False
        operators, fonts = items.encoded
        if self._fill:
            self._fill_with(0.0)
        self.plain |= fonts
        self.out += (_MOVE % (x, y), operators)
        return True

    def _stroke(self, stroke: Stroke, x: float, y: float) -> None:
        if len(points := stroke.points) < 2:
            return
        paint = self._paint(stroke.width, stroke.grey, stroke.dash, stroke.fill)
        pattern = _path(len(points), stroke.closed, paint)
        if len(points) == 2:
            (a, b), (c, d) = points
            self.out.append(pattern % (x + a, y + b, x + c, y + d))
        else:
            numbers: list[float] = []
            for u, v in points:
                numbers += (x + u, y + v)
            self.out.append(pattern % tuple(numbers))

    def _disc(self, disc: Disc, x: float, y: float) -> None:
        paint = self._paint(disc.width, disc.grey, (), disc.fill)
        self.out.append(f"{_MOVE % (x, y)} {_circle(disc.radius)} {paint} Q")

    def _paint(self, width: float, grey: float, dash: tuple[float, ...], fill: float | None) -> str:
        if width and (width, grey, dash) != self._line:
            self._line = (width, grey, dash)
            self.out.append(_line_style(*self._line))
        if fill is None:
            return "S" if width else "n"
        if fill != self._fill:
            self._fill_with(fill)
        return "B" if width else "f"

    def _fill_with(self, grey: float) -> None:
        self._fill = grey
        self.out.append(f"{grey:.2f} g")

    def _text(self, run: Glyphs, x: float, y: float) -> None:
        if run.grey != self._fill:
            self._fill_with(run.grey)
        if not run.right_to_left and (found := _plain(run.font, run.text, run.size)):
            self.out.append(found[0] % (x, y))
            self.plain.add(found[1])
        else:
            self._shape(run, x, y)

    def _shape(self, run: Glyphs, x: float, y: float) -> None:
        font = font_named(run.font)
        codes = self.shaped.setdefault(run.font, {})
        glyphs, _ = font.placed(run.text, run.right_to_left)
        shown, reached, rise = [], 0.0, 0.0
        for n, glyph in enumerate(glyphs):
            if run.right_to_left and glyph.text and unicodedata.combining(glyph.text[0]):
                # Off the baseline, a vowel sign would part its word when copied: a blank says it.
                self.out.append(_outline(font, glyph, x, y, run.size))
                letter = next((each for each in glyphs[n:] if font.advance(each.id)), glyph)
                glyph = Glyph(font.glyph(_BLANK), letter.x, 0.0, glyph.text)
            if not glyph.text:
                self.out.append(_outline(font, glyph, x, y, run.size))
                continue
            if glyph.y != rise:
                rise = glyph.y
                shown.append(f"]TJ {rise * run.size:.2f} Ts [")
            if jump := round((reached - glyph.x) * 1000):
                shown.append(str(jump))
            shown.append(f"<{codes.setdefault((glyph.id, glyph.text), len(codes) + 1):04x}>")
            reached = glyph.x + font.advance(glyph.id)
        start = f"BT /{run.font}-shaped {run.size:.2f} Tf {x:.2f} {y:.2f} Td"
        self.out.append(f"{start} [{''.join(shown)}]TJ 0 Ts ET")


@lru_cache(maxsize=16384)
def _plain(font: str, text: str, size: float) -> tuple[str, tuple[str, str]] | None:
    """The operators, with the place left open; and the font, with the unusual characters."""
    if needs_shaping(text):
        return None
    shown = _word(font, " ").join(map(_word, repeat(font), text.split(" ")))
    usual = usual_characters(font)
    rare = "" if usual.issuperset(text) else "".join(set(text) - usual)
    return f"BT /{font} {size:.2f} Tf %.2f %.2f Td [<{shown}>]TJ ET", (font, rare)


@lru_cache(maxsize=16384)
def _word(name: str, word: str) -> str:
    return "".join(map(_letter, repeat(name), word, word[1:] + " "))


@cache
def _letter(name: str, character: str, following: str) -> str:
    font = font_named(name)
    kern = round(font.kern(character + following) * 1000)
    return f"{font.glyph(character):04x}" + (f">{-kern}<" if kern else "")


@lru_cache(maxsize=512)
def _line_style(width: float, grey: float, dash: tuple[float, ...]) -> str:
    return f"{width:.2f} w {grey:.2f} G [{' '.join(f'{length:.2f}' for length in dash)}] 0 d"


@lru_cache(maxsize=512)
def _path(points: int, closed: bool, paint: str) -> str:
    """A pattern to fill in at one go, which is twice as quick as a point at a time."""
    return "%.2f %.2f m" + " %.2f %.2f l" * (points - 1) + (" h " if closed else " ") + paint


@lru_cache(maxsize=256)
def _circle(radius: float) -> str:
    r, k = f"{radius:.2f}", f"{radius * _KAPPA:.2f}"
    return (
        f"{r} 0 m {r} {k} {k} {r} 0 {r} c -{k} {r} -{r} {k} -{r} 0 c "
        f"-{r} -{k} -{k} -{r} 0 -{r} c {k} -{r} {r} -{k} {r} 0 c h"
    )


@lru_cache(maxsize=1024)
def _drawn(font: Font, glyph: int) -> str:
    return " ".join(
        " ".join([*(f"{number:.3f}" for number in numbers), _OPERATORS[verb]])
        for verb, numbers in font.outline(glyph)
    )


def _outline(font: Font, glyph: Glyph, x: float, y: float, size: float) -> str:
    """A letter's dots are drawn, not shown as text, so that the letter is copied only once."""
    path = _drawn(font, glyph.id)
    place = f"{x + glyph.x * size:.2f} {y + glyph.y * size:.2f}"
    return f"q {size:.2f} 0 0 {size:.2f} {place} cm {path} f Q" if path else ""
