"""Influence lines of a frame on a pin and a roller, or of a three-hinged one."""

from mechanics.methods.influence.lines import Effect, load_path
from problem_bank.asking.influence import chosen, influence_problem, section
from problem_bank.blocks import Say
from problem_bank.draw import Draw
from problem_bank.families.influence import hinged_gable, hinged_portal, plain_points, simple_frame
from problem_bank.telling.influence.lines import Lines
from problem_bank.template import Problem, Template

_SHAPES = ("portal", "three-hinged", "gable")


def pose(draw: Draw) -> Problem:
    shape = draw.option("frame", draw.by_level(_SHAPES[:1], _SHAPES[1:2], _SHAPES[1:]))
    if shape == "three-hinged":
        frame = hinged_portal(draw, level=draw.level < 3)
    else:
        frame = simple_frame(draw) if shape == "portal" else hinged_gable(draw)
    (cut,) = plain_points(frame)
    told = Lines(frame, load_path(frame, cut), draw.notation())

    foot = draw.pick(list(frame.supports))
    effects = [Effect(foot, "Fx" if frame.hinges else "Fy"), section(told, cut, "M")]
    if draw.level == 3:
        effects.insert(0, Effect(foot, "Fy"))
    # In symbols a moment's ordinate has L in it, so a shear cannot take its field.
    if shape != "gable" and draw.chance(0.4) and not (draw.symbolic and frame.hinges):
        effects[-1 if frame.hinges else 0] = section(told, cut, "V")
    elif frame.hinges and draw.chance(0.4):  # at the head of a column
        (column,) = frame.members_at[foot]
        effects[-1] = Effect(frame.members[column].far_end(foot), "M", column)
    counts = draw.by_level((2, 2), (2, 2), (1, 2, 2))
    readings = chosen(draw, told, *zip(effects, counts, strict=True))
    ends = told.path.nodes
    path = Say("influence.path.frame", start=ends[0], end=ends[-1])
    return influence_problem(draw, told, readings, path)


TEMPLATE = Template(
    "influence-frame",
    "influence-lines",
    ("mueller-breslau",),
    pose,
    {"frame": _SHAPES},
    symbolic=True,
)
