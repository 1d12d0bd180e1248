"""Moment diagrams drawn and split into parts, and each area times an ordinate of another."""

from collections.abc import Callable, Iterator, Sequence

from mechanics.exact import ONE, Exact, Fraction, magnitude, total
from mechanics.methods.areas import Part, parts_of
from mechanics.methods.statics import Segment
from mechanics.methods.statics.cuts import simpler_cut
from mechanics.methods.work import Term
from mechanics.polynomial import Polynomial
from problem_bank.algebra import product
from problem_bank.blocks import Block, Equation, Figure, Inline, Paragraph, Say, Table
from problem_bank.maths import Applied, Expr, Number, Symbol, add, equals, signed
from problem_bank.notation import closed_form
from problem_bank.response_views import curve_of
from problem_bank.telling.areas import shape_name
from problem_bank.telling.worksheet.notations import carried, share_written, stiffness_written
from problem_bank.telling.worksheet.stretches import Stretches
from problem_bank.telling.worksheet.system import System
from problem_bank.units import LENGTH, Measure
from problem_bank.views import Diagram, DiagramView, StructureView

_AREA, _K = Symbol("A"), Symbol("k")
_EI = Symbol("E") * Symbol("I")


def drawn_moments(system: System, stretches: Stretches, members: Sequence[str]) -> Iterator[Block]:
    """The ordinates at the ends of the stretches, the diagram, and any curved parts of it."""
    symbol, curved = system.symbol("M"), []
    for member in members:
        sign, last = stretches.sign(member), None
        for segment in stretches.of(system.forces, member):
            for at in segment[:2]:
                if (value := segment.M(at)) and (at, value) != last:
                    cut = simpler_cut(system.forces, member, segment)
                    result = system.notation.quantity(value * sign, system.measure("M"))
                    line = equals(symbol, system.told.at_cut(cut, "M", at, sign), result)
                    yield Equation(line, _place(system, member, at))
                last = at, value
            parts = parts_of(segment.M * sign, segment.start, segment.end)
            curved += [(member, part) for part in parts if part.load]
    whole = _diagram(system, stretches, lambda segment: segment.M)
    yield from _figures(system, [(whole, Say("work.diagram.whole", title=whole.title))])
    if not curved:
        return
    yield Paragraph(Say("work.diagram.split"))
    for member, part in curved:
        load = system.notation.number(part.load, system.force.by_length(-1))
        top = load.times(system.notation.number(part.base, LENGTH) ** 2)
        rise = signed(part.shape.rise, top / Number(str(part.shape.rise.denominator)))
        height = system.notation.quantity(part.height, system.measure("M"))
        lead = Say("work.diagram.part", member=member, shape=shape_name(part))
        yield Equation(equals(Symbol("h"), rise, height), lead)
    layers = [
        (_diagram(system, stretches, _layer(bent)), Say(f"work.diagram.{name}"))
        for name, bent in (("straight", False), ("curved", True))
    ]
    if all(_shows(diagram) for diagram, _ in layers):
        yield from _figures(system, layers)


def product_table(
    terms: Sequence[Term],
    virtual: System,
    real: System,
    stretches: Stretches,
    measure: Measure,
    halves: int,
) -> Iterator[Block]:
    """The virtual diagram must be straight along each stretch."""
    notation, ordinate = real.notation, Symbol(virtual.letters[2], "c")
    alike = len({term.stiffness for term in terms}) == 1
    relative = notation.reference or ONE if carried(notation, "M") else None
    common = terms[0].stiffness if alike else relative
    size = Measure(measure.force + 1, measure.length + 2) if common else measure
    rows: list[list[Inline]] = []
    for term in terms:
        sign = stretches.sign(term.name)
        for part in parts_of(term.real * sign, term.start, term.end):
            height = term.virtual(part.centroid) * sign
            share = part.area * height * (common or 1) / term.stiffness
            stiffness = notation.number(term.stiffness / (common or 1))
            shown = _area(part, real), _ordinate(part, term.virtual * sign, virtual)
            row = term.name, shape_name(part), *shown, *[stiffness] * (not alike)
            rows.append([*row, notation.number(share, size)])
    work = total(term.value for term in terms)
    summed, top = notation.number(work * (common or 1), size), _AREA * ordinate
    divisors = [] if alike else [_K if common else _EI]
    header: list[Inline] = [Say("figure.member"), Say("areas.column.shape"), _AREA, ordinate]
    header += [*divisors, top / divisors[0] if divisors else top]
    said = [Say("work.diagram.why", area=_AREA, ordinate=ordinate, m=virtual.symbol("M"))]
    said += [Say("work.table.multiple", k=_K, stiffness=_K * _EI)] * bool(common and not alike)
    yield Paragraph(*said)
    footer: list[Inline] = [Say("work.table.sum"), *[""] * (len(header) - 2), summed]
    yield Table(header, rows, "ll" + "r" * (len(header) - 2), [footer])
    below = stiffness_written(notation, "M", common * halves) if common else Number(str(halves))
    sides = [summed if below == Number("1") else summed / below]
    if not (relative and common and common * halves == notation.reference):
        sides.append(share_written(notation, "M", work / halves, measure))
    yield Equation(equals(Applied("Σ", top / (_EI if halves == 1 else 2 * _EI)), *sides))


def _place(system: System, member: str, at: Exact) -> Say:
    ends = system.forces.structure.members[member]
    if at in (0, system.forces.members[member].length):
        return Say("work.diagram.end", member=member, node=ends.end if at else ends.start)
    distance = system.notation.given(at, LENGTH)
    return Say("work.diagram.inside", member=member, at=distance, start=ends.start)


def _area(part: Part, system: System) -> Expr:
    factors = [system.notation.number(part.base, LENGTH), system.number(part.height, "M")]
    factors = [closed_form(part.shape.fullness)] * (part.shape.fullness != 1) + factors
    return equals(product(factors), system.notation.number(part.area, system.force.by_length(2)))


def _ordinate(part: Part, line: Polynomial, system: System) -> Expr:
    """At the centroid, as so much of each end ordinate."""
    value = system.number(line(part.centroid), "M")
    if line.degree < 1:
        return value
    ends: list[tuple[Fraction, Exact]] = [
        (1 - part.share, line(part.start)),
        (part.share, line(part.end)),
    ]
    shares = (
        signed(end, closed_form(share).times(system.number(magnitude(end), "M")))
        for share, end in ends
        if end
    )
    return equals(add(shares), value)


def _layer(bent: bool) -> Callable[[Segment], Polynomial]:
    def curve(segment: Segment) -> Polynomial:
        parts = parts_of(segment.M, segment.start, segment.end)
        return sum((p.curve for p in parts if (p.curve.degree > 1) == bent), Polynomial())

    return curve


def _diagram(
    system: System, stretches: Stretches, curve: Callable[[Segment], Polynomial]
) -> Diagram:
    curves = {
        member: [
            curve_of(curve(segment) * stretches.sign(member), segment.start, segment.end)
            for segment in stretches.of(system.forces, member)
        ]
        for member in stretches.members
    }
    title: Inline = system.symbol("M")
    if system.force.force and not system.notation.symbolic:
        title = Say(
            "figure.title", symbol=title, unit=system.notation.units.name(system.measure("M"))
        )
    return Diagram(title, curves, system.measure("M"), flipped=True)


def _shows(diagram: Diagram) -> bool:
    curves = (curve for run in diagram.curves.values() for curve in run)
    return any(value for curve in curves for _, value in curve.ordinates())


def _figures(system: System, diagrams: Sequence[tuple[Diagram, Say]]) -> Iterator[Figure]:
    base = StructureView(system.forces.structure, system.notation)
    for diagram, caption in diagrams:
        if _shows(diagram):
            yield Figure(DiagramView(base, [diagram], with_base=False), caption)
