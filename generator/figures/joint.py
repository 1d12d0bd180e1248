"""The free body of one joint."""

from collections.abc import Iterator
from itertools import chain

from generator.figures.arrows import arrow
from generator.figures.canvas import HAIR, MEDIUM, Canvas, around, beside, off_line
from generator.figures.geometry import bearing, between, cross, heading, unit
from generator.figures.lettering import SMALL, label, letter
from generator.figures.registry import draws
from generator.figures.sectors import Sectors
from generator.primitives import Box
from problem_bank.maths import Expr
from problem_bank.messages import Messages
from problem_bank.views import JointForce, JointView

_RADIUS = 2.8
_APART = 12.0  # degrees; arrows nearer than this would lie on each other


@draws(JointView)
def draw_joint(view: JointView, messages: Messages, width: float) -> Canvas:
    """In a crowded joint the arrows grow; then the slope triangles lose their longest sides."""
    tried = []
    for sides, reach in ((3, 1.0), (3, 1.35), (2, 1.0), (2, 1.35), (2, 1.7)):
        for margin in (26, 38):
            canvas = _joint(view, messages, reach, max(width / 2 - margin, 30), sides)
            tried.append(canvas)
            if canvas.width() <= width:
                break
        if canvas.width() <= width and not canvas.leaders:
            return canvas
    return min(tried, key=lambda each: max(each.width() - width, 0) + 15 * each.leaders)


def _joint(view: JointView, messages: Messages, reach: float, room: float, sides: int) -> Canvas:
    """No arrow reaches further than `room` to the left or right."""
    canvas, taken = Canvas(messages), Sectors()
    ends = []
    for force in sorted(view.forces, key=lambda force: not force.bar):
        way = unit(complex(*force.direction))
        length = reach * (60 if force.slope else 46 if force.bar else 34)
        length = min(length, room / (abs(way.real) or 1e-9))
        start, side, width = 0j, way, MEDIUM if force.bar else 1.4
        if not force.bar:
            ahead, behind = taken.clearance(bearing(way)), taken.clearance(bearing(-way))
            if max(ahead, behind) < _APART:
                start = _alongside(canvas, way, length, taken)
            elif ahead < 75 and behind > ahead:
                side = -way  # there is more room to push on the joint
        near, far = start + side * (_RADIUS + (0 if force.bar else 1.5)), start + side * length
        arrow(canvas, *((near, far) if side == way else (far, near)), width)
        taken.take(bearing(far), 0)
        ends.append((force, far, side))
    canvas.disc(0j, _RADIUS, MEDIUM)
    legs = [
        leg for force, far, _ in ends for leg in list(_slope(canvas, force, far, taken))[:sides]
    ]
    for force, far, side in ends:
        box = canvas.text(force.label)
        tucked = []  # in over the arrow's end, where it would stand out too far
        if abs(beside(box, far, side, 3.5).real) + box.width / 2 > room + 24:
            up = 1j if side.imag >= 0 else -1j
            tucked = [beside(box, far, way, gap) for gap in (4, 7) for way in (up, -up)]
        canvas.place(box, chain(tucked, around(box, far, side, (3.5, 7))), far)
    for box, centres, anchor in legs:
        canvas.place(box, centres, anchor)
    name = letter(view.joint, messages)
    ways = [heading(middle) for middle, _ in taken.gaps()]
    canvas.place(name, (beside(name, 0j, w, gap) for gap in (5.5, 9, 13, 18) for w in ways), 0j)
    return canvas


def _alongside(canvas: Canvas, way: complex, length: float, taken: Sectors) -> complex:
    """Where an arrow starts that shares its line with others on both sides of the joint."""
    shifts = [way * 1j * step for step in (9, -9, 18, -18)]
    shifts.sort(key=lambda shift: -min(taken.clearance(bearing(shift + way * length)), 12))
    start = shifts[0] + way * 6
    canvas.stroke([0j, start + way * (_RADIUS + 1.5)], HAIR)
    return start


def _slope(
    canvas: Canvas, force: JointForce, tip: complex, taken: Sectors
) -> Iterator[tuple[Box, Iterator[complex], complex]]:
    """Draw a slope triangle on the freer side of the arrow, and give its three labels."""
    way = unit(tip)
    if force.slope is None or not (way.real and way.imag):
        return
    a, b = tip * 0.64 - way * 10, tip * 0.64 + way * 10
    corners = (complex(b.real, a.imag), complex(a.real, b.imag))
    corner = max(corners, key=lambda corner: _room(taken, way, cross(way, corner - a)))
    canvas.stroke([a, corner, b], HAIR + 0.15)
    level, upright = (a, b) if corner == corners[0] else (b, a)
    outward = way * (-1j if cross(way, corner - a) > 0 else 1j)
    sides: list[tuple[Expr, complex, complex]] = [
        (force.slope[0], (level + corner) / 2, unit(corner - upright)),
        (force.slope[1], (upright + corner) / 2, unit(corner - level)),
        (force.slope[2], (a + b) / 2, outward),
    ]
    for value, middle, normal in sides:
        box = label(value, canvas.messages, SMALL)
        yield box, _off_side(box, middle, normal), middle


def _off_side(box: Box, middle: complex, normal: complex) -> Iterator[complex]:
    for gap in (0.5, 2.3, 4.0):
        for step in (0, 2, -2, 4, -4, 7, -7):
            yield off_line(box, middle + normal * 1j * step, normal, gap)


def _room(taken: Sectors, way: complex, side: float) -> float:
    """The angle from an arrow to the next one, counter-clockwise where `side` is positive."""
    own = bearing(way)
    turns = [(other - own if side > 0 else own - other) % 360 for other, _ in taken.sectors]
    return min((turn for turn in turns if between(turn, 0) > 1), default=360)
