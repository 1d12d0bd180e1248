"""What the figures of plane structures show. Places and directions are in the structure's axes."""

from collections.abc import Mapping, Sequence
from typing import Literal, Protocol, TypeAlias

from msgspec import Struct

from mechanics.model import Structure
from mechanics.solver import Motion
from problem_bank.blocks import Inline, View
from problem_bank.maths import Expr
from problem_bank.notation import Notation
from problem_bank.units import Measure

XY: TypeAlias = tuple[float, float]


class Force(Struct, frozen=True):
    """An arrow at a node, such as a reaction."""

    node: str
    direction: XY
    label: Inline


class Couple(Struct, frozen=True):
    node: str
    sense: Literal["ccw", "cw"]
    label: Inline


class CutBar(Struct, frozen=True):
    """What is left of a cut bar: a stub from `node` toward its far end, with a tension arrow."""

    node: str
    toward: XY
    label: Inline


class Styled(Struct, frozen=True):
    """Members drawn heavy, as those asked for, or dashed, as those that carry nothing."""

    members: Sequence[str]
    style: Literal["heavy", "dashed"]


class MemberNote(Struct, frozen=True):
    member: str
    label: Inline


class NodeNote(Struct, frozen=True):
    node: str
    label: Inline


class Section(Struct, frozen=True):
    """The line of a cut, through these places and a little beyond, labelled at both ends."""

    through: Sequence[XY]
    label: Inline


class Guide(Struct, frozen=True):
    """A construction line, such as a reaction's line of action."""

    start: XY
    end: XY


class Spot(Struct, frozen=True):
    """A labelled point that is not a node, such as a moment centre. It is dimensioned if asked."""

    at: XY
    label: Inline
    dimensioned: bool = False


class Shaded(Struct, frozen=True):
    """A region, by its corner nodes in order: a rigid part, or a closed loop."""

    corners: Sequence[str]
    label: Inline | None = None


class Moved(Struct, frozen=True):
    """The moved position of a mechanism, drawn over the structure at rest."""

    motion: Motion


Mark: TypeAlias = (
    Force
    | Couple
    | CutBar
    | Styled
    | MemberNote
    | NodeNote
    | Section
    | Guide
    | Spot
    | Shaded
    | Moved
)


class StructureView(View, frozen=True):
    """A structure, or part of one as a free body, with whatever marks the text refers to."""

    structure: Structure
    notation: Notation
    marks: Sequence[Mark] = ()
    loads: bool = True
    supports: bool = True
    dimensions: bool = True
    stiffness: bool = False  # each member's EI or EA, each spring's constant, and α


class JointForce(Struct, frozen=True):
    """An arrow on a joint's free body. It is drawn away from the joint, unless a load has more
    room to push on it.
    """

    direction: XY
    label: Inline
    bar: bool = True  # a bar's force, and not a load or a reaction
    slope: tuple[Expr, Expr, Expr] | None = None  # run, rise and length, for a slope triangle


class JointView(View, frozen=True):
    joint: str
    forces: Sequence[JointForce]


class Curve(Protocol):
    """A smooth stretch of a diagram, between two distances from its member's start."""

    @property
    def start(self) -> float: ...

    @property
    def end(self) -> float: ...

    def __call__(self, distance: float, /) -> float: ...

    def ordinates(self) -> Sequence[tuple[float, float]]:
        """Distance and value at the start, at each peak inside, and at the end."""


Curves: TypeAlias = Mapping[str, Sequence[Curve]]  # by member, from its start to its end


class Diagram(Struct, frozen=True):
    """Positive values are drawn above a level beam, and on the local +y side of other members.

    `flipped` draws them on the other side, which for M is the side in tension.
    """

    title: Inline
    curves: Curves
    measure: Measure
    flipped: bool = False


class Deflected(Struct, frozen=True):
    """The deflected shape. Each member's `ux` and `uy` break at the same places."""

    title: Inline
    ux: Curves
    uy: Curves


class DiagramView(View, frozen=True):
    """Diagrams one under another, in line and at one scale, under the structure's own figure."""

    base: StructureView
    diagrams: Sequence[Diagram | Deflected]
    with_base: bool = True
