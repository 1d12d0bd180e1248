"""A stiffened beam with web openings: the energy in each part, and the deflection."""

from problem_bank.draw import Draw
from problem_bank.families.castellated import SHAPES, rolled_beam
from problem_bank.families.castellated_problems import energy_problem
from problem_bank.template import Problem, Template

_ENERGIES = ("flange-energy", "web-energy", "stiffener-energy")


def pose(draw: Draw) -> Problem:
    stiffeners = draw.option("stiffeners", draw.by_level(("2", "3"), ("2", "3", "5"), ("3", "5")))
    rolled = rolled_beam(
        draw,
        opening=draw.option("opening", tuple(SHAPES)),
        load="point",
        slenderness=(15, 24),
        stiffeners=int(stiffeners),
    )
    asked = draw.by_level(
        ("flange-force", "shear-stress", *_ENERGIES, "deflection"),
        ("web-volume", *_ENERGIES, "deflection"),
        (*_ENERGIES, "deflection", "change"),
    )
    reminders = draw.by_level(("forces", "energies"), ("energies",), ())
    return energy_problem(rolled, asked, reminders=reminders)


TEMPLATE = Template(
    id="castellated-stiffeners",
    topic="castellated",
    methods=("energy",),
    pose=pose,
    options={"opening": tuple(SHAPES), "stiffeners": ("2", "3", "5")},
)
