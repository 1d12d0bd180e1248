"""M/EI by parts, the loaded conjugate beam, and the tangents of an elastic curve."""

from collections.abc import Callable, Iterator, Sequence
from itertools import groupby, zip_longest

from msgspec.structs import replace

from generator.figures.arrows import arrow
from generator.figures.canvas import HAIR, MEDIUM, THIN, Canvas, around, off_line
from generator.figures.deflected import samples
from generator.figures.geometry import DOWN, LEFT, RIGHT, UP
from generator.figures.lettering import SIZE, label
from generator.figures.marks import spot
from generator.figures.measuring import draw_dimensions
from generator.figures.members import PIN
from generator.figures.notes import letter_nodes
from generator.figures.registry import draws, fitted
from generator.figures.scene import LOAD, NOTE, VALUE, Scene
from generator.figures.structure import compose, scales
from generator.figures.supports import draw_supports
from generator.primitives import Box
from mechanics.exact import Exact
from mechanics.methods.areas import Part
from mechanics.polynomial import Polynomial
from problem_bank.messages import Messages
from problem_bank.units import CURVATURE
from problem_bank.views import Curve, Spot, StructureView
from problem_bank.views.bending import ConjugateView, PartsView, TangentsView
from problem_bank.views.response import curve_of

_FILL = 0.9
_TALLEST, _CURVE_RANGE = 34.0, 62.0
_PITCH, _HEAD = 11.0, 4.2


def _fitted(
    base: StructureView, messages: Messages, width: float, draw: Callable[[Scene], None]
) -> Canvas:
    def attempt(scale: float) -> Canvas:
        scene = Scene(Canvas(messages), base.structure, base.notation, scale)
        draw(scene)
        return scene.canvas

    scale, largest, span = scales(base, width)
    return fitted(attempt, min(largest, max(scale, 290 / span)), span, width)


def _at(scene: Scene, x: Exact | float) -> complex:
    return complex(scene.bounds[0] + float(x) * scene.scale, scene.bounds[1])


def _traced(scene: Scene, curve: Curve, rise: complex) -> list[complex]:
    return [_at(scene, x) + rise * curve(x) for x in samples(scene, curve)]


def _shaded(scene: Scene, curve: Curve, rise: complex, drop: complex = 0j) -> None:
    points = [_at(scene, curve.start), *_traced(scene, curve, rise), _at(scene, curve.end)]
    scene.canvas.stroke([p + drop for p in points], THIN, closed=True, fill=_FILL)


def _value(scene: Scene, value: Exact) -> Box:
    return label(scene.notation.flexible(value, CURVATURE), scene.canvas.messages, SIZE - 0.5)


def _beside_tip(box: Box, tip: complex, outward: complex, inward: complex) -> Iterator[complex]:
    for gap in (1.0, 4.0):
        yield off_line(box, tip, outward, gap)
        for side in (inward, -inward):
            yield off_line(box, off_line(box, tip, side, gap - 1), outward, gap)
    yield from around(box, tip, outward, (3, 7, 11, 16))


@draws(PartsView)
def draw_parts(view: PartsView, messages: Messages, width: float) -> Canvas:
    rise = DOWN * _TALLEST / max(abs(float(part.height)) for part in view.parts.values())
    columns = [list(run) for _, run in groupby(view.parts.items(), lambda each: each[1].start)]
    rows = [[each for each in row if each] for row in zip_longest(*columns)]

    def draw(scene: Scene) -> None:
        compose(view.base, scene.canvas, scene.scale)
        for row in rows:
            above = max((rise * float(part.height)).imag for _, part in row)
            clear = above + 30 if above > 0 else 17
            drop = 1j * (scene.canvas.extent()[1] - scene.bounds[1] - clear)
            scene.canvas.stroke(
                [_at(scene, 0) + drop, scene.bounds[2] + _at(scene, 0).imag * 1j + drop], HAIR
            )
            for number, part in row:
                _part(scene, number, part, rise, drop)
            # Two parts that meet at their tall ends share one label.
            for (x, height), part in {(_tall_end(p), p.height): p for _, p in row}.items():
                box, tip = _value(scene, height), _at(scene, x) + drop + rise * float(height)
                ways = DOWN if height > 0 else UP, RIGHT if part.backward else LEFT
                scene.label(VALUE, box, _beside_tip(box, tip, *ways), tip)
            scene.set_labels()

    return _fitted(view.base, messages, width, draw)


def _part(scene: Scene, number: int, part: Part, rise: complex, drop: complex) -> None:
    curve = curve_of(part.curve, part.start, part.end)
    _shaded(scene, curve, rise, drop)
    outward = UP if (rise * float(part.height)).imag > 0 else DOWN
    foot = _at(scene, part.centroid) + drop
    centroid = foot + rise * curve(float(part.centroid)) / 2
    scene.canvas.disc(centroid, 1.3, 0.0, 0.0)
    box = scene.canvas.text(f"({number})")
    places = [off_line(box, foot, -outward, 1.5), *around(box, foot, -outward, (3, 7, 11))]
    scene.label(LOAD, box, places, centroid)


def _tall_end(part: Part) -> Exact:
    """Where its height is measured: the middle of a rectangle or an arch."""
    end = part.start if part.backward else part.end
    return end if part.curve(end) and part.curve.degree else (part.start + part.end) / 2


@draws(ConjugateView)
def draw_conjugate(view: ConjugateView, messages: Messages, width: float) -> Canvas:
    loads = [
        (start, end, sum((part.curve for part in run), Polynomial()))
        for (start, end), run in groupby(view.parts, lambda part: (part.start, part.end))
    ]
    curves = [curve_of(load, start, end) for start, end, load in loads]
    peak = max((abs(value) for curve in curves for _, value in curve.ordinates()), default=1.0)
    rise = DOWN * (_TALLEST + 6) / peak

    def draw(scene: Scene) -> None:
        for curve in curves:
            _shaded(scene, curve, rise)
            count = max(2, round((curve.end - curve.start) * scene.scale / _PITCH))
            for x in (
                curve.start + (curve.end - curve.start) * (i + 0.5) / count for i in range(count)
            ):
                if abs(tail := rise * curve(x)) > _HEAD + 3:
                    foot = _at(scene, x)
                    arrow(scene.canvas, foot + tail, foot + tail / abs(tail) * 1.4, HAIR, _HEAD)
        drawn = compose(replace(view.base, dimensions=False), scene.canvas, scene.scale)
        ends = {
            (x, load(x)): inward
            for start, end, load in loads
            for x, inward in ((start, RIGHT), (end, LEFT))
        }
        for (x, value), inward in ends.items():
            if value:
                box, tip = _value(scene, value), _at(scene, x) + rise * float(value)
                scene.label(
                    VALUE, box, _beside_tip(box, tip, DOWN if value > 0 else UP, inward), tip
                )
        scene.set_labels()
        draw_dimensions(drawn, _spots(view.base), loads=False)

    return _fitted(view.base, messages, width, draw)


@draws(TangentsView)
def draw_tangents(view: TangentsView, messages: Messages, width: float) -> Canvas:
    aims = [each.level + each.slope * (each.far - each.base) for each in view.deviations]
    heights = [0.0, *aims, *(value for curve in view.curve for _, value in curve.ordinates())]
    room = _CURVE_RANGE if aims else _CURVE_RANGE / 2.4
    rise = UP * room / ((max(heights) - min(heights)) or 1)

    def draw(scene: Scene) -> None:
        canvas = scene.canvas
        for line in scene.lines.values():
            canvas.stroke(line, 0.6, dash=(3, 2), grey=0.45)
        canvas.stroke([p for curve in view.curve for p in _traced(scene, curve, rise)], 1.6)
        _stand_under(scene, view.curve, rise)
        for each, aim in zip(view.deviations, aims, strict=True):
            far = _at(scene, each.far)
            tangent, curve = far + rise * aim, far + rise * each.reached
            canvas.stroke([_at(scene, each.base) + rise * each.level, tangent], HAIR + 0.15)
            if abs(curve - tangent) > _HEAD + 2:
                arrow(canvas, tangent, curve, MEDIUM, _HEAD + 1)
            else:
                canvas.stroke([tangent, curve], MEDIUM)
            box, way = canvas.text(each.label), RIGHT if each.far > each.base else LEFT
            middle = (tangent + curve) / 2
            places = [
                off_line(box, at, side, 2.5) for at in (middle, tangent) for side in (way, -way)
            ]
            scene.label(NOTE, box, [*places, *around(box, tangent, way, (4, 8, 13))], middle)
        for each_spot in _spots(view.base):
            spot(scene, each_spot)
        letter_nodes(scene)
        scene.set_labels()

    return _fitted(view.base, messages, width, draw)


def _stand_under(scene: Scene, curves: Sequence[Curve], rise: complex) -> None:
    """The supports and hinges, where the curve has taken them."""
    for node, at in scene.at.items():
        x = (at.real - scene.bounds[0]) / scene.scale
        curve = next((each for each in curves if x <= each.end), curves[-1])
        if node in scene.structure.supports or node in scene.structure.hinges:
            scene.at[node] = at + rise * curve(x)
    draw_supports(scene, stiffness=False, values=False)
    for node in sorted(scene.structure.hinges):
        scene.canvas.disc(scene.at[node], PIN - 0.5, MEDIUM)


def _spots(base: StructureView) -> Sequence[Spot]:
    return [mark for mark in base.marks if isinstance(mark, Spot)]
