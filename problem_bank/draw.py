"""Chance, and the round numbers that a template draws with it."""

import hashlib
import random
from collections.abc import Iterable, Mapping, Sequence
from functools import cache, lru_cache
from typing import Literal, TypeVar

from mechanics.exact import Fraction, fraction_of
from problem_bank.notation import Cause, Notation
from problem_bank.signs import DEFAULT_SIGNS, Signs
from problem_bank.units import UnitSystem

T = TypeVar("T")

_FORCES = {
    "kN-m": (10, 12, 15, 16, 18, 20, 24, 25, 30, 32, 36, 40, 45, 48, 50, 60),
    "t-m": (2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 14, 15),
    "kip-ft": (3, 4, 5, 6, 8, 9, 10, 12, 14, 15, 16, 18, 20),
}
_LINE_LOADS = {
    "kN-m": (4, 5, 6, 8, 9, 10, 12, 15, 16, 18, 20, 24),
    "t-m": (1, 1.2, 1.5, 2, 2.4, 2.5, 3, 4, 5, 6),
    "kip-ft": (0.4, 0.5, 0.6, 0.8, 1, 1.2, 1.5, 1.8, 2, 2.4, 3),
}
_COUPLES = {
    "kN-m": (10, 12, 15, 18, 20, 24, 30, 36, 40, 45, 48, 60),
    "t-m": (3, 4, 5, 6, 8, 9, 10, 12, 15),
    "kip-ft": (12, 15, 18, 20, 24, 30, 36, 40, 45, 48, 60),
}
_METRES = (0.5, 1, 1.5, 2, 2.5, 3, 3.5, 4, 4.5, 5, 6, 7, 7.5, 8, 9, 10, 12, 14, 15, 16, 18, 20)
_FEET = (3, 4, 5, 6, 8, 9, 10, 12, 14, 15, 16, 18, 20, 22, 24, 25, 28, 30, 32, 36, 40)
_SYMBOLIC_LENGTHS = (1, 2, 3, 4)
_SYMBOLIC_FORCES = (1, 1, 2, 2, 3, 4)


class Redraw(Exception):
    """This draw is unfit for an exam. It never stands for two solvers that disagree."""


def stable_seed(*parts: object) -> int:
    """A seed that depends on these parts alone, on every machine and in every release."""
    text = "\x1f".join(map(str, parts))
    return int.from_bytes(hashlib.sha256(text.encode()).digest()[:8])


class Dice:
    """Built on `random.random` alone, the one method whose sequence Python promises to keep."""

    def __init__(self, seed: int) -> None:
        self._random = random.Random(seed).random

    def integer(self, low: int, high: int) -> int:
        """From `low` to `high`, both included."""
        return low + int(self._random() * (high - low + 1))

    def pick(self, items: Sequence[T]) -> T:
        """One of the items. With none to pick from, the problem is drawn again."""
        if not items:
            raise Redraw
        return items[int(self._random() * len(items))]

    def chance(self, probability: float = 0.5) -> bool:
        return self._random() < probability

    def shuffled(self, items: Iterable[T]) -> list[T]:
        return sorted(items, key=lambda _: self._random())

    def sample(self, items: Sequence[T], count: int) -> list[T]:
        """So many different items, in their original order."""
        if count > len(items):
            raise Redraw
        return [items[i] for i in sorted(self.shuffled(range(len(items)))[:count])]


class Draw(Dice):
    """One attempt at a problem: what the exam asks for, and the dice."""

    def __init__(
        self,
        seed: int,
        attempt: int,
        *,
        level: int,
        method: str,
        system: UnitSystem,
        symbolic: bool,
        options: Mapping[str, str],
        signs: Signs = DEFAULT_SIGNS,
    ) -> None:
        super().__init__(stable_seed(seed, attempt))
        # These dice fall alike at every attempt, so that redrawing favours no family or verdict.
        self.steady = Dice(seed)
        self.level = level
        self.method = method
        self.system = system
        self.symbolic = symbolic
        # Set by a template whose symbolic answers are never short fractions.
        self.decimals = False
        self._options = options
        self._signs = signs

    def by_level(self, first: T, second: T, third: T) -> T:
        return (first, second, third)[self.level - 1]

    def option(self, name: str, usual: Sequence[str]) -> str:
        """The exam's value for one of the template's options, or else one of the usual ones."""
        drawn = self.steady.pick(usual)
        return self._options.get(name, drawn)

    def require(self, fit: object) -> None:
        if not fit:
            raise Redraw

    def notation(self, load: Cause = "P", stiffness: Literal["EI", "EA"] = "EI") -> Notation:
        """That of the exam. The arguments name the symbols of its symbolic form."""
        symbol = load if self.symbolic else None
        units = self.system.structure
        return Notation(units, symbol, stiffness, signs=self._signs, decimals=self.decimals)

    def force(self) -> Fraction:
        """The size of a point load."""
        return self._size(_FORCES)

    def line_load(self) -> Fraction:
        return self._size(_LINE_LOADS)

    def couple(self) -> Fraction:
        return self._size(_COUPLES)

    def _size(self, sizes: Mapping[str, Sequence[float]]) -> Fraction:
        return _written(self.pick(_SYMBOLIC_FORCES if self.symbolic else sizes[self.system.name]))

    def lengths(self, least: float, most: float) -> list[Fraction]:
        """The round lengths between two sizes, which are in metres whatever the exam's units."""
        if self.symbolic:
            return [Fraction(multiple) for multiple in _SYMBOLIC_LENGTHS]
        return list(_round_lengths(self.system.structure.length, least, most))


@cache
def _written(size: float) -> Fraction:
    return fraction_of(str(size))


@lru_cache(maxsize=512)
def _round_lengths(unit: str, least: float, most: float) -> tuple[Fraction, ...]:
    if unit == "ft":
        return tuple(Fraction(feet) for feet in _FEET if 3 * least <= feet <= 3.4 * most)
    return tuple(Fraction(metres) for metres in _METRES if least <= metres <= most)
