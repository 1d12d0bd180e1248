"""Which bars of a truss carry nothing, by inspection."""

from mechanics.methods.free_body import outer_forces
from mechanics.methods.inspection import Inspection, inspection, strike_out
from mechanics.methods.joints import joints
from mechanics.model import Structure
from problem_bank.blocks import Figure, Paragraph, Say
from problem_bank.draw import Draw, Redraw
from problem_bank.families import truss_shapes as shapes
from problem_bank.families.trusses import loaded, named
from problem_bank.fields import SetField
from problem_bank.telling.inspection import tell_inspection
from problem_bank.template import Problem, Template
from problem_bank.views import StructureView

LOADINGS = 2  # that are tried on one truss


def _loaded_to_suit(draw: Draw, bare: Structure) -> tuple[Structure, Inspection]:
    """With as many idle bars, and rounds to find them, as the level wants."""
    fewest, most = draw.by_level((2, 3), (3, 6), (5, 9))
    down, sideways = draw.by_level(2, 2, 1), draw.pick(draw.by_level((0,), (0, 1, 1), (0, 1)))
    for _ in range(LOADINGS):
        truss = loaded(draw, bare, down=down, sideways=sideways)
        working = inspection(truss)
        idle, rounds = len(working.zero), len(working.rounds)
        if fewest <= idle <= most and rounds in draw.by_level((1, 2), (2, 3), (3, 4, 5, 6)):
            return truss, working
        down = min(down + 1, 3) if idle > most else max(down - 1, 1)
    raise Redraw


def pose(draw: Draw) -> Problem:
    family = draw.option("family", ["bridge", "bridge", "roof", "cantilever"])
    if family == "bridge":
        outline = shapes.posted(draw, draw.pick(draw.by_level((3, 4), (4, 5), (5, 6))))
    elif family == "roof":
        outline = shapes.roof(draw, draw.pick(draw.by_level((8, 9), (9, 12), (12,))))
    else:
        outline = shapes.cantilever(draw, draw.pick(draw.by_level((7, 9), (9, 11), (11,))))
    truss, working = _loaded_to_suit(draw, named(draw, outline))
    # A bar that is idle only through a coincidence of the loads could not be found by inspection.
    forces = joints(truss).bar_forces
    draw.require(all(force or bar in working.zero for bar, force in forces.items()))

    def found_without(role: str) -> list[str]:
        outer = [force for force in outer_forces(truss) if force.role != role]
        return Inspection(None, strike_out(truss, outer, most_rounds=1)).zero

    mistakes = {
        "stopped-early": Inspection(None, working.rounds[:1]).zero,
        "load-overlooked": list(dict.fromkeys(working.zero + found_without("load"))),
        "reaction-overlooked": list(dict.fromkeys(working.zero + found_without("reaction"))),
    }
    notation = draw.notation()
    return Problem(
        statement=[
            Paragraph(Say("truss.ideal"), Say("truss.zero.ask")),
            Figure(StructureView(truss, notation)),
        ],
        fields=[SetField(Say("truss.zero.field"), working.zero, list(forces), mistakes=mistakes)],
        solution=lambda: tell_inspection(truss, working, forces, notation),
        notation=notation,
        structure=truss,
        checks={f"member.{bar}.N": 0 if bar in working.zero else forces[bar] for bar in forces},
    )


TEMPLATE = Template(
    "truss-zero-force",
    "trusses",
    ("inspection",),
    pose,
    {"family": ("bridge", "roof", "cantilever")},
    symbolic=True,
)
