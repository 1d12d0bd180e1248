"""The work and energy methods, against published answers, closed forms and the matrix solver."""

import random
from itertools import count, islice

import pytest
from msgspec.structs import astuple, replace

from generator.plain_text import blocks_text
from mechanics.errors import MechanicsError, Unsuited
from mechanics.exact import Fraction, sqrt
from mechanics.methods.work import solved, under, work_of, work_terms
from mechanics.methods.work.symbols import symbolic_load, taken_apart
from mechanics.model import (
    FIXED,
    PIN,
    ROLLER,
    DistributedLoad,
    Member,
    NodalLoad,
    Structure,
    Temperature,
    bar,
    point,
)
from mechanics.questions import Analysis
from mechanics.solver import stability
from problem_bank import maths
from problem_bank.blocks import Equation
from problem_bank.messages import messages_in
from problem_bank.notation import Notation
from problem_bank.posing import draw_problem
from problem_bank.request import request
from problem_bank.signs import Signs
from problem_bank.structure_file import read_structure
from problem_bank.truth import untrue_lines
from problem_bank.units import SYSTEMS
from tests.cases.published import CASES
from tests.mechanics.random_structures import stable_structure
from tests.problem_bank.working import work

NUMBERS = Notation(SYSTEMS["kN-m"].structure)
UNIT_LOAD_METHODS = ("virtual-work", "diagram-multiplication", "castigliano")
_GAUSS = ((0.5 - 0.15**0.5, 5 / 18), (0.5, 8 / 18), (0.5 + 0.15**0.5, 5 / 18))


def _integrated(node, x=None):
    """With each definite integral written as a Gauss sum, so that its line can be proved."""
    if isinstance(node, maths.Integral) and node.limits:
        low, high = node.limits
        places = ((low + (high - low) * maths.Symbol("t", value=t), w) for t, w in _GAUSS)
        terms = (maths.Symbol("w", value=w) * _integrated(node.body, at) for at, w in places)
        return (high - low) * maths.add(terms)
    if x is not None and node == maths.Symbol("x"):
        return maths.Bracket(x)
    if isinstance(node, tuple):
        return tuple(_integrated(each, x) for each in node)
    if isinstance(node, maths.Expr | Equation):
        return type(node)(*_integrated(astuple(node), x))
    return node


def _worked(method, structure, asks, notation=NUMBERS):
    """Its values, once every line of the solution has been proved and every sentence found."""
    worked = work(method, structure, asks, notation)
    blocks = list(worked.tell())
    assert not list(untrue_lines(map(_integrated, blocks)))
    assert blocks_text(blocks, messages_in("en"), False)
    return worked


def _cantilever(*loads, **stiffnesses):
    nodes = {"A": point(0, 0), "B": point(4, 0)}
    return Structure(nodes, {"AB": Member("A", "B", **stiffnesses)}, {"A": FIXED}, loads)


def _published():
    for name, case in CASES.items():
        asks = [ask for ask in case["expect"] if ask.startswith(("node.", "relative."))]
        if asks and "nodes" in case["structure"]:
            structure = read_structure(case["structure"], name)
            if (verdict := stability(structure)).stable and not verdict.degree:
                yield pytest.param(structure, {a: case["expect"][a] for a in asks[:2]}, id=name)


@pytest.mark.parametrize(("structure", "expected"), list(_published()))
def test_published_movements(structure, expected):
    found = 0
    for method in UNIT_LOAD_METHODS:
        try:
            values = _worked(method, structure, expected).values
        except Unsuited:
            assert method != "virtual-work"
            continue
        found += 1
        assert {a: float(v) for a, v in values.items()} == pytest.approx(expected, 1e-5, 1e-9)
    assert found


@pytest.mark.parametrize("method", [*UNIT_LOAD_METHODS, "real-work"])
def test_random_structures_match_the_matrix_solver(method):
    drawn = (stable_structure(seed, 0.3, method != "castigliano") for seed in count())
    compared = 0
    for number, structure in enumerate(islice((s for s in drawn if not stability(s).degree), 22)):
        rng, analysis = random.Random(number), Analysis(structure)
        (a, b), member = rng.sample(list(structure.nodes), 2), rng.choice(list(structure.members))
        asks = [f"node.{a}.ux", f"node.{a}.rz", f"node.{b}.jump", f"relative.{a}.{b}.apart"]
        asks += [f"member.{member}.{each}" for each in ("rotation", "rz@end", "uy@1")]
        if method == "real-work":
            asks = ["energy", "energy.axial", "energy.springs", f"member.{member}.energy"]
        notation = replace(NUMBERS, signs=Signs("down", "cw") if number % 2 else Signs())
        for ask in rng.sample(asks, 2):
            try:
                expected = analysis.ask(ask)
                value = _worked(method, structure, [ask], notation).values[ask]
            except MechanicsError:
                continue
            compared += 1
            assert float(value) == pytest.approx(expected, abs=1e-7 * analysis.scale(ask) + 1e-12)
    assert compared >= 20


@pytest.mark.parametrize("method", [*UNIT_LOAD_METHODS, "real-work", "betti-maxwell"])
def test_a_cantilever_with_shear(method):
    """PL³/3EI + PL/GAs."""
    beam = _cantilever(NodalLoad("B", Fy=Fraction(-9)), EI=Fraction(600), GAs=Fraction(900))
    assert _worked(method, beam, ["node.B.uy"]).values["node.B.uy"] == Fraction(-36, 100)


@pytest.mark.parametrize("method", UNIT_LOAD_METHODS)
def test_a_simple_span_in_symbols(method):
    """5qL⁴/384EI and qL³/24EI, whichever way the member runs."""
    load = DistributedLoad("BA", qy=(Fraction(-1), Fraction(-1)))
    nodes = {"A": point(0, 0), "B": point(1, 0)}
    beam = Structure(nodes, {"BA": Member("B", "A")}, {"A": PIN, "B": ROLLER}, (load,))
    asks = ["member.BA.uy@0.5", "node.B.rz"]
    values = _worked(method, beam, asks, replace(NUMBERS, load="q")).values
    assert list(values.values()) == [Fraction(-5, 384), Fraction(1, 24)]


@pytest.mark.parametrize("method", ["virtual-work", "castigliano"])
@pytest.mark.parametrize(
    ("places", "bars"),
    [
        ([(0, 0), (12, 0), (6, 9), (4, 2), (8, 2), (6, 5)], "AB BC AC DE EF DF AE BF CD"),
        ([(0, 0), (6, 0), (8, 3), (6, 7), (1, 6), (-1, 3)], "AB BC CD DE EF AF AD BE CF"),
    ],
    ids=["compound", "complex"],
)
def test_trusses_with_no_joint_to_start_from(method, places, bars):
    nodes = {name: point(*place) for name, place in zip("ABCDEF", places, strict=True)}
    members = {name: bar(*name) for name in bars.split()}
    truss = Structure(nodes, members, {"A": PIN, "B": ROLLER}, (NodalLoad("D", Fraction(8)),))
    value = _worked(method, truss, ["node.E.uy"]).values["node.E.uy"]
    assert float(value) == pytest.approx(Analysis(truss).ask("node.E.uy"))


def test_the_work_of_two_states_is_the_same_either_way():
    beam = _cantilever(EI=Fraction(5))
    first, second = (
        solved(under(beam, [load])).forces
        for load in (NodalLoad("B", Fy=Fraction(1)), NodalLoad("B", M=Fraction(1)))
    )
    flexibility = Fraction(4**2, 2 * 5)  # L²/2EI
    assert work_of(work_terms(first, second)) == work_of(work_terms(second, first)) == flexibility


def test_symbolic_loads_come_apart_again():
    value = sqrt(2) * symbolic_load(0) - symbolic_load(1) / 3 + sqrt(5)
    assert taken_apart(value) == (sqrt(5), {0: sqrt(2), 1: Fraction(-1, 3)})


def test_a_wrong_reaction_is_carried_into_the_deflection():
    """With M = Rx and m = −x/2 on one half of the span, each unit of R adds −L³/48EI."""
    nodes = {"A": point(0, 0), "B": point(3, 0), "C": point(6, 0)}
    members = {"AB": Member("A", "B"), "BC": Member("B", "C")}
    beam = Structure(nodes, members, {"A": PIN, "C": ROLLER}, (NodalLoad("B", Fy=Fraction(-8)),))
    worked = _worked("virtual-work", beam, ["reaction.A.Fy", "node.B.uy"])
    assert worked.rates("node.B.uy") == {"reaction.A.Fy": pytest.approx(-(6**3) / 48)}
    assert worked.mistakes("node.B.uy")["work-halved"] == pytest.approx(-18)


@pytest.mark.parametrize(
    ("method", "load", "ask", "reason"),
    [
        ("castigliano", Temperature("AB", Fraction(1), Fraction(1)), "node.B.ux", "loads only"),
        ("real-work", NodalLoad("B", Fy=Fraction(1)), "node.B.rz", "along that load"),
        ("virtual-work", NodalLoad("B", Fy=Fraction(1)), "member.AB.uy.max", "known place"),
        ("betti-maxwell", DistributedLoad("AB", qy=(Fraction(1),) * 2), "node.B.uy", "point loads"),
    ],
)
def test_a_method_says_why_it_does_not_suit(method, load, ask, reason):
    with pytest.raises(Unsuited, match=reason):
        _worked(method, _cantilever(load), [ask])


@pytest.mark.parametrize("method", ["virtual-work", "castigliano"])
def test_a_truss_whose_last_joint_is_idle_still_ends_on_a_check(method):
    nodes = {"A": point(0, 0), "B": point(4, 0), "C": point(2, 2), "D": point(4, 4)}
    members = {name: bar(*name) for name in ("AB", "AC", "BC", "BD", "CD")}
    truss = Structure(nodes, members, {"A": PIN, "B": ROLLER}, (NodalLoad("C", Fraction(8)),))
    last = list(_worked(method, truss, ["node.C.ux"]).tell())[-1]
    assert last.maths.sides[0] == maths.Symbol("ΣM", "C")


@pytest.mark.parametrize("level", [1, 2, 3])
@pytest.mark.parametrize("units", list(SYSTEMS))
def test_measured_movements_are_those_of_the_matrix_solver(level, units):
    problem = draw_problem(request("reciprocity", level=level, units=units), seed=level)
    assert not list(problem.audit(False))
