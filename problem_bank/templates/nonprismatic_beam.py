"""A continuous beam with stepped spans, whose constants are given as exact fractions."""

from msgspec.structs import replace

from mechanics.exact import ONE
from mechanics.methods.fixed_end import constants
from mechanics.methods.locked import locked
from mechanics.methods.moment_distribution import moment_distribution
from mechanics.methods.spans import skeleton
from mechanics.model import FIXED, PIN, ROLLER
from problem_bank.asking.rigid_frames import end_moments
from problem_bank.asking.slips import slips
from problem_bank.asking.worked_problem import decimals_asked, worked_problem
from problem_bank.blocks import Figure, Paragraph, Say
from problem_bank.draw import Draw
from problem_bank.families.loads import notation_for
from problem_bank.families.stepped_beams import Thick, stepped_beam
from problem_bank.telling.stepped import constants_table, entries, is_short, stiffness_factor
from problem_bank.template import Problem, Template
from problem_bank.views import StructureView

_SPANS: dict[int, tuple[tuple[Thick, ...], ...]] = {
    1: (("right", "none"), ("none", "left"), ("left", "none"), ("none", "right")),
    2: (("right", "left"), ("right", "both"), ("both", "left")),
    3: (("right", "both", "none"), ("none", "both", "left"), ("right", "none", "left")),
}


def pose(draw: Draw) -> Problem:
    draw.decimals = True  # the exact answers have four to six digits above and below the line
    spans = draw.steady.pick(_SPANS[draw.level])
    first, last = draw.pick(((FIXED, ROLLER), (PIN, FIXED)))
    if draw.level == 1:  # the stepped span is built in, so its stiffness is not yet reduced
        other = draw.pick((FIXED, ROLLER))
        first, last = (other, FIXED) if spans[0] == "none" else (FIXED, other)
    beam = stepped_beam(draw, [first, *[ROLLER] * (len(spans) - 1), last], spans)
    frame = skeleton(beam, stepped=True)
    stepped = [span for span in frame.spans if span.stepped]
    for span in stepped:
        given = [stiffness_factor(span, end) for end in span.ends]
        given += [*constants(span).carry_over, *(f for e in entries(span) for f in e.factors)]
        draw.require(all(map(is_short, given)))
    notation = replace(notation_for(draw, beam), reference=ONE)
    limit = moment_distribution(locked(frame)).moments
    asks = end_moments(draw, frame, limit, draw.by_level(2, 2, 3), notation)
    statement = (
        Paragraph(Say("stepped.ask"), *decimals_asked(notation)),
        Figure(StructureView(beam, notation, stiffness=True)),
        *constants_table(stepped, notation),
    )
    reaction = f"reaction.{draw.pick(frame.joints[1:-1])}.Fy"
    named = slips("stiffness-uniform")
    return worked_problem(draw, beam, notation, statement, [*asks, reaction], named)


TEMPLATE = Template(
    "nonprismatic-beam", "indeterminate-beams", ("moment-distribution",), pose, symbolic=True
)
