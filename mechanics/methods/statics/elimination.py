"""Sparse equations solved as by hand: always the one with the fewest unknowns next."""

from collections.abc import Iterable, Sequence
from typing import TypeAlias

from msgspec import Struct

from mechanics.exact import ONE, ZERO, Exact

Row: TypeAlias = dict[str, Exact]  # factors by unknown, and the constant under KNOWN; sums to zero
KNOWN = ""


class Reduced(Struct, frozen=True):
    pivots: list[tuple[str, Row]]  # an unknown, and the factors of the others in its equation
    constants: list[Exact]  # of each pivot's equation
    spare: list[Exact]  # what is left of each equation that had no unknown of its own

    def solution(self, free: Row) -> Row:
        """With these values for the unknowns that no equation fixes, and for KNOWN."""
        values, known = dict(free), free.get(KNOWN, ZERO)
        for (name, row), constant in zip(self.pivots[::-1], self.constants[::-1], strict=True):
            value = -constant * known if constant else ZERO
            for other, factor in row.items():
                if found := values.get(other):
                    value -= factor * found
            values[name] = value
        return values


class Elimination:
    """The steps that reduce some equations, which are the same whatever their constants."""

    def __init__(self, rows: Iterable[Row]) -> None:
        self.pivots: list[tuple[str, Row]] = []
        # The equation of each pivot, its divisor, and its multiple that each later one loses.
        self._steps: list[tuple[int, Exact, list[tuple[int, Exact]]]] = []
        self._spare: list[int] = []
        waiting = [{name: f for name, f in row.items() if f and name} for row in rows]
        numbers, sizes = list(range(len(waiting))), list(map(len, waiting))
        while waiting:
            shortest = sizes.index(min(sizes))
            row, number = waiting.pop(shortest), numbers.pop(shortest)
            if not sizes.pop(shortest):
                self._spare.append(number)
                continue
            name, lead = row.popitem()
            if row and lead != ONE:
                row = {other: factor / lead for other, factor in row.items()}
            ratios = []
            for n, later in enumerate(waiting):
                if name in later:
                    ratios.append((numbers[n], ratio := later.pop(name)))
                    for other, factor in row.items():
                        if left := later.get(other, ZERO) - ratio * factor:
                            later[other] = left
                        else:
                            del later[other]
                    sizes[n] = len(later)
            self.pivots.append((name, row))
            self._steps.append((number, lead, ratios))

    def under(self, constants: Sequence[Exact]) -> Reduced:
        left = list(constants)
        for number, lead, ratios in self._steps:
            if left[number]:
                left[number] = constant = left[number] / lead
                for later, ratio in ratios:
                    left[later] -= ratio * constant
        led = [left[number] for number, _, _ in self._steps]
        return Reduced(self.pivots, led, [left[number] for number in self._spare])


def reduced(rows: Iterable[Row]) -> Reduced:
    listed = list(rows)
    return Elimination(listed).under([row.get(KNOWN, ZERO) for row in listed])
