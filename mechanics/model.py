"""The model of a plane structure.

x points right and y up; moments and rotations are positive counter-clockwise. A member's local x
runs from its start node to its end node, and its local y is that turned 90° counter-clockwise.
Numbers are exact, in any one consistent set of units. A stiffness of None is rigid.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import cache, cached_property
from typing import Literal, TypeAlias

from msgspec import Struct, field
from msgspec.structs import replace

from mechanics.exact import ONE, ZERO, Exact, Number, cos, exact, magnitude, sin, sqrt

Direction: TypeAlias = Literal["x", "y", "rz"]
Release: TypeAlias = Literal["N", "V", "M"]
DIRECTIONS: tuple[Direction, ...] = ("x", "y", "rz")
_PINNED, _JOINED = frozenset[Release](["M"]), frozenset[Release]()


class Point(Struct, frozen=True, order=True, gc=False):
    """A place, or the vector between two."""

    x: Exact
    y: Exact

    def __iter__(self) -> Iterator[Exact]:
        return iter((self.x, self.y))

    def __getitem__(self, axis: int) -> Exact:
        return self.y if axis else self.x

    def to(self, other: Point) -> Point:
        return Point(other.x - self.x, other.y - self.y)

    def cross(self, other: Point) -> Exact:
        """The counter-clockwise moment of a force `other` at this arm; zero where parallel."""
        return self.x * other.y - self.y * other.x

    def moment(self, at: Point, centre: Point) -> Exact:
        """The counter-clockwise moment about `centre` of this force, acting `at` a place."""
        x, y = self.x, self.y
        turning = y * (at.x - centre.x) if y else ZERO
        return turning - x * (at.y - centre.y) if x else turning

    def dot(self, other: Point) -> Exact:
        x, y, a, b = self.x, self.y, other.x, other.y
        return x * a + y * b if x and a else y * b

    def length(self) -> Exact:
        return sqrt(self.dot(self)) if self.x and self.y else magnitude(self.x or self.y)


RIGHT, UP = Point(ONE, ZERO), Point(ZERO, ONE)


def point(x: Number, y: Number) -> Point:
    return Point(exact(x), exact(y))


class Member(Struct, frozen=True):
    """A straight prismatic member. A bar is pinned at both ends and carries axial force only."""

    start: str
    end: str
    kind: Literal["beam", "bar"] = "beam"
    EI: Exact | None = ONE
    EA: Exact | None = None
    GAs: Exact | None = None
    releases: Mapping[str, frozenset[Release]] = field(default_factory=dict)  # by end node
    end_springs: Mapping[str, Exact] = field(default_factory=dict)  # rotational, by end node

    def end_at(self, node: str) -> Literal["start", "end"]:
        """Which of its ends is at this node, as a question names it."""
        return "start" if node == self.start else "end"

    def far_end(self, node: str) -> str:
        return self.end if node == self.start else self.start


def bar(start: str, end: str, EA: Exact | None = ONE) -> Member:
    return Member(start, end, "bar", EA=EA)


class Support(Struct, frozen=True):
    """Directions are the support's own: the global ones turned by `angle` degrees."""

    hold: frozenset[Direction] = frozenset()
    angle: Exact = ZERO
    springs: Mapping[Direction, Exact] = field(default_factory=dict)
    move: Mapping[Direction, Exact] = field(default_factory=dict)

    @property
    def restraints(self) -> tuple[Direction, ...]:
        """The directions that have a reaction, whether held or sprung."""
        return _in_order(frozenset([*self.hold, *self.springs] if self.springs else self.hold))

    def axis(self, direction: Literal["x", "y"]) -> Point:
        """The unit vector of the support's own x or y."""
        if not self.angle:
            return RIGHT if direction == "x" else UP
        c, s = cos(self.angle), sin(self.angle)
        return Point(c, s) if direction == "x" else Point(-s, c)


@cache
def _in_order(directions: frozenset[Direction]) -> tuple[Direction, ...]:
    return tuple(each for each in DIRECTIONS if each in directions)


PIN = Support(frozenset({"x", "y"}))
ROLLER = Support(frozenset({"y"}))
WALL_ROLLER = Support(frozenset({"x"}))
FIXED = Support(frozenset({"x", "y", "rz"}))


class NodalLoad(Struct, frozen=True):
    node: str
    Fx: Exact = ZERO
    Fy: Exact = ZERO
    M: Exact = ZERO


class PointLoad(Struct, frozen=True):
    """Global components, at the distance `at` from the member's start."""

    member: str
    at: Exact
    Fx: Exact = ZERO
    Fy: Exact = ZERO
    M: Exact = ZERO


class DistributedLoad(Struct, frozen=True):
    """Intensities at the two ends of the loaded length: `qx` and `qy` global, `qn` along local y.

    `end` of None is the member's end. With `projected`, `qy` is per horizontal length and `qx`
    per vertical length.
    """

    member: str
    qx: tuple[Exact, Exact] = (ZERO, ZERO)
    qy: tuple[Exact, Exact] = (ZERO, ZERO)
    qn: tuple[Exact, Exact] = (ZERO, ZERO)
    start: Exact = ZERO
    end: Exact | None = None
    projected: bool = False


class Temperature(Struct, frozen=True):
    """`dT` at the axis; `gradient` is (T of the local −y face − T of the +y face) / depth."""

    member: str
    alpha: Exact
    dT: Exact = ZERO
    gradient: Exact = ZERO


class Misfit(Struct, frozen=True):
    """Lack of fit: made too long is positive."""

    member: str
    misfit: Exact


Load: TypeAlias = NodalLoad | PointLoad | DistributedLoad | Temperature | Misfit


class Structure(Struct, frozen=True, dict=True):
    """Every member that meets at one of `hinges` is pinned to that node."""

    nodes: Mapping[str, Point]
    members: Mapping[str, Member]
    supports: Mapping[str, Support] = field(default_factory=dict)
    loads: tuple[Load, ...] = ()
    hinges: frozenset[str] = frozenset()

    @cached_property
    def _chords(self) -> dict[str, Point]:
        return {}

    @cached_property
    def _lengths(self) -> dict[str, Exact]:
        return {}

    @cached_property
    def members_at(self) -> Mapping[str, list[str]]:
        """The names of the members that meet at each node."""
        meeting: dict[str, list[str]] = {node: [] for node in self.nodes}
        for name, member in self.members.items():
            meeting[member.start].append(name)
            meeting[member.end].append(name)
        return meeting

    @cached_property
    def xy(self) -> Mapping[str, tuple[float, float]]:
        """The nodes' places as floats, for drawing and other work that need not be exact."""
        return {name: (float(at.x), float(at.y)) for name, at in self.nodes.items()}

    @cached_property
    def is_level(self) -> bool:
        """Whether it lies along one horizontal line, as a beam does."""
        return len({y for _, y in self.xy.values()}) == 1

    @cached_property
    def is_truss(self) -> bool:
        return all(member.kind == "bar" for member in self.members.values())

    def chord(self, member: str) -> Point:
        """The vector from the member's start to its end."""
        if (chord := self._chords.get(member)) is None:
            ends = self.members[member]
            chord = self._chords[member] = self.nodes[ends.start].to(self.nodes[ends.end])
        return chord

    def length(self, member: str) -> Exact:
        if (length := self._lengths.get(member)) is None:
            length = self._lengths[member] = self.chord(member).length()
        return length

    def released(self, member: str, node: str) -> frozenset[Release]:
        """What this end cannot pass on: by its own releases, by a hinge, or as a bar."""
        own = self.members[member]
        pinned = _PINNED if own.kind == "bar" or node in self.hinges else _JOINED
        return pinned | own.releases[node] if node in own.releases else pinned

    def loaded(self, loads: Iterable[Load]) -> Structure:
        """The same structure under these loads in place of its own."""
        return self._alike(replace(self, loads=tuple(loads)))

    def stiffened(self, change: Callable[[Member], Member]) -> Structure:
        """With each member changed, but of the same kind and between the same nodes."""
        members = {name: change(member) for name, member in self.members.items()}
        return self._alike(replace(self, members=members))

    def _alike(self, other: Structure) -> Structure:
        vars(other).update(vars(self))  # all that is remembered is of the geometry
        return other
