"""Totals in the shapes that the gradebooks of Moodle and Canvas import."""

import re

from grader.marks import MarkedClass, Result, rounded
from grader.results.tables import Sheet


def moodle_sheet(marked: MarkedClass) -> Sheet:
    """The teacher maps the columns on screen, and may match by either of the first two."""
    title = marked.record.title
    rows = (
        (result.paper.student.id, result.paper.student.email, _grade(result), _breakdown(result))
        for result in marked.results
    )
    return Sheet(("ID number", "Email address", title, f"{title} feedback"), rows)


def canvas_sheet(marked: MarkedClass) -> Sheet:
    """`ID` is Canvas's own number and a login need not be an address, so both stay empty."""
    # Canvas skips a column called "Final Score", and reads "(2027)" as an assignment's id.
    title = re.sub(
        r"(?i)(current|final)(.*?)(score|points|grade)s?", r"\1\2mark", marked.record.title
    )
    title = re.sub(r"\((\d+)\)", r"\1", title)
    rows: list[tuple[object, ...]] = [
        ("Points Possible", "", "", "", "", rounded(marked.scheme.possible, 2))
    ]
    for result in marked.results:
        student = result.paper.student
        rows.append((student.name or student.id, "", student.id, "", "", _grade(result)))
    return Sheet(("Student", "ID", "SIS User ID", "SIS Login ID", "Section", title), rows)


def _grade(result: Result) -> float | None:
    """No grade for the absent. One grade below zero would fail Moodle's whole import."""
    return rounded(max(result.total, 0), 2) if result.standing == "marked" else None


def _breakdown(result: Result) -> str:
    if result.standing != "marked":
        return ""
    return ", ".join(
        f"{mark.field.name}: {'?' if mark.status == 'review' else rounded(mark.points, 2)}"
        f"/{rounded(mark.field.points, 2)}"
        for mark in result.marks
    )
