"""Keys and solutions of teachers' templates. Expected values are handbook closed forms."""

import math

import pytest
from msgspec.structs import replace

from generator.plain_text import blocks_text, problem_text
from generator.proofreading import proofread
from mechanics.questions import Analysis
from paperwork.errors import KingpostError
from paperwork.formula import evaluate
from problem_bank.authored.source import Source
from problem_bank.authored.verifying import residuals
from problem_bank.messages import messages_in
from problem_bank.request import request
from problem_bank.signs import Signs
from tests.authored.writing import PARAMETERS, SPAN, given, posed, template, values
from tests.mechanics.random_structures import stable_structure

ENGLISH = messages_in("en")
PROPPED, BUILT_IN = (
    SPAN.replace("pin", "fixed"),
    SPAN.replace("pin", "fixed").replace("roller", "fixed"),
)


def method_of(text, named=None):
    return request(Source("my.toml", text), method=named).method


def test_units_and_signs():
    text = template(
        'ask = "member.AB.uy@L/2"\nunit = "CM"\nsign = "downward"',
        'ask = "node.A.rz"\nunit = "deg"\nsign = "size"',
        'ask = "member.AB.M.max"\nunit = "N*m"\nsign = "hogging"\nname = "M_1"',
        'ask = "reaction.B.Fy"\nsign = "down"',
        'ask = "member.AB.uy@L/4"',
    )
    for seed in range(3):
        variant = posed(text, seed)
        L, q, EI = given(variant, "L", "q", "EI")
        sag, slope = 5 * q * L**4 / (384 * EI), q * L**3 / (24 * EI)
        expected = [100 * sag, math.degrees(slope), -125 * q * L**2, -q * L / 2, -712.5 * sag]
        assert values(variant) == pytest.approx(expected)
        assert [part.key.unit for part in variant.parts] == ["cm", "deg", "N·m", "kN", "mm"]
    assert list(proofread(variant, ENGLISH)) == []


def test_the_exams_signs_and_units_are_used():
    text = template("member.AB.uy.min", top='text = "EI = {{ EI }} {{ units.EI }}"')
    variant = posed(text, units="kip-ft", signs=Signs(deflection="down"))
    L, q, EI = given(variant, "L", "q", "EI")
    assert values(variant) == pytest.approx([12 * 5 * q * L**4 / (384 * EI)])
    assert "EI = 20000 kip·ft²" in problem_text(variant, ENGLISH)


def test_a_text_in_kilonewtons_keeps_its_figure_in_them():
    with pytest.warns(UserWarning, match="written for kN-m"):
        variant = posed(template(top='text = "It carries {{ q }} kN/m."'), units="kip-ft")
    assert variant.parts[0].key.unit == "kN"


@pytest.mark.parametrize(
    ("structure", "asks", "named", "plan"),
    [
        (SPAN, ["reaction.A.Fy"], None, "statics"),
        (SPAN, ["reaction.A.Fy", "node.A.rz"], "castigliano", "castigliano"),
        (PROPPED, ["reaction.B.Fy", "member.AB.uy.min"], None, "three-moment+integration"),
        (PROPPED, ["member.AB.uy.min"], "integration", "three-moment+integration"),
        (
            PROPPED,
            ["reaction.B.Fy", "member.AB.uy.min"],
            "force-method",
            "force-method+integration",
        ),
        (SPAN, ["reaction.A.Fy", "member.AB.rz.max"], None, "statics+results"),
        (SPAN, ["degree"], None, "counting"),
    ],
)
def test_the_simplest_plan(structure, asks, named, plan):
    text = template(*asks, structure=structure)
    assert method_of(text, named) == method_of(text, plan) == plan


def test_a_built_in_beam_is_deflected_on_its_released_structure():
    variant = posed(template("member.AB.M@start", "member.AB.uy.min", structure=BUILT_IN))
    L, q, EI = given(variant, "L", "q", "EI")
    assert values(variant) == pytest.approx([-q * L**2 / 12, -1000 * q * L**4 / (384 * EI)])
    assert "put in its place as a load" in blocks_text(variant.solution(), ENGLISH, False)


def test_an_influence_line_of_a_propped_cantilever():
    variant = posed(template("influence.AB@L/2.reaction.B.Fy", structure=PROPPED))
    assert values(variant) == pytest.approx([5 / 16])


def test_results_stand_in_for_a_method_and_say_so():
    variant = posed(template("member.AB.rz.max", structure=PROPPED))
    L, q, EI = given(variant, "L", "q", "EI")
    assert values(variant) == pytest.approx([q * L**3 / (48 * EI)])
    assert "not worked by a hand method" in blocks_text(variant.solution(), ENGLISH, False)


@pytest.mark.parametrize("seed", range(8))
def test_the_check_of_results_passes_a_solution_and_no_other(seed):
    structure = stable_structure(seed)
    assert list(residuals(Analysis(structure))) == []
    stiffer = {
        name: replace(each, EI=each.EI * 2, EA=each.EA * 2)
        for name, each in structure.members.items()
    }
    wrong = Analysis(structure)
    wrong.response = Analysis(replace(structure, members=stiffer)).response
    strained = Analysis(structure).ask("energy") > Analysis(structure).ask("energy.springs")
    assert bool(list(residuals(wrong))) == strained


def test_verdicts_follow_the_supports_that_are_drawn():
    parameters = PARAMETERS + 'left = ["roller", "pin", "fixed"]'
    text = template("stable", "count", parameters=parameters, structure=SPAN.replace("pin", "left"))
    variants = [posed(text, seed) for seed in range(12)]
    assert {(each.givens["parameters"]["left"], *values(each)) for each in variants} == {
        ("roller", "unstable", -1),
        ("pin", "determinate", 0),
        ("fixed", "indeterminate", 1),
    }
    assert not [fault for each in variants[:4] for fault in proofread(each, ENGLISH)]


def test_formulas_carry_errors_forward_and_are_shown_with_their_numbers():
    text = template(
        'ask = "reaction.A.Fy"\nname = "R"\nunit = "N"\nformula = "500*q*L"',
        'name = "tau"\nformula = "sqrt(abs(-R)) + max(R, 1)/b"\nunit = "MPa"\n'
        'mistakes = [{ name = "slip", formula = "R", feedback = "No {root}." }]',
        parameters='L = 6\nq = 12\nEI = 1\nb = "2*L"',
    )
    variant = posed(text)
    key = variant.parts[1].key
    assert (key.value, key.unit) == (pytest.approx(math.sqrt(36000) + 3000), "MPa")
    assert evaluate(key.follows[0], {"1a": 144.0}) == pytest.approx(12 + 12)
    assert key.mistakes == (("slip", 36000),)
    told = blocks_text(variant.solution(), ENGLISH, False)
    assert "b = 2L = 2×6 = 12" in told
    assert "sqrt(|-36000|)" in told


@pytest.mark.parametrize(
    ("formula", "advice"),
    [("-q*L/2", "Only the sign"), ("500*q*L", "`unit`"), ("q*L/3", "Correct the formula")],
)
def test_a_formula_must_agree_with_the_structure(formula, advice):
    with pytest.raises(KingpostError, match=rf"with L = \d, q = \d+: answers\[1\].*{advice}"):
        posed(template(f'ask = "reaction.A.Fy"\nformula = "{formula}"'))


def test_the_usual_slips_are_recognised():
    variant = posed(template("reaction.B.Fy", structure=PROPPED))
    L, q = given(variant, "L", "q")
    assert pytest.approx(q * L / 2) in dict(variant.parts[0].key.mistakes).values()


def test_the_symbolic_form():
    text = template("reaction.B.Fy", "member.AB.uy@L/2", structure=PROPPED)
    assert [part.key.typed for part in posed(text, format="symbolic").parts] == [
        "3qL/8",
        "-qL^4/(192EI)",
    ]


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        (template("member.AB.M@2"), r"answers\[1\].* is not in proportion"),
        (template(structure=SPAN.replace('"L", 0', '"L + 1", 0')), "node B is not in proportion"),
        (template(structure=SPAN.replace('"-q"', '"-q*L"')), r"loads\[1\] is not in proportion"),
        (template("node.A.rz", structure=SPAN.replace('"EI" }', "500 }")), "stiffness of AB"),
        (template(top='text = "EI is {{ EI }}."'), "prints 'EI'"),
        (template('name = "x"\nformula = "q*L"'), "has only a formula"),
    ],
)
def test_an_unsound_symbolic_form_is_refused(text, reason):
    with pytest.raises(KingpostError, match=f"no symbolic form: .*{reason}"):
        posed(text, format="symbolic")
