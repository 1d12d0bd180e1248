"""`answers.csv`: the blank sheet, and new students' rows for one that is in use."""

import codecs
import csv
import io
from collections.abc import Iterable, Sequence
from pathlib import Path

from paperwork.record import FieldEntry, Student
from paperwork.roster import written_id
from paperwork.tables import as_text, write_csv

SHEET_NAME = "answers.csv"


def write_blank(path: Path, students: Iterable[Student], fields: Sequence[FieldEntry]) -> None:
    write_csv(path, _header(fields), ([s.id, s.name, *[""] * len(fields)] for s in students))


def extended(
    sheet: bytes, students: Iterable[Student], fields: Sequence[FieldEntry]
) -> bytes | None:
    """The sheet with a row for each of these students that it lacks.

    None where it has been saved in a form to which rows cannot safely be added.
    """
    try:
        text = sheet.decode("utf-8-sig")
        separator = text.removeprefix('"student_id"').removeprefix("student_id")[:1]
        if separator not in (",", ";", "\t"):
            return None
        header, *rows = csv.reader(io.StringIO(text, newline=""), delimiter=separator, strict=True)
    except (UnicodeDecodeError, csv.Error):
        return None
    if header != _header(fields):
        return None
    # A spreadsheet may have taken the zeros from the front of the ids.
    listed = {written_id(row[0]) for row in rows if row}
    absent = [s for s in students if s.id not in listed]
    if any(s.id.lstrip("0") in listed for s in absent):
        return None
    if not absent:
        return sheet
    ending = "\r\n" if "\r\n" in text else "\n"
    added = io.StringIO()
    added.write("" if text.endswith(("\n", "\r")) else ending)
    csv.writer(added, delimiter=separator, lineterminator=ending).writerows(
        [as_text(s.id), as_text(s.name), *[""] * len(fields)] for s in absent
    )
    mark = codecs.BOM_UTF8 if sheet.isascii() and not added.getvalue().isascii() else b""
    return mark + sheet + added.getvalue().encode()


def _header(fields: Sequence[FieldEntry]) -> list[str]:
    return ["student_id", "name", *(field.name for field in fields)]
