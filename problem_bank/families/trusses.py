"""Simple trusses, named and loaded."""

import math
from collections.abc import Callable, Iterator, Sequence
from itertools import permutations

from mechanics.exact import ZERO, Exact, Fraction
from mechanics.model import NodalLoad, Point, Structure, bar
from problem_bank.draw import Draw
from problem_bank.families import truss_shapes as shapes
from problem_bank.families.lettering import lettered, member_name

FAMILIES: dict[str, Callable[[Draw, int], shapes.Outline]] = {
    "roof": shapes.roof,
    "bridge": shapes.bridge,
    "cantilever": shapes.cantilever,
    "irregular": shapes.irregular,
}
_CLEAR_ANGLE = math.radians(25)  # between a load's arrow and the nearest bar


def named(draw: Draw, outline: shapes.Outline) -> Structure:
    """The outline or its mirror image as an unloaded truss, with its lower left corner at 0, 0."""
    places = list(dict.fromkeys(end for ends in outline.bars for end in ends))
    xs, lowest = [place.x for place in places], min(place.y for place in places)
    origin, way = (max(xs), -1) if draw.chance() else (min(xs), 1)
    moved = {place: Point((place.x - origin) * way, place.y - lowest) for place in places}
    if draw.symbolic:
        unit = _common_measure([size for place in moved.values() for size in place])
        moved = {place: Point(x / unit, y / unit) for place, (x, y) in moved.items()}
    letters = lettered(moved.values())
    name = {place: letters[new] for place, new in moved.items()}
    pairs = sorted(sorted((name[first], name[second])) for first, second in outline.bars)
    return Structure(
        nodes={letter: place for place, letter in letters.items()},
        members={member_name(first, second): bar(first, second) for first, second in pairs},
        supports=dict(sorted((name[place], held) for place, held in outline.supports.items())),
    )


def loaded(
    draw: Draw, truss: Structure, *, down: int, sideways: int = 0, first: Sequence[str] = ()
) -> Structure:
    """With so many loads, each on a joint of its own, and only where its arrow can be drawn.

    The joints named `first` are tried before the others.
    """
    if _is_tower(truss):
        down, sideways = sideways, down
    free = draw.shuffled(node for node in truss.nodes if node not in truss.supports)
    free.sort(key=lambda node: node not in first)
    loads: dict[str, NodalLoad] = {}
    for count, (x, y) in ((sideways, (1, 0)), (down, (0, 1))):
        way = draw.pick((1, -1))
        for _ in range(count):
            clear = (n for n in free if _is_open(truss, n, x, y) or _is_open(truss, n, -x, -y))
            node = next(clear, "")
            draw.require(node)
            free.remove(node)
            size = draw.force()
            loads[node] = NodalLoad(node, way * size, ZERO) if x else NodalLoad(node, ZERO, -size)
    if draw.symbolic:
        unit = _common_measure([load.Fx + load.Fy for load in loads.values()])
        loads = {n: NodalLoad(n, load.Fx / unit, load.Fy / unit) for n, load in loads.items()}
    return truss.loaded(loads[node] for node in sorted(loads))


def panel_cuts(truss: Structure) -> Iterator[tuple[str, str, str]]:
    """The cuts through a web bar and the chord on each side of it, as chord, web, chord."""
    near = {
        node: [truss.members[name].far_end(node) for name in names]
        for node, names in truss.members_at.items()
    }
    apexes = {
        name: [node for node in near[member.start] if node in near[member.end]]
        for name, member in truss.members.items()
    }
    for web, member in truss.members.items():
        if len(apexes[web]) == 2:
            for first, second in permutations(apexes[web]):
                chords = member_name(member.start, first), member_name(member.end, second)
                if all(len(apexes[chord]) == 1 for chord in chords):
                    yield chords[0], web, chords[1]


def _is_tower(truss: Structure) -> bool:
    width, height = (max(sizes) for sizes in zip(*truss.xy.values(), strict=True))
    feet = [truss.xy[node] for node in truss.supports]
    return (
        all(y == 0 for _, y in feet)
        and all(x in (0, width) for x, _ in truss.xy.values())
        and (height > 0)
    )


def _is_open(truss: Structure, node: str, dx: int, dy: int) -> bool:
    """Whether a ray from the node in this direction stays clear of every bar."""
    x0, y0 = truss.xy[node]
    for name in truss.members_at[node]:
        x, y = truss.xy[truss.members[name].far_end(node)]
        ahead, aside = (x - x0) * dx + (y - y0) * dy, (y - y0) * dx - (x - x0) * dy
        if abs(math.atan2(aside, ahead)) < _CLEAR_ANGLE:
            return False
    turned = {
        name: ((x - x0) * dx + (y - y0) * dy, (y - y0) * dx - (x - x0) * dy)
        for name, (x, y) in truss.xy.items()
    }
    for member in truss.members.values():
        if node in (member.start, member.end):
            continue
        (a, s), (b, t) = turned[member.start], turned[member.end]
        if s * t <= 0 and (max(a, b) if s == t else a + (b - a) * s / (s - t)) > 0:
            return False
    return True


def _common_measure(sizes: list[Exact]) -> Fraction:
    rational = [size for size in sizes if isinstance(size, Fraction)]
    return Fraction(
        math.gcd(*(size.numerator for size in rational)),
        math.lcm(*(size.denominator for size in rational)),
    )
