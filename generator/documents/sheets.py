"""Slabs put on numbered pages, under a running head."""

from collections.abc import Iterable

from generator.documents.masthead import Masthead, logo_at
from generator.documents.style import BOTTOM, FINE, MEASURE, PAPER_SIZES, TOP
from generator.pdf import Page
from generator.primitives import Box, Placed, Primitive
from generator.typeset.boxes import EMPTY, fitted, mirrored, row, rule
from generator.typeset.flow import Slab, depth, paginate, set_down
from generator.typeset.lines import line, wrapped
from generator.typeset.runs import as_written
from generator.typeset.words import words
from paperwork.record import Student
from problem_bank.blocks import Say
from problem_bank.messages import Messages

_HEAD, _FOOT = 20.0, 24.0  # from the text to the baselines of the running head and foot


def pages_of(
    slabs: Iterable[Slab],
    masthead: Masthead,
    messages: Messages,
    student: Student | None = None,
    code: str = "",
) -> list[Page]:
    width, tall = PAPER_SIZES[masthead.paper]
    left, top, free = (width - MEASURE) / 2, tall - TOP, tall - TOP - BOTTOM
    right = left + MEASURE
    filled = paginate(slabs, free)
    whose = _whose(student) if student else EMPTY
    title = _cut_short(masthead.title, MEASURE - whose.width - 24.0, messages.right_to_left)
    head = [
        Placed(left, top + _HEAD, title),
        Placed(right - whose.width, top + _HEAD, whose),
        Placed(left, top + _HEAD - 5.5, rule(MEASURE)),
    ]
    coded = line(Say("page.code", code=code), FINE, messages) if code else EMPTY
    pages = []
    for number, own in enumerate(filled, 1):
        spare = free - depth(own) - sum(slab.room for slab in own)
        folio = line(Say("page.number", page=number, pages=len(filled)), FINE, messages)
        items: list[Primitive] = [
            *(head if number > 1 else ()),
            *set_down(own, left, top, spare),
            Placed(left, BOTTOM - _FOOT, fitted(coded, MEASURE / 2)),
            Placed(right - folio.width, BOTTOM - _FOOT, folio),
        ]
        logo = logo_at(masthead, left, top) if number == 1 else None
        if messages.right_to_left:
            items = mirrored(items, width)
            logo = logo and logo._replace(x=right - logo.width)
        pages.append(Page(width, tall, items, logo))
    return pages


def _whose(student: Student) -> Box:
    # Set apart, so that a name read from the right cannot draw the id's digits to its other side.
    name, number = _cut_short(student.name, 0.35 * MEASURE), _cut_short(student.id, 0.25 * MEASURE)
    return row([name, words("  ·  ", FINE), number] if name.items else [number])


def _cut_short(text: str, width: float, right_to_left: bool = False) -> Box:
    """Its first line. The first page has it whole."""
    lines = wrapped(as_written(text, right_to_left), FINE, width - FINE)
    return row([lines[0], words("…", FINE)]) if len(lines) > 1 else row(lines)
