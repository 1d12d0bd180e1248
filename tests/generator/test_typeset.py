"""Words and lines. Orders come from the Unicode bidirectional algorithm (UAX #9)."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from generator.typeset import line, missing_characters
from generator.typeset.fonts import font_named
from generator.typeset.lines import wrapped
from problem_bank.blocks import Say
from problem_bank.maths import Number, Quantity, Symbol, equals
from problem_bank.messages import Words
from tests.generator.printed import ENGLISH, lettering


def from_the_left(box):
    runs = sorted(lettering(box.items), key=lambda ink: ink.left)
    return [ink.item.text.strip() for ink in runs]


def test_names_in_many_scripts_have_all_their_characters():
    assert missing_characters("Nguyễn Şahin Жуков Ωμέγα محمد پژوهش علی\u200cرضا שלום\t≤ ⇒\n") == ""


def test_a_character_that_no_font_has_is_reported_and_shown():
    assert missing_characters("a漢b漢字\x07") == "漢字\x07"
    assert from_the_left(line("a漢b", 10, ENGLISH)) == ["a", "\ufffd", "b"]


def test_an_accent_typed_apart_is_set_as_the_one_letter():
    assert line("Jose\u0301", 10, ENGLISH) == line("Jos\xe9", 10, ENGLISH)


def test_pairs_are_kerned():
    width = {text: line(text, 10, ENGLISH).width for text in ("A", "V", "AV")}
    assert width["AV"] < width["A"] + width["V"] - 0.5


def test_arabic_letters_take_their_joined_forms_from_the_right():
    font = font_named("naskh")
    glyphs = [glyph for glyph in font.placed("ععع", True)[0] if glyph.text]
    # Final, medial and initial: three shapes, none of them the letter as it stands alone.
    assert len({glyph.id for glyph in glyphs} - {font.glyph("ع")}) == 3
    assert [glyph.text for glyph in font.placed("عمر", True)[0]] == ["ر", "م", "ع"]


def test_a_non_joiner_parts_persian_letters():
    font = font_named("naskh")
    (run,) = lettering(line("می\u200cرود", 10, ENGLISH).items)
    parted, joined = (font.placed(text, True)[0] for text in (run.item.text, "میرود"))
    assert [g.id for g in parted if "ی" in g.text] != [g.id for g in joined if "ی" in g.text]


@pytest.mark.parametrize(
    ("text", "order"),
    [
        ("Name: علي حسن ok", ["Name:", "علي حسن", "ok"]),
        ("امتحان Statics نهائي", ["نهائي", "Statics", "امتحان"]),
        ("امتحان 2027", ["2027", "امتحان"]),
    ],
)
def test_runs_stand_in_bidirectional_order(text, order):
    assert from_the_left(line(text, 10, ENGLISH)) == order


def test_both_brackets_of_a_pair_take_one_direction():
    runs = lettering(line("Exam امتحان (نهائي)", 10, ENGLISH).items)
    assert [run.item.right_to_left for run in runs if set(run.item.text) & set("()")] == [True] * 2


def test_a_right_to_left_paragraph_breaks_in_logical_order_and_starts_at_the_right():
    maths = equals(Symbol("M"), Quantity(-Number("12.5"), "kN·m"))
    first, second = wrapped((Words("واحد اثنان ثلاثة "), maths), 10, 80, side="r")
    assert from_the_left(first) == ["واحد اثنان ثلاثة"]
    assert from_the_left(second) == ["M", "= −12.5 kN·m"]
    assert first.width == second.width == pytest.approx(80)


def test_a_tall_formula_opens_its_line():
    (plain,) = wrapped((Words("a "), Symbol("x")), 10, 200)
    (tall,) = wrapped((Words("a "), Symbol("x") ** 2 / Symbol("y", "g")), 10, 200)
    assert tall.ascent > plain.ascent
    assert tall.descent > plain.descent


def test_messages_that_differ_only_deep_inside_are_not_confused():
    def listed(item):
        return ENGLISH.runs(Say("answer.list", items=[Say("page.aside", text=item)]))

    assert [listed(item)[0].text for item in ("a", "b", 1, True)] == ["(a)", "(b)", "(1)", "(True)"]


@settings(max_examples=150, deadline=None, derandomize=True)
@given(st.text("abfW.,(1 éЖعلپ", max_size=120), st.floats(30, 300))
def test_wrapping_keeps_every_character_inside_the_width(text, width):
    lines = wrapped((Words(text),), 10, width)
    printed = "".join(ink.item.text for box in lines for ink in lettering(box.items))
    assert sorted(printed.replace(" ", "")) == sorted(text.replace(" ", ""))
    assert all(box.width <= width + 0.01 for box in lines)


@settings(max_examples=200, deadline=None, derandomize=True)
@given(st.text(max_size=20))
def test_any_text_beside_arabic_is_set_with_real_glyphs(text):
    for ink in lettering(line(f"علي{text}", 10, ENGLISH).items):
        glyphs, _ = font_named(ink.item.font).placed(ink.item.text, ink.item.right_to_left)
        assert all(glyph.id for glyph in glyphs)
