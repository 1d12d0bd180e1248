"""Slope-deflection, moment distribution and half models, against books and the matrix solver."""

from contextlib import suppress

import pytest
from msgspec.structs import replace

from generator.plain_text import blocks_text
from mechanics.errors import Unsuited
from mechanics.exact import Fraction, total
from mechanics.methods.distribution_table import on_paper
from mechanics.methods.fixed_end import constants, fixed_end_moments
from mechanics.methods.half_model import half_models
from mechanics.methods.locked import locked
from mechanics.methods.moment_distribution import moment_distribution
from mechanics.methods.spans import skeleton
from mechanics.model import (
    FIXED,
    PIN,
    ROLLER,
    DistributedLoad,
    Member,
    NodalLoad,
    PointLoad,
    Structure,
    Support,
    point,
)
from mechanics.questions import Analysis, kind
from problem_bank.families.beams import laid_out, with_stiffnesses
from problem_bank.messages import messages_in
from problem_bank.posing import draw_problem
from problem_bank.request import request
from problem_bank.structure_file import read_structure
from problem_bank.truth import untrue_lines
from tests.cases.published import CASES
from tests.problem_bank.rigid_frames import rigid_frame
from tests.problem_bank.working import NOTATION, work

METHODS = ("slope-deflection", "moment-distribution", "half-model")
ONE = Fraction(1)


def _beam(kinds, lengths, *loads):
    return laid_out(kinds.split(), list(map(Fraction, lengths))).loaded(loads)


def _down(member, first, last=None, **reach):
    return DistributedLoad(
        member, qy=(-ONE * first, -ONE * (first if last is None else last)), **reach
    )


def _portal(*loads, feet=(FIXED, FIXED)):
    nodes = {"A": point(0, 0), "B": point(0, 4), "C": point(6, 4), "D": point(6, 0)}
    members = {name: Member(*name) for name in ("AB", "BC", "CD")}
    return Structure(nodes, members, dict(zip("AD", feet, strict=True)), loads)


@pytest.mark.parametrize(("method", "least"), [*zip(METHODS, (200, 150, 40), strict=True)])
def test_published_cases(method, least):
    answered = 0
    for name, case in CASES.items():
        if not case["expect"].get("stable", True):
            continue
        structure = read_structure(case["structure"], name)
        expected = {ask: v for ask, v in case["expect"].items() if kind(ask) != "count"}
        forces = [ask for ask in expected if kind(ask) in ("force", "moment")]
        for asks in (forces, *([ask] for ask in expected if ask not in forces)):
            with suppress(Unsuited):
                for ask, value in work(method, structure, asks).values.items():
                    assert float(value) == pytest.approx(expected[ask], rel=1e-6, abs=1e-9), name
                    answered += 1
    assert answered >= least


@pytest.mark.parametrize("seed", range(24))
@pytest.mark.parametrize("method", METHODS)
def test_random_frames_agree_with_the_matrix_solver_in_true_lines(method, seed):
    halved = method == "half-model"
    structure = rigid_frame(seed, symmetric=halved or seed % 3 == 0, strains=not halved)
    asks = [f"member.{name}.M@{end}" for name in structure.members for end in ("start", "end")]
    if method == "slope-deflection":
        joints = set(skeleton(structure).joints) - structure.hinges
        asks += [f"node.{joint}.{way}" for joint in joints for way in ("rz", "uy")[: 1 + seed % 2]]
    worked = work(method, structure, asks, replace(NOTATION, load=None if seed % 4 else "q"))
    analysis = Analysis(structure)
    for ask in asks:
        assert float(worked.values[ask]) == pytest.approx(analysis.ask(ask), abs=1e-7), ask
    solution = list(worked.tell())
    assert not list(untrue_lines(solution))
    assert "clockwise positive" in blocks_text(solution, messages_in("en"), False)


@pytest.mark.parametrize(
    ("load", "expected"),
    [  # the usual table, on a span of 12
        (_down("AB", 1), (-12, 12)),
        (_down("AB", 0, 1), (Fraction(-144, 30), Fraction(144, 20))),
        (_down("AB", 1, end=Fraction(6)), (Fraction(-11 * 144, 192), Fraction(5 * 144, 192))),
        (PointLoad("AB", Fraction(4), Fy=Fraction(-9)), (-16, 8)),
        (PointLoad("AB", Fraction(6), M=Fraction(-8)), (2, 2)),
    ],
)
def test_fixed_end_moments_are_the_tables(load, expected):
    assert fixed_end_moments(skeleton(_beam("fixed fixed", [12], load)).spans[0]) == expected


def test_a_stepped_spans_constants_are_the_matrix_solvers():
    beam = with_stiffnesses(_beam("fixed free fixed", [2, 4]), {"AB": Fraction(3)})
    stiffness, carry_over = constants(skeleton(beam, stepped=True).spans[0])
    turned = Analysis(replace(beam, supports={"A": replace(FIXED, move={"rz": ONE}), "C": FIXED}))
    assert float(stiffness[0]) == pytest.approx(turned.ask("reaction.A.M"))
    assert float(stiffness[0] * carry_over[0]) == pytest.approx(turned.ask("reaction.C.M"))
    assert stiffness[0] * carry_over[0] == stiffness[1] * carry_over[1]  # Maxwell


@pytest.mark.parametrize(
    ("load", "form", "stiffness", "sways"),
    [(_down("BC", 1), "symmetric", 2, 0), (NodalLoad("B", Fx=ONE), "antisymmetric", 6, 1)],
)
def test_symmetry_halves_the_unknowns(load, form, stiffness, sways):
    half = locked(skeleton(_portal(load)))
    assert (list(half.couples), len(half.sways)) == (["B"], sways)
    assert (half.laws["B", "C"].form, half.laws["B", "C"].near) == (form, Fraction(stiffness, 6))


def test_a_general_load_has_a_guided_and_a_rolling_half():
    even, odd = half_models(_portal(_down("BC", 2, end=Fraction(3)))).halves
    assert (even.cuts, odd.cuts) == ({"S": "guided"}, {"S": "roller"})
    assert even.part.loads == (_down("BC", 1),)


@pytest.mark.parametrize("seed", range(12))
def test_the_shortcuts_of_symmetry_agree_with_the_matrix_solver(seed):
    for half in half_models(rigid_frame(seed, symmetric=True, strains=False)).halves:
        asks = [f"member.{name}.M@start" for name in half.part.members]
        expected = list(map(Analysis(half.part).ask, asks))
        for method in METHODS[:2]:
            values = work(method, half.part, asks).values
            assert [float(values[ask]) for ask in asks] == pytest.approx(expected, abs=1e-7)


def _posed():
    for template in ("frame-no-sway", "frame-sway", "nonprismatic-beam"):
        for level in (1, 2, 3):
            asked = request(template, level=level, method="moment-distribution")
            yield from (draw_problem(asked, seed).structure for seed in range(8))


def test_a_table_adds_up_as_printed_and_lands_well_inside_the_tolerance():
    posed = list(_posed())
    for structure in (*posed, *map(rigid_frame, range(30))):
        solved = moment_distribution(locked(skeleton(structure, stepped=True)))
        paper = on_paper(solved)
        for joint in solved.locked.couples:
            assert total(paper.shares[end] for end in solved.locked.ends_at(joint)) == 1
        for sheet in paper.sheets:
            assert len(sheet.cycles) <= 10 or structure not in posed
            rows = [sheet.start, *(row for cycle in sheet.cycles for row in cycle)]
            assert all((M * 10**paper.places).denominator == 1 for r in rows for M in r.values())
            assert sheet.sums == {end: sum(r.get(end, 0) for r in rows) for end in sheet.sums}
        largest = max(abs(float(moment)) for moment in solved.moments.values())
        for end, moment in paper.moments.items():
            limit = pytest.approx(float(solved.moments[end]), rel=0.0025, abs=0.00025 * largest)
            assert float(moment) == limit


@pytest.mark.parametrize("method", METHODS[:2])
def test_named_mistakes_are_those_of_the_mistaken_working(method):
    # qL²/8 = 18 on BA, shared 3:4 with an equal span that is built in.
    ask, beam = "member.AB.M@end", _beam("pin roller fixed", [6, 6], _down("AB", 4))
    worked = work(method, beam, [ask])
    assert worked.values[ask] == Fraction(-18 * 4, 7)
    mistakes = worked.mistakes(ask)
    assert mistakes["joints-left-locked"] == -18
    assert mistakes["stiffness-unmodified"] == -9
    assert mistakes["fixed-end-unmodified"] == pytest.approx(-12 * 4 / 7)

    portal = _portal(_down("BC", 3), NodalLoad("B", Fx=ONE * 5), feet=(FIXED, PIN))
    propped = replace(portal, supports={**portal.supports, "C": Support(frozenset("x"))})
    wrong = work(method, portal, [ask]).mistakes(ask)["sway-neglected"]
    assert wrong == pytest.approx(Analysis(propped).ask(ask))


def test_an_end_moment_follows_from_the_students_rotation():
    asks = ["node.B.rz", "member.AB.M@start"]
    worked = work("slope-deflection", _beam("fixed roller fixed", [4, 6], _down("BC", 4)), asks)
    assert worked.rates(asks[1]) == {asks[0]: pytest.approx(-2 / 4)}  # 2EI/L, in the model's signs


@pytest.mark.parametrize(
    ("method", "structure", "ask", "reason"),
    [
        (
            "slope-deflection",
            _beam("fixed free", [3], _down("AB", 1)),
            "reaction.A.Fy",
            "cantilever",
        ),
        ("slope-deflection", _portal(_down("BC", 1)), "member.BC.uy@3", "joints alone"),
        ("moment-distribution", _portal(_down("BC", 1)), "node.B.rz", "not movements"),
        (
            "moment-distribution",
            _portal(feet=(PIN, Support(springs={"y": ONE}))),
            "reaction.A.Fy",
            "spring",
        ),
        ("half-model", _portal(_down("BC", 1), feet=(FIXED, ROLLER)), "reaction.A.Fy", "symmetry"),
    ],
)
def test_what_does_not_suit_is_declined_with_the_reason(method, structure, ask, reason):
    with pytest.raises(Unsuited, match=reason):
        work(method, structure, [ask])
