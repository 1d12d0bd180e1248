"""Frames with as many redundants as the level."""

from functools import partial

from mechanics.exact import ONE
from mechanics.methods.force_method import ForceMethod
from mechanics.model import FIXED, PIN, ROLLER, Load
from problem_bank.asking.redundants import joint_moments, reactions_of, redundant_problem
from problem_bank.asking.slips import slips
from problem_bank.blocks import Say
from problem_bank.draw import Draw
from problem_bank.families.frames import Shape, knee, portal
from problem_bank.families.loads import Kind, free_ends, member_load, node_load, notation_for
from problem_bank.families.rigid_frames import beams_stiffer, is_beam
from problem_bank.families.stiffness import with_reference
from problem_bank.template import Problem, Template

_SHAPES: dict[int, tuple[Shape, ...]] = {
    1: (
        partial(knee, foot=FIXED, end=ROLLER),
        partial(knee, foot=PIN, end=PIN, overhang=True),
        partial(knee, foot=PIN, end=PIN),
        partial(portal, feet=(PIN, PIN)),
    ),
    2: (
        partial(knee, foot=FIXED, end=PIN),
        partial(knee, foot=PIN, end=FIXED),
        partial(portal, feet=(FIXED, PIN)),
    ),
    3: (partial(knee, foot=FIXED, end=FIXED), partial(portal, feet=(FIXED, FIXED))),
}


def pose(draw: Draw) -> Problem:
    dice = draw if draw.symbolic else draw.steady  # in symbols, short fractions decide
    built = beams_stiffer(draw, dice.pick(_SHAPES[draw.level])(draw))
    tips = free_ends(built)
    spans = [name for name in built.members if all(name not in built.members_at[t] for t in tips)]
    beam = next(name for name in spans if is_beam(built, name))
    column = draw.pick([name for name in spans if not is_beam(built, name)])
    head = next(n for n in built.nodes if column in built.members_at[n] and n not in built.supports)
    push = 1 if built.xy[head][0] == 0 else -1  # the wind blows on the frame from outside

    kinds: tuple[Kind, ...] = ("uniform", "middle" if draw.symbolic else "point")
    loads: list[Load] = [member_load(draw, built, beam, draw.pick(kinds))]
    sways = len(spans) > 2 or ROLLER in built.supports.values()
    if tips:
        loads += [node_load(draw, tip, "down") for tip in tips]
    elif sways and draw.chance():
        loads.append(node_load(draw, head, "right" if push > 0 else "left"))
    else:
        loads.append(member_load(draw, built, column, draw.pick(("uniform", "middle")), push))
    built = built.loaded(loads)
    built, notation = with_reference(built, notation_for(draw, built), ONE)

    said = [Say("redundants.ask.frame"), Say("frames.bending-only")]
    forces = [ask for ask in reactions_of(built) if not ask.endswith(".M")]
    pools = forces, joint_moments(built)
    return redundant_problem(
        draw, ForceMethod(built), notation, said, pools, slips("stiffness-uniform")
    )


TEMPLATE = Template(
    "frame-redundants", "indeterminate-frames", ("force-method", "least-work"), pose, symbolic=True
)
