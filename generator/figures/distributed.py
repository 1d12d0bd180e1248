"""Distributed loads: rows of arrows under an outline, merged along a run and stacked on it."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import TypeAlias

from msgspec import Struct
from msgspec.structs import replace

from generator.figures.arrows import arrow
from generator.figures.canvas import HAIR, THIN, around, beside, off_line
from generator.figures.geometry import RIGHT, UP, cross, dot, unit
from generator.figures.members import weight
from generator.figures.scene import VALUE, Band, Scene
from generator.primitives import Box
from mechanics.exact import ZERO, Exact
from mechanics.model import DistributedLoad
from problem_bank.units import LINE_LOAD

_TALLEST, _LOWEST = 21.0, 11.0
_PITCH = 12.0
_HEAD = 4.4
_COUPLE = 16.0  # the room left to a couple's arc, on each side

_Points: TypeAlias = Sequence[tuple[complex, bool]]  # point loads, each with whether it is a couple


class _Row(Struct, frozen=True):
    """One component of a load, from left to right or upward. `way` is its positive sense."""

    start: complex
    end: complex
    first: Exact
    last: Exact
    way: complex
    projected: bool
    clear: float  # of the member's axis

    @property
    def slope(self) -> float:
        return float(self.last - self.first) / abs(self.end - self.start)


def draw_distributed(scene: Scene, points: _Points = ()) -> None:
    bands = _merged([band for load in scene.structure.loads for band in _rows(scene, load)])
    if not bands:
        return
    greatest = max(max(abs(float(band.first)), abs(float(band.last))) for band in bands)
    drawn: list[tuple[_Row, complex, float]] = []
    for band in sorted(bands, key=lambda band: (band.projected, -abs(band.end - band.start))):
        along = unit(band.end - band.start)
        axial = abs(cross(along, band.way)) < 0.26 and not band.projected
        side = _side(scene, band, along * 1j if axial else band.way)
        normal = along * 1j * (1 if dot(along * 1j, side) > 0 else -1)
        below = [
            top
            for other, facing, top in drawn
            if dot(facing, normal) > 0.99 and _overlap(band, other)
        ]
        lift = band.clear
        if below:  # with room for the label of the load underneath
            lift = max(below) + 6 + 10 * abs(normal.imag) + 42 * abs(normal.real)
        if axial:
            top = _axial(scene, band, normal, lift)
        else:
            peak = max(abs(float(band.first)), abs(float(band.last)))
            height = max(_TALLEST / greatest, _LOWEST / peak)
            lean = dot(side, normal)
            top = lift + peak * height * lean
            _transverse(scene, band, side, lift / lean, height, points)
        drawn.append((band, normal, top))


def _rows(scene: Scene, load: object) -> Iterator[_Row]:
    if not isinstance(load, DistributedLoad):
        return
    start = scene.along(load.member, load.start)
    end = scene.lines[load.member][1] if load.end is None else scene.along(load.member, load.end)
    if abs(end - start) < 1e-6:
        return
    along = scene.way(load.member)
    clear = weight(scene.structure.members[load.member]) / 2 + 0.4
    sloping = abs(along.real * along.imag) > 1e-6
    backward = along.real < -1e-9 or (abs(along.real) <= 1e-9 and along.imag < 0)
    components = (
        (load.qy, UP, load.projected),
        (load.qx, RIGHT, load.projected),
        (load.qn, along * 1j, False),
    )
    for (first, last), way, projected in components:
        if not (first or last) or (projected and abs(cross(along, way)) < 1e-9):
            continue
        projected = projected and sloping
        if way.imag < -1e-9 or (abs(way.imag) <= 1e-9 and way.real < 0):
            way, first, last = -way, -first, -last
        ends = (end, start, last, first) if backward else (start, end, first, last)
        yield _Row(*ends, way, projected, clear)


def _merged(bands: list[_Row]) -> list[_Row]:
    """Loads that carry on in one straight line, from one member to the next, become one."""
    merged: list[_Row] = []
    for band in sorted(bands, key=lambda band: (round(band.start.real, 3), band.start.imag)):
        for index, before in enumerate(merged):
            if (
                abs(before.end - band.start) < 0.01
                and before.last == band.first
                and abs(before.way - band.way) < 1e-6
                and before.projected == band.projected
                and abs(unit(before.end - before.start) - unit(band.end - band.start)) < 1e-6
                and abs(before.slope - band.slope) <= 1e-9 * abs(band.slope)
            ):
                merged[index] = replace(before, end=band.end, last=band.last)
                break
        else:
            merged.append(band)
    return merged


def _side(scene: Scene, band: _Row, way: complex) -> complex:
    """Above a beam or a roof, and outside a column; failing that, where the arrows push."""
    along = unit(band.end - band.start)
    normal, middle = along * 1j, (band.start + band.end) / 2
    if abs(along.real) < 0.5:
        open_ = [
            n for n in (normal, -normal) if not scene.blocked(middle + n * 3, middle + n * 2000)
        ]
        pushing = -way * (1 if band.first + band.last > 0 else -1)
        normal = open_[0] if len(open_) == 1 else pushing
    return way if dot(way, normal) > 0 else -way


def _overlap(a: _Row, b: _Row) -> bool:
    start, end = ((point - a.start) / (a.end - a.start) for point in (b.start, b.end))
    in_line = abs(start.imag) < 1e-6 and abs(end.imag) < 1e-6
    return in_line and start.real < 1 - 1e-6 and end.real > 1e-6


def _transverse(
    scene: Scene, band: _Row, side: complex, lift: float, height: float, points: _Points
) -> None:
    canvas = scene.canvas
    start, end = band.start + side * lift, band.end + side * lift
    if band.projected:  # it stands on a level line, as it is measured
        level = max(dot(start, side), dot(end, side)) + 4
        start, end = (point + side * (level - dot(point, side)) for point in (start, end))
        for foot, base in ((band.start, start), (band.end, end)):
            if abs(base - foot) > 12:
                canvas.stroke([foot + side * 5, base], HAIR, dash=(2, 2))
    first, last = float(band.first) * height, float(band.last) * height
    tops = [start + side * abs(first), end + side * abs(last)]
    outline = (
        tops
        if first * last >= 0
        else [tops[0], start + (end - start) * first / (first - last), tops[1]]
    )
    canvas.stroke(outline, THIN + 0.1)
    if band.projected or lift * abs(cross(unit(end - start), side)) > band.clear + 1:
        canvas.stroke([start, end], HAIR)
    edges = list(pairwise(outline))
    scene.bands.append(Band((tops[0], tops[1]), edges))
    count = max(1, round(abs(cross(side, end - start)) / _PITCH))
    for index in range(count + 1):
        size = first + (last - first) * index / count
        foot = start + (end - start) * index / count
        top = foot + side * abs(size)
        edges.append((foot, top))
        if index and abs(size) > 8:  # no label hides between two arrows
            back = (start - end) / count / 2
            canvas.cover_line(foot + back + side * 3, top + back - side * 3, 2)
        if 0 < index < count and any(turns and abs(at - foot) < _COUPLE for at, turns in points):
            continue
        if abs(size) > _HEAD + 0.5:
            pulls = size * dot(band.way, side) > 0
            arrow(canvas, *((foot, top) if pulls else (top, foot)), THIN, _HEAD)
        elif abs(size) > 1:
            canvas.stroke([foot, top], THIN)
    normal = unit(end - start) * 1j
    _values(scene, band, tops, normal if dot(normal, side) > 0 else -normal, _open(band, points))


def _open(band: _Row, points: _Points) -> float:
    """The middle of the longest stretch with no point load, as a share of the whole."""
    shares = ((at - band.start) / (band.end - band.start) for at, _ in points)
    stops = sorted([0.0, 1.0, *(s.real for s in shares if abs(s.imag) < 1e-6 and 0 < s.real < 1)])
    return sum(max(pairwise(stops), key=lambda pair: round(pair[1] - pair[0], 6))) / 2


def _axial(scene: Scene, band: _Row, normal: complex, lift: float) -> float:
    """Arrows head to tail beside the member."""
    start, end = band.start + normal * (lift + 4), band.end + normal * (lift + 4)
    count = max(2, round(abs(end - start) / 15))
    step = (end - start) / count
    for index in range(count):
        middle = start + step * (index + 0.5)
        size = float(band.first) + float(band.last - band.first) * (index + 0.5) / count
        half = band.way * abs(step) * (0.4 if size > 0 else -0.4)
        arrow(scene.canvas, middle - half, middle + half, THIN, _HEAD)
    _values(scene, band, [start + normal * 2, end + normal * 2], normal)
    return lift + 6


def _values(
    scene: Scene, band: _Row, tops: list[complex], normal: complex, best: float = 0.5
) -> None:
    a, b = tops
    if band.first == band.last:
        box = scene.given(band.first, LINE_LOAD)
        scene.label(VALUE, box, _over(box, a, b, normal, best), a + (b - a) * 0.9 * best)
        return
    for value, top, other in ((band.first, a, b), (band.last, b, a)):
        if value != ZERO:
            box = scene.given(value, LINE_LOAD)
            inward = unit(other - top)
            centres = [
                beside(box, top, normal, 3),
                *(
                    off_line(box, top + inward * step, normal, gap)
                    for gap in (1.5, 5)
                    for step in (0, box.width / 2 + 4)
                ),
            ]
            scene.label(VALUE, box, [*centres, *around(box, top, normal, (4, 9))], top)


def _over(box: Box, a: complex, b: complex, normal: complex, best: float) -> Iterator[complex]:
    for gap in (1.6, 7):
        for share in (best, 0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8, 0.1, 0.9):
            yield off_line(box, a + (b - a) * share, normal, gap)
    yield beside(box, a - normal * 4, unit(a - b), 4)
    yield beside(box, b - normal * 4, unit(b - a), 4)
