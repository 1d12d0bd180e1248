"""`check` finds a value that the solver used and the page leaves out."""

import pytest
from msgspec.structs import replace

from generator.unprinted import unprinted
from mechanics.exact import Fraction
from mechanics.model import Point, PointLoad
from problem_bank.blocks import Figure, Paragraph
from problem_bank.messages import messages_in
from problem_bank.posing import draw_problem
from problem_bank.request import request

ENGLISH = messages_in("en")


def posed(template, seed=1, **asked):
    problem = draw_problem(request(template, **asked), seed)
    assert faults(problem) == ""
    return problem


def faults(problem):
    return "; ".join(unprinted(problem, ENGLISH))


def drawn_without(problem, what):
    blocks = [
        Figure(replace(each.view, **{what: False})) if isinstance(each, Figure) else each
        for each in problem.statement
    ]
    return replace(problem, statement=blocks)


@pytest.mark.parametrize("format", ["numeric", "symbolic"])
@pytest.mark.parametrize(
    ("template", "what", "fault"),
    [
        ("beam-diagrams", "loads", "does not give a line load"),
        ("truss-joints", "loads", "does not give a force"),
        ("frame-diagrams", "dimensions", "do not give the place of"),
        ("beam-deflection", "stiffness", "needs a stiffness"),
        ("spring-model", "stiffness", "needs a stiffness"),
    ],
)
def test_what_a_figure_leaves_out_is_found(template, what, fault, format):
    assert fault in faults(drawn_without(posed(template, format=format), what))


@pytest.mark.parametrize(
    ("action", "what", "fault"),
    [
        ("temperature", "loads", "a temperature"),
        ("temperature", "stiffness", "a coefficient of expansion"),
        ("misfit", "loads", "a lack of fit"),
        ("settlement", "supports", "the movement of"),
    ],
)
def test_an_imposed_action_that_is_left_out_is_found(action, what, fault):
    problem = posed("truss-deflection", options={"action": action})
    assert fault in faults(drawn_without(problem, what))


@pytest.mark.parametrize(("template", "needed"), [("beam-deflection", 1), ("continuous-beam", 0)])
def test_the_value_of_EI_is_missed_only_where_an_answer_depends_on_it(template, needed):
    problem = posed(template)
    wordless = [each for each in problem.statement if not isinstance(each, Paragraph)]
    assert faults(replace(problem, statement=wordless)).count("needs a stiffness") == needed


def test_a_stiffness_written_over_a_gradient_is_read_as_given():
    asked = request("frame-deflection", level=3, options={"action": "temperature"})
    assert {faults(draw_problem(asked, seed)) for seed in range(8)} == {""}


def test_a_page_that_rounds_a_place_is_found():
    problem, little = posed("beam-diagrams", level=1), Fraction(1, 100)
    beam = problem.structure
    loads = [replace(e, at=e.at + little) if isinstance(e, PointLoad) else e for e in beam.loads]
    assert "the place of a load" in faults(replace(problem, structure=beam.loaded(loads)))

    problem = posed("truss-joints")
    truss = problem.structure
    nodes = {**truss.nodes, "C": Point(truss.nodes["C"].x, truss.nodes["C"].y + little)}
    assert "the place of C" in faults(replace(problem, structure=replace(truss, nodes=nodes)))
