"""Point forces and couples, whether loads or reactions, each on a free side of its point."""

from collections.abc import Iterator

from msgspec import Struct

from generator.figures.arrows import arrow, curved_arrow
from generator.figures.canvas import HAIR, around, beside, off_line
from generator.figures.geometry import bearing, cross, dot, heading, meets
from generator.figures.scene import LOAD, VALUE, Scene
from generator.figures.sectors import Sectors
from generator.primitives import Box

LENGTH = 28.0
_GAP = 3.2


class Site(Struct, frozen=True):
    """Where a force acts: a node, or a point of a member."""

    at: complex
    taken: Sectors
    node: str | None = None


def at_node(scene: Scene, node: str) -> Site:
    return Site(scene.at[node], scene.taken[node], node)


def draw_force(scene: Scene, site: Site, way: complex, box: Box, reaction: bool = False) -> None:
    """An arrow that pushes on its point or hangs from it, with its label at the outer end."""
    near, side = _position(scene, site, way, reaction)
    far = near + side * _length(scene, near, side)
    if abs(dot(near - site.at, side * 1j)) > 1:  # it stands beside its line of action
        scene.canvas.stroke([site.at, near], HAIR + 0.15)
    arrow(scene.canvas, *((near, far) if side == way else (far, near)), role="arrow")
    site.taken.take(bearing((near + far) / 2 - site.at), 6)
    scene.solid.append((near + side * 3, far))
    scene.label(LOAD, box, _ends(box, near, far, side, near - site.at), far)


def _position(scene: Scene, site: Site, way: complex, reaction: bool) -> tuple[complex, complex]:
    """The arrow's inner end, and the side of it on which the arrow lies."""
    at, sides = site.at, [-way, way]
    grounds = scene.grounds.get(site.node or "", [])
    for side in sides:
        for toward, depth in grounds:  # from beyond a support, or from behind a wall
            behind = (reaction or depth < 10) and dot(side, toward) > 0.99
            if behind and _clear(scene, at + side * (depth + 4), side):
                return at + side * (depth + 2), side
    if any(abs(dot(wall, way)) < 0.01 for wall in scene.walls(site.node or "")):
        for side in sides:  # along the face of a wall, it starts from the wall's end
            if _clear(scene, at + side * 15, side):
                return at + side * 15, side
    clearances = {side: site.taken.clearance(bearing(side)) for side in sides}
    free = [s for s in sides if clearances[s] >= 14 and _clear(scene, at + s * 6, s)]
    if free:

        def merit(side: complex) -> float:
            reach = 2000 if scene.is_truss else LENGTH + 16
            outside = not scene.blocked(at + side * 6, at + side * reach)
            across = bool(side.real) and _in_band(scene, at + side * 6, side)
            return 2 * outside + (clearances[side] >= 30) - 2.5 * across

        side = max(free, key=merit) if len(free) > 1 else free[0]
        return at + side * _GAP, side
    outward = way * 1j * (1 if dot(way * 1j, at - scene.centre + 0.5j) > 0 else -1)
    beside_it = [
        (at + shift * step + side * 7, side)
        for step in (9, 18)
        for shift in (outward, -outward)
        for side in sorted(sides, key=lambda side: -dot(side, at - scene.centre))
    ]
    if scene.bands:
        beside_it.sort(key=lambda place: _in_band(scene, *place))
    for near, side in beside_it:
        if _clear(scene, near - side * 2, side):
            return near, side
    for toward, depth in grounds:
        if abs(dot(way, toward)) > 0.99:
            return at + toward * (depth + 2), way if dot(way, toward) > 0 else -way
    for reach in (14, 22, 32, 45):
        for middle, _ in site.taken.gaps():
            for side in sides:
                if _clear(scene, at + heading(middle) * reach - side * 2, side):
                    return at + heading(middle) * reach, side
    return at - way * _GAP, -way


def _clear(scene: Scene, start: complex, side: complex) -> bool:
    return not scene.blocked(start, start + side * (LENGTH + 2), 1.4)


def _in_band(scene: Scene, near: complex, side: complex) -> bool:
    far = near + side * LENGTH
    return any(meets(near, far, band.edges) for band in scene.bands)


def _length(scene: Scene, near: complex, side: complex) -> float:
    """An arrow that passes through a distributed load stands well out of it."""
    length = LENGTH
    for (a, b), _ in scene.bands:
        if meets(near, near + side * (length + 8), [(a, b)]):
            slant = cross(side, b - a)
            length = max(length, (cross(a - near, b - a) / slant if slant else 0) + 16)
    while length > LENGTH and scene.blocked(near + side * 4, near + side * (length + 2)):
        length = max(LENGTH, length - 6)
    return min(length, 80)


def _ends(
    box: Box, near: complex, far: complex, side: complex, shift: complex
) -> Iterator[complex]:
    flank = side * 1j if dot(side * 1j, shift + 0.01j + 0.005) > 0 else side * -1j
    if abs(dot(shift, flank)) > 1 and not side.imag:
        yield off_line(box, (near + far) / 2, flank, 2.2)
    yield beside(box, far, side, 3.5)
    for back in (4, 12, -3):
        for normal in (flank, -flank):
            yield off_line(box, far - side * back, normal, 2.2)
    yield from around(box, far, side, (4, 8, 13))


def draw_couple(scene: Scene, site: Site, counter_clockwise: bool, box: Box) -> None:
    """An arc about the point, lying as far as it can in the free room."""
    gaps = site.taken.gaps()
    middle, size = max(gaps, key=lambda gap: gap[1] + heading(gap[0]).imag)
    radius = 13.0
    walls = scene.walls(site.node or "")
    if walls:  # behind a wall there is more room than in front of it
        middle, size, radius = bearing(walls[0]), 150, 19.0
    elif grounds := scene.grounds.get(site.node or ""):
        middle, size = bearing(-grounds[0][0]), 0
    radius += 6 * sum(spread == -1 for _, spread in site.taken.sectors)
    halves = [h for h in (115, 100, 85, 72) if h < size / 2 - 12] or [72, 62, 110, 100, 125]
    half = max(  # neither end lies on a member
        halves, key=lambda h: min(17, *(site.taken.clearance(middle + s) for s in (h, -h)))
    )
    start, end = middle - half, middle + half
    curved_arrow(
        scene.canvas, site.at, radius, *((start, end) if counter_clockwise else (end, start))
    )
    site.taken.take(middle, -1)
    turns = (0, 35, -35, 60, -60, 90, -90)
    centres = (
        beside(box, site.at, heading(middle + turn), radius + gap)
        for gap in (3.5, 7, 12, 20)
        for turn in turns
    )
    rank = LOAD if scene.bands else VALUE  # or a line load's value may take the place above it
    scene.label(rank, box, centres, site.at + heading(middle + 20) * radius)
