"""Fixed-end moments from the table's formulas, and the moments of overhangs from statics."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple, TypeAlias

from mechanics.exact import ZERO, Exact, magnitude
from mechanics.methods.fixed_end import fixed_end_moments
from mechanics.methods.span_loads import Couple, Curvature, Force, SpanLoad
from mechanics.methods.spans import End, Overhang, Skeleton, Span
from mechanics.methods.statics.loading import loaded_members
from mechanics.methods.statics.patches import Patch
from mechanics.model import RIGHT, UP, NodalLoad, Point
from problem_bank.algebra import product
from problem_bank.blocks import Block, Equation, Paragraph, Say
from problem_bank.maths import Bracket, Expr, Integral, Symbol, add, equals, signed
from problem_bank.notation import Notation
from problem_bank.units import FORCE, LENGTH, LINE_LOAD, MOMENT, Measure

# Takes the load's size, the span and any distances. Gives the term at each end, without its sign.
Formula: TypeAlias = Callable[..., tuple[Expr, Expr]]


class Case(NamedTuple):
    """A row of the table. `signs` are those of its two terms under a positive load."""

    name: str
    size: Exact
    measure: Measure
    formula: Formula
    distances: tuple[Exact, ...] = ()
    signs: tuple[int, int] = (-1, 1)


def fixed_symbol(end: End, value: Exact, notation: Notation, mark: str = "") -> Symbol:
    return notation.symbol(f"FEM{mark}", "".join(end), value, MOMENT)


def tell_fixed_ends(spans: Sequence[Span], notation: Notation) -> Iterator[Block]:
    """Of prismatic spans, clockwise positive."""
    loaded = [span for span in spans if span.loads]
    if not loaded:
        yield Paragraph(Say("fixed-end.none"))
        return
    yield Paragraph(Say("fixed-end.intro"))
    for span in loaded:
        yield from tell_fixed_end(span, notation)
    if bare := [span.start + span.end for span in spans if not span.loads]:
        yield Paragraph(Say("fixed-end.unloaded", members=bare))


def tell_fixed_end(span: Span, notation: Notation) -> Iterator[Block]:
    results = [
        (fixed_symbol(end, value, notation), notation.quantity(value, MOMENT))
        for end, value in zip(span.ends, fixed_end_moments(span), strict=True)
    ]
    return tell_from_table(span, table_cases(span), results, notation)


def table_cases(span: Span) -> list[Case]:
    return [case for load in span.loads for case in _cases(load, span)]


def tell_from_table(
    span: Span, cases: Sequence[Case], results: Sequence[tuple[Expr, Expr]], notation: Notation
) -> Iterator[Block]:
    """The loads in words, then the formulas that lead to each end's symbol and value."""
    letters = table_letters(notation)
    L = notation.symbol(letters[LENGTH], "", span.length, LENGTH)
    length = equals(L, notation.given(span.length, LENGTH))
    sentences = [Say("fixed-end.span", member=span.start + span.end, length=length)]
    written: list[list[tuple[Expr, Expr]]] = [[], []]
    for case in cases:
        alike = [each for each in cases if each.measure == case.measure]
        placed = [each for each in cases if each.distances]
        values = [(magnitude(case.size), case.measure), *((d, LENGTH) for d in case.distances)]
        names = [(letters[case.measure], _number(case, alike))]
        names += [(letter, _number(case, placed)) for letter in "ab"]
        symbols = [notation.symbol(*n, *v) for n, v in zip(names, values, strict=False)]
        data = [equals(s, notation.given(*v)) for s, v in zip(symbols, values, strict=True)]
        where = dict(zip("ab", data[1:], strict=False))
        ends = {"start": span.start, "end": span.end}
        sentences.append(Say(f"fixed-end.{case.name}", load=data[0], **where, **ends))
        numbers = [notation.number(*each) for each in values]
        put_in = [numbers[0], notation.number(span.length, LENGTH), *numbers[1:]]
        if notation.symbolic:
            put_in = [each if isinstance(each, Symbol) else Bracket(each) for each in put_in]
        forms = zip(case.formula(symbols[0], L, *symbols[1:]), case.formula(*put_in), strict=True)
        for terms, sign, (formula, worked) in zip(written, case.signs, forms, strict=True):
            terms.append((signed(case.size * sign, formula), signed(case.size * sign, worked)))
    yield Paragraph(*sentences)
    lines = [[symbol] for symbol, _ in results]
    if written[0] == written[1]:
        lines = [lines[0] + lines[1]]
    for named, terms, (_, result) in zip(lines, written, results, strict=False):
        sides = (add(side) for side in zip(*terms, strict=True))
        yield Equation(equals(*named, *sides, result))


def table_letters(notation: Notation) -> dict[Measure, str]:
    """Where P, q and L are the problem's own symbols, the table's formulas take others."""
    letters = "Wwℓ" if notation.symbolic else "PqL"
    own = dict(zip((FORCE, LINE_LOAD, LENGTH), letters, strict=True))
    return own | {MOMENT: "Z"}


def _number(case: Case, among: Sequence[Case]) -> str:
    return next((str(i) for i, c in enumerate(among, 1) if c is case and len(among) > 1), "")


def _both(term: Callable[..., Expr]) -> Formula:
    return lambda *values: (term(*values),) * 2


def _mirrored(formula: Formula) -> Formula:
    return lambda *values: formula(*values)[::-1]


def _cases(load: SpanLoad, span: Span) -> Iterator[Case]:
    if isinstance(load, Patch):
        yield from _patch_cases(load, span.length)
    elif isinstance(load, Curvature):
        size, reach = load.size * span.EI, (load.start, load.end)
        if reach == (ZERO, span.length):
            yield Case("heated", size, MOMENT, lambda Z, L: (Z, Z))
        else:
            yield Case("part-heated", size, MOMENT, _part_heated, reach)
    elif load.at * 2 == span.length:
        if isinstance(load, Force):
            yield Case("middle", load.force, FORCE, _both(lambda P, L: P * L / 8))
        else:
            yield Case("middle-couple", load.moment, MOMENT, _both(lambda Z, L: Z / 4), (), (1, 1))
    elif isinstance(load, Couple):
        yield Case("couple", load.moment, MOMENT, _couple, (load.at, span.length - load.at), (1, 1))
    else:
        yield Case("force", load.force, FORCE, _force, (load.at, span.length - load.at))


def _patch_cases(load: Patch, length: Exact) -> Iterator[Case]:
    """A trapezoid is a uniform load and a triangle."""
    start, end, first, last = load
    uniform = min(first, last, key=magnitude)
    whole = (start, end) == (ZERO, length)
    if uniform and whole:
        yield Case("uniform", uniform, LINE_LOAD, _both(lambda q, L: q * L**2 / 12))
    elif uniform and (not start or end == length):
        side, half = "end" if start else "start", (end - start) * 2 == length
        formula: Formula = _half if half else _from_end
        name, reach = (f"half-{side}", ()) if half else (f"from-{side}", (end - start,))
        yield Case(name, uniform, LINE_LOAD, _mirrored(formula) if start else formula, reach)
    elif uniform:
        yield Case("patch", uniform, LINE_LOAD, _integrated(lambda x, a, b: None), (start, end))
    if first != last:
        rising = first == uniform
        name, peak = ("rising", last - uniform) if rising else ("falling", first - uniform)
        if whole:
            yield Case(name, peak, LINE_LOAD, _mirrored(_falling) if rising else _falling)
        else:
            formula = _integrated(lambda x, a, b: (x - a if rising else b - x) / (b - a))
            yield Case(f"part-{name}", peak, LINE_LOAD, formula, (start, end))


def _force(P: Expr, L: Expr, a: Expr, b: Expr) -> tuple[Expr, Expr]:
    return P * a * b**2 / L**2, P * a**2 * b / L**2


def _couple(Z: Expr, L: Expr, a: Expr, b: Expr) -> tuple[Expr, Expr]:
    return Z * b * (2 * a - b) / L**2, Z * a * (2 * b - a) / L**2


def _half(q: Expr, L: Expr) -> tuple[Expr, Expr]:
    return 11 * q * L**2 / 192, 5 * q * L**2 / 192


def _from_end(q: Expr, L: Expr, a: Expr) -> tuple[Expr, Expr]:
    near = q * a**2 * (6 * L**2 - 8 * a * L + 3 * a**2)
    return near / (12 * L**2), q * a**3 * (4 * L - 3 * a) / (12 * L**2)


def _falling(q: Expr, L: Expr) -> tuple[Expr, Expr]:
    return q * L**2 / 20, q * L**2 / 30


def _part_heated(Z: Expr, L: Expr, a: Expr, b: Expr) -> tuple[Expr, Expr]:
    common = Z * (b - a)
    return common * (4 * L - 3 * (a + b)) / L**2, common * (3 * (a + b) - 2 * L) / L**2


def _integrated(share: Callable[[Expr, Expr, Expr], Expr | None]) -> Formula:
    """The point load's formula, summed over the loaded length."""

    def formula(q: Expr, L: Expr, a: Expr, b: Expr) -> tuple[Expr, Expr]:
        x = Symbol("x")
        part = share(x, a, b)
        near, far = (
            (q / L**2) * Integral(arms if part is None else part * arms, x, (a, b))
            for arms in (x * (L - x) ** 2, x**2 * (L - x))
        )
        return near, far

    return formula


def overhang_symbol(overhang: Overhang, notation: Notation) -> Symbol:
    """The clockwise moment on the overhang's own end, which holds its loads."""
    return notation.symbol("M", overhang.joint + overhang.next_node, -overhang.couple, MOMENT)


def tell_overhang(frame: Skeleton, overhang: Overhang, notation: Notation) -> Iterator[Block]:
    structure, joint = frame.structure, overhang.joint
    members, centre = loaded_members(structure), structure.nodes[joint]
    ends = (structure.members[name] for name in overhang.members)
    beyond = {node for member in ends for node in (member.start, member.end)} - {joint}
    nodal = (load for load in structure.loads if isinstance(load, NodalLoad))
    points = [(structure.nodes[p.node], p.Fx, p.Fy, p.M) for p in nodal if p.node in beyond]
    terms: list[Expr] = []

    def enter(line: Point, size: Exact, at: Point, *factors: Expr) -> None:
        if size and (arm := line.moment(at, centre)):
            lever = notation.number(magnitude(arm), LENGTH)
            terms.append(signed(arm * size, product([*factors, lever])))

    for member in (members[name] for name in overhang.members):
        points += [(member.place(p.at), p.Fx, p.Fy, p.M) for p in member.points]
        for start, end, line, first, last, share in member.spreads:
            reach = notation.number((end - start) * share, LENGTH)
            parts = [(first, (start + end) / 2)]
            if first != last:
                parts = [(first, (start * 2 + end) / 3), (last, (start + end * 2) / 3)]
            for q, at in parts:
                area = notation.number(magnitude(q), LINE_LOAD).times(reach)
                enter(line, q, member.place(at), area if first == last else area / 2)
    for place, Fx, Fy, M in points:
        for line, size in ((RIGHT, Fx), (UP, Fy)):
            enter(line, size, place, notation.number(magnitude(size), FORCE))
        terms += [notation.number(M, MOMENT)] if M else []
    yield Paragraph(Say("fixed-end.overhang", member=joint + overhang.next_node, node=joint))
    result = notation.quantity(-overhang.couple, MOMENT)
    yield Equation(equals(overhang_symbol(overhang, notation), add(terms), result))
