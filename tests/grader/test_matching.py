"""Whose row is whose, and which of several counts. Totals follow from the keys in `classroom`."""

from datetime import datetime

import pytest

from grader.sheets.times import read_time, read_times
from paperwork.record import Student
from tests.grader.classroom import DANA, HEADINGS, JOSE, LI, Classroom, lines

DANAS = "-12.5,30,1,AB CD"


@pytest.fixture
def room(tmp_path):
    return Classroom(tmp_path)


@pytest.mark.parametrize(
    "typed", ["4217", "4217.0", "'004217", "۴۲۱۷", "\u200f٠٠٤٢١٧", "4 217", "dana@example.edu"]
)
def test_an_id_that_excel_or_a_keyboard_changed_is_found(room, typed):
    assert room.grade(lines(HEADINGS, f"{typed},{DANAS}")) == [10, 0, 0]
    assert room.rows("marks.csv")[0]["student_id"] == "004217"


def test_an_id_that_fits_two_credits_neither_unless_it_is_exact(tmp_path):
    room = Classroom(tmp_path, [Student("004217"), Student("04217")])
    assert room.grade(lines(HEADINGS, f"4217,{DANAS}")) == [0, 0]
    assert "fits 004217 and 04217" in room.rows("review.csv")[0]["reason"]
    assert room.grade(lines(HEADINGS, DANA)) == [10, 0]


@pytest.mark.parametrize(
    ("heading", "cell"),
    [("paper code", "M3XP"), ("email", "jose@example.edu"), ("name", "Jose Muller")],
)
def test_one_students_id_with_anothers_mark_credits_neither(room, heading, cell):
    assert room.grade(lines(f"{HEADINGS},{heading}", f"{DANA},{cell}")) == [0, 0, 0]
    (item,) = room.rows("review.csv")
    assert "Dana Noor" in item["reason"] and "José Müller" in item["reason"]
    assert "-12.5" in item["given"]
    assert room.column("marks.csv", "status") == ["review", "review", "absent"]


def test_an_unknown_student_is_named(room):
    assert room.grade(lines(f"{HEADINGS},name", f"9999,{DANAS},Sam Stray", f"{LI},")) == [0, 0, 10]
    (item,) = room.rows("review.csv")
    assert (item["student_id"], item["name"]) == ("9999", "Sam Stray")
    assert item["source"].endswith("answers1.csv, row 2")


def test_a_mistyped_id_is_mended_by_the_code_but_replaces_no_sure_row(room):
    headings, mistyped = f"{HEADINGS},code", "4271,-12.5,0,0,AD,K7QD"
    assert room.grade(lines(headings, mistyped)) == [2, 0, 0]
    assert "nobody has the id '4271'" in room.rows("review.csv")[0]["reason"]
    assert room.grade(lines(headings, f"{DANA},", mistyped)) == [10, 0, 0]


def test_an_untouched_row_of_the_blank_sheet_is_absent(room):
    room.grade(lines("student_id,name,1a,1b,2a,3a", "004217,Dana Noor,,,,", "004218,,-,,,"))
    assert room.column("marks.csv", "status") == ["absent", "marked", "absent"]
    assert room.rows("review.csv") == []


@pytest.mark.parametrize(("rule", "total"), [("last", 2), ("first", 10)])
def test_a_repeat_counts_whole_and_is_noted(tmp_path, rule, total):
    room = Classroom(tmp_path, repeats=rule)
    assert room.grade(lines(HEADINGS, DANA, "4217,-12.5,,,"))[0] == total
    (item,) = room.rows("review.csv")
    assert f"the {rule} in file order" in item["reason"]


def test_repeats_go_by_time_and_an_empty_attempt_replaces_nothing(room):
    rows = [
        f"13/3/2027 1:05 PM,{DANA}",
        "13/3/2027 11:00 AM,4217,1,1,9,AD",
        "14/3/2027 9:00,4217,-,-,-,-",
    ]
    assert room.grade(lines(f"Timestamp,{HEADINGS}", *rows))[0] == 10
    assert len(room.rows("review.csv")) == 2


@pytest.mark.parametrize(
    "files",
    [
        (lines(HEADINGS, DANA), lines(HEADINGS, JOSE)),
        (
            lines("id,1a,1b", "4217,-12.5,30", "4218,-13.5,31"),
            lines("id,2a,3a", "4217,1,AB CD", "4218,2,AB CD"),
        ),
        (lines(HEADINGS, "4217,-12.5,30,,", JOSE), lines(HEADINGS, "4217,,,1,AB CD", "4218,,,,")),
    ],
    ids=["students", "fields", "shared blank sheet"],
)
def test_files_that_complement_each_other_are_no_repeats(room, files):
    assert room.grade(*files) == room.grade(*reversed(files)) == [10, 10, 0]
    assert room.rows("review.csv") == []


def test_a_later_file_corrects_only_the_fields_that_it_has(room):
    assert room.grade(lines(HEADINGS, "4217,9,30,1,AB CD"), lines("id,1a", "4217,-12.5"))[0] == 10
    assert "answers2.csv, row 2 counts" in room.rows("review.csv")[0]["reason"]


@pytest.mark.parametrize(
    "cell",
    [
        "2027/03/09 2:05:00 PM GMT+3",
        "2027-03-09T14:05:00.000+03:00",
        "2027-03-09 14:05:00 UTC",
        "9.3.27 14:05",
        "9 March 2027  2:05 PM",
        "March 9, 2027 2:05 p.m.",
        "9. März 2027 14:05",
        "9-Mar-2027 14:05:00",
        "٢٠٢٧/٠٣/٠٩ ٢:٠٥ م",
    ],
)
def test_forms_of_a_time(cell):
    assert read_time(cell) == datetime(2027, 3, 9, 14, 5)


@pytest.mark.parametrize(
    "cells", [("3/9/27", "3/10/27"), ("9/3/27", "10/3/27"), ("9/3/27", "20/9/27")]
)
def test_the_whole_file_settles_the_order_of_day_and_month(cells):
    assert read_times(cells)[cells[0]] == datetime(2027, 3, 9)


def test_an_attempt_that_was_never_handed_in_replaces_no_finished_one(room):
    sheet = lines(
        "Surname,ID number,Completed,1a,1b,2a,3a",
        f"Noor,004217,9 March 2027 2:20 PM,{DANAS}",
        "Noor,004217,-,-2,-,-,-",
        "Wei,s-19,-,-14.5,-,-,-",
        "Overall average,,,,,,",
    )
    assert room.grade(sheet) == [10, 0, 2]
    assert room.column("review.csv", "student_id") == ["004217", "s-19"]
    assert all("never handed in" in reason for reason in room.column("review.csv", "reason"))


def test_a_mistyped_id_beside_a_known_name_is_held_and_not_absent(room):
    room.grade(lines("Your full name,student_id,1a,1b,2a,3a", f"Dana Noor,4271,{DANAS}"))
    assert room.column("marks.csv", "status") == ["review", "absent", "absent"]
