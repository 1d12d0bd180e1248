"""Something that a person should look at."""

from typing import NamedTuple

from paperwork.record import Student


class ReviewItem(NamedTuple):
    """With a `field`, it is one cell, and an override settles it.

    For a row that matched nobody, `student` is what the row itself says.
    """

    reason: str
    source: str = ""
    student: Student = Student("")
    field: str = ""
    given: str = ""
    expected: str = ""
