"""The primary structure, and the loads that stand in for its released restraints."""

from collections.abc import Iterable, Iterator, Sequence

from msgspec.structs import replace

from mechanics.exact import ONE, ZERO, Exact
from mechanics.methods.redundants.choosing import Redundant
from mechanics.methods.work import UnitLoad
from mechanics.methods.work.unit_loads import Applied
from mechanics.model import Load, NodalLoad, Point, PointLoad, Structure


class Primary:
    """A cut bar is left out, with any support that held nothing else.

    Where a loop is cut, the member's end gets a node of its own at the same place.
    """

    def __init__(self, whole: Structure, released: Sequence[Redundant]) -> None:
        self.whole = whole
        self.hinges = {each.node: each.member for each in released if each.kind == "hinge"}
        self.tips: dict[tuple[str, str], str] = {}  # the new node of each cut end
        nodes, members, supports = dict(whole.nodes), dict(whole.members), dict(whole.supports)
        for each in released:
            if each.kind == "reaction":
                old = supports[each.node]
                supports[each.node] = replace(
                    old,
                    hold=old.hold - {each.force},
                    springs={way: k for way, k in old.springs.items() if way != each.force},
                    move={way: c for way, c in old.move.items() if way != each.force},
                )
            elif each.kind == "bar":
                del members[each.member]
            elif each.kind == "cut" and (each.member, each.node) not in self.tips:
                tip = each.node + "′"
                while tip in nodes:
                    tip += "′"
                self.tips[each.member, each.node], nodes[tip] = tip, nodes[each.node]
                member = members[each.member]
                start, end = (tip if n == each.node else n for n in (member.start, member.end))
                members[each.member] = replace(member, start=start, end=end)
        used = {node for member in members.values() for node in (member.start, member.end)}
        self.structure = Structure(
            {node: place for node, place in nodes.items() if node in used},
            members,
            {node: each for node, each in supports.items() if node in used and each.restraints},
            hinges=whole.hinges.union(self.hinges) & used,
        )

    def under(self, loads: Iterable[Load]) -> Structure:
        """A couple on one of the new hinges stays with the span to its right."""
        return self.structure.loaded(kept for load in loads for kept in self._kept(load))

    def right_of(self, hinge: str) -> str:
        return next(name for name in self.whole.members_at[hinge] if name != self.hinges[hinge])

    def loads_for(self, redundant: Redundant, size: Exact = ONE) -> tuple[Applied, ...]:
        """What the redundant applies to the primary structure, when it has this size."""
        loads = tuple(load for load in self._unit(redundant) if self._is_on(load))
        return UnitLoad("pair", loads, redundant.turning).times(size * redundant.sense).loads

    def _unit(self, redundant: Redundant) -> Iterator[Applied]:
        kind, force, node, name, _ = redundant
        if kind == "reaction":
            support = self.whole.supports[node]
            line = support.axis("x" if force == "x" else "y")
            yield NodalLoad(node, M=ONE) if force == "rz" else NodalLoad(node, *line)
            return
        member, chord = self.whole.members[name], self.whole.chord(name)
        c, s = (each / chord.length() for each in chord)
        if kind == "bar":
            yield from (NodalLoad(member.start, c, s), NodalLoad(member.end, -c, -s))
            return
        way = ONE if node == member.end else -ONE
        if kind == "hinge":
            yield self._couple(name, node, way)
            yield self._couple(self.right_of(node), node, -way)
            return
        line = {"N": Point(c, s), "V": Point(s, -c), "M": Point(ZERO, ZERO)}[force]
        for place, sign in ((self.tips[name, node], way), (node, -way)):
            yield NodalLoad(place, line.x * sign, line.y * sign, sign * (force == "M"))

    def _couple(self, name: str, node: str, size: Exact) -> PointLoad:
        at = ZERO if node == self.whole.members[name].start else self.whole.length(name)
        return PointLoad(name, at, M=size)

    def _is_on(self, load: Load) -> bool:
        if isinstance(load, NodalLoad):
            return load.node in self.structure.nodes
        return load.member in self.structure.members

    def _kept(self, load: Load) -> Iterator[Load]:
        if isinstance(load, NodalLoad) and load.M and load.node in self.hinges:
            yield self._couple(self.right_of(load.node), load.node, load.M)
            if load.Fx or load.Fy:
                yield replace(load, M=ZERO)
        elif self._is_on(load):
            yield load
