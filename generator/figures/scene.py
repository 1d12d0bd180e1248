"""A structure laid on a canvas at one scale, and what is known of the room around it."""

from collections.abc import Iterable
from operator import attrgetter
from typing import NamedTuple

from msgspec import Struct

from generator.figures import lettering
from generator.figures.canvas import Canvas
from generator.figures.geometry import Segment, bearing, bounds, meets, unit
from generator.figures.sectors import Sectors
from generator.primitives import Box
from mechanics.exact import Exact
from mechanics.model import Structure
from problem_bank.notation import Notation
from problem_bank.units import Measure

LOAD, LETTER, VALUE, NOTE = range(4)  # the ranks of labels


class Band(NamedTuple):
    """Where a distributed load is drawn."""

    top: Segment
    edges: list[Segment]  # its outline and its arrows


class _Waiting(Struct, frozen=True):
    rank: int
    box: Box
    centres: Iterable[complex]
    anchor: complex


class Scene:
    def __init__(
        self,
        canvas: Canvas,
        structure: Structure,
        notation: Notation,
        scale: float,
        origin: complex = 0j,
    ) -> None:
        self.canvas = canvas
        self.structure = structure
        self.notation = notation
        self.scale = scale
        self.origin = origin
        self.at = {node: complex(*xy) * scale + origin for node, xy in structure.xy.items()}
        self.lines: dict[str, Segment] = {
            name: (self.at[member.start], self.at[member.end])
            for name, member in structure.members.items()
        }
        self.bounds = left, bottom, right, top = bounds(self.at.values())
        self.centre = complex(left + right, bottom + top) / 2
        self.is_truss = structure.is_truss
        self.taken = {node: Sectors() for node in structure.nodes}
        for name, member in structure.members.items():
            start, end = self.lines[name]
            forward = bearing(end - start)
            self.taken[member.start].take(forward, 0)
            self.taken[member.end].take(forward + 180, 0)
        self.solid: list[Segment] = list(self.lines.values())  # what no arrow may cross
        self.grounds: dict[str, list[tuple[complex, float]]] = {}  # each support's way and depth
        self.bands: list[Band] = []
        self._waiting: list[_Waiting] = []

    def page(self, xy: tuple[float, float]) -> complex:
        return complex(*xy) * self.scale + self.origin

    def way(self, member: str) -> complex:
        start, end = self.lines[member]
        return unit(end - start)

    def leaving(self, member: str, node: str) -> complex:
        """The direction in which a member leaves one of its nodes."""
        return self.way(member) * (1 if self.structure.members[member].start == node else -1)

    def along(self, member: str, distance: Exact | float) -> complex:
        return self.lines[member][0] + self.way(member) * float(distance) * self.scale

    def blocked(self, a: complex, b: complex, half: float = 0.01) -> bool:
        return meets(a, b, self.solid, half)

    def walls(self, node: str) -> list[complex]:
        """The ways to the fixed or guided supports that stand right on the node."""
        return [way for way, depth in self.grounds.get(node, []) if depth < 10]

    def given(self, value: Exact, measure: Measure) -> Box:
        return lettering.given(value, measure, self.notation, self.canvas.messages)

    def label(self, rank: int, box: Box, centres: Iterable[complex], anchor: complex) -> None:
        """Keep a label until the ink is down. Those of lower rank choose their places first."""
        self._waiting.append(_Waiting(rank, box, centres, anchor))

    def set_labels(self) -> None:
        for each in sorted(self._waiting, key=attrgetter("rank")):
            self.canvas.place(each.box, each.centres, each.anchor)
        self._waiting.clear()
