"""What a build writes, and that the same input always gives the same papers."""

import json
from concurrent.futures import ThreadPoolExecutor

import pytest
from msgspec.structs import replace
from pypdf import PdfReader

import kingpost
from generator import setting
from generator.exam_file import read_exam, recorded_request
from paperwork.record_file import read_record, reading_record
from problem_bank.draw import stable_seed
from problem_bank.posing import pose
from problem_bank.signs import Signs
from tests.generator.exams import EXAM, HEAD, JOINTS, SECTIONS, build, rows, write_inputs
from tests.paperwork.folders import contents


def text_of(pdf):
    return " ".join(page.extract_text() for page in PdfReader(pdf).pages)


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    exam = EXAM + 'tolerance = 0.5\n[[problems]]\ntemplate = "truss-zero-force"\npoints = 4\n'
    return build(tmp_path_factory.mktemp("class"), exam, ["007,Ann Lee", "2021/045,=1+1"])


def test_the_files(out):
    pdfs = [f"{kind}/{id}.pdf" for kind in ("papers", "solutions") for id in ("007", "2021_045")]
    whole = ["papers.pdf", "key.csv", "key.pdf", "answers.csv", "exam.json"]
    assert set(contents(out)) == {*pdfs, *whole}


def test_the_key_and_the_sheet_agree_with_the_record(out):
    record, key, sheet = read_record(out), rows(out / "key.csv"), rows(out / "answers.csv")
    names = [field.name for field in record.fields]
    assert list(key[0]) == ["student_id", "field", "value", "unit", "points", "kind"]
    assert list(sheet[0]) == ["student_id", "name", *names]
    assert [list(row.values())[:2] for row in sheet] == [["007", "Ann Lee"], ["2021/045", "'=1+1"]]
    keys = [key for paper in record.papers for key in paper.keys]
    assert [row["field"] for row in key] == names * 2
    assert sum(float(row["points"]) for row in key) == pytest.approx(2 * 14)
    for row, frozen in zip(key, keys, strict=True):
        if row["kind"] == "number":
            assert float(row["value"]) == frozen.value
            assert frozen.accepted == pytest.approx((frozen.value - 0.5, frozen.value + 0.5))
        else:
            assert row["value"] == ", ".join(frozen.value)


def test_a_paper_shows_its_student_and_code_but_not_the_seed(out):
    code = read_record(out).papers[0].code
    for name in ("papers/007.pdf", "solutions/007.pdf", "papers.pdf", "key.pdf"):
        text = text_of(out / name)
        assert "Ann Lee" in text
        assert code in text
        assert "s1" not in text


def test_each_paper_starts_on_a_fresh_sheet(out):
    lengths = [len(PdfReader(pdf).pages) for pdf in (out / "papers").iterdir()]
    assert len(PdfReader(out / "papers.pdf").pages) == sum(n + n % 2 for n in lengths)


def test_the_recorded_seed_and_givens_give_the_variant_again(out):
    variant = json.loads((out / "exam.json").read_bytes())["papers"][0]["variants"][0]
    assert int(variant["seed"]) == stable_seed("s1", "007", "truss-joints")
    shown = kingpost.show("truss-joints", level=1, seed=int(variant["seed"]))
    assert shown.structure == variant["givens"]["structure"]


def test_the_record_alone_draws_every_variant_again(tmp_path):
    signs = '[signs]\ndeflection = "down"\nend_moments = "ccw"\n'
    castellated = '[[problems]]\ntemplate = "castellated-deflection"\nopening = "hexagon"\n'
    exam = f'{HEAD}units = "kip-ft"\n{signs}{castellated}{JOINTS}format = "choice"\n'
    with reading_record(build(tmp_path, exam, solutions=False)) as (head, papers):
        record = head.record()
        asked = [recorded_request(record, problem) for problem in record.problems]
        assert asked == [each.request for each in read_exam(tmp_path / "exam.toml").problems]
        assert asked[0].signs == Signs("down", "ccw", "ccw")
        for paper, drawn in papers:
            again = [pose(asked[at], each.seed, at + 1) for at, each in enumerate(drawn)]
            keys = [part.key for variant in again for part in variant.parts]
            assert keys == [replace(key, accepted=None) for key in paper.keys]
    with pytest.raises(kingpost.KingpostError, match="differ in the signs"):
        build(tmp_path, exam.replace('"down"', '"up"'))


def test_an_inserted_problem_or_student_changes_nobody_else(tmp_path):
    """Pitfall: variants that depend on the order of draws."""
    first = read_record(build(tmp_path, solutions=False)).papers[1]
    grown = build(tmp_path, HEAD + SECTIONS + JOINTS, ["0,Al", "2,Bob"], "grown", solutions=False)
    second = read_record(grown).papers[1]
    assert second.code == first.code
    assert [k.value for k in second.keys[-len(first.keys) :]] == [k.value for k in first.keys]
    assert not (grown / "solutions").exists()


def test_workers_write_the_same_bytes(tmp_path):
    students = [f"{i},Student {i}" for i in range(9)]
    alone = contents(build(tmp_path, students=students))
    assert contents(build(tmp_path, students=students, out="two", jobs=2)) == alone
    with ThreadPoolExecutor(2) as threads:
        assert contents(build(tmp_path, students=students, out="any", jobs=threads)) == alone


def test_copies_have_no_names_and_report_progress(tmp_path):
    steps = []
    exam, out = write_inputs(tmp_path)[0], tmp_path / "out"
    built = kingpost.build(str(exam), str(out), copies=2, progress=lambda *at: steps.append(at))
    assert (built.papers, built.added, built.points, steps) == (2, 2, 10, [(1, 2), (2, 2)])
    assert [paper.student[:2] for paper in read_record(out).papers] == [
        ("copy-001", ""),
        ("copy-002", ""),
    ]


def test_papers_that_coincide_are_named(tmp_path, monkeypatch):
    monkeypatch.setattr(setting, "stable_seed", lambda seed, student, problem: int(student) % 2)
    with pytest.warns(UserWarning, match=r"the same paper: \(1, 3\)\."):
        build(tmp_path, students=["1,A", "2,B", "3,C"], solutions=False)


def test_a_character_that_no_font_has_is_named(tmp_path):
    with pytest.warns(UserWarning, match=r"U\+738B.*student 2"):
        build(tmp_path, students=["1,Şule Nguyễn", "2,王"], solutions=False)
