"""Sentences as lines: broken in logical order, then each put in the order in which it is seen."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple, TypeAlias

from generator.primitives import Box
from generator.typeset.boxes import aligned, row, stack
from generator.typeset.direction import (
    has_right_to_left,
    left_to_right,
    levels,
    opens_right_to_left,
)
from generator.typeset.fonts import CAP_HEIGHT, Face
from generator.typeset.formulas import Style, formula
from generator.typeset.long_formulas import fragments
from generator.typeset.runs import runs_of
from generator.typeset.words import words
from problem_bank.blocks import Inline
from problem_bank.messages import Messages, Run, Words

LEADING = 1.32  # ems from one baseline to the next, unless something tall opens the line

_SPACES = re.compile(r"([^\S\xa0\u202f]+)")
_STRUT = 0.94  # ems of the leading that lie above the baseline
_CLEARANCE = 0.12

Piece: TypeAlias = Words | Box


class _Word(NamedTuple):
    """What no line may break, and whether a space comes before it."""

    spaced: bool
    pieces: list[Piece]


def line(inline: Inline, size: float, messages: Messages, bold: bool = False) -> Box:
    """One unbroken line, as deep as its ink and at least as high as a capital."""
    return _line(runs_of(inline, messages), size, "bold" if bold else "regular")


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
    """Lines that carry their own leading. `side` is l, c or r, or s for where reading starts."""
    right_to_left = _opens_right_to_left(runs)
    if side == "s":
        side = "r" if right_to_left else "l"
    mixed = any(isinstance(run, Words) and has_right_to_left(run.text) for run in runs)
    lines: list[list[Piece]] = []
    used = 0.0
    for word in _words(runs, size, width, face):
        wide = _width(word.pieces, size, face)
        if lines:
            space = [Words(" ", _is_bold(lines[-1][-1]))] if word.spaced else []
            longer = [*lines[-1], *space, *word.pieces]
            if mixed:  # a space then takes its font, and so its width, from its neighbours
                used = _set(longer, size, face, right_to_left).width
            else:
                used += wide + (_width(space, size, face) if space else 0.0)
            if used <= width + 1e-6:
                lines[-1] = longer
                continue
        lines.append(word.pieces)
        used = wide
    boxes = (_set(pieces, size, face, right_to_left) for pieces in lines)
    return tuple(aligned(with_leading(box, size), width, side) for box in boxes)


def longest_word(runs: tuple[Run, ...], size: float, face: Face = "regular") -> float:
    found = _words(runs, size, float("inf"), face)
    return max((_width(word.pieces, size, face) for word in found), default=0.0)


def with_leading(box: Box, size: float) -> Box:
    ascent = max(_STRUT * size, box.ascent + _CLEARANCE * size)
    descent = max((LEADING - _STRUT) * size, box.descent + _CLEARANCE * size)
    return Box(box.width, ascent, descent, box.items)


@lru_cache(maxsize=8192)
def _line(runs: tuple[Run, ...], size: float, face: Face) -> Box:
    pieces = [run if isinstance(run, Words) else formula(run, size) for run in runs]
    box = _set(pieces, size, face, _opens_right_to_left(runs))
    return box._replace(ascent=max(box.ascent, CAP_HEIGHT * size))


def _opens_right_to_left(runs: Sequence[Run]) -> bool:
    return opens_right_to_left("".join(run.text for run in runs if isinstance(run, Words)))


def _is_bold(piece: Piece) -> bool:
    return isinstance(piece, Words) and piece.bold


def _width(pieces: Sequence[Piece], size: float, face: Face) -> float:
    if len(pieces) > 1:
        return _set(pieces, size, face, False).width
    piece = pieces[0]
    if isinstance(piece, Box):
        return piece.width
    if has_right_to_left(piece.text):
        return _set(pieces, size, face, False).width
    return words(piece.text, size, "bold" if piece.bold else face).width


def _words(runs: Sequence[Run], size: float, width: float, face: Face) -> Iterator[_Word]:
    found = [_Word(False, [])]
    for run in runs:
        if isinstance(run, Words):
            for n, text in enumerate(_SPACES.split(run.text)):
                if n % 2:
                    found.append(_Word(True, []))
                elif text:
                    found[-1].pieces.append(Words(text, run.bold))
        else:
            first, *rest = fragments(run, size, width, Style.INLINE)
            found[-1].pieces.append(first)
            found += [_Word(False, [piece]) for piece in rest]
    for word in found:
        if word.pieces and _width(word.pieces, size, face) > width + 1e-6:
            yield from _cut(word, size, width, face)
        elif word.pieces:
            yield word


def _cut(word: _Word, size: float, width: float, face: Face) -> Iterator[_Word]:
    """A word longer than the line, cut between its letters."""
    part = _Word(word.spaced, [])
    for piece in word.pieces:
        letters: Sequence[Piece] = (
            [Words(each, piece.bold) for each in piece.text]
            if isinstance(piece, Words)
            else [piece]
        )
        for letter in letters:
            if part.pieces and _width([*part.pieces, letter], size, face) > width:
                yield part
                part = _Word(False, [])
            part.pieces.append(letter)
    yield part


def _set(pieces: Sequence[Piece], size: float, face: Face, right_to_left: bool) -> Box:
    merged: list[Piece] = []
    for piece in pieces:
        last = merged[-1] if merged else None
        if isinstance(piece, Words) and isinstance(last, Words) and piece.bold == last.bold:
            merged[-1] = Words(last.text + piece.text, piece.bold)
        else:
            merged.append(piece)

    def box(piece: Piece, backward: bool = False) -> Box:
        if isinstance(piece, Box):
            return piece
        return words(piece.text, size, "bold" if piece.bold else face, backward)

    # Mathematics is read from the left whatever surrounds it, as a Latin letter is.
    texts = [piece.text if isinstance(piece, Words) else "x" for piece in merged]
    if not (right_to_left or any(map(has_right_to_left, texts))):
        return row([box(piece) for piece in merged])
    level_of = iter(levels("".join(texts), right_to_left))
    runs = []
    for piece, text in zip(merged, texts, strict=True):
        for level, group in groupby(text, key=lambda _: next(level_of)):
            part = piece._replace(text="".join(group)) if isinstance(piece, Words) else piece
            runs.append((level, box(part, level % 2 == 1)))
    return row(left_to_right(runs))
