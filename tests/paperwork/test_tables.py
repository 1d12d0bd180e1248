"""Tables are written by the csv module or openpyxl, and must read back as what was written."""

import csv
import datetime
import io
import zipfile

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl import Workbook

from paperwork.delimited import split_rows
from paperwork.errors import KingpostError
from paperwork.tables import read_tables, write_csv


def tables_of(tmp_path, data, warn=pytest.fail):
    path = tmp_path / "table"
    path.write_bytes(data if isinstance(data, bytes) else data.encode())
    return read_tables(path, lambda cells: int("id" in cells), "id column.", warn=warn)


def rows_of(tmp_path, data):
    return list(tables_of(tmp_path, data)[0].rows)


def zipped(name, data):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        archive.writestr(name, data)
    return file.getvalue()


def saved(book):
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


@pytest.mark.parametrize(
    "data",
    [
        'id,a\n7,"1,5"\n',
        "id;a\n7;1,5",
        "id\ta\r\n7\t1,5\r\n",
        "sep=;\nid;a\n7;1,5\n",
        "Statics, week 3, group A;\n;\nid;a\n\n7;1,5\nid;a\n;\n",
        'id, a\n 7 , "1,5" \n',
        zipped("Form.csv", "id;a\n7;1,5\n"),
    ],
    ids=range(7),
)
def test_layouts_of_one_table(tmp_path, data):
    assert [(row.cells, row.fault) for row in rows_of(tmp_path, data)] == [(["7", "1,5"], "")]


@settings(derandomize=True, deadline=None)
@given(
    st.lists(st.lists(st.text('ab ,;"\n1', max_size=6), min_size=7, max_size=7), max_size=5),
    st.sampled_from(",;\t"),
    st.sampled_from([csv.QUOTE_ALL, csv.QUOTE_MINIMAL]),
)
def test_what_the_csv_module_writes_reads_back(rows, separator, quoting):
    text = io.StringIO()
    csv.writer(text, delimiter=separator, quoting=quoting, lineterminator="\n").writerows(rows)
    trimmed = [[cell.strip() for cell in row] for row in rows]
    read = split_rows(text.getvalue().split("\n"), separator)
    assert [row.cells for row in read] == [row for row in trimmed if any(row)]


@pytest.mark.parametrize("later", ["6", '6"', '"6"'])
def test_an_unclosed_quote_spoils_only_its_row(tmp_path, later):
    rows = rows_of(tmp_path, f'id,a,b\n1,"2,3\n2,4,5\n3,{later},7\n')
    assert [(row.cells[0], bool(row.fault)) for row in rows] == [
        ("1", True),
        ("2", False),
        ("3", False),
    ]


def test_a_row_that_is_too_long_is_faulted_unless_all_are_padded(tmp_path):
    rows = rows_of(tmp_path, "id,a\n1,2\n2,12,5\n3,4\n")
    assert [row.fault for row in rows] == ["", "has 3 cells under 2 headings", ""]
    assert not any(row.fault for row in rows_of(tmp_path, "id,a\n1,2,\n2,3,\n"))


def test_cells_of_a_workbook(tmp_path):
    book = Workbook()
    book.active.append(["notes only"])
    sheet = book.create_sheet("Answers")
    sheet.append(["id", *"abcdef"])
    sheet.append([4217, 0.1 + 0.2, 12.0, datetime.date(2027, 5, 12), "=-25/2", "#VALUE!", 0.125])
    sheet["A2"].number_format, sheet["G2"].number_format = "000000", "0.0%"
    warnings = []
    (table,) = tables_of(tmp_path, saved(book), warnings.append)
    cells = ["004217", "0.3", "12", "12-May-2027", "=-25/2", "#VALUE!", "12.5%"]
    assert [row.cells for row in table.rows] == [cells]
    assert "'Answers'" in table.source and "'Sheet' was not read" in warnings[0]


def test_a_formula_stands_for_its_saved_result(tmp_path):
    book = Workbook()
    book.active.append(["id", "a"])
    book.active.append(["7", "=A2*2"])
    file = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(saved(book))) as old, zipfile.ZipFile(file, "w") as new:
        for name in old.namelist():
            new.writestr(name, old.read(name).replace(b"</f>", b"</f><v>14</v>"))
    assert rows_of(tmp_path, file.getvalue())[0].cells == ["7", "14"]


@pytest.mark.parametrize(
    ("data", "said"),
    [
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", "Save it as .xlsx"),
        (zipped("content.xml", "<a/>"), "OpenDocument"),
        (zipped("word/document.xml", "<a/>"), "not a table"),
        (saved(Workbook())[:900], "damaged"),
        (b"\n\n", "is empty"),
        (b"name,a\nx,1\n", "no id column. Row 1 reads: name | a"),
        (b"id" + b",a" * 20_000, "limit of 16,384 columns"),
    ],
    ids=range(7),
)
def test_what_is_no_table_is_refused(tmp_path, data, said):
    with pytest.raises(KingpostError, match=said):
        tables_of(tmp_path, data)


def test_written_text_is_never_a_formula(tmp_path):
    guarded = ["=1+1", "+1", "-1+cmd|x", "@SUM(A1)", " =1", "-5PL/8"]
    plain = ["-12.5", "-12,5", "-1e-3", "-", "a=1", "Zoë"]
    write_csv(tmp_path / "a.csv", ["x"], [guarded, plain, [-2.5, None, "\t=1\r\n\x00"]])
    with (tmp_path / "a.csv").open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.reader(file))
    assert rows[1:] == [[f"'{cell}" for cell in guarded], plain, ["-2.5", "", "' =1 �"]]
