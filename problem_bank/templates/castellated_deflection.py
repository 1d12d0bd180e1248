"""A rolled beam with web openings: the tee, the net section and the midspan deflection."""

from problem_bank.draw import Draw
from problem_bank.families.castellated import LOADS, SHAPES, rolled_beam
from problem_bank.families.castellated_problems import BENDING_METHODS, bending_problem
from problem_bank.template import Problem, Template

_SECTION = ("tee-area", "tee-centroid", "tee-inertia", "net-inertia")


def pose(draw: Draw) -> Problem:
    one_load = ("point", "uniform")
    rolled = rolled_beam(
        draw,
        opening=draw.option("opening", tuple(SHAPES)),
        load=draw.option("load", draw.by_level(one_load, one_load, ("both",))),
        slenderness=(18, 27),
    )
    asked = draw.by_level(
        (*_SECTION, "deflection"),
        (*_SECTION, "deflection", "ratio"),
        ("tee-inertia", "net-inertia", "deflection", "ratio", "largest-load"),
    )
    return bending_problem(draw, rolled, asked, reminders=draw.level == 1)


TEMPLATE = Template(
    id="castellated-deflection",
    topic="castellated",
    methods=tuple(BENDING_METHODS),
    pose=pose,
    options={"opening": tuple(SHAPES), "load": LOADS},
)
