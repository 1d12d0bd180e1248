"""A beam or frame as straight, inextensible spans between joints.

A span runs from left to right, or upward if it is vertical. Couples, end moments and rotations
are clockwise. A load across a span is positive if it turns clockwise about the span's start:
downward on a beam, and to the right on a column.
"""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple, TypeAlias

from msgspec import Struct

from mechanics.errors import Unsuited
from mechanics.exact import ONE, ZERO, Exact, total
from mechanics.methods.joint_shifts import joint_shifts
from mechanics.methods.span_loads import Piece, SpanLoad, gathered
from mechanics.methods.statics.elimination import Row
from mechanics.methods.statics.loading import Loaded, loaded_members
from mechanics.model import NodalLoad, Point, Structure

End: TypeAlias = tuple[str, str]  # of a span: the joint at that end, and the joint at the other
_Three: TypeAlias = tuple[Exact, Exact, Exact]  # Fx, Fy and a clockwise couple


class Span(NamedTuple):
    start: str
    end: str
    length: Exact
    along: Point
    pieces: tuple[Piece, ...]  # its members, in order
    loads: tuple[SpanLoad, ...]
    pull: Exact  # the sum of its loads along itself
    hinged: frozenset[str]  # the ends at which it is released from its joint

    @property
    def EI(self) -> Exact:
        """Of a stepped span, the least."""
        return min(piece.EI for piece in self.pieces)

    @property
    def stepped(self) -> bool:
        return any(piece.EI != self.pieces[0].EI for piece in self.pieces)

    @property
    def ends(self) -> tuple[End, End]:
        return (self.start, self.end), (self.end, self.start)

    def piece_at(self, joint: str) -> Piece:
        return self.pieces[0 if joint == self.start else -1]

    def simple_reactions(self) -> tuple[Exact, Exact]:
        """At its start and end, were it simply supported; positive against a positive load."""
        far = total(load.moment for load in self.loads) / self.length
        return total(load.force for load in self.loads) - far, far


class Overhang(NamedTuple):
    """Members that hang from one joint, and the force and clockwise couple that they put on it."""

    joint: str
    next_node: str
    members: tuple[str, ...]  # the first is at the joint
    force: Point
    couple: Exact


class Movement(NamedTuple):
    """Of the joints, with every span pinned and straight."""

    shifts: Mapping[str, Point]
    chords: Mapping[End, Exact]  # each span's clockwise rotation, under both its ends


class Skeleton(Struct, frozen=True):
    """Spans and joints are in order from left to right, and then upward."""

    structure: Structure
    spans: Sequence[Span]
    joints: Sequence[str]
    overhangs: Sequence[Overhang]
    forces: Mapping[str, Point]  # on each joint, with those of its overhangs
    couples: Mapping[str, Exact]  # applied to each joint itself, without its overhangs
    settlement: Movement  # from moved supports and changes of length, with each sway held
    sways: Mapping[tuple[str, str], Movement]  # by the joint that moves a unit, and its x or y

    def known_couple(self, joint: str) -> Exact:
        """What the end moments of the spans add up to, at a joint that is free to turn."""
        return self.couples[joint] + total(o.couple for o in self.overhangs if o.joint == joint)

    def turn(self, joint: str) -> Exact | None:
        """The clockwise rotation at which a support holds the joint; None if it is free."""
        support = self.structure.supports.get(joint)
        return -support.move.get("rz", ZERO) if support and "rz" in support.hold else None

    def member_moments(self, moments: Mapping[End, Exact]) -> dict[tuple[str, str], Exact]:
        """Clockwise end moments of spans as the M of the diagrams, by member and node."""
        found = {}
        for span in self.spans:
            for end, sign in zip(span.ends, (1, -1), strict=True):
                piece = span.piece_at(end[0])
                found[piece.member, end[0]] = moments[end] * (sign * piece.sign)
        return found


def skeleton(structure: Structure, *, stepped: bool = False) -> Skeleton:
    """A change of EI is a joint, unless spans may be `stepped`."""
    members = loaded_members(structure)
    on_nodes: dict[str, _Three] = dict.fromkeys(structure.nodes, (ZERO, ZERO, ZERO))
    for load in structure.loads:
        if isinstance(load, NodalLoad):
            Fx, Fy, M = on_nodes[load.node]
            on_nodes[load.node] = (Fx + load.Fx, Fy + load.Fy, M - load.M)
    meeting = {node: list(names) for node, names in structure.members_at.items()}
    overhangs = _set_apart(structure, members, meeting, on_nodes)
    _require_bending_only(structure, {name for names in meeting.values() for name in names})
    roots = {overhang.joint for overhang in overhangs}
    joints = sorted(
        (
            node
            for node, names in meeting.items()
            if node in roots or (names and not _plain(structure, node, names, stepped))
        ),
        key=structure.nodes.__getitem__,
    )
    spans = list(_spans(structure, members, meeting, joints, on_nodes))
    if not spans:
        raise Unsuited("the structure is a cantilever, which equilibrium alone solves")
    if len({span.ends for span in spans}) < len(spans):
        raise Unsuited("two members join the same two joints")
    forces = {joint: Point(*on_nodes[joint][:2]) for joint in joints}
    for joint, _, _, (Fx, Fy), _ in overhangs:
        forces[joint] = Point(forces[joint].x + Fx, forces[joint].y + Fy)
    couples = {joint: on_nodes[joint][2] for joint in joints}
    movements = _movements(structure, spans, joints)
    return Skeleton(structure, spans, joints, overhangs, forces, couples, *movements)


def _require_bending_only(structure: Structure, names: set[str]) -> None:
    level = structure.is_level
    straight = level and not any(support.angle for support in structure.supports.values())
    if any(support.springs for support in structure.supports.values()):
        raise Unsuited("the method takes no spring supports")
    for name, member in structure.members.items():
        if name not in names:
            continue
        if member.GAs is not None or (member.EA is not None and not straight):
            raise Unsuited(f"the method counts bending alone, and {name} has an EA or a GAs")
        if member.EI is None and member.kind != "bar":
            raise Unsuited(f"member {name} is rigid, and the method needs its EI")
        if member.end_springs or any(each - {"M"} for each in member.releases.values()):
            raise Unsuited(f"member {name} has a spring or a sliding release at an end")


def _set_apart(
    structure: Structure,
    members: Mapping[str, Loaded],
    meeting: dict[str, list[str]],
    on_nodes: Mapping[str, _Three],
) -> list[Overhang]:
    """Takes the overhangs out of `meeting`, from their tips inward."""
    found: list[Overhang] = []
    tips = [node for node, names in meeting.items() if len(names) == 1]
    for tip in tips:
        if tip in structure.supports or len(meeting[tip]) != 1:
            continue
        name = meeting[tip].pop()
        root = structure.members[name].far_end(tip)
        beyond = [each for each in found if each.joint == tip]
        if structure.released(name, root) or (beyond and structure.released(name, tip)):
            raise Unsuited(f"the structure is unstable: {name} hangs from a release")
        meeting[root].remove(name)
        tips.append(root)
        found = [each for each in found if each.joint != tip]
        parts = [on_nodes[tip], *((*each.force, each.couple) for each in beyond)]
        Fx, Fy, M = map(total, zip(*parts, strict=True))
        own, couple = members[name].resultant(structure.nodes[root])
        couple = couple + M - Point(Fx, Fy).moment(structure.nodes[tip], structure.nodes[root])
        names = (name, *(member for each in beyond for member in each.members))
        found.append(Overhang(root, tip, names, Point(own.x + Fx, own.y + Fy), couple))
    return sorted(found, key=lambda each: structure.nodes[each.next_node])


def _plain(structure: Structure, node: str, names: list[str], stepped: bool) -> bool:
    """Whether the node only marks a place along a span."""
    if len(names) != 2 or node in structure.supports:
        return False
    first, second = names
    here = structure.nodes[node]
    one, two = (here.to(structure.nodes[structure.members[n].far_end(node)]) for n in names)
    return not (
        one.cross(two)
        or one.dot(two) > 0
        or structure.released(first, node)
        or structure.released(second, node)
        or (structure.members[first].EI != structure.members[second].EI and not stepped)
    )


def _spans(
    structure: Structure,
    members: Mapping[str, Loaded],
    meeting: Mapping[str, list[str]],
    joints: Sequence[str],
    on_nodes: Mapping[str, _Three],
) -> Iterator[Span]:
    places = structure.nodes
    for start in joints:
        for name in sorted(
            meeting[start], key=lambda n: places[structure.members[n].far_end(start)]
        ):
            node = start
            length: Exact = ZERO
            if places[structure.members[name].far_end(start)] < places[start]:
                continue
            pieces, inner = [], []
            while True:
                member, reach = structure.members[name], length + members[name].length
                sign = 1 if member.start == node else -1
                pieces.append(Piece(name, sign, length, reach, member.EI or ONE))
                node, length = member.far_end(node), reach
                if node in joints:
                    break
                inner.append((length, *on_nodes[node]))
                name = next(each for each in meeting[node] if each != name)
            along = Point(*(each * sign for each in members[name].along))
            loads, pull = gathered(structure, members, pieces, inner, along)
            ends = ((pieces[0].member, start), (name, node))
            hinged = frozenset(joint for each, joint in ends if structure.released(each, joint))
            yield Span(start, node, length, along, tuple(pieces), loads, pull, hinged)


def _movements(
    structure: Structure, spans: Sequence[Span], joints: Sequence[str]
) -> tuple[Movement, dict[tuple[str, str], Movement]]:
    def movement(values: Row) -> Movement:
        shifts = {j: Point(values.get(f"{j}.x", ZERO), values.get(f"{j}.y", ZERO)) for j in joints}
        chords = {}
        for span in spans:
            relative = shifts[span.start].to(shifts[span.end])
            turn = relative.cross(span.along) / span.length if any(relative) else ZERO
            chords.update(dict.fromkeys(span.ends, turn))
        return Movement(shifts, chords)

    settled, free = joint_shifts(structure, spans, joints)
    sways = {key: movement(each) for key, each in free.items()}
    if not all(any(sway.chords.values()) for sway in sways.values()):
        raise Unsuited("the structure is unstable: it can slide as a whole")
    return movement(settled), sways
