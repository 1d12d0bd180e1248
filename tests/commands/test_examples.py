"""Every exam under examples/ builds, and its own key earns full marks."""

import csv
from pathlib import Path

import pytest

import kingpost
from tests.generator.exams import rows

EXAMPLES = sorted((Path(__file__).parents[2] / "examples").glob("*.toml"))


@pytest.mark.parametrize("exam", EXAMPLES, ids=lambda path: path.stem)
def test_the_key_to_three_figures_earns_full_marks(exam, tmp_path):
    out = tmp_path / "out"
    kingpost.build(exam, out=out, copies=2, solutions=False, jobs=1)
    sheet = {}
    for row in rows(out / "key.csv"):
        typed = f"{float(row['value']):.3g}" if row["kind"] == "number" else row["value"]
        sheet.setdefault(row["student_id"], {"student_id": row["student_id"]})[row["field"]] = typed
    with (tmp_path / "answers.csv").open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list(next(iter(sheet.values()))))
        writer.writeheader()
        writer.writerows(sheet.values())
    kingpost.grade(out, tmp_path / "answers.csv", feedback=False)
    marks = rows(out / "results" / "marks.csv")
    assert [row["total"] for row in marks] == [row["possible"] for row in marks]
    assert len(marks) == 2
