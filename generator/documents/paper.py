"""One student's paper. Of a key it prints only the kind and the unit."""

from collections.abc import Mapping, Sequence

from msgspec.structs import replace

from generator.documents.blocks import typed_slabs
from generator.documents.fields import field_slabs
from generator.documents.masthead import Masthead, student_slabs, title_slabs
from generator.documents.problems import points_of, statement_slabs
from generator.documents.sheets import pages_of
from generator.documents.style import MEASURE, SMALL
from generator.pdf import Page
from generator.typeset.flow import Keep, Slab, spaced
from paperwork.record import Student
from problem_bank.blocks import Inline, Say
from problem_bank.messages import Messages
from problem_bank.variant import Variant

# The least blank space below a problem that shares its page, and more for each of its fields.
_ROOM, _ROOM_FOR_FIELD = 36.0, 10.0


def paper_pages(
    masthead: Masthead,
    student: Student,
    code: str,
    variants: Sequence[Variant],
    points: Mapping[str, float],
    messages: Messages,
) -> list[Page]:
    """`points` maps each field's name to its points."""
    parts = [part for variant in variants for part in variant.parts]
    details: list[Inline] = [
        masthead.date,
        masthead.duration and Say("page.duration", duration=masthead.duration),
        Say("page.total", problems=len(variants), points=points_of(parts, points)),
    ]
    slabs = [
        *title_slabs(masthead, details, messages),
        *student_slabs(student, code, messages, blanks=True),
        *spaced(typed_slabs(masthead.instructions, SMALL, MEASURE, messages), 7.0),
    ]
    for variant in variants:
        room = _ROOM + _ROOM_FOR_FIELD * len(variant.parts)
        slabs += posed_slabs(variant, messages, points, room)
    return pages_of(slabs, masthead, messages, student, code)


def posed_slabs(
    variant: Variant,
    messages: Messages,
    points: Mapping[str, float] | None = None,
    room: float = 0.0,
) -> list[Slab]:
    """A problem with its answer boxes, on one page unless it is taller than a page."""
    fields = spaced(field_slabs(variant.parts, messages), 13.0)
    *slabs, last = *statement_slabs(variant, messages, points), *fields
    return [*slabs, replace(last, keep=Keep.NO, room=room)]
