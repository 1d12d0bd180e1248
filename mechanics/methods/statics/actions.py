"""What acts on a piece of a beam or frame, one entry for each term that a person would write."""

from collections.abc import Iterable, Iterator

from msgspec import Struct

from mechanics.exact import ONE, ZERO, Exact
from mechanics.methods.free_body import About, Equation
from mechanics.methods.statics.forces import Forces
from mechanics.methods.statics.loading import Loaded, Spread
from mechanics.model import RIGHT, UP, NodalLoad, Point, PointLoad


class Action(Struct, frozen=True):
    """A force of `size` along the unit vector `line`, or with no line a counter-clockwise couple.

    A reaction or a tie's force has a `name`. With an `extent`, the size is the greatest intensity
    of a rectangle or a triangle of load, and `at` is its centroid.
    """

    at: Point
    line: Point | None
    size: Exact
    name: str = ""
    node: str = ""
    extent: Exact | None = None
    triangular: bool = False

    @property
    def amount(self) -> Exact:
        if self.extent is None:
            return self.size
        return self.size * self.extent / (2 if self.triangular else 1)

    def share(self, equation: Equation) -> Exact:
        """What each unit of it adds to the equation."""
        if not isinstance(equation, About):
            return equation.direction.dot(self.line) if self.line else ZERO
        return self.line.moment(self.at, equation.centre) if self.line else ONE


def at_node(forces: Forces, node: str, cut_ties: Iterable[str] = ()) -> Iterator[Action]:
    """Its reactions, the pull of these ties, and its loads."""
    structure = forces.structure
    at = structure.nodes[node]
    if support := structure.supports.get(node):
        for way in support.restraints:
            name, line = f"{node}.{way}", None if way == "rz" else support.axis(way)
            yield Action(at, line, forces.reactions[name], name, node)
    for tie in cut_ties:
        x, y = forces.members[tie].along
        line = Point(x, y) if structure.members[tie].start == node else Point(-x, -y)
        yield Action(at, line, forces.ends[tie, node].N, tie, node)
    for load in structure.loads:
        if isinstance(load, NodalLoad) and load.node == node:
            yield from _components(at, load)


def on_member(member: Loaded) -> Iterator[Action]:
    for load in member.points:
        yield from of_point(member, load)
    for spread in member.spreads:
        yield from of_spread(member, spread, spread.start, spread.end)


def of_point(member: Loaded, load: PointLoad) -> Iterator[Action]:
    return _components(member.place(load.at), load)


def of_spread(member: Loaded, spread: Spread, start: Exact, end: Exact) -> Iterator[Action]:
    """Its part between two distances, as a rectangle and a triangle."""
    start, end = max(start, spread.start), min(end, spread.end)
    if end <= start:
        return
    first, last, length = spread.first, spread.last, end - start
    if first != last:
        first, last = map(spread.intensity, (start, end))
    rising = first * first < last * last
    low, high = (first, last) if rising else (last, first)
    extent = length * spread.share
    if low:
        yield Action(member.place(start + length / 2), spread.line, low, extent=extent)
    if high != low:
        centroid = member.place(end - length / 3 if rising else start + length / 3)
        yield Action(centroid, spread.line, high - low, extent=extent, triangular=True)


def _components(at: Point, load: NodalLoad | PointLoad) -> Iterator[Action]:
    parts = ((RIGHT, load.Fx), (UP, load.Fy), (None, load.M))
    return (Action(at, line, size) for line, size in parts if size)
