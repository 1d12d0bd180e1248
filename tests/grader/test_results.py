"""The files that grading writes. Marks are summed by hand from the keys in `classroom`."""

import csv
import random
import statistics

import pytest
from openpyxl import load_workbook
from pypdf import PdfReader, PdfWriter

from grader.results.report import distribution
from paperwork.errors import KingpostError
from paperwork.record import Student
from tests.grader.classroom import DANA, HEADINGS, Classroom, as_csv, files_in, lines

MIXED = lines(HEADINGS, DANA, "004218,13.5,see sheet,,AB CD")


@pytest.fixture
def room(tmp_path):
    return Classroom(tmp_path)


def test_marks_and_details(room):
    room.grade(MIXED)
    assert (room.results / "marks.csv").read_text(encoding="utf-8-sig") == lines(
        "student_id,name,1a,1b,2a,3a,total,possible,status",
        "004217,Dana Noor,2,2,3,3,10,10,marked",
        "004218,José Müller,1,0,0,3,4,10,review",
        "s-19,Li Wei,0,0,0,0,0,10,absent",
    )
    assert list(room.detail("004218", "1a").items())[:7] == [
        ("student_id", "004218"),
        ("field", "1a"),
        ("given", "13.5"),
        ("expected", "-13.5"),
        ("status", "partial"),
        ("points", "1"),
        ("note", "The sign is wrong."),
    ]
    rows = list(load_workbook(room.results / "marks.xlsx")["Marks"].values)
    assert rows[2] == ("004218", "José Müller", 1, 0, 0, 3, 4, 10, "review")
    summary = room.summary
    assert (summary.marked, summary.absent, summary.to_review, summary.mean) == (2, 1, 1, 7)


def test_gradebooks_have_the_columns_that_moodle_and_canvas_match_on(tmp_path):
    """As read in Canvas's lib/gradebook_importer.rb and Moodle's CSV grade import."""
    room = Classroom(tmp_path, title="Final Score (2027)")
    room.grade(MIXED)
    assert (room.results / "gradebook-canvas.csv").read_text(encoding="utf-8-sig") == lines(
        "Student,ID,SIS User ID,SIS Login ID,Section,Final mark 2027",
        "Points Possible,,,,,10",
        "Dana Noor,,004217,,,10",
        "José Müller,,004218,,,4",
        "Li Wei,,s-19,,,",
    )
    moodle = [list(row.values()) for row in room.rows("gradebook-moodle.csv")]
    assert moodle[1:] == [
        ["004218", "jose@example.edu", "4", "1a: 1/2, 1b: ?/2, 2a: 0/3, 3a: 3/3"],
        ["s-19", "li@example.edu", "", ""],
    ]


def test_every_run_writes_the_same_bytes(room):
    room.grade(MIXED, feedback=True)
    first = list(files_in(room.results).values())
    room.grade(MIXED, feedback=True, results=room.folder / "again")
    assert list(files_in(room.folder / "again").values()) == first


def test_students_text_stays_text_in_every_file(tmp_path):
    room = Classroom(tmp_path, [Student("=1+1", "@SUM(A1)\x07"), Student("b", "=2+2")])
    typed = ["=HYPERLINK(A1)", "<b>{{ 7*7 }}</b>", "\x00\x1b**x**", "+" * 40_000]
    room.grade(as_csv(HEADINGS.split(","), ["'=1+1", *typed], ["-x", *typed]), feedback=True)
    assert room.column("details.csv", "status")[:4] == ["review"] * 4
    for path in room.results.glob("*.csv"):
        with path.open(encoding="utf-8-sig", newline="") as file:
            cells = [cell for row in csv.reader(file) for cell in row]
        assert not [c for c in cells if c.startswith(("=", "+", "@", "-x")) or not c.isprintable()]
    sheet = load_workbook(room.results / "marks.xlsx")["Marks"]
    assert [(sheet[at].value, sheet[at].data_type) for at in ("A2", "B3")] == [
        ("=1+1", "s"),
        ("=2+2", "s"),
    ]
    assert "&lt;b&gt;{{ 7*7 }}" in (room.results / "report.html").read_text(encoding="utf-8")
    assert "<b>{{" in PdfReader(room.results / "feedback/paper-0.pdf").pages[0].extract_text()


def test_feedback_is_followed_by_the_students_own_solution(room):
    (room.out / "solutions").mkdir()
    solution = PdfWriter()
    solution.add_blank_page(123, 456)
    solution.write(room.out / "solutions/paper-1.pdf")
    steps = []
    room.grade(MIXED, feedback=True, progress=lambda *step: steps.append(step))
    dana, jose = (PdfReader(file).pages for file in files_in(room.results / "feedback"))
    assert (len(dana), len(jose), jose[1].mediabox.width) == (1, 2, 123)
    text = " ".join(jose[0].extract_text().split())
    for words in ("José Müller", "4 out of 10", "see sheet", "The sign is wrong.", "may change"):
        assert words in text
    assert steps[-1] == (len(steps), len(steps))


def test_feedback_that_no_longer_holds_is_removed(room):
    room.grade(MIXED, feedback=True)
    room.grade(MIXED, feedback=False)
    assert not (room.results / "feedback").exists()


def test_a_failure_half_way_leaves_the_earlier_results(room):
    room.grade(lines(HEADINGS, DANA))
    before = files_in(room.results)
    (room.out / "solutions").mkdir()
    (room.out / "solutions/paper-1.pdf").write_bytes(b"%PDF-1.4 cut short")
    with pytest.raises(KingpostError, match=r"paper-1\.pdf is damaged"):
        room.grade(MIXED, feedback=True)
    assert files_in(room.results) == before


def test_statistics_agree_with_the_standard_library(tmp_path):
    """Alpha is taken from its other form, k c̄ / (v̄ + (k − 1) c̄), in mean covariance c̄."""
    draw = random.Random(1)
    room = Classroom(tmp_path, [Student(f"s{n}") for n in range(41)])
    earned, rows = [], []
    for n in range(40):  # the last student is absent, and must not count
        right = [draw.random() < (n + 5) / 50 for _ in range(4)]
        answers = (-12.5 - n, 30 + n, n + 1, "AB CD")
        cells = [each if known else "-" for each, known in zip(answers, right, strict=True)]
        rows.append([f"s{n}", *cells])
        earned.append([worth * known for worth, known in zip((2, 2, 3, 3), right, strict=True)])
    room.grade(as_csv(HEADINGS.split(","), *rows))
    columns = list(zip(*earned, strict=True))
    written = list(load_workbook(room.results / "marks.xlsx")["Fields"].values)[1:]
    for own, (_, worth, facility, discrimination, *_) in zip(columns, written, strict=True):
        rest = [sum(marks) - mark for marks, mark in zip(earned, own, strict=True)]
        assert facility == pytest.approx(statistics.mean(own) / worth, abs=5e-5)
        assert discrimination == pytest.approx(statistics.correlation(own, rest), abs=5e-5)
    variance = statistics.mean(map(statistics.variance, columns))
    pairs = [(a, b) for a in columns for b in columns if a is not b]
    covariance = statistics.mean(statistics.covariance(*pair) for pair in pairs)
    alpha = 4 * covariance / (variance + 3 * covariance)
    assert f"<dd>{alpha:.2f}<small>Cronbach" in (room.results / "report.html").read_text("utf-8")


def test_the_bands_of_the_histogram_hold_their_lower_edge():
    bands = distribution([-1, 0, 0.1 + 0.7, 0.79, 1], possible=1)
    assert [band.students for band in bands] == [2, 0, 0, 0, 0, 0, 0, 1, 1, 1]


@pytest.mark.parametrize("count", [0, 1, 3])
def test_a_class_with_no_spread_has_a_sane_report(room, count):
    room.grade(lines(HEADINGS, *[f"{who},-,-,-,-" for who in ("4217", "4218", "s-19")[:count]]))
    body = (room.results / "report.html").read_text(encoding="utf-8").partition("<body>")[2]
    assert f"{count} of 3 marked" in body
    assert "nan" not in body.lower() and ">None<" not in body
