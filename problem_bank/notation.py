"""How a problem's values are written: as numbers with units, or as multiples of P, L and EI.

A symbolic problem is solved with its symbols equal to one. Each value's measure then says which
symbols it carries, so one telling of a method serves both forms.
"""

import math
from collections import Counter
from functools import cache, reduce
from operator import mul
from typing import Literal, SupportsFloat, TypeAlias

from msgspec import Struct
from msgspec.structs import replace

from mechanics.exact import ONE, Exact, Fraction, Surd, exact
from problem_bank.maths import Expr, Number, Quantity, Root, Symbol, add, decimal, signed
from problem_bank.signs import DEFAULT_SIGNS, Signs
from problem_bank.units import RATIO, Measure, Units

Cause: TypeAlias = Literal["P", "q", "Δ"]  # a point load, a line load, or a settlement

# The symbols that a force carries under each.
_FORCES = {"P": {"P": 1}, "q": {"q": 1, "L": 1}, "Δ": {"E": 1, "I": 1, "Δ": 1, "L": -3}}
# Unequal stand-ins, so that `check` finds a line whose terms differ in their powers.
_STAND_INS = {"P": 1.3, "q": 1.3, "Δ": 1.3, "L": 1.7, "E": 2.3, "I": 0.7, "A": 1.1}
_LARGEST_DENOMINATOR = 400


class Notation(Struct, frozen=True):
    """Numeric in `units`, unless `load` names the symbol that every action is a multiple of."""

    units: Units
    load: Cause | None = None
    stiffness: Literal["EI", "EA"] = "EI"
    # The value that the symbol EI or EA stands for, where members are marked 2EI and so on.
    reference: Exact | None = None
    signs: Signs = DEFAULT_SIGNS
    decimals: bool = False  # in symbols, results are 0.1234 qL² and only givens are fractions

    @property
    def symbolic(self) -> bool:
        return self.load is not None

    @property
    def in_fractions(self) -> bool:
        return self.symbolic and not self.decimals

    def number(self, value: SupportsFloat, measure: Measure = RATIO) -> Expr:
        """A value as it is put into a formula: four figures, and no unit."""
        if self.load is None:
            return decimal(value)
        if self.in_fractions and isinstance(value, (Fraction, Surd, int)):
            return closed_form(exact(value), self.powers(measure))
        if float(value):
            near = Fraction(float(value)).limit_denominator(_LARGEST_DENOMINATOR)
            # An exact value, drawn as a float.
            if self.in_fractions and math.isclose(near, float(value), rel_tol=1e-11):
                return closed_form(near, self.powers(measure))
            return _monomial(decimal(abs(float(value))), 1, self.powers(measure), value)
        return decimal(value)

    def quantity(self, value: SupportsFloat, measure: Measure) -> Expr:
        """A result: four figures, with its unit."""
        return self._with_unit(self.number(value, measure), measure) if value else Number("0")

    def given(self, value: Exact, measure: Measure) -> Expr:
        """A datum, with its unit and never rounded."""
        if self.symbolic:
            plain = replace(self, decimals=False) if self.decimals else self
            return plain.number(value, measure)
        ends = isinstance(value, Fraction) and 10**9 % value.denominator == 0
        return self._with_unit(decimal(value, 12) if ends else closed_form(value), measure)

    def symbol(self, name: str, sub: str, value: SupportsFloat, measure: Measure) -> Symbol:
        """A symbol that knows its true value."""
        if self.load is None:
            return Symbol(name, sub, float(value))
        size = math.prod(_STAND_INS[letter] ** power for letter, power in self.powers(measure))
        return Symbol(name, sub, float(value) * size)

    def stiffness_symbol(self) -> Expr:
        """EI or EA."""
        first, second = self.stiffness
        if self.symbolic:
            return closed_form(ONE, ((first, 1), (second, 1)))
        return Symbol(first, value=float(self.reference or 1)) * Symbol(second, value=1.0)

    def multiple(self, stiffness: Exact) -> Expr:
        """A member's stiffness in terms of the reference: EI, 2EI, 1.5EI."""
        ratio = stiffness / (self.reference or 1)
        return (
            self.stiffness_symbol() if ratio == 1 else self.number(ratio) * self.stiffness_symbol()
        )

    def flexible(self, value: Exact | float, measure: Measure) -> Expr:
        """A movement as working carries it, with the stiffness left as a symbol: 266.7/EI."""
        if self.symbolic or not value:
            return self.number(value, measure)
        size = abs(float(value)) * float(self.reference or 1)
        return signed(value, decimal(size) / self.stiffness_symbol())

    def powers(self, measure: Measure) -> tuple[tuple[str, int], ...]:
        """The symbols that a value of this measure carries; none in a numeric problem."""
        return _powers(self.load, self.stiffness, measure) if self.load else ()

    def _with_unit(self, amount: Expr, measure: Measure) -> Expr:
        unit = "" if self.symbolic else self.units.name(measure)
        return Quantity(amount, unit) if unit else amount


@cache
def _powers(load: Cause, stiffness: str, measure: Measure) -> tuple[tuple[str, int], ...]:
    force = measure.force + measure.movement
    powers = Counter({letter: power * force for letter, power in _FORCES[load].items()})
    powers["L"] += measure.length
    if measure.movement:
        powers["L"] += 2 if stiffness == "EI" else 0
        powers.subtract(stiffness)
    return tuple((letter, power) for letter, power in powers.items() if power)


def closed_form(value: Exact, powers: tuple[tuple[str, int], ...] = ()) -> Expr:
    """An exact value as one fraction, times any symbols: 5√2 PL/(3EA)."""
    if not value:
        return Number("0")
    terms = sorted(abs(value).terms.items()) if isinstance(value, Surd) else [(1, abs(value))]
    denominator = math.lcm(*(factor.denominator for _, factor in terms))
    whole = sorted(((r, int(factor * denominator)) for r, factor in terms), key=lambda t: t[1] < 0)
    top = add(signed(factor, _root(abs(factor), radicand)) for radicand, factor in whole)
    return _monomial(top, denominator, powers, value)


def _root(factor: int, radicand: int) -> Expr:
    if radicand == 1:
        return Number(str(factor))
    root = Root(Number(str(radicand)))
    return root if factor == 1 else factor * root


def _monomial(
    top: Expr, denominator: int, powers: tuple[tuple[str, int], ...], sign: SupportsFloat
) -> Expr:
    above: list[Expr] = [] if top == Number("1") else [top]
    below: list[Expr] = [] if denominator == 1 else [Number(str(denominator))]
    for letter, power in powers:
        symbol = Symbol(letter, value=_STAND_INS[letter])
        (above if power > 0 else below).append(symbol if abs(power) == 1 else symbol ** abs(power))
    product = reduce(mul, above) if above else top
    return signed(sign, product / reduce(mul, below) if below else product)
