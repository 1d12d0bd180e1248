"""Typed expressions, against the textbook results 5PL³/48EI, qL²/8, 3EIΔ/L² and P/√2."""

import math

import pytest

from tests.grader.judged import expression, note, status, verdict

DEFLECTION = expression(5 / 48, P=1, L=3, E=-1, I=-1)
SETTLED = expression(3, "sagging", E=1, I=1, Δ=1, L=-2)


@pytest.mark.parametrize(
    ("key", "spellings"),
    [
        (DEFLECTION, "5PL^3/48EI|5*P*L**3/(48*E*I)|0.1042 PL³/EI|(5/48)PL^3/EI|5/48 PL^3/EI"),
        (
            DEFLECTION,
            "5pl^3/48ei|5/48PL³/EI|5 P L^3 / 48 E I|5PL3/48EI|0,1042PL^3/(EI)|5PL^3/48/E/I",
        ),
        (DEFLECTION, "δ = 5PL³/48EI ↓|PL^3/9.6EI|5/48*PL^3/EI|1.042e-1 PL^3/EI|5·P·L³/(48·E·I)"),
        (DEFLECTION, "PL^3/12EI + PL^3/48EI|5L^3P/48IE|5PL^3(EI)^-1/48|5 x PL^3/48EI|5P.L^3/48EI"),
        (expression(-2.5 * math.sqrt(2), "tension", P=1), "-5√2P/2|-5P/√2|-5*sqrt(2)*P/2|3.54P C"),
        (expression(math.sqrt(0.5), P=1), "P/√2|√2P/2|√2/2 P|sqrt(2)*P/2|P/sqrt2|.707p|P√2/2"),
        (expression(math.sqrt(2), P=1), "sqrt(2)*P|sqrt(2)P|2^(1/2)P|P root 2"),
        (expression(-0.75, "tension", P=1), "3P/4 (C)|-3/4P|-3P/4|N = -0.75 P|3P/4 compression"),
        (expression(0.375, P=1, L=1), "PL/4 + PL/8|P(L/4+L/8)|PL/2 - PL/8|3/8 PL|⅜PL"),
        (expression(0.125, q=1, L=2), "qL^2/8|wL²/8|WL^2/8|ql2/8|(qL/2)(L/4)|q(L/2)^2/2"),
        (SETTLED, "3EIΔ/L²|3EIdelta/L^2|3*E*I*Delta/L**2|3EID/L2|3 ei d/l^2|3EI∆/L² sagging"),
        (SETTLED, "(3EI/L^2)Δ|3(EI/L)(D/L)|M = 3DEI/L^2|3EI\\Delta/L^2|6EIδ/2L²|3EI x delta/L^2"),
        (expression(0, scale=1, P=1), "0|0P|zero|P - P|0.0"),
        (expression(0.4), "2/5|0.4"),
    ],
)
def test_one_answer_in_many_spellings(key, spellings):
    assert [typed for typed in spellings.split("|") if status(key, typed) != "correct"] == []


@pytest.mark.parametrize(
    "typed", ["5PL^2/48EI", "5qL^4/48EI", "5PL^3/48", "0.1042", "5PL^3/48EA", "5PL^3/48EI + P"]
)
def test_wrong_powers_are_wrong_and_noted(typed):
    judgement = verdict(DEFLECTION, typed)
    assert judgement.status == "wrong" and "PL^3/(EI)" in note(judgement)


def test_a_settlement_is_a_symbol_only_where_the_key_has_one():
    assert status(SETTLED, "3EI/L^2") == status(SETTLED, "3EID/L^3") == "wrong"
    assert status(DEFLECTION, "5PD^3/48EI") == status(DEFLECTION, "5PL^3/48EI delta") == "review"


def test_a_wrong_coefficient_and_a_wrong_sign():
    assert "coefficient" in note(verdict(DEFLECTION, "7/48 PL^3/EI"))
    assert status(DEFLECTION, "-5PL^3/48EI") == status(DEFLECTION, "5PL^3/48EI up") == "partial"


@pytest.mark.parametrize(
    "typed",
    [
        "5FL^3/48EI",
        "5PL^3/48*E*I",
        "5P/48 L^3/EI",
        "P^P",
        "L^99",
        "PL/",
        "see sheet",
        "(" * 90 + "P",
    ],
)
def test_what_cannot_be_read_for_certain_is_for_review(typed):
    assert status(DEFLECTION, typed) == "review"
