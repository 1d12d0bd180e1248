"""Text of one face and direction, set in whichever fonts have its characters."""

import re
import unicodedata
from functools import cache, lru_cache

from generator.primitives import Box, Glyphs
from generator.typeset.boxes import Unmirrored
from generator.typeset.fonts import REPLACEMENT, Face, font_for, font_named, is_invisible

_EDGES = re.compile("(^[ ،؛]|(?<=^[ ،؛])[ ،؛]|[ ،؛](?=[ ،؛]*$))")
_JOINERS = "\u200c\u200d"


@lru_cache(maxsize=16384)
def words(text: str, size: float, face: Face = "regular", right_to_left: bool = False) -> Box:
    """The box is as high and as deep as the ink."""
    runs = _font_runs(text, face, right_to_left)
    x = top = bottom = 0.0
    items = []
    for name, run in reversed(runs) if right_to_left else runs:
        font = font_named(name)
        items.append(Glyphs(x * size, 0.0, run, name, size, 0.0, right_to_left))
        space = 0.0
        for word in [run] if right_to_left else run.split(" "):
            extent = font.extent(word, right_to_left)
            x, space = x + (extent.width + space), font.space
            if extent.top > top:
                top = extent.top
            if extent.bottom > bottom:
                bottom = extent.bottom
    read = reversed(items) if right_to_left else items  # the order in which they are copied
    return Box(x * size, top * size, bottom * size, Unmirrored(read))


@cache
def _in_face(face: Face) -> frozenset[str]:
    """Of the characters of nearly all text, those for which the face needs no other font."""
    usual = [*map(chr, range(32, 127)), *"−×·²³⁴°’–ΣΔδθπ"]
    return frozenset(each for each in usual if font_for(each, face) == face)


def _font_runs(text: str, face: Face, right_to_left: bool) -> list[tuple[str, str]]:
    if not right_to_left and _in_face(face).issuperset(text):
        return [(face, text)] if text else []
    arabic = font_for("\N{ARABIC LETTER ALEF}", face)
    runs: list[tuple[str, str]] = []
    for character in unicodedata.normalize("NFC", text):
        name = font_for(character, face)
        last = runs[-1][0] if runs else None
        if is_invisible(character):
            if not right_to_left or character not in _JOINERS:
                continue
            name = arabic  # the shaper must see a joiner together with its letters
        elif character.isspace():
            character = character if name == face and character != "\xa0" else " "
            name = arabic if right_to_left and character == " " else face
        elif last and unicodedata.combining(character) and font_named(last).glyph(character):
            name = last
        if name is None:
            name, character = "sans", REPLACEMENT
        if name == last:
            runs[-1] = (name, runs[-1][1] + character)
        else:
            runs.append((name, character))
    if right_to_left:  # pypdf would copy a space at either end of a run to its other end
        return [(name, part) for name, run in runs for part in _EDGES.split(run) if part]
    return runs
