"""A figure while it is drawn: its ink, what that ink covers, and labels set in the room left."""

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby, pairwise
from operator import attrgetter
from typing import Literal, TypeAlias

from msgspec.structs import replace

from generator.figures.geometry import Rect, Segment, bounds, heading, meets, unit
from generator.figures.lettering import label
from generator.primitives import Box, Disc, Glyphs, Placed, Primitive, Stroke
from problem_bank.blocks import Inline
from problem_bank.messages import Messages

HAIR, THIN, MEDIUM = 0.35, 0.6, 0.9  # line widths
CLEAR = 1.3  # the least white between a label and anything else
_BORDER = 2.0
_xy = attrgetter("real", "imag")
_COMPASS = [heading(degrees) for degrees in (45, 135, -45, -135, 70, 110, -70, -110)]
_COMPASS += [heading(degrees) for degrees in (20, 160, -20, -160, 90, -90, 0, 180)]

Role: TypeAlias = Literal["member", "arrow", "support"]
# A rectangle that is covered; or, where a slope follows, only the band about its diagonal.
_Cover: TypeAlias = tuple[float, float, float, float, tuple[float, float, float] | None]


class Canvas:
    """Draw the ink first and place the labels after it. The frame grows to hold them all."""

    def __init__(self, messages: Messages) -> None:
        self.messages = messages
        self.ink: list[Stroke | Disc | Placed] = []  # what is placed holds only strokes
        self.labels: list[Placed] = []
        self.roles: list[tuple[Role, Stroke]] = []  # for `faults`
        self.leaders = 0  # labels that found no room beside what they name
        self._covers: list[_Cover] = []
        self._written: list[Rect] = []
        self._measured = 0  # how many of the covers `_frame` holds
        self._frame: Rect = (math.inf, math.inf, -math.inf, -math.inf)

    def text(self, inline: Inline) -> Box:
        return label(inline, self.messages)

    def stroke(
        self,
        points: Sequence[complex],
        width: float = THIN,
        *,
        closed: bool = False,
        fill: float | None = None,
        dash: tuple[float, ...] = (),
        grey: float = 0.0,
        role: Role | None = None,
        covers: bool = True,
    ) -> None:
        """Labels keep off the line. Without `covers`, the caller says what it covers, if any."""
        stroke = Stroke([*map(_xy, points)], width, closed, fill, dash, grey)
        self.ink.append(stroke)
        if role:
            self.roles.append((role, stroke))
        if covers:
            pad = (width if width > HAIR else HAIR) / 2
            if len(points) == 2:
                self.cover_line(points[0], points[1], pad)
                return
            for a, b in pairwise([*points, points[0]] if closed else points):
                self.cover_line(a, b, pad)

    def disc(
        self, at: complex, radius: float, width: float = THIN, fill: float | None = 1.0
    ) -> None:
        x, y, reach = at.real, at.imag, radius + width / 2
        self.ink.append(Disc(x, y, radius, width, fill))
        self._covers.append((x - reach, y - reach, x + reach, y + reach, None))

    def fade(self, start: int, end: int, grey: float) -> None:
        """Lighten the strokes and discs in this stretch of the ink."""
        for index, item in enumerate(self.ink[start:end], start):
            if not isinstance(item, Placed):
                fill = item.fill if item.fill is None else max(item.fill, grey)
                self.ink[index] = replace(item, grey=max(item.grey, grey), fill=fill)

    def cover(self, points: Iterable[complex], pad: float = 0.4) -> None:
        """Keep labels out of the rectangle that holds these points."""
        left, bottom, right, top = bounds(points)
        self._covers.append((left - pad, bottom - pad, right + pad, top + pad, None))

    def cover_line(self, a: complex, b: complex, pad: float) -> None:
        """Keep labels further than `pad` from this line."""
        ax, ay, bx, by = a.real, a.imag, b.real, b.imag
        slope = None
        if ax != bx and ay != by and abs(ax - bx) > 0.5 and abs(ay - by) > 0.5:
            along = unit(b - a)
            slope = (-along.imag / pad, along.real / pad, (along.real * ay - along.imag * ax) / pad)
        if ax > bx:
            ax, bx = bx, ax
        if ay > by:
            ay, by = by, ay
        self._covers.append((ax - pad, ay - pad, bx + pad, by + pad, slope))

    def is_free(self, centre: complex, half_width: float, half_height: float) -> bool:
        x, y = centre.real, centre.imag
        left, right, bottom, top = x - half_width, x + half_width, y - half_height, y + half_height
        for cover in reversed(self._covers):  # a label is most often in the way
            if cover[0] < right and cover[2] > left and cover[1] < top and cover[3] > bottom:
                if (slope := cover[4]) is None:
                    return False
                nx, ny, offset = slope
                if abs(nx * x + ny * y - offset) < 1 + abs(nx) * half_width + abs(ny) * half_height:
                    return False
        return True

    def fits(self, box: Box, centre: complex) -> bool:
        return self.is_free(centre, box.width / 2 + CLEAR, (box.ascent + box.descent) / 2 + CLEAR)

    def write(self, box: Box, centre: complex) -> None:
        """Set a label here, whatever is under it."""
        half = (box.ascent + box.descent) / 2
        left, bottom = centre.real - box.width / 2, centre.imag - half
        self.labels.append(Placed(left, bottom + box.descent, box))
        # Side by side, two labels need a word's space or they read as one.
        rect = (left - 1.5, bottom, left + box.width + 1.5, bottom + 2 * half)
        self._written.append(rect)
        self._covers.append((*rect, None))

    def place(self, box: Box, centres: Iterable[complex], anchor: complex) -> None:
        """Set a label at the first centre that is free, or else on a leader line to `anchor`."""
        if not self.try_place(box, centres):
            self._lead(box, anchor)

    def try_place(self, box: Box, centres: Iterable[complex]) -> bool:
        half_width, half_height = box.width / 2 + CLEAR, (box.ascent + box.descent) / 2 + CLEAR
        for centre in centres:
            if self.is_free(centre, half_width, half_height):
                self.write(box, centre)
                return True
        return False

    def spans(self, at: float, vertical: bool) -> list[tuple[float, float]]:
        """The stretches that are covered of the line x = `at`, or of y = `at`."""
        found = []
        low, high = at - CLEAR, at + CLEAR
        if vertical:
            met = [(c[1], c[3], c[4]) for c in self._covers if c[0] < high and c[2] > low]
        else:
            met = [(c[0], c[2], c[4]) for c in self._covers if c[1] < high and c[3] > low]
        for start, end, slope in met:
            if end - start < HAIR + 0.01:  # extension lines may cross one another
                continue
            if slope:
                across, along = slope[:2] if vertical else slope[1::-1]
                middle, half = (slope[2] - across * at) / along, abs(1 / along)
                start, end = max(start, min(end, middle - half)), min(end, middle + half)
            found.append((start, end if end > start else start))
        return found

    def extent(self) -> Rect:
        """The rectangle that holds everything so far."""
        if not self._covers:
            return 0.0, 0.0, 0.0, 0.0
        left, bottom, right, top = self._frame
        for x0, y0, x1, y1, _ in self._covers[self._measured :]:
            left, bottom = x0 if x0 < left else left, y0 if y0 < bottom else bottom
            right, top = x1 if x1 > right else right, y1 if y1 > top else top
        self._frame, self._measured = (left, bottom, right, top), len(self._covers)
        return self._frame

    def width(self) -> float:
        left, _, right, _ = self.extent()
        return right - left + 2 * _BORDER

    def box(self, width: float) -> Box:
        """The finished figure. One that is still too wide is reduced, lettering and all."""
        left, bottom, right, top = self.extent()
        size = complex(right - left + 2 * _BORDER, top - bottom + 2 * _BORDER)
        content = Box(size.real, size.imag, 0.0, [*self.ink, *self.labels])
        box = Box(size.real, size.imag, 0.0, [Placed(_BORDER - left, _BORDER - bottom, content)])
        if box.width <= width:
            return box
        return replace(_reduced(box, width / box.width), width=width)

    def _lead(self, box: Box, anchor: complex) -> None:
        self.leaders += 1
        words = [side for rect in self._written for side in _sides(rect)]
        lines = [(complex(*s.points[0]), complex(*s.points[-1])) for _, s in self.roles]
        # A short leader that crosses nothing; then any that crosses no label; then any at all.
        for avoided, longest in ((words + lines, 55.0), (words, 300.0), ([], math.inf)):
            reach = 12.0
            while reach < longest:
                for way in _COMPASS:
                    start, end = anchor + way * 2, anchor + way * reach
                    centre = beside(box, end, way, 2.0)
                    if self.fits(box, centre) and not meets(start, end, avoided):
                        self._leader(start, end)
                        self.write(box, centre)
                        return
                reach *= 1.3

    def _leader(self, start: complex, end: complex) -> None:
        """It passes behind any label in its way."""
        count = math.ceil(abs(end - start))
        points = [start + (end - start) * index / count for index in range(count + 1)]
        for hidden, part in groupby(points, key=self._is_written):
            run = list(part)
            if not hidden and len(run) > 1:
                self.stroke([run[0], run[-1]], HAIR)

    def _is_written(self, at: complex) -> bool:
        x, y = at.real, at.imag
        return any(x0 < x < x1 and y0 - 1.2 < y < y1 + 1.2 for x0, y0, x1, y1 in self._written)


def straight(a: complex, b: complex, width: float) -> Stroke:
    """Ink for which the caller says what it covers, at half the cost of `Canvas.stroke`."""
    return Stroke(((a.real, a.imag), (b.real, b.imag)), width)


def beside(box: Box, at: complex, way: complex, gap: float) -> complex:
    """The centre of a label that stands `gap` from a place, in the direction `way`."""
    x, y = way.real * 2.2, way.imag * 2.2
    x = 1.0 if x > 1 else -1.0 if x < -1 else x
    y = 1.0 if y > 1 else -1.0 if y < -1 else y
    return at + way * gap + complex(x * box.width / 2, y * (box.ascent + box.descent) / 2)


def off_line(box: Box, at: complex, normal: complex, gap: float) -> complex:
    """The centre of a label that clears by `gap` a line through `at`, on the side of `normal`."""
    depth = abs(normal.real) * (box.width / 2 + CLEAR)
    depth += abs(normal.imag) * ((box.ascent + box.descent) / 2 + CLEAR)
    return at + normal * (depth + gap)


def around(box: Box, at: complex, way: complex, gaps: Sequence[float]) -> Iterator[complex]:
    """Centres about a place: toward `way` first, and then further and further round."""
    for turns in _TURNS:
        for gap in gaps:
            for turn in turns:
                yield beside(box, at, way * turn, gap)


_TURNS = [[heading(d) for d in ring] for ring in ((0,), (45, -45, 90, -90), (135, -135, 180))]


def _sides(rect: Rect) -> Iterable[Segment]:
    left, bottom, right, top = rect
    low, high = complex(left, bottom - 0.8), complex(right, top + 0.8)
    return pairwise([low, complex(high.real, low.imag), high, complex(low.real, high.imag), low])


def _reduced(box: Box, factor: float) -> Box:
    def smaller(item: Primitive) -> Primitive:
        if isinstance(item, Stroke):
            points = [(x * factor, y * factor) for x, y in item.points]
            return replace(item, points=points, width=item.width * factor)
        x, y = item.x * factor, item.y * factor
        if isinstance(item, Disc):
            return replace(item, x=x, y=y, radius=item.radius * factor, width=item.width * factor)
        if isinstance(item, Glyphs):
            return replace(item, x=x, y=y, size=item.size * factor)
        return Placed(x, y, _reduced(item.box, factor))

    sizes = (box.width * factor, box.ascent * factor, box.descent * factor)
    return Box(*sizes, [smaller(item) for item in box.items])
