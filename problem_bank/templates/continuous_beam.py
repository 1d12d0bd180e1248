"""Support moments, reactions and a span's peak in a beam of two to four spans."""

from msgspec.structs import replace

from mechanics.exact import ONE
from problem_bank.asking.continuous import continuous_problem
from problem_bank.asking.slips import slips
from problem_bank.blocks import Say
from problem_bank.draw import Draw
from problem_bank.families.continuous_beams import (
    clear_supports,
    continuous_beam,
    spans_loaded,
    spans_of,
)
from problem_bank.families.loads import Kind, node_load, notation_for
from problem_bank.template import Problem, Template

_POINTS: tuple[Kind, ...] = ("point", "middle")
_SLIPS = slips("stiffness-uniform", "fixed-as-pinned", "couple-reversed")


def pose(draw: Draw) -> Problem:
    """The level is the number of unknown support moments."""
    fixed = draw.steady.chance() and draw.level > 1
    overhang = draw.steady.chance(draw.by_level(0.0, 0.5, 0.8 if fixed else 0.3))
    equal = draw.steady.chance(draw.by_level(0.5, 0.2, 0.0))
    beam = continuous_beam(draw, draw.level, fixed, overhang, equal)

    usual: tuple[Kind, ...] = draw.by_level(
        ("uniform", "middle", "point"),
        ("uniform", "point", "point"),
        ("uniform", "point", "middle"),
    )
    kinds: list[Kind] = ["uniform", *(draw.pick(usual) for _ in spans_of(beam)[1:])]
    special = (
        draw.steady.pick(("partial", "triangle", "couple", "couple")) if draw.level == 3 else ""
    )
    if special in ("partial", "triangle"):
        kinds[1] = "partial" if special == "partial" else "triangle"
    if draw.level == 2 and len(kinds) == 2 and not overhang:
        kinds.append("middle")
    if special == "couple":
        kinds[1:] = [draw.pick(_POINTS) for _ in kinds[1:]]
    beam = spans_loaded(draw, beam, kinds)
    if special == "couple":
        node = draw.pick(clear_supports(beam))
        beam = beam.loaded([*beam.loads, node_load(draw, node, "couple")])

    # In symbols, a peak is too long a fraction.
    peak = () if draw.symbolic else draw.by_level(("max",), ("max",), ("at", "max"))
    notation = replace(notation_for(draw, beam), reference=ONE)
    return continuous_problem(draw, beam, notation, [Say("continuous.ask")], _SLIPS, peak)


TEMPLATE = Template(
    "continuous-beam",
    "indeterminate-beams",
    ("three-moment", "three-rotation", "slope-deflection", "moment-distribution", "force-method"),
    pose,
    symbolic=True,
)
