"""The force that a line is drawn for, the path of the load, and the line of straight pieces."""

from collections.abc import Collection, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from mechanics.errors import Unsuited
from mechanics.exact import ZERO, Exact
from mechanics.model import Direction, Structure

LEFT, RIGHT = -1, 1
WAYS: Mapping[str, Direction] = {"Fx": "x", "Fy": "y", "M": "rz"}


class Effect(NamedTuple):
    """A reaction at the node; or N, V or M in the `member`'s end there, times `sign`."""

    node: str
    quantity: str
    member: str = ""
    sign: int = 1

    def ask(self, structure: Structure) -> str:
        """The question that names it."""
        if not self.member:
            return f"reaction.{self.node}.{self.quantity}"
        member = structure.members[self.member]
        end = f"@{member.end_at(self.node)}"
        return f"member.{self.member}.{self.quantity}{end * (member.kind == 'beam')}"


class Path(NamedTuple):
    """From left to right. Member i joins nodes i and i + 1; a truss's deck has no members."""

    nodes: Sequence[str]
    members: Sequence[str]
    x: Mapping[str, Exact]

    def member(self, node: str, side: int) -> str:
        index = self.nodes.index(node) - (side == LEFT)
        return self.members[index] if 0 <= index < len(self.members) else ""


class Station(NamedTuple):
    """The ordinates with the load just left, and just right, of a node."""

    node: str
    x: Exact
    left: Exact
    right: Exact

    def on(self, side: int) -> Exact:
        return self.left if side == LEFT else self.right


class Line(NamedTuple):
    stations: Sequence[Station]

    def station(self, node: str) -> Station:
        return next(each for each in self.stations if each.node == node)

    def piece(self, x: Exact, side: int = LEFT) -> tuple[Station, Station] | None:
        """The stations between which a load just to that side of x stands."""
        for a, b in pairwise(self.stations):
            if a.x < x <= b.x if side == LEFT else a.x <= x < b.x:
                return a, b
        return None

    def at(self, x: Exact, side: int = LEFT) -> Exact:
        """Zero off the path."""
        if not (piece := self.piece(x, side)):
            return ZERO
        a, b = piece
        return a.right + (b.left - a.right) * (x - a.x) / (b.x - a.x)

    def through(self, nodes: Collection[str]) -> "Line":
        return Line([each for each in self.stations if each.node in nodes])

    def along(self, path: Path) -> "Line":
        """With a station at every node of the path."""
        own = {each.node: each for each in self.stations}
        return Line(
            [own.get(n) or Station(n, path.x[n], *[self.at(path.x[n])] * 2) for n in path.nodes]
        )

    def corners(self) -> list[str]:
        """Its ends, and where it bends or jumps."""
        row = self.stations
        slopes = [(b.left - a.right) / (b.x - a.x) for a, b in pairwise(row)]
        inner = zip(row[1:], pairwise(slopes), strict=False)
        bent = [each.node for each, (s, t) in inner if s != t or each.left != each.right]
        return [row[0].node, *bent, row[-1].node]


def load_path(structure: Structure, node: str) -> Path:
    """The level chord of a truss, or the run of beams other than columns, through this node."""
    x = {name: at.x for name, at in structure.nodes.items()}
    nodes, members = [node], list[str]()
    if structure.is_truss:
        level = (name for name, at in structure.nodes.items() if at.y == structure.nodes[node].y)
        nodes = sorted(level, key=x.__getitem__)
    for side in () if structure.is_truss else (LEFT, RIGHT):
        while len(onward := _onward(structure, nodes[-1], side)) == 1:
            members.append(onward[0])
            nodes.append(structure.members[onward[0]].far_end(nodes[-1]))
        if side == LEFT:
            nodes.reverse()
            members.reverse()
    if len(nodes) < 2:
        raise Unsuited(f"no beam or level chord through {node} gives the unit load a path")
    return Path(nodes, members, x)


def _onward(structure: Structure, node: str, side: int) -> list[str]:
    def run(name: str) -> Exact:
        return structure.nodes[structure.members[name].far_end(node)].x - structure.nodes[node].x

    beams = (name for name in structure.members_at[node] if structure.members[name].kind == "beam")
    return [name for name in beams if run(name) * side > 0]


def slides(structure: Structure, effect: Effect, node: str, member: str) -> bool:
    """Whether the line may jump between the node and this member's end."""
    if not member:
        return False
    cut = (effect.node, effect.member) == (node, member) and effect.quantity != "M"
    return cut or bool(structure.released(member, node) - {"M"})
