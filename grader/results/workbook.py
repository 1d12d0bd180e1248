"""Tables as an Excel workbook in which text stays text."""

import io
import zipfile
from collections.abc import Mapping
from datetime import datetime
from pathlib import Path
from typing import Any

from grader.results.tables import Sheet
from paperwork.text import printable

_EPOCH = datetime(1980, 1, 1)  # stands for the time of writing, so that every run gives one file
_WIDTHS = {"student_id": 14, "name": 28, "discrimination": 15}


def write_workbook(path: Path, sheets: Mapping[str, Sheet]) -> None:
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter
    from openpyxl.writer.excel import ExcelWriter

    def text(page: Any, value: str, bold: bool = False) -> Any:
        cell = WriteOnlyCell(page, printable(value))
        cell.data_type, cell.number_format = "s", "@"  # or "=1+1" would be a formula
        if bold:
            cell.font = Font(bold=True)
        return cell

    book = Workbook(write_only=True)
    book.properties.creator = "kingpost"
    book.properties.created = book.properties.modified = _EPOCH
    for title, (headings, rows) in sheets.items():
        page = book.create_sheet(title)
        page.freeze_panes = "B2"
        for column, heading in enumerate(headings, 1):
            page.column_dimensions[get_column_letter(column)].width = _WIDTHS.get(heading, 9)
        page.append([text(page, heading, bold=True) for heading in headings])
        for row in rows:
            page.append([text(page, cell) if isinstance(cell, str) else cell for cell in row])
    draft = io.BytesIO()
    ExcelWriter(book, zipfile.ZipFile(draft, "w")).save()
    with zipfile.ZipFile(draft) as dated, zipfile.ZipFile(path, "w") as archive:
        for name in dated.namelist():
            archive.writestr(zipfile.ZipInfo(name), dated.read(name), zipfile.ZIP_DEFLATED)
