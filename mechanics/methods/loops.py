"""The count of a frame by its closed loops: n = (3m + r) − (3 + c).

Cutting a loop exposes three forces, and a frame with every loop cut is a tree, whose forces follow
from its reactions. Loops that close only through the ground are left to the reactions.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from mechanics.errors import Unsuited
from mechanics.methods.counting import Tally, count_frame, in_one_piece
from mechanics.model import Structure


class Loop(NamedTuple):
    nodes: Sequence[str]  # in order round it
    closed_by: str  # the member that completes it


@dataclass(frozen=True, slots=True)
class LoopCount(Tally):
    loops: Sequence[Loop]

    @property
    def m(self) -> int:
        return len(self.loops)

    @property
    def n(self) -> int:
        return (3 * self.m + self.r) - (3 + self.c)


def count_loops(frame: Structure) -> LoopCount:
    if not in_one_piece(frame):
        raise Unsuited("The count by loops needs a frame in one piece: count members and joints.")

    # Built from the ground up and braced last, the loops are the cells that one sees.
    def turn(name: str) -> tuple[bool, float, float, float]:
        member = frame.members[name]
        (x1, y1), (x2, y2) = frame.xy[member.start], frame.xy[member.end]
        return member.kind == "bar", max(y1, y2), min(y1, y2), x1 + x2

    built: dict[str, list[str]] = {node: [] for node in frame.nodes}
    loops = []
    for name in sorted(frame.members, key=turn):
        start, end = frame.members[name].start, frame.members[name].end
        if way := _shortest_way(built, start, end):
            first = way.index(min(way))
            loops.append(Loop(way[first:] + way[:first], name))
        built[start].append(end)
        built[end].append(start)
    tally = count_frame(frame)
    return LoopCount(tally.reactions, tally.conditions, tally.b, tally.j, loops)


def _shortest_way(neighbours: Mapping[str, list[str]], start: str, end: str) -> list[str]:
    ways, seen = [[start]], {start}
    for way in ways:
        for node in neighbours[way[-1]]:
            if node == end:
                return [*way, node]
            if node not in seen:
                seen.add(node)
                ways.append([*way, node])
    return []
