"""Whether one number counts as another."""

import math
from typing import cast

from paperwork.keys import Key
from paperwork.tolerance import ZERO_KEY_SHARE, Tolerance

_NOISE = 1e-11  # of floating point, as a share of the numbers in play
_FIGURES = range(3, 7)


def number_of(key: Key) -> float:
    """The value of a number or an integer, or the coefficient of an expression."""
    return cast(float, key.value)


def accepted_range(key: Key) -> tuple[float, float]:
    """`key.accepted`, widened just enough that its edge is inside. An integer's is itself."""
    low, high = key.accepted or (number_of(key), number_of(key))
    noise = _NOISE * max(-low, high, key.scale)
    return low - noise, high + noise


def is_right(value: float, key: Key) -> bool:
    low, high = accepted_range(key)
    return low <= value <= high


def matches(value: float, target: float, key: Key, tolerance: Tolerance) -> bool:
    """Whether the value is as near to another target as it would have to be to the key."""
    low, high = accepted_range(key)
    margin = (high - low) / 2
    if key.accepted and tolerance.percent:
        if not number_of(key):
            margin = max(margin, abs(target) * tolerance.amount / 100)
        elif target:
            margin *= abs(target / number_of(key))
        else:
            margin = float(ZERO_KEY_SHARE) * key.scale
    return abs(value - target) <= margin


def follows_to(value: float, target: float, key: Key, tolerance: Tolerance) -> bool:
    """The same for a carried value, where cancelling can leave a target that is mostly rounding."""
    low, high = accepted_range(key)
    if not math.isfinite(target):
        return False
    return abs(value - target) <= (high - low) / 2 or matches(value, target, key, tolerance)


def error_of(value: float, key: Key) -> float:
    """How far the value is from a key that is not zero, as a share of that key."""
    return abs(value / number_of(key) - 1)


def figures_kept(value: float, key: Key) -> int | None:
    """The number of figures, three or more, to which the value is the key correctly rounded."""
    exact = number_of(key)
    if not exact or error_of(value, key) > 0.005:
        return None
    return next((n for n in _FIGURES if float(f"{exact:.{n}g}") == value), None)
