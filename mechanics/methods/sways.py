"""The sways of a frame, the work that its loads do in each, and its symmetry."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from mechanics.exact import ZERO, Exact, total
from mechanics.methods.fixed_end import Constants, Pair
from mechanics.methods.spans import End, Movement, Skeleton
from mechanics.model import RIGHT, Point


class Sway(NamedTuple):
    """In it `joint` moves a unit along `way`, and the loads do this `work`.

    The end moments balance it when Σ M·ψ + work = 0.
    """

    joint: str
    way: str
    movement: Movement
    work: Exact


class Mirror(NamedTuple):
    """`sign` takes a clockwise moment or rotation to its image's: −1 under a symmetric load."""

    axis: Exact
    images: Mapping[str, str]
    sign: int

    def image(self, end: End) -> End:
        return self.images[end[0]], self.images[end[1]]

    def matches(self, values: Mapping[End, Exact], sign: int = 1) -> bool:
        return all(values[self.image(e)] == v * (self.sign * sign) for e, v in values.items())


def work_in(frame: Skeleton, movement: Movement) -> Exact:
    work = total(frame.forces[joint].dot(shift) for joint, shift in movement.shifts.items())
    for span in frame.spans:
        shift, turn = movement.shifts[span.start], movement.chords[span.ends[0]]
        across = shift.cross(span.along)
        work = work + total(load.force * across + load.moment * turn for load in span.loads)
        work = work + span.pull * shift.dot(span.along)
    return work


def sways_of(frame: Skeleton, by_storeys: bool) -> list[Sway]:
    """`by_storeys`, a floor takes the floors above along with it, so one storey alone leans."""
    places = frame.structure.nodes
    keys = sorted(frame.sways, key=lambda key: (key[1], places[key[0]].y, places[key[0]].x))
    movements = [frame.sways[key] for key in keys]
    if by_storeys and len(keys) > 1:
        stacked = [_together(movements[i:]) for i in range(len(keys))]
        if all(is_storey(frame, each) for each in stacked):
            movements = stacked
    return [Sway(*key, m, work_in(frame, m)) for key, m in zip(keys, movements, strict=True)]


def is_level(frame: Skeleton, movement: Movement) -> bool:
    """Whether all that moves goes one unit to the right, on upright columns."""
    upright = all(not span.along.x for span in frame.spans if movement.chords[span.ends[0]])
    return upright and all(shift == RIGHT for shift in movement.shifts.values() if any(shift))


def is_storey(frame: Skeleton, movement: Movement) -> bool:
    """Whether, as well, those columns all lean to the right."""
    return is_level(frame, movement) and all(turn >= 0 for turn in movement.chords.values())


def _together(movements: Sequence[Movement]) -> Movement:
    shifts = {
        joint: Point(*map(total, zip(*(each.shifts[joint] for each in movements), strict=True)))
        for joint in movements[0].shifts
    }
    return Movement(shifts, {e: total(m.chords[e] for m in movements) for e in movements[0].chords})


def mirror_of(
    frame: Skeleton,
    tables: Mapping[End, tuple[Constants, Pair]],
    sways: Sequence[Sway],
) -> Mirror | None:
    """Where every equation of the right half repeats one of the left. `tables` are the constants
    and fixed-end moments of each span, under its first end.
    """
    places = {joint: frame.structure.nodes[joint] for joint in frame.joints}
    twice = places[frame.joints[0]].x + places[frame.joints[-1]].x
    named = {place: joint for joint, place in places.items()}
    images = {joint: named.get(Point(twice - x, y), "") for joint, (x, y) in places.items()}
    if not all(images.values()) or all(joint == image for joint, image in images.items()):
        return None
    build, fixed = {}, {}
    for span in frame.spans:
        (stiffness, carry_over), moments = tables[span.ends[0]]
        left, right = (places[joint].x * 2 - twice for joint in span.ends[0])
        if left * right < 0 and images[span.start] != span.end:
            return None
        for i, end in enumerate(span.ends):
            held = frame.turn(end[0]) is not None
            build[end] = (stiffness[i], carry_over[i], end[0] in span.hinged, held)
            fixed[end] = moments[i]
    if any(build.get((images[a], images[b])) != each for (a, b), each in build.items()):
        return None
    couples = {end: frame.known_couple(end[0]) for end in build}
    turns = {end: frame.turn(end[0]) or ZERO for end in build}
    for sign in (-1, 1):
        mirror = Mirror(twice / 2, images, sign)
        if all(map(mirror.matches, (fixed, couples, turns, frame.settlement.chords))) and all(
            mirror.matches(sway.movement.chords)
            or (mirror.matches(sway.movement.chords, -1) and not sway.work)
            for sway in sways
        ):
            # An antisymmetric load bends a column on the axis, which is not half of anything.
            on_axis = (end for end in build if mirror.image(end) == end)
            ends_at = [a for a, _ in build if images[a] == a]
            crowded = any(on_axis) or any(ends_at.count(joint) > 2 for joint in ends_at)
            return None if sign > 0 and crowded else mirror
    return None
