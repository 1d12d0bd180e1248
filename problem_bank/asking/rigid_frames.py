"""What is asked about a frame that is solved for its end moments."""

from collections.abc import Mapping, Sequence

from msgspec.structs import replace

from mechanics.exact import ONE, Exact, magnitude
from mechanics.methods.locked import Moments, locked
from mechanics.methods.slope_deflection import slope_deflection
from mechanics.methods.spans import End, Skeleton, skeleton
from mechanics.model import DistributedLoad, NodalLoad, PointLoad, Structure
from problem_bank.asking.fitness import pick_asked, sizeable
from problem_bank.asking.question import Question, question
from problem_bank.asking.slips import Slip
from problem_bank.asking.worked_problem import worked_problem
from problem_bank.blocks import Figure, Paragraph, Say
from problem_bank.draw import Draw
from problem_bank.families.loads import notation_for
from problem_bank.families.stiffness import (
    least_reference,
    round_size,
    stiffness_given,
    with_reference,
)
from problem_bank.notation import Notation
from problem_bank.template import Problem
from problem_bank.views import StructureView

_STIFFNESS = 15  # EI over force × length², at which joints turn a few thousandths of a radian
_SPAN_OVER_SWAY = 250


def end_moments(
    draw: Draw, frame: Skeleton, moments: Moments, count: int, notation: Notation
) -> list[Question]:
    """So many that statics does not give, sizeable and no two alike."""
    largest = max(map(magnitude, moments.values()))
    near = [joint for joint, _ in moments]
    sought = (e for e in moments if near.count(e[0]) > 1 or frame.turn(e[0]) is not None)
    fit = [end for end in sorted(sought) if sizeable(moments[end], [largest])]
    asked = pick_asked(draw, {end: moments[end] for end in fit}, (fit, count))
    return [_end_moment(frame, end, notation) for end in asked]


def _end_moment(frame: Skeleton, end: End, notation: Notation) -> Question:
    """Worded by the span, and not by the part of it that reaches the joint."""
    node, span = end[0], next(span for span in frame.spans if end in span.ends)
    member = span.piece_at(node).member
    place = frame.structure.members[member].end_at(node)
    asked = question(frame.structure, f"member.{member}.M@{place}", notation)
    if not frame.structure.is_level:
        return asked
    if asked.sense == "sagging":
        return replace(asked, label=Say("frames.at-support", node=node), letters=("M", node))
    label = Say("ask.end-moment", node=node, member=span.start + span.end)
    return replace(asked, label=label, letters=("M", "".join(end)))


def foot_reaction(draw: Draw, structure: Structure, components: Sequence[str]) -> str:
    """At the foot of a column."""
    feet = [node for node in structure.supports if structure.chord(structure.members_at[node][0]).y]
    return f"reaction.{draw.pick(feet)}.{draw.pick(components)}"


def _typical_stiffness(structure: Structure) -> Exact:
    lengths = {name: float(structure.length(name)) for name in structure.members}
    usual, forces = sum(lengths.values()) / len(lengths), [0.0]
    for load in structure.loads:
        if isinstance(load, (NodalLoad, PointLoad)):
            forces.append(abs(float(load.Fx)) + abs(float(load.Fy)) + abs(float(load.M)) / usual)
        elif isinstance(load, DistributedLoad):
            forces.append(max(abs(float(q)) for q in (*load.qx, *load.qy)) * usual / 2)
    return round_size(max(forces) * usual**2 * _STIFFNESS)


def frame_problem(
    draw: Draw, structure: Structure, moments: int, reaction: str, slips: Mapping[str, Slip]
) -> Problem:
    """Slope-deflection is also asked for a rotation, and for the sway if there is one."""
    notation = notation_for(draw, structure)
    settles = [node for node, support in structure.supports.items() if support.move]
    moves = draw.method == "slope-deflection"
    if not draw.symbolic:
        reference = _typical_stiffness(structure) if moves or settles else ONE
        if moves and not settles:  # on pins, or two storeys high, it would sway too far
            least = least_reference(draw, structure, _SPAN_OVER_SWAY)
            reference = max(reference, round_size(least))
        structure, notation = with_reference(structure, notation, reference)
    solved = slope_deflection(locked(skeleton(structure), by_storeys=True))
    asks: list[str | Question] = [reaction]
    asks[:0] = end_moments(draw, solved.locked.frame, solved.moments, moments, notation)
    if moves:
        joints = dict(zip(solved.locked.couples, solved.unknowns, strict=False))
        turned = max(joints, key=lambda joint: magnitude(joints[joint]))
        swayed = [f"node.{sway.joint}.ux" for sway in solved.locked.sways[:1]]
        asks = [f"node.{turned}.rz", *swayed, *asks]
    said = [Say(f"frames.ask.{draw.method}"), Say("frames.bending-only")]
    said += [Say("frames.settles", node=node) for node in settles]
    statement = (
        Paragraph(*said, *stiffness_given(notation)),
        Figure(StructureView(structure, notation, stiffness=True)),
    )
    return worked_problem(draw, structure, notation, statement, asks, slips)
