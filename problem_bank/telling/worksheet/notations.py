"""How a virtual system, and a system that holds a load as a symbol, write their values."""

from collections.abc import Sequence
from typing import Any, SupportsFloat

from mechanics.exact import Exact, Surd
from mechanics.methods.work.symbols import taken_apart
from problem_bank.algebra import term
from problem_bank.maths import Expr, Number, Sum, add
from problem_bank.notation import Notation, closed_form
from problem_bank.units import RATIO, Measure


def settings(notation: Notation) -> dict[str, Any]:
    return {name: getattr(notation, name) for name in Notation.__struct_fields__}


class PerUnitLoad(Notation, frozen=True):
    """Forces are bare numbers, of the measure `force`, since they are per unit of the load."""

    force: Measure = RATIO

    def quantity(self, value: SupportsFloat, measure: Measure) -> Expr:
        return self.number(value, measure)

    def given(self, value: Exact, measure: Measure) -> Expr:
        if measure.force:
            return self.number(value, self.force.by_length(measure.length))
        return super().given(value, measure)


class InSymbols(Notation, frozen=True):
    """`symbols` are those of `symbolic_load(0)`, `symbolic_load(1)` and so on."""

    symbols: Sequence[tuple[Expr, Measure]] = ()

    def number(self, value: SupportsFloat, measure: Measure = RATIO) -> Expr:
        constant, rates = taken_apart(value) if isinstance(value, Surd) else (value, {})
        if not rates:
            return super().number(value, measure)
        terms = [super().number(constant, measure)] if constant else []
        for index, rate in rates.items():
            symbol, own = self.symbols[index]
            each = Measure(measure.force - own.force, measure.length - own.length)
            terms.append(term(rate, each, symbol, self))
        return add(sorted(terms, key=lambda each: isinstance(each, Sum)))  # a positive one first

    def quantity(self, value: SupportsFloat, measure: Measure) -> Expr:
        return self.number(value, measure) if _varies(value) else super().quantity(value, measure)

    def given(self, value: Exact, measure: Measure) -> Expr:
        return self.number(value, measure) if _varies(value) else super().given(value, measure)


def _varies(value: SupportsFloat) -> bool:
    return isinstance(value, Surd) and bool(taken_apart(value)[1])


def carried(notation: Notation, force: str) -> bool:
    """Whether working carries the stiffness against this force as the symbol EI or EA."""
    named = notation.symbolic or notation.reference is not None
    return named and force == ("M" if notation.stiffness == "EI" else "N")


def stiffness_written(notation: Notation, force: str, value: Exact, length: int = 0) -> Expr:
    """A stiffness whose unit is a force times this power of a length; EI needs none given."""
    if notation.symbolic:
        power = length + 2 * (force == "M") - 2 * (notation.stiffness == "EI")
        letters = tuple((letter, 1) for letter in notation.stiffness)
        return closed_form(value, (*letters, ("L", power)) if power else letters)
    return notation.multiple(value) if carried(notation, force) else notation.number(value)


def divisor(notation: Notation, force: str, value: Exact, halves: int, length: int = 0) -> Expr:
    """The stiffness under a term, doubled in plain sight where the term is an energy."""
    stiffness = stiffness_written(notation, force, value, length)
    return stiffness if halves == 1 else Number(str(halves)) * stiffness


def share_written(notation: Notation, force: str, value: Exact, measure: Measure) -> Expr:
    """What the strains of one force add to a movement."""
    write = notation.flexible if carried(notation, force) else notation.number
    return write(value, measure)
