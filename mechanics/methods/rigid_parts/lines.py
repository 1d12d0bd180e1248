"""Lines of action, as triples, so that parallel lines and couples need no cases of their own.

A force is (Fx, Fy, its moment about the origin), and a couple is (0, 0, 1). A rigid movement is
(u, v, θ): that of the body's point at the origin, and its turn. A restraint allows the movements on
which it does no work. Whole numbers are kept as `int`, which is many times quicker than Fraction.
"""

from collections.abc import Iterable, Sequence
from typing import TypeAlias

from mechanics.exact import Exact, Fraction, exact
from mechanics.model import Point

Value: TypeAlias = Exact | int
Pair: TypeAlias = tuple[Value, Value]
Triple: TypeAlias = tuple[Value, Value, Value]

COUPLE: Triple = (0, 0, 1)


def lean(value: Value) -> Value:
    return value.numerator if isinstance(value, Fraction) and value.denominator == 1 else value


def quotient(top: Value, bottom: Value) -> Value:
    if isinstance(top, int) and isinstance(bottom, int) and not top % bottom:
        return top // bottom
    return lean(exact(top) / bottom)


def force(at: Pair, along: Pair) -> Triple:
    return along[0], along[1], at[0] * along[1] - at[1] * along[0]


def through(start: Pair, end: Pair) -> Triple:
    return force(start, (end[0] - start[0], end[1] - start[1]))


def allowed(a: Triple, b: Triple) -> Triple:
    """The one movement that two restraints allow: zeros where they act along one line."""
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]


def work(line: Triple, movement: Triple) -> Value:
    return line[0] * movement[0] + line[1] * movement[1] + line[2] * movement[2]


def shift(movement: Triple, at: Pair) -> Pair:
    return movement[0] - movement[2] * at[1], movement[1] + movement[2] * at[0]


def centre(movement: Triple) -> Point | None:
    """The point about which a body turns; None where it slides."""
    u, v, turn = movement
    return Point(exact(-v) / turn, exact(u) / turn) if turn else None


def independent(lines: Iterable[Triple]) -> list[Triple]:
    """The first of the lines, three at most, of which each stops a movement the others allow."""
    kept: list[Triple] = []
    for line in lines:
        if len(kept) == 2:
            if work(line, allowed(*kept)):
                return [*kept, line]
        elif not kept or any(allowed(kept[0], line)):
            kept.append(line)
    return kept


def null_space(rows: Iterable[Sequence[Value]], width: int) -> list[list[Value]]:
    """Independent solutions of the equations `row · x = 0`, by elimination."""
    pivots: dict[int, list[Value]] = {}
    for given in rows:
        row = list(given)
        for column, pivot in pivots.items():
            row = _less(row, row[column], pivot)
        if columns := [i for i, value in enumerate(row) if value]:
            # A pivot of one keeps the numbers whole.
            lead = next((i for i in columns if row[i] in (1, -1)), columns[0])
            row = [quotient(value, row[lead]) if value else 0 for value in row]
            pivots = {column: _less(each, each[lead], row) for column, each in pivots.items()}
            pivots[lead] = row
    return [
        [-pivots[i][free] if i in pivots else int(i == free) for i in range(width)]
        for free in range(width)
        if free not in pivots
    ]


def _less(row: list[Value], times: Value, other: list[Value]) -> list[Value]:
    return [a - times * b if b else a for a, b in zip(row, other, strict=True)] if times else row
