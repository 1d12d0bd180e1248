"""Tables as people save them (CSV, TSV or XLSX), and CSV that is safe to open in a spreadsheet."""

import codecs
import csv
import io
import re
import zipfile
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, islice
from pathlib import Path
from statistics import mode
from typing import TypeAlias

from msgspec import Struct

from paperwork.decoding import Warn, decode, warn_user
from paperwork.delimited import Row, split_rows
from paperwork.errors import KingpostError
from paperwork.text import LARGEST_FILE, excerpt, printable, read_bytes
from paperwork.workbook import read_workbook

MOST_COLUMNS = 16_384  # as in Excel

_HEAD = 50  # the rows among which the headings must be
_MOST_FAULTS = 8
_SEPARATORS = ",;\t|"
_FORMULA = re.compile(r"\s*[=+\-@＝＋－＠]")
_NEGATIVE = re.compile(r"-(\d+([.,]\d*)?|[.,]\d+)([eE][+-]?\d+)?|-")

# How well a row would serve as the headings; 0 where it would not.
Score: TypeAlias = Callable[[Sequence[str]], int]


class Table(Struct, frozen=True):
    """`rows` are those under the headings, and can be gone through once."""

    source: str  # the file, and the sheet where there are several
    headings: Sequence[str]
    rows: Iterator[Row]

    def place(self, row: Row) -> str:
        return f"{self.source}, row {row.number}"


def read_tables(
    path: Path | str, score: Score, wanted: str, encoding: str | None = None, warn: Warn = warn_user
) -> list[Table]:
    """Each sheet that has headings. `wanted` ends the refusal if none has, and gives the mend."""
    data, source = _unzipped(read_bytes(path)), str(path)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise KingpostError(
            f"{source} is an old .xls workbook, or has a password. Save it as .xlsx or as CSV."
        )
    if data.startswith(b"PK\x03\x04"):
        book = read_workbook(data, source)
        sheets = {
            f"{source}, sheet '{excerpt(name)}'" if len(book) > 1 else source: iter(rows)
            for name, rows in book.items()
        }
    else:
        sheets = {source: _text_rows(decode(data, source, encoding, warn), score)}
    tables, passed, seen = [], [], ""
    for name, rows in sheets.items():
        head = list(islice(rows, _HEAD))
        if not head:
            continue
        if max(len(row.cells) for row in head) > MOST_COLUMNS:
            raise KingpostError(f"{name} is over the limit of {MOST_COLUMNS:,} columns. Split it.")
        top = max(head, key=lambda row: score(row.cells))
        if score(top.cells):
            below = head[head.index(top) + 1 :]
            body = _checked(top, below, rows, ragged=data.startswith(b"PK\x03\x04"))
            tables.append(Table(name, top.cells, body))
        else:
            passed.append(name)
            fullest = max(head[:5], key=lambda row: sum(map(bool, row.cells)))
            seen = seen or f"Row {fullest.number} reads: {excerpt(' | '.join(fullest.cells), 120)}"
    if not tables and not passed:
        raise KingpostError(f"{source} is empty. Check the name, and that the file was saved.")
    if not tables:
        raise KingpostError(f"{source} has no {wanted} {seen}")
    for name in passed:
        warn(f"{name} was not read: it has no {wanted}")
    return tables


def refuse_any(faults: Sequence[str]) -> None:
    """Refuse a table by its first few faulty rows, so that they can be mended in one go."""
    if faults:
        more = [f"… and {len(faults) - _MOST_FAULTS} more."] if len(faults) > _MOST_FAULTS else []
        raise KingpostError("\n".join([*faults[:_MOST_FAULTS], *more]))


def _unzipped(data: bytes) -> bytes:
    """The one CSV file of a zip archive, as Google Forms sends it; anything else as it is."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            (member,) = archive.infolist()
            if member.filename.lower().endswith(".csv") and member.file_size <= LARGEST_FILE:
                return archive.read(member)
    except Exception:  # not such an archive: the readers that follow say what it is
        pass
    return data


def _text_rows(text: str, score: Score) -> Iterator[Row]:
    lines = text.split("\n")
    if stated := re.fullmatch(r'"?sep=([,;\t|: ])"?[,;\t]*', lines[0], re.IGNORECASE):
        return split_rows(lines[1:], stated[1])

    def merit(separator: str) -> tuple[int, int]:
        head = [row.cells for row in islice(split_rows(lines, separator), _HEAD)]
        scored = ((score(cells[:MOST_COLUMNS]), len(cells)) for cells in head)
        return max(scored, default=(0, 0))

    return split_rows(lines, max(_SEPARATORS, key=merit))


def _checked(top: Row, below: list[Row], rest: Iterator[Row], ragged: bool) -> Iterator[Row]:
    """The rows without repeats of the headings. In a workbook, a row may be of any length."""
    width = len(top.cells)
    # Some programs end every row but the headings with a separator.
    usual = mode([len(row.cells) for row in below] or [width])
    padded = usual > width and not any(any(row.cells[width:]) for row in below)
    for row in chain(below, rest):
        count = len(row.cells)
        if row.cells == top.cells:
            continue
        if ragged:
            yield row._replace(cells=[*row.cells, *[""] * (width - count)])
        elif count > (usual if padded else width) and not row.fault:
            yield row._replace(fault=f"has {count} cells under {width} headings")
        else:
            yield row


def as_text(cell: str) -> str:
    """A user's text, behind an apostrophe where a spreadsheet would take it for a formula."""
    cell = printable(cell)
    return f"'{cell}" if _FORMULA.match(cell) and not _NEGATIVE.fullmatch(cell) else cell


def write_csv(path: Path, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Numbers are written in full and None as an empty cell."""
    buffer = io.BytesIO()  # as text, a large class's details would take four times the memory
    with io.TextIOWrapper(buffer, encoding="utf-8", newline="", write_through=True) as text:
        csv.writer(text, lineterminator="\n").writerows(
            [as_text(cell) if isinstance(cell, str) else cell for cell in row]
            for row in chain([header], rows)
        )
        data = buffer.getvalue()
    with path.open("wb") as file:
        # Without the mark, Excel reads anything beyond ASCII in the local code page.
        file.writelines([b"" if data.isascii() else codecs.BOM_UTF8, data])
