"""Teachers' templates through the commands: the manual, the examples, format 1, and packages."""

import json
import re
import shlex
import shutil
import sys

import pytest

from generator.exam_file import recorded_request
from generator.proofreading import proofread
from paperwork.record_file import read_record
from problem_bank.bank import template_named
from problem_bank.messages import messages_in
from problem_bank.posing import pose
from problem_bank.request import request
from tests.authored.writing import template
from tests.commands.terminal import done, kingpost
from tests.generator.exams import HEAD, rows, sheet_from_key
from tests.paperwork.folders import ROOT, contents

MANUAL = (ROOT / "docs/own-templates.md").read_text(encoding="utf-8")
BLOCKS = re.findall(r"```(\w+)\n(.*?)```", MANUAL, re.S)
FIXTURE = ROOT / "tests/fixtures/format-1/own"


def exam_of(folder, *templates):
    problems = "".join(f"[[problems]]\ntemplate = '{each}'\n" for each in templates)
    (folder / "exam.toml").write_text(HEAD + problems, encoding="utf-8")
    return folder / "exam.toml"


def details(out, typed):
    done("grade", out, sheet_from_key(out, typed), "--no-feedback")
    return rows(out / "results/details.csv")


def test_the_tutorial(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for language, block in BLOCKS:
        if language == "toml" and block.startswith("# "):
            with (tmp_path / block.split()[1]).open("a", encoding="utf-8") as file:
                file.write(block)
        for line in block.splitlines() if language == "console" else ():
            run = done(*shlex.split(line)[2:])
            assert "warning" not in (run.out + run.err).lower()
    keys = {paper.student.id: paper.keys for paper in read_record(tmp_path / "quiz").papers}

    def typed(key):
        own = keys[key["student_id"]]
        slip = dict(own[2].mistakes)["midspan-formula"]
        return slip if key["field"] == "1c" else key["value"]

    notes = [row["note"] for row in details(tmp_path / "quiz", typed) if row["field"] == "1c"]
    assert len(notes) == 3
    assert all("nothing overhangs" in note for note in notes)
    assert "nothing overhangs" in (tmp_path / "quiz.xml").read_text(encoding="utf-8")
    assert "nothing overhangs" in (tmp_path / "practice.html").read_text(encoding="utf-8")


def test_the_examples_build_and_grade(tmp_path):
    examples = sorted((ROOT / "examples/templates").glob("*.toml"))
    assert len(examples) == 3
    for each in examples:
        asked = request(str(each))
        assert list(proofread(pose(asked, 1), messages_in("en", own=asked.messages))) == []
    done("build", exam_of(tmp_path, *examples), "--copies", 2, "-o", tmp_path / "out")
    marked = details(tmp_path / "out", lambda key: f"{float(key['value']):.3g}")
    assert [row["status"] for row in marked] == ["correct"] * 24


def test_a_template_of_format_1_and_its_record(tmp_path):
    """Never write this fixture again. A propped cantilever has R = 3qL/8 and v = qL⁴/184.6EI."""
    record = read_record(FIXTURE)
    stored = json.loads((FIXTURE / "exam.json").read_text(encoding="utf-8"))
    assert record.problems[0].source == (FIXTURE / "propped.toml").read_text(encoding="utf-8")
    for paper, data in zip(record.papers, stored["papers"], strict=True):
        variant = pose(
            recorded_request(record, record.problems[0]), int(data["variants"][0]["seed"])
        )
        L, q = (float(variant.givens["parameters"][name]) for name in "Lq")
        expected = pytest.approx([3 * q * L / 8, -1000 * q * L**4 / (184.634 * 20000)], rel=1e-5)
        assert [part.key.value for part in variant.parts] == expected
        assert [key.value for key in paper.keys] == expected
    done("export", FIXTURE, "--to", "canvas", "-o", tmp_path / "bank.zip")
    shown = json.loads(done("show", FIXTURE / "propped.toml", "--json").out)
    assert [(each["ask"], each["unit"]) for each in shown["answers"]] == [
        ("reaction.B.Fy", "kN"),
        ("member.AB.uy.min", "mm"),
    ]


def test_workers_and_the_record_need_no_file(tmp_path):
    (tmp_path / "private").mkdir()
    shutil.copy(FIXTURE / "propped.toml", tmp_path / "private")
    build = ("--copies", 5, "--no-solutions", "-o")
    done("build", exam_of(tmp_path, "private/propped.toml"), *build, tmp_path / "one", "--jobs", 2)
    (tmp_path / "private").rename(tmp_path / "moved")
    done("build", exam_of(tmp_path, "moved\\propped.toml"), *build, tmp_path / "two", "--jobs", 1)
    assert contents(tmp_path / "one") == contents(tmp_path / "two")
    assert "private" not in (tmp_path / "one/exam.json").read_text(encoding="utf-8")
    shutil.rmtree(tmp_path / "moved")
    done("export", tmp_path / "one", "--to", "moodle", "-o", tmp_path / "bank.xml")
    assert (
        "There is no file" in kingpost("build", tmp_path / "exam.toml", *build, tmp_path / "3").err
    )


def test_two_templates_cannot_give_one_mistake_two_meanings(tmp_path):
    for name in "ab":
        slip = f'mistakes = [{{ name = "slip", formula = "q", feedback = "{name}" }}]'
        (tmp_path / f"{name}.toml").write_text(template(f'ask = "reaction.A.Fy"\n{slip}'))
    run = kingpost(
        "build", exam_of(tmp_path, "a.toml", "b.toml"), "--copies", 1, "-o", tmp_path / "o"
    )
    assert (run.code, "different words for mistake.slip" in run.err) == (1, True)


@pytest.fixture
def package(tmp_path, monkeypatch):
    """The manual's package, installed, with a second entry that leads nowhere."""
    info = tmp_path / "site/my_problems-1.0.dist-info"
    info.mkdir(parents=True)
    (info / "METADATA").write_text("Metadata-Version: 2.1\nName: my-problems\nVersion: 1.0\n")
    entries = "tip-load = my_problems:TEMPLATE\nbroken = my_problems:NOTHING\n"
    (info / "entry_points.txt").write_text(f"[kingpost.templates]\n{entries}")
    code = next(block for language, block in BLOCKS if language == "python")
    (info.parent / "my_problems.py").write_text(code, encoding="utf-8")
    monkeypatch.syspath_prepend(info.parent)
    yield
    sys.modules.pop("my_problems", None)
    template_named.cache_clear()


@pytest.mark.usefixtures("package")
def test_another_package_adds_a_template_with_its_messages(tmp_path):
    listed = done("list", "--json")
    assert {each["id"]: each["title"] for each in json.loads(listed.out)}[
        "tip-load"
    ] == "Cantilever"
    assert "'broken' of the package my-problems" in listed.err
    assert kingpost("show", "broken").code == 1
    assert "Find the moment at the wall." in done("show", "tip-load", "--language", "ar").out
    done("drill", "tip-load", "-n", 1, "-o", tmp_path / "drill.pdf")
    done("build", exam_of(tmp_path, "tip-load"), "--copies", 1, "-o", tmp_path / "out")
    assert read_record(tmp_path / "out").problems[0].title == "Cantilever"
    assert [row["status"] for row in details(tmp_path / "out", lambda key: key["value"])] == [
        "correct"
    ]
