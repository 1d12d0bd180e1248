"""What the figures of plane structures show. Places and directions are in the structure's axes."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, Protocol, TypeAlias

from mechanics.model import Structure
from mechanics.solver import Motion
from problem_bank.blocks import Inline, View
from problem_bank.maths import Expr
from problem_bank.notation import Notation
from problem_bank.units import Measure

XY: TypeAlias = tuple[float, float]


@dataclass(frozen=True, slots=True)
class Force:
    """An arrow at a node, such as a reaction."""

    node: str
    direction: XY
    label: Inline


@dataclass(frozen=True, slots=True)
class Couple:
    node: str
    sense: Literal["ccw", "cw"]
    label: Inline


@dataclass(frozen=True, slots=True)
class CutBar:
    """What is left of a cut bar: a stub from `node` toward its far end, with a tension arrow."""

    node: str
    toward: XY
    label: Inline


@dataclass(frozen=True, slots=True)
class Styled:
    """Members drawn heavy, as those asked for, or dashed, as those that carry nothing."""

    members: Sequence[str]
    style: Literal["heavy", "dashed"]


@dataclass(frozen=True, slots=True)
class MemberNote:
    member: str
    label: Inline


@dataclass(frozen=True, slots=True)
class NodeNote:
    node: str
    label: Inline


@dataclass(frozen=True, slots=True)
class Section:
    """The line of a cut, through these places and a little beyond, labelled at both ends."""

    through: Sequence[XY]
    label: Inline


@dataclass(frozen=True, slots=True)
class Guide:
    """A construction line, such as a reaction's line of action."""

    start: XY
    end: XY


@dataclass(frozen=True, slots=True)
class Spot:
    """A labelled point that is not a node, such as a moment centre. It is dimensioned if asked."""

    at: XY
    label: Inline
    dimensioned: bool = False


@dataclass(frozen=True, slots=True)
class Shaded:
    """A region, by its corner nodes in order: a rigid part, or a closed loop."""

    corners: Sequence[str]
    label: Inline | None = None


@dataclass(frozen=True, slots=True)
class Moved:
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


@dataclass(frozen=True, slots=True)
class StructureView(View):
    """A structure, or part of one as a free body, with whatever marks the text refers to."""

    structure: Structure
    notation: Notation
    marks: Sequence[Mark] = ()
    loads: bool = True
    supports: bool = True
    dimensions: bool = True
    stiffness: bool = False  # each member's EI or EA, each spring's constant, and α


@dataclass(frozen=True, slots=True)
class JointForce:
    """An arrow on a joint's free body. It is drawn away from the joint, unless a load has more
    room to push on it.
    """

    direction: XY
    label: Inline
    bar: bool = True  # a bar's force, and not a load or a reaction
    slope: tuple[Expr, Expr, Expr] | None = None  # run, rise and length, for a slope triangle


@dataclass(frozen=True, slots=True)
class JointView(View):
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


@dataclass(frozen=True, slots=True)
class Diagram:
    """Positive values are drawn above a level beam, and on the local +y side of other members.

    `flipped` draws them on the other side, which for M is the side in tension.
    """

    title: Inline
    curves: Curves
    measure: Measure
    flipped: bool = False


@dataclass(frozen=True, slots=True)
class Deflected:
    """The deflected shape. Each member's `ux` and `uy` break at the same places."""

    title: Inline
    ux: Curves
    uy: Curves


@dataclass(frozen=True, slots=True)
class DiagramView(View):
    """Diagrams one under another, in line and at one scale, under the structure's own figure."""

    base: StructureView
    diagrams: Sequence[Diagram | Deflected]
    with_base: bool = True
