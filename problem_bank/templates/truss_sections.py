"""The three bars of a panel, by the method of sections."""

from mechanics.methods.free_body import About
from mechanics.methods.sections import sections, smaller_side
from problem_bank.asking.fitness import pick_asked, sizeable
from problem_bank.asking.truss_forces import force_fields
from problem_bank.blocks import Figure, Paragraph, Say
from problem_bank.draw import Draw
from problem_bank.families import truss_shapes as shapes
from problem_bank.families.trusses import loaded, named, panel_cuts
from problem_bank.telling.sections import tell_sections
from problem_bank.template import Problem, Template
from problem_bank.views import StructureView, Styled


def pose(draw: Draw) -> Problem:
    sloping = draw.option("chords", ["sloping" if draw.level == 3 else "parallel"]) == "sloping"
    if sloping:
        family = draw.steady.pick((shapes.camelback, shapes.camelback, shapes.roof))
        joints = draw.by_level((8,), (8, 12), (12,) if family is shapes.roof else (10, 12))
        outline = family(draw, draw.pick(joints))
    else:
        size = draw.steady.pick(draw.by_level((7, 8, 9, 10), (9, 10, 11, 12), (11, 12)))
        outline = shapes.bridge(draw, size, overhang=draw.level > 1 and draw.steady.chance(0.4))
    truss = named(draw, outline)
    truss = loaded(draw, truss, down=draw.by_level(2, 3, 3), sideways=draw.by_level(0, 1, 1))
    fewest = draw.by_level(3, 4, 3)  # joints on each side
    cut = sorted(
        draw.pick([cut for cut in panel_cuts(truss) if smaller_side(truss, cut) >= fewest])
    )
    working = sections(truss, cut)

    part = working.part
    draw.require(draw.level == 1 or any(force.role == "load" for force in part.forces))
    draw.require(all(isinstance(step.equations[0], About) for step in part.steps) == sloping)
    held = draw.pick([f for f in part.forces if f.role == "reaction" and f.line.y])
    for step in [*part.steps, *(step for step in working.reactions if held in step.finds)]:
        shares = {f: step.equations[0].share(f) * f.multiple(working.known) for f in step.forces}
        draw.require(sizeable(shares[step.finds[0]], shares.values()))
    sizes = {held.name: held.size(working.known), **working.bar_forces}
    asked = pick_asked(draw, sizes, (list(sizes), 4))
    routes = ([*working.reactions, *side.steps] for side in (part, working.other))

    notation = draw.notation()
    return Problem(
        statement=[
            Paragraph(Say("truss.ideal"), Say("truss.sections.ask", joint=held.node, bars=cut)),
            Figure(StructureView(truss, notation, [Styled(cut, "heavy")])),
        ],
        fields=force_fields(asked, working.known, *routes),
        solution=lambda: tell_sections(truss, working, notation),
        notation=notation,
        structure=truss,
    )


TEMPLATE = Template(
    "truss-sections",
    "trusses",
    ("sections",),
    pose,
    {"chords": ("parallel", "sloping")},
    symbolic=True,
)
