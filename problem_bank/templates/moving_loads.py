"""The largest effects of a train of axles, or of a patch of uniform load, on a beam."""

from mechanics.exact import ZERO, Exact, Fraction, total
from mechanics.methods.influence.lines import Effect, load_path
from problem_bank.asking.influence import section
from problem_bank.asking.moving_loads import moving_problem
from problem_bank.draw import Draw
from problem_bank.families import beams
from problem_bank.families.influence import plain_points, with_points
from problem_bank.families.trains import patch, train
from problem_bank.telling.influence.lines import Lines
from problem_bank.template import Problem, Template

_PLANS = (beams.OVERHANGING, beams.OVERHANGING_TWICE, "pin -- roller . hinge - roller")
_HALF_SPANS = [Fraction(each) for each in (2, 3, 4, 5, 6)]  # of L; `with_points` doubles them


def pose(draw: Draw) -> Problem:
    draw.decimals = draw.level == 3  # the largest moment of all is seldom a short fraction
    kind = draw.steady.pick(
        draw.by_level(("axles", "axles", "patch"), ("axles", "lane", "patch"), ("axles",))
    )
    if draw.level == 2:
        beam = beams.beam(draw, draw.steady.pick(_PLANS))
    else:
        lengths = _HALF_SPANS if draw.symbolic else draw.lengths(8, 20)
        beam = beams.laid_out(("pin", "roller"), [draw.pick(lengths)])
    held = [name for name, m in beam.members.items() if {m.start, m.end} <= set(beam.supports)]
    draw.require(beam.length(held[0]) * 2 >= max(x for x, _ in beam.nodes.values()))
    beam = with_points(draw, beam, held[:1])
    (cut,) = plain_points(beam)
    span = total(map(beam.length, beam.members_at[cut]))
    told = Lines(beam, load_path(beam, cut), draw.notation("P" if kind == "axles" else "q"))

    axles = 2 if kind == "lane" else draw.by_level(2, 3, 3)
    load = patch(draw, span) if kind == "patch" else train(draw, axles, span)
    lane: Exact = draw.line_load() / 2 if kind == "lane" else ZERO
    moment, shear = section(told, cut, "M"), (section(told, cut, "V"), draw.pick((1, -1)))
    reaction = Effect(draw.pick(list(beam.supports)), "Fy")
    more = draw.by_level([shear, (reaction, 1)], [(moment, -1), shear], [])
    return moving_problem(draw, told, load, lane, [(moment, 1), *more], draw.level == 3)


TEMPLATE = Template("moving-loads", "influence-lines", ("influence-line",), pose, symbolic=True)
