"""Diagrams along members, with their key ordinates, stacked under a structure's figure."""

from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from generator.figures.canvas import HAIR, MEDIUM, Canvas, around, beside, off_line
from generator.figures.deflected import REACH, draw_deflected, samples
from generator.figures.geometry import LEFT, UP
from generator.figures.lettering import SIZE, SMALL, label, stacked
from generator.figures.notes import letter_nodes, note_members
from generator.figures.registry import draws, fitted
from generator.figures.scene import LOAD, Scene
from generator.figures.structure import compose, scales
from generator.primitives import Box
from problem_bank.blocks import Say
from problem_bank.messages import Messages
from problem_bank.units import LENGTH
from problem_bank.views import Curve, Diagram, DiagramView

_FILL = 0.9
_ON_BEAM, _ON_FRAME = 50.0, 26.0  # from the least value to the greatest; the greatest ordinate
_SIGN_ROOM = 11.0  # the least ordinate that holds a ringed sign
_NOTHING = 1e-9  # of the greatest value


class _Plot(NamedTuple):
    """One member's share of a diagram. `rise` is the step on the page for a value of one."""

    member: str
    curves: Sequence[Curve]
    rise: complex


@draws(DiagramView)
def draw_diagrams(view: DiagramView, messages: Messages, width: float) -> Canvas:
    base = view.base
    level = base.structure.is_level

    def attempt(scale: float) -> Canvas:
        canvas = Canvas(messages)
        if view.with_base:
            compose(base, canvas, scale)
        top = max(y for _, y in base.structure.xy.values()) * scale
        for diagram in view.diagrams:
            above = _above(diagram, level) if isinstance(diagram, Diagram) else REACH
            origin = 1j * (canvas.extent()[1] - top - above - (20 if level else 28))
            scene = Scene(canvas, base.structure, base.notation, scale, origin)
            if isinstance(diagram, Diagram):
                _diagram(scene, diagram, level)
            else:
                draw_deflected(scene, diagram)
            if not (level and view.with_base):
                letter_nodes(scene)
            scene.set_labels()
            if level or view.with_base or len(view.diagrams) > 1:
                box, edge = canvas.text(diagram.title), complex(scene.bounds[0], scene.centre.imag)
                canvas.place(box, (beside(box, edge, LEFT, gap) for gap in range(16, 120, 4)), edge)
        return canvas

    scale, largest, span = scales(base, width)
    return fitted(attempt, scale if level else min(1.2 * scale, largest), span, width)


def _range(diagram: Diagram) -> tuple[float, float]:
    values = [v for run in diagram.curves.values() for curve in run for _, v in curve.ordinates()]
    return min([0.0, *values]), max([0.0, *values])


def _height(low: float, high: float, level: bool) -> float:
    """Points to a unit of the quantity."""
    peak = max(high, -low) or 1.0
    return _ON_BEAM / max(high - low, 1.3 * peak) if level else _ON_FRAME / peak


def _above(diagram: Diagram, level: bool) -> float:
    low, high = _range(diagram)
    return _height(low, high, level) * (-low if diagram.flipped else high) if level else _ON_FRAME


def _diagram(scene: Scene, diagram: Diagram, level: bool) -> None:
    canvas, members = scene.canvas, scene.structure.members
    low, high = _range(diagram)
    nothing = _NOTHING * max(high, -low)
    height = _height(low, high, level) * (-1 if diagram.flipped else 1)
    plots = []
    for name, curves in diagram.curves.items():
        values = (f"{value:.6g}" for curve in curves for _, value in curve.ordinates())
        if members[name].kind == "bar" and not level and len(set(values)) == 1:
            # Bars lie too close together for bands: the value is written on the bar.
            if abs(value := curves[0](curves[0].start)) > nothing:
                note_members(scene, {name: [scene.notation.number(value, diagram.measure)]})
        else:
            plots.append(_Plot(name, curves, (UP if level else scene.way(name) * 1j) * height))
    outlines = [_outline(scene, plot) for plot in plots]
    for plot, outline in zip(plots, outlines, strict=True):
        feet = [scene.along(plot.member, d) for d in (plot.curves[-1].end, plot.curves[0].start)]
        canvas.stroke([*outline, *feet], 0.0, closed=True, fill=_FILL, covers=False)
        outline[:] = [feet[1], *outline, feet[0]]
    ends = [point for outline in outlines for point in (outline[1], outline[-2])]
    for outline in outlines:
        canvas.stroke(outline[1:-1], MEDIUM)
        for foot, tip in (outline[:2], outline[:-3:-1]):
            carries_on = sum(abs(tip - other) < 0.05 for other in ends) > 1
            canvas.stroke([foot, tip], HAIR if carries_on else MEDIUM)
    for name, line in scene.lines.items():
        canvas.stroke(line, 0.8 if level or members[name].kind == "bar" else 1.6)
    _ordinates(scene, diagram, plots, nothing, level)
    for plot in plots:
        _signs(scene, plot, nothing)


def _outline(scene: Scene, plot: _Plot) -> list[complex]:
    start, way = scene.lines[plot.member][0], scene.way(plot.member)
    return [
        start + way * distance * scene.scale + plot.rise * curve(distance)
        for curve in plot.curves
        for distance in samples(scene, curve)
    ]


def _ordinates(
    scene: Scene, diagram: Diagram, plots: list[_Plot], nothing: float, level: bool
) -> None:
    """Each value once: in the middle of a level stretch, and else at each end and peak."""
    written: list[tuple[complex, float]] = []
    keys = [key for plot in plots for key in _keys(scene, plot, nothing)]
    for foot, rise, value, inward, stretch in sorted(keys, key=lambda key: not key.stretch):
        tip = foot + rise * value
        places = [tip - stretch, tip + stretch] if stretch else [tip]
        seen = any(
            abs(place - at) < 0.05 and abs(value - other) <= 1000 * nothing
            for place in places
            for at, other in written
        )
        written += [(place, value) for place in places]
        if seen or abs(value) <= nothing:
            continue
        messages = scene.canvas.messages
        box = label(scene.notation.number(value, diagram.measure), messages, SIZE - 0.5)
        outward = rise * value / abs(rise * value)
        if not (inward or stretch):
            scene.canvas.stroke([foot, tip], HAIR)
            if level:
                before = [node for node, at in scene.at.items() if at.real < foot.real - 0.05]
                node = max(before or scene.at, key=lambda node: scene.at[node].real)
                x = scene.notation.quantity(abs(foot - scene.at[node]) / scene.scale, LENGTH)
                lines = [box, label(Say("figure.from", x=x, node=node), messages, SMALL)]
                box = stacked(lines if outward.imag < 0 else lines[::-1])
        centres = _off_curve(box, tip, outward, inward, stretch)
        if inward and any(
            abs(key.foot - foot) < 0.05
            and 1000 * nothing < abs(key.value - value)
            and (key.value * value > 0 or not level)
            for key in keys
        ):  # at a jump or a corner, each value keeps to its own side
            next(centres)
        scene.label(LOAD, box, centres, tip)


class _Key(NamedTuple):
    foot: complex
    rise: complex
    value: float
    inward: complex  # along the curve from its end; zero at a peak
    stretch: complex  # half of a level stretch


def _keys(scene: Scene, plot: _Plot, nothing: float) -> Iterator[_Key]:
    way = scene.way(plot.member)
    for curve in plot.curves:
        ordinates = curve.ordinates()
        values = [value for _, value in ordinates]
        if max(values) - min(values) <= nothing:
            a, b = (scene.along(plot.member, distance) for distance in (curve.start, curve.end))
            yield _Key((a + b) / 2, plot.rise, values[0], 0j, (b - a) / 2)
            continue
        for index, (distance, value) in enumerate(ordinates):
            inward = way if index == 0 else -way if index == len(ordinates) - 1 else 0j
            yield _Key(scene.along(plot.member, distance), plot.rise, value, inward, 0j)


def _off_curve(
    box: Box, tip: complex, outward: complex, inward: complex, stretch: complex
) -> Iterator[complex]:
    for gap in (1.0, 4.0):
        yield off_line(box, tip, outward, gap)
        for share in (0.5, -0.5) if stretch else ():
            yield off_line(box, tip + stretch * share, outward, gap)
        for side in (inward, -inward) if inward else ():
            yield off_line(box, off_line(box, tip, side, gap - 1), outward, gap)
    yield from around(box, tip, outward, (3, 7, 11))


def _signs(scene: Scene, plot: _Plot, nothing: float) -> None:
    """A ringed plus or minus in each part that is large enough to hold it."""
    if max(abs(plot.rise * v) for curve in plot.curves for _, v in curve.ordinates()) <= _SIGN_ROOM:
        return
    points: list[tuple[float, float]] = []
    for curve in plot.curves:
        count = max(1, round((curve.end - curve.start) * scene.scale / 5))
        distances = [curve.start + (curve.end - curve.start) * i / count for i in range(count + 1)]
        middles = [(a + b) / 2 for a, b in pairwise(distances)]
        points += zip(middles, map(curve, middles), strict=True)
    for positive, part in groupby(points, key=lambda point: point[1] > nothing):
        run = list(part)
        area = sum(abs(value) for _, value in run) or 1.0
        centroid = sum(distance * abs(value) for distance, value in run) / area
        for distance, value in sorted(run, key=lambda point: abs(point[0] - centroid)):
            if abs(plot.rise * value) <= _SIGN_ROOM:
                continue
            at = scene.along(plot.member, distance) + plot.rise * value / 2
            if scene.canvas.is_free(at, 4.6, 4.6):
                scene.canvas.disc(at, 3.7, HAIR + 0.1)
                for arm in (2.2, 2.2j) if positive else (2.2,):
                    scene.canvas.stroke([at - arm, at + arm], 0.6, covers=False)
                break
