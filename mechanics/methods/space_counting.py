"""The degree of indeterminacy of a space truss or frame, and the hand argument that it stands."""

from collections.abc import Mapping
from itertools import combinations
from typing import NamedTuple

from msgspec import Struct

from mechanics.errors import Unsuited
from mechanics.space import HELD, SpaceStructure, Vector, cross, dot


class SpaceCount(Struct, frozen=True):
    b: int
    j: int
    reactions: Mapping[str, int]  # by node
    conditions: Mapping[str, int]  # by hinge: three for each member but one
    per_member: int  # unknowns
    per_joint: int  # equations

    @property
    def r(self) -> int:
        return sum(self.reactions.values())

    @property
    def c(self) -> int:
        return sum(self.conditions.values())

    @property
    def n(self) -> int:
        return (self.per_member * self.b + self.r) - (self.per_joint * self.j + self.c)


class Fixing(NamedTuple):
    """A joint of a truss, held by its support and by bars to the joints before it."""

    node: str
    reactions: int
    bars: list[str]

    @property
    def spare(self) -> int:
        return self.reactions + len(self.bars) - 3


def count_space(structure: SpaceStructure) -> SpaceCount:
    frame = structure.kind == "frame"
    if not frame and "fixed" in structure.supports.values():
        raise Unsuited("a support resists turning, so this is no truss")
    supports = structure.supports.items()
    reactions = {node: len(HELD[kind]) + 3 * (kind == "fixed") for node, kind in supports}
    hinges = sorted(structure.hinges) if frame else []
    conditions = {node: 3 * (len(structure.neighbours[node]) - 1) for node in hinges}
    sizes = (6, 6) if frame else (1, 3)
    return SpaceCount(len(structure.members), len(structure.nodes), reactions, conditions, *sizes)


def fixings(truss: SpaceStructure) -> list[Fixing]:
    """Joint after joint, each by three restraints or more that do not lie in one plane."""
    done: dict[str, Fixing] = {}
    while len(done) < len(truss.nodes):
        before = len(done)
        for node in [each for each in truss.nodes if each not in done]:
            own = HELD[truss.supports[node]] if node in truss.supports else ()
            bars = {bar: end for bar, end in truss.neighbours[node].items() if end in done}
            lines = [*own, *(truss.between(node, end) for end in bars.values())]
            if any(dot(a, cross(b, c)) for a, b, c in combinations(lines, 3)):
                done[node] = Fixing(node, len(own), list(bars))
        if len(done) == before:
            raise Unsuited("the joints cannot be fixed one at a time, so stability is not shown")
    return list(done.values())


def plainly_stable(frame: SpaceStructure) -> bool:
    """Whether each rigid part in turn has a fixed support, or three held points not in line."""
    held = {node for node, kind in frame.supports.items() if kind == "ball"}
    waiting = _rigid_parts(frame)
    while waiting:
        part = next((part for part in waiting if _is_held(frame, part, held)), None)
        if part is None:
            return False
        waiting.remove(part)
        held |= part
    return True


def _is_held(frame: SpaceStructure, part: set[str], held: set[str]) -> bool:
    if any(frame.supports.get(node) == "fixed" for node in part - frame.hinges):
        return True
    triangles = combinations(part & held, 3)
    sides: list[tuple[Vector, Vector]] = [
        (frame.between(a, b), frame.between(a, c)) for a, b, c in triangles
    ]
    return any(any(cross(*pair)) for pair in sides)


def _rigid_parts(frame: SpaceStructure) -> list[set[str]]:
    """The nodes of each group of members that are rigidly joined."""
    parts: list[set[str]] = []
    for ends in frame.members.values():
        rigid = set(ends) - frame.hinges
        touching = [part for part in parts if part & rigid]
        parts = [part for part in parts if not part & rigid] + [set(ends).union(*touching)]
    return parts
