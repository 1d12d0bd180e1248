"""Dimension chains, outside all that is drawn. Draw them after the labels."""

from collections.abc import Sequence
from itertools import pairwise

from generator.figures.arrows import head
from generator.figures.canvas import HAIR, Canvas, off_line, straight
from generator.figures.geometry import dot
from generator.primitives import Box

_HEAD = 4.5
_OVERRUN = 3.0  # of an extension line, past the chain
_GREY = 0.3  # so that a long extension line is never taken for a bar
_DOTTED = (0.8, 1.8)  # beyond the first thing in its way, where it may be among the members
_APART = 11.0  # from a label alongside, or a load 2q and a height L would read as 2qL
_ABOVE = 7.0  # from a load's value underneath, or the two would read as a fraction
_STANDOFF = 3.0  # between an extension line and what it points to


def chain(
    canvas: Canvas,
    points: Sequence[complex],
    labels: Sequence[Box],
    side: complex,
    through: Sequence[complex] = (),
) -> None:
    """Dimension the gaps between points, on one side of the figure: UP, DOWN, LEFT or RIGHT.

    The points run from left to right, or upward, with one label for each gap. An extension line
    stops at the first thing in its way; those of the points in `through` carry on beyond it.
    """
    vertical = not side.imag
    along = 1j if vertical else 1 + 0j
    left, bottom, right, top = canvas.extent()
    edge = max(dot(complex(left, bottom), side), dot(complex(right, top), side))
    places = [dot(point, along) for point in points]
    gaps = [b - a for a, b in pairwise(places)]
    sizes = [
        (b.ascent + b.descent, b.width) if vertical else (b.width, b.ascent + b.descent)
        for b in labels
    ]
    inline = [length + 2 * _HEAD + 7 <= gap for (length, _), gap in zip(sizes, gaps, strict=True)]
    if not vertical and not all(inline):  # one row of labels reads better than two
        inline = [False] * len(gaps)
    depth = max((size[1] for size, within in zip(sizes, inline, strict=True) if within), default=0)
    level = edge + max(7.0, depth / 2 + (_APART if vertical else _ABOVE if side.imag > 0 else 3))
    ends = [place * along + level * side for place in places]

    for point, end in zip(points, ends, strict=True):
        _extension(canvas, point, end, side, point in through)
    slashed = min(gaps) < 2 * _HEAD + 3
    for (a, b), box, (length, _), within in zip(pairwise(ends), labels, sizes, inline, strict=True):
        middle, half = (a + b) / 2, along * (length / 2 + 2.5)
        for start, end in ((a, middle - half), (middle + half, b)) if within else ((a, b),):
            canvas.ink.append(straight(start, end, HAIR + 0.1))
        if not slashed:
            head(canvas, a, -along, _HEAD)
            head(canvas, b, along, _HEAD)
        if within:
            canvas.write(box, middle)
    canvas.cover_line(ends[0], ends[-1], 1.4)
    if slashed:
        for end in ends:
            canvas.stroke([end - (2 + 2j), end + (2 + 2j)], 0.8)
    outside = [index for index, within in enumerate(inline) if not within]
    for index in sorted(outside, key=lambda index: sizes[index][0] - gaps[index]):
        _outside(canvas, labels[index], ends, index, side, gaps[index] - sizes[index][0])


def _extension(canvas: Canvas, point: complex, end: complex, side: complex, through: bool) -> None:
    sign = side.real + side.imag
    spans = canvas.spans(point.real if side.imag else point.imag, bool(side.imag))
    level = dot(point, side)
    target, start = level + _STANDOFF, dot(end, side) + _OVERRUN
    base, shortest = point - side * level, 2.0
    dash: tuple[float, ...] = ()
    inward = [(b, a) if sign > 0 else (-a, -b) for a, b in spans]
    for near, far in [*sorted(inward, reverse=True), (target - _STANDOFF, target)]:
        stop = max(near + _STANDOFF, target)
        if start - stop > shortest:
            canvas.stroke([base + side * start, base + side * stop], HAIR, dash=dash, grey=_GREY)
        start, shortest, dash = min(start, far - _STANDOFF), 9.0, _DOTTED
        if not through or start <= target:
            return


def _outside(
    canvas: Canvas, box: Box, ends: Sequence[complex], index: int, side: complex, room: float
) -> None:
    """A label off the chain: beyond its gap, a little to one side, or on the inner side."""
    a, b = ends[index : index + 2]
    middle, along = (a + b) / 2, side * 1j
    centres = [off_line(box, middle, side, gap) for gap in (1.6, _OVERRUN + 0.5)]
    if room < 0:
        centres += [centres[1] + along * shift * (2 - room) / 2 for shift in (-1, 1)]
    centres += [off_line(box, middle, -side, gap) for gap in (1.6, _OVERRUN + 0.5)]
    canvas.place(box, centres, middle)
