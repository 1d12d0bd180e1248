"""Exact arithmetic on a teacher's text, such as `2*sqrt(3)` or `q * L^2 / 8`.

The text is parsed and its tree walked; it is never run. Angles are in degrees. What has no exact
form here (π, cos 20°, a cube root) is the nearest float.
"""

from __future__ import annotations

import ast
import math
import operator
import re
import unicodedata
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from functools import lru_cache
from itertools import pairwise

from mechanics.exact import (
    ONE,
    Exact,
    Fraction,
    Surd,
    cos,
    exact,
    fraction_of,
    largest_whole,
    magnitude,
    sin,
    sqrt,
)
from paperwork.errors import KingpostError, nearest

LONGEST = 500  # characters
_DEEPEST = 60
_MOST_BITS = 1024  # in a numerator, a denominator or under a root
_MOST_ROOTS = 16  # in one sum
_LARGEST_POWER = 100
_SPELLINGS = str.maketrans(
    {"^": "**", "−": "-", "×": "*", "·": "*", "²": "**2", "³": "**3", "⁴": "**4"}
    | {"≤": "<=", "≥": ">=", "≠": "!="}
)
# Comments, strings and `1if`, which Python's parser would pass over or warn about.
_UNPARSED = re.compile(r"[#'\"\\\0]|[0-9.](and|else|for|i[fns]|not|or)\b")
_ALLOWED = "Use numbers, names, + - * / ^, brackets and functions such as sqrt(2)."
_TOO_LARGE = "a number in it has too many digits. Use smaller numbers or powers."


class _Fault(Exception):
    """What is wrong with the expression, and the mend."""


def evaluate(text: str, variables: Mapping[str, Exact] | None = None) -> Exact:
    """The value of the expression, or a KingpostError that quotes it."""
    with _quoting(text):
        source, tree = _parsed(text)
        return _Expression(source, variables or {}).value(tree, 0)


def holds(text: str, variables: Mapping[str, Exact]) -> bool:
    """Whether a condition such as `2 < a <= L/2 and q != 0` is met."""
    with _quoting(text):
        source, tree = _parsed(text)
        return _Expression(source, variables).truth(tree, 0)


def tree_of(text: str) -> ast.expr:
    """The parsed expression or condition, to be read and never changed."""
    with _quoting(text):
        return _parsed(text)[1]


def require_arithmetic(text: str) -> None:
    """Refuse what could not be evaluated, whatever values its names had."""
    with _quoting(text):
        source, tree = _parsed(text)
        _Shape(source, {}).value(tree, 0)


@lru_cache(maxsize=2048)
def _parsed(text: str) -> tuple[str, ast.expr]:
    if len(text) > LONGEST:
        raise _Fault(f"it is longer than {LONGEST} characters. Shorten it.")
    source = re.sub(r"(?<![<>=!])=(?!=)", "==", " ".join(text.translate(_SPELLINGS).split()))
    if _UNPARSED.search(source):
        raise SyntaxError
    return source, ast.parse(source, mode="eval").body


@contextmanager
def _quoting(text: str) -> Iterator[None]:
    try:
        yield
        return
    except (SyntaxError, RecursionError, MemoryError, UnicodeError):
        reason = f"it is not an expression. {_ALLOWED} Write a product with *, as in 2*L."
    except ZeroDivisionError:
        reason = "it divides by zero. Change the divisor."
    except OverflowError:
        reason = _TOO_LARGE
    except _Fault as fault:
        reason = str(fault)
    raise KingpostError(f"in {text if len(text) <= 60 else text[:57] + '…'!r}, {reason}")


class _Expression:
    def __init__(self, source: str, variables: Mapping[str, Exact]) -> None:
        self.source = source.encode()  # the parser counts places in bytes
        # The parser folds look-alike letters in names, such as µ and μ.
        named = {unicodedata.normalize("NFKC", name): value for name, value in variables.items()}
        self.names = _CONSTANTS | named

    def value(self, node: ast.expr, depth: int) -> Exact:
        if depth > _DEEPEST:
            raise _Fault("it is nested too deeply. Simplify it.")
        match node:
            case ast.Constant(value=int() | float() as number) if not isinstance(number, bool):
                return _literal(self.source[node.col_offset : node.end_col_offset].decode())
            case ast.Name(id=name):
                if name not in self.names:
                    raise _Fault(f"'{name}' is not known. {nearest(name, self.names)}")
                return self.names[name]
            case ast.UnaryOp(op=ast.USub() | ast.UAdd() as sign):
                operand = self.value(node.operand, depth + 1)
                return -operand if isinstance(sign, ast.USub) else operand
            case ast.BinOp(op=sign) if type(sign) in _OPERATORS:
                left, right = self.value(node.left, depth + 1), self.value(node.right, depth + 1)
                return _bounded(_OPERATORS[type(sign)](left, right))
            case ast.Call(func=ast.Name(id=name), keywords=[]):
                return _bounded(_call(name, [self.value(each, depth + 1) for each in node.args]))
            case ast.Tuple():
                raise _Fault("there is a comma. Write decimals with a point, as in 2.5.")
        raise _Fault(f"something is not arithmetic. {_ALLOWED}")

    def truth(self, node: ast.expr, depth: int) -> bool:
        match node:
            case ast.BoolOp(op=word, values=parts) if depth <= _DEEPEST:
                met = (self.truth(part, depth + 1) for part in parts)
                return all(met) if isinstance(word, ast.And) else any(met)
            case ast.UnaryOp(op=ast.Not()) if depth <= _DEEPEST:
                return not self.truth(node.operand, depth + 1)
            case ast.Compare(ops=signs) if all(type(sign) in _COMPARISONS for sign in signs):
                sides = [self.value(side, depth + 1) for side in (node.left, *node.comparators)]
                pairs = zip(signs, pairwise(sides), strict=True)
                return all(_COMPARISONS[type(sign)](*pair) for sign, pair in pairs)
        raise _Fault("there is no comparison. Write one with < <= > >= == or !=, as in a < L.")


class _Shape(_Expression):
    """Takes every part as 1, so that only the form of an expression can be at fault."""

    def value(self, node: ast.expr, depth: int) -> Exact:
        if not isinstance(node, ast.Name):
            super().value(node, depth)
        return ONE


def _literal(text: str) -> Exact:
    """The number as typed, which may have more digits than a float."""
    if not re.fullmatch(r"[0-9_.]+([eE][-+]?[0-9]{1,3})?", text):
        raise _Fault(f"{text} is not a decimal number of a usable size. Write another.")
    return _bounded(fraction_of(text))


def _bounded(value: Exact) -> Exact:
    roots = len(value.terms) if isinstance(value, Surd) else 1
    if roots > _MOST_ROOTS or largest_whole(value).bit_length() > _MOST_BITS:
        raise _Fault(_TOO_LARGE)
    return value


def _divide(top: Exact, bottom: Exact) -> Exact:
    # Each root in a divisor doubles the work of dividing exactly.
    if isinstance(bottom, Surd) and len(bottom.terms) > 4:
        return top / exact(float(bottom))
    return top / bottom


def _power(base: Exact, exponent: Exact) -> Exact:
    if magnitude(exponent) > _LARGEST_POWER:
        raise _Fault(f"a power is beyond {_LARGEST_POWER}. Use a smaller one.")
    if isinstance(exponent, Surd) or exponent.denominator > 2:
        if base < 0:
            raise _Fault("it takes a root of a negative number. Change the sign.")
        return exact(float(f"{float(base) ** float(exponent):.15g}"))  # so that 8^(1/3) is 2
    factor = _sqrt(base) if exponent.denominator == 2 else base
    result: Exact = ONE
    for _ in range(abs(exponent.numerator)):
        result = _bounded(result * factor)
    return result if exponent >= 0 else _divide(ONE, result)


def _sqrt(value: Exact) -> Exact:
    if value < 0:
        raise _Fault("it takes a root of a negative number. Change the sign.")
    return sqrt(value)


def _angle(inverse: Callable[[float], float]) -> Callable[[Exact], Exact]:
    def degrees(value: Exact) -> Exact:
        if inverse is not math.atan and magnitude(value) > 1:
            raise _Fault("a sine or cosine is beyond 1. Give one from -1 to 1.")
        angle = math.degrees(inverse(float(value)))
        return exact(round(angle) if math.isclose(angle, round(angle), rel_tol=1e-14) else angle)

    return degrees


def _round(value: Exact, places: Exact | int = 0) -> Exact:
    """Halves go away from zero, as on paper."""
    if isinstance(places, Surd) or places.denominator > 1 or not -30 <= places <= 30:
        raise _Fault("round takes a whole number of decimal places, as in round(x, 1).")
    step = Fraction(10) ** -int(places)
    size = Fraction(float(value)) if isinstance(value, Surd) else value
    way = -1 if value < 0 else 1
    return step * math.floor(size * way / step + Fraction(1, 2)) * way


def _call(name: str, arguments: list[Exact]) -> Exact:
    if name == "round" and len(arguments) == 2:
        return _round(*arguments)
    if name in _CHOICES and arguments:
        return _CHOICES[name](arguments)
    if name not in _FUNCTIONS | _CHOICES:
        raise _Fault(f"'{name}' is not a function. {nearest(name, _FUNCTIONS | _CHOICES)}")
    if len(arguments) != 1:
        raise _Fault(f"{name} has {len(arguments)} arguments. Give it one.")
    return _FUNCTIONS[name](arguments[0])


_CONSTANTS: dict[str, Exact] = {"pi": exact(math.pi)}
_OPERATORS: dict[type[ast.operator], Callable[[Exact, Exact], Exact]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: _divide,
    ast.Pow: _power,
}
_COMPARISONS: dict[type[ast.cmpop], Callable[[Exact, Exact], bool]] = {
    ast.Lt: operator.lt,
    ast.LtE: operator.le,
    ast.Gt: operator.gt,
    ast.GtE: operator.ge,
    ast.Eq: operator.eq,
    ast.NotEq: operator.ne,
}
_FUNCTIONS: dict[str, Callable[[Exact], Exact]] = {
    "round": _round,
    "sqrt": _sqrt,
    "abs": magnitude,
    "sin": sin,
    "cos": cos,
    "tan": lambda angle: sin(angle) / cos(angle),
    "asin": _angle(math.asin),
    "acos": _angle(math.acos),
    "atan": _angle(math.atan),
}
_CHOICES: dict[str, Callable[[list[Exact]], Exact]] = {"min": min, "max": max}
