"""Exports, read back under the importers' rules. The grader gives every expected mark."""

import json
import math
import re
import shutil
from itertools import combinations

import pytest

import kingpost
from generator.exports.moodle import weights
from grader.judging import judge_paper
from paperwork.record_file import read_record
from tests.generator.exams import build
from tests.generator.importers import read_canvas, read_moodle, text_of

PROBLEMS = (
    ("truss-joints", ""),
    ("truss-joints", 'format = "symbolic"\ntolerance = "2%"'),
    ("truss-sections", 'format = "choice"'),
    ("truss-zero-force", "points = 7"),
    ("determinacy-beam", ""),
    ("castellated-deflection", ""),
)
EXAM = (
    'title = "Quiz 1/2 <b>&]]>"\nseed = "s1"\n'
    "[grading]\nmistake_credit = 0.25\nnegative_marking = 0.2\n"
) + "".join(f'[[problems]]\ntemplate = "{name}"\nlevel = 1\n{more}\n' for name, more in PROBLEMS)
STUDENTS = ("1,Annabel", "2,Bartholomew", "3,Cyrus")


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    return build(tmp_path_factory.mktemp("exam"), EXAM, STUDENTS, solutions=False)


@pytest.fixture(scope="module")
def moodle(out):
    return kingpost.export(out, out.parent / "bank.xml", to="moodle")


@pytest.fixture(scope="module")
def canvas(out):
    return kingpost.export(out, out.parent / "bank.zip", to="canvas")


def trials(record, field, key):
    """Answers, as a platform takes them, each with the grader's verdict on the same."""
    if key.kind == "choice":
        answers = [([at], option.words[0]) for at, option in enumerate(key.options)]
    elif key.kind == "set":
        places = range(len(key.members))
        right = [at for at in places if key.members[at] in key.value]
        ticks = [right, [*places], *combinations(places, 1), *({*right} ^ {at} for at in places)]
        answers = [(at, ", ".join(key.members[n] for n in at)) for at in ticks if at]
        answers.append(([len(key.members)], "none"))
    else:
        low, high = key.accepted or (key.value, key.value)
        beyond = (high - low) / 20 or 1
        values = [key.value, low, high, low - beyond, high + beyond, math.e * key.value + 13]
        values += [slip for _, slip in key.mistakes]
        values += [1000 * key.value] if key.kind == "number" else []
        symbols = "".join(f"*{name}^({power})" for name, power in key.powers)
        answers = [(value, f"{value!r}{symbols}") for value in values]
    for answer, typed in answers:
        [verdict] = judge_paper([field], [key], {field.name: typed}, record.rules, record.diagnoses)
        yield answer, verdict


def test_moodle_marks_as_the_grader_does(out, moodle):
    record, categories, seen = read_record(out), read_moodle(moodle), set()
    assert len(categories) == len(PROBLEMS)
    for at, paper in enumerate(record.papers):
        questions = [listed[at] for listed in categories.values()]
        assert all(paper.code in each.name and paper.code in each.text for each in questions)
        gaps = [gap for each in questions for gap in each.gaps]
        for field, key, gap in zip(record.fields, paper.keys, gaps, strict=True):
            for answer, verdict in trials(record, field, key):
                share, feedback = gap.marked(answer)
                if key.kind == "set" and verdict.mistake:  # Moodle cannot know a whole list
                    continue
                assert share == pytest.approx(verdict.credit, abs=0.011), (field.name, answer)
                if verdict.mistake:
                    assert feedback == record.diagnoses[verdict.mistake]
                seen.add((key.kind, round(share, 2)))
    assert {kind for kind, _ in seen} == {"number", "integer", "expression", "choice", "set"}
    assert {("number", 0.5), ("number", 0.25), ("number", 0), ("choice", -0.2)} <= seen


def test_a_moodle_question_has_its_figure_weights_and_solution_and_no_name(out, moodle):
    record = read_record(out)
    for problem, (path, questions) in zip(
        record.problems, read_moodle(moodle).items(), strict=True
    ):
        assert path[:2] == ("$course$", "Quiz 1/2 ‹b›&]]›") and problem.title in path[2]
        for question in questions:
            assert re.search('<img [^>]*alt="[^"]{40}', question.text)
            assert "Step 1." in question.solution and "<math" in question.solution
            total = sum(gap.weight for gap in question.gaps)
            shares = [gap.weight / total * problem.points for gap in question.gaps]
            assert shares == pytest.approx([field.points for field in problem.fields], rel=0.01)
    assert not re.search("Annabel|s1\\b", re.sub("<file.*?</file>", "", moodle.read_text("utf-8")))


@pytest.mark.parametrize(
    ("points", "whole"),
    [([2, 3, 0], [2, 3, 0]), ([3.33, 3.33, 3.34], [1, 1, 1]), ([1.5, 2.5, 0], [3, 5, 0])],
)
def test_moodle_weights_are_whole(points, whole):
    assert weights(points) == whole


def marked_in_canvas(out, package):
    record, groups = read_record(out), read_canvas(package)
    assert [points for points, _ in groups] == [field.points for field in record.fields]
    for at, paper in enumerate(record.papers):
        for field, key, (_, items) in zip(record.fields, paper.keys, groups, strict=True):
            item = items[at]
            assert paper.code in item.title and "<img" in item.text
            power = re.search(r"multiplies .*?<mn>10</mn>.*?−</mo><mn>(\d+)</mn>", item.text)
            scale = 10 ** int(power[1]) if power else 1
            for answer, verdict in trials(record, field, key):
                if key.accepted and answer in key.accepted:  # four decimals may miss the very edge
                    answer += (key.value - answer) / 10
                share = item.marked(answer * scale if item.ranges else answer)
                assert (share == 1) == (verdict.status == "correct"), (field.name, answer)
                assert share in (0, 1) or key.kind == "set"
                if verdict.mistake in dict(key.mistakes) and key.kind != "set":
                    comments = text_of("".join(item.comments.values()))
                    assert record.diagnoses[verdict.mistake] in comments
            yield item, scale


def test_canvas_gives_full_marks_to_right_answers_and_to_no_mistake(out, canvas):
    items = [item for item, _ in marked_in_canvas(out, canvas)]
    assert len({item.kind for item in items}) == 3
    assert all("Step 1." in item.comments["general_fb"] for item in items)


def test_canvas_asks_for_a_tiny_answer_in_a_power_of_ten(tmp_path, monkeypatch):
    from problem_bank.parts import Parts

    usual = Parts._factor  # as if the forces were deflections of some 0.00006 m
    monkeypatch.setattr(Parts, "_factor", lambda *field: usual(*field) / 1_000_000)
    out = build(tmp_path, solutions=False)
    package = kingpost.export(out, tmp_path / "a.zip", to="canvas", solutions=False)
    assert {scale for _, scale in marked_in_canvas(out, package)} <= {10**3, 10**6}


def edited(out, folder, change):
    record = json.loads((out / "exam.json").read_bytes())
    change(record)
    (folder / "exam.json").write_text(json.dumps(record), encoding="utf-8")
    return folder


def test_no_text_can_break_out_of_a_cloze_field(out, tmp_path):
    awkward = "a} ~=1:9 #b {1:NUMERICAL:=2} <i> &amp; ]]> it's 100% \\"
    folder = edited(out, tmp_path, lambda record: record["diagnoses"].update(sign=awkward))
    path = kingpost.export(folder, tmp_path / "a.xml", to="moodle", variants=1, solutions=False)
    [question] = next(iter(read_moodle(path).values()))
    record = read_record(out)
    assert len(question.gaps) == len(record.problems[0].fields) and question.solution == ""
    assert question.gaps[0].marked(-record.papers[0].keys[0].value) == (
        0.5,
        awkward.replace("~", "∼"),
    )


@pytest.mark.parametrize(
    ("change", "complaint"),
    [
        (lambda paper: paper["keys"][0].update(value=12345.0), "another key for 1a"),
        (lambda paper: paper["keys"][0].update(unit="t"), "another key for 1a"),
        (lambda paper: paper["variants"][0].update(seed="7"), "another key"),
        (lambda paper: paper["variants"][0].update(givens={}), "other givens"),
        (lambda paper: paper.update(variants=[]), "how paper"),
    ],
)
def test_what_does_not_match_the_record_is_refused(out, tmp_path, change, complaint):
    folder = edited(out, tmp_path, lambda record: change(record["papers"][0]))
    for to, name in (("moodle", "a.xml"), ("canvas", "a.zip")):
        (tmp_path / name).write_text("earlier")
        with pytest.raises(kingpost.KingpostError, match=complaint):
            kingpost.export(folder, tmp_path / name, to=to)
        assert (tmp_path / name).read_text() == "earlier"


def test_a_shared_variant_is_exported_once_and_the_bytes_are_the_same_again(out, tmp_path):
    def repeat(record):
        record["papers"] = [record["papers"][0], record["papers"][0] | {"id": "9", "code": "X"}]

    options = {"to": "canvas", "solutions": False}
    twice = kingpost.export(edited(out, tmp_path, repeat), tmp_path / "a.zip", **options)
    shutil.copy(out / "exam.json", tmp_path)
    first = kingpost.export(tmp_path, tmp_path / "b.zip", variants=1, **options)
    assert twice.read_bytes() == first.read_bytes()


def test_a_right_to_left_exam_keeps_its_boxes_left_to_right(tmp_path):
    exam = (
        'title = "آزمون"\nseed = "s1"\nlanguage = "fa"\n[[problems]]\ntemplate = "truss-joints"\n'
    )
    out = build(tmp_path, exam, STUDENTS[:1], solutions=False)
    path = kingpost.export(out, tmp_path / "a.xml", to="moodle")
    [[question]] = read_moodle(path).values()
    assert question.text.startswith('<div lang="fa" dir="rtl">')
    keys = read_record(out).papers[0].keys
    assert {gap.marked(key.value)[0] for gap, key in zip(question.gaps, keys, strict=True)} == {1}


@pytest.mark.parametrize(
    ("to", "name", "complaint"),
    [
        ("moddle", "a.xml", "Did you mean 'moodle'"),
        ("canvas", "a.xml", r"such as a\.zip"),
        ("moodle", "exam.json", r"such as exam\.xml"),
        ("moodle", "a.xml", "no record of an exam"),
    ],
)
def test_wrong_calls_are_refused(tmp_path, to, name, complaint):
    with pytest.raises(kingpost.KingpostError, match=complaint):
        kingpost.export(tmp_path, tmp_path / name, to=to)
