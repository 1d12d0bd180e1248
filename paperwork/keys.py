"""The key of one field on one paper: all that marking it needs, as plain data."""

from typing import Literal, NamedTuple, TypeAlias

from msgspec import Struct

from paperwork.formula import Tree

Kind: TypeAlias = Literal["number", "integer", "choice", "set", "expression"]
Sense: TypeAlias = Literal[
    "tension", "compression", "up", "down", "right", "left", "ccw", "cw", "sagging", "hogging",
    "signed",  # a sign with no word for it, as of a shear force or an influence ordinate
]  # fmt: skip
Value: TypeAlias = float | int | str | tuple[str, ...]

SIGN = "sign"  # the mistake that any signed number can have
_PAIRS: tuple[tuple[Sense, Sense], ...] = (
    ("tension", "compression"),
    ("up", "down"),
    ("right", "left"),
    ("ccw", "cw"),
    ("sagging", "hogging"),
)
OPPOSITE: dict[str, Sense] = {one: other for a, b in _PAIRS for one, other in ((a, b), (b, a))}


class Mistake(NamedTuple):
    """A named slip, and the answer that it leads to, in the form of the key's own value."""

    name: str
    value: Value


class Option(NamedTuple):
    """One option of a choice. `words` are the ways to type it, the usual one first."""

    name: str
    text: str
    words: tuple[str, ...]


class Key(Struct, frozen=True):
    """`value` is a number in `unit`, an integer, an option's name, or a set's members.

    The value of an expression is its coefficient, and `powers` are its symbols: 5PL³/48EI is
    5/48 with P 1, L 3, E −1, I −1.
    """

    kind: Kind
    value: Value
    label: str
    typed: str  # the right answer as a student would type it; a number at full precision
    unit: str = ""
    sense: Sense | None = None  # which way is positive; None for a size, which has no sign
    scale: float = 0.0  # the problem's largest value of this kind
    accepted: tuple[float, float] | None = None  # set when the exam's tolerance is known
    mistakes: tuple[Mistake, ...] = ()
    follows: tuple[Tree, ...] = ()  # each a route to this value from earlier fields' values
    options: tuple[Option, ...] = ()
    lettered: bool = False  # four options, A to D, to which negative marking applies
    members: tuple[str, ...] = ()  # all that a set could hold
    powers: tuple[tuple[str, int], ...] = ()
