"""Moment diagrams drawn and split into parts, and each area times an ordinate of another."""

from collections.abc import Callable, Iterator, Sequence
from functools import reduce
from itertools import count
from operator import mul

from mechanics.exact import Exact, Fraction, magnitude
from mechanics.methods.areas import Part, parts_of
from mechanics.methods.statics import Segment
from mechanics.methods.statics.cuts import simpler_cut
from mechanics.methods.work import Term
from mechanics.polynomial import Polynomial
from problem_bank.algebra import product
from problem_bank.blocks import Block, Equation, Figure, Inline, Paragraph, Say
from problem_bank.maths import Expr, Symbol, add, equals, signed
from problem_bank.notation import closed_form
from problem_bank.telling.areas import height_lines, shape_name
from problem_bank.telling.equilibrium import cosine_of
from problem_bank.telling.worksheet.stretches import Stretches
from problem_bank.telling.worksheet.system import System
from problem_bank.telling.worksheet.tables import Products
from problem_bank.units import LENGTH, Measure
from problem_bank.views import Diagram, DiagramView, StructureView
from problem_bank.views.response import curve_of


def drawn_moments(system: System, stretches: Stretches, members: Sequence[str]) -> Iterator[Block]:
    """The ordinates at the ends of the stretches, the diagram, and any curved parts of it."""
    for member in members:
        sign, last = stretches.sign(member), None
        for segment in stretches.of(system.forces, member):
            for at in segment[:2]:
                if (value := segment.M(at)) and (at, value) != last:
                    cut = simpler_cut(system.forces, member, segment)
                    result = system.notation.quantity(value * sign, system.measure("M"))
                    line = equals(
                        system.symbol("M"), system.told.at_cut(cut, "M", at, sign), result
                    )
                    yield Equation(line, _place(system, member, at))
                last = at, value
    whole = _diagram(system, stretches, lambda segment: segment.M)
    yield from _figures(system, [(whole, Say("work.diagram.whole", title=whole.title))])
    for member, parts in _numbered(system, stretches).items():
        if member in members and any(part.load for part in parts.values()):
            yield Paragraph(Say("work.diagram.split", member=member))
            yield from _load_across(system, member)
            yield from height_lines(parts, system.notation)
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
    area, ordinate = Symbol("A"), Symbol(virtual.letters[2], "c")
    table = Products(terms, real.notation, measure, area * ordinate)
    numbered = _numbered(real, stretches)
    for term in terms:
        line = term.virtual * stretches.sign(term.name)
        for number, part in numbered[term.name].items():
            if part.start == term.start:
                name = Say("work.diagram.part", number=number, shape=shape_name(part))
                cells = term.name, name, _area(part, real), _ordinate(part, line, virtual)
                table.add(cells, term, part.area * line(part.centroid) / term.stiffness)
    why = Say("work.diagram.why", area=area, ordinate=ordinate, m=virtual.symbol("M"))
    header = Say("figure.member"), Say("areas.column.part"), area, ordinate
    return table.told(why, header, "ll", halves)


def _numbered(system: System, stretches: Stretches) -> dict[str, dict[int, Part]]:
    """The parts of its diagram in each member, numbered right through the structure."""
    numbers = count(1)
    return {
        member: {
            next(numbers): part
            for segment in stretches.of(system.forces, member)
            for part in parts_of(segment.M * stretches.sign(member), segment.start, segment.end)
        }
        for member in stretches.members
    }


def _load_across(system: System, member: str) -> Iterator[Block]:
    """What each distributed load on a sloping member comes to, per unit of its true length."""
    loaded, measure = system.forces.members[member], system.force.by_length(-1)
    for spread in loaded.spreads if all(loaded.along) else ():
        shares = [s for s in (magnitude(loaded.across.dot(spread.line)), spread.share) if s != 1]
        yield Paragraph(Say("work.diagram.sloping"))
        for size in dict.fromkeys(magnitude(each) for each in (spread.first, spread.last) if each):
            factors = [system.notation.number(size, measure), *map(cosine_of, shares)]
            result = system.notation.quantity(reduce(mul, shares, size), measure)
            yield Equation(equals(Symbol("w"), product(factors), result))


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
