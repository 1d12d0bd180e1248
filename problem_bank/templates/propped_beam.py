"""A propped cantilever: loads, couples, an overhang, and supports that settle or turn."""

from problem_bank.asking.bent_beams import beam_problem, end_moment, sags_inside
from problem_bank.blocks import Say
from problem_bank.draw import Draw
from problem_bank.families.beams import beam as beam_of
from problem_bank.families.bent_beams import disturbed, turning_supports
from problem_bank.families.continuous_beams import spans_loaded, spans_of
from problem_bank.families.loads import Kind, loaded_with, node_load, notation_for
from problem_bank.families.stiffness import stiffened
from problem_bank.template import Problem, Template

_METHODS = ("conjugate-beam", "force-method")


def pose(draw: Draw) -> Problem:
    overhang = draw.steady.chance(draw.by_level(0, 0.5, 0.5))
    beam = beam_of(draw, "fixed -- roller . free" if overhang else "fixed -- roller")
    (prop,), (span,) = turning_supports(beam), spans_of(beam)
    fixed = next(node for node in beam.supports if node != prop)
    kinds: list[Kind] = [draw.steady.pick(("point", "point", "uniform", "partial", "triangle"))]
    if draw.level > 1 and not overhang:
        kinds = ["uniform", draw.steady.pick(("point", "couple"))]
    on_prop = "couple" in kinds and draw.chance(0.4)
    load = loaded_with if draw.level == 1 else spans_loaded
    beam = load(draw, beam, kinds[:1] if on_prop else kinds)
    beam = beam.loaded([*beam.loads, *([node_load(draw, prop, "couple")] if on_prop else [])])
    notation, said = notation_for(draw, beam), [Say("one-span.ask")]
    if draw.level == 3:
        beam, notation = stiffened(draw, beam, notation)
        moves = draw.steady.pick(((prop, None), (None, fixed), (prop, fixed), (fixed, None)))
        beam, said = disturbed(draw, beam, *moves), [*said, Say("one-span.ask-moved")]

    asks = [end_moment(beam, fixed), f"reaction.{prop}.Fy"]
    asks += [f"reaction.{fixed}.Fy"] * (draw.level == 3)
    # Once a support moves, the peak is seldom a short fraction.
    asks += [f"member.{span}.M.max"] * draw.by_level(False, True, not draw.symbolic)
    slips = ("couple-reversed", "triangle-reversed", "settlement-left-out", "settlement-reversed")
    problem = beam_problem(draw, beam, notation, said, asks, *slips)
    draw.require(sags_inside(problem, span))
    return problem


TEMPLATE = Template("propped-beam", "indeterminate-beams", _METHODS, pose, symbolic=True)
