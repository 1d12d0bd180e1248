"""A problem's fields, each with the box for its answer."""

from collections.abc import Sequence
from string import ascii_uppercase

from generator.documents.problems import question
from generator.documents.style import BODY, MEASURE, SMALL
from generator.primitives import Box
from generator.typeset.boxes import EMPTY, fitted, frame, overlay, row, stack
from generator.typeset.flow import Keep, Slab
from generator.typeset.formulas import formula
from generator.typeset.lines import line, text_box, wrapped
from generator.typeset.words import words
from problem_bank.blocks import Inline, Say
from problem_bank.messages import Messages
from problem_bank.variant import Part

_INDENT = 26.0
_GUTTER = 12.0
_UNIT = 34.0  # the column after the boxes, so that they line up down the page
_BOX = 96.0
_WIDE_BOX = 140.0  # for words, a list or an expression
_LETTER_BOX = 30.0
_BOX_RISE, _BOX_DROP = 14.0, 8.0
_TALL_BOX = 5.0  # more above and below, for a fraction


def field_slabs(parts: Sequence[Part], messages: Messages) -> list[Slab]:
    """All but the last are tied to the next."""
    units = [words(_unit(part), BODY).width + 5.0 for part in parts]
    unit_width = min(max([_UNIT, *units]), 0.2 * MEASURE)
    last = len(parts) - 1
    return [
        Slab(_field(part, unit_width, messages), 5.0, Keep.PROBLEM if n < last else Keep.NO)
        for n, part in enumerate(parts)
    ]


def _unit(part: Part) -> str:
    return "" if part.options else part.key.unit


def _field(part: Part, unit_width: float, messages: Messages) -> Box:
    blank = _blank(part, unit_width, messages)
    start = MEASURE - blank.width
    width = start - _INDENT - _GUTTER
    asked = [text_box(question(part), BODY, width, messages)]
    if part.key.lettered:
        asked.append(_lettered(part.options, width, messages))
    elif part.options:
        options = Say("page.write-option", options=list(part.options))
        asked.append(text_box(options, BODY, width, messages))
    text = stack(asked, 2.0 if part.key.lettered else 0.0)
    # The box is level with the middle of the question.
    middle = (text.ascent - text.descent - _BOX_RISE + _BOX_DROP) / 2
    name = fitted(words(part.name, BODY, "bold"), _INDENT - 3.0)
    return overlay((0.0, 0.0, name), (_INDENT, 0.0, text), (start, min(0.0, middle), blank))


def _blank(part: Part, unit_width: float, messages: Messages) -> Box:
    """`symbol = [box] unit`."""
    before, kind = EMPTY, part.key.kind
    wide = _BOX if kind in ("number", "integer") else _WIDE_BOX
    if part.key.lettered:
        before = row([line(Say("page.write-letter"), SMALL, messages), words("  ", BODY)])
        wide = _LETTER_BOX
    elif part.symbol is not None:
        before = row([fitted(formula(part.symbol, BODY), 0.2 * MEASURE), words(" =  ", BODY)])
    more = _TALL_BOX if kind == "expression" else 0.0
    unit = fitted(words(f"  {_unit(part)}".rstrip(), BODY), unit_width)
    box = frame(wide, _BOX_RISE + more, _BOX_DROP + more)
    return row([before, box, unit._replace(width=unit_width)])


def _lettered(options: Sequence[Inline], width: float, messages: Messages) -> Box:
    """In one row, or two, or one under another: whichever they fit."""
    start = 1.4 * BODY
    widest = max(line(option, BODY, messages).width for option in options) + start + _GUTTER
    across = next((n for n in (4, 2) if n * widest <= width), 1)
    pitch = width / across
    cells = []
    for letter, option in zip(ascii_uppercase, options, strict=False):
        text = stack(wrapped(tuple(messages.runs(option)), BODY, pitch - start))
        cell = overlay((0.0, 0.0, words(letter, BODY, "bold")), (start, 0.0, text))
        cells.append(cell._replace(width=pitch))
    return stack([row(cells[n : n + across]) for n in range(0, len(cells), across)], 1.0)
