"""Changes and overrides. Totals are summed by hand from the keys and points in `classroom`."""

import pytest

from paperwork.errors import KingpostError
from tests.grader.classroom import DANA, HEADINGS, JOSE, Classroom, files_in, lines

THREE_PER_CENT_OFF = lines(HEADINGS, "004217,-12.875,30.9,1,AB CD")
UNREADABLE = lines(HEADINGS, "004217,see sheet,30,1,AB CD", JOSE)
OVERRIDE = "student_id,field,points,note"


@pytest.fixture
def room(tmp_path):
    return Classroom(tmp_path)


@pytest.mark.parametrize(
    ("changes", "total", "possible"),
    [
        ({}, 6, 10),
        ({"tolerance": "3%"}, 10, 10),
        ({"tolerance": {"truss": "5%"}}, 10, 10),
        ({"tolerance": ["1a=1%", "1=5%"]}, 8, 10),
        ({"tolerance": {"1a": 0.375}}, 8, 10),
        ({"points": {"1": 10, "2a": 1}}, 4, 14),
        ({"drop": [1]}, 6, 6),
        ({"drop": ["1a", "zeros"], "tolerance": "5%"}, 5, 5),
    ],
)
def test_a_change_moves_marks_and_leaves_the_record(room, changes, total, possible):
    record = (room.out / "exam.json").read_bytes()
    assert room.grade(THREE_PER_CENT_OFF, **changes)[0] == total
    assert float(room.rows("marks.csv")[0]["possible"]) == possible
    assert bool(room.summary.changes) == bool(changes)
    assert (room.out / "exam.json").read_bytes() == record


@pytest.mark.parametrize(
    ("rules", "total"), [(None, 1), ({"sign_credit": 0.25}, 0.5), (["mistakes.sign=1"], 2)]
)
def test_a_changed_rule(room, rules, total):
    assert room.grade(lines(HEADINGS, "4217,12.5,,,"), rules=rules)[0] == total


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        ({"tolerance": "loose"}, "not a tolerance"),
        ({"drop": ["trus"]}, "Did you mean 'truss'"),
        ({"drop": ["1,2,3"]}, "nothing to mark"),
        ({"points": ["1=-2"]}, "0 or more"),
        ({"points": ["5"]}, "which problem or field"),
        ({"rules": {"sign_credt": 1}}, "Did you mean 'sign_credit'"),
        ({"rules": ["mistakes.sing=1"]}, "Did you mean 'sign'"),
    ],
)
def test_a_wrong_change_is_refused(room, changes, said):
    with pytest.raises(KingpostError, match=said):
        room.grade(THREE_PER_CENT_OFF, **changes)


def test_a_change_holds_for_one_run_and_its_lapse_is_said(room):
    room.grade(THREE_PER_CENT_OFF, tolerance="5%")
    assert room.grade(THREE_PER_CENT_OFF)[0] == 6
    assert "tolerance 5%" in room.warnings[0]


def test_overrides_settle_the_review_and_last(room):
    first = room.file("first.csv", lines(OVERRIDE, '4217,1a,"1,5",=right on paper'))
    assert room.grade(UNREADABLE, overrides=first) == [9.5, 10, 0]
    assert room.rows("review.csv") == []
    second = room.file("second.csv", lines(OVERRIDE, "s-19,2a,3,"))
    assert room.grade(UNREADABLE, overrides=second, drop=["1a"]) == [8, 8, 3]
    first.unlink()
    assert room.grade(UNREADABLE) == [9.5, 10, 3]
    detail = room.detail("004217", "1a")
    assert detail["status"] == "partial" and detail["note"].endswith(". =right on paper")
    (room.results / "overrides.csv").write_text(lines(OVERRIDE))
    assert room.grade(UNREADABLE) == [8, 10, 0]


def test_points_written_in_the_review_list_become_overrides(room):
    room.grade(UNREADABLE)
    review = room.results / "review.csv"
    edited = review.read_text(encoding="utf-8").replace(",2,,\n", ",2,2,seen\n")
    review.write_text(edited.replace("004217", "4217"), encoding="utf-8")  # as Excel saves it
    assert room.grade(UNREADABLE) == room.grade(UNREADABLE) == [10, 10, 0]
    assert room.column("overrides.csv", "note") == ["seen"]


@pytest.mark.parametrize(
    ("row", "said"),
    [
        ("9999,1a,1,", "nobody has the id '9999'"),
        ("4217,1c,1,", "no field '1c'"),
        ("4217,,1,", "for one field"),
        ("4217,1a,half,", "not a number"),
        ("4217,1a,nan,", "not a number"),
        ("4217,1a,20,", "Give from 0 to 2"),
        ("4217,1a,-1,", "Give from 0 to 2"),
        ("4217,1a,1,5,why", "Put quotes"),
        ("4218,1a,2,", "row 2 gives this answer other points"),
    ],
)
def test_a_wrong_override_is_refused_by_its_row_and_changes_nothing(room, row, said):
    room.grade(UNREADABLE)
    before = files_in(room.out)
    with pytest.raises(KingpostError, match=rf"by-hand\.csv, row 3: .*{said}"):
        room.grade(
            UNREADABLE, overrides=room.file("by-hand.csv", lines(OVERRIDE, "4218,1a,1,", row))
        )
    assert files_in(room.out) == before


def test_what_the_teacher_wrote_in_the_results_is_kept(room):
    room.grade(UNREADABLE)
    for number in (1, 2):
        (room.results / "marks.csv").write_text(f"mine {number}")
        (room.results / "notes.txt").write_text("also mine")
        assert room.grade(lines(HEADINGS, DANA)) == [10, 0, 0]
        assert f"edited/marks-{number}.csv" in room.warnings[0]
    assert [file.read_text() for file in files_in(room.results / "edited")] == ["mine 1", "mine 2"]
    assert (room.results / "notes.txt").read_text() == "also mine"


def test_another_exams_overrides_are_not_inherited(room, tmp_path):
    room.grade(UNREADABLE)
    with pytest.raises(KingpostError, match="results of another exam"):
        Classroom(tmp_path / "other", seed="other").grade(UNREADABLE, results=room.results)
