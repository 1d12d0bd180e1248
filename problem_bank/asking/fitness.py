"""What makes a drawn answer fit for an exam."""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import SupportsFloat

from mechanics.exact import Surd
from problem_bank.draw import Draw
from problem_bank.fields import NumberField

_SMALLEST_SHARE = 0.1  # of the largest value: below it, four-figure working may miss 1%
_LARGEST_WHOLE = 200  # in the fraction of a symbolic answer


def sizeable(value: SupportsFloat, among: Iterable[SupportsFloat]) -> bool:
    """Whether the value is more than a small difference of the large ones that lead to it."""
    size = abs(float(value))
    return size > 0 and size >= _SMALLEST_SHARE * max(abs(float(other)) for other in among)


def require_fit(draw: Draw, fields: Sequence[NumberField]) -> None:
    """No answer gives away another, and a symbolic one is a short fraction."""
    sizes = sorted(abs(float(field.raw)) for field in fields)
    draw.require(all(larger > 1.02 * smaller for smaller, larger in pairwise(sizes)))
    for field in fields:
        if draw.symbolic and not isinstance(field.raw, float):
            terms = field.raw.terms if isinstance(field.raw, Surd) else {1: field.raw}
            wholes = [abs(n) for r, c in terms.items() for n in (r, *c.as_integer_ratio())]
            draw.require(max(wholes) <= _LARGEST_WHOLE)
