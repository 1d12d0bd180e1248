"""The continuous-beam templates: one beam in every method, signs, and errors carried forward."""

import pytest
from msgspec.structs import replace

from generator.plain_text import blocks_text, problem_text
from mechanics.exact import Fraction
from mechanics.methods.continuous import continuous
from mechanics.methods.statics import balanced
from mechanics.methods.three_moment import three_moments
from mechanics.questions import Analysis
from mechanics.sought import sought
from paperwork.keys import SIGN
from paperwork.tolerance import Tolerance
from problem_bank.bank import template_named
from problem_bank.messages import messages_in
from problem_bank.posing import draw_problem, pose, variant_of
from problem_bank.request import request
from problem_bank.signs import Signs
from problem_bank.truth import untrue_lines
from tests.grader.judged import judged

TEMPLATES = ("continuous-beam", "continuous-beam-settlement")
ENGLISH = messages_in("en")
WORDS = {"sagging": "sagging", "cw": "clockwise", "ccw": "counter-clockwise"}


def _marks(variant, typed):
    keys = [part.key for part in variant.parts]
    within = Tolerance.parse("1%")
    return judged([replace(k, accepted=within.around(k.value, k.scale)) for k in keys], typed)


@pytest.mark.parametrize("level", [1, 2, 3])
@pytest.mark.parametrize("name", TEMPLATES)
def test_every_method_works_the_same_beam_to_the_same_exact_answers(name, level):
    for seed in range(2):
        first, *others = (
            draw_problem(request(name, level=level, method=method), seed)
            for method in template_named(name).methods
        )
        for other in others:
            assert other.structure == first.structure
            assert [(f.ask, f.raw) for f in other.fields] == [(f.ask, f.raw) for f in first.fields]


def test_the_continuous_beam_is_worked_five_ways():
    displacement = {"three-rotation", "slope-deflection", "moment-distribution"}
    assert set(template_named(TEMPLATES[0]).methods) == {
        "three-moment",
        "force-method",
        *displacement,
    }


@pytest.mark.parametrize("sense", WORDS)
@pytest.mark.parametrize("method", template_named("continuous-beam").methods)
def test_statement_key_solution_and_grader_follow_the_sense_of_end_moments(method, sense):
    """Sagging turns the left end of a span clockwise, and its right end counter-clockwise."""
    asked = request("continuous-beam", method=method, signs=Signs(end_moments=sense))
    places = set()
    for seed in range(4):
        problem = draw_problem(asked, seed)
        variant = variant_of(problem, asked, seed)
        solution = variant.solution()
        assert not list(untrue_lines(solution))
        for part in variant.parts[:2]:
            sagging, place = Analysis(problem.structure).ask(part.ask), part.ask.split("@")[1]
            places.add(place)
            flipped = (sense, place) in (("cw", "end"), ("ccw", "start"))
            assert part.key.value == pytest.approx(-sagging if flipped else sagging)
            (line,) = (x for x in problem_text(variant, ENGLISH).splitlines() if part.name in x)
            assert f"({WORDS[sense]} positive)" in line
            answer = f"{ENGLISH.text(part.symbol)} = {ENGLISH.text(part.answer)}"
            assert answer in blocks_text(solution, ENGLISH, wrap=False)
        first, *rest = (part.key.value for part in variant.parts)
        assert {each.credit for each in _marks(variant, [first, *rest])} == {1}
        assert _marks(variant, [-first, *rest])[0].mistake == SIGN
    assert places == {"start", "end"}


@pytest.mark.parametrize("sense", WORDS)
@pytest.mark.parametrize("level", [1, 2, 3])
def test_one_who_works_rightly_from_wrong_support_moments_loses_only_those(level, sense):
    """The student's later answers come from balancing the beam again, with moments 15% off."""
    asked = request("continuous-beam", level=level, signs=Signs(end_moments=sense))
    for seed in range(3):
        structure, variant = draw_problem(asked, seed).structure, pose(asked, seed)
        found = three_moments(continuous(structure))
        moments = [list(pair) for pair in found.moments]
        for i in found.unknowns:
            error = (found.moments[i - 1][1] if i else found.moments[0][0]) * Fraction(15, 100)
            for j, side in ((i - 1, 1), (i, 0)):
                if 0 <= j < len(moments):
                    moments[j][side] += error
        forces = balanced(structure, found.beam.end_forces(moments))
        typed = [
            f"{float(forces.ask(sought(structure, p.ask))) * p.key.value / p.raw:.6g}"
            for p in variant.parts
        ]
        credits = [each.credit for each in _marks(variant, typed)]
        assert credits == [0] * level + [1] * (len(credits) - level), seed
