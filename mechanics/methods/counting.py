"""The count n: unknown forces less equations of equilibrium, by the textbook's formulas.

A negative count proves a structure unstable. Any other proves nothing until the geometry has been
checked (`rigid_parts`); for a stable structure it is then the degree of static indeterminacy.
"""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from mechanics.errors import Unsuited
from mechanics.model import Structure


class Reaction(NamedTuple):
    """The unknown reaction components at one node."""

    node: str
    components: int
    link: str | None = None  # the bar that joins the node to the ground, where that is the support


class Condition(NamedTuple):
    """The equations that a release adds. A hinge that joins k bodies adds k − 1."""

    at: str  # a node, or the member that is a link
    kind: Literal["hinge", "shear", "axial", "link"]
    equations: int = 1


@dataclass(frozen=True, slots=True)
class Tally(ABC):
    reactions: Sequence[Reaction]
    conditions: Sequence[Condition]
    b: int  # members
    j: int  # joints, those at supports, hinges and free ends included

    @property
    def r(self) -> int:
        return sum(reaction.components for reaction in self.reactions)

    @property
    def c(self) -> int:
        return sum(condition.equations for condition in self.conditions)

    @property
    @abstractmethod
    def n(self) -> int: ...


class BeamCount(Tally):
    @property
    def n(self) -> int:
        return self.r - (3 + self.c)


class FrameCount(Tally):
    @property
    def n(self) -> int:
        return (3 * self.b + self.r) - (3 * self.j + self.c)


class TrussCount(Tally):
    @property
    def n(self) -> int:
        return self.b + self.r - 2 * self.j

    @property
    def external(self) -> int:
        return self.r - 3

    @property
    def internal(self) -> int:
        return self.b - (2 * self.j - 3)


def count_beam(beam: Structure) -> BeamCount:
    """A link to the ground is one reaction, and a link within the beam is two conditions."""
    props = {
        foot: at[0]
        for foot, at in beam.members_at.items()
        if foot in beam.supports and beam.supports[foot].restraints == ("x", "y")
        if len(at) == 1 and beam.members[at[0]].kind == "bar"
    }
    rest = Structure(
        {node: place for node, place in beam.nodes.items() if node not in props},
        {name: member for name, member in beam.members.items() if name not in props.values()},
        {node: support for node, support in beam.supports.items() if node not in props},
        hinges=beam.hinges,
    )
    if not rest.members:
        raise Unsuited("There are only links to the ground, and no beam: count a truss.")
    if len(rest.members) != len(rest.nodes) - 1 or not in_one_piece(beam):
        raise Unsuited("The count for a beam needs one piece with no closed loop: count a frame.")
    links = [Reaction(beam.members[bar].far_end(foot), 1, bar) for foot, bar in props.items()]
    order = list(beam.nodes)
    reactions = sorted([*_reactions(rest), *links], key=lambda each: order.index(each.node))
    return BeamCount(reactions, _with_links(rest), len(rest.members), len(rest.nodes))


def count_frame(frame: Structure) -> FrameCount:
    """It suits any plane structure. A bar is a member with a hinge at each end."""
    return FrameCount(_reactions(frame), _conditions(frame), len(frame.members), len(frame.nodes))


def count_truss(truss: Structure) -> TrussCount:
    for name, member in truss.members.items():
        if any(truss.released(name, end) != {"M"} for end in (member.start, member.end)):
            raise Unsuited(f"Member {name} is not a pin-ended bar: count a frame.")
    for node, support in truss.supports.items():
        if "rz" in support.restraints:
            raise Unsuited(f"The support at {node} resists turning, so this is no truss.")
    return TrussCount(_reactions(truss), (), len(truss.members), len(truss.nodes))


def in_one_piece(structure: Structure) -> bool:
    """Whether members alone, without the ground, join every node to every other."""
    reached = list(structure.nodes)[:1]
    for node in reached:
        for name in structure.members_at[node]:
            if (far := structure.members[name].far_end(node)) not in reached:
                reached.append(far)
    return len(reached) == len(structure.nodes)


def _reactions(structure: Structure) -> list[Reaction]:
    held = (node for node in structure.nodes if node in structure.supports)
    return [Reaction(node, len(structure.supports[node].restraints)) for node in held]


def _conditions(structure: Structure) -> list[Condition]:
    conditions = []
    for node, members in structure.members_at.items():
        ends = [structure.released(member, node) for member in members]
        pinned = sum("M" in end for end in ends)
        # The ends that are rigidly joined make one body, with any support that resists turning.
        clamped = node in structure.supports and "rz" in structure.supports[node].restraints
        bodies = pinned + (clamped or pinned < len(ends))
        if bodies > 1:
            conditions.append(Condition(node, "hinge", bodies - 1))
        conditions += [Condition(node, "shear") for end in ends if "V" in end]
        conditions += [Condition(node, "axial") for end in ends if "N" in end]
    return conditions


def _with_links(beam: Structure) -> list[Condition]:
    """The conditions, with the two plain hinges at the ends of a bar taken together."""
    conditions = _conditions(beam)
    for name, member in beam.members.items():
        first, second = Condition(member.start, "hinge"), Condition(member.end, "hinge")
        if member.kind == "bar" and first in conditions and second in conditions:
            conditions[conditions.index(first)] = Condition(name, "link", 2)
            conditions.remove(second)
    return conditions
