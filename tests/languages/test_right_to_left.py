"""Mirrored pages, and the text that is copied from them."""

import re
import shutil
import subprocess

import pytest

from generator.documents import Masthead, block_pages, paper_pages
from generator.pdf import write_pdf
from generator.typeset.fonts import font_named
from paperwork.record import Student
from problem_bank.blocks import Bullets, Equation, Paragraph, Say, Table
from problem_bank.maths import Quantity, Symbol, decimal, equals
from problem_bank.messages import messages_in
from problem_bank.scripts import in_numerals, with_islands
from tests.generator.printed import lettering, page_texts, points_for, variant

ARABIC = messages_in("ar")
MOMENT = equals(Symbol("M"), Quantity(decimal(-12.5), "kN·m"))
SENTENCES = (
    "نعدّ العزم موجباً إذا كان المسند موجّهاً",
    "لا يلتقي في العقدة إلا الأعضاء الثلاثة والله أعلم",
    "تکیه‌گاه‌های گیردار و عکس‌العمل‌ها را پیدا کنید",
)


def places(pages, *texts):
    """Where the first run with each of these texts in it begins."""
    inks = lettering(pages[0].items)
    return [next(ink.left for ink in inks if text in ink.item.text) for text in texts]


def from_the_right(pages, *texts):
    found = places(pages, *texts)
    return found == sorted(found, reverse=True)


def pages_with(*blocks, messages=ARABIC):
    return block_pages(Masthead(""), blocks, messages)


def test_tables_and_lists_start_at_the_right():
    pages = pages_with(Table(["أول", "ثان"], [["AB", "CD"]], "lr"), Bullets(["بند"]))
    assert from_the_right(pages, "أول", "ثان")
    assert from_the_right(pages, "AB", "CD")
    assert from_the_right(pages, "•", "بند")


def test_an_equation_keeps_its_order_between_its_lead_and_its_remark():
    pages = pages_with(Equation(MOMENT, "العزم", Symbol("Q"), "ضغط"))
    assert from_the_right(pages, "العزم", "Q", "⇒", "−12.5 kN·m", "M", "ضغط")


def test_a_paper_is_mirrored_but_for_its_answer_boxes():
    problems = [variant(1)]
    content = (Student("2024-17", "John Smith"), "K7", problems, points_for(problems), ARABIC)
    pages = paper_pages(Masthead("امتحان"), *content)
    assert from_the_right(pages, "الاسم", "John Smith", "الجامعي", "2024-17")
    assert from_the_right(pages, "1a", "Reaction", "kN", "=")


def test_a_teachers_formula_among_arabic_words_is_one_run():
    pages = pages_with(Paragraph("العزم M = −12.5 kN·m (عند المسند) معلوم"))
    assert from_the_right(pages, "العزم", "M = −12.5 kN·m", "(", "المسند", ")", "معلوم")


def test_an_opening_bracket_among_arabic_words_is_drawn_as_a_closing_one():
    inks = lettering(pages_with(Paragraph("القوة (شد)"))[0].items)
    run = next(ink.item for ink in inks if ink.item.text == "(")
    font = font_named(run.font)
    assert font.placed(run.text, run.right_to_left)[0][0].id == font.glyph(")")


@pytest.mark.parametrize(
    ("text", "marked"),
    [
        ("قوة −12.5 kN في AB.", "قوة <−12.5 kN> في <AB>."),
        ("عند A: BC وCD", "عند <A>: <BC> و<CD>"),
        ("تاریخ ۱۴۰۵/۱۰/۲۰ (2(1 + ν))", "تاریخ <۱۴۰۵/۱۰/۲۰> (<2(1 + ν)>)"),
    ],
)
def test_islands(text, marked):
    assert with_islands(text).translate({0x2066: "<", 0x2069: ">"}) == marked


def test_native_digits_leave_names_and_codes_alone():
    assert in_numerals("12.5 kN, 1a, L2, mm⁴, 3.", "۰۱۲۳۴۵۶۷۸۹٫") == "۱۲٫۵ kN, 1a, L2, mm⁴, ۳."
    persian = messages_in("fa", "native")
    assert persian.text(Say("page.code", code="2345")) == "برگه 2345"
    assert persian.text(MOMENT) == "M = -۱۲٫۵ kN·m"
    assert messages_in("en", "native").text(MOMENT) == "M = -12.5 kN·m"


@pytest.mark.parametrize("language", ["en", "ar"])
def test_pypdf_copies_what_was_written(language):
    written = (*SENTENCES, "العزم M = −12.5 kN·m (عند المسند A)، والقوة 3 kN معلومة.")
    (text,) = page_texts(pages_with(*map(Paragraph, written), messages=messages_in(language)))
    for sentence in written:
        assert sentence in text


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="Poppler is not on the PATH")
def test_poppler_copies_what_was_written():
    pdf = write_pdf(pages_with(*map(Paragraph, SENTENCES)))
    copied = subprocess.run(["pdftotext", "-", "-"], input=pdf, capture_output=True, check=True)
    text = re.sub("[\u202a-\u202e]", "", copied.stdout.decode())
    for sentence in SENTENCES:
        assert sentence in text
