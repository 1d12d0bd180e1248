"""Forces as functions of x, and the integrals of their products."""

from collections.abc import Iterator, Sequence

from mechanics.exact import Exact, magnitude
from mechanics.methods.work import Term
from mechanics.methods.work.symbols import taken_apart
from mechanics.polynomial import Polynomial
from problem_bank.algebra import written
from problem_bank.blocks import Block, Equation, Paragraph, Say
from problem_bank.maths import Bracket, Expr, Integral, Number, Symbol, add, equals, signed
from problem_bank.notation import Notation
from problem_bank.telling.cuts import Axis
from problem_bank.telling.worksheet.notations import InSymbols, divisor, share_written
from problem_bank.telling.worksheet.stretches import Stretches
from problem_bank.telling.worksheet.system import System
from problem_bank.units import LENGTH, Measure

_ONE = Number("1")


def functions(
    system: System, stretches: Stretches, quantity: str, members: Sequence[str]
) -> Iterator[Block]:
    """N, V or M in each stretch of these members; and its derivative, if it holds one symbol."""
    symbol, idle = system.symbol(quantity), []
    for member in members:
        run = list(stretches.of(system.forces, member))
        if not any(segment.curve(quantity) for segment in run):
            idle.append(member)
            continue
        sign = stretches.sign(member, quantity)
        for segment in sorted(run, key=lambda each: stretches.order(member, each.start)):
            axis = stretches.axis(system, member, segment.start, segment.end)
            line = equals(symbol, axis.summed(quantity, sign), axis.collected(quantity, sign))
            derivative = _derivative(system, axis, quantity, sign)
            yield Equation(line, stretches.named(axis), derivative, axis.range())
    if idle:
        yield Paragraph(Say("work.idle", zero=equals(symbol, 0), members=idle))


def _derivative(system: System, axis: Axis, quantity: str, sign: int) -> Expr | None:
    notation = system.notation
    if not isinstance(notation, InSymbols) or len(notation.symbols) != 1:
        return None
    ((load, own),) = notation.symbols
    assert isinstance(load, Symbol)
    coefficients = axis.curve(quantity, sign).coefficients
    rate = Polynomial(*(taken_apart(each)[1].get(0, each * 0) for each in coefficients))
    measure = Measure(0, system.measure(quantity).length - own.length)
    symbol = Symbol(f"∂{quantity}") / Symbol(f"∂{load.name}", load.sub)
    return equals(symbol, written(rate, axis.x, measure, notation))


def integral_line(
    term: Term, virtual: System, real: System, stretches: Stretches, measure: Measure, halves: int
) -> Equation:
    """`halves` is 2 for a strain energy, and otherwise 1."""
    notation, force = real.notation, term.kind
    axis = stretches.axis(real, term.name, term.start, term.end)
    sign = stretches.sign(term.name, force)
    first, second = (each.of(axis.distance) * sign for each in (term.virtual, term.real))
    own, other = virtual.measure(force), real.measure(force)
    both = Measure(own.force + other.force, own.length + other.length)
    factors = written(first, axis.x, own, notation), written(second, axis.x, other, notation)
    body = Bracket(factors[1]) * Bracket(factors[0])
    body = Bracket(factors[0]) ** 2 if virtual is real else body
    below = divisor(notation, force, term.stiffness, halves)

    def over(expr: Expr) -> Expr:
        return expr if below == _ONE else (_ONE / below) * expr

    sides = [over(integral(body, axis))]
    if sum(map(bool, (*first.coefficients, *second.coefficients))) > 2:
        sides.append(over(integral(written(first * second, axis.x, both, notation), axis)))
    sides.append(over(Bracket(evaluated(first * second, axis, both, notation), "[]")))
    value = share_written(notation, force, term.value / halves, measure)
    return Equation(equals(*sides, value), term.name)


def integral(body: Expr, axis: Axis) -> Expr:
    low, high = (axis.told.notation.number(limit, LENGTH) for limit in axis.limits)
    return Integral(body, axis.x, (low, high))


def evaluated(curve: Polynomial, axis: Axis, measure: Measure, notation: Notation) -> Expr:
    """Its integral over the stretch, power by power, with the limits put in."""
    low, high = axis.limits

    def raised(limit: Exact, power: int) -> Expr:
        number = notation.number(limit, LENGTH)
        return number if power == 1 else number**power

    terms = []
    for power, factor in enumerate(curve.coefficients, 1):
        if factor:
            run = raised(high, power) - raised(low, power) if low else raised(high, power)
            run = run if power == 1 else run / power
            size = notation.number(magnitude(factor), measure.by_length(1 - power))
            terms.append(signed(factor, run if size == _ONE else size.times(run)))
    return add(terms)


def simpson(term: Term, virtual: System, real: System, stretches: Stretches, halves: int) -> Expr:
    """The same integral from three ordinates, which is exact up to a cubic."""
    places = term.start, (term.start + term.end) / 2, term.end
    sign, products = stretches.sign(term.name), []
    for weight, at in zip((1, 4, 1), places, strict=True):
        first, second = term.virtual(at) * sign, term.real(at) * sign
        if first and second:
            own, other = virtual.number(magnitude(first), "M"), real.number(magnitude(second), "M")
            pair = own**2 if virtual is real else other.times(own)
            products.append(
                signed(first * second, pair if weight == 1 else Number("4").times(pair))
            )
    below = divisor(real.notation, "M", term.stiffness, halves)
    six = Number("6") if below == _ONE else Number("6").times(below)
    return (real.notation.number(term.end - term.start, LENGTH) / six) * Bracket(add(products))
