"""Displacement and rotation of a determinate frame under loads, a thermal gradient, settlement."""

from functools import partial

from mechanics.methods.work import solved
from problem_bank.asking.movements import pick_movement, telling_reaction, translations, with_action
from problem_bank.asking.slips import slips
from problem_bank.asking.worked_problem import method_asked, worked_problem
from problem_bank.blocks import Block, Figure, Paragraph, Say
from problem_bank.draw import Draw
from problem_bank.families import frames
from problem_bank.families.beams import unequal
from problem_bank.families.imposed import actions_said, imposed_action
from problem_bank.families.loads import Kind, loaded_with, notation_for, projection_said
from problem_bank.families.stiffness import stiffened, stiffness_given
from problem_bank.template import Problem, Template
from problem_bank.views import StructureView

_ACTIONS = ("loads", "temperature", "settlement")
_SHAPES: tuple[tuple[frames.Shape, ...], ...] = (
    (frames.bent_cantilever, frames.knee),
    (frames.hooked_cantilever, partial(frames.knee, overhang=True), frames.portal),
    (frames.three_hinged_portal, partial(frames.portal, level=False), frames.gable),
)
_ONE_LOAD: tuple[tuple[Kind, ...], ...] = (("point",), ("uniform",))
_ON_RAFTERS: tuple[tuple[Kind, ...], ...] = (("middle", "uniform"), ("uniform", "uniform"))
_TWO_LOADS: tuple[tuple[Kind, ...], ...] = (
    ("point", "uniform"),
    ("point", "uniform"),
    ("middle", "point"),
    ("uniform", "uniform"),
)


def pose(draw: Draw) -> Problem:
    action = imposed_action(draw, draw.by_level(_ACTIONS[:1], _ACTIONS[:1], _ACTIONS[1:]))
    frame = draw.steady.pick(_SHAPES[draw.level - 1])(draw)
    frame = unequal(draw, frame, draw.by_level((1, 1, 2), (1, 2), (1, 2, 3)))
    sloping = any(all(frame.chord(name)) for name in frame.members)
    kinds = _ONE_LOAD if draw.level == 1 else _ON_RAFTERS if sloping else _TWO_LOADS
    frame = loaded_with(draw, frame, draw.pick(kinds))
    real, terms = solved(frame), draw.by_level((1, 3), (2, 4), (3, 5))

    ask, movement = pick_movement(draw, real, translations(frame), terms)
    fixed = [node for node, support in frame.supports.items() if "rz" in support.hold]
    turns = [f"node.{n}.jump" for n in sorted(frame.hinges)]
    turns = turns or [f"node.{n}.rz" for n in frame.nodes if n not in fixed]
    asks = [
        telling_reaction(draw, real),
        ask,
        pick_movement(draw, real, turns, (1, terms[1]), movement)[0],
    ]

    frame, notation = stiffened(draw, frame, notation_for(draw, frame))
    frame = with_action(draw, frame, action, movement)
    words = [Say("work.bending-only"), *projection_said(frame), *stiffness_given(notation)]
    words += [*actions_said(frame), method_asked(draw)]
    view = StructureView(frame, notation, stiffness=True)
    statement: list[Block] = [Paragraph(*words), Figure(view)]
    named = slips("line-load-left-out") if len({type(load) for load in frame.loads}) > 1 else {}
    return worked_problem(draw, frame, notation, statement, asks, named)


TEMPLATE = Template(
    "frame-deflection",
    "deflections",
    ("virtual-work", "diagram-multiplication", "castigliano"),
    pose,
    {"action": _ACTIONS},
    symbolic=True,
)
