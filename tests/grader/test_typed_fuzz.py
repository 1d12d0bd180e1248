"""Any string ends as a value or as review, and what is written can be read back."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mechanics.exact import Fraction
from problem_bank.notation import closed_form
from problem_bank.plain_maths import plain
from problem_bank.units import SYSTEMS, Measure
from tests.grader.judged import expression, integer, judged, note, number, verdict
from tests.grader.test_typed_selections import FORCES, VERDICT, ZERO_BARS

KEYS = [
    number(-12.5),
    number(0.0, "kN·m", "ccw", scale=4, follows=(("^", "1a", 0.5),)),
    number(2e8, "mm⁴", None, follows=(("/", 1, "1b"),)),
    integer(2, follows=(("^", "1a", "1c"),)),
    expression(5 / 48, P=1, L=3, E=-1, I=-1),
    VERDICT,
    FORCES,
    ZERO_BARS,
]
PIECES = [
    "0",
    "1",
    "9",
    "12.5",
    "1,250",
    "250",
    "e",
    "E",
    "e9",
    "e-99",
    "^",
    "**",
    "*",
    "/",
    "(",
    ")",
    "[",
    "-",
    "+",
    " ",
    ".",
    ",",
    "'",
    "=",
    ":",
    "√",
    "sqrt",
    "π",
    "x",
    "²",
    "⁻¹",
    "½",
    "۱",
    "/۵",
    "٫",
    "%",
    "°",
    "t",
    "T",
    "C",
    "kN",
    "m",
    "mm",
    "in",
    "P",
    "L",
    "EI",
    "not",
    "stable",
    "un",
    "determinate",
    "BD",
    "B",
    "or",
    "↓",
    "\u200f",
    "\x00",
    "{{",
    "İ",
    "ſ",
    "two",
    "nd",
    "per",
    "_",
]
seeded = settings(derandomize=True, deadline=None, database=None, max_examples=300)


def check(typed):
    for each in judged(KEYS, [typed] * len(KEYS)):
        assert each.given == typed and 0 <= each.credit <= 1
        assert each.status in ("correct", "blank") or note(each)
        assert not isinstance(each.value, float) or math.isfinite(each.value)


@seeded
@given(st.text(max_size=220) | st.lists(st.sampled_from(PIECES), max_size=12).map("".join))
def test_any_string_is_judged(typed):
    check(typed)


@pytest.mark.parametrize("tail", ["", "!"])
def test_long_repeats_are_judged(tail):
    for piece in PIECES:
        check((piece * 199)[:199] + tail)
        check(("1" + (piece + " ") * 99)[:199] + tail)


@seeded
@given(
    st.integers(-(10**10), 10**10).filter(lambda cents: cents % 100),
    st.sampled_from([("", "."), ("", ","), (",", "."), (".", ","), (" ", ","), ("٬", "٫")]),
    st.sampled_from(["0123456789", "٠١٢٣٤٥٦٧٨٩", "۰۱۲۳۴۵۶۷۸۹"]),
)
def test_numerals_come_back(cents, marks, digits):
    table = dict(zip(map(ord, ",.0123456789"), [*marks, *digits], strict=True))
    assert verdict(number(1.0), f"{cents / 100:,.2f}".translate(table)).value == cents / 100


@pytest.mark.parametrize("force", [0, 1])
@pytest.mark.parametrize("length", range(-2, 5))
def test_every_printed_unit_converts_to_every_other(force, length):
    measure = Measure(force, length)
    pairs = [units for system in SYSTEMS.values() for units in (system.structure, system.section)]
    for typed in pairs:
        for asked in pairs:
            value = verdict(number(1.0, asked.name(measure)), f"3 {typed.name(measure)}").value
            assert value == pytest.approx(3 * float(typed.factor(measure, asked)), rel=1e-12)


@seeded
@given(
    st.builds(Fraction, st.integers(-999, 999).filter(bool), st.integers(1, 999)),
    st.dictionaries(st.sampled_from("PqLEIA"), st.integers(-4, 4).filter(bool)),
)
def test_printed_expressions_come_back(coefficient, powers):
    typed = plain(closed_form(coefficient, tuple(powers.items())))
    judgement = verdict(expression(float(coefficient), **powers), typed)
    assert judgement.status == "correct" and judgement.value == pytest.approx(float(coefficient))
