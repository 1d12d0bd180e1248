"""The sheets of an Excel workbook, as the text that each cell stands for."""

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from typing import Any

from paperwork.decoding import composed
from paperwork.delimited import Row
from paperwork.errors import KingpostError
from paperwork.text import LARGEST_FILE

MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")


def read_workbook(data: bytes, source: str) -> dict[str, list[Row]]:
    """Each visible sheet's rows, by its name."""
    try:
        _check_archive(data, source)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # openpyxl remarks on styles that it cannot keep
            sheets = dict(_sheets(data, results=False))
            if any(
                cell.startswith("=") for rows in sheets.values() for row in rows for cell in row
            ):
                # A formula stands for its result, where the program that saved it worked one out.
                for name, rows in _sheets(data, results=True):
                    sheets[name] = [
                        [result or formula for result, formula in zip(*pair, strict=True)]
                        for pair in zip(rows, sheets[name], strict=True)
                    ]
    except KingpostError:
        raise
    except Exception:  # a damaged workbook fails in zipfile, zlib, the XML parser or openpyxl
        raise KingpostError(
            f"{source} is damaged or cut short. Download it again, or save it as CSV."
        ) from None
    return {
        name: [Row(number, cells) for number, cells in enumerate(rows, 1) if any(cells)]
        for name, rows in sheets.items()
    }


def _check_archive(data: bytes, source: str) -> None:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        names = archive.namelist()
        size = sum(member.file_size for member in archive.infolist())
    if "content.xml" in names:
        raise KingpostError(f"{source} is an OpenDocument file. Save it as .xlsx or as CSV.")
    if "xl/workbook.xml" not in names:
        raise KingpostError(f"{source} is not a table. Give a CSV, TSV or .xlsx file.")
    if size > LARGEST_FILE:
        raise KingpostError(f"{source} unpacks to over the limit of 1 GB. Split it.")


def _sheets(data: bytes, results: bool) -> Iterator[tuple[str, list[list[str]]]]:
    from openpyxl import load_workbook

    book: Any = load_workbook(io.BytesIO(data), read_only=True, data_only=results)
    for sheet in book.worksheets:
        if sheet.sheet_state == "visible":
            sheet.reset_dimensions()  # some programs state the size wrongly
            yield sheet.title, [[_text(cell) for cell in row] for row in sheet.iter_rows()]
    book.close()


def _text(cell: Any) -> str:
    value = cell.value
    if value is None:
        return ""
    if isinstance(value, datetime.date):
        # With the month as a word, an answer that Excel took for a date cannot pass for a sum.
        day = f"{value.day}-{MONTHS[value.month - 1]}-{value.year}"
        return f"{day} {value:%H:%M:%S}".removesuffix(" 00:00:00")
    if isinstance(value, int | float) and not isinstance(value, bool):
        shown = cell.number_format or ""
        if shown.endswith("%"):
            return f"{value * 100:.15g}%"
        digits = str(value) if isinstance(value, int) else f"{value:.15g}"
        return digits.zfill(len(shown)) if re.fullmatch("0+", shown) else digits
    text = str(getattr(value, "text", value))  # an array formula keeps its text apart
    return composed(text).strip()
