"""The loads across a span, measured from its start, however its members were drawn and loaded.

Each has a `force`, and a clockwise `moment` about the span's start.
"""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple, TypeAlias

from mechanics.exact import ZERO, Exact
from mechanics.methods.statics.loading import Loaded
from mechanics.methods.statics.patches import Patch, joined
from mechanics.model import Point, Structure, Temperature


class Piece(NamedTuple):
    """A member within a span. `sign` is −1 if it is drawn against the span."""

    member: str
    sign: int
    start: Exact
    end: Exact
    EI: Exact

    def place(self, distance: Exact) -> Exact:
        return self.start + distance if self.sign > 0 else self.end - distance


class Force(NamedTuple):
    at: Exact
    force: Exact

    @property
    def moment(self) -> Exact:
        return self.force * self.at


class Couple(NamedTuple):
    at: Exact
    moment: Exact

    @property
    def force(self) -> Exact:
        return ZERO


class Curvature(NamedTuple):
    """The sagging curvature of a temperature gradient."""

    start: Exact
    end: Exact
    size: Exact

    @property
    def force(self) -> Exact:
        return ZERO

    @property
    def moment(self) -> Exact:
        return ZERO


SpanLoad: TypeAlias = Force | Couple | Patch | Curvature


def gathered(
    structure: Structure,
    members: Mapping[str, Loaded],
    pieces: Sequence[Piece],
    inner: Iterable[tuple[Exact, Exact, Exact, Exact]],
    along: Point,
) -> tuple[tuple[SpanLoad, ...], Exact]:
    """The loads across, and the sum along. `inner` is the place, Fx, Fy and couple of each node."""
    points = list(inner)
    pull: Exact = ZERO
    patches: dict[tuple[Exact, Exact], tuple[Exact, Exact]] = {}
    curvatures: list[Curvature] = []
    for piece in pieces:
        member = members[piece.member]
        points += [(piece.place(p.at), p.Fx, p.Fy, -p.M) for p in member.points]
        for start, end, line, first, last, share in member.spreads:
            if lengthwise := line.dot(along):
                pull = pull + (first + last) * (end - start) * share * lengthwise / 2
            if part := line.cross(along) * share:
                ends = ((piece.place(start), first), (piece.place(end), last))
                (a, first), (b, last) = sorted(ends)
                before = patches.get((a, b), (ZERO, ZERO))
                patches[a, b] = (before[0] + first * part, before[1] + last * part)
        for load in structure.loads:
            if isinstance(load, Temperature) and load.member == piece.member and load.gradient:
                new = Curvature(piece.start, piece.end, load.alpha * load.gradient * piece.sign)
                if curvatures and curvatures[-1][1:] == (new.start, new.size):
                    new = new._replace(start=curvatures.pop().start)
                curvatures.append(new)
    loads: list[SpanLoad] = [*joined(Patch(*k, *q) for k, q in sorted(patches.items()) if any(q))]
    for at, Fx, Fy, couple in sorted(points):
        force = Point(Fx, Fy)
        pull = pull + force.dot(along)
        loads += [Force(at, across)] if (across := force.cross(along)) else []
        loads += [Couple(at, couple)] if couple else []
    return (*loads, *curvatures), pull
