"""Small exams for tests, built through the public API."""

import csv

import kingpost

HEAD = 'title = "Quiz"\nseed = "s1"\n'
JOINTS = '[[problems]]\ntemplate = "truss-joints"\nlevel = 1\n'
SECTIONS = '[[problems]]\ntemplate = "truss-sections"\nlevel = 1\n'
EXAM = HEAD + JOINTS


def write_inputs(folder, exam=EXAM, students=("1,Ann", "2,Bob")):
    (folder / "exam.toml").write_text(exam, encoding="utf-8")
    (folder / "roster.csv").write_text("\n".join(["student_id,name", *students]), encoding="utf-8")
    return folder / "exam.toml", folder / "roster.csv"


def build(folder, exam=EXAM, students=("1,Ann", "2,Bob"), out="out", **options):
    exam, roster = write_inputs(folder, exam, students)
    return kingpost.build(exam, folder / out, roster=roster, **options).folder


def rows(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def sheet_from_key(out, typed=lambda key: key["value"]):
    """An answer file, with what `typed` makes of each row of key.csv."""
    answers = {}
    for key in rows(out / "key.csv"):
        row = answers.setdefault(key["student_id"], {"student_id": key["student_id"]})
        row[key["field"]] = typed(key)
    path = out.parent / "typed.csv"
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list(row))
        writer.writeheader()
        writer.writerows(answers.values())
    return path
