"""The moved position of a mechanism."""

from copy import copy

from generator.figures.arrows import arrow
from generator.figures.canvas import THIN
from generator.figures.geometry import cross, unit
from generator.figures.members import draw_joints, draw_members
from generator.figures.scene import Scene
from mechanics.solver import Motion

_TRAVEL = 20.0  # of the point that moves most
_TURN = 0.27  # radians; beyond this a member would be seen to stretch


def draw_motion(scene: Scene, motion: Motion, supported: bool) -> None:
    ends = {name: (complex(*a), complex(*b)) for name, (a, b) in motion.ends.items()}
    nodes = {node: complex(*shift) for node, shift in motion.nodes.items()}
    shifts = [*nodes.values(), *(shift for pair in ends.values() for shift in pair)]
    size = full = _TRAVEL / (max(map(abs, shifts)) or 1)
    for name, (a, b) in ends.items():
        start, end = scene.lines[name]
        if abs(b - a) * size > _TURN * abs(end - start):
            size = _TURN * abs(end - start) / abs(b - a)
    size = max(size, 0.6 * full)

    moved = copy(scene)
    moved.at = {node: at + nodes[node] * size for node, at in scene.at.items()}
    moved.lines = {
        name: (start + ends[name][0] * size, end + ends[name][1] * size)
        for name, (start, end) in scene.lines.items()
    }
    draw_members(moved, {}, role=None)
    for name, member in scene.structure.members.items():
        for node, at in zip((member.start, member.end), moved.lines[name], strict=True):
            if abs(at - moved.at[node]) > 1:  # it slides at a release
                scene.canvas.stroke([at, moved.at[node]], THIN)
    draw_joints(moved, supported)
    _sliding(scene, moved)


def _sliding(scene: Scene, moved: Scene) -> None:
    """A member that slides along itself hides its old place, so an arrow shows that it moves."""
    sliding = []
    for name, (start, end) in scene.lines.items():
        a, b = moved.lines[name]
        shift = a - start
        if abs(shift) > 4 and abs(b - end - shift) < 1 and abs(cross(scene.way(name), shift)) < 1:
            sliding.append((abs(end - start), (a + b) / 2, unit(shift)))
    if sliding:
        _, middle, way = max(sliding, key=lambda each: each[0])
        middle += 8 * max(way * 1j, way * -1j, key=lambda side: (side.imag, side.real))
        arrow(scene.canvas, middle - way * 10, middle + way * 10, THIN, 5.0)
