"""Double integration: two constants for each piece, fixed by the supports and by continuity."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations
from typing import NamedTuple

from mechanics.exact import ONE, ZERO, Exact, magnitude, solve_linear
from mechanics.methods.bent_beam import KINDS, Bent, Kind, Movement, Piece
from mechanics.polynomial import Polynomial, X

_MOST_SOUGHT_APART = 4  # a larger group of conditions is solved with all the rest


class Integrated(NamedTuple):
    """A piece, with x running `way` from one of its ends: M, and M/EI integrated once and twice."""

    piece: Piece
    way: int
    M: Polynomial
    once: Polynomial
    twice: Polynomial

    @property
    def origin(self) -> Exact:
        return self.piece.start if self.way > 0 else self.piece.end

    def local(self, place: Exact) -> Exact:
        return (place - self.origin) * self.way


class Side(NamedTuple):
    """y′ or y of one piece at its own x, as it enters a condition."""

    piece: int
    x: Exact
    sign: int = 1


class Condition(NamedTuple):
    """One side has a known value, or two sides are equal."""

    movement: Movement
    sides: tuple[Side, ...]
    value: Exact = ZERO


class Peak(NamedTuple):
    """`level` tells a place of zero slope from the end of a piece."""

    piece: int
    place: Exact
    value: Exact
    level: bool


class ElasticLine(NamedTuple):
    """The constants of piece i are those at 2i and 2i + 1."""

    bent: Bent
    pieces: Sequence[Integrated]
    conditions: Sequence[Condition]
    constants: Sequence[Exact]

    def curve(self, index: int, kind: Kind) -> Polynomial:
        """y′ or y, in the piece's own x."""
        piece, (first, second) = self.pieces[index], self.constants[2 * index : 2 * index + 2]
        return piece.once + first if kind == "slope" else piece.twice + Polynomial(second, first)

    def side(self, movement: Movement) -> Side:
        """Where to read it: at the origin of a piece if it can be."""
        return min(_sides(self.bent, self.pieces, movement), key=lambda side: side.x)

    def value(self, movement: Movement) -> Exact:
        side = self.side(movement)
        return self.curve(side.piece, movement.kind)(side.x) * side.sign

    def peak(self, start: Exact, end: Exact, which: str) -> Peak:
        """The `max`, `min` or `peak` deflection; if tied, the nearest to `start`."""
        low, high = sorted((start, end))
        found = []
        for index, each in enumerate(self.pieces):
            ends = max(low, each.piece.start), min(high, each.piece.end)
            if ends[0] < ends[1]:
                first, last = sorted(map(each.local, ends))
                slope, y = (self.curve(index, kind) for kind in KINDS)
                for x in (first, *slope.roots(first, last), last):
                    place = each.origin + x * each.way
                    found.append(Peak(index, place, y(x), first < x < last))
        found.sort(key=lambda peak: magnitude(peak.place - start))
        if which == "peak":
            return max(found, key=lambda peak: magnitude(peak.value))
        return (max if which == "max" else min)(found, key=lambda peak: peak.value)


def integrate(bent: Bent, ways: Sequence[int] = ()) -> ElasticLine:
    """`ways` has −1 for each piece whose x is to run from right to left."""
    pieces = []
    for piece, way in zip(bent.pieces, ways or [1] * len(bent.pieces), strict=True):
        M = piece.M.of(X * way + (piece.start if way > 0 else piece.end))
        once = (M / piece.EI).integral() if piece.EI else Polynomial()
        pieces.append(Integrated(piece, way, M, once, once.integral()))
    conditions = list(_conditions(bent, pieces))
    constants = constants_from(pieces, conditions)
    assert constants is not None, "the supports of a stable beam fix its position"
    return ElasticLine(bent, pieces, conditions, constants)


def constants_from(
    pieces: Sequence[Integrated], conditions: Sequence[Condition]
) -> list[Exact] | None:
    rows = [equation(pieces, condition) for condition in conditions]
    return solve_linear([row for row, _ in rows], [right for _, right in rows])


def equation(pieces: Sequence[Integrated], condition: Condition) -> tuple[list[Exact], Exact]:
    """The factor of each constant, and what they add up to."""
    row: list[Exact] = [ZERO] * (2 * len(pieces))
    right = condition.value
    for (index, x, sign), way in zip(condition.sides, (ONE, -ONE), strict=False):
        factor = way * sign
        if condition.movement.kind == "slope":
            row[2 * index], right = factor, right - pieces[index].once(x) * factor
        else:
            row[2 * index : 2 * index + 2] = factor * x, factor
            right = right - pieces[index].twice(x) * factor
    return row, right


def next_to_solve(
    rows: Mapping[Condition, Sequence[Exact]], unknown: Sequence[int]
) -> tuple[Sequence[Condition], Sequence[int]]:
    """The fewest conditions that hold only as many of the unknown constants, and those."""
    held = {condition: {i for i in unknown if row[i]} for condition, row in rows.items()}
    for count in range(1, min(len(rows), _MOST_SOUGHT_APART + 1)):
        for group in combinations(rows, count):
            if len(finds := set[int]().union(*map(held.__getitem__, group))) == count:
                return group, sorted(finds)
    return list(rows), unknown


def _sides(bent: Bent, pieces: Sequence[Integrated], movement: Movement) -> list[Side]:
    sides = [
        Side(index, each.local(movement.x), each.way if movement.kind == "slope" else 1)
        for index, each in enumerate(pieces)
        if each.piece.start <= movement.x <= each.piece.end
    ]
    if movement[:2] in bent.flexible.breaks:
        return sides[:1] if movement.before else sides[1:]
    return sides


def _conditions(bent: Bent, pieces: Sequence[Integrated]) -> Iterator[Condition]:
    for movement, value in bent.known.items():
        yield from (Condition(movement, (side,), value) for side in _sides(bent, pieces, movement))
    for each in pieces[1:]:
        for kind in KINDS:
            movement = Movement(kind, each.piece.start)
            if movement[:2] not in bent.flexible.breaks and movement not in bent.known:
                yield Condition(movement, tuple(_sides(bent, pieces, movement)))
