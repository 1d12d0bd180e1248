"""Reactions and bar forces of a simple truss, by the method of joints."""

from mechanics.methods.joints import joints
from problem_bank.asking.fitness import pick_asked, sizeable
from problem_bank.asking.truss_forces import force_fields
from problem_bank.blocks import Figure, Paragraph, Say
from problem_bank.draw import Draw
from problem_bank.families.trusses import FAMILIES, loaded, named
from problem_bank.telling.joints import tell_joints
from problem_bank.template import Problem, Template
from problem_bank.views import StructureView


def pose(draw: Draw) -> Problem:
    family = FAMILIES[draw.option("family", list(FAMILIES))]
    size = draw.steady.pick(draw.by_level((4, 5, 5), (6, 7), (7, 8)))
    truss = named(draw, family(draw, size))
    truss = loaded(draw, truss, down=draw.by_level(1, 2, 3), sideways=1)
    working = joints(truss)
    simultaneous = sum(len(step.finds) == 2 for step in working.steps)
    draw.require(simultaneous <= draw.by_level(0, 1, 2))

    sizes = {f.name: f.size(working.known) for step in working.steps for f in step.finds}
    largest = [max(map(abs, map(float, sizes.values())))]
    usable = [name for name, value in sizes.items() if sizeable(value, largest)]
    draw.require(sum(not force for force in working.bar_forces.values()) <= 1)
    reactions = [step.finds[0].name for step in working.reactions if step.finds[0].name in usable]
    bars = [name for name in usable if name in truss.members]
    # One bar comes from the later joints, so that every variant needs most of the truss.
    later = bars[len(bars) // 2 :]
    asked = pick_asked(draw, sizes, (reactions, 2), (later, 1), (bars, draw.by_level(2, 2, 3)))

    notation = draw.notation()
    return Problem(
        statement=[
            Paragraph(Say("truss.ideal"), Say("truss.joints.ask", bars=asked[2:])),
            Figure(StructureView(truss, notation)),
        ],
        fields=force_fields(asked, working.known, working.steps),
        solution=lambda: tell_joints(truss, working, notation),
        notation=notation,
        structure=truss,
        checks={f"member.{bar}.N": force for bar, force in working.bar_forces.items()},
    )


TEMPLATE = Template(
    "truss-joints", "trusses", ("joints",), pose, {"family": tuple(FAMILIES)}, symbolic=True
)
