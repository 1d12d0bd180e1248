"""One member between its ends: its loads in local axes, and the beam equations integrated.

N' = −p      V' = q      M' = V      u' = N/EA + ε      rz' = M/EI + κ      v' = rz − V/GAs
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import pairwise, zip_longest
from typing import TypeAlias

from msgspec import Struct

from mechanics.exact import Exact
from mechanics.model import DistributedLoad, Misfit, PointLoad, Temperature
from mechanics.solver.precision import Precision, Real
from mechanics.solver.statics import Element

MemberLoad: TypeAlias = PointLoad | DistributedLoad | Temperature | Misfit
Terms: TypeAlias = list[Real]  # rising powers of the distance along a stretch; the last not 0
Curve: TypeAlias = list[tuple[Terms, Real]]  # for each stretch, its polynomial and its last value

_JUMPS = {"N": (1, -1), "V": (2, 1), "M": (3, -1)}  # which part of a load changes it, and how


class Law(Struct, frozen=True):
    """1/EA, 1/EI and 1/GAs, and the strain and curvature that arise without force."""

    axial: Real
    bending: Real
    shear: Real
    strain: Real
    curvature: Real


class Span:
    """Its stretches lie between the `breaks` in its loading."""

    def __init__(
        self,
        element: Element,
        precision: Precision,
        loads: Iterable[MemberLoad] = (),
    ) -> None:
        self.element, self.precision = element, precision
        self.points: list[tuple[Real, Real, Real, Real]] = []  # at; along, across, couple
        self.spreads: list[tuple[Real, ...]] = []  # from, to; p and q at the one, then the other
        self.strain = self.curvature = precision.zero
        self.breaks = [precision.zero, element.length]
        for load in loads:
            self._add(load)
        self.lengths = [element.length]
        if len(self.breaks) > 2:
            self.breaks = sorted(set(self.breaks))
            self.lengths = [end - start for start, end in pairwise(self.breaks)]

    @property
    def pulled(self) -> bool:
        """Whether any load acts along it."""
        return any([p[1] for p in self.points] + [s[2] or s[4] for s in self.spreads])

    def jumps(self, force: str) -> list[Real]:
        """What the point loads add to N, V or M at each break."""
        index, sign = _JUMPS[force]
        jumps = [self.precision.zero] * len(self.breaks)
        for point in self.points:
            if point[index]:
                i = self.breaks.index(point[0])
                jumps[i] = self.precision.net(jumps[i], sign * point[index])
        return jumps

    def slopes(self, force: str) -> list[Terms]:
        """N' or V' on each stretch."""
        if not self.spreads:
            return [[]] * len(self.lengths)
        index, sign = _JUMPS[force]
        net, zero = self.precision.net, self.precision.zero
        slopes: list[Terms] = [[] for _ in self.lengths]
        for spread in self.spreads:
            start, end, first, last = spread[0], spread[1], spread[index + 1], spread[index + 3]
            rise = sign * (last - first) / (end - start)
            for i, place in enumerate(self.breaks if first or last else ()):
                if start <= place < end:
                    value, rate = (*slopes[i], zero, zero)[:2]
                    value = net(value, sign * first, rise * (place - start))
                    slopes[i] = _trimmed([value, net(rate, rise)])
        return slopes

    def _add(self, load: MemberLoad) -> None:
        real, net, length = self.precision.real, self.precision.net, self.element.length
        if isinstance(load, PointLoad):
            along, across = self._local(real(load.Fx), real(load.Fy), 0)
            self.breaks.append(at := self._place(load.at))
            self.points.append((at, along, across, real(load.M)))
        elif isinstance(load, DistributedLoad):
            start = self._place(load.start)
            end = length if load.end is None else self._place(load.end)
            x, y = (abs(self.element.sin), abs(self.element.cos)) if load.projected else (1, 1)
            first, last = [
                self._local(x * real(qx), y * real(qy), real(qn))
                for qx, qy, qn in zip(load.qx, load.qy, load.qn, strict=True)
            ]
            if start < end:
                self.breaks += start, end
                self.spreads.append((start, end, *first, *last))
        elif isinstance(load, Temperature):
            self.strain = net(self.strain, real(load.alpha) * real(load.dT))
            self.curvature = net(self.curvature, real(load.alpha) * real(load.gradient))
        else:
            self.strain = net(self.strain, real(load.misfit) / length)

    def _local(self, x: Real, y: Real, normal: Real) -> tuple[Real, Real]:
        cos, sin, net = self.element.cos, self.element.sin, self.precision.net
        if not (normal or (x and y)):  # then nothing can cancel
            return x * cos + y * sin, y * cos - x * sin
        return net(x * cos, y * sin), net(y * cos, -x * sin, normal)

    def _place(self, distance: Exact) -> Real:
        """A distance that is the length but for rounding is the length."""
        at, length = self.precision.real(distance), self.element.length
        return length if (length - at) * 10**15 < length else at


class Diagrams(dict[str, Curve]):
    """N, V, M, u, v and rz along a span, each integrated when it is first wanted.

    `first` holds their values at the start, before any load that acts just there.
    """

    def __init__(self, span: Span, law: Law, first: dict[str, Real]) -> None:
        self.span, self.law, self.first = span, law, first

    def last(self, quantity: str) -> Real:
        """At the end, and past any load that acts just there."""
        span, value = self.span, self[quantity][-1][1]
        if span.points and quantity in _JUMPS and (jump := span.jumps(quantity)[-1]):
            return span.precision.net(value, jump)
        return value

    def __missing__(self, quantity: str) -> Curve:
        span, precision = self.span, self.span.precision
        jumps = span.jumps(quantity) if span.points and quantity in _JUMPS else None
        value: Real = self.first.get(quantity, precision.zero)
        curve: Curve = []
        for n, slope in enumerate(self._slopes(quantity)):
            if jumps and jumps[n]:
                value = precision.net(value, jumps[n])
            if not slope:
                curve.append(([value], value) if value else ([], precision.zero))
                continue
            terms, size, power, length = [value], abs(value), 1, span.lengths[n]
            for rate in slope:
                terms.append(factor := rate / len(terms))
                power *= length
                value += (term := factor * power)
                size += abs(term)
            if abs(value) <= precision.noise * size:
                value = precision.zero
            curve.append((terms, value))
        self[quantity] = curve
        return curve

    def _slopes(self, quantity: str) -> Sequence[Terms]:
        law = self.law
        if quantity in ("N", "V"):
            return self.span.slopes(quantity)
        if quantity == "u":
            return self._strains("N", law.axial, law.strain)
        if quantity == "rz":
            return self._strains("M", law.bending, law.curvature)
        slopes = [terms for terms, _ in self["V" if quantity == "M" else "rz"]]
        if quantity == "v" and law.shear:
            pairs = zip(slopes, self["V"], strict=True)
            return [self.combined(1, turn, -law.shear, shear) for turn, (shear, _) in pairs]
        return slopes

    def _strains(self, force: str, flexibility: Real, free: Real) -> Sequence[Terms]:
        if not flexibility:
            return [[free] if free else []] * len(self.span.lengths)
        if free:
            return [self.combined(flexibility, terms, 1, [free]) for terms, _ in self[force]]
        return [[flexibility * each for each in terms] for terms, _ in self[force]]

    def combined(self, a: Real, one: Terms, b: Real, other: Terms) -> Terms:
        """a times one polynomial, and b times the other."""
        net = self.span.precision.net
        return _trimmed([net(a * x, b * y) for x, y in zip_longest(one, other, fillvalue=0)])


def _trimmed(terms: Terms) -> Terms:
    while terms and not terms[-1]:
        terms.pop()
    return terms
