"""Drills as files: the page for a class, and a page for each student from their marks."""

import base64
import gzip
import json
import re
import shutil
from collections import Counter

import pytest
from typer.testing import CliRunner

import kingpost
from generator.revision import shares
from kingpost.cli import app
from paperwork.record_file import read_record
from tests.generator.exams import HEAD, JOINTS, build, sheet_from_key

COUNTING = '[[problems]]\ntemplate = "determinacy-beam"\nlevel = 1\n'
STUDENTS = ("1,Ann <b>", "2,Bob", "20/3,Cy", "=4,Di")


def opened(path):
    """The page, the topic of each problem, and the variants of each."""
    page = path.read_text(encoding="utf-8")
    pack = json.loads(gzip.decompress(base64.b64decode(re.search('id="pack">([^<]*)', page)[1])))
    return page, re.findall('<section data-topic="([^"]*)', page), pack["problems"]


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    """Ann slips on signs, Bob leaves the counting blank, Cy is right, and Di is for review."""
    folder = tmp_path_factory.mktemp("exam")
    exam = HEAD + JOINTS + 'tolerance = "3%"\n' + COUNTING
    out = build(folder, exam, STUDENTS, solutions=False)

    def typed(key):
        student, first = key["student_id"][-1], key["field"].startswith("1")
        if student == "1" and first:
            return -float(key["value"])
        return {("2", False): "", ("4", True): "see sheet"}.get((student, first), key["value"])

    return kingpost.grade(out, sheet_from_key(out, typed), feedback=False).results


def test_a_page_is_small_repeatable_and_has_different_variants(tmp_path):
    one, two = (
        kingpost.drill("truss-joints", out=tmp_path / n, count=2) for n in ("a.html", "b.HTM")
    )
    page, _, problems = opened(one)
    assert one.read_bytes() == two.read_bytes() and one.stat().st_size < 160_000
    assert len({str(variant["keys"]) for variants in problems for variant in variants}) == 6
    assert "<math" in page and "Step 1" not in page and "://" not in page


def test_each_student_practises_what_they_lost_marks_on(results, tmp_path):
    pages = kingpost.drill_from(results, out=tmp_path / "sets", count=2, variants=2)
    assert sorted(pages) == sorted((tmp_path / "sets").glob("*.html")) and len(pages) == 4
    ann, bob, cy, di = map(opened, pages)
    assert ann[1] == ["trusses"] * 2 and bob[1] == ["determinacy"] * 2
    assert "Ann &lt;b&gt;" in ann[0] and "</strong> The size is right, but the sign" in ann[0]
    assert "Watch for" not in bob[0] and "Ann" not in bob[0]
    for page, topics, _ in (cy, di):
        assert "lost no marks" in page and topics == ["trusses", "determinacy"]
    keys = [variant["keys"] for variants in ann[2] for variant in variants]
    assert len(set(map(str, keys))) == 4
    assert {key["share"] for row in keys for key in row} == {0.03}
    exam = [key.value for key in read_record(results.parent).papers[0].keys]
    assert all([key["value"] for key in row] != exam[: len(row)] for row in keys)


def test_problems_are_shared_out_by_the_marks_lost():
    assert shares({0: 1, 1: 6, 2: 3}, 10) == Counter({0: 1, 1: 6, 2: 3})
    assert shares({0: 0.1, 1: 9}, 3) == Counter({0: 1, 1: 2})
    assert shares({0: 1, 1: 6, 2: 3}, 2) == Counter({1: 1, 2: 1})


def test_results_apart_from_their_exam_need_it_named_and_must_be_its_own(results, tmp_path):
    moved, sets = shutil.copytree(results, tmp_path / "marks"), tmp_path / "sets"
    with pytest.raises(kingpost.KingpostError, match="--exam"):
        kingpost.drill_from(moved, out=sets)
    with pytest.raises(kingpost.KingpostError, match=r"details\.csv, row \d+: .* right exam"):
        kingpost.drill_from(moved, out=sets, exam=build(tmp_path, solutions=False))
    with pytest.raises(kingpost.KingpostError, match=r"has no details\.csv"):
        kingpost.drill_from(tmp_path / "out", out=sets)
    with pytest.raises(kingpost.KingpostError, match="Name a folder"):
        kingpost.drill_from(results, out=tmp_path / "a.html")
    assert not sets.exists()


@pytest.mark.parametrize(
    ("options", "complaint"),
    [({"out": "a.docx"}, r"a\.pdf or a\.html"), ({"out": "a.html", "variants": 21}, "1 to 20")],
)
def test_what_cannot_be_written_is_refused(tmp_path, monkeypatch, options, complaint):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(kingpost.KingpostError, match=complaint):
        kingpost.drill("trusses", **options)


def test_the_commands(results, tmp_path):
    def run(*words):
        return CliRunner().invoke(app, [*map(str, words)])

    small = ("-n", 1, "--variants", 1, "-o", tmp_path / "sets")
    assert "Wrote 4 pages" in run("drill", "--from", results.parent, *small).output
    for more in (["trusses"], ["--level", 3], ["--sign", "rotation=cw"]):
        wrong = run("drill", "--from", results, *more, *small)
        assert wrong.exit_code == 2 and f"Leave out {more[0]}" in wrong.output
    assert run("drill", *small).exit_code == 2
    bank = tmp_path / "bank.zip"
    assert (
        run("export", results.parent, "--to", "canvas", "--variants", 1, "-o", bank).exit_code == 0
    )
    assert bank.read_bytes().startswith(b"PK")
