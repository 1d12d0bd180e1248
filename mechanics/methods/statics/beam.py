"""A level beam seen along one axis: x from its left end, loads upward and sagging positive."""

from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from mechanics.errors import Unsuited
from mechanics.exact import ZERO, Exact
from mechanics.methods.statics.forces import Forces, Segment
from mechanics.methods.statics.loading import loaded_members
from mechanics.methods.statics.patches import Patch, joined
from mechanics.model import NodalLoad, Structure
from mechanics.polynomial import Polynomial, X


class Concentrated(NamedTuple):
    """An upward force or a counter-clockwise couple. `member` is empty for one on a node."""

    x: Exact
    size: Exact
    member: str = ""


class Stretch(NamedTuple):
    """A member's segment, with V and M as functions of the beam's x."""

    start: Exact
    end: Exact
    V: Polynomial
    M: Polynomial
    member: str
    segment: Segment


class Beam(NamedTuple):
    """Nodes and members run from left to right, so member i lies between nodes i and i + 1."""

    structure: Structure
    nodes: Sequence[str]
    members: Sequence[str]
    x: Mapping[str, Exact]

    def sign(self, member: str) -> int:
        """−1 for a member drawn from right to left, whose own M is positive when it hogs."""
        ends = self.structure.members[member]
        return 1 if self.x[ends.start] < self.x[ends.end] else -1

    def place(self, member: str, distance: Exact) -> Exact:
        return self.x[self.structure.members[member].start] + distance * self.sign(member)

    def loads(self) -> tuple[list[Concentrated], list[Concentrated], list[Patch]]:
        """The vertical forces, the couples and the distributed loads, each from left to right."""
        nodal = (load for load in self.structure.loads if isinstance(load, NodalLoad))
        points = [(self.x[load.node], load.Fy, load.M, "") for load in nodal]
        spreads = []
        for name, member in loaded_members(self.structure).items():
            points += [(self.place(name, p.at), p.Fy, p.M, name) for p in member.points]
            for each in member.spreads:
                ends = ((each.start, each.first), (each.end, each.last))
                (a, first), (b, last) = sorted((self.place(name, at), q) for at, q in ends)
                spreads += [Patch(a, b, first, last)] if each.line.y else []
        forces = sorted(Concentrated(x, Fy, name) for x, Fy, _, name in points if Fy)
        couples = sorted(Concentrated(x, M, name) for x, _, M, name in points if M)
        return forces, couples, joined(sorted(spreads))

    def stretches(self, forces: Forces) -> list[Stretch]:
        found = []
        for name in self.members:
            sign = self.sign(name)
            distance = (X - self.place(name, ZERO)) * sign
            for segment in forces.segments[name][::sign]:
                start, end = sorted(self.place(name, each) for each in segment[:2])
                V, M = segment.V.of(distance), segment.M.of(distance) * sign
                found.append(Stretch(start, end, V, M, name, segment))
        return found


def level_beam(structure: Structure) -> Beam:
    nodes = sorted(structure.nodes, key=lambda node: structure.nodes[node].x)
    between = {frozenset((m.start, m.end)): name for name, m in structure.members.items()}
    members = [between.get(frozenset(pair), "") for pair in pairwise(nodes)]
    level = structure.is_level
    if not (level and all(members) and len(members) == len(structure.members)):
        raise Unsuited("the structure is not one straight, level beam")
    if any(member.kind == "bar" for member in structure.members.values()):
        raise Unsuited("the beam has a pin-ended bar in it")
    left = structure.nodes[nodes[0]].x
    return Beam(structure, nodes, members, {n: structure.nodes[n].x - left for n in nodes})
