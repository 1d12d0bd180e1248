"""Subsets of the fonts, embedded with the maps that let their text be copied."""

import hashlib
import struct
import threading
import zlib
from collections.abc import Iterable
from functools import cache, lru_cache
from typing import Any, NamedTuple

from reportlab.pdfbase.ttfonts import TTFontFile

from generator.pdf.content import Codes, usual_characters
from generator.pdf.objects import Objects
from generator.typeset.fonts import FILES, font_named

_IDENTITY = "/CIDSystemInfo<</Registry(Adobe)/Ordering(Identity)/Supplement 0>>"
_TO_UNICODE = """/CIDInit /ProcSet findresource begin
12 dict begin
begincmap
/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def
/CMapName /Adobe-Identity-UCS def
/CMapType 2 def
1 begincodespacerange
<0000> <ffff>
endcodespacerange
{}endcmap
CMapName currentdict /CMap defineresource pop
end
end"""
_MOST_IN_A_SECTION = 100  # of a CMap
_READING = threading.Lock()  # a font file has one position, whichever thread reads it


class _Code(NamedTuple):
    code: int
    glyph: int
    text: str


class _Subset(NamedTuple):
    name: str
    metrics: str
    deflated: bytes
    length: int


class _Maps(NamedTuple):
    widths: str
    to_glyph: bytes
    to_unicode: bytes


def embed_plain(objects: Objects, font: str, rare: Iterable[str]) -> str:
    """The font whose codes are its glyphs' numbers, for the usual characters and these."""
    subset, maps = _plain(font, "".join(sorted(rare)))
    return _font(objects, subset, _descriptor(objects, subset), maps)


def embed_shaped(objects: Objects, font: str, encodings: Iterable[Codes]) -> dict[Codes, str]:
    """A font for each page's codes, all on one subset."""
    encodings = list(encodings)
    glyphs = tuple(sorted({0, *(glyph for codes in encodings for glyph, _ in codes)}))
    subset = _subset(font, glyphs)
    descriptor = _descriptor(objects, subset)
    fonts = {}
    for codes in encodings:
        numbered = [_Code(code, *each) for code, each in enumerate(codes, 1)]
        fonts[codes] = _font(objects, subset, descriptor, _maps(font, numbered, glyphs))
    return fonts


def _descriptor(objects: Objects, subset: _Subset) -> str:
    file = objects.stream(subset.deflated, f"/Length1 {subset.length}")
    named = f"/Type/FontDescriptor/FontName/{subset.name}"
    return objects.add(f"<<{named}{subset.metrics}/FontFile2 {file}>>")


def _font(objects: Objects, subset: _Subset, descriptor: str, maps: _Maps) -> str:
    glyphs = objects.add(
        f"<</Type/Font/Subtype/CIDFontType2/BaseFont/{subset.name}{_IDENTITY}"
        f"/FontDescriptor {descriptor}/W[{maps.widths}]"
        f"/CIDToGIDMap {objects.stream(maps.to_glyph)}>>"
    )
    return objects.add(
        f"<</Type/Font/Subtype/Type0/BaseFont/{subset.name}/Encoding/Identity-H"
        f"/DescendantFonts[{glyphs}]/ToUnicode {objects.stream(maps.to_unicode)}>>"
    )


@lru_cache(maxsize=256)
def _plain(name: str, rare: str) -> tuple[_Subset, _Maps]:
    font = font_named(name)
    # Where two characters share a glyph, the lower one is what is copied.
    characters = sorted(usual_characters(name) | set(rare), reverse=True)
    texts = {font.glyph(character): character for character in characters}
    glyphs = tuple(sorted({0, *texts}))
    codes = [_Code(glyph, glyph, text) for glyph, text in sorted(texts.items())]
    return _subset(name, glyphs), _maps(name, codes, glyphs)


def _maps(name: str, codes: list[_Code], glyphs: tuple[int, ...]) -> _Maps:
    font = font_named(name)
    in_subset = {glyph: n for n, glyph in enumerate(glyphs)}
    to_glyph = [0] * (max((each.code for each in codes), default=0) + 1)
    for code, glyph, _ in codes:
        to_glyph[code] = in_subset[glyph]
    pairs = [f"<{code:04x}> <{text.encode('utf-16-be').hex()}>\n" for code, _, text in codes]
    sections = (pairs[n : n + _MOST_IN_A_SECTION] for n in range(0, len(pairs), _MOST_IN_A_SECTION))
    listed = "".join(f"{len(each)} beginbfchar\n{''.join(each)}endbfchar\n" for each in sections)
    return _Maps(
        "".join(f"{code}[{font.advance(glyph) * 1000:.5g}]" for code, glyph, _ in codes),
        zlib.compress(struct.pack(f">{len(to_glyph)}H", *to_glyph)),
        zlib.compress(_TO_UNICODE.format(listed).encode("ascii")),
    )


@cache
def _font_file(name: str) -> Any:
    file: Any = TTFontFile(str(font_named(name).path))
    # ReportLab makes a subset of characters. Ours are of glyphs, since joined forms have no code.
    file.charToGlyph = {glyph: glyph for glyph in range(file.numGlyphs)}
    return file


@lru_cache(maxsize=256)
def _subset(name: str, glyphs: tuple[int, ...]) -> _Subset:
    file = _font_file(name)
    with _READING:
        data = file.makeSubset(glyphs)
    tag = "".join(chr(ord("A") + byte % 26) for byte in hashlib.sha256(data).digest()[:6])
    metrics = (
        f"/Flags 4/FontBBox[{' '.join(f'{side:.0f}' for side in file.bbox)}]"
        f"/ItalicAngle {file.italicAngle:.1f}/Ascent {file.ascent:.0f}/Descent {file.descent:.0f}"
        f"/CapHeight {file.capHeight:.0f}/StemV {file.stemV}"
    )
    return _Subset(f"{tag}+{FILES[name]}", metrics, zlib.compress(data), len(data))
