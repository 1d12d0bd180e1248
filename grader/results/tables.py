"""The results as tables: headings and rows, for CSV and for the workbook alike."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from grader import overrides
from grader.marks import MarkedClass, rounded
from grader.statistics import ClassStatistics
from paperwork.text import excerpt
from problem_bank.messages import Messages

_LONGEST_CELL = 4000  # well inside what a spreadsheet holds


class Sheet(NamedTuple):
    headings: Sequence[str]
    rows: Iterable[Sequence[object]]


def marks_sheet(marked: MarkedClass) -> Sheet:
    names = [field.name for field in marked.scheme.counted]
    possible = rounded(marked.scheme.possible)
    rows = (
        (
            result.paper.student.id,
            result.paper.student.name,
            *(rounded(mark.points) for mark in result.marks),
            rounded(result.total),
            possible,
            result.status,
        )
        for result in marked.results
    )
    return Sheet(("student_id", "name", *names, "total", "possible", "status"), rows)


def details_sheet(marked: MarkedClass, messages: Messages) -> Sheet:
    rows = (
        (
            result.paper.student.id,
            mark.field.name,
            excerpt(mark.given, _LONGEST_CELL),
            mark.key.typed,
            mark.status,
            rounded(mark.points),
            messages.text(mark.note) if mark.note else "",
            rounded(mark.field.points),
            mark.mistake,
        )
        for result in marked.results
        for mark in result.marks
    )
    fixed = ("student_id", "field", "given", "expected", "status", "points", "note")
    return Sheet((*fixed, "possible", "mistake"), rows)


def review_sheet(marked: MarkedClass) -> Sheet:
    """`points` and `note` are left for the teacher, and are overrides once filled in."""
    worth = {field.name: rounded(field.points) for field in marked.scheme.fields}
    rows = (
        (
            excerpt(item.student.id, _LONGEST_CELL),
            excerpt(item.student.name, _LONGEST_CELL),
            item.field,
            excerpt(item.given, _LONGEST_CELL),
            item.expected,
            item.reason,
            item.source,
            worth.get(item.field),
            None,
            None,
        )
        for item in marked.review
    )
    about = ("student_id", "name", "field", "given", "expected", "reason", "source", "possible")
    return Sheet((*about, "points", "note"), rows)


def copying_sheet(marked: MarkedClass) -> Sheet:
    names = {paper.student.id: paper.student.name for paper in marked.record.papers}
    rows = (
        (
            copy.student_id,
            names[copy.student_id],
            copy.source_id,
            names[copy.source_id],
            " ".join(copy.fields),
            float(f"{copy.chance:.2g}"),
        )
        for copy in marked.copies
    )
    return Sheet(("student_id", "name", "source_id", "source_name", "fields", "chance"), rows)


def overrides_sheet(given: overrides.Overrides) -> Sheet:
    rows = ((*cell, rounded(each.points, 12), each.note) for cell, each in given.items())
    return Sheet(overrides.HEADINGS, rows)


def fields_sheet(statistics: ClassStatistics | None) -> Sheet:
    statuses = ("correct", "partial", "wrong", "blank", "review")
    rows = (
        (
            field.name,
            *(
                None if figure is None else rounded(figure)
                for figure in (field.points, field.facility, field.discrimination)
            ),
            *(field.statuses[status] for status in statuses),
        )
        for field in (statistics.fields if statistics else ())
    )
    return Sheet(("field", "possible", "facility", "discrimination", *statuses), rows)
