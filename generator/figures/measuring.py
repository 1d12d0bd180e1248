"""Which lengths of a structure are dimensioned, and on which sides of it."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from operator import attrgetter

from msgspec import Struct

from generator.figures.dimensions import chain
from generator.figures.geometry import DOWN, LEFT, RIGHT, UP, dot, meets
from generator.figures.scene import Scene
from mechanics.exact import Exact, Fraction
from mechanics.model import DistributedLoad, Point, PointLoad
from problem_bank.units import LENGTH
from problem_bank.views import Spot


class _Station(Struct, frozen=True):
    """A value of x, or of y, and the points of the figure that have it."""

    value: Exact
    points: list[complex]


def draw_dimensions(scene: Scene, spots: Sequence[Spot], loads: bool) -> None:
    places = [(scene.structure.nodes[node], at) for node, at in scene.at.items()]
    on_members = list(_load_places(scene)) if loads else []
    for spot in spots:
        x, y = (Fraction(value).limit_denominator(1000) for value in spot.at)
        places.append((Point(x, y), scene.page(spot.at)))
    for axis, sides in ((0, (DOWN, UP)), (1, (RIGHT, LEFT))):
        found: dict[Exact, list[complex]] = {}
        for place, at in places + [(place, at) for on, place, at in on_members if on == axis]:
            found.setdefault(place.y if axis else place.x, []).append(at)
        if len(found) > 1:
            _chains(scene, [_Station(key, found[key]) for key in sorted(found)], sides)


def _load_places(scene: Scene) -> Iterator[tuple[int, Point, complex]]:
    """Each load's place, after the axis along which it is best measured: one is enough."""
    structure = scene.structure
    for load in structure.loads:
        if isinstance(load, (PointLoad, DistributedLoad)):
            for at in (load.at,) if isinstance(load, PointLoad) else (load.start, load.end):
                if at:
                    start = structure.nodes[structure.members[load.member].start]
                    chord = structure.chord(load.member)
                    share = at / chord.length()
                    place = Point(start.x + chord.x * share, start.y + chord.y * share)
                    way = scene.way(load.member)
                    yield (
                        int(abs(way.imag) > 1.4 * abs(way.real)),
                        place,
                        scene.along(load.member, at),
                    )


def _chains(scene: Scene, stations: list[_Station], sides: tuple[complex, complex]) -> None:
    """One chain where every station can be seen from a side; otherwise one on each side."""
    nearest, hidden, cost = {}, {}, {}
    left, bottom, right, top = scene.bounds
    for side in sides:
        furthest = max if side in (UP, RIGHT) else min
        across = attrgetter("imag" if side.imag else "real")
        points = [furthest(each.points, key=across) for each in stations]
        edge = max(dot(complex(left, bottom), side), dot(complex(right, top), side))
        depths = [edge - dot(point, side) for point in points]
        nearest[side] = points
        hidden[side] = [
            d > 1 and _hidden(scene, p, side) for p, d in zip(points, depths, strict=True)
        ]
        cost[side] = 1000 * sum(hidden[side]) + sum(depths)
        if not cost[side] and side == DOWN:
            break
    first, second = sides
    if second in cost:
        cost[second] += (400 if scene.is_truss else 70) if second == UP else _crowding(scene)
        if cost[second] < cost[first] and not (second == UP and any(hidden[UP])):
            first, second = second, first
    moved = [
        index for index, unseen in enumerate(hidden[first]) if unseen and not hidden[second][index]
    ]
    kept = [index for index in range(len(stations)) if index not in moved]
    _chain(scene, stations, kept, nearest[first], first)
    if moved:
        # The second chain is tied to the first by the nearest station that both can show.
        before = [index for index in kept if index < moved[0] and not hidden[second][index]]
        after = [index for index in kept if index > moved[-1] and not hidden[second][index]]
        ties = [*before[-1:], *after[:1]] or [0]
        tie = max(ties, key=lambda index: round(dot(nearest[second][index], second)))
        shown = sorted({tie, *moved})
        _chain(scene, stations, shown, nearest[second], second)


def _crowding(scene: Scene) -> float:
    """How much more stands out to the left of the structure than to its right."""
    left, _, right, _ = scene.canvas.extent()
    return 2 * ((scene.bounds[0] - left) - (right - scene.bounds[2])) + 1


def _hidden(scene: Scene, point: complex, side: complex) -> bool:
    return meets(point + side, point + side * 3000, scene.lines.values())


def _chain(
    scene: Scene,
    stations: list[_Station],
    shown: list[int],
    points: list[complex],
    side: complex,
) -> None:
    labels = [
        scene.given(stations[b].value - stations[a].value, LENGTH) for a, b in pairwise(shown)
    ]
    ends = [points[index] for index in shown]
    chain(scene.canvas, ends, labels, side, through=ends)
