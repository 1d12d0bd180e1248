"""Mathematics, against the conventions of ISO 80000-2 and of TeX."""

from collections import Counter

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from generator.primitives import Stroke
from generator.typeset.formulas import Style, formula
from generator.typeset.long_formulas import formula_lines
from problem_bank import maths as m
from tests.generator.printed import inks, lettering, run_named

P, L, x = map(m.Symbol, "PLx")

EXPRESSIONS = st.recursive(
    st.sampled_from(
        [P, m.Symbol("I", "net"), m.Symbol("f", "y"), m.decimal(-12.5), m.decimal(3e9)]
    ),
    lambda inner: st.one_of(
        st.lists(inner, min_size=2, max_size=5).map(m.add),
        st.builds(lambda a, b: a * b, inner, inner),
        st.builds(m.Ratio, inner, inner),
        st.builds(lambda a, b: a**b, inner, inner),
        st.builds(m.Root, inner),
        st.builds(m.Bracket, inner, st.sampled_from(["()", "[]", "||"])),
        st.builds(m.Applied, st.sampled_from(["sin", "Σ"]), inner),
        st.builds(m.Integral, inner, st.just(x), st.none() | st.tuples(inner, inner)),
        st.builds(m.Quantity, inner, st.just("kN·m")),
    ),
    max_leaves=25,
)


def strokes(box):
    return [ink for ink in inks(box.items) if isinstance(ink.item, Stroke)]


@pytest.mark.parametrize(
    ("expr", "text", "font"),
    [
        (P, "P", "italic"),
        (m.Symbol("δ"), "δ", "italic"),
        (m.Symbol("Δ"), "Δ", "regular"),
        (m.Symbol("N", "AB"), "AB", "italic"),
        (m.Symbol("I", "net"), "net", "regular"),
        (m.Symbol("x", "1"), "1", "regular"),
        (m.Quantity(m.decimal(-2.5), "kN"), "−2.5 kN", "regular"),
        (m.Applied("sin", x), "sin", "regular"),
    ],
)
def test_variables_are_italic_and_all_else_upright(expr, text, font):
    assert run_named(formula(expr, 10), text).item.font == font


def test_scripts_are_smaller_and_stand_clear_of_each_other():
    box = formula(m.Symbol("N", "AB") ** 2, 10)
    base, below, above = (run_named(box, text) for text in ("N", "AB", "2"))
    assert below.item.y < base.item.y < above.item.y
    assert below.item.size == above.item.size < base.item.size
    assert above.bottom > below.top
    assert above.left >= base.right


def test_a_fraction_is_centred_on_a_bar_that_is_level_with_a_minus_sign():
    box = formula(-(P / m.Number("48")), 10, Style.DISPLAY)
    (bar,) = strokes(box)
    top, bottom, minus = (run_named(box, text) for text in ("P", "48", "−"))
    assert bottom.top < bar.top < top.bottom
    # In STIX Two the minus sign is 68 units thick, and its top is at 292, of 1000.
    assert bar.top == pytest.approx(minus.top - 0.34, abs=0.05)
    assert (bottom.left + bottom.right) / 2 == pytest.approx((bar.left + bar.right) / 2, abs=0.3)
    assert run_named(formula(P / L, 10), "P").item.size < top.item.size


@pytest.mark.parametrize("pair", ["()", "[]", "||"])
def test_brackets_grow_to_cover_a_fraction(pair):
    box = formula(m.Bracket(P / L, pair), 10, Style.DISPLAY)
    opening, _, closing = strokes(box)
    for bracket in (opening, closing):
        assert bracket.top >= run_named(box, "P").top
        assert bracket.bottom <= run_named(box, "L").bottom


@pytest.mark.parametrize("radicand", [P + L, P / L])
def test_a_root_covers_what_it_holds(radicand):
    box = formula(m.Root(radicand), 10, Style.DISPLAY)
    assert any(
        bar.bottom > run_named(box, "P").top and bar.right > run_named(box, "L").right
        for bar in strokes(box)
    )


def test_a_long_equation_breaks_before_relations_and_terms():
    terms = m.add(m.decimal(n + 0.25) * P for n in range(20))
    lines = formula_lines(m.equals(m.Symbol("V"), terms, terms + L), 10, 300)
    openings = [lettering(box.items)[0].item.text.strip() for box in lines]
    assert openings[0] == "V"
    assert sorted(set(openings[1:])) == ["+", "="]


@settings(max_examples=120, deadline=None, derandomize=True)
@given(EXPRESSIONS, EXPRESSIONS, st.floats(120, 400))
def test_any_equation_fits_its_width_and_loses_no_letter_or_digit(left, right, width):
    def written(boxes):
        text = "".join(ink.item.text for box in boxes for ink in lettering(box.items))
        return Counter(filter(str.isalnum, text))

    equation = m.Relation((left, right), ("≈",))
    lines = formula_lines(equation, 10, width)
    assert written(lines) == written([formula(equation, 10, Style.DISPLAY)])
    for box in lines:
        assert box.width <= width + 0.01
        for ink in inks(box.items):
            assert ink.right <= box.width + 0.5
            assert ink.top <= box.ascent + 0.5
