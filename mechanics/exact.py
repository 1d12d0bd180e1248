"""Exact numbers for hand methods: fractions, and sums of square roots for sloping members.

sympy holds the same numbers, but one operation on them costs it more than a whole truss does here.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from functools import lru_cache, total_ordering
from typing import TYPE_CHECKING, TypeAlias

if TYPE_CHECKING:
    from fractions import Fraction as Fraction  # noqa: TID251
else:  # the same class compiled, which halves the cost of a problem, but has no type stubs
    from quicktions import Fraction

ZERO = Fraction(0)
ONE = Fraction(1)
_LARGEST_TRIAL_FACTOR = 2000


@total_ordering
class Surd:
    """An irrational sum of terms c·√r. Make one with `sqrt`; a rational result is a Fraction."""

    __slots__ = ("terms",)

    def __init__(self, terms: dict[int, Fraction]) -> None:
        self.terms = terms  # square-free r → c, never zero

    def __add__(self, other: Exact | int) -> Exact:
        if not isinstance(other, (Surd, Fraction, int)):
            return NotImplemented
        if not other:
            return self
        total = dict(self.terms)
        for radicand, factor in _terms(other).items():
            total[radicand] = total[radicand] + factor if radicand in total else factor
        return _reduced(total)

    __radd__ = __add__

    def __neg__(self) -> Surd:
        return Surd({radicand: -factor for radicand, factor in self.terms.items()})

    def __sub__(self, other: Exact | int) -> Exact:
        return self + -other

    def __rsub__(self, other: Exact | int) -> Exact:
        return -self + other

    def __mul__(self, other: Exact | int) -> Exact:
        if isinstance(other, (Fraction, int)):
            return Surd({r: c * other for r, c in self.terms.items()}) if other else ZERO
        if not isinstance(other, Surd):
            return NotImplemented
        total: dict[int, Fraction] = {}
        for s, b in other.terms.items():
            for r, a in self.terms.items():
                common = math.gcd(r, s)
                radicand = r * s // common**2
                term = a * b if common == 1 else a * b * common
                total[radicand] = total[radicand] + term if radicand in total else term
        return _reduced(total)

    __rmul__ = __mul__

    def __truediv__(self, other: Exact | int) -> Exact:
        return self * (ONE / other)

    def __rtruediv__(self, other: Exact | int) -> Exact:
        if len(self.terms) == 1:
            ((radicand, factor),) = self.terms.items()
            return Surd({radicand: ONE / (factor * radicand)}) * other
        # Multiplying by the conjugate rids the denominator of one root at a time.
        root = max(self.terms)
        for radicand in self.terms:
            root = common if (common := math.gcd(root, radicand)) > 1 else root
        conjugate = Surd({r: -c if r % root == 0 else c for r, c in self.terms.items()})
        return conjugate * other / (self * conjugate)

    def __pow__(self, exponent: int) -> Exact:
        result: Exact = ONE
        for _ in range(abs(exponent)):
            result = self * result
        return result if exponent >= 0 else ONE / result

    def __abs__(self) -> Surd:
        return -self if self < 0 else self

    def __float__(self) -> float:
        if len(self.terms) == 1:
            ((radicand, factor),) = self.terms.items()
            return float(factor) * math.sqrt(radicand)
        # Roots to 128 bits, so that terms which nearly cancel keep their sign and digits.
        top, bottom = 0, 1
        for radicand, factor in self.terms.items():
            above, below = factor.as_integer_ratio()
            top, bottom = top * below + above * _long_root(radicand) * bottom, bottom * below
        return top / (bottom << 128)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Surd) and self.terms == other.terms

    def __lt__(self, other: Exact | float) -> bool:
        return float(self - exact(other) if other else self) < 0

    def __hash__(self) -> int:
        return hash(frozenset(self.terms.items()))

    def __repr__(self) -> str:
        """The structure file's spelling, such as `1 + 3/2*sqrt(2)`."""
        parts = (f"{c}*sqrt({r})" if r > 1 else str(c) for r, c in sorted(self.terms.items()))
        return " + ".join(parts).replace("+ -", "- ")


Exact: TypeAlias = Fraction | Surd
Number: TypeAlias = Exact | int | float  # what `exact` accepts


def fraction_of(text: str) -> Fraction:
    """Use this, never `Fraction(text)`. Given a single digit, quicktions writes it over Python's
    one shared b"\\0", which then spoils every font, zip file and pipe in the process.
    """
    return Fraction(int(text)) if len(text) == 1 else Fraction(text)


def exact(value: Number) -> Exact:
    """The number as written: 0.1 is exactly one tenth."""
    if isinstance(value, int):
        return Fraction(value)
    return Fraction(repr(value)) if isinstance(value, float) else value


def magnitude(value: Exact) -> Exact:
    """`abs`, in a form whose type mypy can follow."""
    return -value if value < 0 else value


def total(values: Iterable[Exact]) -> Exact:
    return sum(values, ZERO)


def largest_whole(value: Exact) -> int:
    """The largest numerator, denominator or number under a root that it is written with."""
    terms = value.terms if isinstance(value, Surd) else {1: value}
    return max(abs(n) for root, factor in terms.items() for n in (root, *factor.as_integer_ratio()))


def sqrt(value: Exact | int) -> Exact:
    """Exact for a rational. The root of a surd, which no hand method needs, is rounded."""
    if value < 0:
        raise ValueError("the square root of a negative number")
    if isinstance(value, Surd):
        return Fraction(math.sqrt(value))
    outside, inside = _square_free(value.numerator * value.denominator)
    return _reduced({inside: Fraction(outside, value.denominator)})


def cos(degrees: Exact | int) -> Exact:
    """Exact at multiples of 15°, and the nearest float elsewhere."""
    if isinstance(degrees, Surd) or degrees % 15:
        return Fraction(math.cos(math.radians(degrees)))
    step = int(degrees % 360) // 15
    step = min(step, 24 - step)
    return _COSINES[step] if step <= 6 else -_COSINES[12 - step]


def sin(degrees: Exact | int) -> Exact:
    return cos(degrees - 90)


def solve_linear(rows: Sequence[Sequence[Exact]], right: Sequence[Exact]) -> list[Exact] | None:
    """The solution of a square system by elimination, or None where it is singular."""
    if len(rows) == len(right) == 1:  # as most are
        return [right[0] / rows[0][0]] if rows[0][0] else None
    system = [[*row, value] for row, value in zip(rows, right, strict=True)]
    for column in range(len(system)):
        pivot = next((i for i in range(column, len(system)) if system[i][column]), None)
        if pivot is None:
            return None
        system[column], system[pivot] = system[pivot], system[column]
        lead = system[column]
        for i, row in enumerate(system):
            if i != column and row[column]:
                ratio = row[column] / lead[column]
                system[i] = [a - ratio * b if b else a for a, b in zip(row, lead, strict=True)]
    return [row[-1] / row[i] for i, row in enumerate(system)]


def _terms(value: Exact | int) -> dict[int, Fraction]:
    if isinstance(value, Surd):
        return value.terms
    return {1: Fraction(value) if isinstance(value, int) else value}


def _reduced(terms: dict[int, Fraction]) -> Exact:
    if not all(terms.values()):
        terms = {radicand: factor for radicand, factor in terms.items() if factor}
    return terms.get(1, ZERO) if terms.keys() <= {1} else Surd(terms)


@lru_cache(maxsize=4096)
def _long_root(radicand: int) -> int:
    return math.isqrt(radicand << 256)


@lru_cache(maxsize=4096)
def _square_free(number: int) -> tuple[int, int]:
    """(a, r) with number = a²·r. A huge number may keep a large square factor in r."""
    outside, inside, factor = 1, 1, 2
    while factor**3 <= number and factor <= _LARGEST_TRIAL_FACTOR:
        while number % factor**2 == 0:
            number //= factor**2
            outside *= factor
        if number % factor == 0:
            number //= factor
            inside *= factor
        factor += 1
    root = math.isqrt(number)
    return (outside * root, inside) if root * root == number else (outside, inside * number)


_COSINES: tuple[Exact, ...] = (
    ONE,
    (sqrt(6) + sqrt(2)) / 4,
    sqrt(3) / 2,
    sqrt(2) / 2,
    Fraction(1, 2),
    (sqrt(6) - sqrt(2)) / 4,
    ZERO,
)
