"""Typed answers through `kingpost grade`, against keys made by hand: a student to each answer."""

import pytest

from paperwork.record import FieldEntry, Paper, Record, Student
from paperwork.record_file import writing_record
from paperwork.rules import Rules
from tests.commands.terminal import done
from tests.generator.exams import rows
from tests.grader.classroom import as_csv, problem
from tests.grader.judged import DIAGNOSES, expression, number

BAR = number(-12.5)
SHEAR = number(-12.5, sense="signed")
MOMENT = number(30.0, "kN·m", "sagging")
DEFLECTION = expression(5 / 48, P=1, L=3, E=-1, I=-1)

# The key, what is typed, its status, and words of its note.
TABLE = [
    (BAR, "-12.5|-12,5|−12.5|- 12.5|'-12.5|-1.25e1|-1.25×10^1|-25/2|=-25/2", "correct", ""),
    (BAR, "-١٢٫٥|-۱۲/۵", "correct", ""),
    (BAR, "-12.5 kN|-12.5kn|-12500 N|-1.275 t|N = -12.5|≈ -12.5", "correct", ""),
    (BAR, "12.5 C|12.5 kN (compression)|-12.5 (C)", "correct", ""),
    (BAR, "12.5|12.5 T", "partial", "sign"),
    (BAR, "-12500", "wrong", "newtons for kilonewtons"),
    (BAR, "-12.5 m", "wrong", "dimension"),
    (BAR, "|-|n/a", "blank", ""),
    (BAR, "-12.5 or -13|see sheet|kN|12-May|#VALUE!|9^9^9^9", "review", "could not be read"),
    (BAR, "(12.5)|(12,5) kN", "review", "12.5 or -12.5"),  # an accountant's minus
    (SHEAR, "-12.5|-12,5 kN", "correct", ""),
    (SHEAR, "12.5", "partial", "sign"),
    (SHEAR, "12.5 ↓|12.5 C|-12.5 cw", "review", "different marks"),
    (SHEAR, "20 ↓", "wrong", "outside"),
    (DEFLECTION, "5PL^3/48EI|5*P*L**3/(48*E*I)|0.1042 PL³/EI", "correct", ""),
    # What has gone wrong in other graders.
    (number(12.7, tolerance=0.1), "12.8|12.6", "correct", ""),  # the edge, in floats
    (number(12.7, tolerance=0.1), "12.8001", "wrong", "12.6 to 12.8"),
    (number(0.0, scale=40.0), "0|3e-15|-0.04", "correct", ""),  # a zero key
    (number(0.0, scale=40.0), "0.05", "wrong", "zero"),
    (number(2e-9, "rad", "ccw"), "0|1e-8", "wrong", "outside"),  # no absolute floor
    (number(1.1 * 3, tolerance=0), "3.3", "correct", ""),
    (number(45.64), "45.56|45.6", "correct", ""),  # figures are never counted
    (number(20.05), "20.00|20.05|20", "correct", ""),
    (number(14.142, tolerance="0.1%"), "14.1", "review", "rounded to 3 figures"),
    (number(1250.0), "1,250", "review", "1.25"),
    (MOMENT, "30 kNm|30 kN m|30 kN*m|30 sagging|30,0", "correct", ""),
]
CASES = [(key, typed, *rest) for key, row, *rest in TABLE for typed in row.split("|")]


@pytest.fixture(scope="module")
def details(tmp_path_factory):
    """Each case is in 1a or 1b, by its kind. A right 1c shows that the student was there."""
    out = tmp_path_factory.mktemp("typed")
    kinds = {"1a": "number", "1b": "expression", "1c": "number"}
    papers, sheet = [], [("student_id", *kinds)]
    for at, (key, typed, *_) in enumerate(CASES):
        symbolic = key.kind == "expression"
        keys = (BAR if symbolic else key, DEFLECTION, number(7.0))
        papers.append(Paper(Student(f"s{at}"), f"C{at}", f"s{at}", keys))
        sheet.append((f"s{at}", *(("", typed) if symbolic else (typed, "")), "7"))
    problems = (problem("bar", *(FieldEntry(name, kind, 2) for name, kind in kinds.items())),)
    record = Record("Quiz", "s", "en", "kN-m", "A4", Rules(), problems, DIAGNOSES, papers)
    with writing_record(out / "exam.json", record):
        (out / "typed.csv").write_text(as_csv(*sheet), encoding="utf-8", newline="")
    done("grade", out, out / "typed.csv", "--no-feedback")
    return {(row["student_id"], row["field"]): row for row in rows(out / "results/details.csv")}


@pytest.mark.parametrize("at", range(len(CASES)), ids=[case[1] for case in CASES])
def test_a_typed_answer(details, at):
    key, _, status, words = CASES[at]
    row = details[f"s{at}", "1b" if key.kind == "expression" else "1a"]
    assert (row["status"], row["points"]) == (
        status,
        {"correct": "2", "partial": "1"}.get(status, "0"),
    )
    assert words in row["note"]
