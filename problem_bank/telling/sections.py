"""The method of sections, told."""

from collections.abc import Iterator, Sequence

from mechanics.exact import magnitude
from mechanics.methods.free_body import About, Balance, Force
from mechanics.methods.sections import Sections
from mechanics.methods.terms import terms
from mechanics.model import NodalLoad, Point, Structure
from problem_bank import views
from problem_bank.blocks import Block, Equation, Figure, Paragraph, Say, Step
from problem_bank.maths import equals
from problem_bank.notation import Notation
from problem_bank.telling.free_body import OFF_TRUSS, FreeBodies, heading, slope_triangle
from problem_bank.units import LENGTH


def tell_sections(truss: Structure, working: Sections, notation: Notation) -> Iterator[Block]:
    bodies = FreeBodies(truss, notation, working.known)
    cut = [step.finds[0] for step in working.part.steps]
    yield from bodies.reactions(working.reactions)
    yield Step(Say("truss.sections.title"))
    names = [force.name for force in cut]
    yield Paragraph(
        Say("truss.sections.why", bars=names, joints=working.part.nodes), Say("truss.tension")
    )
    yield Figure(_free_body(bodies, working))
    for force in cut:
        yield from _slope(bodies, force)
    for step in working.part.steps:
        yield Step(Say("truss.sections.bar", bar=step.finds[0].name))
        yield from _choice_of_equation(bodies, step, [f for f in cut if f not in step.finds])
        yield from bodies.solved(step)
    yield Step(Say("step.check"))
    yield Paragraph(Say("truss.sections.check"))
    yield from bodies.checked(working.check)


def _free_body(bodies: FreeBodies, working: Sections) -> views.StructureView:
    truss, kept = bodies.truss, working.part.nodes
    marks = bodies.reaction_marks(working.part.forces)
    cut = [step.finds[0] for step in working.part.steps]
    marks += [views.CutBar(f.node, heading(_far_end(f)), bodies.symbol(f)) for f in cut]
    for step in working.part.steps:
        (equation,), (sought,) = step.equations, step.finds
        if not isinstance(equation, About):
            continue
        name, centre = bodies.name_of(equation.centre), heading(equation.centre)
        if name not in kept:
            marks.append(views.Spot(centre, name, dimensioned=True))
            marks += [views.Guide(heading(f.at), centre) for f in cut if f is not sought]
    part = Structure(
        nodes={node: truss.nodes[node] for node in kept},
        members={n: m for n, m in truss.members.items() if m.start in kept and m.end in kept},
        loads=tuple(f for f in truss.loads if isinstance(f, NodalLoad) and f.node in kept),
    )
    return views.StructureView(part, bodies.notation, marks, supports=False)


def _slope(bodies: FreeBodies, force: Force) -> Iterator[Block]:
    if sides := slope_triangle(force.line):
        run, rise = (bodies.notation.given(magnitude(leg), LENGTH) for leg in force.line)
        yield Paragraph(
            Say(
                "truss.sections.slope",
                bar=force.name,
                run=run,
                rise=rise,
                across=sides[0] / sides[2] * bodies.symbol(force),
                up=sides[1] / sides[2] * bodies.symbol(force),
            )
        )


def _choice_of_equation(
    bodies: FreeBodies, step: Balance, others: Sequence[Force]
) -> Iterator[Block]:
    (equation,), (sought,) = step.equations, step.finds
    names = [force.name for force in others]
    if not isinstance(equation, About):
        x, y = equation.direction
        way = "across" if x and y else "horizontal" if x else "vertical"
        yield Paragraph(Say(f"truss.sections.parallel.{way}", bars=names))
        return
    centre = bodies.name_of(equation.centre)
    sentences = [Say("truss.sections.meet", bars=names, centre=centre)]
    if centre == OFF_TRUSS:
        yield from _finding_centre(bodies, equation.centre, others)
        sentences = [Say("truss.sections.about", bars=names, centre=centre)]
    split = terms(sought, equation)
    if at := split[0].resolved_at:
        way = (
            "both" if len(split) == 2 else "vertical" if at.y == equation.centre.y else "horizontal"
        )
        force, joint = bodies.symbol(sought), bodies.name_of(at)
        sentences.append(
            Say(f"truss.sections.split.{way}", force=force, joint=joint, centre=centre)
        )
    yield Paragraph(*sentences)


def _finding_centre(bodies: FreeBodies, centre: Point, chords: Sequence[Force]) -> Iterator[Block]:
    """Where the chords' lines meet: by similar triangles if one is level, else as a distance."""
    notation = bodies.notation
    level, sloping = sorted(chords, key=lambda force: bool(force.line.y))
    away, gap = (magnitude(leg) for leg in sloping.at.to(centre))
    place = {"joint": sloping.node, "centre": OFF_TRUSS}
    if level.line.y or not sloping.line.x:
        dx, dy = notation.quantity(away, LENGTH), notation.quantity(gap, LENGTH)
        names = [force.name for force in chords]
        yield Paragraph(Say("truss.sections.centre-at", bars=names, dx=dx, dy=dy, **place))
        return
    run, rise = (magnitude(leg) for leg in sloping.line)
    distance = notation.symbol("d", "", away, LENGTH)
    yield Paragraph(
        Say(
            "truss.sections.centre",
            sloping=sloping.name,
            level=level.name,
            gap=notation.given(gap, LENGTH),
            run=notation.given(run, LENGTH),
            rise=notation.given(rise, LENGTH),
            d=distance,
            **place,
        )
    )
    height, width, drop = (notation.number(size, LENGTH) for size in (gap, run, rise))
    yield Equation(equals(distance, height.times(width / drop), notation.quantity(away, LENGTH)))


def _far_end(force: Force) -> Point:
    return Point(force.at.x + force.line.x, force.at.y + force.line.y)
