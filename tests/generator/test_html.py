"""Blocks as HTML. Expected MathML follows MathML Core; descriptions, the structure as typed."""

import re
from xml.etree import ElementTree

import pytest

from generator.html import BlockWriter, TextWriter
from generator.html.mathml import mathml
from generator.svg import svg
from generator.typeset import line
from generator.typeset.fonts import font_named
from mechanics.exact import exact
from mechanics.model import FIXED, DistributedLoad, Member, PointLoad, Structure, Support, point
from problem_bank import blocks as b
from problem_bank import maths as m
from problem_bank.bank import templates
from problem_bank.messages import messages_in
from problem_bank.notation import Notation
from problem_bank.posing import pose
from problem_bank.request import request
from problem_bank.units import MOMENT, Units
from problem_bank.views import Diagram, DiagramView, StructureView
from tests.generator.figure_reading import Straight

ENGLISH = messages_in("en")
P, L, X = map(m.Symbol, "PLx")
ARITY = {"mfrac": 2, "msub": 2, "msup": 2, "mover": 2, "msubsup": 3}
BEAM = Structure(
    {"A": point(0, 0), "B": point(6, 0)},
    {"AB": Member("A", "B", EI=exact(20000))},
    {"A": FIXED, "B": Support(springs={"y": exact(500)})},
    (
        DistributedLoad("AB", qy=(exact(-4), exact(-10)), start=exact(1)),
        PointLoad("AB", exact(2), Fy=exact(-30), M=exact(12)),
    ),
)
VIEW = StructureView(BEAM, Notation(Units("kN", "m")), stiffness=True)


def parsed(markup):
    root = ElementTree.fromstring(f"<div>{markup}</div>")
    for element in root.iter():
        assert len(element) == ARITY.get(element.tag, len(element)), markup
    return root


def descriptions(*views):
    found = []
    writer = BlockWriter(ENGLISH, lambda _, description: found.append(description) or "")
    writer.blocks([b.Figure(view) for view in views])
    return found


@pytest.mark.parametrize(
    ("expr", "expected"),
    [
        (P * L**3 / 48, "<mfrac><mrow><mi>P</mi><msup><mi>L</mi><mn>3</mn></msup></mrow><mn>48"),
        (m.Symbol("M", "AB"), "<msub><mi>M</mi><mrow><mi>A</mi><mi>B</mi></mrow></msub>"),
        (m.Symbol("I", "net") ** 2, "<msubsup><mi>I</mi><mi>net</mi><mn>2</mn></msubsup>"),
        (m.Quantity(m.decimal(-2.5), "kN"), '"prefix">−</mo><mn>2.5</mn><mtext>\u00a0kN</mtext>'),
        (m.compares(m.Root(X + 1), "<", 2), '</msqrt><mo form="infix">&lt;</mo><mn>2</mn>'),
        (m.Symbol("Δ"), '<mi mathvariant="normal">Δ</mi>'),
        (m.Integral(X + 1, X, (m.Number("0"), L)), "<mo>∫</mo><mn>0</mn><mi>L</mi></msubsup>"),
        (m.Bracket(P / 2), '<mo stretchy="true">(</mo><mfrac>'),
        (m.Symbol("<b>"), "<mtext>&lt;</mtext>"),
    ],
)
def test_mathml(expr, expected):
    parsed(mathml(expr))
    assert expected in mathml(expr)


def test_a_long_formula_can_break_and_loses_nothing():
    terms = m.add(m.signed((-1) ** n, n * P * L) for n in range(10, 18))
    root = parsed(mathml(m.equals(X, m.Quantity(3 * terms, "kN")), display=True))
    text = "".join(root.itertext()).replace("\u200b", "")
    assert len(root) > 8 and text == "x=3(10PL−11PL+12PL−13PL+14PL−15PL+16PL−17PL)\u00a0kN"


def test_a_users_text_stays_text_and_a_table_has_headings():
    table = b.Table(["<th>", P], [["a & b", m.decimal(1)]], "lr", [["", m.decimal(1)]])
    root = parsed(BlockWriter(ENGLISH, None).blocks([b.Paragraph("<script>\x00"), table]))
    assert root.findtext("p") == "<script>\ufffd"
    assert [cell.get("scope") for cell in root.iter("th")] == ["col", "col"]
    assert [cell.get("class") for cell in root.iter("td")] == ["l", "r"] * 2


def test_among_right_to_left_words_numbers_units_and_formulas_are_isolated():
    writer = TextWriter(messages_in("ar"))
    assert '<span dir="ltr">-12.5 kN·m</span>' in writer.inline("العزم -12.5 kN·m هنا")
    assert writer.inline(P).startswith('<span dir="ltr"><math>')
    assert "<mn>۲٫۵</mn>" in TextWriter(messages_in("fa", "native")).formula(m.decimal(2.5))


def test_a_coefficient_stays_to_the_left_of_its_symbol_among_right_to_left_words():
    html = TextWriter(messages_in("fa")).inline(b.Say("distribution.stiffness.full"))
    assert '<span dir="ltr">4<math>' in html


def test_a_fraction_in_persian_digits_has_no_slash_to_be_read_as_a_decimal_mark():
    html = TextWriter(messages_in("fa", "native")).formula(m.Number("48/11"))
    assert "۴۸\xa0÷\xa0۱۱" in html


def test_a_label_in_brackets_takes_the_chosen_digits():
    assert messages_in("fa", "native").text("(2)") == "(۲)"


def test_a_description_has_every_given_and_says_the_geometry_once():
    first, again = descriptions(VIEW, VIEW)
    for said in (
        "B is at x = 6 m, y = 0 m",
        "fixed support at A",
        "spring at B resists vertical movement",
        "k = 500 kN/m",
        "between 1 m and 6 m from A, a load that varies linearly from 4 kN/m to 10 kN/m acts down",
        "2 m from A, a force 30 kN acts downward",
        "a couple 12 kN·m acts counter-clockwise",
        "EI = 20000 kN·m²",
    ):
        assert said in first
    assert "x = 6 m" not in again and "30 kN" in again


def test_a_diagram_is_described_by_its_ordinates():
    curves = {"AB": [Straight(0, 2, -40, 20), Straight(2, 6, 20, 0)]}
    [said] = descriptions(DiagramView(VIEW, [Diagram(m.Symbol("M"), curves, MOMENT)], False))
    assert said == "The diagram of M. Along AB, starting from A, its values are -40, 20 and 0."


def test_an_outline_in_steps_passes_through_the_fonts_own_points():
    path = ElementTree.fromstring(svg(line("8", 10, ENGLISH))).find(".//{*}path").get("d")
    font = font_named("regular")
    at = start = 0j
    segments = re.findall("([a-z])([^a-z]*)", path)
    for (verb, steps), (_, true) in zip(segments, font.outline(font.glyph("8")), strict=True):
        numbers = [int(each) for each in re.findall(r"-?\d+", steps)]
        at = at + complex(*numbers[-2:]) if numbers else start
        start = at if verb == "m" else start
        assert not true or abs(at - 1000 * complex(*true[-2:])) < 1


@pytest.mark.parametrize("template", templates())
def test_every_template_is_well_formed_with_every_figure_described(template):
    variant, said = pose(request(template, level=1), 1), []
    writer = BlockWriter(ENGLISH, lambda _, description: said.append(description) or "")
    blocks = [*variant.statement, *variant.solution()]
    root = parsed(writer.blocks(variant.statement) + "".join(writer.steps(variant.solution())))
    assert len(root.findall(".//h3")) == sum(isinstance(each, b.Step) for each in b.walk(blocks))
    assert len(said) == sum(isinstance(each, b.Figure) for each in b.walk(blocks))
    assert all(len(each) > 30 and not each.startswith("A figure.") for each in said)
