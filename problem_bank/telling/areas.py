"""The parts of a moment diagram on the page: their heights, areas and centroids.

A part is known by its number, and its height and base are h and b.
"""

from collections.abc import Iterator, Mapping, Sequence

from mechanics.exact import Exact, magnitude, total
from mechanics.methods.areas import CUBIC_SPANDREL, SPANDREL, TRIANGLE, Part
from problem_bank.blocks import Block, Equation, Inline, Paragraph, Say, Table
from problem_bank.maths import Expr, Symbol, add, equals, signed
from problem_bank.notation import Notation, closed_form
from problem_bank.units import CURVATURE, LENGTH, LINE_LOAD, MOMENT, ROTATION


def height_lines(parts: Mapping[int, Part], notation: Notation) -> Iterator[Block]:
    """For the parts of one M diagram whose heights are not simply its ordinates."""
    curved = {n: part for n, part in parts.items() if part.load}
    if curved:
        shapes = {part.shape.name for part in curved.values()}
        why = [Say("areas.hump")] * bool(shapes & {"parabola", "cubic"})
        why += [Say("areas.spandrel")] * bool(shapes & {"spandrel", "cubic-spandrel"})
        why += [Say("areas.varying")] * bool(shapes & {"cubic", "cubic-spandrel"})
        yield Paragraph(*why)
    for n, part in curved.items():
        q, below = magnitude(part.load), part.shape.rise.denominator
        w, b = notation.symbol("w", "", q, LINE_LOAD), notation.symbol("b", "", part.base, LENGTH)
        numbers = notation.number(q, LINE_LOAD).times(notation.number(part.base, LENGTH) ** 2)
        sides = (signed(part.height, top / below) for top in (w * b**2, numbers))
        yield _height_line(n, part, notation, *sides)
    for n, part in parts.items():
        spandrels = [
            each.height
            for each in curved.values()
            if each.start == part.start and each.shape in (SPANDREL, CUBIC_SPANDREL)
        ]
        if part.shape is TRIANGLE and spandrels:
            terms = (part.height + total(spandrels), *(-each for each in spandrels))
            rest = add(notation.number(each, MOMENT) for each in terms)
            yield _height_line(n, part, notation, rest)


def _height_line(number: int, part: Part, notation: Notation, *working: Expr) -> Equation:
    symbol = notation.symbol("M", str(number), part.height, MOMENT)
    line = equals(symbol, *working, notation.quantity(part.height, MOMENT))
    return Equation(line, Say("areas.height", number=number))


def shape_name(part: Part) -> Say:
    return Say(f"areas.shape.{part.shape.name}")


def area_formula(part: Part) -> Expr:
    """Such as 2bh/3."""
    whole, (top, below) = Symbol("b") * Symbol("h"), part.shape.fullness.as_integer_ratio()
    whole = whole if top == 1 else top * whole
    return whole if below == 1 else whole / below


def centroid_working(part: Part, notation: Notation, origin: Exact) -> Expr:
    """Its distance from `origin`, which lies at or before the part's start."""
    within = closed_form(part.share).times(notation.number(part.base, LENGTH))
    if part.start != origin:
        within = notation.number(part.start - origin, LENGTH) + within
    return equals(within, notation.number(part.centroid - origin, LENGTH))


def area_table(
    parts: Mapping[int, Part], notation: Notation, origin: Exact, name: str
) -> Iterator[Block]:
    """Of parts of M/EI, with centroids measured from `origin`, the point of this name."""
    unit = "" if notation.symbolic else notation.units.length
    header: Sequence[Inline] = [
        Say(f"areas.column.{column}", unit=unit, origin=name)
        for column in ("part", "shape", "base", "height", "area", "centroid")
    ]
    rows: list[Sequence[Inline]] = [
        (
            str(n),
            shape_name(part),
            notation.number(part.base, LENGTH),
            notation.flexible(part.height, CURVATURE),
            equals(area_formula(part), notation.flexible(part.area, ROTATION)),
            centroid_working(part, notation, origin),
        )
        for n, part in parts.items()
    ]
    yield Table(header, rows, "clcccc")
