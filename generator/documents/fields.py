"""A problem's fields, each with the box for its answer."""

from collections.abc import Sequence
from functools import lru_cache
from string import ascii_uppercase

from msgspec.structs import replace

from generator.documents.problems import question
from generator.documents.style import BODY, MEASURE, SMALL
from generator.primitives import Box
from generator.typeset.boxes import EMPTY, fitted, frame, gap, overlay, recurring, row, stack
from generator.typeset.flow import Keep, Slab
from generator.typeset.formulas import formula
from generator.typeset.lines import line, text_box, wrapped
from generator.typeset.words import words
from paperwork.keys import Kind
from problem_bank.blocks import Inline, Say
from problem_bank.maths import Expr
from problem_bank.messages import Messages
from problem_bank.variant import Part

_INDENT = 26.0
_GUTTER = 12.0
_UNIT = 34.0  # the column after the boxes, so that they line up down the page
_BOX = 96.0
_WIDE_BOX = 150.0  # for words, a list or an expression
_LETTER_BOX = 30.0
_BOX_RISE, _BOX_DROP = 14.0, 8.0
_TALL_BOX = 5.0  # more above and below, for a fraction


def field_slabs(parts: Sequence[Part], messages: Messages) -> list[Slab]:
    units = [words(_unit(part), BODY).width + 5.0 for part in parts]
    unit_width = min(max([_UNIT, *units]), 0.2 * MEASURE)
    symbols = [_symbol(part.symbol, messages).width for part in parts if not part.key.lettered]
    columns = unit_width, max(symbols, default=0.0) if messages.right_to_left else 0.0
    return [
        Slab(_field(part, columns, messages), 9.0 if part.options else 5.0, Keep.PROBLEM)
        for part in parts
    ]


def _unit(part: Part) -> str:
    return "" if part.options else part.key.unit


@lru_cache(maxsize=1024)
def _symbol(symbol: Expr | None, messages: Messages) -> Box:
    if symbol is None:
        return EMPTY
    return row([fitted(formula(messages.maths(symbol), BODY), 0.2 * MEASURE), words(" =  ", BODY)])


def _field(part: Part, columns: tuple[float, float], messages: Messages) -> Box:
    blank = _blank(part.symbol, part.key.kind, part.key.lettered, _unit(part), columns, messages)
    start = MEASURE - blank.width
    width = start - _INDENT - _GUTTER
    asked = [_question(part, width, messages)]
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


def _question(part: Part, width: float, messages: Messages) -> Box:
    """The label and its hint; the hint has a line to itself where that takes no more lines."""
    lines = wrapped(messages.runs(question(part)), BODY, width)
    if part.hint and len(lines) > 1:
        pair = (part.label, Say("page.aside", text=part.hint))
        apart = [box for each in pair for box in wrapped(messages.runs(each), BODY, width)]
        return stack(apart if len(apart) == len(lines) else lines)
    return stack(lines)


@lru_cache(maxsize=2048)
def _blank(
    symbol: Expr | None,
    kind: Kind,
    lettered: bool,
    unit_name: str,
    columns: tuple[float, float],
    messages: Messages,
) -> Box:
    """`symbol = [box] unit`."""
    before, (unit_width, symbol_width) = _symbol(symbol, messages), columns
    wide = _BOX if kind in ("number", "integer") else _WIDE_BOX
    if lettered:
        before = row([line(Say("page.write-letter"), SMALL, messages), words("  ", BODY)])
        wide = _LETTER_BOX
    more = _TALL_BOX if kind == "expression" else 0.0
    unit = fitted(words(f"  {unit_name}".rstrip(), BODY), unit_width)
    box = frame(wide, _BOX_RISE + more, _BOX_DROP + more)
    if lettered:  # words lead to the box, so it turns with the page
        return row([before, box, gap(unit_width)])
    if not messages.right_to_left:
        return recurring(row([before, box, replace(unit, width=unit_width)]))
    # It reads from the left, as any equation does. The symbols take the outer column.
    lead = gap(max(0.0, symbol_width - before.width))
    return recurring(row([lead, before, box, unit]))


def _lettered(options: Sequence[Inline], width: float, messages: Messages) -> Box:
    """In one row, or two, or one under another: whichever they fit."""
    start = 1.4 * BODY
    widest = max(line(option, BODY, messages).width for option in options) + start + _GUTTER
    across = next((n for n in (4, 2) if n * widest <= width), 1)
    pitch = width / across
    cells = []
    for letter, option in zip(ascii_uppercase, options, strict=False):
        text = text_box(option, BODY, pitch - start, messages)
        cell = overlay((0.0, 0.0, words(letter, BODY, "bold")), (start, 0.0, text))
        cells.append(replace(cell, width=pitch))
    return stack([row(cells[n : n + across]) for n in range(0, len(cells), across)], 1.0)
