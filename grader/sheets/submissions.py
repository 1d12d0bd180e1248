"""The rows of one table as submissions. A row that cannot be credited is listed for review."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import datetime
from functools import cache
from itertools import islice
from typing import NamedTuple

from grader.review import ReviewItem
from grader.sheets.cloze import cloze_parts
from grader.sheets.field_headings import field_named, looks_like_field
from grader.sheets.layout import Layout, find_layout
from grader.sheets.register import Claim, Register
from grader.sheets.times import read_times
from paperwork.decoding import Warn
from paperwork.delimited import Row
from paperwork.errors import KingpostError
from paperwork.record import Paper, Record, Student
from paperwork.roster import MOST_STUDENTS
from paperwork.tables import Table
from paperwork.text import excerpt

MOST_ROWS = 10 * MOST_STUDENTS  # of a table with a row for each student

_SAMPLE = 200


class Answer(NamedTuple):
    """With a `doubt`, the text may not be this field's answer, and only a person marks it wrong."""

    text: str
    place: str
    doubt: str = ""


class Submission(NamedTuple):
    """`answers` has every field that the row has room for, blank or not."""

    paper: Paper
    source: str
    place: str
    time: datetime | None
    sure: bool  # of whose it is
    answers: Mapping[str, Answer]
    finished: bool = True  # Moodle also lists attempts that were never handed in


class SubmissionReader:
    """Reads tables one after another, and gathers what needs a person."""

    def __init__(self, record: Record, register: Register, warn: Warn) -> None:
        self.review: list[ReviewItem] = []
        self.suspects: set[str] = set()  # ids to which an unmarked row may belong
        self.fields_seen: set[str] = set()
        self._record = record
        self._register = register
        self._warn = warn
        self._positions = {field.name: at for at, field in enumerate(record.fields)}
        # A long table says the same student and the same field many times over.
        self._match = cache(register.match)
        self._field_named = cache(self._field_in)

    def read(self, table: Table) -> Iterator[Submission]:
        rows = list(islice(table.rows, _SAMPLE))
        layout = find_layout(table, rows, self._record, self._register, self._warn)
        rows += islice(table.rows, MOST_ROWS if layout.answers else None)
        if layout.answers and len(rows) > MOST_ROWS:
            raise KingpostError(
                f"{table.source} is over the limit of {MOST_ROWS:,} rows. Split it."
            )
        self._note_columns(table, layout)
        clock = layout.column("finished", "started")
        times = read_times(row.cell(clock) for row in rows)
        named = max(at for at, heading in enumerate(table.headings, 1) if heading)
        doubted: set[Claim] = set()
        for row in rows:
            place, claim = table.place(row), layout.claim(row)
            paper, doubt, suspects = self._match(claim)
            student = paper.student if paper else _claimed(claim)
            if paper is None:
                if _is_summary(row, claim, layout):
                    continue
                self.suspects.update(each.student.id for each in suspects)
                fault = f" The row {row.fault}." if row.fault else ""
                self._list(f"{doubt}{fault} It was not marked.", place, student, row)
                continue
            if doubt and claim not in doubted:
                doubted.add(claim)
                self._list(doubt, place, student, row)
            if layout.answers:
                answers = _in_columns(row, place, layout)
            elif not (answers := self._in_row(row, place, layout, paper)):
                continue
            if fault := row.fault or _overflow(row, named):
                why = f"The row {fault}, so its cells may be out of their columns."
                self._list(f"{why} Only right answers were marked.", place, student, row)
                answers = {name: each._replace(doubt=why) for name, each in answers.items()}
            elif len(row.cells) <= max(layout.answers, default=0) and any(
                each.text for each in answers.values()
            ):
                short = f"The row has {len(row.cells)} cells under {named} headings."
                self._list(f"{short} The rest were taken as blank.", place, student, row)
            time = times.get(row.cell(clock))
            finished = row.cell(layout.column("finished")) != "-"
            yield Submission(paper, table.source, place, time, not doubt, answers, finished)

    def _note_columns(self, table: Table, layout: Layout) -> None:
        self.fields_seen.update(name for names in layout.answers.values() for name in names)
        for heading in table.headings:
            if looks_like_field(heading) and not self._field_named(heading):
                reason = f"The exam has no field '{excerpt(heading)}', so its column was not read."
                self.review.append(ReviewItem(reason, table.source))

    def _in_row(self, row: Row, place: str, layout: Layout, paper: Paper) -> dict[str, Answer]:
        """The one answer of a row that names its field."""
        written = row.cell(layout.column("field"))
        field = self._field_named(written)
        if field is None:
            reason = f"The exam has no field '{excerpt(written)}', so the row was not marked."
            self._list(reason, place, paper.student, row)
            return {}
        self.fields_seen.add(field)
        text, unit = row.cell(layout.column("answer")), row.cell(layout.column("unit"))
        if text and unit and unit != paper.keys[self._positions[field]].unit:
            text = f"{text} {unit}"
        return {field: Answer(text, place)}

    def _field_in(self, written: str) -> str | None:
        if named := field_named(written, self._positions):
            return named.field
        only = field_named(f"{written}a", self._positions)  # a problem with a single field
        return only.field if only and f"{only.field[:-1]}b" not in self._positions else None

    def _list(self, reason: str, place: str, student: Student, row: Row) -> None:
        self.review.append(ReviewItem(reason, place, student, given=" | ".join(row.cells)))


def _claimed(claim: Claim) -> Student:
    return Student(claim.id or "".join(claim.emails[:1]) or claim.code, claim.name)


def _is_summary(row: Row, claim: Claim, layout: Layout) -> bool:
    """Whether the row holds neither an id nor an answer, like Moodle's "Overall average"."""
    if not layout.answers or row.fault or claim.id or claim.emails or claim.code:
        return False
    return len(row.cells) > max(layout.answers) and not any(map(row.cell, layout.answers))


def _overflow(row: Row, named: int) -> str:
    return "has a cell beyond the last heading" if any(row.cells[named:]) else ""


def _in_columns(row: Row, place: str, layout: Layout) -> dict[str, Answer]:
    answers: dict[str, Answer] = {}
    for column, fields in layout.answers.items():
        for field, answer in zip(fields, _parts(row.cell(column), place, fields), strict=True):
            earlier = answers.get(field)
            if not earlier or not earlier.text:
                answers[field] = answer
            elif answer.text and answer.text != earlier.text:
                doubt = "Two columns give different answers for this field."
                answers[field] = Answer(f"{earlier.text} | {answer.text}", place, doubt)
    return answers


def _parts(cell: str, place: str, fields: Sequence[str]) -> list[Answer]:
    parts = cloze_parts(cell) if ":" in cell else None
    if parts and len(parts) == len(fields):
        return [Answer(part, place) for part in parts]
    if len(fields) == 1 or cell in ("", "-"):
        return [Answer(cell, place)] * len(fields)
    doubt = f"The cell does not divide into the {len(fields)} answers of its problem."
    return [Answer(cell, place, doubt)] * len(fields)
