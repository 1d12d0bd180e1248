"""Square linear systems, solved so that a true zero is exactly zero."""

from __future__ import annotations

from collections.abc import Sequence
from decimal import Decimal

import numpy as np

from mechanics.solver.elimination import Echelon, Vector
from mechanics.solver.precision import LONG, Real

_LARGEST_DENSE = 600  # unknowns; beyond this, sparse elimination is the faster
_ROUNDING = 1e-15
_ACCURACY = 1e-10
# Pivots chosen for short rows are much the faster, but may lose digits. Then the largest are taken.
_ATTEMPTS = ((10**6, Decimal("1e-75")), (1, Decimal("1e-30")))  # leeway, and residual allowed


class Inverted:
    """A system in floats, ready for any number of right-hand sides."""

    def __init__(self, rows: Sequence[Vector]) -> None:
        size = len(rows)
        self._matrix = np.zeros((size, size))
        places = [i * size + j for i, row in enumerate(rows) for j in row]
        self._matrix.put(places, [value for row in rows for value in row.values()])
        self._inverse = np.linalg.inv(self._matrix)
        self._sizes, self._inverse_sizes = abs(self._matrix), abs(self._inverse)

    def solve(self, right: Sequence[float]) -> list[float] | None:
        """None unless every unknown is surely accurate or else lost in rounding."""
        times, inverse, loads = self._matrix.dot, self._inverse.dot, np.array(right)
        values = inverse(loads)
        values += inverse(loads - times(values))
        # The error bound of each unknown (Higham, Accuracy and Stability of Numerical
        # Algorithms, 7.2).
        sizes, load_sizes = abs(values), abs(loads)
        terms = self._sizes.dot(sizes) + load_sizes
        error = self._inverse_sizes.dot(4 * abs(loads - times(values)) + _ROUNDING * terms)
        kept = sizes > error
        values = np.where(kept, values, 0.0)
        sizes = abs(values)
        accurate = error * kept <= _ACCURACY * sizes
        terms = self._sizes.dot(sizes) + load_sizes
        balanced = abs(loads - times(values)) <= 100 * _ROUNDING * terms
        return values.tolist() if np.count_nonzero(accurate & balanced) == len(right) else None


def inverted(rows: Sequence[Vector]) -> Inverted | None:
    """None where the system is too large or singular."""
    try:
        return Inverted(rows) if len(rows) <= _LARGEST_DENSE else None
    except np.linalg.LinAlgError:
        return None


def solve_long(rows: Sequence[Vector], right: Sequence[Real]) -> list[Real] | None:
    """The solution in long decimals, or None where the system is singular."""
    size = len(rows)
    equations = [row | {size: -b} if b else row for row, b in zip(rows, right, strict=True)]
    for leeway, allowed in _ATTEMPTS:
        echelon = Echelon(equations, [0] * size + [1], LONG, leeway=leeway)
        if echelon.free != [size]:
            continue
        values = echelon.solution(size)
        sums = ([a * values[j] for j, a in row.items() if j in values] for row in equations)
        if all(abs(sum(terms)) <= allowed * sum(map(abs, terms)) for terms in sums):
            return [values.get(j, LONG.zero) for j in range(size)]
    return None
