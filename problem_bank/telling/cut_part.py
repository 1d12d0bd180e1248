"""One side of a cut through a truss: its figure, and why each of its equations is chosen."""

from collections.abc import Iterator, Sequence

from mechanics.exact import magnitude
from mechanics.methods.free_body import About, Balance, Force
from mechanics.methods.sections import Part
from mechanics.methods.terms import terms
from mechanics.model import NodalLoad, Point, Structure
from problem_bank import views
from problem_bank.blocks import Block, Equation, Paragraph, Say
from problem_bank.maths import equals
from problem_bank.telling.free_body import OFF_TRUSS, FreeBodies, heading, slope_triangle
from problem_bank.units import LENGTH


def part_view(bodies: FreeBodies, part: Part) -> views.StructureView:
    truss, kept = bodies.truss, part.nodes
    marks = bodies.reaction_marks(part.forces)
    cut = [force for force in part.forces if force.role == "bar"]
    marks += [views.CutBar(f.node, heading(_far_end(f)), bodies.symbol(f)) for f in cut]
    for equation in dict.fromkeys(each for step in part.steps for each in step.equations):
        if isinstance(equation, About) and (name := bodies.name_of(equation.centre)) not in kept:
            centre = heading(equation.centre)
            marks.append(views.Spot(centre, name, dimensioned=True))
            marks += [views.Guide(heading(f.at), centre) for f in cut if not equation.share(f)]
    piece = Structure(
        nodes={node: truss.nodes[node] for node in kept},
        members={n: m for n, m in truss.members.items() if m.start in kept and m.end in kept},
        loads=tuple(f for f in truss.loads if isinstance(f, NodalLoad) and f.node in kept),
    )
    return views.StructureView(piece, bodies.notation, marks, supports=False)


def tell_slope(bodies: FreeBodies, force: Force) -> Iterator[Block]:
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


def choice_of_equation(
    bodies: FreeBodies, step: Balance, others: Sequence[Force]
) -> Iterator[Block]:
    """Why this equation: it leaves out the `others`."""
    (equation,), (sought,) = step.equations, step.finds
    names = [force.name if force.role == "bar" else bodies.symbol(force) for force in others]
    count = ("none", "one", "two")[len(others)] if len(others) < 3 else "many"
    if not isinstance(equation, About):
        x, y = equation.direction
        way = "across" if x and y else "horizontal" if x else "vertical"
        if count == "two" and all(force.role == "bar" for force in others):
            yield Paragraph(Say(f"truss.sections.parallel.{way}", bars=names))
        else:
            yield Paragraph(Say(f"truss.sections.resolve.{way}", bars=names))
        return
    centre = bodies.name_of(equation.centre)
    sentences = [Say(f"truss.sections.meet.{count}", bars=names, centre=centre)]
    if equation.centre not in bodies.truss.nodes.values():
        crossed = next(force for force in others if force.line.cross(others[0].line))
        yield from _finding_centre(bodies, equation.centre, [others[0], crossed])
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
