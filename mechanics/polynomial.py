"""Polynomials in one variable with exact coefficients: the pieces of a diagram worked by hand."""

from __future__ import annotations

from itertools import pairwise
from operator import add

from mechanics.exact import ONE, ZERO, Exact, Fraction, sqrt

_HALVINGS = 60


class Polynomial:
    """`Polynomial(a, b, c)` is a + bx + cx². Write it first in a sum or product with a number."""

    __slots__ = ("coefficients",)

    def __init__(self, *coefficients: Exact) -> None:
        while coefficients and not coefficients[-1]:
            coefficients = coefficients[:-1]
        self.coefficients = coefficients

    @property
    def degree(self) -> int:
        """−1 where it is zero throughout."""
        return len(self.coefficients) - 1

    def __call__(self, x: Exact) -> Exact:
        coefficients = self.coefficients
        if len(coefficients) < 2 or not x:
            return coefficients[0] if coefficients else ZERO
        value = coefficients[-1]
        for coefficient in coefficients[-2::-1]:
            value = value * x + coefficient if coefficient else value * x
        return value

    def __add__(self, other: Polynomial | Exact) -> Polynomial:
        own = self.coefficients
        others = other.coefficients if isinstance(other, Polynomial) else (other,)
        return Polynomial(*map(add, own, others), *own[len(others) :], *others[len(own) :])

    def __neg__(self) -> Polynomial:
        return Polynomial(*[-each for each in self.coefficients])

    def __sub__(self, other: Polynomial | Exact) -> Polynomial:
        return self + -other

    def __mul__(self, other: Polynomial | Exact | int) -> Polynomial:
        if not isinstance(other, Polynomial):
            return Polynomial(*[each * other for each in self.coefficients])
        product: list[Exact] = [ZERO] * (len(self.coefficients) + other.degree)
        for i, a in enumerate(self.coefficients):
            for k, b in enumerate(other.coefficients if a else (), i):
                product[k] = product[k] + a * b if product[k] else a * b
        return Polynomial(*product)

    def __truediv__(self, divisor: Exact | int) -> Polynomial:
        return self * (ONE / divisor)

    def __bool__(self) -> bool:
        return bool(self.coefficients)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Polynomial) and self.coefficients == other.coefficients

    def __hash__(self) -> int:
        return hash(self.coefficients)

    def __repr__(self) -> str:
        return f"Polynomial({', '.join(map(str, self.coefficients))})"

    def of(self, inner: Polynomial) -> Polynomial:
        """With `inner` put in for x: `p.of(X + a)` moves the origin to a."""
        result = Polynomial()
        for coefficient in reversed(self.coefficients):
            result = result * inner + coefficient
        return result

    def derivative(self) -> Polynomial:
        return Polynomial(*[each * k for k, each in enumerate(self.coefficients) if k])

    def integral(self, start: Exact = ZERO) -> Polynomial:
        """From `start` to x."""
        if not self.coefficients:
            return self
        raised = [each / k for k, each in enumerate(self.coefficients, 1)]
        return Polynomial(-Polynomial(ZERO, *raised)(start) if start else ZERO, *raised)

    def area(self, start: Exact, end: Exact) -> Exact:
        return self.integral(start)(end)

    def roots(self, start: Exact, end: Exact) -> list[Exact]:
        """Those strictly between, in order. An irrational root of a cubic or higher is rounded."""
        found: list[Exact] = []
        if self.degree == 1:
            found = [-self.coefficients[0] / self.coefficients[1]]
        elif self.degree == 2:
            c, b, a = self.coefficients
            if (square := b * b - a * c * 4) >= 0:
                found = sorted({(sqrt(square) * sign - b) / (a * 2) for sign in (1, -1)})
        elif self.degree > 2:
            for low, high in pairwise([start, *self.derivative().roots(start, end), end]):
                if not self(low):
                    found.append(low)
                elif self(low) * self(high) < 0:
                    found.append(self._root(float(low), float(high), rising=self(low) < 0))
        return [root for root in found if start < root < end]

    def _root(self, low: float, high: float, rising: bool) -> Exact:
        terms = list(enumerate(map(float, self.coefficients)))
        for _ in range(_HALVINGS):
            middle = (low + high) / 2
            below = sum(c * middle**k for k, c in terms) < 0
            low, high = (middle, high) if below == rising else (low, middle)
        rational = Fraction(low).limit_denominator(10_000)
        return Fraction(low) if self(rational) else rational


X = Polynomial(ZERO, ONE)
