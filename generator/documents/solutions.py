"""The documents that show working: a paper's solution, one problem, a drill, and plain blocks."""

from collections.abc import Mapping, Sequence

from msgspec.structs import replace

from generator.documents.blocks import block_slabs, typed_slabs
from generator.documents.masthead import Masthead, student_slabs, title_slabs
from generator.documents.paper import posed_slabs
from generator.documents.problems import heading_slab, points_text, question, statement_slabs
from generator.documents.sheets import pages_of
from generator.documents.style import BODY, MEASURE, SECTION, SMALL
from generator.pdf import Page
from generator.typeset.boxes import overlay, rule, stack
from generator.typeset.flow import Keep, Slab, spaced
from generator.typeset.lines import line, text_box, with_leading
from generator.typeset.tables import table_slabs
from paperwork.record import Student
from problem_bank.blocks import Block, Say, Table
from problem_bank.messages import Messages
from problem_bank.variant import Part, Variant


def solution_pages(
    masthead: Masthead,
    student: Student,
    code: str,
    variants: Sequence[Variant],
    points: Mapping[str, float],
    messages: Messages,
) -> list[Page]:
    slabs = title_slabs(masthead, [Say("page.solutions"), masthead.date], messages)
    slabs += student_slabs(student, code, messages, blanks=False)
    for variant in variants:
        slabs += _solved(variant, messages, points)
    return pages_of(slabs, masthead, messages, student, code)


def problem_pages(masthead: Masthead, variant: Variant, messages: Messages) -> list[Page]:
    """One problem as a paper would ask it, then its solution."""
    slabs = [
        *title_slabs(masthead, [masthead.date], messages),
        *posed_slabs(variant, messages),
        *_working(variant, messages),
        *_answers(variant, messages),
    ]
    return pages_of(slabs, masthead, messages)


def drill_pages(masthead: Masthead, variants: Sequence[Variant], messages: Messages) -> list[Page]:
    """The problems; then, each from a new page, their answers and their solutions."""
    slabs = title_slabs(masthead, [masthead.date], messages)
    slabs += spaced(typed_slabs(masthead.instructions, SMALL, MEASURE, messages), 7.0)
    for variant in variants:
        slabs += posed_slabs(variant, messages)
    slabs.append(_section(Say("page.answers"), messages))
    for variant in variants:
        slabs += [heading_slab(variant, messages), *_answer_table(variant.parts, messages)]
    slabs.append(_section(Say("page.solutions"), messages))
    for variant in variants:
        slabs += _solved(variant, messages)
    return pages_of(slabs, masthead, messages)


def block_pages(
    masthead: Masthead,
    blocks: Sequence[Block],
    messages: Messages,
    student: Student | None = None,
    code: str = "",
) -> list[Page]:
    slabs = title_slabs(masthead, [masthead.date], messages)
    if student is not None:
        slabs += student_slabs(student, code, messages, blanks=False)
    slabs += spaced(block_slabs(blocks, messages), 14.0)
    return pages_of(slabs, masthead, messages, student, code)


def _solved(
    variant: Variant, messages: Messages, points: Mapping[str, float] | None = None
) -> list[Slab]:
    *statement, last = statement_slabs(variant, messages, points)
    return [
        *statement,
        replace(last, keep=Keep.NO) if statement else last,
        *_working(variant, messages),
        *_answers(variant, messages, points),
    ]


def _section(title: Say, messages: Messages) -> Slab:
    box = stack([text_box(title, SECTION, MEASURE, messages, "bold"), rule(MEASURE, 0.9)], 2.0)
    return Slab(box, keep=Keep.NEXT, opens_page=True)


def _working(variant: Variant, messages: Messages) -> list[Slab]:
    title = with_leading(line(Say("page.solution"), BODY + 0.5, messages, bold=True), BODY)
    start = title.width + 2 * BODY
    method = text_box(variant.method, BODY, MEASURE - start, messages, "italic", "r")
    heading = stack([overlay((0.0, 0.0, title), (start, 0.0, method)), rule(MEASURE)], 1.0)
    working = block_slabs(variant.solution(), messages)
    opening = [replace(slab, before=7.0) for slab in working[:1]]
    return [Slab(heading, 16.0, Keep.NEXT), *opening, *working[1:]]


def _answers(
    variant: Variant, messages: Messages, points: Mapping[str, float] | None = None
) -> list[Slab]:
    title = text_box(Say("page.answers"), BODY, MEASURE, messages, "bold")
    return [Slab(title, 13.0, Keep.NEXT), *_answer_table(variant.parts, messages, points)]


def _answer_table(
    parts: Sequence[Part], messages: Messages, points: Mapping[str, float] | None = None
) -> list[Slab]:
    columns = ["part", "question", "answer", *(["points"] if points else [])]
    rows = [
        [
            part.name,
            question(part),
            part.stated,
            *([messages.numerals(points_text(points[part.name]))] if points else []),
        ]
        for part in parts
    ]
    table = Table([Say(f"page.column.{name}") for name in columns], rows, "lllr")
    return spaced(table_slabs(table, SMALL, MEASURE, messages, spread=1), 4.0)
