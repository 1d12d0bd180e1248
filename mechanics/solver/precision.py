"""The two kinds of number that the solver works in.

Floats serve an ordinary structure. Where they leave any doubt, the same steps run again in
decimals of a hundred digits, so that no result depends on units, scale or proportions.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from contextlib import AbstractContextManager
from decimal import Context, Decimal, localcontext
from typing import Any, TypeAlias

from msgspec import Struct

from mechanics.exact import Exact, Surd

Real: TypeAlias = Any  # a float or a Decimal, never mixed; whole numbers go with either
_DIGITS = Context(prec=100)


class Precision(Struct, frozen=True):
    real: Callable[[Exact], Real]
    hypot: Callable[[Real, Real], Real]
    zero: Real
    noise: Real  # a sum that cancels to less than this share of its terms is zero

    def net(self, *terms: Real) -> Real:
        """The sum, or exactly zero where only rounding is left of it."""
        total = sum(terms)
        return total if total and abs(total) > self.noise * sum(map(abs, terms)) else self.zero


def long_digits() -> AbstractContextManager[Context]:
    """The setting for all arithmetic on `Real`s, whatever the caller's own decimal context."""
    return localcontext(_DIGITS)


def _float(value: Exact) -> float:
    if isinstance(value, Surd):
        return float(value)
    top, bottom = value.as_integer_ratio()  # twice as fast as float(value)
    return top / bottom


def _decimal(value: Exact) -> Real:
    if isinstance(value, Surd):
        return sum(_decimal(c) * Decimal(r).sqrt() for r, c in value.terms.items())
    return Decimal(value.numerator) / value.denominator


FLOAT = Precision(_float, math.hypot, 0.0, 1e-11)
LONG = Precision(_decimal, lambda x, y: (x * x + y * y).sqrt(), Decimal(0), Decimal("1e-60"))
