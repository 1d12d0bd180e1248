"""Each feature against its closed form. A beam has L = 6 and EI = 1 unless it says otherwise."""

import math
from decimal import localcontext

import pytest

from mechanics.errors import MechanicsError, Unstable
from mechanics.questions import Analysis
from problem_bank.structure_file import read_structure
from tests.mechanics.models import beam, model

UNIFORM = {"qy": -10}
SLOPE = {"A": [0, 0], "B": [4, 3]}
SIMPLE = {"A": "pin", "B": "roller"}
LINE = {"A": [0, 0], "B": [2, 0], "C": [6, 0]}
HEAT = {"alpha": 1e-5, "dT": 30}
GRADIENT = {"alpha": 1e-5, "gradient": 50}

FORMS = {
    "end springs: M = (qL²/12) / (1 + 2EI/kL)": (
        beam("fixed", "fixed", UNIFORM, end_springs={"A": 1, "B": 1}),
        {"member.AB.M@start": -22.5, "member.AB.rz@start": -22.5, "node.A.rz": 0},
    ),
    "N release: the other end takes it all, and u = Pa/EA": (
        beam("fixed", "fixed", {"at": 2, "Fx": 9}, EA=3, releases={"B": ["N"]}),
        {"reaction.A.Fx": -9, "reaction.B.Fx": 0, "member.AB.ux@end": 6, "node.B.ux": 0},
    ),
    "V release: half of a fixed beam of span 2L": (
        beam("fixed", "fixed", UNIFORM, releases={"B": ["V"]}),
        {"member.AB.M@start": -120, "member.AB.M@end": 60, "member.AB.uy@end": -540},
    ),
    "projected load: qa²/8 on the horizontal span": (
        model(SLOPE, "AB", SIMPLE, {"member": "AB", "qy": -10, "per": "projection"}),
        {"reaction.B.Fy": 20, "member.AB.M.max": 20},
    ),
    "projected wind: q times the rise": (
        model(SLOPE, "BA", SIMPLE, {"member": "BA", "qx": 2, "per": "projection"}),
        {"reaction.A.Fx": -6, "reaction.B.Fy": 6 * 1.5 / 4},
    ),
    "normal trapezoid: 12 at 2.75 from the root": (
        model(SLOPE, "AB", {"A": "fixed"}, {"member": "AB", "qn": [2, 6], "from": 1, "to": 4}),
        {"reaction.A.Fx": 7.2, "reaction.A.Fy": -9.6, "reaction.A.M": -33, "member.AB.N.max": 0},
    ),
    "triangle: qL²/9√3 at L/√3": (
        beam("pin", "roller", {"qy": [0, -9]}),
        {"member.AB.M.max": 36 / math.sqrt(3), "member.AB.M.max.at": 6 / math.sqrt(3)},
    ),
    "misfit: N = −EAδ/L": (
        beam("pin", "pin", {"misfit": 0.003}, kind="bar", EA=2000),
        {"member.AB.N": -1, "member.AB.ux@3": 0, "energy": 0.0015},
    ),
    "restrained temperature: N = −EAαT and M = −EIαg": (
        beam("fixed", "fixed", HEAT, GRADIENT, EA=1e4, EI=2000),
        {"member.AB.N": -3, "member.AB.M@1": -1, "member.AB.uy.peak": 0},
    ),
    "free temperature of a rigid member: αTL and αgL²/8": (
        beam("pin", "roller", HEAT, GRADIENT, EI="rigid"),
        {"node.B.ux": 0.0018, "member.AB.uy.min": -0.00225, "member.AB.M.peak": 0},
    ),
    "a bar bows freely": (
        beam("pin", "pin", GRADIENT, kind="bar"),
        {"member.AB.uy@3": -0.00225, "member.AB.N": 0},
    ),
    "a load on a bar's end goes to the node, and one along it is shared": (
        beam("pin", "pin", {"at": 0, "Fy": -3}, {"at": 6, "Fy": -4}, {"qx": 1}, kind="bar"),
        {"reaction.A.Fy": 3, "reaction.B.Fy": 4, "member.AB.N@end": -3, "member.AB.V.peak": 0},
    ),
    "shear: 5qL⁴/384EI + qL²/8GAs": (
        beam("pin", "roller", UNIFORM, GAs=5),
        {"member.AB.uy.min": -168.75 - 9, "node.A.rz": -90, "energy.shear": 180},
    ),
    "shear, propped: R = (qL⁴/8EI + qL²/2GAs) / (L³/3EI + L/GAs)": (
        beam("fixed", "roller", UNIFORM, GAs=0.5),
        {"reaction.B.Fy": (1620 + 360) / (72 + 12)},
    ),
    "shear and a couple: a cantilever has no shear to deform it": (
        beam("fixed", None, {"at": 2, "M": 3}, GAs=0.5),
        {"node.B.uy": 3 * 2 * 5, "node.B.rz": 6},
    ),
    "inclined spring: R = P/cos 30°, and it shortens by R/k": (
        beam("pin", {"angle": 30, "springs": {"y": 4}}, {"node": "B", "Fy": -3}),
        {"reaction.B.Fx": -math.sqrt(3), "node.B.uy": -1, "energy.springs": 1.5},
    ),
    "inclined move: the end drops by δ/cos 60°": (
        beam("pin", {"angle": 60, "hold": ["y"], "move": {"y": -0.03}}),
        {"node.B.uy": -0.06, "node.A.rz": -0.01, "reaction.B.Fy": 0},
    ),
    "settlement: 6EIδ/L²": (
        beam("fixed", {"hold": ["x", "y", "rz"], "move": {"y": -6}}),
        {"reaction.A.M": 1, "reaction.B.M": 1, "member.AB.M@3": 0},
    ),
    "rigid limit: the axial load parts by the lever rule": (
        model(LINE, "AB BC", {"A": "pin", "C": "pin"}, {"node": "B", "Fx": 9}),
        {"member.AB.N": 6, "member.BC.N": -3, "node.B.ux": 0},
    ),
    "rigid limit: an elastic member beside a rigid one takes nothing": (
        model(
            LINE, {"AB": {"EA": 1e9}, "BC": {}}, {"A": "pin", "C": "pin"}, {"node": "B", "Fx": 9}
        ),
        {"member.AB.N": 0, "member.BC.N": -9},
    ),
    "rigid limit: a rigid beam keeps qL²/12": (
        beam("fixed", "fixed", UNIFORM, EI="rigid"),
        {"reaction.A.M": 30, "member.AB.uy.min": 0, "energy": 0},
    ),
    "a fixed support takes a couple past a pinned member": (
        beam("fixed", "roller", {"node": "A", "M": 5}, releases={"A": ["M"]}),
        {"reaction.A.M": -5, "reaction.B.Fy": 0},
    ),
    "a tiny load beside a huge one survives": (
        beam("fixed", None, {"at": 2, "Fy": -1e12}, {"at": 5, "Fy": -1e-6}),
        {"member.AB.V@3": 1e-6, "member.AB.M@3": -2e-6, "member.AB.M@5.5": 0},
    ),
    "loads that cancel leave nothing": (
        beam("pin", "roller", {"qy": 0.1}, {"qy": 0.2}, {"qn": -0.3}),
        {"reaction.A.Fy": 0, "member.AB.uy.peak": 0},
    ),
    "a very flat arch: H = PL/4f": (
        model(
            {"A": [0, 0], "B": [1, 1e-9], "C": [2, 0]},
            "AB BC",
            {"A": "pin", "C": "pin"},
            {"node": "B", "Fy": -1},
            hinges="B",
        ),
        {"reaction.A.Fx": 5e8, "degree": 0},
    ),
}


@pytest.mark.parametrize("name", FORMS)
def test_closed_form(name):
    analysis, expected = FORMS[name]
    with localcontext(prec=3):  # the caller's own decimal setting must not matter
        answers = {question: analysis.ask(question) for question in expected}
    assert answers == pytest.approx(expected, rel=1e-10, abs=0)


def test_a_long_beam_keeps_its_smallest_moments():
    """By the three-moment equation, an end couple dies away by −(2 − √3) in each span."""
    data = {
        "nodes": {f"n{i}": [i, 0] for i in range(301)},
        "members": {f"m{i}": {"nodes": [f"n{i}", f"n{i + 1}"]} for i in range(300)},
        "supports": {f"n{i}": "pin" for i in range(301)},
        "loads": [{"node": "n0", "M": -1}],
    }
    answer = Analysis(read_structure(data, "test")).ask("member.m200.M@start")
    assert answer == pytest.approx((2 - math.sqrt(3)) ** 200, rel=1e-10, abs=0)


@pytest.mark.parametrize(
    ("analysis", "key"),
    [
        (beam("pin", "pin", HEAT), "EA"),
        (beam("pin", "pin", {"misfit": 1e-20}), "EA"),
        (beam("pin", {"hold": ["x", "y"], "move": {"x": 0.01}}), "EA"),
        (beam("fixed", "roller", GRADIENT, EI="rigid"), "EI"),
        (beam("fixed", {"hold": ["y"], "move": {"y": 0.01}}, EI="rigid"), "EI"),
    ],
)
def test_straining_a_rigid_member_is_refused(analysis, key):
    assert analysis.ask("stable")
    with pytest.raises(MechanicsError, match=f"rigid member AB. Give it a stiffness {key}"):
        analysis.ask("reaction.A.Fx")


@pytest.mark.parametrize("end", [["cos(20)", "sin(20)"], [0.9396926207859084, 0.3420201433256687]])
def test_a_reaction_through_the_pin_is_unstable_though_its_angle_is_inexact(end):
    analysis = model(
        {"A": [0, 0], "B": end}, "AB", {"A": "pin", "B": {"hold": ["y"], "angle": 110}}
    )
    assert [analysis.ask(each) for each in ("stable", "degree", "count")] == [False, 1, 0]


def test_three_hinges_in_line():
    analysis = model(LINE, "AB BC", {"A": "pin", "C": "pin"}, hinges="B")
    (motion,) = analysis.stability.motions
    assert motion.nodes == {"A": (0, 0), "B": (0, -1), "C": (0, 0)}
    with pytest.raises(Unstable, match="node B can move in y"):
        analysis.ask("node.B.uy")


def test_a_member_that_slides_between_its_releases():
    analysis = beam("fixed", "fixed", releases={"A": ["N"], "B": ["N"]})
    assert analysis.stability.motions[0].ends == {"AB": ((1, 0), (1, 0))}
    with pytest.raises(Unstable, match="member AB can move in x"):
        analysis.ask("energy")


def test_each_motion_of_a_chain_moves_one_node():
    nodes = {name: [3 * i, 4 * i] for i, name in enumerate("ABCDE")}
    analysis = model(nodes, "AB BC CD DE", {"A": "pin", "E": "pin"}, hinges="BCD")
    moving = [
        [n for n, shift in each.nodes.items() if any(shift)] for each in analysis.stability.motions
    ]
    assert moving == [["B"], ["C"], ["D"]]


def test_a_vanishing_member_is_refused_and_not_judged():
    analysis = model({"A": [0, 0], "B": [1e-15, 0], "C": [1, 0]}, "AB BC", {"A": "fixed"})
    with pytest.raises(MechanicsError, match=r"members\.AB: it is less than 1e-12"):
        analysis.ask("stable")
