"""Polynomials and signed terms, written out."""

from collections.abc import Iterable
from functools import reduce

from mechanics.exact import Exact, magnitude
from mechanics.polynomial import Polynomial
from problem_bank.maths import Expr, Number, add, signed
from problem_bank.notation import Notation
from problem_bank.units import Measure

_UNITY = Number("1")


def written(polynomial: Polynomial, x: Expr, measure: Measure, notation: Notation) -> Expr:
    """In rising powers of the length x, but with a positive term first where there is one."""
    terms = [(power, each) for power, each in enumerate(polynomial.coefficients) if each]
    if len(terms) == 2 and terms[0][1] < 0 < terms[1][1]:
        terms.reverse()
    return add(
        term(each, measure.by_length(-power), x if power == 1 else x**power, notation)
        if power
        else notation.number(each, measure)
        for power, each in terms
    )


def term(factor: Exact, measure: Measure, symbol: Expr, notation: Notation) -> Expr:
    """A multiple of a symbol, with its sign in front and no factor of one."""
    size = notation.number(magnitude(factor), measure)
    return signed(factor, symbol if size == _UNITY else size * symbol)


def product(factors: Iterable[Expr]) -> Expr:
    """With a × between each pair."""
    return reduce(Expr.times, factors)
