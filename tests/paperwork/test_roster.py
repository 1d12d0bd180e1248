import pytest

from paperwork.errors import KingpostError
from paperwork.record import Student
from paperwork.roster import MOST_STUDENTS, read_roster


def roster_of(tmp_path, text):
    (tmp_path / "roster.csv").write_text(text, encoding="utf-8")
    return read_roster(tmp_path / "roster.csv")


@pytest.mark.parametrize(
    "text",
    [
        "student_id,name,email\n004217,Dana Noor,d@x.edu",
        "Class list 2027\n\nE-mail;Full name;Student No.\nd@x.edu;Dana  Noor;'004217",
        "First name,Last name,ID number,Email address\nDana,Noor,004217,d@x.edu",
        'Vorname;Name;Matrikelnummer;E-Mail-Adresse\nDana;Noor;="004217";d@x.edu',
        "الاسم,الرقم الجامعي,البريد الإلكتروني\nDana Noor,\u200f004217,d@x.edu",
        "ID number,Username,Name,Email\n,004217,Dana Noor,d@x.edu",
        "Student,ID,SIS User ID,SIS Login ID,Section\n"
        "    Points Possible,,,,\nDana Noor,5512,004217,d@x.edu,A",
    ],
)
def test_layouts_of_one_roster(tmp_path, text):
    assert roster_of(tmp_path, text) == [Student("004217", "Dana Noor", "d@x.edu")]


def test_ids_alone_stay_text(tmp_path):
    students = roster_of(tmp_path, "id\n007\n7\n4217.0\nCE/2027/041\nNA\n")
    assert [student.id for student in students] == ["007", "7", "4217", "CE/2027/041", "NA"]


@pytest.mark.parametrize(
    ("row", "said"),
    [
        ("a1,Again", "'a1' is in row 2 too"),
        ("A1,Again", "'A1' is in row 2 too"),
        (",Nobody", "'Nobody' has no id"),
        ("../x,Up", "looks like a path"),
        ("/etc/x,Root", "looks like a path"),
        ("C:\\x,Drive", "looks like a path"),
        ("a\x07b,Bell", "hidden character"),
        ("4.02E+11,Excel", "rounded"),
        ("9" * 101 + ",Long", "limit of 100 characters"),
        ("b2,Noor, Dana", "Put quotes round"),
    ],
)
def test_a_bad_row_is_refused_by_its_number(tmp_path, row, said):
    with pytest.raises(KingpostError, match=rf"roster\.csv, row 3: .*{said}"):
        roster_of(tmp_path, f"id,name\na1,First\n{row}\n")


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("4217,Dana\n4218,Li\n", "Put a heading such as student_id"),
        ("student_id,name\n", "lists no students"),
        ("id\n" + "1\n" * (MOST_STUDENTS + 1), "limit of 100,000 students"),
    ],
    ids=["no headings", "no students", "too many"],
)
def test_a_bad_roster_is_refused(tmp_path, text, said):
    with pytest.raises(KingpostError, match=said):
        roster_of(tmp_path, text)
