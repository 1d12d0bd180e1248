"""Influence lines under their structure, floor beams on a girder, and moving loads."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from generator.figures.arrows import arrow
from generator.figures.canvas import HAIR, MEDIUM, THIN, Canvas, around, beside, off_line
from generator.figures.dimensions import chain
from generator.figures.geometry import DOWN, LEFT, UP
from generator.figures.lettering import SIZE, label
from generator.figures.registry import draws, fitted
from generator.figures.structure import compose, scales
from generator.primitives import Box
from problem_bank.blocks import Inline
from problem_bank.messages import Messages
from problem_bank.views.influence import InfluenceView, Plot, TrainView

_FILL = 0.9
_HEIGHT, _SKETCHED = 46.0, 34.0  # from the least ordinate to the greatest
_DECK = 14.0  # of the stringers above the girder
_WHEEL, _ARROW = 2.8, 17.0
_LEAST_GAP = 46.0  # between the axles of a train that is drawn alone


@draws(InfluenceView)
def draw_influence(view: InfluenceView, messages: Messages, width: float) -> Canvas:
    structure = view.base.structure

    def attempt(scale: float) -> Canvas:
        canvas = Canvas(messages)
        _floor(canvas, [complex(*structure.xy[node]) * scale for node in view.floor])
        compose(view.base, canvas, scale)
        for plot in view.plots:
            axis = _plot(canvas, plot, scale)
            for node in structure.supports if plot.sketch else ():
                at = axis + structure.xy[node][0] * scale
                canvas.stroke([at, at - 3 - 5j, at + 3 - 5j], THIN, closed=True, fill=1.0)
        return canvas

    scale, largest, span = scales(view.base, width)
    return fitted(attempt, scale if structure.is_level else min(1.25 * scale, largest), span, width)


@draws(TrainView)
def draw_train(view: TrainView, messages: Messages, width: float) -> Canvas:
    canvas = Canvas(messages)
    gaps = [b - a for a, b in pairwise(view.places)]
    scale = min(max(_LEAST_GAP / min(gaps), 90 / sum(gaps)), (width - 60) / sum(gaps))
    places = [complex(x * scale) for x in view.places]
    if len(view.loads) < len(places):
        _patch(canvas, places[0], places[-1], view.loads[0])
    else:
        _axles(canvas, places, view.loads)
    chain(canvas, places, [canvas.text(gap) for gap in view.gaps], DOWN)
    return canvas


def _floor(canvas: Canvas, points: Sequence[complex]) -> None:
    """Each stringer spans from one cross beam, which is seen end on, to the next."""
    for at in points:
        canvas.stroke([at + 2.6j, at + (_DECK - 2.2) * UP], 0.8)
        for level in (2.6, _DECK - 2.2):
            canvas.stroke([at + complex(-4.5, level), at + complex(4.5, level)], 1.0)
    for a, b in pairwise(points):
        canvas.stroke([a + complex(1.5, _DECK), b + complex(-1.5, _DECK)], 1.4)
        canvas.cover([a, b + _DECK * UP])


def _plot(canvas: Canvas, plot: Plot, scale: float) -> complex:
    """Draw it under all that is there, and return the origin of its axis."""
    values = [0.0, *(y for _, y in (*plot.points, *plot.dashed))]
    low, high = min(values), max(values)
    rise = (_SKETCHED if plot.sketch else _HEIGHT) / (max(high - low, 1.3 * high, -1.3 * low) or 1)
    top = canvas.extent()[1] - (4 if plot.sketch else 8)
    if plot.axles or plot.patches:
        top -= 14 + (2 * _WHEEL + _ARROW if plot.axles else 11)
        if plot.axles:
            places = [complex(x * scale, top) for x, _ in plot.axles]
            _axles(canvas, places, [load for _, load in plot.axles])
            top -= 27 * bool(plot.patches)
        for start, end, load in plot.patches:
            _patch(canvas, complex(start * scale, top), complex(end * scale, top), load)
    axis = UP * (top - (6 if plot.sketch else 15) - high * rise)

    def page(x: float, y: float) -> complex:
        return axis + complex(x * scale, y * rise)

    ends = [page(plot.points[index][0], 0) for index in (0, -1)]
    outline = [ends[0], *(page(*point) for point in plot.points), ends[1]]
    canvas.stroke(outline, 0.0, closed=True, fill=_FILL, covers=False)
    canvas.stroke(ends, THIN)
    canvas.stroke(outline, 1.2)
    if plot.dashed:
        canvas.stroke([page(*point) for point in plot.dashed], THIN, dash=(3, 2))
    for x, y, _ in plot.ordinates:
        canvas.stroke([page(x, 0), page(x, y)], HAIR)
    for x, y, value in sorted(plot.ordinates, key=lambda each: -abs(each[1])):
        box, tip = label(value, canvas.messages, SIZE - 0.5), page(x, y)
        canvas.place(box, _off_tip(box, tip, page(x, 0), UP if y > 0 else DOWN), tip)
    box = canvas.text(plot.title)
    canvas.place(box, (beside(box, ends[0], LEFT, gap) for gap in range(16, 120, 4)), ends[0])
    return axis


def _off_tip(box: Box, tip: complex, foot: complex, outward: complex) -> Iterator[complex]:
    """Beyond the tip of an ordinate, or else across the axis from it."""
    for gap in (1.0, 3.0, 5.0):
        for shift in (0, 0.25, -0.25, 0.5, -0.5):
            yield off_line(box, tip + shift * box.width, outward, gap)
    yield off_line(box, foot, -outward, 1.0)
    yield from around(box, tip, outward, (3, 7, 11))


def _axles(canvas: Canvas, places: Sequence[complex], loads: Sequence[Inline]) -> None:
    hubs = [at + _WHEEL * UP for at in places]
    canvas.stroke([hubs[0], hubs[-1]], THIN)
    tails = [hub + (_WHEEL + _ARROW) * UP for hub in hubs]
    for hub, tail in zip(hubs, tails, strict=True):
        canvas.disc(hub, _WHEEL, MEDIUM)
        arrow(canvas, tail, hub + (_WHEEL + 0.5) * UP)
    middle = sum(tails) / len(tails)
    for tail, load in sorted(zip(tails, loads, strict=True), key=lambda t: abs(t[0] - middle)):
        box, outward = canvas.text(load), 1 if tail.real > middle.real else -1
        shifts = (0, 0.15, 0.3, 0.45, 0.6) if len(tails) > 2 else (0, 0.3, 0.45)
        centres = [off_line(box, tail + outward * s * box.width, UP, 2.5) for s in shifts]
        canvas.place(box, [*centres, *around(box, tail, complex(outward), (4, 8))], tail)


def _patch(canvas: Canvas, start: complex, end: complex, load: Inline) -> None:
    count = max(1, round(abs(end - start) / 11))
    for index in range(count + 1):
        at = start + (end - start) * index / count
        arrow(canvas, at + 11 * UP, at, THIN, 4.5)
    canvas.stroke([start + 11 * UP, end + 11 * UP], MEDIUM)
    box, middle = canvas.text(load), (start + end) / 2 + 11 * UP
    canvas.place(box, around(box, middle, UP, (3, 6)), middle)
