"""Supports: which symbol stands for each, and to which side of its node it is turned."""

from collections.abc import Callable, Sequence

from generator.figures import symbols
from generator.figures.canvas import HAIR, Canvas, around, beside
from generator.figures.geometry import DOWN, LEFT, RIGHT, UP, arc, bearing, dot, heading
from generator.figures.lettering import SMALL, label, stacked
from generator.figures.members import BEAM
from generator.figures.scene import NOTE, VALUE, Scene
from generator.primitives import Box
from mechanics.exact import Exact, magnitude
from mechanics.model import Direction, Support
from problem_bank.blocks import Inline, Say
from problem_bank.maths import Quantity, Symbol, decimal, equals
from problem_bank.notation import closed_form
from problem_bank.units import DISPLACEMENT, RATIO, ROTATION, Measure

Symbolise = Callable[[Canvas, complex, complex], float]
_ARM = 20.0


def draw_supports(scene: Scene, stiffness: bool, values: bool = True) -> None:
    for node, support in scene.structure.supports.items():
        _holds(scene, node, support, values)
        for direction, constant in support.springs.items():
            way, depth = _spring(scene, node, support, direction)
            if stiffness:
                turning = direction == "rz"
                value = spring_constant(scene, constant, turning)
                _note(scene, node, scene.canvas.text(value), way, depth)
        if values and (notes := _notes(scene, support)):
            way, depth = scene.grounds.get(node, [(DOWN, 5.0)])[0]
            _note(scene, node, stacked([scene.canvas.text(note) for note in notes]), way, depth)


def _holds(scene: Scene, node: str, support: Support, values: bool) -> None:
    x = heading(float(support.angle))
    axes = {"x": [-x, x], "y": [-1j * x, 1j * x]}
    ways = [way for axis in ("y", "x") if axis in support.hold for way in axes[axis]]
    if not ways:
        if "rz" in support.hold:
            symbols.clamp(scene.canvas, scene.at[node])
        return
    if "rz" in support.hold:
        way = _clamped(scene, node, ways, symbols.fixed if len(ways) == 4 else symbols.guided)
    elif len(ways) == 4:
        way = _pinned(scene, node, ways)
    else:
        way = _rolling(scene, node, ways)
    if values and len(ways) == 2 and float(support.angle) % 90:
        _incline(scene, node, support, way)


def _best(scene: Scene, node: str, ways: Sequence[complex], needed: float) -> complex | None:
    """The most natural of the ways that have this clearance: outside, and downward."""
    at, taken = scene.at[node], scene.taken[node]
    free = [
        way
        for way in ways
        if taken.clearance(bearing(way)) >= needed
        and not scene.blocked(at + way * 6, at + way * 24)
        and not scene.blocked(at + way * (14 - 7j), at + way * (14 + 7j))
    ]

    def merit(way: complex) -> float:
        outside = not scene.is_truss or not scene.blocked(at + way * 6, at + way * 2000)
        return 4 * outside - way.imag + 0.001 * dot(way, at - scene.centre)

    return max(free, key=merit) if len(free) > 1 else free[0] if free else None


def _stand(
    scene: Scene, node: str, symbol: Symbolise, way: complex, spread: float, arm: complex = 0j
) -> complex:
    at = scene.at[node]
    if arm:
        scene.canvas.stroke([at, at + arm], BEAM - 0.6)
        scene.taken[node].take(bearing(arm), 0)
    depth = symbol(scene.canvas, at + arm, way) + dot(arm, way)
    scene.taken[node].take(bearing(arm + way * 10), spread)
    scene.grounds.setdefault(node, []).append((way, depth))
    foot = at + arm + way * (depth - dot(arm, way) - symbols.HATCH)
    scene.solid += [(foot - way * 12j, foot + way * 12j), (at + arm + way * 5, foot + way * 6)]
    return way


def _on_arm(scene: Scene, node: str, symbol: Symbolise, ways: Sequence[complex]) -> complex:
    """Where members take every side, the symbol stands on a short rigid arm."""
    out = heading(scene.taken[node].gaps()[0][0])
    way = max(ways, key=lambda way: dot(way, out) - 0.01 * way.imag)
    return _stand(scene, node, symbol, way, 30, out * _ARM)


def _pinned(scene: Scene, node: str, ways: Sequence[complex]) -> complex:
    at, others = scene.at[node], scene.structure.supports
    on_wall = any(abs(scene.at[o].real - at.real) < 1 for o in others if o != node)
    for choice in ([ways[2:]] if on_wall else []) + [ways]:
        if way := _best(scene, node, choice, 75 if choice is not ways else 48):
            return _stand(scene, node, symbols.pin, way, 38)
    way = heading(scene.taken[node].gaps()[0][0])
    return _stand(scene, node, lambda canvas, at, way: symbols.pin(canvas, at, way, 3.5), way, 30)


def _rolling(scene: Scene, node: str, ways: Sequence[complex]) -> complex:
    if way := _best(scene, node, ways, 43):
        return _stand(scene, node, symbols.roller, way, 38)
    if way := _best(scene, node, ways, 22):
        return _stand(scene, node, symbols.link, way, 14)
    return _on_arm(scene, node, symbols.roller, ways)


def _clamped(scene: Scene, node: str, ways: Sequence[complex], symbol: Symbolise) -> complex:
    taken = scene.taken[node]
    way = max(ways, key=lambda way: taken.clearance(bearing(way)) - 20 * way.imag)
    clearance = taken.clearance(bearing(way))
    if clearance >= 112:
        return _stand(scene, node, symbol, way, 88)
    if clearance >= 70:
        return _stand(scene, node, symbol, way, 55, way * 9)
    return _on_arm(scene, node, symbol, ways)


def _spring(
    scene: Scene, node: str, support: Support, direction: Direction
) -> tuple[complex, float]:
    if direction == "rz":
        middle = scene.taken[node].gaps()[0][0]
        square = (DOWN, LEFT, RIGHT, UP)
        way = _best(scene, node, square, 45) or heading(middle)
        _stand(scene, node, symbols.rotational_spring, way, 18)
    else:
        axis = heading(float(support.angle)) * (1j if direction == "y" else 1)
        if any(abs(dot(wall, axis)) < 0.01 for wall in scene.walls(node)):
            way = min(-axis, axis, key=lambda way: way.imag)  # from the end of the guided plate
            _stand(scene, node, symbols.spring, way, 10, way * 11)
        elif free := _best(scene, node, [-axis, axis], 28):
            way = _stand(scene, node, symbols.spring, free, 22)
        else:
            way = _on_arm(scene, node, symbols.spring, [-axis, axis])
        if (
            float(support.angle) % 90
            and not support.hold - {"rz"}
            and len(scene.grounds[node]) == 1
        ):
            _incline(scene, node, support, way)
    return scene.grounds[node][-1]


def _incline(scene: Scene, node: str, support: Support, way: complex) -> None:
    """The angle between the ground and the horizontal, at the end that is away from the node."""
    depth = scene.grounds[node][-1][1] - symbols.HATCH
    foot, slope = scene.at[node] + way * depth, way * 1j
    slope *= 1 if slope.imag * way.imag > 0 else -1
    corner, level = foot + slope * 26, complex(-1 if slope.real > 0 else 1)
    turn = bearing(-slope / level)
    scene.canvas.stroke([foot, corner, corner + level * 22], HAIR + 0.1)
    scene.canvas.stroke(arc(corner, 12, bearing(level), bearing(level) + turn), HAIR + 0.1)
    angle = float(support.angle) % 90
    degrees = min(angle, 90 - angle, key=lambda each: abs(each - abs(turn)))
    box = label(Quantity(decimal(degrees, 6), "°"), scene.canvas.messages, SMALL + 0.5)
    anchor = corner + level * 10
    scene.label(VALUE, box, around(box, anchor, 1j if way.imag > 0 else -1j, (2, 5)), anchor)


def spring_constant(scene: Scene, constant: Exact, turning: bool) -> Inline:
    notation = scene.notation
    if notation.symbolic:
        power = -1 if turning or notation.stiffness == "EA" else -3
        value = closed_form(constant, (*((each, 1) for each in notation.stiffness), ("L", power)))
    else:
        unit = notation.units.name(Measure(1, 1 if turning else -1))
        value = Quantity(notation.given(constant, RATIO), f"{unit}/rad" if turning else unit)
    return equals(Symbol("k", "θ" if turning else ""), value)


def _notes(scene: Scene, support: Support) -> list[Inline]:
    notes: list[Inline] = []
    if support.hold == {"rz"} and not support.move.get("rz"):
        notes.append(Say("figure.no-rotation"))
    for direction, amount in support.move.items():
        if not amount:
            continue
        size = scene.notation.given(
            magnitude(amount), ROTATION if direction == "rz" else DISPLACEMENT
        )
        if direction == "rz":
            key = "ccw" if amount > 0 else "cw"
        else:
            way = heading(float(support.angle)) * (1j if direction == "y" else 1) * float(amount)
            across = "right" if way.real > 0 else "left" if way.real else ""
            upright = "up" if way.imag > 0 else "down" if way.imag else ""
            key = "-".join(filter(None, (upright, across)))
        notes.append(Say(f"figure.moves.{key}", amount=size))
    return notes


def _note(scene: Scene, node: str, box: Box, way: complex, depth: float) -> None:
    at = scene.at[node]
    middle = at + way * depth * 0.65
    sides = sorted((way * 1j, way * -1j), key=lambda side: -dot(side, at - scene.centre + 0.1j))
    beyond = beside(box, at + way * depth, way, 3)
    flanks = [beside(box, middle, side, gap) for gap in (12, 16) for side in sides]
    centres = [beyond, *flanks] if way.imag else [beside(box, middle, DOWN, 16), *flanks, beyond]
    scene.label(NOTE, box, [*centres, *around(box, at + way * depth, way, (6, 12, 16))], middle)
