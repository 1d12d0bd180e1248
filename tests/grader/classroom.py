"""A small printed exam with keys that can be read off, and ways to grade it.

Student n (from 0) has 1a = −12.5 − n kN, 1b = 30 + n kN, 2a = n + 1 and 3a = the bars AB and CD.
The fields are worth 2, 2, 3 and 3.
"""

import csv
import io
from pathlib import Path

from kingpost.grading import grade
from paperwork.keys import SIGN, Key, Mistake
from paperwork.record import FieldEntry, Paper, ProblemEntry, Record, Student
from paperwork.record_file import writing_record
from paperwork.rules import Rules
from tests.generator.exams import rows

STUDENTS = (
    Student("004217", "Dana Noor", "dana@example.edu"),
    Student("004218", "José Müller", "jose@example.edu"),
    Student("s-19", "Li Wei", "li@example.edu"),
)
CODES = ("K7QD", "M3XP", "T9RB")
HEADINGS = "student_id,1a,1b,2a,3a"
DANA = "004217,-12.5,30,1,AB CD"
JOSE = "004218,-13.5,31,2,AB CD"
LI = "s-19,-14.5,32,3,AB CD"


def force(value, label):
    accepted = Rules().tolerance.around(value, 100.0)
    slips = (Mistake(SIGN, -value),)
    return Key("number", value, label, repr(value), "kN", "tension", 100.0, accepted, slips)


def paper(number, student):
    keys = (
        force(-12.5 - number, "Force in AB"),
        force(30.0 + number, "Force in BC"),
        Key("integer", number + 1, "Degree", str(number + 1)),
        Key("set", ("AB", "CD"), "Zero-force bars", "AB, CD", members=("AB", "BC", "CD", "AD")),
    )
    code = CODES[number] if number < len(CODES) else f"Z{number:04}"
    return Paper(student, code, f"paper-{number}", keys)


def problem(name, *fields):
    points = sum(field.points for field in fields)
    return ProblemEntry(name, name, name.title(), 2, "", "numeric", {}, points, fields)


class Classroom:
    def __init__(self, folder, students=STUDENTS, title="Midterm", seed="secret", **rules):
        self.folder, self.out = Path(folder), Path(folder) / "out"
        self.results = self.out / "results"
        self.out.mkdir(parents=True, exist_ok=True)
        problems = (
            problem("truss", FieldEntry("1a", "number", 2), FieldEntry("1b", "number", 2)),
            problem("degree", FieldEntry("2a", "integer", 3)),
            problem("zeros", FieldEntry("3a", "set", 3)),
        )
        papers = [paper(number, student) for number, student in enumerate(students)]
        diagnoses = {SIGN: "The sign is wrong."}
        record = Record(
            title, seed, "en", "kN-m", "A4", Rules(**rules), problems, diagnoses, papers
        )
        with writing_record(self.out / "exam.json", record):
            pass

    def file(self, name, content):
        path = self.folder / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    def grade(self, *contents, feedback=False, **options):
        """Each student's total, out of answer files with these contents."""
        files = [
            each if isinstance(each, Path) else self.file(f"answers{number}.csv", each)
            for number, each in enumerate(contents, 1)
        ]
        self.warnings = []
        self.summary = grade(
            self.out, *files, feedback=feedback, warn=self.warnings.append, **options
        )
        return [float(row["total"]) for row in self.rows("marks.csv")]

    def rows(self, name):
        return rows(self.results / name)

    def column(self, name, heading):
        return [row[heading] for row in self.rows(name)]

    def detail(self, student_id, field):
        rows = self.rows("details.csv")
        return next(r for r in rows if (r["student_id"], r["field"]) == (student_id, field))


def lines(*rows):
    return "".join(f"{row}\n" for row in rows)


def as_csv(*rows):
    text = io.StringIO()
    csv.writer(text).writerows(rows)
    return text.getvalue()


def files_in(folder):
    return {path: path.read_bytes() for path in sorted(folder.rglob("*")) if path.is_file()}
