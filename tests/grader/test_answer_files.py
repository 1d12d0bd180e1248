"""Answer files as people save them. Totals are summed by hand from the keys in `classroom`.

The downloads follow the column layouts of Google Forms, Microsoft Forms, Moodle's Responses report
and Canvas's Student Analysis; their data is made up.
"""

import datetime
import random

import pytest
from openpyxl import Workbook

from paperwork.errors import KingpostError
from tests.grader.classroom import DANA, HEADINGS, JOSE, LI, Classroom, as_csv, lines


@pytest.fixture
def room(tmp_path):
    return Classroom(tmp_path)


RIGHT = ("-12,5", "30", "1", "AB, CD")
TITLES = ("1a) Force in AB [kN]", "1b) Force in BC [kN]", "2a) Degree", "3a) Zero-force bars")


def quiz(cells, *added):
    return [each.format(cell) for cell in cells for each in ("{}", *added)]


DOWNLOADS = {
    "google": as_csv(
        ("Timestamp", "Username", *TITLES),
        ("2027/03/09 2:05:09 PM GMT+3", "Dana@Example.edu", *RIGHT),
    ),
    "google quiz, French": as_csv(
        [
            "Horodateur",
            "Score total",
            *quiz(("Student ID", *TITLES), "{} [Score]", "{} [Commentaires]"),
        ],
        ["09/03/2027 14:05:09", "0.00 / 1", *quiz(("004217", *RIGHT), "0.00 / 1", "")],
    ),
    "google, a wordy question": as_csv(
        ("Timestamp", "Score", "What is your student number? ", *TITLES),
        ("3/9/2027 14:05:09", "", "4217", *RIGHT),
    ),
    "microsoft quiz": as_csv(
        [
            "ID",
            "Start time",
            "Completion time",
            "Email",
            "Name",
            "Total points",
            "Quiz feedback",
            *quiz(("Student ID", *TITLES), "Points - {}", "Feedback - {}"),
        ],
        [
            "4218",
            "3/9/27 14:01:10",
            "3/9/27 14:05:09",
            "anonymous",
            "",
            "0",
            "",
            *quiz(("004217", *RIGHT), "0", ""),
        ],
    ),
    "microsoft, Finnish, signed in": as_csv(
        ("ID", "Alkamisaika", "Valmistumisaika", "Sähköposti", "Nimi", *TITLES),
        ("4218", "9.3.2027 14:01", "9.3.2027 14:05", "dana@example.edu", "Dana Noor", *RIGHT),
    ),
    "moodle cloze": lines(
        "Last name,First name,ID number,Status,Started,Completed,Duration,Grade/10.00,"
        "Question 1,Response 1,Right answer 1,Response 2,Right answer 2,Response 3",
        "Noor,Dana,004217,Finished,9 March 2027 14:00,9 March 2027 14:20,20 mins,5.00,"
        '"Find,\nin kN","part 1: -12,5; part 2: 30",part 1: 0; part 2: 0,1,9,part 1: AB; CD',
    ),
    "moodle, French": lines(
        "Nom de famille;Prénom;Adresse de courriel;État;Note/10,00;Réponse 1;Réponse 2;Réponse 3",
        'Noor;Dana;dana@example.edu;Terminée;5,00;"partie 1 : -12,5; partie 2 : 30";1;AB CD',
    ),
    "moodle, Finnish, a question to each field": lines(
        "Sukunimi,Etunimi,Tunnistenumero,Vastaus 1,Vastaus 2,Vastaus 3,Vastaus 4",
        "Noor,Dana,004217,'-12.5,30,1,AB CD",
    ),
    "moodle, asking for the code first": lines(
        "Surname,Response 1,Response 2,Response 3,Response 4",
        "Noor,k7qd,part 1: -12.5; part 2: 30,1,AB CD",
    ),
    "canvas": lines(
        "name,id,sis_id,section,section_id,submitted,attempt,901: 1a) Find AB (v1),1.0,"
        "902: 1a) Find AB (v2),1.0,903: 1b,1.0,904: 2a,1.0,905: 3a,1.0,n correct,n incorrect,score",
        "Dana Noor,4218,004217,A,31,2027-03-09 14:20:00 UTC,1,,,-12.5,1.0,30,0.0,1,1.0,"
        "AB CD,0,1,0,1",
    ),
    "canvas, untitled": lines(
        "name,id,sis_id,901: Find AB,1.0,902: Find BC,1.0,903: Degree,1.0,904: Bars,1.0,score",
        "Dana Noor,4218,004217,-12.5,1.0,30,0.0,1,1.0,AB CD,0,1",
    ),
    "semicolons and decimal commas": lines(
        "Marks, week 3", "", "3a;2a;1b;1a;ID", "AB,CD;1;30,0;-12,5;4217,0"
    ),
    "forms of heading": lines(
        "id,Q1a,1 (b),Problem 2,Zero bars (3a),1a working", "٤٢١٧,-12.5,30,1,AB CD,x"
    ),
    "long": lines(
        "student_id,field,value,unit,points,kind",
        "004217,1a,-12.5,kN,2,number",
        "004217,1b,30000,N,2,number",
        "004217,2,1,,3,integer",
        '004217,Q3a,"AB, CD",,3,set',
    ),
}


@pytest.mark.parametrize("name", DOWNLOADS)
def test_a_download_works_as_it_comes(room, name):
    assert room.grade(DOWNLOADS[name]) == [10, 0, 0]
    assert room.column("marks.csv", "status") == ["marked", "absent", "absent"]
    assert room.rows("review.csv") == []


def test_a_workbook_with_a_sheet_for_each_group(room):
    book = Workbook()
    book.active.append(["student_id", "seat"])
    first, second = book.create_sheet("A"), book.create_sheet("B")
    for sheet in first, second:
        sheet.append(HEADINGS.split(","))
    first.append([4217, "=-25/2", 30.0, 1, "AB CD"])
    second.append([4218, -13.5, datetime.date(2027, 1, 31), 2])
    book.save(room.folder / "answers.xlsx")
    assert room.grade(room.folder / "answers.xlsx") == [10, 5, 0]
    (item,) = room.rows("review.csv")
    assert item["given"] == "31-Jan-2027" and item["source"].endswith("sheet 'B', row 2")
    assert "sheet 'Sheet'" in room.warnings[0]


def test_an_ambiguous_comma_goes_to_review_unless_other_answers_settle_it(room):
    room.grade(lines("id;1a;1b", "4217;;30,000", "4218;-13,5;31,000"))
    assert room.detail("004217", "1b")["status"] == "review"
    assert room.detail("004218", "1b")["status"] == "correct"


def test_a_shifted_row_is_never_marked_wrong(room):
    assert room.grade(lines(HEADINGS, "004217,-12.5,30,0,1,AB CD", JOSE, LI)) == [4, 10, 10]
    assert room.column("details.csv", "status")[:4] == ["correct", "correct", "review", "review"]
    assert "6 cells under 5 headings" in room.rows("review.csv")[0]["reason"]


def test_an_unclosed_quote_and_a_short_row_are_listed(room):
    assert room.grade(lines(HEADINGS, '004217,"-12.5,30,1,AB CD', "004218,-13.5", LI))[1:] == [
        2,
        10,
    ]
    reasons = room.column("review.csv", "reason")
    assert "quote" in reasons[0] and "2 cells under 5 headings" in reasons[1]


def test_a_repeated_heading_counts_only_where_its_cells_agree(room):
    assert room.grade(lines("id,1a,1a", "4217,-12.5,-12.5", "4218,,-13.5", "s-19,-14.5,9")) == [
        2,
        2,
        0,
    ]
    assert room.detail("s-19", "1a")["status"] == "review"


def test_a_cloze_cell_that_does_not_divide_goes_to_review(room):
    room.grade(
        lines(
            "ID number,Response 1",
            "4217,part 1: -12.5; part 2: 30",
            "4218,part 1: 1; part 2: 2; part 2: 3",
            "s-19,part 1: ; part 2: 32",
        )
    )
    statuses = [
        room.detail(who, part)["status"] for who in ("004218", "s-19") for part in ("1a", "1b")
    ]
    assert statuses == ["review", "review", "blank", "correct"]


def test_a_field_with_no_column_is_said_loudly(room):
    assert room.grade(lines("id,1a,1b,2a,3b", DANA)) == [7, 0, 0]
    assert "column for 3a" in room.warnings[0]
    missing, unknown = room.column("review.csv", "reason")
    assert "column for 3a" in missing and "no field '3b'" in unknown
    assert "column for 3a" in (room.results / "report.html").read_text(encoding="utf-8")


def test_an_unknown_field_in_a_long_sheet_is_listed(room):
    assert room.grade(lines("id,question,answer", "4217,1a,-12.5", "4217,9z,77")) == [2, 0, 0]
    assert room.rows("review.csv")[-1]["given"] == "4217 | 9z | 77"


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (lines("Student ID,RA,RB", "4217,1,2"), "no heading names a field"),
        (lines("1a,1b", "1,2"), "no column says whose"),
        (lines("what,ever", "1,2"), "no row of headings"),
        (lines("student_id,1a,total,possible", "4217,2,2,2"), "holds marks, not answers"),
        (lines("id,Q1,Q2,Q3,Q4,Q5", "4217,1,2,3,4,5"), "fit neither"),
    ],
)
def test_a_file_that_cannot_be_read_is_refused_and_nothing_is_written(room, text, said):
    with pytest.raises(KingpostError, match=said):
        room.grade(text)
    assert not room.results.exists()


@pytest.mark.parametrize("seed", range(25))
def test_damage_to_one_row_leaves_the_others_their_marks(room, seed):
    draw = random.Random(seed)
    row = list(JOSE)
    for _ in range(4):
        row.insert(draw.randrange(len(row) + 1), draw.choice('",;\t\n\x00=−x'))
    dana, jose, li = room.grade(lines(HEADINGS, DANA, "".join(row), LI))
    assert (dana, li) == (10, 10)
    assert jose == 10 or room.rows("review.csv") or room.summary.marked == 3
