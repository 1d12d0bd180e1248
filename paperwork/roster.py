"""The roster: any table with a column of student ids, and perhaps names and e-mail addresses."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from itertools import islice
from pathlib import Path

from paperwork.decoding import Warn, warn_user
from paperwork.delimited import Row
from paperwork.errors import KingpostError
from paperwork.headings import columns_by_role, folded
from paperwork.record import Student
from paperwork.tables import read_tables, refuse_any
from paperwork.text import excerpt, printable

MOST_STUDENTS = 100_000
LONGEST_ID = 100

_ID_ROLES = ("id", "bare_id", "login")
_PATH = re.compile(r"^[./~]|\.\.|\\|/$|^[A-Za-z]:")  # CE/2027/041 is an id; ../x is not
_ROUNDED = re.compile(r"\d[.,]\d+[eE]\+\d+|\d[eE]\+\d+")


def read_roster(
    path: Path | str, encoding: str | None = None, warn: Warn = warn_user
) -> list[Student]:
    wanted = "column of student ids. Put a heading such as student_id above them."
    table, *others = read_tables(path, _score, wanted, encoding, warn)
    for other in others:
        warn(f"{other.source} was not read. A roster is one sheet: move its students to the first.")
    # Canvas puts a row of maxima under the headings of its gradebook.
    listed = (row for row in table.rows if row.cell(0) != "Points Possible")
    rows = list(islice(listed, MOST_STUDENTS + 1))
    if len(rows) > MOST_STUDENTS:
        raise KingpostError(f"{path} is over the limit of {MOST_STUDENTS:,} students. Split it.")
    if not rows:
        raise KingpostError(f"{path} lists no students. Add a row for each under the headings.")
    roles = columns_by_role(table.headings)
    candidates = [column for role in _ID_ROLES for column in roles.get(role, [])]
    column = next((at for at in candidates if any(row.cell(at) for row in rows)), candidates[0])
    students, faults = [], []
    first_rows: dict[str, int] = {}
    for row in rows:
        student_id = written_id(row.cell(column))
        first = first_rows.setdefault(folded(student_id), row.number)
        if fault := _fault(row, len(table.headings), student_id, first):
            faults.append(f"{table.place(row)}: {fault}")
        emails = (row.cell(at) for at in roles.get("email", []) + roles.get("login", []))
        email = next((printable(each) for each in emails if "@" in each), "")
        students.append(Student(student_id, name_in(row, roles), email))
    refuse_any(faults)
    return students


def written_id(cell: str) -> str:
    """An id without what a spreadsheet adds to it: `'004217`, `="004217"` or `4217.0`."""
    if not cell.isascii():
        cell = "".join(letter for letter in cell if unicodedata.category(letter) != "Cf")
    cell = re.sub(r'^="(.*)"$', r"\1", cell.strip()).removeprefix("'").strip()
    return re.sub(r"^(\d+)[.,]00?$", r"\1", cell)


def name_in(row: Row, roles: Mapping[str, Sequence[int]]) -> str:
    whole, first, last = (
        next((row.cell(at) for at in roles.get(role, []) if row.cell(at)), "")
        for role in ("name", "first", "last")
    )
    # Beside a surname, "Name" holds the first name; beside a first name, the surname.
    parts = (first or whole, last or whole)
    if whole and (first in whole and last in whole):
        parts = (whole, "")
    return " ".join(printable(" ".join(parts)).split()).removeprefix("'")


def _score(cells: Sequence[str]) -> int:
    roles = columns_by_role(cells)
    return len(roles) if any(role in roles for role in _ID_ROLES) else 0


def _fault(row: Row, width: int, student_id: str, first_row: int) -> str:
    shown = f"'{excerpt(student_id)}'"
    if row.fault and (len(row.cells) <= width or any(row.cells[width:])):
        return f'the row {row.fault}. Put quotes round a name with a comma, as in "Noor, Dana".'
    if not student_id:
        return f"'{excerpt(' '.join(row.cells).strip())}' has no id. Add it, or remove the row."
    if _PATH.search(student_id):
        return f"the id {shown} looks like a path. Use letters, digits and hyphens."
    if not student_id.isprintable():
        return f"the id {shown} holds a line break or a hidden character. Type it again."
    if len(student_id) > LONGEST_ID:
        return f"the id {shown} is over the limit of {LONGEST_ID} characters. Shorten it."
    if _ROUNDED.fullmatch(student_id):
        return (
            f"a spreadsheet has rounded the id to {shown}. "
            "Format the column as text and enter the ids again."
        )
    if first_row != row.number:
        return f"the id {shown} is in row {first_row} too. Correct one, or remove the repeat."
    return ""
