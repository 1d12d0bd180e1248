"""The shear and bending moment in a segment as functions of x, written from a free body."""

from collections.abc import Iterator
from math import factorial
from typing import NamedTuple

from mechanics.exact import ZERO, Exact, magnitude
from mechanics.methods.statics.cuts import Cut
from mechanics.polynomial import Polynomial, X
from problem_bank.algebra import product, written
from problem_bank.maths import Expr, Number, Relation, Symbol, add, compares, signed
from problem_bank.telling.equilibrium import Equilibrium, cosine_of
from problem_bank.units import LENGTH


class Axis(NamedTuple):
    """x along the member of a cut: `offset` at the kept end, and growing away from it."""

    told: Equilibrium
    cut: Cut
    offset: Exact = ZERO
    sub: str = ""

    @property
    def distance(self) -> Polynomial:
        """From the member's start, in terms of x. `segment.M.of(axis.distance)` is M(x)."""
        run = X - self.offset
        return (
            run if self.cut.from_start else -run + self.cut.forces.members[self.cut.member].length
        )

    def x_at(self, distance: Exact) -> Exact:
        return magnitude(distance - self.distance(self.offset)) + self.offset

    @property
    def limits(self) -> tuple[Exact, Exact]:
        first, last = sorted(map(self.x_at, self.cut.segment[:2]))
        return first, last

    @property
    def sample(self) -> Exact:
        """The value that x carries unseen, so that lines in x can be proved."""
        first, last = self.limits
        return (first * 3 + last * 4) / 7

    @property
    def x(self) -> Symbol:
        return self.told.notation.symbol("x", self.sub, self.sample, LENGTH)

    def range(self) -> Relation:
        first, last = (self.told.notation.number(limit, LENGTH) for limit in self.limits)
        return compares(compares(first, "≤", self.x), "≤", last)

    def curve(self, quantity: str, sign: int = 1) -> Polynomial:
        return self.cut.segment.curve(quantity).of(self.distance) * sign

    def collected(self, quantity: str, sign: int = 1) -> Expr:
        """N, V or M in powers of x; its negative for `sign` −1."""
        measure = self.told.moment if quantity == "M" else self.told.force
        return written(self.curve(quantity, sign), self.x, measure, self.told.notation)

    def summed(self, quantity: str, sign: int = 1) -> Expr:
        """The same, with a term for each force on the kept side."""
        terms = [*self._fixed(quantity), *self._running(quantity)]
        return add(signed(sign * way, term) for way, term in terms)

    def _fixed(self, quantity: str) -> Iterator[tuple[Exact, Expr]]:
        (near, own), (far, _) = (
            self.cut.equation(quantity, self.distance(x)) for x in (ZERO, ZERO + 1)
        )
        for action in self.cut.fixed_actions():
            share = action.share(near)
            arm = Polynomial(share, action.share(far) - share)
            at_sample = arm(self.sample)
            if arm.degree < 1 and at_sample:
                yield ZERO + 1, self.told.sum([action], near, own)
            elif arm.degree == 1:
                lever = self._length(arm if at_sample >= 0 else -arm)
                way = action.size * own * (1 if at_sample >= 0 else -1)
                yield way, product(self.told.size(action)) * lever

    def _running(self, quantity: str) -> Iterator[tuple[Exact, Expr]]:
        loaded, number = self.cut.forces.members[self.cut.member], self.told.notation.number
        way = 1 if self.cut.from_start else -1
        for spread in self.cut.running:
            begins = spread.start if self.cut.from_start else spread.end
            run = self._length(X - self.x_at(begins))
            cosine = (
                -loaded.along.dot(spread.line)
                if quantity == "N"
                else loaded.across.dot(spread.line)
            )
            cosine = cosine * spread.share * (1 if quantity == "M" else way)
            first = spread.intensity(begins)
            rise = spread.first + spread.last - first * 2
            for order, size in enumerate((first, rise)):
                if size and cosine:
                    power = order + 1 + (quantity == "M")
                    top = number(magnitude(size), self.told.force.by_length(-1))
                    top = top * (run if power == 1 else run**power)
                    below: list[Expr] = [Number(str(factorial(power)))] * (power > 1)
                    below += [number(spread.end - spread.start, LENGTH)] * order
                    term = top / product(below) if below else top
                    if magnitude(cosine) != 1:
                        term = cosine_of(magnitude(cosine)).times(term)
                    yield size * cosine, term

    def _length(self, polynomial: Polynomial) -> Expr:
        return written(polynomial, self.x, LENGTH, self.told.notation)
