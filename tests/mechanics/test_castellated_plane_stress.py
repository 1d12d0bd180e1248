"""The finite-element model against beam theory, other models of Tarsha's beam, and itself."""

import random

import numpy as np
import pytest
from msgspec.structs import replace

from mechanics.castellated.mesh import quarter_mesh
from mechanics.castellated.model import ISection
from mechanics.castellated.plane_stress import plane_stress_deflection
from mechanics.castellated.validity import check_beam
from mechanics.exact import Fraction
from tests.mechanics.tarsha_beam import tarsha_beam

EI = 210000 * 18_455_902


@pytest.mark.parametrize(
    ("shape", "plane_stress", "ansys"),
    [(None, 10.65, 10.633), ("hexagon", 12.02, 11.754), ("circle", 12.59, 12.163)],
)
def test_the_papers_beam(shape, plane_stress, ansys):
    """Against a separately written plane-stress model, and the paper's solids at its own pitch."""
    found = plane_stress_deflection(tarsha_beam(shape))
    assert found == pytest.approx(plane_stress, rel=0.002)
    assert found == pytest.approx(ansys, rel=0.04)


@pytest.mark.parametrize("span", [4000, 40000])
@pytest.mark.parametrize(("P", "q"), [(30000, 0), (0, 10), (30000, 10)])
def test_a_solid_web_follows_timoshenko_beam_theory(span, P, q):
    bending = P * span**3 / (48 * EI) + 5 * q * span**4 / (384 * EI)
    shear = (P * span / 4 + q * span**2 / 8) / (210000 / 2.6 * 5.6 * 200)
    found = plane_stress_deflection(tarsha_beam(None, span=span, P=P, q=q))
    assert found == pytest.approx(bending + shear, rel=0.002)


@pytest.mark.parametrize("shape", [None, "hexagon", "circle"])
def test_each_stiffener_stiffens_a_little(shape):
    """As in the paper, where five lower the deflection by 0.5% at most. Two cross openings."""
    found = [plane_stress_deflection(tarsha_beam(shape, stiffeners=n)) for n in (0, 2, 3, 5)]
    assert found == sorted(found, reverse=True)
    assert 0.995 < found[-1] / found[0] < 1


@pytest.mark.parametrize("shape", ["hexagon", "circle"])
@pytest.mark.parametrize(
    "geometry",
    [
        {"count": 1},
        {"count": 7, "pitch": 140.3, "span": 1200},  # thin posts
        {"count": 2, "span": 351, "P": 0, "q": 10},  # thin end posts
        {"count": 3, "diameter": 182.5, "pitch": 300, "span": 1200, "stiffeners": 5},
    ],
)
def test_halving_the_elements_changes_little(shape, geometry):
    beam = tarsha_beam(shape, **geometry)
    assert plane_stress_deflection(beam) == pytest.approx(
        plane_stress_deflection(beam, 2), rel=0.01
    )


def test_the_result_does_not_depend_on_the_units():
    beam, k = tarsha_beam("hexagon", count=5, q=10, stiffeners=5), Fraction(1, 1000)
    section, openings = beam.section, beam.openings
    sizes = (section.depth, section.flange_width, section.flange_thickness, section.web_thickness)
    in_kn_and_m = replace(
        beam,
        span=beam.span * k,
        section=ISection(*(size * k for size in sizes)),
        E=beam.E / k,
        P=beam.P * k,
        openings=replace(openings, diameter=openings.diameter * k, pitch=openings.pitch * k),
    )
    assert plane_stress_deflection(in_kn_and_m) == pytest.approx(plane_stress_deflection(beam) * k)


def random_beam(seed):
    dice = random.Random(seed)
    shape = dice.choice(["circle", "hexagon"])
    diameter = dice.choice([5, 60, 140, 182] + ([210] if shape == "hexagon" else []))
    count, pitch = dice.randint(1, 6), diameter + dice.choice([0.5, 5.6, 70, 300])
    span = max(201, (count - 1) * pitch + diameter + dice.choice([1, 11.2, 140, 2000]))
    return tarsha_beam(shape, diameter=diameter, count=count, pitch=pitch, span=span)


@pytest.mark.parametrize("seed", range(25))
def test_any_beam_is_meshed_whole_and_is_softer_than_its_solid_twin(seed):
    beam = random_beam(seed)
    check_beam(beam)
    points, triangles, thickness = quarter_mesh(beam)
    (ax, bx, cx), (ay, by, cy) = points[:, triangles]
    areas = np.abs((bx - ax) * (cy - ay) - (by - ay) * (cx - ax)) / 2
    solid = float(beam.span) * (2 * 100 * 8.5 + 183 * 5.6)
    removed = solid - 4 * 200**3 * areas @ thickness
    assert removed == pytest.approx(beam.openings.count * beam.openings.area * 5.6, rel=0.003)
    assert plane_stress_deflection(beam) > 0.999 * plane_stress_deflection(
        replace(beam, openings=None)
    )
