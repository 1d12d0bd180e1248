"""Space trusses (towers and domes) and space frames (bays and storeys), few enough to count."""

from collections.abc import Mapping, Sequence
from itertools import accumulate, pairwise
from typing import Literal, TypeAlias

from mechanics.space import SpaceStructure, SpaceSupport, Vector
from problem_bank.draw import Draw
from problem_bank.families.lettering import LETTERS, member_name

Span: TypeAlias = tuple[Vector, Vector]


def space_truss(draw: Draw) -> SpaceStructure:
    """Rings one above another, with a diagonal in each face; then some bars to spare."""
    sides, tiers, apex = draw.steady.pick(
        draw.by_level(
            ((3, 1, False), (3, 1, False), (4, 0, True), (3, 1, True)),
            ((3, 1, True), (4, 1, False), (4, 1, False)),
            ((3, 2, False), (4, 1, True), (4, 1, True)),
        )
    )
    width, depth, rise = 2 * draw.integer(6, 8), 2 * draw.integer(5, 7), draw.integer(6, 9)
    inset = draw.integer(1, 2) if tiers == 2 else draw.integer(2, 3)
    rings = [_ring(sides, width, depth, i * inset, i * rise) for i in range(tiers + 1)]
    bars: list[Span] = []
    spare: list[Span] = []
    for below, above in pairwise(rings):
        bars += [*zip(below, above, strict=True), *_round(above)]
        first = draw.integer(0, sides - 1)
        for i in range(sides):
            j = (i + 1) % sides
            braces = [(above[i], below[j]), (above[j], below[i])]
            bars.append(braces.pop(i == first))
            spare += braces
    base, top = rings[0], rings[-1]
    if apex:
        peak = (width // 2, depth // 2 - (sides == 3), tiers * rise + draw.integer(5, 7))
        bars += [(peak, corner) for corner in top]
    elif sides == 4:
        spare.append((top[0], top[2]))
    supports: dict[Vector, SpaceSupport] = dict.fromkeys(base, "ball")
    if draw.chance(0.7):  # a ring of bars on the ground, which lets some of the feet slide
        bars += _round(base)
        supports[base[1]] = draw.pick(("slotted", "slotted", "ball"))
        supports[base[2]] = draw.pick(("roller", "roller", "ball", "slotted"))
        if sides == 4:
            supports[base[3]] = draw.pick(("ball", "roller", "slotted"))
    else:
        spare += _round(base)
    bars += draw.sample(spare, draw.integer(0, min(2, len(spare))))
    return _lettered("truss", bars, supports, [])


def _ring(sides: int, width: int, depth: int, inset: int, z: int) -> list[Vector]:
    front = [(inset, inset, z), (width - inset, inset, z)]
    if sides == 3:
        return [*front, (width // 2, depth - inset, z)]
    return [*front, (width - inset, depth - inset, z), (inset, depth - inset, z)]


def _round(ring: Sequence[Vector]) -> list[Span]:
    return list(pairwise([*ring, ring[0]]))


def space_frame(draw: Draw) -> SpaceStructure:
    """Columns on a grid, joined by beams at each floor. An upper storey may be set back."""
    storeys = draw.steady.pick(
        draw.by_level(((1,), (1,), (1, 1)), ((1,), (1, 1), (2,)), ((2,), (2, 1), (1, 2), (1, 1)))
    )
    xs = list(accumulate((2 * draw.integer(5, 7) for _ in storeys), initial=0))
    depth, rise = 2 * draw.integer(4, 6), draw.integer(8, 10)
    spans: list[Span] = []
    for (left, right), count in zip(pairwise(xs), storeys, strict=True):
        for z in range(rise, rise * count + 1, rise):
            floor = [(left, 0, z), (right, 0, z), (right, depth, z), (left, depth, z)]
            spans += [*_round(floor), *(((x, y, z - rise), (x, y, z)) for x, y, _ in floor)]
    spans = list(dict.fromkeys((min(span), max(span)) for span in spans))
    if draw.chance(0.3):  # a corner without its column
        corner = (xs[-1], draw.pick((0, depth)))
        spans = [(a, b) for a, b in spans if not a[:2] == b[:2] == corner or a[2]]
    beams = draw.shuffled(span for span in spans if span[0][2] == span[1][2])
    if draw.chance(0.35):
        spans.remove(beams.pop())
    kinds: tuple[SpaceSupport, ...] = ("fixed", "fixed", "fixed", "ball", "ball", "roller")
    supports = {foot: draw.pick(kinds) for foot, _ in spans if not foot[2]}
    hinges: list[Vector] = []
    for _ in range(draw.by_level(0, draw.integer(1, 2), draw.integer(2, 3))):
        a, b = beams.pop() if beams else draw.pick(beams)
        if draw.chance(0.4):
            hinges.append(draw.pick((a, b)))
        else:
            hinges.append(((a[0] + b[0]) // 2, (a[1] + b[1]) // 2, a[2]))
            spans.remove((a, b))
            spans += [(a, hinges[-1]), (hinges[-1], b)]
    return _lettered("frame", spans, supports, hinges)


def _lettered(
    kind: Literal["truss", "frame"],
    spans: Sequence[Span],
    supports: Mapping[Vector, SpaceSupport],
    hinges: Sequence[Vector],
) -> SpaceStructure:
    """From the ground up, and at each level from the front."""
    places = sorted({end for span in spans for end in span}, key=lambda place: place[::-1])
    name = dict(zip(places, LETTERS, strict=False))
    pairs = sorted((min(name[a], name[b]), max(name[a], name[b])) for a, b in spans)
    return SpaceStructure(
        kind,
        {letter: place for place, letter in name.items()},
        {member_name(*pair): pair for pair in pairs},
        {name[place]: supports[place] for place in places if place in supports},
        frozenset(name[place] for place in hinges),
    )
