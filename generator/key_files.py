"""`key.csv`, at full precision, and `key.pdf`, rounded for a marker's desk."""

from collections.abc import Sequence
from typing import TypeAlias

from generator.documents import Band, KeyRow, key_band, key_pages
from generator.exam_file import Exam
from generator.pdf import write_pdf
from paperwork.keys import Key
from paperwork.output import Stage
from paperwork.record import FieldEntry, Paper
from paperwork.tables import write_csv
from problem_bank.messages import messages_of

KEY_NAMES = ("key.csv", "key.pdf")

_HEADER = ("student_id", "field", "value", "unit", "points", "kind")
KeyLine: TypeAlias = tuple[str, str, float | str, str, str, str]


class KeyFiles:
    def __init__(self, exam: Exam) -> None:
        self._exam, self._messages = exam, messages_of(exam)
        self._lines: list[KeyLine] = []
        self._bands: list[Band] = []

    def add(self, lines: Sequence[KeyLine], row: KeyRow) -> None:
        self._lines += lines
        self._bands.append(key_band(row, self._messages))

    def save(self, stage: Stage) -> None:
        table, desk = map(stage.path, KEY_NAMES)
        write_csv(table, _HEADER, self._lines)
        masthead, language = self._exam.masthead, self._exam.language
        pages = key_pages(masthead, self._bands, self._messages)
        desk.write_bytes(write_pdf(pages, title=masthead.title, language=language))


def key_lines(paper: Paper, fields: Sequence[FieldEntry]) -> list[KeyLine]:
    return [
        (paper.student.id, field.name, key_value(key), key.unit, f"{field.points:.12g}", key.kind)
        for field, key in zip(fields, paper.keys, strict=True)
    ]


def key_value(key: Key) -> float | str:
    """A number in full; anything else as a student would type it."""
    if key.kind in ("number", "integer") and isinstance(key.value, int | float):
        return key.value
    return key.typed
