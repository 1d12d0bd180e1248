"""What makes a drawn answer fit for an exam."""

import math
from collections.abc import Iterable, Mapping, Sequence
from typing import SupportsFloat, TypeVar

from mechanics.exact import Exact, largest_whole
from problem_bank.draw import Draw

K = TypeVar("K")

_SMALLEST_SHARE = 0.1  # of the largest value: below it, four-figure working may miss 1%
_ALIKE = 0.02
_LARGEST_WHOLE = 200  # in the fraction of a symbolic answer


def sizeable(value: SupportsFloat, among: Iterable[SupportsFloat]) -> bool:
    """Whether the value is more than a small difference of the large ones that lead to it."""
    size = abs(float(value))
    return size > 0 and size >= _SMALLEST_SHARE * max(map(abs, map(float, among)))


def tidy(draw: Draw, value: Exact) -> bool:
    """Whether the value, if it is to be given as a fraction, is a short one."""
    if not draw.symbolic or draw.decimals:
        return True
    return largest_whole(value) <= _LARGEST_WHOLE


def unlike(value: SupportsFloat, others: Iterable[SupportsFloat]) -> bool:
    """Whether the value differs in size from the others, so that none gives it away."""
    size = abs(float(value))
    return not any(math.isclose(size, abs(float(other)), rel_tol=_ALIKE) for other in others)


def pick_asked(draw: Draw, values: Mapping[K, Exact], *pools: tuple[Sequence[K], int]) -> list[K]:
    """So many from each pool, tidy and no two alike, in the order of `values`."""
    asked: list[K] = []
    for pool, count in pools:
        wanted = len(asked) + count
        for name in draw.shuffled(pool):
            others = (values[other] for other in asked)
            if len(asked) < wanted and tidy(draw, values[name]) and unlike(values[name], others):
                asked.append(name)
        draw.require(len(asked) == wanted)
    return [name for name in values if name in asked]
