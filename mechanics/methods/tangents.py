"""The order in which a beam's movements follow from one another, by way of its tangents.

Moment-area and superposition take the same route. They differ in how they find the bending
between two points: the turn of the tangent, and the deviation of one point from the other's.
"""

from collections.abc import Callable, Iterable, Mapping
from itertools import pairwise
from typing import Literal, NamedTuple, TypeAlias

from mechanics.errors import Unsuited
from mechanics.exact import ONE, Exact, magnitude, total
from mechanics.methods.bent_beam import KINDS, Bent, Combination, Kind, Movement

Run: TypeAlias = tuple[Exact, Exact]  # a length with no release inside it


class Link(NamedTuple):
    """`finds` is the sum of `uses`, plus `share` times the bending from `base` to `far`.

    Its form is `turn` or `lift` for a slope or a deflection at `far`; `chord` or `back` for the
    slope or the deflection at `base` that brings `far` to where it is known to be; and `span` for
    a movement read directly from a simple span between the two.
    """

    form: Literal["turn", "lift", "chord", "back", "span"]
    finds: Movement
    uses: Combination
    base: Exact
    far: Exact
    share: Exact = ONE

    @property
    def bending(self) -> Kind:
        return "deflection" if self.form == "chord" else self.finds.kind


class Route:
    """It grows as movements are asked for. `direct` tells which spans are read directly."""

    def __init__(self, bent: Bent, direct: Callable[[Exact, Exact], bool] | None = None) -> None:
        self.bent, self._direct = bent, direct
        self.links: dict[Movement, Link] = {}
        self._anchors = self._anchored()

    def find(self, movement: Movement) -> None:
        if not self._has(movement):
            link = self._link(movement, self._run_of(movement))
            for _, used in link.uses:
                self.find(used)
            self.links[movement] = link

    def values(self, bending: Callable[[Link], Exact]) -> dict[Movement, Exact]:
        found = dict(self.bent.known)
        for link in self.links.values():
            carried = total(factor * found[used] for factor, used in link.uses)
            found[link.finds] = carried + link.share * bending(link)
        return found

    def rates(self, wanted: Combination, standing: Mapping[Movement, str]) -> dict[str, Exact]:
        """How a sum of movements changes with each of those that stand, by its name."""
        found: dict[str, Exact] = {}
        for factor, movement in wanted:
            own: dict[str, Exact] = {standing[movement]: ONE} if movement in standing else {}
            if not own and movement in self.links:
                own = self.rates(self.links[movement].uses, standing)
            for name, rate in own.items():
                found[name] = factor * rate + found.get(name, 0)
        return found

    def closing(self, asked: Iterable[Movement]) -> Link:
        """A way back to a deflection that is known, from a tangent that has not led there."""
        taken = {(e.base, e.far) for e in self.links.values() if e.form in ("chord", "back")}
        others = [Movement("deflection", x) for x in self.bent.stations]
        for movement in [
            *sorted(asked, key=lambda m: m._replace(kind="deflection") in self.bent.known),
            *others,
        ]:
            run = self._run_of(movement)
            anchors = sorted(
                self._anchors[run], key=lambda a: (a.kind == "slope", magnitude(a.x - movement.x))
            )
            far = next((a.x for a in anchors if a.x != movement.x), None)
            if far is not None and (movement.x, far) not in taken:
                link = self._lift(self._at("deflection", far, run), movement.x, run)
                for needed in (*(used for _, used in link.uses), link.finds):
                    self.find(needed)
                return link
        raise AssertionError("every run has two ends")

    def _has(self, movement: Movement) -> bool:
        return movement in self.bent.known or movement in self.links

    def _at(self, kind: Kind, x: Exact, run: Run) -> Movement:
        return self.bent.flexible.movement(kind, x, before=x == run[1])

    def _holds(self, run: Run, movement: Movement) -> bool:
        return run[0] <= movement.x <= run[1] and self._at(*movement[:2], run) == movement

    def _run_of(self, movement: Movement) -> Run:
        return next(run for run in self._anchors if self._holds(run, movement))

    def _anchored(self) -> dict[Run, list[Movement]]:
        """Each run, after those on which it leans, with the two movements that fix it."""
        flexible, stations = self.bent.flexible, self.bent.stations
        waiting = list(
            pairwise(sorted({stations[0], stations[-1], *(x for _, x in flexible.breaks)}))
        )
        anchors: dict[Run, list[Movement]] = {}
        fixed = dict.fromkeys(self.bent.known)
        while waiting:
            held = ((run, [m for m in fixed if self._holds(run, m)]) for run in waiting)
            run, two = next((each for each in held if len(each[1]) > 1), (None, []))
            if run is None:
                raise Unsuited("the supports do not fix the beam's position")
            anchors[run] = two[:2]
            waiting.remove(run)
            fixed |= dict.fromkeys(self._at(kind, x, run) for kind in KINDS for x in run)
        return anchors

    def _link(self, movement: Movement, run: Run) -> Link:
        kind, x, _ = movement
        first, second = self._anchors[run]
        if first.kind != second.kind:
            slope, level = (first, second) if first.kind == "slope" else (second, first)
            base = slope.x
            if kind == "deflection" and x == base:
                uses = [(ONE, level), (base - level.x, slope)]
                return Link("back", movement, uses, base, level.x, -ONE)
        else:
            left, right = sorted((first, second))
            span, inside = right.x - left.x, left.x <= x <= right.x
            if inside and self._direct and self._direct(left.x, right.x):
                shares = (-ONE, ONE) if kind == "slope" else (right.x - x, x - left.x)
                uses = [(shares[0] / span, left), (shares[1] / span, right)]
                return Link("span", movement, uses, left.x, right.x)

            def merit(end: Movement) -> tuple[bool, Exact]:
                return inside and not self._has(self._at("slope", end.x, run)), magnitude(end.x - x)

            near, other = sorted((left, right), key=merit)
            base = near.x
            if kind == "slope" and x == base:
                turn = ONE / (other.x - base)
                return Link("chord", movement, [(turn, other), (-turn, near)], base, other.x, -turn)
        if kind == "slope":
            return Link("turn", movement, [(ONE, self._at("slope", base, run))], base, x)
        return self._lift(movement, base, run)

    def _lift(self, movement: Movement, base: Exact, run: Run) -> Link:
        level, slope = self._at("deflection", base, run), self._at("slope", base, run)
        return Link("lift", movement, [(ONE, level), (movement.x - base, slope)], base, movement.x)
