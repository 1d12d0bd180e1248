"""`key.csv`, at full precision, and `key.pdf`, rounded for a marker's desk."""

from collections.abc import Sequence

from generator.documents import KeyRow, key_pages
from generator.exam_file import Exam
from generator.pdf import write_pdf
from generator.setting import SetPaper
from paperwork.keys import Key
from paperwork.output import Stage
from paperwork.record import FieldEntry
from paperwork.tables import write_csv
from problem_bank.messages import messages_of

KEY_NAMES = ("key.csv", "key.pdf")

_HEADER = ("student_id", "field", "value", "unit", "points", "kind")


class KeyFiles:
    def __init__(self, exam: Exam, fields: Sequence[FieldEntry]) -> None:
        self._exam, self._fields = exam, fields
        self._lines: list[tuple[object, ...]] = []
        self._rows: list[KeyRow] = []

    def add(self, made: SetPaper) -> None:
        self._rows.append(made.key_row)
        self._lines += (
            (made.paper.student.id, f.name, key_value(key), key.unit, f"{f.points:.12g}", key.kind)
            for f, key in zip(self._fields, made.paper.keys, strict=True)
        )

    def save(self, stage: Stage) -> None:
        table, desk = map(stage.path, KEY_NAMES)
        write_csv(table, _HEADER, self._lines)
        masthead, language = self._exam.masthead, self._exam.language
        pages = key_pages(masthead, self._rows, messages_of(self._exam))
        desk.write_bytes(write_pdf(pages, title=masthead.title, language=language))


def key_value(key: Key) -> float | str:
    """A number in full; anything else as a student would type it."""
    if key.kind in ("number", "integer") and isinstance(key.value, int | float):
        return key.value
    return key.typed
