"""Exact expressions, against school arithmetic."""

import math
import random

import pytest

from mechanics.exact import Fraction, Surd, sqrt
from paperwork.errors import KingpostError
from problem_bank.arithmetic import evaluate

VARIABLES = {"L": Fraction(6), "α": Fraction(30)}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("0.1 + 0.2", Fraction(3, 10)),
        ("0.12345678901234567891", Fraction(12345678901234567891, 10**20)),
        (" −L² / 8", Fraction(-9, 2)),
        ("2*3^2", 18),
        ("2**-2", Fraction(1, 4)),
        ("12^0.5", 2 * sqrt(3)),
        ("8^(1/3)", 2),
        ("sin(α) * 1.5e1", Fraction(15, 2)),
        ("tan(60)", sqrt(3)),
        ("acos(1/2)", 60),
        ("1/(1 + sqrt(2))", sqrt(2) - 1),
        ("max(1, abs(-L), min(9, 2))", 6),
        ("pi", Fraction(repr(math.pi))),
    ],
)
def test_value(text, expected):
    assert evaluate(text, VARIABLES) == expected


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("9^9^9^9", "power is beyond"),
        ("(9^99)^99", "too many digits"),
        ("1e999999999", "usable size"),
        ("1+" * 300 + "1", "longer than"),
        ("-" * 400 + "1", "too deeply"),
        ("1/(L-6)", "divides by zero"),
        ("tan(90)", "divides by zero"),
        ("sqrt(-1)", "negative"),
        ("asin(2)", "beyond 1"),
        ("l", "Did you mean 'L'"),
        ("sqr(2)", "Did you mean 'sqrt'"),
        ("sqrt(1, 2)", "Give it one"),
        ("2L", "as in 2"),
        ("2,5", "with a point"),
        ("", "not an expression"),
        ("1 # 2", "not an expression"),
        ("L.real", "not arithmetic"),
        ("True", "not arithmetic"),
    ],
)
def test_refusal(text, message):
    with pytest.raises(KingpostError, match=message):
        evaluate(text, VARIABLES)


@pytest.mark.filterwarnings("error")
def test_any_text_is_a_number_or_a_refusal():
    rng = random.Random(0)
    words = [*"0129.+-*/^(),Lej_ ", "sqrt(", "cos(", "atan(", "sqrt(2)", "99", "1e300", "if", "pi"]
    for _ in range(5000):
        text = "".join(rng.choices(words, k=rng.randint(1, 9)))
        try:
            assert isinstance(evaluate(text, VARIABLES), Fraction | Surd)
        except KingpostError as error:
            assert repr(text) in str(error)
