"""Simultaneous equations, solved on the page by elimination and back-substitution."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from mechanics.exact import Exact, magnitude, solve_linear
from problem_bank.algebra import term
from problem_bank.blocks import Block, Equation, Inline, Paragraph, Say
from problem_bank.maths import Expr, add, equals, signed
from problem_bank.notation import Notation
from problem_bank.units import Measure


class Unknown(NamedTuple):
    """Its `symbol` knows its value. A rotation is best sought as EIθ, in moment × length."""

    symbol: Expr
    measure: Measure
    remark: Inline | None = None


class _Row(NamedTuple):
    number: int
    factors: list[Exact]
    right: Exact
    measure: Measure  # of each of its terms


def tell_system(
    unknowns: Sequence[Unknown],
    rows: Sequence[Sequence[Exact]],
    right: Sequence[Exact],
    measures: Sequence[Measure],
    notation: Notation,
) -> Iterator[Block]:
    """From the equations with their terms collected, which it prints first, to each unknown.

    `measures` are those of the equations' terms; none is a `movement`, so multiply by EI first.
    """
    values = solve_linear(rows, right)
    assert values is not None, "the method has solved these equations already"

    def line(row: _Row, found: Sequence[int] = ()) -> Expr:
        terms = (
            _term(factor, row.measure, unknowns[i], values[i] if i in found else None, notation)
            for i, factor in enumerate(row.factors)
            if factor
        )
        return equals(add(terms), notation.number(row.right, row.measure))

    def result(i: int) -> tuple[Expr, Inline | None]:
        symbol, measure, remark = unknowns[i]
        return equals(symbol, notation.quantity(values[i], measure)), remark

    given = zip(rows, right, measures, strict=True)
    waiting = [_Row(n, list(row), rest, measure) for n, (row, rest, measure) in enumerate(given, 1)]
    if len(waiting) == 1:
        yield Equation(line(waiting[0]), None, *result(0))
        return
    yield Paragraph(Say("system.collect"))
    yield from (Equation(line(row), remark=str(row.number)) for row in waiting)
    count, pivots = len(waiting), []
    for i, unknown in enumerate(unknowns):
        pivot = min((row for row in waiting if row.factors[i]), key=_length)
        waiting.remove(pivot)
        pivots.append(pivot)
        for at, row in enumerate(waiting):
            if ratio := row.factors[i] / pivot.factors[i]:
                count += 1
                factors = [a - ratio * b for a, b in zip(row.factors, pivot.factors, strict=True)]
                waiting[at] = _Row(count, factors, row.right - ratio * pivot.right, row.measure)
                times = notation.number(magnitude(ratio), _over(row.measure, pivot.measure))
                way = "subtract" if ratio > 0 else "add"
                rows_used = {"pivot": pivot.number, "row": row.number}
                yield Paragraph(Say(f"system.{way}", factor=times, x=unknown.symbol, **rows_used))
                yield Equation(line(waiting[at]), remark=str(count))
    for i in reversed(range(len(unknowns))):
        lead = Say("system.from", row=pivots[i].number)
        yield Equation(line(pivots[i], range(i + 1, len(unknowns))), lead, *result(i))


def _term(
    factor: Exact, measure: Measure, unknown: Unknown, value: Exact | None, notation: Notation
) -> Expr:
    ratio = _over(measure, unknown.measure)
    if value is None:
        return term(factor, ratio, unknown.symbol, notation)
    size = notation.number(magnitude(factor), ratio)
    return signed(factor, size.times(notation.number(value, unknown.measure)))


def _over(top: Measure, bottom: Measure) -> Measure:
    return Measure(top.force - bottom.force, top.length - bottom.length)


def _length(row: _Row) -> int:
    return sum(map(bool, row.factors))
