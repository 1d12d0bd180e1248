"""Frames whose joints turn but do not sway."""

from mechanics.model import Load, Structure
from problem_bank.asking.rigid_frames import foot_reaction, frame_problem
from problem_bank.asking.slips import slips
from problem_bank.draw import Draw
from problem_bank.families import rigid_frames as frames
from problem_bank.families.loads import Kind, free_ends, member_load, node_load
from problem_bank.template import Problem, Template


def _shape(draw: Draw) -> tuple[Structure, bool]:
    """With whether it is symmetric."""
    dice = draw if draw.symbolic else draw.steady  # in symbols, short fractions decide
    if draw.level == 1:
        return dice.pick((frames.corner, frames.tee))(draw), False
    if draw.level == 2 and dice.chance(0.25):
        return frames.two_storeys(draw), True
    return dice.pick((frames.two_columns, frames.tied_storeys))(draw, dice.chance()), False


def pose(draw: Draw) -> Problem:
    frame, symmetric = _shape(draw)
    frame, tips = frames.beams_stiffer(draw, frame, symmetric), free_ends(frame)
    spans = [name for name, m in frame.members.items() if not {m.start, m.end} & set(tips)]
    beams = draw.shuffled(name for name in spans if frames.is_beam(frame, name))
    second: Kind = "middle" if symmetric or draw.symbolic else draw.pick(("middle", "point"))
    others = beams[1:] or [name for name in spans if name not in beams]
    loads: list[Load] = [
        member_load(draw, frame, beams[0], "uniform"),
        member_load(draw, frame, others[0], second, draw.pick((1, -1))),
        *(node_load(draw, tip, "down") for tip in tips),
    ]
    joints = [node for node, meeting in frame.members_at.items() if len(meeting) > 1]
    settles = draw.level == 3 and not draw.symbolic
    if draw.level > 1 and not symmetric and (not tips or (draw.level == 3 and not settles)):
        loads.append(node_load(draw, draw.pick(joints), "couple"))
    frame = (frames.settling(draw, frame) if settles else frame).loaded(loads)
    reaction = foot_reaction(draw, frame, ("Fy",))
    named = ("settlement-left-out", "settlement-reversed") if settles else ("stiffness-uniform",)
    moments = draw.by_level(2, 3, 3)
    return frame_problem(draw, frame, moments, reaction, slips("couple-reversed", *named))


TEMPLATE = Template(
    "frame-no-sway",
    "indeterminate-frames",
    ("slope-deflection", "moment-distribution"),
    pose,
    symbolic=True,
)
