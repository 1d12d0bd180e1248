"""Influence lines for bars of one panel of a bridge truss."""

from mechanics.methods.influence.lines import Effect, load_path
from mechanics.methods.sections import smaller_side
from mechanics.model import Point
from problem_bank.asking.influence import chosen, influence_problem
from problem_bank.blocks import Say
from problem_bank.draw import Draw
from problem_bank.families import truss_shapes as shapes
from problem_bank.families.trusses import named, panel_cuts
from problem_bank.telling.influence.lines import Lines
from problem_bank.template import Problem, Template
from problem_bank.views import Styled

_CHORDS = ("bottom", "top")


def pose(draw: Draw) -> Problem:
    chord = draw.option("chord", draw.by_level(_CHORDS[:1], _CHORDS, _CHORDS))
    if draw.level == 3:
        outline = shapes.camelback(draw, draw.pick((10, 12)))
    else:
        joints = draw.pick(draw.by_level((8, 9, 10, 11, 12), (10, 11, 12, 13), ()))
        outline = shapes.bridge(draw, joints, overhang=draw.level == 2 and draw.chance(0.7))
    if chord == "top":  # a deck truss hangs below its level chord
        outline = outline._replace(bars=[(_under(a), _under(b)) for a, b in outline.bars])
    truss = named(draw, outline)
    told = Lines(truss, load_path(truss, next(iter(truss.supports))), draw.notation())

    cuts = [cut for cut in panel_cuts(truss) if smaller_side(truss, cut) >= 3]
    if draw.level == 3:  # where the chords are not parallel
        cuts = [cut for cut in cuts if truss.chord(cut[0]).cross(truss.chord(cut[2]))]
    first, web, second = draw.pick(cuts)
    bars = [draw.pick((first, second)), web]
    effects = [Effect(truss.members[bar].start, "N", bar) for bar in bars]
    readings = chosen(draw, told, *zip(effects, draw.by_level((1, 2), (2, 2), (2, 2)), strict=True))
    ends = told.path.nodes
    path = Say(f"influence.path.{chord}", start=ends[0], end=ends[-1])
    return influence_problem(draw, told, readings, path, [Styled(bars, "heavy")])


def _under(place: Point) -> Point:
    return Point(place.x, -place.y)


TEMPLATE = Template("influence-truss", "influence-lines", ("statics",), pose, {"chord": _CHORDS})
