"""Sentences as lines: broken in logical order, then each put in the order in which it is seen."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import groupby
from typing import TypeAlias

from msgspec import Struct
from msgspec.structs import replace

from generator.primitives import Box, Placed
from generator.typeset.boxes import Unmirrored, aligned, recurring, row, stack, unmirrored
from generator.typeset.direction import left_to_right, levels
from generator.typeset.fonts import CAP_HEIGHT, Face
from generator.typeset.formulas import Style, formula
from generator.typeset.long_formulas import fragments
from generator.typeset.words import words
from problem_bank.blocks import Inline
from problem_bank.messages import Messages, Run, Words
from problem_bank.scripts import CLOSE_ISLAND, OPEN_ISLAND, has_right_to_left, opens_right_to_left

LEADING = 1.32  # ems from one baseline to the next, unless something tall opens the line

_SPACES = re.compile(r"[^\S\xa0\u202f]+")
_STRUT = 0.94  # ems of the leading that lie above the baseline
_CLEARANCE = 0.12
_ARABIC_REACH = (0.92, 0.46)  # ems above and below the baseline, so that its lines are evenly set
_FROM_THE_RIGHT = Words("\N{ARABIC LETTER MARK}")
_FORMULA = f"{OPEN_ISLAND}x{CLOSE_ISLAND}"
_NO_ISOLATES = str.maketrans("", "", OPEN_ISLAND + CLOSE_ISLAND)

# Each comes with its embedding level, which is odd for what is read from the right.
Piece: TypeAlias = tuple[int, Words | Box]


class _Word(Struct, frozen=True):
    """What no line may break, and the space that comes before it, if any."""

    space: Piece | None
    pieces: list[Piece]
    width: float  # without the space


def line(
    inline: Inline, size: float, messages: Messages, bold: bool = False, turned: bool = False
) -> Box:
    """One unbroken line, as deep as its ink and at least as high as a capital.

    `turned` has it read from the right even if there are no words in it to say so.
    """
    runs = messages.runs(inline)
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
    return stack(wrapped(messages.runs(inline), size, width, face, side))


@lru_cache(maxsize=4096)
def wrapped(
    runs: tuple[Run, ...], size: float, width: float, face: Face = "regular", side: str = "l"
) -> tuple[Box, ...]:
    """Lines that carry their own leading. `side` is l, c or r, before any mirroring of the page."""
    boxes = [recurring(box) for box in _broken(runs, size, width, face)]
    if has_right_to_left(_text(runs)):
        above, below = (reach * size for reach in _ARABIC_REACH)
        boxes = [Box(b.width, max(b.ascent, above), max(b.descent, below), b.items) for b in boxes]
    return tuple(aligned(with_leading(box, size), width, side) for box in boxes)


def starting_side(runs: Sequence[Run], messages: Messages) -> str:
    """The side for a paragraph, which may be in a script that runs against the page's."""
    text = _text(runs)
    if messages.right_to_left:
        return "l" if has_right_to_left(text) or not any(map(str.isalpha, text)) else "r"
    return "r" if opens_right_to_left(text) else "l"


def reads_right_to_left(runs: Sequence[Run]) -> bool:
    return opens_right_to_left(_text(runs))


def longest_word(runs: tuple[Run, ...], size: float) -> float:
    return max((word.width for word in _words(runs, size, float("inf"), "regular")), default=0.0)


def with_leading(box: Box, size: float) -> Box:
    ascent = max(_STRUT * size, box.ascent + _CLEARANCE * size)
    descent = max((LEADING - _STRUT) * size, box.descent + _CLEARANCE * size)
    return Box(box.width, ascent, descent, box.items)


@lru_cache(maxsize=8192)
def _line(runs: tuple[Run, ...], size: float, face: Face) -> Box:
    pieces: list[Piece] = [
        (level, run if isinstance(run, Words) else formula(run, size, Style.INLINE))
        for level, run in _levelled(runs)
    ]
    box = _set(pieces, size, face)
    return replace(box, ascent=max(box.ascent, CAP_HEIGHT * size))


def _broken(runs: tuple[Run, ...], size: float, width: float, face: Face) -> list[Box]:
    if len(runs) == 1 and not isinstance(runs[0], Words):  # as most cells of a table are
        whole = formula(runs[0], size, Style.INLINE)
        if whole.width <= width:
            return [whole]
    lines: list[list[Piece]] = []
    used = 0.0
    for word in _words(runs, size, width, face):
        space, pieces, wide = word.space, word.pieces, word.width
        used += wide + (_box(space, size, face).width if space else 0.0)
        if lines and used <= width + 1e-6:
            lines[-1] += (space, *pieces) if space else pieces
        else:
            lines.append(list(pieces))
            used = wide
    return [_set(pieces, size, face) for pieces in lines]


def _text(runs: Sequence[Run]) -> str:
    return "".join([run.text for run in runs if isinstance(run, Words)])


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
    found: list[_Word] = []
    for level, run in _levelled(runs):
        if isinstance(run, Words):
            first, *rest = _split(level, run, size, face)
        else:
            boxes = fragments(run, size, width, Style.INLINE)
            first, *rest = [_Word(None, [(level, box)], box.width) for box in boxes]
        if found:  # with no space between them, it carries on the word before
            before = found.pop()
            pieces = before.pieces + first.pieces
            apart = not (before.pieces and first.pieces)
            wide = before.width + first.width if apart else _width(pieces, size, face)
            first = _Word(before.space, pieces, wide)
        found += (first, *rest)
    for word in found:
        if word.width > width + 1e-6:
            yield from _cut(word, size, width, face)
        elif word.pieces:
            yield word


@lru_cache(maxsize=4096)
def _split(level: int, run: Words, size: float, face: Face) -> tuple[_Word, ...]:
    """The words between a message's values are the same on every paper."""
    space: Piece = (level, Words(" ", run.bold))
    found: list[_Word] = []
    for text in _SPACES.split(run.text):
        pieces: list[Piece] = [(level, Words(text, run.bold))] if text else []
        found.append(_Word(space if found else None, pieces, _width(pieces, size, face)))
    return tuple(found)


def _cut(word: _Word, size: float, width: float, face: Face) -> Iterator[_Word]:
    """A word longer than the line, cut between its letters."""
    space = word.space
    part: list[Piece] = []
    for level, piece in word.pieces:
        letters: Sequence[Piece] = (
            [(level, Words(each, piece.bold)) for each in piece.text]
            if isinstance(piece, Words)
            else [(level, piece)]
        )
        for letter in letters:
            if part and _width([*part, letter], size, face) > width:
                yield _Word(space, part, _width(part, size, face))
                space, part = None, []
            part.append(letter)
    yield _Word(space, part, _width(part, size, face))


def _box(piece: Piece, size: float, face: Face) -> Box:
    level, run = piece
    if isinstance(run, Box):
        return run
    return words(run.text, size, "bold" if run.bold else face, level % 2 == 1)


def _merged(pieces: Sequence[Piece]) -> list[Piece]:
    """With neighbouring words of one level and weight as one piece."""
    merged: list[Piece] = []
    text, last_level, bold = "", 0, False
    for level, run in pieces:
        if text and not (isinstance(run, Words) and level == last_level and run.bold == bold):
            merged.append((last_level, Words(text, bold)))
            text = ""
        if isinstance(run, Words):
            text, last_level, bold = text + run.text, level, run.bold
        else:
            merged.append((level, run))
    return [*merged, (last_level, Words(text, bold))] if text else merged


def _set(pieces: Sequence[Piece], size: float, face: Face) -> Box:
    if len(pieces) == 1:
        return unmirrored(_box(pieces[0], size, face))
    merged = _merged(pieces)
    boxes = [_box(piece, size, face) for piece in merged]
    whole = row(boxes)
    if len(boxes) == 1 or not any(level for level, _ in merged):
        return unmirrored(whole)
    # Each stands where it is seen, but they are drawn, and so copied, in the order of reading.
    x, places = 0.0, {}
    for n in left_to_right([(level, n) for n, (level, _) in enumerate(merged)]):
        places[n] = x
        x += boxes[n].width
    return replace(whole, items=Unmirrored(Placed(places[n], 0.0, b) for n, b in enumerate(boxes)))
