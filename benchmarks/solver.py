"""From a model to its reactions, by five solvers.

The beam is example 1 of Sakkour (2010): fixed at its left end and on four rollers, with 20 kN/m
on its second span and 50 kN in the middle of its last.
"""

import math
import sys
from itertools import pairwise

from benchmarks.measuring import cpu_of, header, installed, row, verdict
from mechanics.exact import exact
from mechanics.model import FIXED, ROLLER, DistributedLoad, Member, PointLoad, Structure, point
from mechanics.solver import solve
from mechanics.solver.statics import _of_small_form

PLACES = {"A": 0, "B": 4, "C": 9, "D": 12, "E": 16}


def by_kingpost() -> list[float]:
    _of_small_form.cache_clear()  # or it would recall this beam's matrices
    beam = Structure(
        {node: point(x, 0) for node, x in PLACES.items()},
        {a + b: Member(a, b) for a, b in pairwise(PLACES)},
        {"A": FIXED, **dict.fromkeys("BCDE", ROLLER)},
        (DistributedLoad("BC", qy=(exact(-20),) * 2), PointLoad("DE", exact(2), Fy=exact(-50))),
    )
    response = solve(beam)
    return [response.reaction(node)[1] for node in PLACES]


def by_anastruct() -> list[float]:
    from anastruct import SystemElements

    beam = SystemElements()
    for a, b in pairwise((0, 4, 9, 12, 14, 16)):  # a point load needs a node
        beam.add_element([[a, 0], [b, 0]])
    beam.add_support_fixed(1)
    for node in (2, 3, 4, 6):
        beam.add_support_roll(node)
    beam.q_load(-20, 2)
    beam.point_load(5, Fy=-50)
    beam.solve()
    return [beam.reaction_forces[node].Fy for node in (1, 2, 3, 4, 6)]


def by_pynite() -> list[float]:
    from Pynite import FEModel3D

    beam = FEModel3D()
    beam.add_material("unit", 1, 1, 0.3, 0)
    beam.add_section("unit", 1, 1, 1, 1)
    for node, x in PLACES.items():
        beam.add_node(node, x, 0, 0)
        beam.def_support(node, node == "A", True, True, True, True, node == "A")
    for a, b in pairwise(PLACES):
        beam.add_member(a + b, a, b, "unit", "unit")
    beam.add_member_dist_load("BC", "FY", -20, -20)
    beam.add_member_pt_load("DE", "FY", -50, 2)
    beam.analyze_linear(sparse=False)  # the faster, at this size
    return [beam.nodes[node].RxnFY["Combo 1"] for node in PLACES]


def by_pycba() -> list[float]:
    from pycba import BeamAnalysis

    spans = [b - a for a, b in pairwise(PLACES.values())]
    beam = BeamAnalysis(spans, 1, [-1, -1, *[-1, 0] * 4], [[2, 1, 20], [4, 2, 50, 2]])
    beam.analyze()
    at_wall, _, *others = beam.beam_results.R
    return [at_wall, *others]


def by_sympy() -> list[float]:
    from sympy.physics.continuum_mechanics.beam import Beam

    beam = Beam(PLACES["E"], 1, 1)
    at_wall, couple = beam.apply_support(0, "fixed")
    others = [beam.apply_support(PLACES[node], "roller") for node in "BCDE"]
    beam.apply_load(-20, 4, 0, end=9)
    beam.apply_load(-50, 14, -1)
    beam.solve_for_reaction_loads(at_wall, couple, *others)
    return [float(beam.reaction_loads[each]) for each in (at_wall, *others)]


PEERS = {
    "anaStruct": ("anastruct", by_anastruct),
    "PyNite": ("Pynite", by_pynite),
    "PyCBA": ("pycba", by_pycba),
    "sympy's Beam": ("sympy", by_sympy),
}


def run(quick: bool) -> None:
    seconds = 0.2 if quick else 2.0
    peers = {name: solver for name, (module, solver) in PEERS.items() if installed(module, name)}
    ours, reactions = cpu_of(by_kingpost, seconds), by_kingpost()
    header("solver", "CPU, ms", "times kingpost's", "target")
    row("kingpost", f"{1000 * ours:.2f}", 1, "")
    for name, solver in peers.items():
        pairs = zip(solver(), reactions, strict=True)  # each has its own signs
        if not all(math.isclose(abs(a), abs(b), rel_tol=1e-3) for a, b in pairs):
            sys.exit(f"{name} finds {solver()}, and kingpost {reactions}.")
        theirs = cpu_of(solver, seconds)
        target = verdict("faster", ours < theirs) if solver is by_anastruct else ""
        row(name, f"{1000 * theirs:.2f}", f"{theirs / ours:.1f}", target)
