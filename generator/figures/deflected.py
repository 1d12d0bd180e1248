"""The deflected shape, exaggerated, over the structure at rest."""

from generator.figures.canvas import MEDIUM, around
from generator.figures.members import PIN, is_hinge, pinned_ends
from generator.figures.scene import LOAD, Scene
from generator.figures.supports import draw_supports
from problem_bank.maths import Symbol, equals
from problem_bank.units import DISPLACEMENT
from problem_bank.views import Curve, Deflected

REACH = 18.0  # of the point that moves most
_STEP = 5.0


def samples(scene: Scene, curve: Curve) -> list[float]:
    """Distances at which to plot a curve: only its ends, where it is straight."""
    start, end = curve.start, curve.end
    first, last = curve(start), curve(end)
    if all(
        abs(curve(start + (end - start) * share) - first - (last - first) * share)
        <= 1e-9 * (abs(first) + abs(last))
        for share in (0.21, 0.5, 0.83)
    ):
        return [start, end]
    count = max(4, round((end - start) * scene.scale / _STEP))
    return [*(start + (end - start) * index / count for index in range(count)), end]


def draw_deflected(scene: Scene, shape: Deflected) -> None:
    canvas, structure = scene.canvas, scene.structure
    paths = {
        name: [
            (scene.along(name, distance), complex(ux(distance), uy(distance)))
            for ux, uy in zip(shape.ux[name], shape.uy[name], strict=True)
            for distance in max(samples(scene, ux), samples(scene, uy), key=len)
        ]
        for name in shape.uy
    }
    size = REACH / (max(abs(shift) for path in paths.values() for _, shift in path) or 1)
    for line in scene.lines.values():
        canvas.stroke(line, 0.6, dash=(3, 2), grey=0.45)
    moved = {}
    for name, path in paths.items():
        member, points = structure.members[name], [at + shift * size for at, shift in path]
        canvas.stroke(points, 1.0 if member.kind == "bar" else 1.6)
        moved.update({member.start: points[0], member.end: points[-1]})
    _greatest(scene, shape, size)
    sprung = [node for node, support in structure.supports.items() if support.springs]
    scene.at.update({node: at for node, at in moved.items() if node not in sprung})
    draw_supports(scene, stiffness=False, values=False)
    for node, at in moved.items():
        if is_hinge(scene, node, pinned_ends(scene, node)):
            canvas.disc(at, PIN - 0.5, MEDIUM)


def _greatest(scene: Scene, shape: Deflected, size: float) -> None:
    """Mark the greatest movement in x, and in y, unless it is too small to be seen."""
    for letter, axis, curves in (("x", 1 + 0j, shape.ux), ("y", 1j, shape.uy)):
        name, index, distance, value = max(
            (
                (name, index, distance, value)
                for name, run in curves.items()
                for index, curve in enumerate(run)
                for distance, value in curve.ordinates()
            ),
            key=lambda found: abs(found[3]),
        )
        if abs(value) * size > 0.05 * REACH:
            shift = complex(shape.ux[name][index](distance), shape.uy[name][index](distance))
            at = scene.along(name, distance) + shift * size
            scene.canvas.disc(at, 1.8, 0.0, 0.0)
            amount = scene.notation.quantity(value, DISPLACEMENT)
            box = scene.canvas.text(equals(Symbol("u", letter), amount))
            scene.label(LOAD, box, around(box, at, axis if value > 0 else -axis, (4, 7, 11)), at)
