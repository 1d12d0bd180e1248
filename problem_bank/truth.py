"""Proof that each printed line is true as printed.

Every side of a relation is evaluated from its printed digits, each rounded number standing for
all that would round to it. Sides said to be equal must then overlap.
"""

import math
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import product
from typing import NamedTuple

from problem_bank import maths as m
from problem_bank.blocks import Block, Equation, walk
from problem_bank.plain_maths import plain
from problem_bank.units import METRES, NEWTONS, Measure, Units

_NOISE = 1e-9
_ROUGHLY = 0.01  # what ≈ allows
_FUNCTIONS = {"sin": math.sin, "cos": math.cos, "tan": math.tan}


class _Range(NamedTuple):
    low: float
    high: float


class _Unknown(Exception):
    """The side has no value to compare: it is a definition, or holds a free variable."""


def untrue_lines(blocks: Iterable[Block]) -> Iterator[str]:
    for block in walk(blocks):
        if isinstance(block, Equation):
            for line in (block.maths, block.result):
                if isinstance(line, m.Relation) and not holds(line):
                    yield plain(line)


def holds(line: m.Relation) -> bool:
    previous: tuple[m.Expr, _Range] | None = None
    for sign, side in zip(("=", *line.signs), line.sides, strict=True):
        try:
            value = _range(side)
        except _Unknown:
            previous = previous if sign == "=" else None
            continue
        if previous and not _compares(previous[1], sign, _converted(value, side, previous[0])):
            return False
        previous = side, value
    return True


def _compares(left: _Range, sign: str, right: _Range) -> bool:
    if sign == "≠":
        return left != right
    slack = _ROUGHLY * max(map(abs, (*left, *right))) if sign == "≈" else 0.0
    may_be_less, may_be_more = left.low <= right.high + slack, left.high >= right.low - slack
    return (may_be_less or sign in ">≥") and (may_be_more or sign in "<≤")


def _converted(value: _Range, side: m.Expr, like: m.Expr) -> _Range:
    """The value of `side` in the unit of `like`, where the line changes unit between them."""
    if not (isinstance(side, m.Quantity) and isinstance(like, m.Quantity)):
        return value
    factor = _sizes().get(side.unit, 1.0) / _sizes().get(like.unit, 1.0)
    return _Range(value.low * factor, value.high * factor)


@cache
def _sizes() -> dict[str, float]:
    """Each unit's size in newtons and metres."""
    sizes = {"°": math.pi / 180, "%": 0.01}
    for force, length, a, b in product(NEWTONS, METRES, (0, 1), range(-2, 5)):
        units, measure = Units(force, length), Measure(a, b)
        sizes[units.name(measure)] = float(units.factor(measure, Units("N", "m")))
    return sizes


def _range(expr: m.Expr) -> _Range:
    match expr:
        case m.Number(digits, rounded):
            half = 0.5 * 10.0 ** -len(digits.partition(".")[2]) if rounded else 0.0
            return _around(float(digits), half)
        case m.Symbol(value=value) if value is not None:
            return _around(value, 0.0)
        case m.Sum(terms):
            parts = [_times(_Range(sign, sign), _range(term)) for sign, term in terms]
            return _Range(sum(part.low for part in parts), sum(part.high for part in parts))
        case m.Product(factors):
            result = _Range(1.0, 1.0)
            for _, factor in factors:
                result = _times(result, _range(factor))
            return result
        case m.Ratio(top, bottom):
            return _times(_range(top), _spanning(1 / end for end in _range(bottom)))
        case m.Power(base, exponent):
            power = round(sum(_range(exponent)) / 2, 12)
            return _spanning(math.pow(end, power) for end in _range(base))
        case m.Root(radicand):
            return _spanning(math.sqrt(max(end, 0.0)) for end in _range(radicand))
        case m.Bracket(inner, "||"):
            return _spanning(map(abs, _range(inner)))
        case m.Bracket(inner) | m.Quantity(inner):
            return _range(inner)
        case m.Applied(name, argument) if name in _FUNCTIONS:
            degrees = isinstance(argument, m.Quantity) and argument.unit == "°"
            angles = (math.radians(end) if degrees else end for end in _range(argument))
            return _spanning(map(_FUNCTIONS[name], angles))
    raise _Unknown


def _around(value: float, half: float) -> _Range:
    half += _NOISE * abs(value)
    return _Range(value - half, value + half)


def _spanning(values: Iterable[float]) -> _Range:
    ends = list(values)
    return _Range(min(ends), max(ends))


def _times(left: _Range, right: _Range) -> _Range:
    return _spanning(a * b for a in left for b in right)
