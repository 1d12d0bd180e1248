"""A beam fixed at both ends: its full and modified end moments, and supports that move."""

from problem_bank.asking.bent_beams import (
    beam_problem,
    end_moment,
    sags_inside,
    with_modified_moment,
)
from problem_bank.blocks import Say
from problem_bank.draw import Draw
from problem_bank.families.beams import beam as beam_of
from problem_bank.families.bent_beams import disturbed
from problem_bank.families.loads import Kind, loaded_with, notation_for
from problem_bank.families.stiffness import stiffened
from problem_bank.template import Problem, Template

_METHODS = ("conjugate-beam", "force-method")
_ONE: tuple[tuple[Kind, ...], ...] = (("point",), ("point",), ("partial",), ("triangle",))
_TWO: tuple[tuple[Kind, ...], ...] = (
    ("uniform", "point"),
    ("uniform", "couple"),
    ("point", "couple"),
)


def pose(draw: Draw) -> Problem:
    beam = beam_of(draw, "fixed -- fixed")
    (span,), (near, far) = beam.members, draw.shuffled(beam.nodes)
    beam = loaded_with(draw, beam, draw.steady.pick(_ONE if draw.level == 1 else _TWO))
    notation, said = notation_for(draw, beam), [Say("one-span.ask")]
    asks = [*(end_moment(beam, node) for node in beam.nodes), f"reaction.{near}.Fy"]
    if draw.level == 2:
        said.append(Say("one-span.ask-modified", node=near, other=far))
    if draw.level == 3:
        beam, notation = stiffened(draw, beam, notation)
        moves = draw.steady.pick(((near, None), (None, near), (near, far)))
        beam, said = disturbed(draw, beam, *moves), [*said, Say("one-span.ask-moved")]
        asks.append(f"member.{span}.M.max")
    slips = ("couple-reversed", "triangle-reversed", "settlement-left-out", "settlement-reversed")
    problem = beam_problem(draw, beam, notation, said, asks, *slips)
    draw.require(sags_inside(problem, span))
    return with_modified_moment(draw, problem, near, far) if draw.level == 2 else problem


TEMPLATE = Template("fixed-beam", "indeterminate-beams", _METHODS, pose, symbolic=True)
