"""Diagrams of N, V and M. Expected ordinates are closed forms."""

import pytest

from generator.figures import FULL_WIDTH, faults
from generator.figures.registry import drawn
from mechanics.errors import MechanicsError
from mechanics.exact import Fraction as F
from mechanics.model import PIN, ROLLER, DistributedLoad, Member, NodalLoad, Structure, bar, point
from mechanics.solver import solve
from problem_bank.units import RATIO
from problem_bank.views import Diagram, DiagramView, StructureView
from problem_bank.views.response import response_figures
from tests.generator.figure_reading import ENGLISH, METRIC, Straight, labels
from tests.generator.figure_structures import beam, frame, truss


def simple_beam(ends="AB"):
    load = DistributedLoad("AB", qy=(F(-4), F(-4)))
    members = {"AB": Member(*ends, EI=F(1000))}
    nodes = {"A": point(0, 0), "B": point(6, 0)}
    return Structure(nodes, members, {"A": PIN, "B": ROLLER}, (load,))


def written(view):
    return dict(labels(drawn(view, ENGLISH, FULL_WIDTH)))


@pytest.mark.parametrize("ends", ["AB", "BA"])
def test_a_simple_beam_shows_its_closed_forms_whichever_way_it_runs(ends):
    (figure,) = response_figures(solve(simple_beam(ends)), METRIC)
    at = written(figure.view)
    assert at["12"].real < at["−12"].real  # qL/2
    assert at["12"].imag > at["V(kN)"].imag > at["−12"].imag
    assert at["183mfromA"].imag < at["M(kN·m)"].imag  # qL²/8, on the side in tension
    assert at["183mfromA"].real == pytest.approx(at["6m"].real)  # in line with the beam above
    assert "uy=−0.0675m" in at  # 5qL⁴/(384EI)
    assert "N(kN)" not in at


def test_a_truss_has_its_forces_on_its_bars():
    nodes = {"A": point(0, 0), "B": point(8, 0), "C": point(4, 3)}
    members = {a + b: bar(a, b) for a, b in ("AB", "BC", "AC")}
    structure = Structure(nodes, members, {"A": PIN, "B": ROLLER}, (NodalLoad("C", Fy=F(-12)),))
    _, forces, _ = response_figures(solve(structure), METRIC)
    assert {"8", "−10"} <= set(written(forces.view))  # 6 × 4/3 and 6 × 5/3, by the joint at A


def test_an_influence_line_is_drawn_from_straight_pieces():
    shear = {"AB": [Straight(0, 1.5, 0, -0.25), Straight(1.5, 6, 0.75, 0)]}
    view = DiagramView(StructureView(simple_beam(), METRIC), [Diagram("V", shear, RATIO)], False)
    at = written(view)
    assert at["0.75"].imag > at["V"].imag > at["−0.25"].imag


@pytest.mark.parametrize("family", [beam, truss, frame])
def test_the_diagrams_of_random_structures_are_clean(family):
    solved = 0
    for seed in range(25):
        try:
            response = solve(family(seed))
        except MechanicsError:
            continue
        solved += 1
        for figure in response_figures(response, METRIC):
            assert faults(figure.view, ENGLISH, FULL_WIDTH) == [], seed
    assert solved >= 12


def test_a_large_truss_has_its_forces_in_a_table():
    nodes = {f"N{i}": point(i, i % 2) for i in range(17)}
    members = {f"{i}-{j}": bar(f"N{i}", f"N{j}") for j in range(17) for i in range(j)[-2:]}
    structure = Structure(nodes, members, {"N0": PIN, "N16": ROLLER}, (NodalLoad("N8", Fy=F(-2)),))
    _, table, _ = response_figures(solve(structure), METRIC)
    forces = {member: ENGLISH.text(force) for member, force in table.rows}
    assert len(forces) == 31
    assert forces["7-9"] == "-8"  # PL/4 over a depth of 1
