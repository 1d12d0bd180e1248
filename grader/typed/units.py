"""Typed units, as engineers write them: kNm, kn.m, t·m, k-ft, N/mm2.

A general library reads kn as knots, kNm as a yarn count, k as Boltzmann's constant and t as a
mass, so the few units of this subject are tabled here on those that the papers print.
"""

import math
import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import product
from typing import NamedTuple

from grader.typed.unreadable import Unreadable
from grader.typed.vocabulary import LETTER, finder, translated
from problem_bank.units import METRES, NEWTONS


class Unit(NamedTuple):
    """A size in newtons, metres and radians, with the power of each."""

    size: float
    force: int = 0
    length: int = 0
    angle: int = 0

    @property
    def dimension(self) -> tuple[int, int, int]:
        """An angle counts only on its own: a spring's kN·m/rad is printed as kN·m."""
        return self.force, self.length, 0 if self.force or self.length else self.angle


_KIP, _POUND, _INCH, _FOOT = map(float, (NEWTONS["kip"], NEWTONS["lb"], METRES["in"], METRES["ft"]))
UNITS = {
    **{name: Unit(float(size), force=1) for name, size in NEWTONS.items()},
    **{name: Unit(float(size), length=1) for name, size in METRES.items()},
    **{f"{prefix}Pa": Unit(1e3**n, 1, -2) for n, prefix in enumerate(("", "k", "M", "G"))},
    **{f"{prefix}J": Unit(1e3**n, 1, 1) for n, prefix in enumerate(("m", "", "k", "M"), -1)},
    **{f"{prefix}rad": Unit(1e3**n, angle=1) for n, prefix in enumerate(("μ", "m", ""), -2)},
    "daN": Unit(10.0, force=1),
    "MN": Unit(1e6, force=1),
    "k": Unit(_KIP, force=1),
    "dm": Unit(0.1, length=1),
    "km": Unit(1e3, length=1),
    "μm": Unit(1e-6, length=1),
    '"': Unit(_INCH, length=1),
    "'": Unit(_FOOT, length=1),
    "psi": Unit(_POUND / _INCH**2, 1, -2),
    "ksi": Unit(_KIP / _INCH**2, 1, -2),
    "psf": Unit(_POUND / _FOOT**2, 1, -2),
    "ksf": Unit(_KIP / _FOOT**2, 1, -2),
    "plf": Unit(_POUND / _FOOT, 1, -1),
    "klf": Unit(_KIP / _FOOT, 1, -1),
    "deg": Unit(math.pi / 180, angle=1),
    "°": Unit(math.pi / 180, angle=1),
    "%": Unit(0.01),
}
UNIT_START = rf"""(?!π){LETTER}|[°%"']"""
_FACTOR = re.compile(rf"""[ *·.-]*(/)? ?({LETTER}+|[°%"'])(?: ?\^ ?(-?\d)|(-?\d))?""")
_MOST_FACTORS = 4
_RAISED = str.maketrans({"²": "^2", "³": "^3", "⁴": "^4"})


@lru_cache(maxsize=1024)
def conversion(typed: str, wanted: str) -> float | None:
    """What multiplies a value in the typed unit to give it in the key's; None if nothing does."""
    if typed == wanted:
        return 1.0
    targets = _meanings(_plain(wanted))
    if not targets and _plain(typed).lower() == _plain(wanted).lower():
        return 1.0
    candidates = _meanings(_plain(typed))
    if not candidates or not targets:
        raise Unreadable("unit", unit=typed)
    fitting = (unit for unit in candidates if unit.dimension == targets[0].dimension)
    return next((unit.size / targets[0].size for unit in fitting), None)


@lru_cache(maxsize=256)
def unit_of(printed: str) -> Unit | None:
    """A key's unit; None for one that is not tabled."""
    return next(iter(_meanings(_plain(printed))), None)


def _plain(text: str) -> str:
    text = finder("per").sub("/", translated(text.translate(_RAISED), "unit"))
    return re.sub(r"[()\[\]{}]|^1(?=/)", "", text).strip(" .")


def _meanings(text: str) -> list[Unit]:
    """All that the text can mean: `mn` is a meganewton or a metre-newton."""
    factors: list[list[Unit]] = []
    at, side = 0, 1
    while at < len(text):
        found = _FACTOR.match(text, at)
        if not found or len(factors) == _MOST_FACTORS:
            return []
        at, side = found.end(), -1 if found[1] else side
        power = int(found[3] or found[4] or 1)
        factors.append([_raised(unit, side) for unit in _run_together(found[2], power)])
    return [_product(*each) for each in product(*factors)]


def _run_together(word: str, power: int) -> Iterator[Unit]:
    """One unit, or a force and a length in either order. The power is the last one's."""
    for unit in _named(word):
        yield _raised(unit, power)
    for cut in range(1, len(word)):
        for first, last in product(_named(word[:cut]), _named(word[cut:])):
            if {first.dimension, last.dimension} == {(1, 0, 0), (0, 1, 0)}:
                yield _product(first, _raised(last, power))


def _named(word: str) -> list[Unit]:
    name = word if word in UNITS else translated(word, "unit")
    if name in UNITS:
        return [UNITS[name]]
    return [unit for known, unit in UNITS.items() if known.lower() == name.lower()]


def _raised(unit: Unit, power: int) -> Unit:
    return Unit(unit.size**power, unit.force * power, unit.length * power, unit.angle * power)


def _product(*units: Unit) -> Unit:
    return Unit(
        math.prod(unit.size for unit in units),
        sum(unit.force for unit in units),
        sum(unit.length for unit in units),
        sum(unit.angle for unit in units),
    )
