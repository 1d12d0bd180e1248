"""The outlines of simple trusses: bars and supports, by their places, before names or loads."""

import math
from collections.abc import Sequence
from functools import cache
from itertools import accumulate, combinations, pairwise, product
from typing import NamedTuple, TypeAlias

from mechanics.exact import ZERO, Fraction
from mechanics.model import PIN, ROLLER, WALL_ROLLER, Point, Support
from problem_bank.draw import Draw

Bars: TypeAlias = list[tuple[Point, Point]]
Grid: TypeAlias = list[tuple[tuple[int, int], tuple[int, int]]]  # bars, in steps across and up
_ROUND_SLOPE = 5  # run and rise reduce to whole numbers no larger than this
_SYMBOLIC_CELLS = [
    (Fraction(x), Fraction(y)) for x, y in product(range(1, 5), repeat=2) if math.gcd(x, y) == 1
]


class Outline(NamedTuple):
    bars: Bars
    supports: dict[Point, Support]


def bridge(draw: Draw, joints: int, *, overhang: bool = False) -> Outline:
    """Parallel chords: Warren for an odd number of joints, else Pratt or Howe."""
    if joints % 2:
        half, depth = cell(draw, 0.75 if draw.symbolic else 1, 2, longest=3)
        bars = _zigzag([Point(i * half, i % 2 * depth) for i in range(joints)])
    else:
        panels = joints // 2
        # In symbols a panel has no size, so more proportions make up the variety.
        width, depth = cell(draw, 0.5, 1.5) if draw.symbolic else cell(draw, 0.7, 1.4)
        upper = [ZERO, *[depth] * (panels - 1), ZERO]
        bars = panelled(width, upper, _pratt_or_howe(draw, panels))
    return simply_supported(bars, overhang)


def camelback(draw: Draw, joints: int) -> Outline:
    """A top chord that rises toward midspan. Its lines meet the bottom chord near the supports."""
    panels = joints // 2
    width, rise = cell(draw, 0.25, 0.5, shortest=3)
    hip = draw.pick([hip for hip in (2 * rise, 3 * rise) if 0.6 <= hip / width <= 1.1])
    upper = [hip + rise * min(i - 1, panels - i - 1, 1) for i in range(1, panels)]
    bars = panelled(width, [ZERO, *upper, ZERO], _pratt_or_howe(draw, panels))
    return simply_supported(bars)


def roof(draw: Draw, joints: int) -> Outline:
    """King post, scissors, fan, Fink, Howe, Pratt or mono-pitch, as the number of joints allows."""
    run, rise = cell(draw, 0.5, 1 if joints < 9 else 0.75, longest=4)
    if joints == 4:
        return _king_post(draw)
    if joints == 6:
        rafters = [Point(i * run, min(i, 4 - i) * rise) for i in range(5)]
        foot = Point(2 * run, ZERO)
        return simply_supported([*pairwise(rafters), *((foot, each) for each in rafters)])
    if joints in (5, 7) and draw.chance(0.6):
        return _fan(draw) if joints == 5 else _fink(draw)
    panels = joints // 2
    if joints % 2:
        upper = [i * rise for i in range(panels + 1)]
        return simply_supported(panelled(run, upper, [draw.chance(0.3)] * panels))
    upper = [min(i, panels - i) * rise for i in range(panels + 1)]
    return simply_supported(panelled(run, upper, _pratt_or_howe(draw, panels)))


def cantilever(draw: Draw, joints: int) -> Outline:
    """A bracket on a wall, parallel or tapered; or, for an even number of joints, a tower."""
    panels = (joints - 1) // 2
    if joints % 2 == 0:
        storey, width = cell(draw, 1, 1.5, longest=4)
        lying = panelled(storey, [width] * (panels + 1), _any_diagonals(draw, panels))
        bars = [(Point(a.y, a.x), Point(b.y, b.x)) for a, b in lying]
        return Outline(bars, {Point(ZERO, ZERO): PIN, Point(width, ZERO): ROLLER})
    if draw.chance():
        width, step = cell(draw, 0.4, 0.75, longest=4)
        upper = [(panels - i) * step for i in range(panels + 1)]
        bars = panelled(width, upper, [draw.chance(0.7)] * panels)
    else:
        width, depth = cell(draw, 0.7, 1.4, longest=4)
        upper = [*[depth] * panels, ZERO]
        bars = panelled(width, upper, _any_diagonals(draw, panels))
    way = draw.pick((1, -1))  # the straight chord is at the bottom, or at the top
    held = draw.shuffled([Point(ZERO, ZERO), Point(ZERO, way * upper[0])])
    bars = [(Point(a.x, way * a.y), Point(b.x, way * b.y)) for a, b in bars]
    return Outline(bars, {held[0]: PIN, held[1]: WALL_ROLLER})


def irregular(draw: Draw, joints: int) -> Outline:
    """A row of triangles of unequal widths and heights."""
    choices = product(combinations(draw.lengths(1.5, 4), 2), combinations(draw.lengths(2, 4), 2))
    runs, rises = draw.pick(
        [(x, y) for x, y in choices if 10 * y[0] >= 7 * x[1] and y[1] <= 2 * x[0]]
    )
    xs = accumulate((draw.pick(runs) for _ in range(joints - 1)), initial=ZERO)
    places = [Point(x, draw.pick(rises) if i % 2 else ZERO) for i, x in enumerate(xs)]
    return simply_supported(_zigzag(places))


def posted(draw: Draw, panels: int) -> Outline:
    """A post at every panel point and diagonals either way, which leaves many bars idle."""
    width, depth = cell(draw, 0.75, 1.4)
    upper = [depth] * (panels + 1)
    if draw.level > 1 and draw.chance(0.3):
        # A kink, where the rule fails.
        upper[draw.integer(2, panels - 2)] += draw.pick(draw.lengths(1, 1.5)[:2])
    for end in (0, -1):
        upper[end] = depth if draw.chance(0.6) else ZERO
    bars = panelled(width, upper, [draw.chance() for _ in range(panels)])
    return simply_supported(bars, overhang=draw.chance(draw.by_level(0, 0.7, 0.85)))


def cell(
    draw: Draw, flattest: float, steepest: float, *, shortest: float = 2, longest: float = 6
) -> tuple[Fraction, Fraction]:
    """A width and a height whose diagonal has a round slope in this range."""
    if draw.symbolic:  # only the slope tells one cell from another, so each is offered once
        return draw.pick([(x, y) for x, y in _SYMBOLIC_CELLS if flattest <= y / x <= steepest])
    widths, heights = tuple(draw.lengths(shortest, longest)), tuple(draw.lengths(1, 6))
    width, fit = draw.pick(_cells(widths, heights, flattest, steepest))
    return width, draw.pick(fit)


@cache
def _cells(
    widths: Sequence[Fraction], heights: Sequence[Fraction], flattest: float, steepest: float
) -> list[tuple[Fraction, list[Fraction]]]:
    """Each width that has any, with its heights."""

    def suits(slope: Fraction) -> bool:
        round_ = max(slope.numerator, slope.denominator) <= _ROUND_SLOPE
        return round_ and flattest <= float(slope) <= steepest

    cells = ((width, [h for h in heights if suits(h / width)]) for width in widths)
    return [(width, fit) for width, fit in cells if fit]


def on_grid(bars: Grid, across: Fraction, up: Fraction) -> Bars:
    places = {(x, y): Point(x * across, y * up) for x, y in {end for ends in bars for end in ends}}
    return [(places[start], places[end]) for start, end in bars]


def panelled(width: Fraction, upper: Sequence[Fraction], rising: Sequence[bool]) -> Bars:
    """A level bottom chord, posts of these heights, and a diagonal in each four-sided panel."""
    posts = [(Point(i * width, ZERO), Point(i * width, top)) for i, top in enumerate(upper)]
    bars = [post for post in posts if post[1].y]
    for ((foot, head), (next_foot, next_head)), rises in zip(pairwise(posts), rising, strict=True):
        bars += [(foot, next_foot), (head, next_head)]
        if head.y and next_head.y:
            bars.append((foot, next_head) if rises else (head, next_foot))
    return bars


def _zigzag(places: Sequence[Point]) -> Bars:
    return [*pairwise(places), *zip(places, places[2:], strict=False)]


def _pratt_or_howe(draw: Draw, panels: int) -> list[bool]:
    howe = draw.chance()
    return [(2 * i < panels) == howe for i in range(panels)]


def _any_diagonals(draw: Draw, panels: int) -> list[bool]:
    first, alternate = draw.chance(), draw.chance()
    return [first != (alternate and i % 2 == 1) for i in range(panels)]


def _king_post(draw: Draw) -> Outline:
    left, height = cell(draw, 0.5, 1.4)
    right = draw.pick([run for run in draw.lengths(2, 6) if 0.5 <= height / run <= 1.4])
    raised = height / 3 if height >= 0.9 * max(left, right) and height % 1.5 == 0 else ZERO
    foot, apex = Point(left, raised), Point(left, height)
    return simply_supported(_zigzag([Point(ZERO, ZERO), apex, foot, Point(left + right, ZERO)]))


def _fan(draw: Draw) -> Outline:
    half, height = cell(draw, 1.3, 2, shortest=1, longest=2.5)
    side = draw.pick([run for run in draw.lengths(2, 5) if 0.75 <= run / height <= 1.4])
    tie = [Point(x, ZERO) for x in accumulate((side, 2 * half, side), initial=ZERO)]
    apex = Point(side + half, height)
    return simply_supported([*pairwise(tie), *((apex, each) for each in tie)])


def _fink(draw: Draw) -> Outline:
    step, rise = cell(draw, 1.5, 3, shortest=1, longest=1.5)
    places = [(0, 0), (3, 1), (4, 0), (6, 2), (8, 0), (9, 1), (12, 0)]
    return simply_supported(_zigzag([Point(x * step, y * rise) for x, y in places]))


def simply_supported(bars: Bars, overhang: bool = False) -> Outline:
    feet = sorted({end for ends in bars for end in ends if not end.y})
    return Outline(bars, {feet[0]: PIN, feet[-2 if overhang and len(feet) > 3 else -1]: ROLLER})
