"""Frames of one storey, from the places of their joints."""

from collections.abc import Callable, Collection, Mapping, Sequence
from itertools import pairwise
from typing import TypeAlias

from mechanics.exact import ZERO, Exact, Fraction, fraction_of
from mechanics.model import FIXED, PIN, ROLLER, Member, Point, Structure, Support
from problem_bank.draw import Draw
from problem_bank.families.lettering import LETTERS, member_name

Place: TypeAlias = tuple[Exact, Exact]
Shape: TypeAlias = Callable[[Draw], Structure]

_RAFTERS = ((4, 3), (4, 3), (6, 2.5), (3, 1.25), (6, 4.5), (3.6, 1.5), (4.8, 2))  # exact lengths


def frame(
    draw: Draw,
    paths: Sequence[Sequence[Place]],
    supports: Mapping[Place, Support],
    hinges: Collection[Place] = (),
) -> Structure:
    """Members join the places along each path. As often as not it is in mirror image.

    Nodes are lettered along the first path from its left end, and then along the others, so the
    members of a portal run clockwise and a positive M stretches their inner face.
    """
    hand = draw.pick((1, -1))
    first = paths[0] if hand > 0 else paths[0][::-1]
    places = list(dict.fromkeys(place for path in (first, *paths[1:]) for place in path))
    left = min(x * hand for x, _ in places)
    names = dict(zip(places, LETTERS, strict=False))
    ends = sorted(sorted((names[a], names[b])) for path in paths for a, b in pairwise(path))
    return Structure(
        {names[x, y]: Point(x * hand - left, y) for x, y in places},
        {member_name(a, b): Member(a, b) for a, b in ends},
        {names[place]: supports[place] for place in places if place in supports},
        hinges=frozenset(names[place] for place in hinges),
    )


def span(draw: Draw) -> Fraction:
    return Fraction(draw.pick((2, 2, 3, 4))) if draw.symbolic else draw.pick(draw.lengths(4, 8))


def height(draw: Draw) -> Fraction:
    return Fraction(draw.pick((1, 2, 2))) if draw.symbolic else draw.pick(draw.lengths(3, 5))


def arm(draw: Draw) -> Fraction:
    return Fraction(1) if draw.symbolic else draw.pick(draw.lengths(1.5, 3))


def rafter(draw: Draw) -> tuple[Fraction, Fraction]:
    """The run and rise of a sloping member whose length is rational."""
    if draw.symbolic:
        return Fraction(4), Fraction(3)
    if draw.system.structure.length == "ft":
        run, rise = draw.pick(((12, 5), (12, 9), (16, 12), (8, 6)))
        return Fraction(run), Fraction(rise)
    across, up = draw.pick(_RAFTERS)
    return fraction_of(str(across)), fraction_of(str(up))


def bent_cantilever(draw: Draw) -> Structure:
    h, b = height(draw), draw.pick((arm, height))(draw)
    path: list[Place] = [(ZERO, ZERO), (ZERO, h), (b, h)]
    return frame(draw, [path], {path[0]: FIXED})


def hooked_cantilever(draw: Draw) -> Structure:
    h, b = height(draw), height(draw)
    path: list[Place] = [(ZERO, ZERO), (ZERO, h), (b, h), (b, h / 2)]
    return frame(draw, [path], {path[0]: FIXED})


def knee(
    draw: Draw, foot: Support = PIN, end: Support = ROLLER, overhang: bool = False
) -> Structure:
    """A column on its `foot`, and a beam from its top to the support at `end`."""
    h, b = height(draw), span(draw)
    path: list[Place] = [(ZERO, ZERO), (ZERO, h), (b, h), *[(b + arm(draw), h)] * overhang]
    return frame(draw, [path], {path[0]: foot, path[2]: end})


def portal(
    draw: Draw, feet: tuple[Support, Support] = (PIN, ROLLER), level: bool = True
) -> Structure:
    path = _portal_path(draw, level)
    return frame(draw, [path], {path[0]: feet[0], path[-1]: feet[1]})


def three_hinged_portal(draw: Draw, level: bool = True) -> Structure:
    path = _portal_path(draw, level)
    path.insert(2, (path[2][0] / 2, path[2][1]))
    return frame(draw, [path], {path[0]: PIN, path[-1]: PIN}, [path[2]])


def gable(draw: Draw, hinged: bool = False) -> Structure:
    """On a pin and a roller, or three-hinged."""
    (run, rise), h = rafter(draw), height(draw) * (2 if draw.symbolic else 1)
    path: list[Place] = [(ZERO, ZERO), (ZERO, h), (run, h + rise), (run * 2, h), (run * 2, ZERO)]
    supports = {path[0]: PIN, path[-1]: PIN if hinged else ROLLER}
    return frame(draw, [path], supports, path[2:3] * hinged)


def _portal_path(draw: Draw, level: bool) -> list[Place]:
    h, b = height(draw), span(draw)
    other = h if level else height(draw)
    draw.require(level or other != h)
    return [(ZERO, ZERO), (ZERO, h), (b, h), (b, h - other)]
