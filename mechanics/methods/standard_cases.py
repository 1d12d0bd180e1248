"""The table of standard beams.

A formula gives the downward deflection, or its rate along x, for a load that presses down. It is
written with operators alone, so that one text gives both the number and the printed line.
"""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple, TypeAlias

from mechanics.exact import Exact


class Sizes(NamedTuple):
    """The load W; the span L; a and b from the load to the near and far ends; the place x."""

    W: Any
    L: Any
    a: Any
    b: Any
    x: Any
    EI: Any


Formula: TypeAlias = Callable[[Sizes], Any]
_Pair: TypeAlias = tuple[Formula | None, Formula | None]  # the slope's, and the deflection's

# A cantilever is fixed at x = 0, and its load reaches to a.
CANTILEVER: Mapping[str, Mapping[str, _Pair]] = {
    "force": {
        "tip": (lambda s: s.W * s.a**2 / (2 * s.EI), lambda s: s.W * s.a**3 / (3 * s.EI)),
        "any": (
            lambda s: s.W * s.x * (2 * s.a - s.x) / (2 * s.EI),
            lambda s: s.W * s.x**2 * (3 * s.a - s.x) / (6 * s.EI),
        ),
    },
    "couple": {
        "tip": (lambda s: s.W * s.a / s.EI, lambda s: s.W * s.a**2 / (2 * s.EI)),
        "any": (lambda s: s.W * s.x / s.EI, lambda s: s.W * s.x**2 / (2 * s.EI)),
    },
    "uniform": {
        "tip": (lambda s: s.W * s.a**3 / (6 * s.EI), lambda s: s.W * s.a**4 / (8 * s.EI)),
        "any": (
            lambda s: s.W * s.x * (3 * s.a**2 - 3 * s.a * s.x + s.x**2) / (6 * s.EI),
            lambda s: s.W * s.x**2 * (6 * s.a**2 - 4 * s.a * s.x + s.x**2) / (24 * s.EI),
        ),
    },
    "falling": {
        "tip": (lambda s: s.W * s.a**3 / (24 * s.EI), lambda s: s.W * s.a**4 / (30 * s.EI)),
        "any": (
            lambda s: s.W * (s.a**4 - (s.a - s.x) ** 4) / (24 * s.a * s.EI),
            lambda s: s.W * (5 * s.a**4 * s.x - s.a**5 + (s.a - s.x) ** 5) / (120 * s.a * s.EI),
        ),
    },
    "rising": {
        "tip": (lambda s: s.W * s.a**3 / (8 * s.EI), lambda s: 11 * s.W * s.a**4 / (120 * s.EI)),
        "any": (
            lambda s: s.W * s.x * (8 * s.a**3 - 6 * s.a**2 * s.x + s.x**3) / (24 * s.a * s.EI),
            lambda s: (
                s.W * s.x**2 * (20 * s.a**3 - 10 * s.a**2 * s.x + s.x**3) / (120 * s.a * s.EI)
            ),
        ),
    },
}

# A simple span, with x no further than a force or a couple inside it. An end couple, and the heavy
# end of a triangle, are at x = L. A partial load runs from x = 0 to a.
SIMPLE: Mapping[str, Mapping[str, _Pair]] = {
    "force": {
        "near-central": (lambda s: s.W * s.L**2 / (16 * s.EI), None),
        "middle-central": (None, lambda s: s.W * s.L**3 / (48 * s.EI)),
        "near": (lambda s: s.W * s.a * s.b * (s.L + s.b) / (6 * s.L * s.EI), None),
        "load": (
            lambda s: s.W * s.a * s.b * (s.b - s.a) / (3 * s.L * s.EI),
            lambda s: s.W * s.a**2 * s.b**2 / (3 * s.L * s.EI),
        ),
        "any": (
            lambda s: s.W * s.b * (s.L**2 - s.b**2 - 3 * s.x**2) / (6 * s.L * s.EI),
            lambda s: s.W * s.b * s.x * (s.L**2 - s.b**2 - s.x**2) / (6 * s.L * s.EI),
        ),
    },
    "couple": {
        "near": (lambda s: s.W * (s.L**2 - 3 * s.b**2) / (6 * s.L * s.EI), None),
        "any": (
            lambda s: s.W * (s.L**2 - 3 * s.b**2 - 3 * s.x**2) / (6 * s.L * s.EI),
            lambda s: s.W * s.x * (s.L**2 - 3 * s.b**2 - s.x**2) / (6 * s.L * s.EI),
        ),
    },
    "end-couple": {
        "near": (lambda s: s.W * s.L / (6 * s.EI), None),
        "far": (lambda s: -(s.W * s.L / (3 * s.EI)), None),
        "middle": (lambda s: s.W * s.L / (24 * s.EI), lambda s: s.W * s.L**2 / (16 * s.EI)),
        "any": (
            lambda s: s.W * (s.L**2 - 3 * s.x**2) / (6 * s.L * s.EI),
            lambda s: s.W * s.x * (s.L**2 - s.x**2) / (6 * s.L * s.EI),
        ),
    },
    "uniform": {
        "near": (lambda s: s.W * s.L**3 / (24 * s.EI), None),
        "far": (lambda s: -(s.W * s.L**3 / (24 * s.EI)), None),
        "middle": (None, lambda s: 5 * s.W * s.L**4 / (384 * s.EI)),
        "any": (
            lambda s: s.W * (s.L**3 - 6 * s.L * s.x**2 + 4 * s.x**3) / (24 * s.EI),
            lambda s: s.W * s.x * (s.L**3 - 2 * s.L * s.x**2 + s.x**3) / (24 * s.EI),
        ),
    },
    "rising": {
        "near": (lambda s: 7 * s.W * s.L**3 / (360 * s.EI), None),
        "far": (lambda s: -(s.W * s.L**3 / (45 * s.EI)), None),
        "middle": (None, lambda s: 5 * s.W * s.L**4 / (768 * s.EI)),
        "any": (
            lambda s: s.W * (7 * s.L**4 - 30 * s.L**2 * s.x**2 + 15 * s.x**4) / (360 * s.L * s.EI),
            lambda s: (
                s.W * s.x * (7 * s.L**4 - 10 * s.L**2 * s.x**2 + 3 * s.x**4) / (360 * s.L * s.EI)
            ),
        ),
    },
    "partial": {
        "near": (lambda s: s.W * s.a**2 * (s.L + s.b) ** 2 / (24 * s.L * s.EI), None),
        "far": (lambda s: -(s.W * s.a**2 * (2 * s.L**2 - s.a**2) / (24 * s.L * s.EI)), None),
        "load": (None, lambda s: s.W * s.a**3 * s.b * (4 * s.L - 3 * s.a) / (24 * s.L * s.EI)),
        "beyond": (
            lambda s: (
                s.W * s.a**2 * (s.a**2 - 2 * s.L**2 + 6 * (s.L - s.x) ** 2) / (24 * s.L * s.EI)
            ),
            lambda s: (
                s.W
                * s.a**2
                * (s.L - s.x)
                * (4 * s.L * s.x - 2 * s.x**2 - s.a**2)
                / (24 * s.L * s.EI)
            ),
        ),
        "any": (
            lambda s: _partial(s, 6, 4) / (24 * s.L * s.EI),
            lambda s: s.x * _partial(s, 2, 1) / (24 * s.L * s.EI),
        ),
    },
}


def _partial(s: Sizes, square: int, cube: int) -> Any:
    last = s.L * s.x**3 if cube == 1 else cube * s.L * s.x**3
    return s.W * (s.a**2 * (s.L + s.b) ** 2 - square * s.a * (s.L + s.b) * s.x**2 + last)


def formula_for(cantilever: bool, load: str, slope: bool, L: Exact, a: Exact, x: Exact) -> Formula:
    """The shortest that holds at this place."""
    middle, central = x * 2 == L, a * 2 == L
    holds = {
        "tip": x == a,
        "load": x == a,
        "near": not x,
        "far": x == L,
        "middle": middle,
        "near-central": central and not x,
        "middle-central": central and middle,
        "beyond": x > a,
        "any": True,
    }
    table = (CANTILEVER if cantilever else SIMPLE)[load]
    formulas = (pair[not slope] for place, pair in table.items() if holds[place])
    return next(formula for formula in formulas if formula)
