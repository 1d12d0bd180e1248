"""The shape of a continuous beam's influence line, and the pattern of load that is worst."""

from mechanics.exact import Exact
from mechanics.methods.influence.lines import LEFT, RIGHT, Effect, load_path
from problem_bank.asking.influence import section
from problem_bank.asking.sketches import sketch_problem
from problem_bank.draw import Draw
from problem_bank.families import beams
from problem_bank.families.influence import plain_points
from problem_bank.families.loads import places
from problem_bank.telling.influence.lines import Lines
from problem_bank.template import Problem, Template


def pose(draw: Draw) -> Problem:
    spans = draw.pick(draw.by_level((3, 4), (3, 4), (4,)))
    kinds = [draw.pick(draw.by_level(("pin",), ("pin", "fixed"), ("pin", "fixed")))]
    kinds += ["roller"] * spans
    lengths: list[Exact] = [draw.pick(draw.lengths(5, 8)) for _ in range(spans)]
    if draw.level > 1:  # inside the middle third: at its edge, far spans may add no moment
        i = draw.integer(0, spans - 1)
        at = draw.pick([x for x in places(draw, lengths[i]) if 1 < x * 3 / lengths[i] < 2])
        lengths[i : i + 1] = [at, lengths[i] - at]
        kinds.insert(i + 1, "free")
    if draw.level == 3:
        kinds, lengths = [*kinds, "free"], [*lengths, draw.pick(draw.lengths(1.5, 2.5))]
    way = draw.pick((1, -1))
    beam = beams.laid_out(kinds[::way], lengths[::way])
    told = Lines(beam, load_path(beam, "A"), draw.notation())

    # At each place, two effects whose lines are mistaken for one another.
    inner = list(beam.supports)[1:-1]
    held = [(Effect(node, "Fy"), section(told, node, "M")) for node in inner]
    cut = [(section(told, n, "V"), section(told, n, "M")) for n in plain_points(beam)]
    sides = [(section(told, n, "V", LEFT), section(told, n, "V", RIGHT)) for n in inner]
    effect, confused = draw.shuffled(draw.pick(draw.by_level(held, cut, sides + cut)))
    others = [e for pair in draw.by_level(held, held, held + cut) for e in pair]
    other = draw.pick([each for each in others if each.node != effect.node])
    return sketch_problem(draw, told, effect, confused, other)


TEMPLATE = Template("influence-indeterminate", "influence-lines", ("mueller-breslau",), pose)
