"""Slope-deflection: a balance for each joint and sway, solved for the rotations and sways."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from mechanics.errors import Unsuited
from mechanics.exact import ONE, ZERO, Exact, solve_linear, total
from mechanics.methods.fixed_end import fixed_end_moments
from mechanics.methods.locked import Locked
from mechanics.methods.spans import End, Span
from mechanics.model import Point


class Solved(NamedTuple):
    """The unknowns are the clockwise rotations of `locked.couples`, and then `locked.sways`."""

    locked: Locked
    factors: Mapping[End, Sequence[Exact]]  # of the unknowns, in each end moment
    rows: Sequence[Sequence[Exact]]
    right: Sequence[Exact]
    unknowns: Sequence[Exact]
    moments: Mapping[End, Exact]  # of the whole frame

    @property
    def sway_sizes(self) -> Sequence[Exact]:
        return self.unknowns[len(self.locked.couples) :]

    def shift(self, joint: str) -> Point:
        x, y = self.locked.frame.settlement.shifts[joint]
        for sway, size in zip(self.locked.sways, self.sway_sizes, strict=True):
            x, y = (
                x + sway.movement.shifts[joint].x * size,
                y + sway.movement.shifts[joint].y * size,
            )
        return Point(x, y)

    def chord(self, span: Span) -> Exact:
        return self.shift(span.start).to(self.shift(span.end)).cross(span.along) / span.length

    def rotation(self, span: Span, joint: str) -> Exact:
        """Of a span's end, from its two slope-deflection equations once the moments are known."""
        pairs = zip(span.ends, fixed_end_moments(span), strict=True)
        near, far = [self.moments[end] - fixed for end, fixed in pairs][:: _way(span, joint)]
        return self.chord(span) + (near * 2 - far) * span.length / (span.EI * 6)


def _way(span: Span, joint: str) -> int:
    return 1 if joint == span.start else -1


def slope_deflection(locked: Locked) -> Solved:
    leaning = [locked.swayed(sway, ONE) for sway in locked.sways]
    factors = {
        end: [
            *(
                law.near if j == end[0] else law.far if j == end[1] else ZERO
                for j in locked.couples
            ),
            *(each[end] for each in leaning),
        ]
        for end, law in locked.laws.items()
    }
    count = len(locked.couples) + len(locked.sways)
    rows, right = [], []
    for joint, couple in locked.couples.items():
        ends = locked.ends_at(joint)
        rows.append([total(factors[end][i] for end in ends) for i in range(count)])
        right.append(couple - total(locked.moments[end] for end in ends))
    columns = [{end: each[i] for end, each in factors.items()} for i in range(count)]
    for sway in locked.sways:
        rows.append([locked.push(sway, column) for column in columns])
        right.append(-sway.work - locked.push(sway, locked.moments))
    unknowns = solve_linear(rows, right)
    if unknowns is None:
        raise Unsuited("the structure is unstable: it can sway without bending")
    moments = {
        end: locked.moments[end] + total(f * x for f, x in zip(each, unknowns, strict=True) if f)
        for end, each in factors.items()
    }
    return Solved(locked, factors, rows, right, unknowns, locked.whole(moments))
