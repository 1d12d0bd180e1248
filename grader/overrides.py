"""Marks that the teacher gives by hand, read from a table of student_id, field, points and note."""

import math
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple, TypeAlias

from grader.changes import Scheme
from grader.sheets.field_headings import field_named
from grader.sheets.register import Register
from paperwork.decoding import Warn
from paperwork.errors import nearest
from paperwork.headings import columns_by_role, folded
from paperwork.record import FieldEntry
from paperwork.tables import read_tables, refuse_any
from paperwork.text import excerpt

HEADINGS = ("student_id", "field", "points", "note")

_WANTED = f"row of headings. Put {', '.join(HEADINGS)} above the overrides."
_ROUNDING = 0.0051  # so that 6.67 is all of a field worth 20/3


class Override(NamedTuple):
    points: float
    note: str
    place: str


Overrides: TypeAlias = dict[tuple[str, str], Override]  # by student id and field


class _Fault(Exception):
    """What is wrong with one row."""


def read_overrides(
    path: Path, register: Register, scheme: Scheme, encoding: str | None, warn: Warn
) -> Overrides:
    """A row without points is passed over, so that `review.csv` can be filled in by degrees."""
    fields = {field.name: field for field in scheme.fields}
    overrides: Overrides = {}
    faults = []
    for place, fault, (typed_id, typed_field, points, note) in _rows(path, encoding, warn):
        if not points:
            continue
        try:
            if fault:
                raise _Fault(f"the row {fault}. Put quotes round a cell with a comma in it.")
            cell = _student(typed_id, register), _field(typed_field, fields)
            override = Override(_number(points), note.removeprefix("'"), place)
            earlier = overrides.setdefault(cell, override)
            if earlier.points != override.points:
                raise _Fault(f"{earlier.place} gives this answer other points. Keep one of them.")
        except _Fault as error:
            faults.append(f"{place}: {error}")
    refuse_any(faults)
    return overrides


def within_range(overrides: Overrides, scheme: Scheme) -> Overrides:
    """Those that count in this run. One beyond what its field is worth is refused as a slip."""
    worth = {field.name: field.points for field in scheme.counted}
    counted: Overrides = {}
    faults = []
    for (student_id, field), override in overrides.items():
        if field not in worth:
            continue
        most = worth[field]
        least = 0 - most * scheme.rules.negative_marking
        if not least - _ROUNDING <= override.points <= most + _ROUNDING:
            faults.append(
                f"{override.place}: {override.points:g} points is outside what {field} is worth. "
                f"Give from {least:.4g} to {most:.4g}."
            )
        full = abs(override.points - most) <= _ROUNDING
        counted[student_id, field] = override._replace(points=most) if full else override
    refuse_any(faults)
    return counted


def _columns(headings: Sequence[str]) -> list[int | None]:
    roles = columns_by_role(headings)
    roles.setdefault("id", roles.get("bare_id", roles.get("email", [])))
    return [next(iter(roles.get(role, [])), None) for role in ("id", "field", "points", "note")]


def _rows(path: Path, encoding: str | None, warn: Warn) -> Iterator[tuple[str, str, list[str]]]:
    def score(cells: Sequence[str]) -> int:
        return int(None not in _columns(cells)[:3])

    for table in read_tables(path, score, _WANTED, encoding, warn):
        columns = _columns(table.headings)
        for row in table.rows:
            yield table.place(row), row.fault, [row.cell(column) for column in columns]


def _student(typed: str, register: Register) -> str:
    papers = register.with_id(typed) or register.with_email(typed)
    if len(papers) > 1:
        ids = " and ".join(paper.student.id for paper in papers)
        raise _Fault(f"the id '{excerpt(typed)}' fits {ids}. Write it in full.")
    if not papers:
        raise _Fault(f"nobody has the id '{excerpt(typed)}'. Write it as it is on the roster.")
    return papers[0].student.id


def _field(typed: str, fields: Mapping[str, FieldEntry]) -> str:
    if named := field_named(typed, fields):
        return named.field
    if not typed:
        raise _Fault("points are for one field. Name it, or empty the points.")
    raise _Fault(f"the exam has no field '{excerpt(typed)}'. {nearest(typed, fields)}")


def _number(typed: str) -> float:
    try:
        points = float(folded(typed).translate(str.maketrans("−,٫", "-..", "' ")))
    except ValueError:
        points = math.nan
    if not math.isfinite(points):
        raise _Fault(f"'{excerpt(typed)}' is not a number of points. Write one such as 1.5.")
    return points
