"""The key for a marker's desk: a band for each student, with every field in the same place."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from generator.documents.masthead import Masthead, title_slabs
from generator.documents.sheets import pages_of
from generator.documents.style import FINE, MEASURE
from generator.pdf import Page
from generator.primitives import Box
from generator.typeset.boxes import fitted, overlay, rule, stack
from generator.typeset.flow import Keep, Slab
from generator.typeset.lines import line, text_box, with_leading, wrapped
from generator.typeset.runs import as_written
from generator.typeset.words import words
from paperwork.record import Student
from problem_bank.blocks import Inline, Say
from problem_bank.messages import Messages

_SIZE = 9.0
_COLUMNS = 6
_PITCH = MEASURE / _COLUMNS
_NAME = 15.0  # of a cell's width, for the field's name
_GUTTER = 5.0
_WIDEST = MEASURE - _NAME - _GUTTER


class KeyRow(NamedTuple):
    student: Student
    code: str
    answers: Sequence[tuple[str, Inline]]  # each field's name, and its answer


class Band(NamedTuple):
    """A row, set but not yet placed: its columns depend on the whole class's answers."""

    whose: Box
    answers: Sequence[tuple[str, Box]]


def key_band(row: KeyRow, messages: Messages) -> Band:
    answers = [(name, _answer(each, messages)) for name, each in row.answers]
    return Band(_whose(row, messages), answers)


def key_pages(masthead: Masthead, bands: Sequence[Band], messages: Messages) -> list[Page]:
    spans: dict[str, int] = {}
    for _, answers in bands:
        for name, box in answers:
            needs = min(_COLUMNS, math.ceil((_NAME + box.width + _GUTTER) / _PITCH))
            spans[name] = max(spans.get(name, 1), needs)
    slabs = title_slabs(masthead, [Say("page.key"), masthead.date], messages)
    closing = Slab(rule(MEASURE), 3.0)
    for whose, answers in bands:
        slabs.append(Slab(whose, 4.0, Keep.NEXT))
        slabs += [Slab(box, 0.5, Keep.PROBLEM, heading=whose) for box in _grid(answers, spans)]
        slabs.append(closing)
    return pages_of(slabs, masthead, messages)


def _whose(row: KeyRow, messages: Messages) -> Box:
    number = stack(wrapped(as_written(row.student.id), _SIZE, 2 * _PITCH - _GUTTER, "bold"))
    start = _PITCH * math.ceil((number.width + _GUTTER) / _PITCH)
    wide = MEASURE - start - _PITCH - _GUTTER
    name = stack(wrapped(as_written(row.student.name), _SIZE, wide, "bold"))
    code = fitted(line(Say("page.code", code=row.code) if row.code else "", FINE, messages), _PITCH)
    return overlay((0.0, 0.0, number), (start, 0.0, name), (MEASURE - code.width, 0.0, code))


def _answer(answer: Inline, messages: Messages) -> Box:
    box = line(answer, _SIZE, messages)
    return box if box.width <= _WIDEST else text_box(answer, _SIZE, _WIDEST, messages)


def _grid(answers: Sequence[tuple[str, Box]], spans: Mapping[str, int]) -> Iterator[Box]:
    column = 0
    cells: list[tuple[float, float, Box]] = []
    for name, box in answers:
        if column + spans[name] > _COLUMNS:
            yield with_leading(overlay(*cells), _SIZE)
            column, cells = 0, []
        label = fitted(words(name, FINE, "italic"), _NAME - 2.0)
        cells += [(column * _PITCH, 0.0, label), (column * _PITCH + _NAME, 0.0, box)]
        column += spans[name]
    if cells:
        yield with_leading(overlay(*cells), _SIZE)
