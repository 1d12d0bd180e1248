"""From an exam file to marks through the command line, with the core templates."""

import json
import shutil
from itertools import combinations
from random import Random

import pytest

from generator.starter import SAMPLES
from kingpost import demonstration, solve
from paperwork.record_file import read_record
from tests.commands.terminal import done, kingpost
from tests.generator.exams import HEAD, rows, sheet_from_key
from tests.paperwork.folders import contents

TRUSSES = ("truss-zero-force", "truss-joints", "truss-sections")
CORE = (
    *(f"determinacy-{kind}" for kind in ("beam", "truss", "frame")),
    *TRUSSES,
    "castellated-deflection",
    "castellated-stiffeners",
)
NO_PDFS = "--no-feedback"


def built(folder, problems, head=HEAD, copies=3):
    tables = (
        f'[[problems]]\ntemplate = "{template}"\nlevel = {level}\nformat = "{form}"\n'
        for template, level, form in problems
    )
    (folder / "exam.toml").write_text(head + "".join(tables), encoding="utf-8")
    done("build", folder / "exam.toml", "--copies", copies, "-o", folder / "out", "--no-solutions")
    return folder / "out"


@pytest.fixture(scope="module", params=[(1, "t-m"), (2, "kN-m"), (3, "kip-ft")], ids=str)
def out(request, tmp_path_factory):
    level, units = request.param
    problems = [(template, level, "numeric") for template in CORE]
    problems += [("truss-joints", level, "choice"), ("truss-sections", level, "symbolic")]
    return built(tmp_path_factory.mktemp("core"), problems, f'{HEAD}units = "{units}"\n')


def graded(out, factor):
    """The details for a sheet whose numbers are the key's times `factor()`, to three figures."""

    def typed(key):
        return f"{float(key['value']) * factor():.3g}" if key["kind"] == "number" else key["value"]

    done("grade", out, sheet_from_key(out, typed), NO_PDFS)
    return zip(rows(out / "key.csv"), rows(out / "results/details.csv"), strict=True)


def test_the_key_to_three_figures_earns_full_marks(out):
    assert {detail["status"] for _, detail in graded(out, lambda: 1)} == {"correct"}
    assert {(r["total"], r["possible"]) for r in rows(out / "results/marks.csv")} == {("100",) * 2}
    assert not rows(out / "results/review.csv") and not rows(out / "results/copying.csv")


@pytest.mark.parametrize("factors", [[1.05], [0.95], [0.95, 1.05]])
def test_numbers_five_per_cent_off_earn_nothing(out, factors):
    dice = Random(1)
    for key, detail in graded(out, lambda: dice.choice(factors)):
        off = key["kind"] == "number" and float(key["value"])
        assert float(detail["points"]) == (0 if off else float(key["points"])), detail


def test_keys_are_the_exact_answers_to_round_givens(out):
    """Neither a given that is rounded for print nor a rounded step may come between the two."""
    record = json.loads((out / "exam.json").read_bytes())
    for at, problem in enumerate(record["problems"]):
        if problem["template"] in TRUSSES[1:] and problem["format"] == "numeric":
            drawn = record["papers"][0]["variants"][at]
            shown = json.loads(
                done(
                    *("show", problem["template"], "--json", "--seed", drawn["seed"]),
                    *("--level", problem["level"], "--units", record["units"]),
                ).out,
            )
            assert shown["structure"] == drawn["givens"]["structure"]
            rounded = json.loads(
                json.dumps(shown["structure"]), parse_float=lambda text: round(float(text), 3)
            )
            answers = solve(rounded, *(each["ask"] for each in shown["answers"])).answers
            assert [each["raw"] for each in shown["answers"]] == pytest.approx(
                list(answers.values()), rel=1e-9
            )


def test_no_two_options_are_alike_as_printed(tmp_path):
    out = built(tmp_path, [(template, 2, "choice") for template in CORE], copies=4)
    for paper in read_record(out).papers:
        for key in paper.keys:
            assert len(key.options) == 4
            assert all(one.text != other.text for one, other in combinations(key.options, 2))


def test_changes_after_the_exam(tmp_path):
    out = built(tmp_path, [(template, 1, "numeric") for template in TRUSSES], copies=2)
    record = (out / "exam.json").read_bytes()
    sheet = sheet_from_key(
        out, lambda key: float(key["value"]) * 1.03 if key["kind"] == "number" else key["value"]
    )
    heading, first, second = sheet.read_text(encoding="utf-8").splitlines()
    files = {
        "a.csv": f"{heading}\n{first}",
        "b.csv": f"{heading}\n{second}",
        "hand.csv": "student_id,field,points\ncopy-002,1a,1",
    }
    for name, text in files.items():
        (tmp_path / name).write_text(text, encoding="utf-8")
    run = done(
        *("grade", out, tmp_path / "a.csv", tmp_path / "b.csv", "-o", tmp_path / "marks", NO_PDFS),
        *("--tolerance", "4%", "--points", "1=6", "--drop", "3", "--rule", "sign_credit=0"),
        *("--overrides", tmp_path / "hand.csv"),
    )
    marks = rows(tmp_path / "marks/marks.csv")
    assert [(row["total"], row["possible"]) for row in marks] == [("16", "16"), ("11", "16")]
    assert "problem 3 is dropped" in run.out and "The mean is 13.5 of 16" in run.out
    assert (out / "exam.json").read_bytes() == record
    assert not (tmp_path / "marks/feedback").exists()


def test_show_takes_signs():
    done("show", "truss-joints", "--sign", "deflection=down", "--sign", "end_moments=ccw")
    assert (
        "Did you mean 'cw'" in kingpost("show", "truss-joints", "--sign", "rotation=clockwise").err
    )


@pytest.fixture
def small_demo(tmp_path, monkeypatch):
    samples = shutil.copytree(SAMPLES, tmp_path / "samples")
    roster = (samples / demonstration.ROSTER).read_text().splitlines(keepends=True)
    (samples / demonstration.ROSTER).write_text("".join(roster[:5]))
    exam = (samples / demonstration.EXAM).read_text().split("[[problems]]")
    (samples / demonstration.EXAM).write_text("[[problems]]".join([exam[0], exam[1], exam[5]]))
    monkeypatch.setattr(demonstration, "SAMPLES", samples)
    return tmp_path / "demo"


def test_the_demo_names_its_files_and_runs_again_without_loss(small_demo):
    run = done("demo", small_demo)
    named = [line.partition(str(small_demo))[2] for line in run.out.splitlines()]
    written = contents(small_demo)
    assert "simulated" in run.out and "3 of 4 students, 1 absent" in run.out and not run.err
    assert len(list(filter(None, named))) == 8
    assert all(name[1:].replace("\\", "/") in written for name in named if name)
    (small_demo / demonstration.ANSWERS).write_text("my own")
    again = done("demo", small_demo)
    assert again.out == run.out and "simulated-answers-1.csv" in again.err
    assert contents(small_demo) == written | {"simulated-answers-1.csv": b"my own"}


def test_the_demo_leaves_a_real_exam_alone(small_demo):
    small_demo.mkdir()
    built(small_demo, [("truss-joints", 1, "numeric")], copies=1)
    before = contents(small_demo)
    run = kingpost("demo", small_demo)
    assert run.code == 1 and "Name another folder" in run.err
    assert contents(small_demo) == before
