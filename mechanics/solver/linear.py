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


def solve_float(rows: Sequence[Vector], right: Sequence[float]) -> list[float] | None:
    """The solution, or None unless every unknown is surely accurate or else lost in rounding."""
    size = len(rows)
    if size > _LARGEST_DENSE:
        return None
    matrix = np.zeros((size, size))
    places = [i * size + j for i, row in enumerate(rows) for j in row]
    matrix.put(places, [value for row in rows for value in row.values()])
    loads = np.array(right)
    try:
        inverse = np.linalg.inv(matrix)
    except np.linalg.LinAlgError:
        return None
    values = inverse @ loads
    values += inverse @ (loads - matrix @ values)
    # The error bound of each unknown (Higham, Accuracy and Stability of Numerical Algorithms, 7.2).
    terms = np.abs(matrix) @ np.abs(values) + np.abs(loads)
    error = np.abs(inverse) @ (4 * np.abs(loads - matrix @ values) + _ROUNDING * terms)
    kept = np.abs(values) > error
    values = np.where(kept, values, 0.0)
    accurate = (error * kept <= _ACCURACY * np.abs(values)).all()
    terms = np.abs(matrix) @ np.abs(values) + np.abs(loads)
    balanced = (np.abs(loads - matrix @ values) <= 100 * _ROUNDING * terms).all()
    return values.tolist() if accurate and balanced else None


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
