"""Müller-Breslau's principle for a determinate structure: release, and move by one unit.

By virtual work, the upward movement of the load's path is then the influence line.
"""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple, cast

from msgspec.structs import replace

from mechanics.errors import Unsuited
from mechanics.exact import ONE, ZERO, Exact
from mechanics.methods.influence.lines import LEFT, RIGHT, WAYS, Effect, Line, Path, Station
from mechanics.methods.statics.elimination import KNOWN, Row, reduced
from mechanics.model import Point, Release, Structure


class Part(NamedTuple):
    """Beams that move as one rigid body: a shift of the origin, and a counter-clockwise turn."""

    members: tuple[str, ...]
    nodes: tuple[str, ...]
    origin: Point
    turn: Exact

    def shift(self, at: Point) -> Point:
        return Point(self.origin.x - self.turn * at.y, self.origin.y + self.turn * at.x)

    @property
    def moves(self) -> bool:
        return bool(self.turn or any(self.origin))

    @property
    def centre(self) -> Point:
        """Of a part that turns."""
        return Point(-self.origin.y / self.turn, self.origin.x / self.turn)


class Mechanism(NamedTuple):
    effect: Effect
    released: Structure
    parts: Sequence[Part]
    shifts: Mapping[str, Point]  # of the nodes

    def part_of(self, member: str) -> Part:
        return next(part for part in self.parts if member in part.members)

    def line(self, path: Path) -> Line:
        def rise(node: str, side: int) -> Exact:
            if member := path.member(node, side):
                return self.part_of(member).shift(self.released.nodes[node]).y
            return self.shifts[node].y

        return Line([Station(n, path.x[n], rise(n, LEFT), rise(n, RIGHT)) for n in path.nodes])


def released(structure: Structure, effect: Effect) -> Structure:
    """Without the restraint that carries the effect."""
    node = effect.node
    if effect.member:
        member = structure.members[effect.member]
        own = member.releases.get(node, frozenset()) | {cast(Release, effect.quantity)}
        member = replace(member, releases={**member.releases, node: own}, end_springs={})
        return replace(structure, members={**structure.members, effect.member: member})
    supports = dict(structure.supports)
    support = supports.pop(node)
    if left := frozenset(support.restraints) - {WAYS[effect.quantity]}:
        supports[node] = replace(support, hold=left, springs={}, move={})
    return replace(structure, supports=supports)


def mechanism(structure: Structure, effect: Effect) -> Mechanism:
    if effect.member and effect.quantity in structure.released(effect.member, effect.node):
        raise Unsuited(f"{effect.quantity} is released at {effect.node}, so its line is zero")
    loose = released(structure, effect)
    body = _bodies(loose)
    equations = reduced(_restraints(structure, loose, effect, body))
    if any(equations.spare):
        raise Unsuited("the structure is indeterminate, so one release leaves no mechanism")
    values = equations.solution({KNOWN: ONE})
    if any(f"{each}:{way}" not in values for each in body.values() for way in "uv") or any(
        f"{each}:r" not in values for (kind, _), each in body.items() if kind == "member"
    ):
        raise Unsuited("the structure is unstable")

    def part(label: str) -> Part:
        names = tuple(n for (kind, n), each in body.items() if (kind, each) == ("member", label))
        ends = {n for name in names for n in (loose.members[name].start, loose.members[name].end)}
        origin = Point(values[f"{label}:u"], values[f"{label}:v"])
        nodes = tuple(node for node in loose.nodes if node in ends)
        return Part(names, nodes, origin, values[f"{label}:r"] if names else ZERO)

    parts = {label: part(label) for label in dict.fromkeys(body.values())}
    shifts = {node: parts[body["node", node]].shift(at) for node, at in loose.nodes.items()}
    return Mechanism(effect, loose, [each for each in parts.values() if each.members], shifts)


def _bodies(loose: Structure) -> dict[tuple[str, str], str]:
    """A label for each node and beam, the same for all that are rigidly joined."""
    body = {("node", node): node for node in loose.nodes}
    for name, member in loose.members.items():
        if member.kind == "beam":
            ends = [
                body["node", n] for n in (member.start, member.end) if not loose.released(name, n)
            ]
            label = body["member", name] = ends[0] if ends else f"-{name}"
            body |= {key: label for key, each in body.items() if each in ends}
    return body


def _restraints(
    structure: Structure, loose: Structure, effect: Effect, body: Mapping[tuple[str, str], str]
) -> Iterator[Row]:
    """Each keeps a movement at zero, but for the effect's own, which is one in its sense."""
    beams = {label for (kind, _), label in body.items() if kind == "member"}

    def moved(label: str, node: str, way: Point | None) -> Row:
        if way is None:
            return {f"{label}:r": ONE}
        if label not in beams:  # a lone pin, whose turn moves nothing
            return {f"{label}:u": way.x, f"{label}:v": way.y}
        return {
            f"{label}:u": way.x,
            f"{label}:v": way.y,
            f"{label}:r": loose.nodes[node].cross(way),
        }

    def less(first: Row, second: Row, amount: Exact) -> Row:
        names = dict.fromkeys((*first, *second))
        return {n: first.get(n, ZERO) - second.get(n, ZERO) for n in names} | {KNOWN: -amount}

    for node, support in structure.supports.items():
        for held in support.restraints:
            own = not effect.member and (effect.node, WAYS[effect.quantity]) == (node, held)
            axis = None if held == "rz" else support.axis(held)
            yield less(moved(body["node", node], node, axis), {}, ONE * effect.sign * own)
    for name, member in loose.members.items():
        chord = loose.chord(name)
        if member.kind == "bar":  # tension works through a shortening
            start, end = (moved(body["node", n], n, chord) for n in (member.start, member.end))
            yield less(start, end, chord.length() * effect.sign if name == effect.member else ZERO)
            continue
        ways = {"N": chord, "V": Point(-chord.y, chord.x), "M": None}
        for node, sign in ((member.start, 1), (member.end, -1)):
            if body["member", name] == body["node", node]:
                continue
            for action, way in ways.items():
                if action not in structure.released(name, node):
                    amount: Exact = ZERO
                    if effect[:3] == (node, action, name):
                        unit = chord.length() if way else ONE
                        amount = unit * sign * effect.sign * (1 if action == "V" else -1)
                    sides = (
                        moved(body[key], node, way) for key in (("member", name), ("node", node))
                    )
                    yield less(next(sides), next(sides), amount)
        # A closed loop can join the two sides of a release, and then nothing gives.
        if name == effect.member and body["member", name] == body["node", effect.node]:
            yield {KNOWN: ONE}
