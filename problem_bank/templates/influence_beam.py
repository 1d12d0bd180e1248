"""Influence lines for a reaction, a shear force and a moment of a determinate beam."""

from mechanics.methods.influence.lines import LEFT, RIGHT, Effect, load_path
from problem_bank.asking.influence import chosen, influence_problem, section
from problem_bank.blocks import Say
from problem_bank.draw import Draw
from problem_bank.families import beams
from problem_bank.families.influence import girder, plain_points, with_points
from problem_bank.telling.influence.lines import Lines
from problem_bank.template import Problem, Template

_KINDS = ("simple", "overhanging", "hinged", "floor-beams")
_FIRST = ("simple", "overhanging", "overhanging")  # a simple span has the fewest variants


def pose(draw: Draw) -> Problem:
    kind = draw.option("beam", draw.by_level(_FIRST, _KINDS[2:3], _KINDS[2:]))
    floor: list[str] = []
    if kind == "floor-beams":
        beam, floor, cut = girder(draw)
    else:
        plans = {
            "simple": (beams.SIMPLE,),
            "overhanging": (beams.OVERHANGING, beams.OVERHANGING_TWICE),
            "hinged": beams.HINGED_TWICE if draw.level == 3 else beams.HINGED_ONCE,
        }
        beam = beams.beam(draw, draw.steady.pick(plans[kind]))
        held = {*beam.supports, *beam.hinges}
        spans = [name for name, each in beam.members.items() if held >= {each.start, each.end}]
        spans = [name for name in spans if beam.length(name) * 2 > max(map(beam.length, spans))]
        beam = with_points(draw, beam, [draw.pick(spans), draw.pick(spans)])
        cut = draw.pick(plain_points(beam))
    told = Lines(beam, load_path(beam, cut), draw.notation(), floor)

    shear, moment = section(told, cut, "V"), section(told, cut, "M")
    inner = [node for node in told.path.nodes[1:-1] if node in beam.supports]
    if draw.level > 1 and not floor and inner and draw.chance(0.4):
        shear = section(told, draw.pick(inner), "V", draw.pick((LEFT, RIGHT)))
    reaction = Effect(draw.pick(list(beam.supports)), "Fy")
    counts = draw.by_level((1, 2, 1), (1, 2, 2), (1, 2, 2))
    readings = chosen(draw, told, *zip((reaction, shear, moment), counts, strict=True))
    path = Say("influence.path.floor", nodes=floor) if floor else Say("influence.path.beam")
    return influence_problem(draw, told, readings, path)


TEMPLATE = Template(
    "influence-beam",
    "influence-lines",
    ("statics", "mueller-breslau"),
    pose,
    {"beam": _KINDS},
    symbolic=True,
)
