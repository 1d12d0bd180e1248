"""Deflections as sums of standard cases, each carried to its place as a rigid body."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from mechanics.exact import ONE, ZERO, Exact, magnitude, total
from mechanics.methods.bent_beam import Bent, Kind
from mechanics.methods.standard_cases import Formula, Sizes, formula_for
from mechanics.methods.tangents import Link


class Case(NamedTuple):
    """One load on a cantilever or a simple span, which runs `way` from `origin`.

    `size` is positive where it bends the beam down. A `passed` load is the shear or the moment at
    a cut, and stands for everything beyond it.
    """

    cantilever: bool
    origin: Exact
    way: int
    length: Exact
    EI: Exact
    load: str
    size: Exact
    a: Exact
    passed: bool = False

    @property
    def far(self) -> Exact:
        return self.origin + self.length * self.way

    def mirrored(self) -> "Case":
        size = -self.size if self.load == "couple" else self.size
        return self._replace(origin=self.far, way=-self.way, a=self.length - self.a, size=size)


class Reading(NamedTuple):
    """A movement of one case at a place on the beam: `sign` times the formula of these sizes."""

    case: Case
    kind: Kind
    x: Exact
    formula: Formula
    sizes: Sizes
    sign: int
    value: Exact
    origin: Exact  # of its distances


class Share(NamedTuple):
    """With an `arm`, a slope that carries a point beyond it up or down."""

    reading: Reading
    arm: Exact | None = None

    @property
    def value(self) -> Exact:
        return self.reading.value * (self.arm or ONE)


class Superposition:
    def __init__(self, bent: Bent) -> None:
        self.bent = bent
        self.forces, self.couples, self.spreads = bent.flexible.beam.loads()
        self._spans: dict[tuple[Exact, Exact], list[Case] | None] = {}

    def is_standard(self, left: Exact, right: Exact) -> bool:
        """Whether the table holds the span and all its loads."""
        if (left, right) not in self._spans:
            self._spans[left, right] = self._simple(left, right)
        return self._spans[left, right] is not None

    def shares(self, link: Link) -> list[Share]:
        if link.form == "span":
            cases = self._spans[link.base, link.far] or ()
            return [Share(_read(case, link.bending, link.finds.x)) for case in cases]
        shares = []
        for case in self._cantilevers(link.base, link.far):
            x = case.origin + min(case.a, magnitude(link.far - case.origin)) * case.way
            shares.append(Share(_read(case, link.bending, x)))
            if link.bending == "deflection" and x != link.far:
                shares.append(Share(_read(case, "slope", x), link.far - x))
        return shares

    def bending(self, link: Link) -> Exact:
        return total(share.value for share in self.shares(link))

    def _simple(self, left: Exact, right: Exact) -> list[Case] | None:
        pieces = [piece for piece in self.bent.pieces if left <= piece.start < right]
        EI, L = pieces[0].EI, right - left
        if any(piece.EI != EI for piece in pieces):
            return None
        if EI is None:
            return []
        forward = Case(False, left, 1, L, EI, "", ZERO, L)
        backward = forward._replace(origin=right, way=-1)
        cases = []
        for start, end, first, last in self._spread_over(left, right):
            if end - start == L:
                light, heavy = sorted((first, last), key=magnitude)
                toward = forward if heavy == last else backward
                cases.append(forward._replace(load="uniform", size=light))
                cases.append(toward._replace(load="rising", size=heavy - light))
            elif first == last and (start == left or end == right):
                toward = forward if start == left else backward
                cases.append(toward._replace(load="partial", size=first, a=end - start))
            else:
                return None
        cases += self._concentrated(forward)
        for case, piece in ((backward, pieces[0]), (forward, pieces[-1])):
            passed = self._is_cut(case.far)
            cases.append(case._replace(load="end-couple", size=piece.M(case.far), passed=passed))
        return [case for case in cases if case.size]

    def _cantilevers(self, root: Exact, far: Exact) -> Iterator[Case]:
        """Each is fixed to the tip of the last. One starts at each change of EI, at each support
        or release, and where a distributed load begins.
        """
        bent, way = self.bent, 1 if far > root else -1
        stops = {root, ZERO, bent.flexible.length, *(movement.x for movement in bent.known)}
        stops |= {x for _, x in bent.flexible.breaks}
        stops |= {one.end for one, other in pairwise(bent.pieces) if one.EI != other.EI}
        stops |= {each.start if way > 0 else each.end for each in self.spreads}
        for near, tip in pairwise(sorted(stops)[::way]):
            piece = bent.piece_at(tip, before=way > 0)
            if (near - root) * way >= 0 and (far - near) * way > 0 and piece.EI:
                length = magnitude(tip - near)
                bare = Case(True, near, way, length, piece.EI, "", ZERO, length)
                cases = [*self._spread_on(bare), *self._concentrated(bare)]
                bare = bare._replace(passed=self._is_cut(tip))
                cases.append(bare._replace(load="force", size=piece.M.derivative()(tip) * way))
                cases.append(bare._replace(load="couple", size=-piece.M(tip)))
                yield from (case for case in cases if case.size)

    def _is_cut(self, x: Exact) -> bool:
        """Whether more than the given loads act on the beam at this place."""
        return 0 < x < self.bent.flexible.length

    def _spread_on(self, bare: Case) -> Iterator[Case]:
        low, high = sorted((bare.origin, bare.far))
        for start, end, *sizes in self._spread_over(low, high):
            root, tip = sizes[:: bare.way]
            light, heavy = sorted(sizes, key=magnitude)
            load = "rising" if heavy == tip != root else "falling"
            yield bare._replace(load="uniform", size=light, a=end - start)
            yield bare._replace(load=load, size=heavy - light, a=end - start)

    def _spread_over(self, low: Exact, high: Exact) -> Iterator[tuple[Exact, Exact, Exact, Exact]]:
        """The ends of each distributed load between two places, and its downward intensities."""
        for each in self.spreads:
            start, end = max(low, each.start), min(high, each.end)
            if start < end:
                rate = (each.last - each.first) / (each.end - each.start)
                first, last = (-each.first - rate * (x - each.start) for x in (start, end))
                yield start, end, first, last

    def _concentrated(self, bare: Case) -> Iterator[Case]:
        turning = -bare.way if bare.cantilever else bare.way
        for load, loads, sign in (("force", self.forces, -1), ("couple", self.couples, turning)):
            for each in loads:
                if 0 < (a := (each.x - bare.origin) * bare.way) < bare.length:
                    yield bare._replace(load=load, size=each.size * sign, a=a)


def _read(case: Case, kind: Kind, place: Exact) -> Reading:
    seen = case
    if case.load in ("force", "couple") and magnitude(place - case.origin) > case.a:
        seen = case.mirrored()
    L, a, x = seen.length, seen.a, magnitude(place - seen.origin)
    formula = formula_for(case.cantilever, case.load, kind == "slope", L, a, x)
    sizes = Sizes(magnitude(seen.size), L, a, L - a, x, case.EI)
    sign = (-1 if seen.size > 0 else 1) * (seen.way if kind == "slope" else 1)
    return Reading(case, kind, place, formula, sizes, sign, formula(sizes) * sign, seen.origin)
