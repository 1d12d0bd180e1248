"""What a problem asks: its fields, with their keys, named mistakes and dependencies.

A mistake is named by its message, `mistake.<name>`, and valued by solving the mistaken problem.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import SupportsFloat, TypeAlias

from msgspec import Struct, field

from mechanics.exact import Exact, Fraction
from paperwork.keys import Sense
from problem_bank.blocks import Say
from problem_bank.maths import Expr
from problem_bank.units import Measure, Units


class Route(Struct, frozen=True):
    """A field's `raw` in terms of earlier fields, built by arithmetic on those fields themselves.

    `follows=[P * L**3 / (48 * E * inertia)]`, where `inertia` is an earlier field, gives credit
    for a deflection that is right for the student's own inertia.
    """

    def __add__(self, other: Term) -> Route:
        return Operation("+", self, other)

    def __radd__(self, other: Term) -> Route:
        return Operation("+", other, self)

    def __sub__(self, other: Term) -> Route:
        return Operation("-", self, other)

    def __rsub__(self, other: Term) -> Route:
        return Operation("-", other, self)

    def __mul__(self, other: Term) -> Route:
        return Operation("*", self, other)

    def __rmul__(self, other: Term) -> Route:
        return Operation("*", other, self)

    def __truediv__(self, other: Term) -> Route:
        return Operation("/", self, other)

    def __rtruediv__(self, other: Term) -> Route:
        return Operation("/", other, self)

    def __pow__(self, other: Term) -> Route:
        return Operation("^", self, other)


Term: TypeAlias = Route | SupportsFloat


class Operation(Route, frozen=True):
    sign: str
    left: Term
    right: Term


class NumberField(Route, frozen=True, eq=False):
    """`raw`, mistakes and routes are in the model's own units and signs."""

    label: Say
    symbol: Expr
    raw: Exact | float
    measure: Measure
    sense: Sense | None = None  # which way the student is to take as positive; None for a size
    reverse: bool = False  # that way is the model's negative
    hint: Say | None = None  # in place of the usual words for the sense
    units: Units | None = None  # those of the answer, where they are not the model's
    unit: tuple[str, Fraction] | None = None  # any other unit, and what takes `raw` into it
    hinted: bool = True  # the sense is printed
    scale: float = 0.0  # what a zero is judged against, unless another field is larger
    ask: str | None = None  # the question by which the matrix solver checks `raw`
    mistakes: Mapping[str, SupportsFloat] = field(default_factory=dict)
    follows: Sequence[Route] = ()


class IntegerField(Route, frozen=True, eq=False):
    label: Say
    symbol: Expr
    raw: int
    least: int | None = None  # no option of the four-option form is below this
    ask: str | None = None
    mistakes: Mapping[str, int] = field(default_factory=dict)
    follows: Sequence[Route] = ()


class ChoiceField(Struct, frozen=True, eq=False):
    """Options are names. Each is printed as `option.<name>.text`, and typed as one of the
    comma-separated `option.<name>.words`.
    """

    label: Say
    value: str
    options: Sequence[str]
    spare: Sequence[str] = ()  # wrong options that make up the four-option form
    ask: str | None = None
    raw: bool | int | None = None  # the answer to `ask`
    mistakes: Mapping[str, str] = field(default_factory=dict)


class SetField(Struct, frozen=True, eq=False):
    """Some of `members`, in any order."""

    label: Say
    value: Sequence[str]
    members: Sequence[str]
    mistakes: Mapping[str, Sequence[str]] = field(default_factory=dict)


Field: TypeAlias = NumberField | IntegerField | ChoiceField | SetField


def linear(raw: Exact | float, slopes: Mapping[NumberField, SupportsFloat]) -> list[Route]:
    """The route to a value that changes at these rates with earlier fields; none if it does not."""
    route: Term = raw
    for earlier, slope in slopes.items():
        if float(slope):
            route = (earlier - earlier.raw) * slope + route
    return [route] if isinstance(route, Route) else []
