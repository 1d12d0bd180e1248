"""Building into a folder that is in use: students may be added, and nothing may be lost."""

import shutil

import pytest
from msgspec.structs import replace

import kingpost
from generator import setting
from kingpost import KingpostError
from paperwork.record_file import read_record
from problem_bank import posing
from tests.generator.exams import EXAM, HEAD, JOINTS, SECTIONS, build, rows, write_inputs
from tests.paperwork.folders import contents

THREE = ("0,Émile", "1,Ann", "2,Bob")

pytestmark = pytest.mark.filterwarnings("error::UserWarning")


@pytest.fixture(scope="module")
def printed(tmp_path_factory):
    return build(tmp_path_factory.mktemp("printed"))


@pytest.fixture
def out(printed, tmp_path):
    return shutil.copytree(printed, tmp_path / "out")


def fill_in(out, saved=str.encode):
    sheet = out / "answers.csv"
    sheet.write_bytes(saved(sheet.read_text().replace("Ann,", "Ann,12.5")))
    return sheet.read_bytes()


def test_the_same_input_touches_nothing(out):
    times = {path: path.stat().st_mtime_ns for path in out.rglob("*.*")}
    build(out.parent)
    assert {path: path.stat().st_mtime_ns for path in out.rglob("*.*")} == times


def test_a_late_student_gives_what_a_fresh_build_would(out):
    build(out.parent, students=THREE)
    assert contents(out) == contents(build(out.parent, students=THREE, out="fresh"))


def test_a_drawn_seed_is_kept_for_the_folder(tmp_path):
    exam = 'title = "T"\n' + JOINTS
    first = read_record(build(tmp_path, exam, solutions=False))
    second = read_record(build(tmp_path, exam, THREE, solutions=False))
    assert (second.seed, second.papers[1:]) == (first.seed, first.papers)
    assert read_record(build(tmp_path, exam, out="other", solutions=False)).seed != first.seed


@pytest.mark.parametrize(
    ("changed", "words"),
    [
        ({"exam": EXAM.replace("s1", "s2")}, "differ in the seed"),
        ({"exam": 'date = "May"\n' + EXAM}, "differ in the date"),
        ({"exam": EXAM + "points = 3"}, "the points of problem 1"),
        ({"exam": EXAM.replace("level = 1", "level = 2")}, "the level of problem 1"),
        ({"exam": EXAM + SECTIONS}, "the number of problems"),
        ({"students": ["1,Ann"]}, "paper here for 2, whom"),
        ({"students": ["1,Anne", "2,Bob"]}, "bears the name 'Ann'"),
    ],
)
def test_a_different_paper_needs_force(out, changed, words):
    before = contents(out)
    with pytest.raises(KingpostError, match=f"{words}.*--force"):
        build(out.parent, **changed)
    assert contents(out) == before
    build(out.parent, force=True, **changed)
    assert contents(out) == contents(build(out.parent, out="fresh", **changed))


def test_an_upgrade_that_draws_otherwise_cannot_replace_a_paper(out, monkeypatch):
    before = contents(out)
    monkeypatch.setattr(setting, "pose", lambda asked, seed, n: posing.pose(asked, seed + 1, n))
    with pytest.raises(KingpostError, match="other questions"):
        build(out.parent, students=THREE)
    assert contents(out) == before


def test_a_corrected_key_needs_force_and_keeps_the_answers(out, monkeypatch):
    """Pitfall: a sign is mended in a template after the exam."""

    def mended(*arguments):
        variant = posing.pose(*arguments)
        parts = (replace(p, key=replace(p.key, value=-p.key.value)) for p in variant.parts)
        return replace(variant, parts=tuple(parts))

    filled, before = fill_in(out), read_record(out).papers[0].keys
    monkeypatch.setattr(setting, "pose", mended)
    with pytest.raises(KingpostError, match="is the same, but its key is not"):
        build(out.parent)
    (out / "results").mkdir()
    with pytest.warns(UserWarning, match="Grade again"):
        build(out.parent, force=True)
    assert [k.value for k in read_record(out).papers[0].keys] == [-k.value for k in before]
    assert (out / "answers.csv").read_bytes() == filled


def test_new_marking_rules_change_only_the_record(out):
    before = contents(out)
    build(out.parent, f'{HEAD}[grading]\nsign_credit = 0\n{JOINTS}tolerance = "5%"')
    assert [name for name, data in contents(out).items() if before[name] != data] == ["exam.json"]
    key = next(key for key in read_record(out).papers[0].keys if key.value)
    assert sorted(key.accepted, key=abs) == pytest.approx([key.value * 0.95, key.value * 1.05])


@pytest.mark.parametrize(
    "saved",
    [str.encode, lambda text: text.replace(",", ";").replace("\n", "\r\n").rstrip().encode()],
)
def test_a_filled_sheet_gains_a_row_for_a_late_student(out, saved):
    filled = fill_in(out, saved)
    build(out.parent, students=THREE)
    sheet = (out / "answers.csv").read_bytes().removeprefix(b"\xef\xbb\xbf")
    assert sheet.startswith(filled)
    *_, above, last = sheet.decode().splitlines()
    assert last == above.replace("2", "0").replace("Bob", "Émile")


@pytest.mark.parametrize("saved", [lambda t: t.encode("utf-16"), lambda t: f"Quiz\n{t}".encode()])
def test_a_sheet_in_another_form_is_left_alone(out, saved):
    filled = fill_in(out, saved)
    with pytest.warns(UserWarning, match="Add rows for 0"):
        build(out.parent, students=THREE)
    assert (out / "answers.csv").read_bytes() == filled


def test_force_sets_aside_the_answers_with_their_record(out):
    filled, record = fill_in(out), read_record(out)
    with pytest.warns(UserWarning, match="earlier-1 holds"):
        build(out.parent, HEAD + SECTIONS, force=True, solutions=False)
    assert (out / "earlier-1" / "answers.csv").read_bytes() == filled
    assert read_record(out / "earlier-1") == record
    assert not any(row["1a"] for row in rows(out / "answers.csv"))
    assert not (out / "solutions").exists()


def test_an_annotated_paper_is_kept_and_a_lost_one_comes_back(out):
    before = contents(out)
    (out / "papers" / "1.pdf").write_bytes(b"annotated")
    (out / "papers" / "2.pdf").unlink()
    with pytest.warns(UserWarning, match="kept papers/1.pdf"):
        build(out.parent)
    assert contents(out) == {**before, "papers/1.pdf": b"annotated"}


def test_the_users_own_files_outlive_even_a_forced_build(tmp_path):
    own = {"notes.txt": b"a", "papers/2019.pdf": b"b", "results/marks.csv": b"c"}
    for name, data in own.items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_bytes(data)
    build(tmp_path, out=".")
    build(tmp_path, students=["9,Zed"], out=".", force=True)
    after = contents(tmp_path)
    assert own.items() <= after.items()
    assert "papers/1.pdf" not in after


@pytest.mark.parametrize("name", ["key.csv", "papers/1.pdf", "exam.json"])
def test_a_strangers_file_is_not_replaced(tmp_path, name):
    (tmp_path / "out" / "papers").mkdir(parents=True)
    (tmp_path / "out" / name).write_text("mine")
    before = contents(tmp_path / "out")
    with pytest.raises(KingpostError, match=name):
        build(tmp_path)
    assert contents(tmp_path / "out") == before


def test_an_exam_file_called_exam_json_is_never_overwritten(tmp_path):
    exam = tmp_path / "exam.json"
    exam.write_text('{"title": "T", "problems": [{"template": "truss-joints"}]}')
    with pytest.raises(KingpostError, match="Rename it"):
        kingpost.build(exam, tmp_path, roster=write_inputs(tmp_path)[1], force=True)


def test_solvers_that_disagree_stop_the_build(out, monkeypatch):
    before, calls = contents(out), iter(range(99))
    monkeypatch.setattr(posing, "disagreements", lambda _: iter(["AB"] * (next(calls) == 2)))
    with pytest.raises(KingpostError, match=r"disagree on template 'truss-joints', seed \d+"):
        build(out.parent, students=THREE)
    assert contents(out) == before
