"""Reactions, N, V and M of a determinate frame."""

from functools import partial

from mechanics.methods.statics import statics
from problem_bank.asking.diagrams import chosen, diagrams_problem, reactions, sections
from problem_bank.draw import Draw
from problem_bank.families import frames
from problem_bank.families.loads import Kind, member_load, node_load
from problem_bank.template import Problem, Template

_SHAPES: dict[str, tuple[frames.Shape, ...]] = {
    "bent": (frames.bent_cantilever, frames.knee, partial(frames.knee, overhang=True)),
    "portal": (frames.portal, partial(frames.portal, level=False)),
    "gable": (frames.gable, partial(frames.gable, hinged=True)),
    "three-hinged": (frames.three_hinged_portal, partial(frames.three_hinged_portal, level=False)),
}
# By level, what pushes on a column; None is a force at its head.
_SIDEWAYS: dict[int, tuple[Kind | None, ...]] = {
    1: (None, "point"),
    2: (None, "point", "uniform"),
    3: ("uniform", "triangle"),
}


def pose(draw: Draw) -> Problem:
    usual = draw.by_level(("bent",), ("portal", "three-hinged"), ("gable", "three-hinged"))
    shape = draw.option("frame", usual)
    shapes = _SHAPES[shape]
    if shape == "three-hinged":  # on unequal feet, two equations must be solved together
        shapes = (shapes[draw.level == 3],)
    frame = draw.steady.pick(shapes)(draw)
    girders = [name for name in frame.members if frame.chord(name).x]
    column = draw.pick([name for name in frame.members if name not in girders])
    ends = frame.members[column]
    head = max(ends.start, ends.end, key=lambda node: frame.xy[node][1])
    push = 1 if frame.xy[head][0] == 0 else -1

    loaded = draw.shuffled(girders)
    loads = [member_load(draw, frame, loaded[0], "uniform")]
    if shape != "gable" and (draw.level > 1 or draw.chance()):
        loads.append(member_load(draw, frame, loaded[-1], "point"))
    if kind := draw.pick(_SIDEWAYS[draw.level]):
        loads.append(member_load(draw, frame, column, kind, push))
    else:
        loads.append(node_load(draw, head, "right" if push > 0 else "left"))
    forces = statics(frame.loaded(loads))

    asks = chosen(
        draw,
        forces,
        (reactions(forces, "Fy", "Fx", "M"), draw.by_level(2, 2, 3)),
        (sections(forces, "N") + sections(forces, "V"), draw.by_level(1, 2, 2)),
        (sections(forces, "M"), draw.by_level(1, 1, 2)),
    )
    return diagrams_problem(draw, forces.structure, asks)


TEMPLATE = Template(
    "frame-diagrams", "diagrams", ("statics",), pose, {"frame": tuple(_SHAPES)}, symbolic=True
)
