"""The rows of comma-, semicolon- or tab-separated text. A stray quote spoils only its own row."""

import csv
import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple


class Row(NamedTuple):
    """`number` is as a spreadsheet shows it. With a `fault`, cells may be out of their columns."""

    number: int
    cells: Sequence[str]
    fault: str = ""

    def cell(self, column: int | None) -> str:
        return self.cells[column] if column is not None and column < len(self.cells) else ""


def split_rows(lines: Sequence[str], separator: str) -> Iterator[Row]:
    """The rows that hold anything, their cells trimmed."""
    at = number = width = 0
    while at < len(lines):
        number += 1
        cells, taken, fault = lines[at].split(separator), 1, ""
        if '"' in lines[at]:
            cells, taken, fault = _quoted_row(lines, at, separator, width)
        at += taken
        cells = [cell.strip() for cell in cells]
        if any(cells):
            width = len(cells)
            yield Row(number, cells, fault)


def _quoted_row(
    lines: Sequence[str], start: int, separator: str, width: int
) -> tuple[list[str], int, str]:
    """The cells, the number of lines that they take, and any fault."""
    rest = (f"{lines[at]}\n" for at in range(start, len(lines)))
    reader = csv.reader(rest, delimiter=separator, skipinitialspace=True, strict=True)
    try:
        cells = next(reader)
    except csv.Error:
        pass
    else:
        taken = [line for line in lines[start : start + reader.line_num] if line]
        # Two stray quotes make one well-formed cell of all the rows between them.
        swallowed = width > 1 and all(line.count(separator) >= width - 1 for line in taken)
        if reader.line_num == 1 or not swallowed:
            return cells, reader.line_num, ""
    cell = rf'(?: *"((?:[^"]|"")*+)" *(?![^{separator}])|([^{separator}]*))'
    found = [(match[1], match[2]) for match in _each_cell(re.compile(cell), lines[start])]
    cells = [bare if quoted is None else quoted.replace('""', '"') for quoted, bare in found]
    unclosed = any(bare and bare.lstrip().startswith('"') for _, bare in found)
    return cells, 1, "has a quote that is not closed" if unclosed else ""


def _each_cell(cell: re.Pattern[str], line: str) -> Iterator[re.Match[str]]:
    at = 0
    while at <= len(line) and (match := cell.match(line, at)):
        yield match
        at = match.end() + 1
