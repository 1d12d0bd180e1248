"""The geometric test of a finished figure, from its primitives and not the placer's records."""

import math
from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise

from msgspec.structs import replace

from generator.figures.canvas import Canvas
from generator.primitives import XY, Box, Disc, Glyphs, Placed, Stroke

_Rect = tuple[float, float, float, float]
_LEAST_REDUCTION = 0.8
_PALE = 0.8  # a label can be read over a fill as light as this
_AT_JOINT = 5.0  # a symbol may meet a member this near the place where it acts


def faults_of(canvas: Canvas, width: float) -> list[str]:
    labels = [(wording_of(each.box), _rect(each)) for each in canvas.labels]
    found = [
        f"the labels '{a}' and '{b}' touch"
        for (a, first), (b, second) in combinations(labels, 2)
        if _overlap(first, second)
    ]
    ink = [(*_reach(item), item) for item in _unpacked(canvas.ink)]
    for wording, rect in labels:
        left, bottom, right, top = rect
        near = [i for a, b, c, d, i in ink if a <= right and left <= c and b <= top and bottom <= d]
        if any(_touches(item, rect) for item in near):
            found.append(f"the label '{wording}' touches a line")
    found += _on_members(canvas)
    box = canvas.box(width)
    if box.width > width or any(
        not (-0.01 <= x <= box.width + 0.01 and -0.01 <= y <= box.ascent + 0.01)
        for x, y in _corners(box, 0.0, 0.0)
    ):
        found.append("something leaves the frame")
    if canvas.width() * _LEAST_REDUCTION > width:
        found.append("the figure is too wide, and its lettering is reduced too far")
    return found


def wording_of(box: Box) -> str:
    return "".join(
        item.text if isinstance(item, Glyphs) else wording_of(item.box)
        for item in box.items
        if isinstance(item, (Glyphs, Placed))
    )


def _unpacked(ink: Sequence[Stroke | Disc | Placed]) -> Iterator[Stroke | Disc]:
    for item in ink:
        if not isinstance(item, Placed):
            yield item
            continue
        for stroke in item.box.items:
            assert isinstance(stroke, Stroke)
            yield replace(stroke, points=[(item.x + x, item.y + y) for x, y in stroke.points])


def _rect(label: Placed) -> _Rect:
    x, y, box = label.x, label.y, label.box
    return x, y - box.descent, x + box.width, y + box.ascent


def _overlap(a: _Rect, b: _Rect) -> bool:
    return a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3]


def _reach(item: Stroke | Disc) -> _Rect:
    """A rectangle that holds it with room to spare. Most pairs are told apart by this alone."""
    if isinstance(item, Disc):
        far = item.radius + item.width + 1
        return item.x - far, item.y - far, item.x + far, item.y + far
    xs, ys = zip(*item.points, strict=True)
    far = item.width + 1
    return min(xs) - far, min(ys) - far, max(xs) + far, max(ys) + far


def _segments(stroke: Stroke) -> Iterator[tuple[XY, XY]]:
    return pairwise([*stroke.points, stroke.points[0]] if stroke.closed else stroke.points)


def _touches(item: Stroke | Disc, rect: _Rect) -> bool:
    left, bottom, right, top = rect
    if isinstance(item, Disc):
        x, y = item.x, item.y
        nearest = math.hypot(max(left - x, 0, x - right), max(bottom - y, 0, y - top))
        farthest = math.hypot(max(x - left, right - x), max(y - bottom, top - y))
        within = farthest < item.radius - item.width / 2 and not _dark(item.fill)
        return nearest < item.radius + item.width / 2 and not within
    if not item.width and not _dark(item.fill):
        return False
    half = item.width / 2
    grown = (left - half, bottom - half, right + half, top + half)
    if any(_enters(a, b, grown) for a, b in _segments(item)):
        return True
    return _dark(item.fill) and _inside((left, bottom), item.points)


def _dark(fill: float | None) -> bool:
    return fill is not None and fill < _PALE


def _enters(a: XY, b: XY, rect: _Rect) -> bool:
    """Liang and Barsky's clipping: whether any of the segment is left."""
    first, last = 0.0, 1.0
    for axis in (0, 1):
        step, low, high = b[axis] - a[axis], rect[axis] - a[axis], rect[axis + 2] - a[axis]
        if step:
            first = max(first, min(low / step, high / step))
            last = min(last, max(low / step, high / step))
        elif low > 0 or high < 0:
            return False
    return first <= last


def _inside(point: XY, polygon: Sequence[XY]) -> bool:
    x, y = point
    crossings = sum(
        (ay > y) != (by > y) and x < ax + (y - ay) * (bx - ax) / (by - ay)
        for (ax, ay), (bx, by) in pairwise([*polygon, polygon[0]])
    )
    return crossings % 2 == 1


def _on_members(canvas: Canvas) -> list[str]:
    """Arrows and supports that lie along or across a member, other than at its ends."""
    members = [(_reach(stroke), stroke) for role, stroke in canvas.roles if role == "member"]
    found = []
    for role, stroke in canvas.roles:
        if role == "member":
            continue
        reach = _reach(stroke)
        near = [each for rect, s in members if _overlap(rect, reach) for each in _segments(s)]
        if any(_lies_on(segment, member) for member in near for segment in _segments(stroke)):
            x, y = stroke.points[0]
            found.append(f"the {role} at ({x:.0f}, {y:.0f}) lies on a member")
    return found


def _lies_on(segment: tuple[XY, XY], member: tuple[XY, XY]) -> bool:
    start, end = (complex(*point) for point in member)
    length = abs(end - start)
    if length <= 2 * _AT_JOINT:
        return False
    a, b = ((complex(*point) - start) * length / (end - start) for point in segment)
    return _enters((a.real, a.imag), (b.real, b.imag), (_AT_JOINT, -0.8, length - _AT_JOINT, 0.8))


def _corners(box: Box, x: float, y: float) -> Iterator[XY]:
    for item in box.items:
        if isinstance(item, Stroke):
            yield from ((x + px, y + py) for px, py in item.points)
        elif isinstance(item, Disc):
            yield x + item.x - item.radius, y + item.y - item.radius
            yield x + item.x + item.radius, y + item.y + item.radius
        elif isinstance(item, Placed):
            if any(isinstance(inner, Glyphs) for inner in item.box.items):
                left, bottom, right, top = _rect(item)
                yield from ((x + left, y + bottom), (x + right, y + top))
            yield from _corners(item.box, x + item.x, y + item.y)
