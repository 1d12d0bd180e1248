"""The moved position of a mechanism."""

from generator.figures.canvas import HAIR, MEDIUM
from generator.figures.members import PIN, is_hinge, pinned_ends, weight
from generator.figures.scene import Scene
from mechanics.solver import Motion

_TRAVEL = 20.0  # of the point that moves most
_TURN = 0.27  # radians; beyond this a member would be seen to stretch


def draw_motion(scene: Scene, motion: Motion) -> None:
    ends = {name: (complex(*a), complex(*b)) for name, (a, b) in motion.ends.items()}
    nodes = {node: complex(*shift) for node, shift in motion.nodes.items()}
    shifts = [*nodes.values(), *(shift for pair in ends.values() for shift in pair)]
    size = _TRAVEL / (max(map(abs, shifts)) or 1)
    for name, (a, b) in ends.items():
        start, end = scene.lines[name]
        if abs(b - a) * size > _TURN * abs(end - start):
            size = _TURN * abs(end - start) / abs(b - a)
    size = max(size, 0.5 * _TRAVEL / (max(map(abs, shifts)) or 1))

    canvas, structure = scene.canvas, scene.structure
    for name, (a, b) in ends.items():
        member, (start, end) = structure.members[name], scene.lines[name]
        canvas.stroke([start + a * size, end + b * size], min(weight(member), 2.0))
        for node, shift in ((member.start, a), (member.end, b)):
            if abs(shift - nodes[node]) * size > 1:  # it slides at a release
                at = scene.at[node]
                canvas.stroke([at + shift * size, at + nodes[node] * size], HAIR + 0.35)
    for node, shift in nodes.items():
        at, pinned = scene.at[node] + shift * size, pinned_ends(scene, node)
        if is_hinge(scene, node, pinned):
            canvas.disc(at, PIN - 0.3, MEDIUM)
            continue
        for name in pinned:
            a, b = ends[name]
            start, end = scene.lines[name]
            way = (end - start + (b - a) * size) * (
                1 if structure.members[name].start == node else -1
            )
            canvas.disc(at + way / abs(way) * (PIN + 2.3), PIN - 0.3, MEDIUM)
