"""The unknowns of the displacement method: joint rotations, and sways by the pinned model.

No member changes length, and an overhang is left out, since statics gives its moments.
"""

from collections.abc import Iterator, Mapping, Sequence
from itertools import islice
from typing import Literal, NamedTuple, TypeAlias

from msgspec import Struct
from msgspec.structs import replace

from mechanics.errors import Unsuited
from mechanics.exact import ONE, ZERO, Exact
from mechanics.model import RIGHT, UP, Point, Structure, Support, bar

_MOST_TRIES = 200  # at placing the props
_Movement: TypeAlias = Mapping[int, Exact]  # for a unit movement of each prop, by its number


class Turning(NamedTuple):
    """The unknown rotations at a joint: its own, and that of each beam hinged to it."""

    node: str
    own: bool
    hinged: list[str]

    @property
    def number(self) -> int:
        return self.own + len(self.hinged)


class Restraint(NamedTuple):
    """What holds a joint along one line. A prop's name is its number."""

    kind: Literal["support", "bar", "prop"]
    name: str
    node: str
    line: Point
    movement: _Movement  # of the joint, times `line`


class Pinned(NamedTuple):
    """The joints in the order in which they come to be held, each by two restraints."""

    held: Mapping[str, Sequence[Restraint]]
    props: Sequence[Restraint]
    spare: Sequence[Restraint]


class KinematicCount(Struct, frozen=True):
    overhangs: list[str]
    frame: Structure  # without them
    turnings: list[Turning]
    model: Structure  # with a pin at every joint
    pinned: Pinned

    @property
    def rotations(self) -> int:
        return sum(each.number for each in self.turnings)

    @property
    def sways(self) -> int:
        return len(self.pinned.props)


def count_unknowns(structure: Structure) -> KinematicCount:
    for name, member in structure.members.items():
        sliding = any(released - {"M"} for released in member.releases.values())
        if sliding or member.end_springs or (member.kind == "beam" and member.EI is None):
            raise Unsuited(f"member {name} is rigid, or has a spring or a sliding release")
    frame = _without_overhangs(structure)
    supports = {n: Support(s.hold - {"rz"}, s.angle) for n, s in frame.supports.items()}
    model = Structure(
        frame.nodes,
        {name: bar(member.start, member.end) for name, member in frame.members.items()},
        {node: support for node, support in supports.items() if support.hold},
    )
    holds: dict[str, list[Restraint]] = {node: [] for node in model.nodes}
    for node, support in model.supports.items():
        axes = (support.axis(each) for each in support.restraints if each != "rz")
        holds[node] = [Restraint("support", node, node, axis, {}) for axis in axes]
    held = {node: own for node, own in holds.items() if len(own) == 2}
    tries = _propped(model, holds, list(model.members), Pinned(held, [], []))
    pinned = next(filter(None, islice(tries, _MOST_TRIES)), None)
    if pinned is None:
        raise Unsuited("the joints of the pinned model cannot be held one at a time")
    overhangs = [name for name in structure.members if name not in frame.members]
    turnings = [_turning(frame, node) for node in frame.nodes]
    return KinematicCount(overhangs, frame, turnings, model, pinned)


def _without_overhangs(frame: Structure) -> Structure:
    tips = {n for n, names in frame.members_at.items() if len(names) < 2} - set(frame.supports)
    if not tips:
        return frame
    nodes = {node: place for node, place in frame.nodes.items() if node not in tips}
    members = {name: m for name, m in frame.members.items() if not tips & {m.start, m.end}}
    return _without_overhangs(replace(frame, nodes=nodes, members=members, loads=()))


def _turning(frame: Structure, node: str) -> Turning:
    beams = [name for name in frame.members_at[node] if frame.members[name].kind == "beam"]
    hinged = [name for name in beams if "M" in frame.released(name, node)]
    clamped = node in frame.supports and "rz" in frame.supports[node].hold
    return Turning(node, len(hinged) < len(beams) and not clamped, hinged)


def _propped(
    model: Structure, holds: dict[str, list[Restraint]], bars: list[str], so_far: Pinned
) -> Iterator[Pinned | None]:
    """Each way to go on from here. None is one with a prop that a bar would have saved."""
    held, spare = dict(so_far.held), list(so_far.spare)
    while found := next(filter(None, (_passed_on(model, holds, name) for name in bars)), None):
        bars = [name for name in bars if name != found.name]
        already = _along(holds[found.node], found.line)
        if already is None:
            holds = holds | {found.node: [*holds[found.node], found]}
            held |= {found.node: holds[found.node]} if len(holds[found.node]) == 2 else {}
        elif already == found.movement:
            spare.append(found)
        else:
            yield None
            return
    if len(held) == len(model.nodes):
        yield Pinned(held, so_far.props, spare)
    number = len(so_far.props) + 1
    for node, line in _places(model, holds):
        prop = Restraint("prop", str(number), node, line, {number: ONE})
        both = [*holds[node], prop]
        now = Pinned(held | {node: both} if both[1:] else held, [*so_far.props, prop], spare)
        yield from _propped(model, holds | {node: both}, bars, now)


def _passed_on(
    model: Structure, holds: Mapping[str, list[Restraint]], name: str
) -> Restraint | None:
    """A bar holds one end along its line, if its other end is held along that line."""
    member = model.members[name]
    for node, other in ((member.start, member.end), (member.end, member.start)):
        if holds[other] and (movement := _along(holds[other], model.chord(name))) is not None:
            return Restraint("bar", name, node, model.chord(name), movement)
    return None


def _along(holds: Sequence[Restraint], line: Point) -> _Movement | None:
    """The joint's movement times `line`, or None if these restraints leave that free."""
    if len(holds) == 2:
        a, b = holds[0].line, holds[1].line
        shares = [line.cross(b) / a.cross(b), a.cross(line) / a.cross(b)]
    elif holds and not holds[0].line.cross(line):
        shares = [line.dot(holds[0].line) / holds[0].line.dot(holds[0].line)]
    else:
        return None
    movement: dict[int, Exact] = {}
    for share, restraint in zip(shares, holds, strict=True):
        for prop, size in restraint.movement.items():
            movement[prop] = movement.get(prop, ZERO) + share * size
    return {prop: size for prop, size in movement.items() if size}


def _places(model: Structure, holds: Mapping[str, list[Restraint]]) -> list[tuple[str, Point]]:
    """Where a prop could go: from the ground up, level ones first, and at the end of a floor."""
    places = []
    for node, (x, y) in model.xy.items():
        if len(own := holds[node]) < 2:
            upright = bool(own) and not own[0].line.y
            floor = [across for across, up in model.xy.values() if up == y]
            inside = min(floor) < x < max(floor)
            places.append(((not own, y, upright, inside, x), node, UP if upright else RIGHT))
    return [(node, line) for _, node, line in sorted(places)]
