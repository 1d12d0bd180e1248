"""A figure or a question that could be read in two ways costs a careful student marks."""

import pytest

from generator.figures import FULL_WIDTH
from generator.figures.registry import drawn
from mechanics.exact import Fraction
from mechanics.model import DistributedLoad, Member, PointLoad, Structure, bar, point
from mechanics.questions import Analysis
from problem_bank.asking.question import question
from problem_bank.posing import draw_problem
from problem_bank.request import request
from problem_bank.views import StructureView
from tests.generator.figure_reading import ENGLISH, METRIC, labels


def read(structure, **shown):
    return labels(drawn(StructureView(structure, METRIC, **shown), ENGLISH, FULL_WIDTH))


def test_a_couple_under_a_line_load_has_its_own_value_above_it():
    q = Fraction(-6)
    loads = DistributedLoad("AB", qy=(q, q)), PointLoad("AB", Fraction(3), M=Fraction(36))
    beam = Structure({"A": point(0, 0), "B": point(6, 0)}, {"AB": Member("A", "B")}, loads=loads)
    at = dict(read(beam))
    middle = (at["A"] + at["B"]).real / 2
    assert abs(at["36kN·m"].real - middle) < 3
    assert abs(at["6kN/m"].real - middle) > 40


def test_the_stiffness_of_a_bar_that_crosses_another_is_given_by_name():
    nodes = {"A": point(0, 0), "B": point(0, 3), "C": point(4, 0), "D": point(4, 3)}
    bars = {name: bar(*name, Fraction(1000)) for name in ("AB", "AC", "BC", "BD", "CD")}
    truss = Structure(nodes, bars | {"AD": bar("A", "D", Fraction(2000))})
    (legend,) = (text for text, _ in read(truss, stiffness=True) if "2000" in text)
    assert legend.startswith("EA=2000kNinAD")


@pytest.mark.parametrize(
    ("end", "before", "after"),
    [
        ((4, 0), "left of", "right of"),
        ((-4, 3), "right of", "left of"),
        ((0, 4), "below", "above"),
        ((0, -4), "above", "below"),
    ],
)
def test_the_side_of_a_jump_is_named_as_it_is_drawn(end, before, after):
    member = Structure({"A": point(0, 0), "B": point(*end)}, {"AB": Member("A", "B")})
    for sign, side in (("-", before), ("+", after)):
        asked = question(member, f"member.AB.V@2{sign}", METRIC)
        assert ENGLISH.text(asked.label).endswith(f"just {side} that point")


@pytest.mark.parametrize("template", ["truss-deflection", "trussed-beam"])
def test_no_bar_is_strained_beyond_the_yield_of_mild_steel(template):
    for seed in range(10):
        structure = draw_problem(request(template, level=2), seed).structure
        analysis = Analysis(structure)
        for name, each in structure.members.items():
            if each.kind == "bar":
                assert abs(analysis.ask(f"member.{name}.N")) / float(each.EA) < 250 / 200_000
