"""Frames that sway under side loads."""

from functools import partial

from mechanics.model import FIXED, PIN, Load, Structure
from problem_bank.asking.rigid_frames import foot_reaction, frame_problem
from problem_bank.asking.slips import slips
from problem_bank.draw import Draw
from problem_bank.families import rigid_frames as frames
from problem_bank.families.frames import Shape, portal
from problem_bank.families.loads import Kind, free_ends, member_load, node_load
from problem_bank.template import Problem, Template


def _portal(draw: Draw, level: bool) -> Structure:
    feet = draw.pick(((FIXED, FIXED), (FIXED, PIN), (PIN, FIXED), *[(PIN, PIN)] * (not level)))
    return portal(draw, feet, level)


_SHAPES: dict[int, tuple[Shape, ...]] = {
    1: (frames.rolling_corner,),
    2: (partial(_portal, level=True), partial(_portal, level=False)),
    3: (frames.leaning_portal, frames.portal_with_arm, frames.two_storeys),
}


def pose(draw: Draw) -> Problem:
    dice = draw if draw.symbolic else draw.steady  # in symbols, short fractions decide
    twin_legs = draw.level == 1 and dice.chance(0.3)
    shape = partial(portal, feet=(FIXED, FIXED)) if twin_legs else dice.pick(_SHAPES[draw.level])
    frame = shape(draw)
    frame, tips = frames.beams_stiffer(draw, frame), free_ends(frame)
    ends = {
        name: sorted((m.start, m.end), key=frame.xy.__getitem__)
        for name, m in frame.members.items()
    }
    beams = [n for n in ends if frames.is_beam(frame, n) and not set(ends[n]) & set(tips)]
    push = draw.pick((1, -1))
    heads = [next(n for n in ends[beam][::push] if n not in frame.supports) for beam in beams]
    loads: list[Load] = [node_load(draw, tip, "down") for tip in tips]
    # Side loads on the joints of a symmetric frame bend it antisymmetrically: half the work.
    antisymmetric = twin_legs or shape is frames.two_storeys
    if not antisymmetric:
        kinds: tuple[Kind, ...] = ("uniform", "middle" if draw.symbolic else "point")
        loads.append(member_load(draw, frame, beams[0], draw.pick(kinds)))
    legs = [name for name in frame.members_at[heads[0]] if not frame.chord(name).x]
    if legs and not antisymmetric and (tips or draw.chance()):
        kinds = ("uniform", "triangle") if tips else ("uniform", "middle")
        loads.append(member_load(draw, frame, legs[0], draw.pick(kinds), push))
    else:
        loads += [node_load(draw, head, "right" if push > 0 else "left") for head in heads]
    frame = frame.loaded(loads)
    reaction = foot_reaction(
        draw, frame, ("Fy",) if antisymmetric or draw.level == 1 else ("Fx", "Fy")
    )
    moments = draw.by_level(2, 2, 3)
    return frame_problem(draw, frame, moments, reaction, slips("stiffness-uniform"))


TEMPLATE = Template(
    "frame-sway",
    "indeterminate-frames",
    ("slope-deflection", "moment-distribution"),
    pose,
    symbolic=True,
)
