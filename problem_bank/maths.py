"""Mathematics as data, for any renderer to set.

Python's operators build it, and add the brackets that the printed form needs:
`equals(Symbol("M", "B"), P * L**2 / 8)`. Nothing is simplified: a line prints as it is written.
"""

from __future__ import annotations

import math
from collections.abc import Iterable
from decimal import ROUND_HALF_UP, Decimal
from functools import lru_cache
from typing import SupportsFloat, TypeAlias

from msgspec import Struct

FIGURES = 4
_PLAIN_RANGE = (1e-4, 1e6)  # outside it a number takes a power of ten


class Expr(Struct, frozen=True, gc=False, cache_hash=True):
    def __add__(self, other: Operand) -> Expr:
        return add([self, _expr(other)])

    def __radd__(self, other: int) -> Expr:
        return _expr(other) + self

    def __sub__(self, other: Operand) -> Expr:
        return self + -_expr(other)

    def __rsub__(self, other: int) -> Expr:
        return _expr(other) - self

    def __neg__(self) -> Expr:
        return Sum(((-1, _factor(self)),))

    def __mul__(self, other: Operand) -> Expr:
        return _product(self, _expr(other), cross=False)

    def __rmul__(self, other: int) -> Expr:
        return _expr(other) * self

    def __truediv__(self, other: Operand) -> Expr:
        return Ratio(self, _expr(other))

    def __rtruediv__(self, other: int) -> Expr:
        return _expr(other) / self

    def __pow__(self, other: Operand) -> Expr:
        simple = isinstance(self, (Number, Symbol, Bracket))
        return Power(self if simple else Bracket(self), _expr(other))

    def times(self, other: Operand) -> Expr:
        """A product that shows its ×, even between symbols."""
        return _product(self, _expr(other), cross=True)


Operand: TypeAlias = Expr | int


class Number(Expr, frozen=True):
    """Unsigned digits, as printed."""

    digits: str
    rounded: bool = False


class Symbol(Expr, frozen=True):
    """Its `value` is never printed: it lets `check` prove the lines in which the symbol stands."""

    name: str
    sub: str = ""
    value: float | None = None

    def __eq__(self, other: object) -> bool:
        return type(other) is Symbol and self.name == other.name and self.sub == other.sub

    def __hash__(self) -> int:
        return hash(self.name) ^ hash(self.sub)


class Sum(Expr, frozen=True):
    """Terms with their signs, +1 or −1. A negative number is a sum of one term."""

    terms: tuple[tuple[int, Expr], ...]


class Product(Expr, frozen=True):
    """Factors, each with whether a × stands before it."""

    factors: tuple[tuple[bool, Expr], ...]


class Ratio(Expr, frozen=True):
    top: Expr
    bottom: Expr


class Power(Expr, frozen=True):
    base: Expr
    exponent: Expr


class Root(Expr, frozen=True):
    radicand: Expr


class Bracket(Expr, frozen=True):
    inner: Expr
    pair: str = "()"  # or "[]", or "||" for a magnitude


class Applied(Expr, frozen=True):
    """An upright operator before its argument: sin, cos, tan, or Σ."""

    name: str
    argument: Expr


class Integral(Expr, frozen=True):
    body: Expr
    variable: Symbol
    limits: tuple[Expr, Expr] | None = None


class Quantity(Expr, frozen=True):
    amount: Expr
    unit: str


class Relation(Expr, frozen=True):
    """Two or more sides, with one of = ≈ ≠ < > ≤ ≥ between each pair."""

    sides: tuple[Expr, ...]
    signs: tuple[str, ...]


PI = Symbol("π", value=math.pi)


def add(terms: Iterable[Expr]) -> Expr:
    """The terms in a row, a negative one after a minus sign; 0 where there are none."""
    row: list[tuple[int, Expr]] = []
    for term in terms:
        row += term.terms if type(term) is Sum else ((1, term),)
    if not row:
        return Number("0")
    return row[0][1] if len(row) == 1 and row[0][0] == 1 else Sum(tuple(row))


def signed(sign: SupportsFloat, term: Expr) -> Expr:
    return -term if float(sign) < 0 else term


def equals(*sides: Operand) -> Relation:
    """A chain of equalities. A side that only repeats its neighbour is left out."""
    kept: list[Expr] = []
    for side in map(_expr, sides):
        if len(kept) > 1 and kept[-1] == (side.amount if isinstance(side, Quantity) else side):
            kept.pop()
        kept.append(side)
    return Relation(tuple(kept), ("=",) * (len(kept) - 1))


def compares(left: Operand, sign: str, right: Operand) -> Relation:
    """`left sign right`; where `left` is a chain already, this continues it."""
    if isinstance(left, Relation):
        return Relation((*left.sides, _expr(right)), (*left.signs, sign))
    return Relation((_expr(left), _expr(right)), (sign,))


def decimal(value: SupportsFloat, figures: int = FIGURES, *, always: bool = False) -> Expr:
    """The value to so many significant figures.

    One that is exact with fewer, or with one more, is printed as it is, unless `always`.
    """
    return _decimal(float(value), figures, always)


@lru_cache(maxsize=8192)
def _decimal(value: float, figures: int, always: bool) -> Expr:
    size = abs(value)
    text = f"{size:.13g}"
    digits = Decimal(text).normalize()
    plain = not size or _PLAIN_RANGE[0] <= size < _PLAIN_RANGE[1]
    significant = text.partition("e")[0].replace(".", "").strip("0")
    rounded = bool(size) and (always or len(significant) > figures + 1)
    if rounded:
        last = digits.adjusted() - figures + 1
        digits = digits.quantize(Decimal(1).scaleb(min(last, 0) if plain else last), ROUND_HALF_UP)
    if plain:
        return signed(value, Number(f"{digits:f}", rounded))
    exponent = digits.adjusted() // 3 * 3
    return signed(value, Number(f"{digits.scaleb(-exponent):f}", rounded) * _expr(10) ** exponent)


def _expr(operand: Operand) -> Expr:
    return _whole(operand) if isinstance(operand, int) else operand


@lru_cache(maxsize=512, typed=True)
def _whole(number: int) -> Expr:
    return signed(number, Number(str(abs(number))))


def _factor(expr: Expr) -> Expr:
    return Bracket(expr) if isinstance(expr, Sum) else expr


def _product(left: Expr, right: Expr, cross: bool) -> Expr:
    before = left.factors if type(left) is Product else ((False, _factor(left)),)
    after = right.factors if type(right) is Product else ((False, _factor(right)),)
    last, first = before[-1][1], after[0][1]
    # Side by side, 2 and 3/4 would read as a mixed number, and 2 and (−3) as a difference.
    cross = cross or _opens_with_digit(first) or isinstance(last, (Applied, Quantity))
    return Product((*before, (cross, first), *after[1:]))


def _opens_with_digit(expr: Expr) -> bool:
    if isinstance(expr, (Number, Symbol, Ratio)):
        return type(expr) is not Symbol
    match expr:
        case Power(base=inner) | Quantity(amount=inner):
            return _opens_with_digit(inner)
        case Bracket(inner=Sum(terms=((_, inner),))):
            return _opens_with_digit(inner)
        case Product(factors=((_, inner), *_)):
            return _opens_with_digit(inner)
    return False
