"""The forces in a structure that is in balance, and what can be read from them."""

from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from functools import cached_property, wraps
from itertools import pairwise
from typing import Any, Concatenate, NamedTuple, ParamSpec, TypeVar, cast

from msgspec import Struct

from mechanics.errors import Unsuited
from mechanics.exact import ZERO, Exact, magnitude, total
from mechanics.methods.statics.loading import Loaded
from mechanics.model import Point, Structure
from mechanics.polynomial import Polynomial
from mechanics.sought import Sought

P = ParamSpec("P")
T = TypeVar("T")


class Section(NamedTuple):
    N: Exact
    V: Exact
    M: Exact


class Segment(NamedTuple):
    """A stretch over which the load does not change. x is measured from the member's start."""

    start: Exact
    end: Exact
    N: Polynomial
    V: Polynomial
    M: Polynomial

    def curve(self, quantity: str) -> Polynomial:
        return self.M if quantity == "M" else self.V if quantity == "V" else self.N


class Ordinate(NamedTuple):
    at: Exact
    value: Exact
    segment: Segment


class Forces(Struct, frozen=True, dict=True):
    """Reactions are named as `A.x`, `A.y` and `A.rz`, in their support's own axes."""

    structure: Structure
    members: Mapping[str, Loaded]
    reactions: Mapping[str, Exact]
    segments: Mapping[str, Sequence[Segment]]
    ends: Mapping[tuple[str, str], Section]  # by member and node, outside any load at that end

    @cached_property
    def found(self) -> dict[Hashable, Any]:
        """The free bodies and cuts that have been made of it, since most are wanted many times."""
        return {}

    def reaction(self, node: str, component: str) -> Exact:
        """`Fx`, `Fy` or `M`, in global axes."""
        if component == "M":
            return self.reactions.get(f"{node}.rz", ZERO)
        support, index = self.structure.supports[node], component == "Fy"
        if not support.angle:
            return self.reactions.get(f"{node}.{'xy'[index]}", ZERO)
        ways = (way for way in support.restraints if way != "rz")
        return total(self.reactions[f"{node}.{way}"] * support.axis(way)[index] for way in ways)

    def segment_at(self, member: str, distance: Exact, before: bool = False) -> Segment:
        for segment in self.segments[member]:
            if distance < segment.end or (before and distance == segment.end):
                break
        return segment

    def at(self, member: str, quantity: str, distance: Exact, before: bool = False) -> Exact:
        return self.segment_at(member, distance, before).curve(quantity)(distance)

    def ordinates(self, member: str, quantity: str) -> Iterator[Ordinate]:
        """At both ends of each segment, and at its peaks."""
        for segment in self.segments[member]:
            curve = segment.curve(quantity)
            peaks = curve.derivative().roots(segment.start, segment.end)
            for place in (segment.start, *peaks, segment.end):
                yield Ordinate(place, curve(place), segment)

    def extreme(self, member: str, quantity: str, which: str) -> Ordinate:
        """The `max`, the `min`, or the `peak` of either sign; the first if tied."""
        ordinates = self.ordinates(member, quantity)
        if which == "peak":
            return max(ordinates, key=lambda each: magnitude(each.value))
        return (max if which == "max" else min)(ordinates, key=lambda each: each.value)

    def zeros(self, member: str, quantity: str) -> list[Exact]:
        """Where the diagram meets zero or jumps across it, strictly inside the member."""
        run = self.segments[member]
        places = [x for s in run for x in s.curve(quantity).roots(s.start, s.end)]
        for left, right in pairwise(run):
            first, second = left.curve(quantity), right.curve(quantity)
            if (first or second) and first(left.end) * second(left.end) <= 0:
                places.append(left.end)
        return sorted(places)

    def ask(self, what: Sought) -> Exact:
        """The answer to a question about a force."""
        if not is_force(what):
            raise Unsuited("equilibrium gives forces, and not movements or energy")
        if what.subject == "reaction":
            return self.reaction(what.name, what.quantity)
        if not what.words:
            return self.at(what.name, what.quantity, what.at or ZERO, what.before)
        if what.words[0] in ("max", "min", "peak"):
            found = self.extreme(what.name, what.quantity, what.words[0])
            return found.at if what.words[-1] == "at" else found.value
        places = self.zeros(what.name, what.quantity)
        if what.words[0] == "zeros":
            return ZERO + len(places)
        number = int(what.words[1]) if len(what.words) > 1 else 1
        if number > len(places):
            raise Unsuited(f"{what.quantity} has no such zero point in {what.name}")
        return places[number - 1]


def remembered(
    find: Callable[Concatenate[Forces, P], T],
) -> Callable[Concatenate[Forces, P], T]:
    """Keeps what a function finds of some forces for as long as they last."""

    @wraps(find)
    def recall(forces: Forces, /, *args: P.args, **kwargs: P.kwargs) -> T:
        key = find, args, *kwargs.items()
        if key not in forces.found:
            forces.found[key] = find(forces, *args, **kwargs)
        return cast(T, forces.found[key])

    return recall


def is_force(what: Sought) -> bool:
    return what.subject == "reaction" or (what.subject == "member" and what.quantity in "NVM")


def walk(member: Loaded, start: Section) -> tuple[list[Segment], Section]:
    """From the forces at a member's start to those at its end: dV/dx = q, and dM/dx = V."""
    if not (member.points or member.spreads):
        N, V, M = start
        whole = Segment(ZERO, member.length, Polynomial(N), Polynomial(V), Polynomial(M, V))
        return [whole], Section(N, V, M + V * member.length) if V else start
    places = {ZERO, member.length, *(load.at for load in member.points)}
    places.update(place for spread in member.spreads for place in spread[:2])
    along, across = member.along, member.across
    (N, V, M), segments = start, []
    ordered = sorted(places)
    for here, there in zip(ordered, [*ordered[1:], None], strict=True):
        for load in member.points:
            if load.at == here:
                force = Point(load.Fx, load.Fy)
                N, V, M = N - along.dot(force), V + across.dot(force), M - load.M
        if there is None:
            break
        axial, shear = Polynomial(N), Polynomial(V)
        for spread in member.spreads:
            if spread.start <= here < spread.end:
                gathered = spread.intensity.integral(here)
                if pull := along.dot(spread.line):
                    axial = axial - gathered * (pull * spread.share)
                if push := across.dot(spread.line):
                    shear = shear + gathered * (push * spread.share)
        moment = shear.integral(here) + M
        segments.append(Segment(here, there, axial, shear, moment))
        N, V, M = axial(there), shear(there), moment(there)
    return segments, Section(N, V, M)
