"""A continuous beam whose supports settle: alone at level 1, and then with loads.

In symbols it is never loaded, since each answer would be a sum of unlike terms, qL² and EIΔ/L².
"""

from problem_bank.asking.continuous import continuous_problem
from problem_bank.asking.slips import slips
from problem_bank.blocks import Say
from problem_bank.draw import Draw
from problem_bank.families import continuous_beams as beams
from problem_bank.families.loads import Kind
from problem_bank.families.stiffness import (
    least_reference,
    round_size,
    stiffness_given,
    with_reference,
)
from problem_bank.template import Problem, Template

_SLIPS = slips("settlement-left-out", "settlement-reversed", "stiffness-uniform")
_STIFFNESS = (4, 5, 6, 8)  # EI over qL³; the first lets a simple span sag by L/300


def pose(draw: Draw) -> Problem:
    loaded = draw.level > 1 and not draw.symbolic
    fixed = draw.steady.chance() and draw.level > 1
    overhang = draw.steady.chance() and draw.level == 3 and loaded
    equal = draw.steady.chance(draw.by_level(0.4, 0.4, 0.0))
    beam = beams.continuous_beam(draw, min(draw.level, 2), fixed, overhang, equal)
    spans = beams.spans_of(beam)
    if loaded:
        usual: tuple[Kind, ...] = ("uniform", draw.by_level("middle", "middle", "point"))
        beam = beams.spans_loaded(draw, beam, ["uniform", *(draw.pick(usual) for _ in spans[1:])])
    least = least_reference(draw, beam, 300) if beam.loads else 0.0

    walls = [node for node, support in beam.supports.items() if "rz" in support.hold]
    simple = [node for node in beam.supports if node not in walls]
    for node in draw.sample(simple, 2 if draw.level == 3 and not walls else 1):
        beam = beams.settled(draw, beam, node)
    for node in walls if draw.level == 3 else ():
        beam = beams.turned(draw, beam, node)

    notation = draw.notation("Δ")
    if not draw.symbolic:
        span = float(min(map(beam.length, spans)))
        usual_size = draw.pick(_STIFFNESS) * float(draw.line_load()) * span**3
        beam, notation = with_reference(beam, notation, round_size(max(least, usual_size)))
    moved = Say("continuous.moved" if beam.loads else "continuous.moved-unloaded")
    sentences = [Say("continuous.ask"), moved, *stiffness_given(notation)]
    peak = ("max",) if loaded and draw.level == 3 else ()
    return continuous_problem(draw, beam, notation, sentences, _SLIPS, peak)


TEMPLATE = Template(
    "continuous-beam-settlement",
    "indeterminate-beams",
    ("three-moment", "slope-deflection", "moment-distribution"),
    pose,
    symbolic=True,
)
