"""What stands at the head of a document's first page."""

from functools import lru_cache
from pathlib import Path

from msgspec import Struct

from generator.documents.style import BODY, HEADING, MEASURE, PAPER_SIZES, SMALL, TITLE
from generator.pdf import Picture
from generator.pdf.images import read_image
from generator.primitives import Box
from generator.typeset.boxes import overlay, padded, rule, shifted, stack
from generator.typeset.flow import Keep, Slab, depth, line_slabs, spaced
from generator.typeset.fonts import Face
from generator.typeset.lines import line, wrapped
from generator.typeset.runs import as_written
from paperwork.errors import KingpostError, nearest
from paperwork.record import Student
from problem_bank.blocks import Inline, Say
from problem_bank.messages import Messages, Run, Words

_LOGO = (90.0, 48.0)  # the most that a logo may take


class Masthead(Struct, frozen=True):
    title: str
    course: str = ""
    institution: str = ""
    date: str = ""
    duration: str = ""
    instructions: str = ""
    logo: Path | None = None
    paper: str = "A4"

    def __post_init__(self) -> None:
        if self.paper not in PAPER_SIZES:
            mend = nearest(self.paper, PAPER_SIZES)
            raise KingpostError(f"There is no paper size '{self.paper}'. {mend}")


def logo_at(masthead: Masthead, left: float, top: float) -> Picture | None:
    if masthead.logo is None:
        return None
    image = read_image(masthead.logo)
    scale = min(_LOGO[0] / image.width, _LOGO[1] / image.height)
    width, tall = image.width * scale, image.height * scale
    return Picture(left, top - tall, width, tall, masthead.logo)


def title_slabs(masthead: Masthead, details: list[Inline], messages: Messages) -> list[Slab]:
    """The titles, centred, with these details on a line below them, and a rule."""
    runs: list[Run] = []
    between = Words(
        " \xa0|\xa0 " if messages.right_to_left else " \xa0·\xa0 "
    )  # their zero is a dot
    for detail in filter(None, details):
        runs += [between, *messages.runs(detail)] if runs else messages.runs(detail)
    logo = logo_at(masthead, 0.0, 0.0)
    return list(_title_slabs(masthead, tuple(runs), logo, messages.right_to_left))


@lru_cache(maxsize=16)
def _title_slabs(
    masthead: Masthead, details: tuple[Run, ...], logo: Picture | None, right_to_left: bool
) -> tuple[Slab, ...]:
    inset = logo.width + 10.0 if logo else 0.0
    rows: list[tuple[tuple[Run, ...], float, Face]] = [
        (as_written(masthead.institution, right_to_left), BODY, "regular"),
        (as_written(masthead.course, right_to_left), HEADING, "regular"),
        (as_written(masthead.title, right_to_left), TITLE, "bold"),
        (details, BODY, "regular"),
    ]
    slabs: list[Slab] = []
    for runs, size, face in rows:
        lines = wrapped(runs, size, MEASURE - 2 * inset, face, "c")
        slabs += line_slabs([shifted(box, inset) for box in lines], 2.0)
    short = max(0.0, logo.height - depth(slabs)) if logo else 0.0
    return (*slabs, Slab(padded(rule(MEASURE, 0.9), above=short), 7.0))


def student_slabs(student: Student, code: str, messages: Messages, blanks: bool) -> list[Slab]:
    """Whose paper it is. With `blanks`, a missing name gets a line on which to write it."""
    entries = [("page.name", student.name, 0.52), ("page.student-id", student.id, 0.3)]
    entries.append(("page.paper-code", code, 0.18))
    x, placed = 0.0, []
    for key, text, share in entries:
        if text.strip() or (blanks and key != "page.paper-code"):
            placed.append((x, 0.0, _entry(Say(key), text, share * MEASURE - 12.0, messages)))
            x += share * MEASURE
    if not placed:
        return []
    written = blanks and not (student.name.strip() and student.id.strip())
    slabs = [Slab(overlay(*placed), keep=Keep.NEXT), Slab(rule(MEASURE), 9.0 if written else 5.0)]
    return spaced(slabs, 15.0 if written else 6.0)


def _entry(label: Say, text: str, width: float, messages: Messages) -> Box:
    name = line(label, SMALL, messages)
    start = name.width + 7.0
    if text.strip():
        value = stack(wrapped(as_written(text), BODY, width - start, "bold"))
    else:
        value = padded(shifted(rule(width - start), 0.0, -2.0), above=11.0)
    return overlay((0.0, 0.0, name), (start, 0.0, value))
