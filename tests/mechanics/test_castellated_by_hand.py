"""The hand methods against Tarsha's tables, and against closed forms."""

import pytest

from mechanics.castellated.questions import ask, questions_for
from mechanics.castellated.sections import gross_inertia
from mechanics.errors import MechanicsError, Unsuited
from mechanics.exact import Fraction
from mechanics.methods.net_section import net_section
from mechanics.methods.web_energy import change_by_openings, web_energy
from tests.mechanics.tarsha_beam import tarsha_beam

SHAPES = (None, "hexagon", "circle")


@pytest.mark.parametrize(
    ("method", "shape", "printed", "within"),
    [
        ("net-section", None, 10.321, 1e-4),  # the paper's beam-theory value
        ("net-section", "hexagon", 10.804, 1e-3),
        ("net-section", "circle", 11.088, 1e-3),
        ("opening-count", None, 10.348, 3e-3),  # the factor alone gives its table to 0.3%
        ("opening-count", "hexagon", 11.875, 3e-3),
        ("opening-count", "circle", 12.193, 3e-3),
        ("opening-count", "circle", 11.090 * 19 ** (1 / 32), 1e-4),
        ("aisc", "hexagon", 10.804 / 0.9, 1e-3),
        ("aisc", "circle", 11.088 / 0.9, 1e-3),
    ],
)
def test_deflections_are_the_papers(method, shape, printed, within):
    assert ask(tarsha_beam(shape), f"deflection.{method}") == pytest.approx(printed, rel=within)


@pytest.mark.parametrize(
    ("shape", "printed"),
    [
        (None, (11.508, 11.516, 11.533, 11.541)),
        ("hexagon", (11.414, 11.421, 11.438, 11.446)),  # the paper misprints the third as 11.448
        ("circle", (11.394, 11.401, 11.418, 11.426)),
    ],
)
def test_energy_with_stiffeners_is_the_papers(shape, printed):
    found = [ask(tarsha_beam(shape, stiffeners=n), "deflection.energy") for n in (0, 2, 3, 5)]
    assert found == pytest.approx(printed, abs=0.0015)


@pytest.mark.parametrize(
    ("shape", "printed"),
    [("circle", (970.4, 6.111, 33484, 17.1754e6)), ("hexagon", (1022.9, 7.579, 74560, 17.624e6))],
)
def test_tees_are_the_papers(shape, printed):
    questions = ("tee.area", "tee.centroid", "tee.inertia", "inertia.net")
    assert [ask(tarsha_beam(shape), q) for q in questions] == pytest.approx(printed, rel=2e-4)


@pytest.mark.parametrize("shape", SHAPES)
def test_two_tees_are_exactly_the_solid_section_less_a_strip(shape):
    beam = tarsha_beam(shape)
    strip = Fraction("5.6") * (beam.openings.height if shape else 0) ** 3 / 12
    assert net_section(beam).inertia == gross_inertia(beam.section) - strip


def test_uniform_load_follows_the_closed_form_and_adds_to_the_point_load():
    uniform = 5 * 10 * 4000**4 / (384 * 210000 * 17.1754e6)
    assert ask(tarsha_beam(P=0, q=10), "deflection.net-section") == pytest.approx(uniform, rel=1e-5)
    both = ask(tarsha_beam(q=10), "deflection.net-section")
    assert both == pytest.approx(uniform + 11.090, rel=1e-4)


def test_an_upward_load_reverses_every_deflection():
    for question in questions_for(tarsha_beam(None))[:4]:
        assert ask(tarsha_beam(None, P=-30000), question) == -ask(tarsha_beam(None), question)


def test_the_change_by_openings_is_the_difference_from_the_solid_beam():
    beam = tarsha_beam(stiffeners=3)
    difference = (
        web_energy(beam).deflection - web_energy(tarsha_beam(None, stiffeners=3)).deflection
    )
    assert change_by_openings(beam, web_energy(beam)) == pytest.approx(difference)


@pytest.mark.parametrize(
    ("beam", "question", "reason"),
    [
        (tarsha_beam(q=5), "deflection.energy", "uniform load"),
        (tarsha_beam(None), "deflection.aisc", "solid"),
        (tarsha_beam(pitch=140.01), "deflection.fe", "post"),
        (tarsha_beam(diameter=2, pitch=4, count=500), "deflection.fe", "at most 300"),
        (tarsha_beam(span=4e6), "deflection.fe", "same unit"),
    ],
)
def test_a_method_that_does_not_suit_says_why_and_is_not_offered(beam, question, reason):
    with pytest.raises(Unsuited, match=reason):
        ask(beam, question)
    assert question not in questions_for(beam)
    assert "deflection.net-section" in questions_for(beam)


def test_a_misspelt_question_gets_the_nearest():
    with pytest.raises(MechanicsError, match=r"Did you mean 'deflection\.net-section'"):
        ask(tarsha_beam(), "deflection.net_section")
