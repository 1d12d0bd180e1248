"""A structure seen as rigid parts, with hinges and ties between them.

Parts that share a node are hinged there. The ground starts as the nodes that supports hold in both
directions. Every other restraint is a tie with one line of action: a bar, a roller, a support's
couple, or what a release still passes on. A spring restrains as a rigid support does.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations
from typing import Literal, NamedTuple, TypeAlias

from mechanics.errors import Unsuited
from mechanics.methods.rigid_parts.lines import COUPLE, Pair, Triple, force, lean, quotient, through
from mechanics.methods.rigid_parts.steps import Part, Restraint
from mechanics.model import Structure


class End(NamedTuple):
    """What a tie takes hold of."""

    kind: Literal["node", "beam", "ground"]
    name: str = ""


class Tie(NamedTuple):
    restraint: Restraint  # with one line
    start: End
    end: End


Links: TypeAlias = Sequence[tuple[Part, Tie]]
GROUND = End("ground")


def holds(part: Part, end: End) -> bool:
    if end.kind == "node":
        return end.name in part.nodes
    return end.name in part.beams if end.kind == "beam" else part.is_ground


def spans(tie: Tie, first: Part, second: Part) -> bool:
    return (holds(first, tie.start) and holds(second, tie.end)) or (
        holds(second, tie.start) and holds(first, tie.end)
    )


def lines_of(restraints: Iterable[Restraint]) -> list[Triple]:
    return [line for restraint in restraints for line in restraint.lines]


def gathered(restraints: Iterable[Restraint]) -> list[Restraint]:
    """One restraint for each support or release, those with the most forces first."""
    found: dict[tuple[str, str], Restraint] = {}
    for each in restraints:
        same = found.get(each[:2])
        found[each[:2]] = same._replace(lines=same.lines + each.lines) if same else each
    return sorted(found.values(), key=lambda each: (-len(each.lines), each.name))


class Assembly:
    """`parts[0]` is the ground. `ties` are those that are not yet inside a part."""

    def __init__(self, structure: Structure) -> None:
        self.structure = structure
        self.at: dict[str, Pair] = {
            node: (lean(x), lean(y)) for node, (x, y) in structure.nodes.items()
        }
        self.pins = frozenset(
            node for node, each in structure.supports.items() if each.restraints[:2] == ("x", "y")
        )
        # At each node, the members that pass a moment to it.
        self._stiff = {
            node: [name for name in members if "M" not in structure.released(name, node)]
            for node, members in structure.members_at.items()
        }
        self.parts = [Part((0,), self.pins), *self._bodies()]
        self.ties = [*self._member_ties(), *self._support_ties()]
        self._between: dict[tuple[Part, Part], Sequence[Restraint]] = {}  # until the ties change

    @property
    def ground(self) -> Part:
        return self.parts[0]

    @property
    def all_held(self) -> bool:
        return len(self.parts) == 1 and len(self.ground.nodes) == len(self.at)

    @property
    def joints(self) -> list[str]:
        """The nodes that belong to no part."""
        taken = frozenset().union(*(part.nodes for part in self.parts))
        return [node for node in self.at if node not in taken]

    def hinge(self, node: str, to_ground: bool) -> Restraint:
        lines = (force(self.at[node], (1, 0)), force(self.at[node], (0, 1)))
        kind: Literal["support", "hinge"] = (
            "support" if to_ground and node in self.pins else "hinge"
        )
        return Restraint(kind, node, lines, (node,))

    def between(self, first: Part, second: Part, links: Links = ()) -> Sequence[Restraint]:
        if not links and (known := self._between.get((first, second))) is not None:
            return known
        to_ground = first.is_ground or second.is_ground
        found = [self.hinge(node, to_ground) for node in first.nodes & second.nodes]
        found += [tie.restraint for tie in self.ties if spans(tie, first, second)]
        for part, tie in links:
            if part not in (first, second) and spans(tie, first, second):
                found.append(tie.restraint)
        found = gathered(found) if len(found) > 1 else found
        if not links:
            self._between[first, second] = found
        return found

    def pairs(self) -> Iterator[tuple[Part, Part]]:
        """Each base and part, the ground first."""
        return combinations(self.parts, 2)

    def links(self) -> Links:
        """The parts that only two hinges touch, each with the tie that it amounts to."""
        found = []
        for part in self.parts[1:]:
            others = frozenset().union(*(each.nodes for each in self.parts if each is not part))
            ends = sorted(part.nodes & others)
            touching = (end for tie in self.ties for end in tie[1:] if holds(part, end))
            if len(ends) == 2 and all(end.kind == "node" and end.name in ends for end in touching):
                start, end = ends
                line = through(self.at[start], self.at[end])
                link = Restraint("link", "+".join(map(str, part.numbers)), (line,), (start, end))
                found.append((part, Tie(link, End("node", start), End("node", end))))
        return found

    def absorb(self, part: Part) -> list[Restraint]:
        """Take out the ties that have both ends in this part."""
        inside = [tie for tie in self.ties if holds(part, tie.start) and holds(part, tie.end)]
        if inside:
            self.ties = [tie for tie in self.ties if tie not in inside]
            self._between.clear()
        return [tie.restraint for tie in inside]

    def closed(self, body: Part) -> int:
        """The restraints to spare where a body's members close loops."""
        if len(body.beams) == 1:
            return 0
        joining = 0
        for node in body.nodes:
            here = (name for name in self.structure.members_at[node] if name in body.beams)
            ends = [self.structure.released(name, node) for name in here]
            rigid, pinned = ends.count(frozenset()), ends.count(frozenset({"M"}))
            joining += 3 * max(rigid - 1, 0) + 2 * (pinned + bool(rigid) - 1)
        return joining - 3 * (len(body.beams) - 1)

    def _slides(self, member: str, node: str) -> bool:
        released = self.structure.members[member].releases.get(node, ())
        return "V" in released or "N" in released

    def _is_bar(self, name: str) -> bool:
        member = self.structure.members[name]
        ends = (member.start, member.end)
        return member.kind == "bar" and not any(self._slides(name, end) for end in ends)

    def _rigid_at(self, node: str) -> list[str]:
        return [name for name in self._stiff[node] if not self._slides(name, node)]

    def _bodies(self) -> Iterator[Part]:
        waiting = [name for name in self.structure.members if not self._is_bar(name)]
        number = 0
        while waiting:
            beams, nodes = [waiting[0]], set()
            for name in beams:
                member = self.structure.members[name]
                for node in (member.start, member.end):
                    if not self._slides(name, node):
                        nodes.add(node)
                        if name in self._stiff[node]:
                            beams += [each for each in self._rigid_at(node) if each not in beams]
            waiting = [name for name in waiting if name not in beams]
            number += 1
            yield Part((number,), frozenset(nodes), frozenset(beams))

    def _turning_with(self, node: str) -> End:
        if not (rigid := self._rigid_at(node)):
            raise Unsuited(f"No member is rigidly joined to {node}, beside a release there.")
        return End("beam", rigid[0])

    def _member_ties(self) -> Iterator[Tie]:
        for name, member in self.structure.members.items():
            ends = (member.start, member.end)
            if member.kind == "beam" and not member.releases:
                continue
            axis = through(self.at[member.start], self.at[member.end])
            if self._is_bar(name):
                yield Tie(Restraint("bar", name, (axis,), ends), *(End("node", e) for e in ends))
                continue
            for node in (end for end in ends if self._slides(name, end)):
                released = self.structure.released(name, node)
                kind: Literal["shear", "axial"] = "shear" if "V" in released else "axial"
                passed = {"N": axis, "V": force(self.at[node], (-axis[1], axis[0])), "M": COUPLE}
                for action, line in passed.items():
                    if action not in released:
                        end = self._turning_with(node) if action == "M" else End("node", node)
                        yield Tie(Restraint(kind, node, (line,), (node,)), End("beam", name), end)

    def _support_ties(self) -> Iterator[Tie]:
        for node, support in self.structure.supports.items():
            for direction in support.restraints:
                if direction == "rz" and self._stiff[node]:
                    line, end = COUPLE, self._turning_with(node)
                elif direction != "rz" and node not in self.pins:
                    x, y = map(lean, support.axis(direction))
                    line = force(self.at[node], (quotient(x, y), 1) if y else (1, 0))
                    end = End("node", node)
                else:
                    continue
                yield Tie(Restraint("support", node, (line,), (node,)), GROUND, end)
