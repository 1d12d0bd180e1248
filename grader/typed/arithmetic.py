"""A small parser for typed arithmetic, with or without symbols. Nothing typed is ever run."""

import math
import re
from collections.abc import Mapping
from enum import Enum, auto
from typing import NamedTuple, TypeAlias

from grader.typed.unreadable import Unreadable

Powers: TypeAlias = tuple[tuple[str, float], ...]
UNLIKE: Powers = (("+", 1),)  # of a sum such as PL + P, which matches no key

DIGITS = r"\d+(?:\.\d*)?(?:[eE][-+]?\d+)?"
_TOKEN = re.compile(rf"{DIGITS}|\S")
_SIGNS = {"[": "(", "{": "(", "]": ")", "}": ")", "·": "*", ".": "*"}
_DEEPEST = 12
_LARGEST_POWER = 40
_RANGE = (1e-100, 1e100)


class Term(NamedTuple):
    coefficient: float
    powers: Powers = ()


class Divisor(Enum):
    """How far the part below the line reaches, where no brackets show it."""

    ADJOINING = auto()  # PL/48EI is PL/(48EI)
    AFTER_FRACTION = auto()  # the same, but 5/48 PL is (5/48)PL
    FIRST_NUMBER = auto()  # P/2 L is (P/2)L
    WHOLE_PRODUCT = auto()  # PL/48*E*I is PL/(48EI)


def evaluated(text: str, symbols: Mapping[str, str], divisor: Divisor = Divisor.ADJOINING) -> Term:
    """The text as one term. `symbols` maps each letter that may be typed to its symbol."""
    parser = _Parser(text, symbols, divisor)
    try:
        term = parser.sum(0)
    except (ArithmeticError, ValueError):
        raise Unreadable from None
    if parser.next:
        raise Unreadable
    return term


class _Parser:
    def __init__(self, text: str, symbols: Mapping[str, str], divisor: Divisor) -> None:
        self._tokens = [_SIGNS.get(each, each) for each in reversed(_TOKEN.findall(text))]
        self._symbols = symbols
        self._divisor = divisor
        self._last = ""

    @property
    def next(self) -> str:
        return self._tokens[-1] if self._tokens else ""

    def sum(self, depth: int) -> Term:
        total = self._quotient(depth)
        while self.next in ("+", "-"):
            sign = -1 if self._take() == "-" else 1
            total = _added(total, self._quotient(depth), sign)
        return total

    def _quotient(self, depth: int) -> Term:
        term = self._product(depth)
        while self.next in ("*", "/"):
            if self._take() == "*":
                term = _multiplied(term, self._product(depth))
                continue
            below = self._signed(depth)
            fraction = self._divisor is Divisor.AFTER_FRACTION and not term.powers
            if not below.powers and (fraction or self._divisor is Divisor.FIRST_NUMBER):
                term = self._adjoined(_multiplied(term, _raised(below, -1)), depth)
                continue
            below = self._adjoined(below, depth)
            while self._divisor is Divisor.WHOLE_PRODUCT and self.next == "*":
                self._take()
                below = _multiplied(below, self._product(depth))
            term = _multiplied(term, _raised(below, -1))
        return term

    def _product(self, depth: int) -> Term:
        return self._adjoined(self._signed(depth), depth)

    def _adjoined(self, term: Term, depth: int) -> Term:
        """The term times the factors that follow it with no sign between."""
        while self.next in ("(", "√", "π", *self._symbols) or (
            self._last == ")" and self.next[:1].isdecimal()
        ):
            term = _multiplied(term, self._power(depth))
        return term

    def _signed(self, depth: int) -> Term:
        return _multiplied(Term(self._sign()), self._power(depth))

    def _sign(self) -> float:
        return -1.0 if self.next in ("+", "-") and self._take() == "-" else 1.0

    def _power(self, depth: int) -> Term:
        base = self._atom(depth)
        if self._last in self._symbols and self.next.isdecimal():  # PL3, a lost superscript
            return _raised(base, float(self._take()))
        if self.next != "^":
            return base
        self._take()
        exponent = _multiplied(Term(self._sign()), self._atom(depth))
        if exponent.powers:
            raise Unreadable
        return _raised(base, exponent.coefficient)

    def _atom(self, depth: int) -> Term:
        token = self._take()
        if depth > _DEEPEST:
            raise Unreadable
        if token[:1].isdecimal():
            return _numeral(token)
        if token in self._symbols:
            return Term(1.0, ((self._symbols[token], 1),))
        if token == "π":
            return Term(math.pi)
        if token == "√":
            return _raised(self._atom(depth + 1), 0.5)
        if token == "(":
            inner = self.sum(depth + 1)
            if self._take() == ")":
                return inner
        raise Unreadable

    def _take(self) -> str:
        self._last = self._tokens.pop() if self._tokens else ""
        return self._last


def _numeral(token: str) -> Term:
    zero = not float(token.lower().partition("e")[0])
    return Term(0.0) if zero else _bounded(float(token), ())


def _bounded(coefficient: float, powers: Powers) -> Term:
    if not _RANGE[0] <= abs(coefficient) <= _RANGE[1]:
        raise Unreadable
    return Term(coefficient, powers)


def _added(left: Term, right: Term, sign: int) -> Term:
    total = left.coefficient + sign * right.coefficient
    if left.coefficient and right.coefficient and left.powers != right.powers:
        return Term(1.0, UNLIKE)
    if abs(total) <= 1e-14 * abs(left.coefficient):  # 0.1 + 0.2 - 0.3
        return Term(0.0)
    return Term(total, left.powers or right.powers)


def _multiplied(left: Term, right: Term) -> Term:
    if not left.coefficient or not right.coefficient:
        return Term(0.0)
    powers = dict(left.powers)
    for symbol, power in right.powers:
        powers[symbol] = powers.get(symbol, 0) + power
    kept = tuple(sorted(each for each in powers.items() if each[1]))
    return _bounded(left.coefficient * right.coefficient, kept)


def _raised(base: Term, exponent: float) -> Term:
    if abs(exponent) > _LARGEST_POWER:
        raise Unreadable
    if not base.coefficient and exponent > 0:
        return Term(0.0)
    powers = tuple((symbol, power * exponent) for symbol, power in base.powers if exponent)
    return _bounded(math.pow(base.coefficient, exponent), powers)
