"""A truss or frame in three dimensions, as much of it as a count needs. z points up."""

from collections.abc import Mapping
from functools import cached_property
from typing import Literal, TypeAlias

from msgspec import Struct

Vector: TypeAlias = tuple[int, int, int]
SpaceSupport: TypeAlias = Literal["fixed", "ball", "slotted", "roller"]

X, Y, Z = AXES = (1, 0, 0), (0, 1, 0), (0, 0, 1)
# The directions in which each support holds its joint. A fixed one stops all turning too.
HELD: Mapping[SpaceSupport, tuple[Vector, ...]] = {
    "fixed": AXES,
    "ball": AXES,
    "slotted": (Y, Z),
    "roller": (Z,),
}


class SpaceStructure(Struct, frozen=True, dict=True):
    """A truss has a ball joint at every node, and a frame only at its `hinges`."""

    kind: Literal["truss", "frame"]
    nodes: Mapping[str, Vector]
    members: Mapping[str, tuple[str, str]]
    supports: Mapping[str, SpaceSupport]
    hinges: frozenset[str] = frozenset()

    @cached_property
    def neighbours(self) -> Mapping[str, dict[str, str]]:
        """For each node, the members that meet there, and the far end of each."""
        meeting: dict[str, dict[str, str]] = {node: {} for node in self.nodes}
        for name, (start, end) in self.members.items():
            meeting[start][name], meeting[end][name] = end, start
        return meeting

    def between(self, start: str, end: str) -> Vector:
        (a, b, c), (x, y, z) = self.nodes[start], self.nodes[end]
        return x - a, y - b, z - c


def cross(a: Vector, b: Vector) -> Vector:
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]


def dot(a: Vector, b: Vector) -> int:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
