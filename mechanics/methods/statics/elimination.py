"""Sparse equations solved as by hand: always the one with the fewest unknowns next."""

from collections.abc import Iterable
from typing import NamedTuple, TypeAlias

from mechanics.exact import ONE, ZERO, Exact, total

Row: TypeAlias = dict[str, Exact]  # factors by unknown, and the constant under KNOWN; sums to zero
KNOWN = ""


class Reduced(NamedTuple):
    pivots: list[tuple[str, Row]]
    spare: list[Exact]  # what is left of each equation that had no unknown of its own

    def solution(self, free: Row) -> Row:
        """With these values for the unknowns that no equation fixes, and for KNOWN."""
        values = dict(free)
        for name, row in reversed(self.pivots):
            values[name] = -total([f * values[n] for n, f in row.items() if f and values.get(n)])
        return values


def reduced(rows: Iterable[Row]) -> Reduced:
    waiting = [{KNOWN: ZERO} | {name: f for name, f in row.items() if f} for row in rows]
    sizes = list(map(len, waiting))
    result = Reduced([], [])
    while waiting:
        shortest = sizes.index(min(sizes))
        row = waiting.pop(shortest)
        if sizes.pop(shortest) == 1:
            result.spare.append(row[KNOWN])
            continue
        name, lead = row.popitem()
        if lead != ONE:
            row = {other: factor / lead if factor else factor for other, factor in row.items()}
        result.pivots.append((name, row))
        for n, later in enumerate(waiting):
            if name in later:
                ratio = later.pop(name)
                for other, factor in row.items():
                    if factor:
                        later[other] = left = later.get(other, ZERO) - ratio * factor
                        if other and not left:
                            del later[other]
                sizes[n] = len(later)
    return result
