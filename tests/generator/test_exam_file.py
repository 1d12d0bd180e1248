"""Every key of the exam file, and the refusal of each kind of slip."""

from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from PIL import Image

from generator.exam_file import read_exam
from generator.mark_scheme import even_shares, problem_entry
from paperwork.errors import KingpostError
from paperwork.tolerance import Tolerance
from problem_bank.bank import template_named
from problem_bank.posing import pose
from tests.generator.exams import EXAM, HEAD, JOINTS, SECTIONS, write_inputs

OPTION, VALUES = next(iter(template_named("truss-joints").options.items()))


def read(folder, text):
    return read_exam(write_inputs(folder, text)[0])


def entry(folder, text):
    problem = read(folder, text).problems[0]
    return problem_entry(problem, pose(problem.request, 1))


def test_a_title_and_a_template_are_enough(tmp_path):
    exam = read(tmp_path, 'title = "T"\n[[problems]]\ntemplate = "truss-joints"')
    assert (exam.seed, exam.language, exam.units, exam.masthead.paper) == (None, "en", "kN-m", "A4")
    assert (exam.problems[0].id, exam.problems[0].request.level) == ("truss-joints", 2)


def test_dates_and_numbers_need_no_quotes(tmp_path):
    Image.new("L", (4, 4)).save(tmp_path / "logo.png")
    keys = 'seed = 42\ncourse = 301\ndate = 2027-01-15\npaper = "Letter"\nlogo = "logo.png"\n'
    exam = read(tmp_path, f'title = "T"\n{keys}{JOINTS}{OPTION} = "{VALUES[0]}"')
    head = exam.masthead
    assert (exam.seed, head.course, head.date, head.paper) == ("42", "301", "2027-01-15", "letter")
    assert head.logo.samefile(tmp_path / "logo.png")
    assert exam.problems[0].request.options == {OPTION: VALUES[0]}


@pytest.mark.parametrize(
    ("written", "printed"),
    [("90", "90 minutes"), ("1", "1 hour"), ("2.5", "2.5 hours"), ('"a day"', "a day")],
)
def test_duration(tmp_path, written, printed):
    assert read(tmp_path, f"duration = {written}\n{EXAM}").masthead.duration == printed


def test_repeats_of_a_template_are_numbered_around_given_ids(tmp_path):
    exam = read(tmp_path, HEAD + JOINTS * 3 + SECTIONS + 'id = "truss-joints-2"')
    assert [p.id[len("truss-joints") :] for p in exam.problems] == ["", "-3", "-4", "-2"]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ('titel = "T"\n' + JOINTS, "unknown key 'titel'. Did you mean 'title'"),
        (JOINTS, "'title' is missing"),
        (HEAD, "has no problems"),
        ('title = "T"\nseed = " "\n' + JOINTS, "seed: this is empty"),
        (HEAD + 'units = "kNm"\n' + JOINTS, "units: .*Did you mean 'kN-m'"),
        (HEAD + 'language = "klingon"\n' + JOINTS, "language: There is no language"),
        (HEAD + "duration = -5\n" + JOINTS, "duration: write a number of minutes"),
        (HEAD + 'logo = "none.png"\n' + JOINTS, "logo: there is no file"),
        (HEAD + 'logo = "roster.csv"\n' + JOINTS, "not a picture"),
        (HEAD + "[grading]\ntolerence = 1\n" + JOINTS, "grading: .*Did you mean 'tolerance'"),
        (HEAD + "[grading.mistakes]\nsing = 1\n" + JOINTS, "mistake 'sing'. Did you mean 'sign'"),
        (EXAM + JOINTS.replace("joints", "joins"), r"problems\[2\]: .*mean 'truss-joints'"),
        (EXAM + "point = 3", r"problems\[1\]: unknown key 'point'. Did you mean 'points'"),
        (EXAM + f'{OPTION}x = "a"', f"Did you mean '{OPTION}'"),
        (EXAM + f'{OPTION} = "{VALUES[0]}x"', f"Did you mean '{VALUES[0]}'"),
        (EXAM + 'units = "t-m"', "move it to the top"),
        (EXAM + "sign_credit = 0", r"under \[grading\]"),
        (EXAM + 'rotation = "cw"', r"under \[signs\]"),
        (EXAM + '[signs]\ndeflections = "up"', "signs: unknown key .*mean 'deflection'"),
        (EXAM + '[signs]\nrotation = "anti-clockwise"', "signs.rotation: .*mean 'ccw'"),
        (EXAM + '[signs]\nrotation = "sagging"', "Use one of: ccw, cw"),
        (HEAD + '[[problems]]\ntempalte = "truss-joints"', "Did you mean 'template'"),
        (EXAM.replace("level = 1", "level = 4"), "no level 4"),
        (EXAM + "points = -1", r"problems\[1\].points"),
        (EXAM + "points = nan", r"problems\[1\].points"),
        (EXAM + 'tolerance = "lots"', "not a tolerance"),
        (EXAM + 'id = "x"\n' + JOINTS + 'id = "x"', "id of problem 1 too"),
        (EXAM + "fields.a.point = 1", "Did you mean 'points'"),
        (EXAM + "fields.z.points = 1", "no field 'z'"),
        (EXAM + "points = 2\nfields.a.points = 3", "fields have 3 points, but the problem has 2"),
        (EXAM + 'format = "choice"\nfields.a.tolerance = 1', "marked exactly"),
    ],
)
def test_a_slip_is_refused_with_its_place_and_mend(tmp_path, text, words):
    with pytest.raises(KingpostError, match=words) as refusal:
        entry(tmp_path, text)
    assert "exam.toml" in str(refusal.value)


def test_a_field_has_its_own_points_and_tolerance(tmp_path):
    keys = 'points = 7\ntolerance = "2%"\nfields.1b = { points = 4, tolerance = 0.1 }'
    first, second, *rest = (problem := entry(tmp_path, EXAM + keys)).fields
    assert (second.points, second.tolerance) == (4, Tolerance(0.1, False))
    assert first.tolerance == Tolerance(2, True)
    assert sum(Decimal(repr(field.points)) for field in (first, *rest)) == 3
    assert problem.points == 7


@settings(derandomize=True)
@given(st.decimals(0, 1000, places=3), st.integers(1, 26))
def test_shares_are_even_and_add_up_exactly(total, count):
    shares = even_shares(total, count)
    assert sum(shares) == total
    assert max(shares) - min(shares) <= Decimal("0.01")
    assert all(shares) or not total
