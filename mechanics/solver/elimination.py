"""Sparse Gaussian elimination that reveals rank, in either precision."""

from __future__ import annotations

from collections.abc import Sequence
from heapq import heapify, heappop, heappush
from typing import TypeAlias

from mechanics.solver.precision import Precision, Real

Vector: TypeAlias = dict[int, Real]  # index → value, with the zeros left out


class Echelon:
    """Homogeneous equations in echelon form.

    Unknowns are taken in rising order of `priority`, so a `free` one is a combination of those of
    its own priority or lower. A pivot no larger than `negligible` counts as zero. For the
    sake of a shorter row, a pivot may be `leeway` times smaller than the best.
    """

    def __init__(
        self,
        equations: Sequence[Vector],
        priority: Sequence[int],
        precision: Precision,
        negligible: Real = 0,
        leeway: int = 4,
    ) -> None:
        self.precision = precision
        self.pivots: list[tuple[int, Real, Vector]] = []  # unknown, its factor, the rest of its row
        self.free: list[int] = []
        rows = [dict(row) for row in equations]
        rows_with: list[set[int]] = [set() for _ in priority]
        for i, row in enumerate(rows):
            for unknown in row:
                rows_with[unknown].add(i)
        # The unknown in the fewest equations goes first, which keeps the rows short.
        queue = [(rank, len(rows_with[j]), j) for j, rank in enumerate(priority)]
        heapify(queue)
        while queue:
            rank, count, unknown = heappop(queue)
            if len(rows_with[unknown]) > count:
                heappush(queue, (rank, len(rows_with[unknown]), unknown))
                continue
            factors = {}
            largest = 0
            for best in rows_with[unknown]:
                factors[best] = factor = rows[best].pop(unknown)
                largest = abs(factor) if abs(factor) > largest else largest
            if largest <= negligible:
                self.free.append(unknown)
                continue
            if len(factors) > 1:  # or else the one row is the best
                least = largest / leeway
                _, best = min([(len(rows[i]), i) for i, a in factors.items() if abs(a) >= least])
            pivot, lead = factors.pop(best), rows[best]
            self.pivots.append((unknown, pivot, lead))
            for j in lead:
                rows_with[j].remove(best)
            for i, factor in factors.items():
                self._subtract(factor / pivot, lead, rows[i], i, rows_with)

    def _subtract(
        self, ratio: Real, lead: Vector, row: Vector, i: int, rows_with: list[set[int]]
    ) -> None:
        noise = self.precision.noise / 100  # one subtraction rounds less than a whole solution
        for j, value in lead.items():
            term = ratio * value
            if j not in row:
                row[j] = -term
                rows_with[j].add(i)
            elif abs(left := row[j] - term) > noise * abs(term):
                row[j] = left
            else:
                del row[j]
                rows_with[j].remove(i)

    def solution(self, free: int) -> Vector:
        """The solution in which this free unknown is 1, and the other free ones are 0."""
        known: Vector = {free: self.precision.zero + 1}
        for unknown, pivot, rest in reversed(self.pivots):
            if known.keys().isdisjoint(rest.keys()):
                continue
            if total := self.precision.net(*[a * known[j] for j, a in rest.items() if j in known]):
                known[unknown] = -total / pivot
        return known


def transposed(vectors: Sequence[Vector], size: int) -> list[Vector]:
    result: list[Vector] = [{} for _ in range(size)]
    for j, vector in enumerate(vectors):
        for i, value in vector.items():
            result[i][j] = value
    return result
