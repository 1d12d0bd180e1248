"""One member between its ends: its loads in local axes, and the beam equations integrated.

N' = −p      V' = q      M' = V      u' = N/EA + ε      rz' = M/EI + κ      v' = rz − V/GAs
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise
from operator import mul
from typing import NamedTuple

from mechanics.exact import Exact
from mechanics.model import DistributedLoad, Misfit, PointLoad, Temperature
from mechanics.solver.precision import Precision, Real
from mechanics.solver.statics import Element


class State(NamedTuple):
    """A section's forces and local movements; or, for a stretch, the polynomial of each."""

    N: Real
    V: Real
    M: Real
    u: Real
    v: Real
    rz: Real


class Law(NamedTuple):
    """1/EA, 1/EI and 1/GAs, and the strain and curvature that arise without force."""

    axial: Real
    bending: Real
    shear: Real
    strain: Real
    curvature: Real


class Stretch(NamedTuple):
    """A length with no break in its loading."""

    start: Real
    end: Real
    polynomials: State  # rising powers of the distance from `start`
    last: State


class Span:
    def __init__(self, element: Element, precision: Precision) -> None:
        self.element, self.precision = element, precision
        self.points: list[tuple[Real, Real, Real, Real]] = []  # at; along, across, couple
        self.spreads: list[tuple[Real, ...]] = []  # from, to; p and q at the one, then the other
        self.strain = self.curvature = precision.zero

    def add(self, load: PointLoad | DistributedLoad | Temperature | Misfit) -> None:
        real, net, length = self.precision.real, self.precision.net, self.element.length
        if isinstance(load, PointLoad):
            along, across = self._local(real(load.Fx), real(load.Fy), 0)
            self.points.append((self._place(load.at), along, across, real(load.M)))
        elif isinstance(load, DistributedLoad):
            start = self._place(load.start)
            end = length if load.end is None else self._place(load.end)
            x, y = (abs(self.element.sin), abs(self.element.cos)) if load.projected else (1, 1)
            first, last = (
                self._local(x * real(load.qx[i]), y * real(load.qy[i]), real(load.qn[i]))
                for i in (0, 1)
            )
            if start < end:
                self.spreads.append((start, end, *first, *last))
        elif isinstance(load, Temperature):
            self.strain = net(self.strain, real(load.alpha) * real(load.dT))
            self.curvature = net(self.curvature, real(load.alpha) * real(load.gradient))
        else:
            self.strain = net(self.strain, real(load.misfit) / length)

    def _local(self, x: Real, y: Real, normal: Real) -> tuple[Real, Real]:
        cos, sin, net = self.element.cos, self.element.sin, self.precision.net
        return net(x * cos, y * sin), net(y * cos, -x * sin, normal)

    def _place(self, distance: Exact) -> Real:
        """A distance that is the length but for rounding is the length."""
        at, length = self.precision.real(distance), self.element.length
        return length if (length - at) * 10**15 < length else at

    def breaks(self) -> list[Real]:
        places = {self.precision.zero, self.element.length}
        places.update(point[0] for point in self.points)
        places.update(place for spread in self.spreads for place in spread[:2])
        return sorted(places)

    def stretches(self, state: State, law: Law) -> Iterator[Stretch]:
        """The member from its start, where `state` holds before any load that acts just there."""
        net = self.precision.net
        for start, end in pairwise(self.breaks()):
            N, V, M, u, v, rz = self.past(start, state)
            p, dp, q, dq = self._intensity(start)
            axial, shear = _integral(N, (-p, -dp)), _integral(V, (q, dq))
            moment = _integral(M, shear)
            turn = _integral(rz, self._strains(law.bending, moment, law.curvature))
            slope = list(turn)
            if law.shear:
                for k, value in enumerate(shear):
                    slope[k] = net(slope[k], -law.shear * value)
            along = _integral(u, self._strains(law.axial, axial, law.strain))
            polynomials = State(axial, shear, moment, along, _integral(v, slope), turn)
            h = end - start
            powers = [h**k for k in range(len(polynomials.v))]
            state = State(*[net(*map(mul, each, powers)) for each in polynomials])
            yield Stretch(start, end, polynomials, state)

    def past(self, place: Real, state: State) -> State:
        """The state just after the point loads at this place, given that just before them."""
        net = self.precision.net
        for at, along, across, couple in self.points:
            if at == place:
                N, V, M, *movements = state
                state = State(net(N, -along), net(V, across), net(M, -couple), *movements)
        return state

    def _intensity(self, place: Real) -> tuple[Real, Real, Real, Real]:
        """p and its slope, and q and its slope, just after this place."""
        net = self.precision.net
        p = dp = q = dq = self.precision.zero
        for start, end, p0, q0, p1, q1 in self.spreads:
            if start <= place < end:
                rise_p, rise_q = (p1 - p0) / (end - start), (q1 - q0) / (end - start)
                p, dp = net(p, p0, rise_p * (place - start)), net(dp, rise_p)
                q, dq = net(q, q0, rise_q * (place - start)), net(dq, rise_q)
        return p, dp, q, dq

    def _strains(self, flexibility: Real, force: list[Real], free: Real) -> list[Real]:
        strains = [flexibility * value for value in force]
        if free:
            strains[0] = self.precision.net(strains[0], free)
        return strains


def _integral(first: Real, slope: tuple[Real, ...] | list[Real]) -> list[Real]:
    return [first, *[value / k for k, value in enumerate(slope, 1)]]
