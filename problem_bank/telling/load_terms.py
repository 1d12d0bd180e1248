"""The load terms R* of the three-moment equation, from the table's formulas."""

from collections.abc import Callable, Iterator

from mechanics.methods.fixed_end import Pair
from mechanics.methods.spans import Span
from problem_bank.blocks import Block
from problem_bank.maths import Expr, Integral, Symbol
from problem_bank.notation import Notation
from problem_bank.telling.fixed_end import Formula, table_cases, tell_from_table
from problem_bank.units import RIGIDITY


def tell_load_terms(span: Span, terms: Pair, notation: Notation) -> Iterator[Block]:
    cases = [
        case._replace(
            formula=_TABLE[case.name], signs=(-1 if case.name == "middle-couple" else 1, 1)
        )
        for case in table_cases(span)
    ]
    results = [
        (notation.symbol("R*", "".join(end), value, RIGIDITY), notation.quantity(value, RIGIDITY))
        for end, value in zip(span.ends, terms, strict=True)
    ]
    return tell_from_table(span, cases, results, notation)


def _force(P: Expr, L: Expr, a: Expr, b: Expr) -> tuple[Expr, Expr]:
    return P * a * b * (L + b) / (6 * L), P * a * b * (L + a) / (6 * L)


def _couple(Z: Expr, L: Expr, a: Expr, b: Expr) -> tuple[Expr, Expr]:
    return Z * (3 * b**2 - L**2) / (6 * L), Z * (L**2 - 3 * a**2) / (6 * L)


def _half(q: Expr, L: Expr) -> tuple[Expr, Expr]:
    return 9 * q * L**3 / 384, 7 * q * L**3 / 384


def _from_start(q: Expr, L: Expr, a: Expr) -> tuple[Expr, Expr]:
    return q * a**2 * (2 * L - a) ** 2 / (24 * L), q * a**2 * (2 * L**2 - a**2) / (24 * L)


def _falling(q: Expr, L: Expr) -> tuple[Expr, Expr]:
    return 8 * q * L**3 / 360, 7 * q * L**3 / 360


def _part_heated(Z: Expr, L: Expr, a: Expr, b: Expr) -> tuple[Expr, Expr]:
    return Z * (b - a) * (2 * L - a - b) / (2 * L), Z * (b**2 - a**2) / (2 * L)


def _integrated(share: Callable[[Expr, Expr, Expr], Expr] | None) -> Formula:
    """The point load's formula, summed over the loaded length."""

    def formula(q: Expr, L: Expr, a: Expr, b: Expr) -> tuple[Expr, Expr]:
        x = Symbol("x")
        near, far = (
            (q / (6 * L)) * Integral(share(x, a, b) * arms if share else arms, x, (a, b))
            for arms in (x * (L - x) * (2 * L - x), x * (L - x) * (L + x))
        )
        return near, far

    return formula


_TABLE: dict[str, Formula] = {
    "uniform": lambda q, L: (q * L**3 / 24,) * 2,
    "middle": lambda P, L: (P * L**2 / 16,) * 2,
    "middle-couple": lambda Z, L: (Z * L / 24,) * 2,
    "heated": lambda Z, L: (Z * L / 2,) * 2,
    "force": _force,
    "couple": _couple,
    "half-start": _half,
    "half-end": lambda *values: _half(*values)[::-1],
    "from-start": _from_start,
    "from-end": lambda *values: _from_start(*values)[::-1],
    "falling": _falling,
    "rising": lambda *values: _falling(*values)[::-1],
    "patch": _integrated(None),
    "part-rising": _integrated(lambda x, a, b: (x - a) / (b - a)),
    "part-falling": _integrated(lambda x, a, b: (b - x) / (b - a)),
    "part-heated": _part_heated,
}
