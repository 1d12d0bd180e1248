"""Whole documents: what they say, where pages break, and that all ink is inside the margins."""

from itertools import combinations

import pytest
from msgspec.structs import replace
from PIL import Image

from generator import documents
from generator.documents import KeyRow, Masthead, key_band
from generator.documents.style import BOTTOM, MEASURE, TOP
from generator.pdf import write_pdf
from paperwork.errors import KingpostError
from paperwork.record import Student
from problem_bank import blocks as b
from problem_bank import maths as m
from problem_bank.posing import pose
from problem_bank.request import request
from tests.generator.printed import (
    ENGLISH,
    inks,
    lettering,
    page_texts,
    part,
    points_for,
    read_back,
    variant,
)

MASTHEAD = Masthead("Midterm", "Statics", "The College", "3 May", "2 hours", "Use ink.\nShow work.")
STUDENT = Student("s042", "Ada Şahin")
WORDS = "equilibrium of every joint and member "
SUM = m.add(m.decimal(n + 0.125) * m.Symbol("P") / m.Symbol("L") for n in range(40))


def paper(variants, masthead=MASTHEAD, student=STUDENT, document=documents.paper_pages):
    return document(masthead, student, "K7QD", variants, points_for(variants), ENGLISH)


def solution(variants, masthead=MASTHEAD, student=STUDENT):
    return paper(variants, masthead, student, documents.solution_pages)


def plain(blocks):
    return documents.block_pages(MASTHEAD, blocks, ENGLISH)


def real_figure():
    statement = pose(request("truss-joints"), 1).statement
    return next(block for block in statement if isinstance(block, b.Figure))


def outsize_documents(size):
    """Every document, with everything in it far too long."""
    masthead = Masthead(
        WORDS * 6, "W" * 150, "جامعة " * 40, WORDS * 3, WORDS, WORDS * 200, None, size
    )
    student = Student("9" * 70, "Wolfeschlegelstein " * 9)
    figure = replace(real_figure(), caption=WORDS * 4)
    equation = b.Equation(m.equals(m.Root(SUM) / SUM, SUM), WORDS * 4, SUM, WORDS * 5)
    blocks = [
        b.Step(WORDS * 5),
        b.Paragraph(WORDS * 9, SUM, "x" * 300),
        b.Bullets([WORDS * 7, ""]),
        b.Note(WORDS * 9),
        equation,
        b.Table([WORDS] * 3, [[WORDS * 9, SUM, "W" * 90]] * 3, "lcr", [["Total"]]),
        b.Table(["N"] * 30, [[m.decimal(-1234.5)] * 30]),
        b.Table(["Tall"], [[WORDS * 300]]),
        b.Beside(figure, [equation, b.Table(["a", "b"], [[WORDS * 3, WORDS]] * 4)]),
        b.Beside(figure, []),
    ]
    parts = [
        part("1a", label=WORDS * 8),
        part("1b", options=(WORDS * 3, SUM, "c", "d"), lettered=True),
        part("1c", options=(WORDS, WORDS)),
        *(part(f"1{letter}") for letter in "defghijklmnopqrstuvwxyz"),
    ]
    variants = [variant(1, [figure, *blocks[1:3]], parts, blocks, WORDS * 5)]
    answers = [(f"{n}a", SUM if n == 3 else WORDS[:n]) for n in range(150)]
    return [
        paper(variants, masthead, student),
        solution(variants, masthead, student),
        documents.key_pages(
            masthead, [key_band(KeyRow(student, "K7QD", answers), ENGLISH)] * 2, ENGLISH
        ),
    ]


def assert_tidy(pages):
    for page in pages:
        left = (page.width - MEASURE) / 2
        for ink in inks(page.items):
            assert left - 2 <= ink.left <= ink.right <= left + MEASURE + 2, ink
        # All but the running head and foot lie in the text's own area.
        body = page.items[0 if page is pages[0] else 3 : -2]
        assert body
        for ink in inks(body):
            assert BOTTOM - 1 <= ink.bottom <= ink.top <= page.height - TOP + 1, ink
        for one, other in combinations(lettering(page.items), 2):
            if one.bottom + 1 < other.top and other.bottom + 1 < one.top:
                assert min(one.right, other.right) - max(one.left, other.left) < 2.5, (one, other)


def test_a_paper_reads_in_order():
    (text,) = page_texts(paper([variant(1)]))
    assert text.startswith(
        "The College Statics Midterm 3 May · Time allowed: 2 hours · 1 problem, 5 points "
        "Name Ada Şahin Student ID s042 Paper K7QD Use ink. Show work. "
        "Problem 1 A simple beam 5 points Statement of problem 1. "
        "1a Reaction at A (upward positive)"
    )
    assert text.endswith("= kN Paper K7QD Page 1 of 1")


def test_a_paper_is_the_same_file_whatever_its_answers_are():
    one, other = (variant(1, parts=[part("1a", value)]) for value in (7316.0, -2.5))
    other = replace(other, seed=99, solution=None)
    assert write_pdf(paper([one])) == write_pdf(paper([other]))


def test_options_are_lettered_or_given_as_words():
    lettered = part("1a", options=("one", "two", "three", "four"), lettered=True)
    (text,) = page_texts(paper([variant(1, parts=[lettered, part("1b", options=("up", "down"))])]))
    assert "A one B two C three D four" in text
    assert "up / down" in text


def test_no_problem_is_split_and_every_page_says_whose_it_is():
    variants = [variant(n, [b.Paragraph(WORDS * 7 * n)]) for n in range(1, 9)]
    texts = page_texts(paper(variants))
    assert len(texts) > 2
    for n in range(1, 9):
        (text,) = [text for text in texts if f"Problem {n} " in text]
        assert f"{n}b Reaction" in text
    for n, text in enumerate(texts, 1):
        assert all(each in text for each in ("Ada Şahin", "s042", "K7QD", f"{n} of {len(texts)}"))


def test_like_problems_on_a_page_have_the_same_room_to_work():
    (page,) = paper([variant(1), variant(2)])
    at = {ink.item.text: ink.item.y for ink in lettering(page.items)}
    assert at["1b"] - at["Problem 2"] == pytest.approx(at["2b"] - BOTTOM, abs=35)
    assert at["2b"] - BOTTOM > 150


def test_a_paper_with_no_name_has_a_line_for_one():
    named, blank = (paper([], student=Student("s1", name))[0] for name in ("Ada", ""))
    rules = [len(list(inks(page.items))) - len(lettering(page.items)) for page in (named, blank)]
    assert rules[1] == rules[0] + 1


def test_a_solution_numbers_the_steps_of_each_problem_and_tables_its_answers():
    text = " ".join(page_texts(solution([variant(1), variant(2)])))
    assert text.count("Solution Equilibrium Step 1. Take moments") == 2
    assert text.count("= 7316 kN 2.5") == 4


def test_a_drill_keeps_answers_and_solutions_for_the_back():
    pages = documents.drill_pages(MASTHEAD, [variant(1), variant(2)], ENGLISH)
    found = [("7316" in text, "Working of" in text) for text in page_texts(pages)]
    assert found == [(False, False), (True, False), (True, True)]


def test_a_heading_is_never_left_at_the_foot_of_a_page():
    for lines in range(28, 38):
        blocks = [*[b.Paragraph("Filler.")] * lines, b.Step("Heading"), b.Paragraph("Follower.")]
        assert all(
            ("Heading" in text) == ("Follower" in text) for text in page_texts(plain(blocks))
        )


def test_a_long_table_repeats_its_header_and_loses_no_row():
    texts = page_texts(plain([b.Table(["Bar", "Force"], [[f"r{n}", "x"] for n in range(120)])]))
    assert len(texts) > 1
    assert all(text.count("Bar Force") == 1 for text in texts)
    rows = [word for text in texts for word in text.split() if word.startswith("r")]
    assert rows == [f"r{n}" for n in range(120)]


def test_neighbouring_equations_start_in_one_column():
    leads = {"P": "Up", "Q": "Moments about A", "R": None}
    (page,) = plain([b.Equation(m.Symbol(name), lead) for name, lead in leads.items()])
    starts = [ink.item.x for ink in lettering(page.items) if ink.item.text in leads]
    assert starts == pytest.approx([starts[0]] * 3)


def test_the_key_has_many_students_to_a_page_and_splits_none():
    rows = [
        KeyRow(Student(f"s{n}x", "Ada"), "K7QD", [(f"{k}a", f"v{n}.{k}") for k in range(1, 21)])
        for n in range(30)
    ]
    texts = page_texts(
        documents.key_pages(MASTHEAD, [key_band(row, ENGLISH) for row in rows], ENGLISH)
    )
    assert len(texts) <= 4
    for n in range(30):
        (text,) = [text for text in texts if f"s{n}x" in text]
        assert all(f"{k}a v{n}.{k} " in text for k in range(1, 21))


@pytest.mark.parametrize("size", ["A4", "letter"])
def test_nothing_overlaps_or_leaves_the_margins_however_long_it_is(size):
    for pages in outsize_documents(size):
        assert_tidy(pages)


@pytest.mark.parametrize("form", ["numeric", "choice", "symbolic"])
def test_real_problems_are_tidy(form):
    real = pose(request("truss-joints", format=form), 3)
    assert_tidy(documents.problem_pages(MASTHEAD, real, ENGLISH))


@pytest.mark.parametrize(("mode", "suffix"), [("RGBA", "png"), ("CMYK", "jpg"), ("P", "gif")])
def test_a_logo_keeps_its_shape_and_stays_clear_of_the_title(tmp_path, mode, suffix):
    logo = tmp_path / f"logo.{suffix}"
    Image.new(mode, (1500, 1000)).save(logo)
    (page,) = paper([variant(1)], Masthead(WORDS * 3, logo=logo))
    assert page.logo.width / page.logo.height == pytest.approx(1.5)
    level = [ink for ink in inks(page.items) if ink.top > page.logo.y]
    assert min(ink.left for ink in level) > page.logo.x + page.logo.width
    (image,) = read_back(write_pdf([page])).pages[0].images
    assert image.image.size == (360, 240)


@pytest.mark.parametrize("content", [None, b"", b"<svg/>", b"\x89PNG\r\n\x1a\n cut short"])
def test_a_logo_that_cannot_be_read_is_refused_by_name(tmp_path, content):
    logo = tmp_path / "crest.png"
    if content is not None:
        logo.write_bytes(content)
    with pytest.raises(KingpostError, match=r"crest\.png"):
        paper([variant(1)], Masthead("Midterm", logo=logo))


def test_an_unknown_paper_size_is_refused():
    with pytest.raises(KingpostError, match="Did you mean 'letter'"):
        Masthead("Midterm", paper="leter")
