"""Sentences as lines: broken in logical order, then each put in the order in which it is seen."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple, TypeAlias

from generator.primitives import Box, Placed
from generator.typeset.boxes import Unmirrored, aligned, row, stack, unmirrored
from generator.typeset.direction import left_to_right, levels
from generator.typeset.fonts import CAP_HEIGHT, Face
from generator.typeset.formulas import Style, formula
from generator.typeset.long_formulas import fragments
from generator.typeset.runs import runs_of
from generator.typeset.words import words
from problem_bank.blocks import Inline
from problem_bank.messages import Messages, Run, Words
from problem_bank.scripts import CLOSE_ISLAND, OPEN_ISLAND, has_right_to_left, opens_right_to_left

LEADING = 1.32  # ems from one baseline to the next, unless something tall opens the line

_SPACES = re.compile(r"([^\S\xa0\u202f]+)")
_STRUT = 0.94  # ems of the leading that lie above the baseline
_CLEARANCE = 0.12
_ARABIC_REACH = (0.92, 0.46)  # ems above and below the baseline, so that its lines are evenly set
_FROM_THE_RIGHT = Words("\N{ARABIC LETTER MARK}")
_FORMULA = f"{OPEN_ISLAND}x{CLOSE_ISLAND}"
_NO_ISOLATES = str.maketrans("", "", OPEN_ISLAND + CLOSE_ISLAND)

# Each comes with its embedding level, which is odd for what is read from the right.
Piece: TypeAlias = tuple[int, Words | Box]


class _Word(NamedTuple):
    """What no line may break, and the space that comes before it, if any."""

    space: list[Piece]
    pieces: list[Piece]


def line(
    inline: Inline, size: float, messages: Messages, bold: bool = False, turned: bool = False
) -> Box:
    """One unbroken line, as deep as its ink and at least as high as a capital.

    `turned` has it read from the right even if there are no words in it to say so.
    """
    runs = runs_of(inline, messages)
    return _line((_FROM_THE_RIGHT, *runs) if turned else runs, size, "bold" if bold else "regular")


def text_box(
    inline: Inline,
    size: float,
    width: float,
    messages: Messages,
    face: Face = "regular",
    side: str = "l",
) -> Box:
    """As many lines as it takes, in one box whose baseline is the first line's."""
    return stack(wrapped(runs_of(inline, messages), size, width, face, side))


@lru_cache(maxsize=4096)
def wrapped(
    runs: tuple[Run, ...], size: float, width: float, face: Face = "regular", side: str = "l"
) -> tuple[Box, ...]:
    """Lines that carry their own leading. `side` is l, c or r, before any mirroring of the page."""
    lines: list[list[Piece]] = []
    used = 0.0
    for word in _words(runs, size, width, face):
        wide = _width(word.pieces, size, face)
        used += wide + _width(word.space, size, face)
        if lines and used <= width + 1e-6:
            lines[-1] += (*word.space, *word.pieces)
        else:
            lines.append(word.pieces)
            used = wide
    boxes = [_set(pieces, size, face) for pieces in lines]
    if has_right_to_left(_text(runs)):
        above, below = (reach * size for reach in _ARABIC_REACH)
        boxes = [Box(w, max(a, above), max(d, below), items) for w, a, d, items in boxes]
    return tuple(aligned(with_leading(box, size), width, side) for box in boxes)


def starting_side(runs: Sequence[Run], messages: Messages) -> str:
    """The side for a paragraph, which may be in a script that runs against the page's."""
    text = _text(runs)
    if messages.right_to_left:
        return "l" if has_right_to_left(text) or not any(map(str.isalpha, text)) else "r"
    return "r" if opens_right_to_left(text) else "l"


def reads_right_to_left(runs: Sequence[Run]) -> bool:
    return opens_right_to_left(_text(runs))


def longest_word(runs: tuple[Run, ...], size: float, face: Face = "regular") -> float:
    found = _words(runs, size, float("inf"), face)
    return max((_width(word.pieces, size, face) for word in found), default=0.0)


def with_leading(box: Box, size: float) -> Box:
    ascent = max(_STRUT * size, box.ascent + _CLEARANCE * size)
    descent = max((LEADING - _STRUT) * size, box.descent + _CLEARANCE * size)
    return Box(box.width, ascent, descent, box.items)


@lru_cache(maxsize=8192)
def _line(runs: tuple[Run, ...], size: float, face: Face) -> Box:
    pieces: list[Piece] = [
        (level, run if isinstance(run, Words) else formula(run, size))
        for level, run in _levelled(runs)
    ]
    box = _set(pieces, size, face)
    return box._replace(ascent=max(box.ascent, CAP_HEIGHT * size))


def _text(runs: Sequence[Run]) -> str:
    return "".join(run.text for run in runs if isinstance(run, Words))


def _levelled(runs: Sequence[Run]) -> Iterator[tuple[int, Run]]:
    """Cut where the direction changes. That is settled for the paragraph, before lines break."""
    if not has_right_to_left(_text(runs)):
        for run in runs:
            yield 0, _bare(run.text, run) if isinstance(run, Words) else run
        return
    texts = [run.text if isinstance(run, Words) else _FORMULA for run in runs]
    level_of = iter(levels("".join(texts), reads_right_to_left(runs)))
    for run, text in zip(runs, texts, strict=True):
        for level, group in groupby(text, key=lambda _: next(level_of)):
            part = "".join(group)
            yield level, _bare(part, run) if isinstance(run, Words) else run


def _bare(text: str, like: Words) -> Words:
    return Words(text if text.isascii() else text.translate(_NO_ISOLATES), like.bold)


def _width(pieces: Sequence[Piece], size: float, face: Face) -> float:
    if len(pieces) == 1:
        return _box(pieces[0], size, face).width
    return _set(pieces, size, face).width if pieces else 0.0


def _words(runs: Sequence[Run], size: float, width: float, face: Face) -> Iterator[_Word]:
    found = [_Word([], [])]
    for level, run in _levelled(runs):
        if isinstance(run, Words):
            for n, text in enumerate(_SPACES.split(run.text)):
                if n % 2:
                    found.append(_Word([(level, Words(" ", run.bold))], []))
                elif text:
                    found[-1].pieces.append((level, Words(text, run.bold)))
        else:
            first, *rest = fragments(run, size, width, Style.INLINE)
            found[-1].pieces.append((level, first))
            found += [_Word([], [(level, piece)]) for piece in rest]
    for word in found:
        if word.pieces and _width(word.pieces, size, face) > width + 1e-6:
            yield from _cut(word, size, width, face)
        elif word.pieces:
            yield word


def _cut(word: _Word, size: float, width: float, face: Face) -> Iterator[_Word]:
    """A word longer than the line, cut between its letters."""
    part = _Word(word.space, [])
    for level, piece in word.pieces:
        letters: Sequence[Piece] = (
            [(level, Words(each, piece.bold)) for each in piece.text]
            if isinstance(piece, Words)
            else [(level, piece)]
        )
        for letter in letters:
            if part.pieces and _width([*part.pieces, letter], size, face) > width:
                yield part
                part = _Word([], [])
            part.pieces.append(letter)
    yield part


def _box(piece: Piece, size: float, face: Face) -> Box:
    level, run = piece
    if isinstance(run, Box):
        return run
    return words(run.text, size, "bold" if run.bold else face, level % 2 == 1)


def _set(pieces: Sequence[Piece], size: float, face: Face) -> Box:
    merged: list[Piece] = []
    for level, run in pieces:
        last = merged[-1][1] if merged and merged[-1][0] == level else None
        if isinstance(run, Words) and isinstance(last, Words) and run.bold == last.bold:
            merged[-1] = (level, Words(last.text + run.text, run.bold))
        else:
            merged.append((level, run))
    boxes = [_box(piece, size, face) for piece in merged]
    whole = row(boxes)
    if len(boxes) == 1 or not any(level for level, _ in merged):
        return unmirrored(whole)
    # Each stands where it is seen, but they are drawn, and so copied, in the order of reading.
    x, places = 0.0, {}
    for n in left_to_right([(level, n) for n, (level, _) in enumerate(merged)]):
        places[n] = x
        x += boxes[n].width
    return whole._replace(items=Unmirrored(Placed(places[n], 0.0, b) for n, b in enumerate(boxes)))
