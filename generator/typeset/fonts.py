"""The fonts that come with kingpost: which one has a character, and its shape and size in ems."""

import re
import unicodedata
from functools import cache, lru_cache
from itertools import pairwise
from pathlib import Path
from typing import Literal, TypeAlias

import uharfbuzz as hb
from msgspec import Struct

Face: TypeAlias = Literal["regular", "italic", "bold"]

FOLDER = Path(__file__).parent.parent / "fonts"
FILES = {
    "regular": "STIXTwoText-Regular",
    "italic": "STIXTwoText-Italic",
    "bold": "STIXTwoText-SemiBold",
    "operators": "STIXTwoMath-Operators",  # the arrows and operators of STIX Two Math
    "naskh": "NotoNaskhArabic-Regular",
    "naskh-bold": "NotoNaskhArabic-Bold",
    "sans": "DejaVuSans",
}
_FALLBACKS: dict[Face, tuple[str, ...]] = {
    "regular": ("regular", "operators", "naskh", "sans"),
    "italic": ("italic", "operators", "naskh", "sans"),
    "bold": ("bold", "operators", "naskh-bold", "sans"),
}
REPLACEMENT = "\N{REPLACEMENT CHARACTER}"
CAP_HEIGHT = 0.657
_BEYOND_ASCII = re.compile(r"[^\x00-\x7f]")


class Glyph(Struct, frozen=True, gc=False):
    """One glyph of a run: its place, and the characters that it stands for, if any."""

    id: int
    x: float
    y: float
    text: str


class Extent(Struct, frozen=True, gc=False):
    """The advance of some text, and how far its ink reaches."""

    width: float
    top: float
    bottom: float
    left: float
    right: float


Segment: TypeAlias = tuple[Literal["M", "L", "C", "Z"], tuple[float, ...]]


class Font:
    def __init__(self, name: str) -> None:
        self.name = name
        self.path = FOLDER / f"{FILES[name]}.ttf"
        self._font = hb.Font(hb.Face(self.path.read_bytes()))
        self._em: int = self._font.face.upem
        self.kern = cache(self._kern)
        self.step = cache(self._step)
        self.ink = cache(self._ink)
        self.extent = lru_cache(maxsize=8192)(self._extent)
        self.outline = cache(self._outline)
        self.shaped = lru_cache(maxsize=2048)(self._shaped)
        self.space = self.advance(self.glyph(" "))

    def glyph(self, character: str) -> int:
        """The glyph's number; zero where the font lacks it."""
        return self._font.get_nominal_glyph(ord(character)) or 0

    def advance(self, glyph: int) -> float:
        return float(self._font.get_glyph_h_advance(glyph) / self._em)

    def placed(self, text: str, right_to_left: bool = False) -> tuple[tuple[Glyph, ...], float]:
        """The glyphs from left to right, and their whole advance."""
        if right_to_left or needs_shaping(text):
            return self.shaped(text, right_to_left)
        glyphs, x = [], 0.0
        for character, following in pairwise(text + " "):
            glyph, step = self.step(character, following)
            glyphs.append(Glyph(glyph, x, 0.0, character))
            x += step
        return tuple(glyphs), x

    def _step(self, character: str, following: str) -> tuple[int, float]:
        """A character's glyph, and how far on the next one stands."""
        glyph = self.glyph(character)
        return glyph, self.advance(glyph) + self.kern(character + following)

    def _kern(self, pair: str) -> float:
        # No kerning beside a space, so that a line is as wide as the sum of its words.
        if " " in pair:
            return 0.0
        glyphs, width = self._shaped(pair, False, {"liga": False, "ccmp": False, "calt": False})
        return width - sum(self.advance(glyph.id) for glyph in glyphs)

    def _shaped(
        self, text: str, right_to_left: bool, features: dict[str, bool] | None = None
    ) -> tuple[tuple[Glyph, ...], float]:
        buffer = hb.Buffer()
        buffer.add_codepoints([ord(character) for character in text])
        buffer.direction = "rtl" if right_to_left else "ltr"
        buffer.language = "und"  # or else the machine's locale would choose among glyphs
        buffer.cluster_level = hb.BufferClusterLevel.MONOTONE_CHARACTERS
        buffer.guess_segment_properties()
        hb.shape(self._font, buffer, features)
        found = list(zip(buffer.glyph_infos, buffer.glyph_positions, strict=True))
        ends = dict(pairwise([*sorted({info.cluster for info, _ in found}), len(text)]))
        # A letter may be drawn as a skeleton and its dots: the widest glyph stands for it.
        by_width = sorted(range(len(found)), key=lambda n: found[n][1].x_advance)
        bearers = {found[n][0].cluster: n for n in by_width}
        glyphs, x = [], 0
        for n, (info, at) in enumerate(found):
            said = text[info.cluster : ends[info.cluster]] if bearers[info.cluster] == n else ""
            place = (x + at.x_offset) / self._em, at.y_offset / self._em
            glyphs.append(Glyph(info.codepoint, *place, said))
            x += at.x_advance
        return tuple(glyphs), x / self._em

    def _ink(self, glyph: int) -> tuple[float, ...]:
        """Its left, top, width and height; the height is negative."""
        return tuple(side / self._em for side in self._font.get_glyph_extents(glyph))

    def _extent(self, text: str, right_to_left: bool = False) -> Extent:
        glyphs, width = self.placed(text, right_to_left)
        top = bottom = left = right = 0.0
        for glyph in glyphs:
            x, y, wide, high = self.ink(glyph.id)
            x, y = glyph.x + x, glyph.y + y
            top, bottom = y if y > top else top, -(y + high) if -(y + high) > bottom else bottom
            left, right = x if x < left else left, x + wide if x + wide > right else right
        return Extent(width, top, bottom, left, right)

    def _outline(self, glyph: int) -> tuple[Segment, ...]:
        path: list[Segment] = []

        def curve(cx: float, cy: float, x: float, y: float, _: object) -> None:
            x0, y0 = path[-1][1][-2:]
            controls = (x0 + 2 * cx) / 3, (y0 + 2 * cy) / 3, (x + 2 * cx) / 3, (y + 2 * cy) / 3
            path.append(("C", (*controls, x, y)))

        pen = hb.DrawFuncs()
        pen.set_move_to_func(lambda x, y, _: path.append(("M", (x, y))))
        pen.set_line_to_func(lambda x, y, _: path.append(("L", (x, y))))
        pen.set_quadratic_to_func(curve)
        pen.set_close_path_func(lambda _: path.append(("Z", ())))
        self._font.draw_glyph(glyph, pen, None)
        return tuple((verb, tuple(n / self._em for n in numbers)) for verb, numbers in path)


@cache
def font_named(name: str) -> Font:
    return Font(name)


@cache
def font_for(character: str, face: Face) -> str | None:
    """The first font of the face's chain that has this character."""
    if unicodedata.category(character) in ("Cc", "Cs"):
        return None
    return next((name for name in _FALLBACKS[face] if font_named(name).glyph(character)), None)


def is_invisible(character: str) -> bool:
    """Joiners, direction marks and variation selectors act on their neighbours, and have no ink."""
    return unicodedata.category(character) == "Cf" or "\ufe00" <= character <= "\ufe0f"


def needs_shaping(text: str) -> bool:
    return not text.isascii() and any(map(_is_shaped, _BEYOND_ASCII.findall(text)))


@cache
def _is_shaped(character: str) -> bool:
    return unicodedata.category(character)[0] == "M" or is_invisible(character)


def missing_characters(text: str) -> str:
    """The characters that no font has, once each. They print as a question mark in a lozenge."""
    return "".join(
        character
        for character in dict.fromkeys(unicodedata.normalize("NFC", text))
        if not (character.isspace() or is_invisible(character) or font_for(character, "regular"))
    )
