from bisect import bisect
from itertools import product

import pytest
from msgspec.structs import replace

from generator.plain_text import blocks_text
from generator.proofreading import proofread
from mechanics.castellated.questions import ask
from paperwork.formula import evaluate
from paperwork.tolerance import Tolerance
from problem_bank.blocks import Note, Say
from problem_bank.castellated_file import read_castellated
from problem_bank.families.castellated_audit import audit
from problem_bank.messages import messages_in
from problem_bank.posing import draw_problem, pose
from problem_bank.request import request
from problem_bank.signs import Signs
from problem_bank.truth import untrue_lines
from problem_bank.units import STRESS, SYSTEMS, Units
from tests.grader.judged import status
from tests.mechanics.tarsha_beam import tarsha_beam
from tests.problem_bank.castellated_student import Student

METHODS = ("net-section", "opening-count", "aisc", "energy")
CASES = list(product(METHODS, (1, 2, 3), SYSTEMS))
ENGLISH = messages_in("en")


def asking(method, level=2, units="kN-m", positive="down", **options):
    template = "castellated-stiffeners" if method == "energy" else "castellated-deflection"
    return request(
        template,
        method=method,
        level=level,
        units=units,
        options=options,
        signs=Signs(deflection=positive),
    )


def keys_of(variant):
    return {part.label.key.removeprefix("castellated.ask."): part.key for part in variant.parts}


def assert_sound(asked, seed):
    variant = pose(asked, seed)
    student = Student(variant)
    answers = student.energy() if asked.method == "energy" else student.bending()
    values = {part.name: part.key.value for part in variant.parts}
    for name, key in keys_of(variant).items():
        assert answers[name] == pytest.approx(key.value, rel=0.008), name
        assert all(evaluate(route, values) == pytest.approx(key.value) for route in key.follows)
        assert key.mistakes
        assert all(ENGLISH.text(Say(f"mistake.{mistake.name}")) for mistake in key.mistakes)
    assert not list(untrue_lines(variant.solution()))
    assert not list(draw_problem(asked, seed).audit(False))
    beam = read_castellated(variant.givens, "givens")
    deflection = keys_of(variant)["deflection"].value
    assert ask(beam, f"deflection.{asked.method}") == pytest.approx(deflection)
    return tuple(keys_of(variant))


@pytest.mark.parametrize(("method", "level", "units"), CASES)
def test_four_figure_work_from_the_page_meets_the_key(method, level, units):
    assert len({assert_sound(asking(method, level, units), seed) for seed in range(5)}) == 1


@pytest.mark.parametrize(("method", "level"), list(product(METHODS, (1, 2, 3))))
@pytest.mark.parametrize(("positive", "sign"), [("up", -1), ("down", 1)])
def test_deflections_follow_the_exams_signs(method, level, positive, sign):
    """The student's closed forms give each movement downward."""
    variant = pose(asking(method, level, positive=positive), 2)
    student = Student(variant)
    answers = student.energy() if method == "energy" else student.bending()
    assert not list(proofread(variant, ENGLISH))
    solution = blocks_text(variant.solution(), ENGLISH, wrap=False).splitlines()
    for part, (name, key) in zip(variant.parts, keys_of(variant).items(), strict=True):
        moves = name in ("deflection", "change")
        assert key.value == pytest.approx(answers[name] * (sign if moves else 1), rel=0.008)
        if moves:
            assert ENGLISH.text(part.hint) == f"{positive}ward positive"
            symbol, answer = ENGLISH.text(part.symbol), ENGLISH.text(part.answer)
            assert any(f" {symbol} = " in f" {line}" and f"= {answer}" in line for line in solution)
            key = replace(key, accepted=Tolerance.parse("1%").around(key.value, key.scale))
            in_words = f"{abs(answers[name])} mm {'down' if answers[name] > 0 else 'up'}"
            assert status(key, sign * answers[name]) == status(key, in_words) == "correct"
            assert status(key, -sign * answers[name]) == "partial"


@pytest.mark.parametrize("template", ["castellated-deflection", "castellated-stiffeners"])
def test_upward_is_positive_unless_the_exam_says_otherwise(template):
    key = keys_of(pose(request(template), 0))["deflection"]
    assert key.sense == "up" and key.value < 0


@pytest.mark.parametrize("level", [1, 2, 3])
@pytest.mark.parametrize("opening", ["circle", "hexagon"])
def test_options_are_obeyed(level, opening):
    for load in ("point", "uniform", "both"):
        asked = asking("opening-count", level, opening=opening, load=load)
        assert_sound(asked, 1)
        table = pose(asked, 1).givens["castellated"]
        assert (bool(table["P"]), bool(table["q"])) == (load != "uniform", load != "point")
        assert table["opening"] == opening
    for count in "235":
        asked = asking("energy", level, opening=opening, stiffeners=count)
        assert pose(asked, 1).givens["castellated"]["stiffeners"] == int(count)


@pytest.mark.parametrize("units", SYSTEMS)
@pytest.mark.parametrize("method", ["net-section", "energy"])
def test_beams_differ_are_realistic_and_cannot_be_guessed(method, units):
    variants = [pose(asking(method, 2, units), seed) for seed in range(300)]
    assert len({str(variant.givens) for variant in variants}) >= 297
    for parts in zip(*(variant.parts for variant in variants), strict=True):
        keys = sorted(part.key.value for part in parts)
        # One guess is within 1% of every key from `low` to `low` × 1.01/0.99.
        assert max(bisect(keys, low * 1.01 / 0.99) - i for i, low in enumerate(keys)) < 100
    to_megapascals = SYSTEMS[units].section.factor(STRESS, Units("N", "mm"))
    for variant in variants[:60]:
        beam = read_castellated(variant.givens, "givens")
        moment = float(beam.P * beam.span / 4 + beam.q * beam.span**2 / 8)
        stress = moment * float(beam.section.depth) / 2 / ask(beam, "inertia.net")
        assert 70 < stress * to_megapascals < 185
        assert float(beam.span) / ask(beam, "deflection.net-section") > 300
        for x in beam.stiffener_places + ([float(beam.span) / 2] if beam.P else []):
            assert min(abs(x - c) for c in beam.opening_centres) > float(beam.openings.diameter) / 2


@pytest.mark.parametrize("method", METHODS)
def test_finite_elements_agree_within_the_band(method):
    assert not list(draw_problem(asking(method), 0).audit(True))


def test_the_audit_finds_a_wrong_key_and_a_beam_beyond_the_band():
    assert not list(audit(tarsha_beam(), "net-section", {"tee-area": 970.4}, False))
    assert list(audit(tarsha_beam(), "net-section", {"tee-area": 970.5}, False))
    stubby = tarsha_beam(count=4, span=1000)
    assert list(audit(stubby, "aisc", {"deflection": ask(stubby, "deflection.aisc")}, True))


def test_mistakes_are_the_answers_to_the_mistaken_problems():
    variant = pose(asking("net-section", opening="hexagon", load="point"), 3)
    beam = read_castellated(variant.givens, "givens")
    mistaken = {
        "gross-section": replace(beam, openings=None),
        "hexagon-height": replace(beam, openings=replace(beam.openings, shape="circle")),
        "load-formula": replace(beam, P=0, q=beam.P / beam.span),
        "load-not-converted": replace(beam, P=beam.P / 1000),
    }
    listed = dict(keys_of(variant)["deflection"].mistakes)
    for name, other in mistaken.items():
        assert listed[name] == pytest.approx(ask(other, "deflection.net-section"))


def test_the_energy_solution_owns_up_to_its_model():
    notes = [block for block in pose(asking("energy"), 0).solution() if isinstance(block, Note)]
    assert "openings stiffen the beam and stiffeners soften it" in ENGLISH.text(notes[0].text)
