"""The steps of the geometric argument, and the reasons for which a structure can move.

A step's `spare` is the number of restraints that it uses beyond those it needs.
"""

from collections.abc import Mapping, Sequence
from typing import Literal, NamedTuple, TypeAlias

from msgspec import Struct

from mechanics.methods.rigid_parts.lines import Pair, Triple


class Part(NamedTuple):
    """What is known to be rigid. Parts are numbered as they are found, and the ground is 0."""

    numbers: tuple[int, ...]  # several, once parts have been joined
    nodes: frozenset[str]
    beams: frozenset[str] = frozenset()  # its members, other than bars

    @property
    def is_ground(self) -> bool:
        return self.numbers == (0,)


class Restraint(NamedTuple):
    """One thing that joins two parts, with a line of action for each unknown force in it.

    A "link" is a whole part that has only two hinges, and `name` is its number. An "axis" is the
    hold of the node `name`, passed on along straight members.
    """

    kind: Literal["hinge", "support", "bar", "shear", "axial", "link", "axis"]
    name: str  # a node; for a bar, the member
    lines: tuple[Triple, ...]
    nodes: tuple[str, ...]  # where it acts


class Body(Struct, frozen=True):
    """Members that are rigidly joined to each other."""

    part: Part
    closed: int  # the restraints to spare in its own closed loops
    braces: Sequence[Restraint]  # between two of its own points
    spare: int


class Triangle(Struct, frozen=True):
    part: Part
    spare: int


class Joint(Struct, frozen=True):
    """A joint is fixed to a part by two restraints not in line, which come first in `by`."""

    node: str
    part: Part  # with the joint
    by: Sequence[Restraint]
    spare: int


class Idle(Struct, frozen=True):
    """Restraints between points of the ground, which hold nothing."""

    restraints: Sequence[Restraint]
    spare: int


class TwoParts(Struct, frozen=True):
    """`part` is fixed to `base`. The first `enough` restraints would do that alone."""

    part: Part
    base: Part
    by: Sequence[Restraint]
    enough: int
    joined: Part
    spare: int


class Pivot(NamedTuple):
    """A hinge between two parts: a real one, or the point where two lines of action meet."""

    between: tuple[Part, Part]
    by: Sequence[Restraint]
    movement: Triple  # that which it allows


class ThreeParts(Struct, frozen=True):
    """Three parts, joined in pairs by three hinges that are not in line."""

    parts: Sequence[Part]
    pivots: Sequence[Pivot]
    joined: Part
    spare: int


Step: TypeAlias = Body | Triangle | Joint | Idle | TwoParts | ThreeParts


class Aligned(Struct, frozen=True):
    """Three or more restraints that all allow one movement: they are concurrent, or parallel."""

    restraints: Sequence[Restraint]
    movement: Triple
    between: tuple[Part, Part] | None  # a part and its base; None for all that is loose


class InLine(Struct, frozen=True):
    """Connections along one straight line, which leave a small movement across it free."""

    nodes: Sequence[str]  # in order along the line


class Shortfall(Struct, frozen=True):
    """What is loose has more freedoms than restraints."""

    freedoms: int
    restraints: Sequence[Restraint]


Reason: TypeAlias = Aligned | InLine | Shortfall


class Movement(Struct, frozen=True):
    """A small movement that strains nothing, to no particular scale."""

    parts: Sequence[tuple[Part, Triple]]  # every part but the ground
    nodes: Mapping[str, Pair]
    ends: Mapping[str, tuple[Pair, Pair]]  # of each member: at a release they leave the node


class Looseness(Struct, frozen=True):
    """What could not be joined to the ground: rigid parts, and joints that belong to none."""

    parts: Sequence[Part]
    joints: Sequence[str]
    reason: Reason
    panels: Sequence[tuple[str, ...]]  # four-sided panels of bars that change their shape
    movement: Movement
    mechanisms: int
    wasted: int  # restraints among the loose parts that only repeat others
