"""Slopes and deflections of a determinate beam, by any of six methods."""

from problem_bank.asking.bent_beams import beam_problem, deepest_point
from problem_bank.blocks import Say
from problem_bank.draw import Draw
from problem_bank.families import bent_beams as family
from problem_bank.families.beams import beam as beam_of
from problem_bank.families.bent_beams import Kind
from problem_bank.families.loads import free_ends, notation_for
from problem_bank.families.stiffness import stiffened
from problem_bank.template import Problem, Template

_PLANS = {"cantilever": family.CANTILEVER, "simple": family.SIMPLE, "overhang": family.OVERHANGING}
_METHODS = (
    "integration",
    "conjugate-beam",
    "moment-area",
    "superposition",
    "virtual-work",
    "castigliano",
)


def pose(draw: Draw) -> Problem:
    usual = draw.by_level(("cantilever", "simple"), tuple(_PLANS), ("overhang",))
    shape = draw.option("beam", usual)
    beam = beam_of(draw, _PLANS[shape])
    kinds: list[Kind] = [draw.steady.pick(("point", "uniform"))]
    if draw.level > 1:
        beam = family.stepped(draw, beam, within_span=draw.level == 3 and draw.chance())
        kinds = ["uniform", draw.steady.pick(("point", "point", "couple"))]
    if draw.level == 3:
        kinds = draw.steady.pick((["uniform", "point", "couple"], ["triangle", "point"]))
    beam = family.loaded_at_nodes(draw, beam, kinds)
    draw.require(draw.level == 1 or family.loaded_throughout(beam))
    beam, notation = stiffened(draw, beam, notation_for(draw, beam))

    tips, supports = free_ends(beam), draw.shuffled(family.turning_supports(beam))
    inner = [node for node in family.plain_points(beam) if node not in tips]
    slopes = [f"node.{node}.rz" for node in (*supports[:1], *tips, *supports[1:], *inner)]
    deflections = [f"node.{node}.uy" for node in (*tips, *inner)]
    deflections = deflections[: draw.by_level(1, 2, 2)]
    asks = [*slopes[: draw.level + 1 - len(deflections)], *deflections]
    # Only an equation of the curve gives its lowest point, which is seldom rational.
    if (draw.level, draw.method) == (3, "integration") and supports and not draw.symbolic:
        asks = [slopes[0], deflections[0], *deepest_point(draw, beam)]
    slips = ("stiffness-uniform", "couple-reversed", "triangle-reversed", "line-load-left-out")
    return beam_problem(draw, beam, notation, [Say("bending.ask")], asks, *slips)


TEMPLATE = Template(
    "beam-deflection", "deflections", _METHODS, pose, {"beam": tuple(_PLANS)}, symbolic=True
)
