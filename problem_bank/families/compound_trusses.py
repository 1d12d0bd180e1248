"""The outlines of K, Fink, Baltimore and joined trusses, which need special cuts."""

from collections.abc import Callable
from itertools import pairwise

from mechanics.model import PIN, WALL_ROLLER
from problem_bank.draw import Draw
from problem_bank.families.truss_shapes import Grid, Outline, cell, on_grid, simply_supported


def k_truss(draw: Draw) -> Outline:
    """A bracket on a wall, or a girder whose Ks open toward midspan."""
    width, half = cell(draw, 0.5, 1, longest=4)
    if draw.steady.chance(draw.by_level(1, 0.3, 0)):
        panels = draw.by_level(2, 3, 3)
        bars = [bar for i in range(panels) for bar in _k_panel(i + 1, i)]
        tip = (panels + 1, draw.pick((0, 2)))
        bars += [((0, 0), (0, 2)), ((panels, 0), tip), ((panels, 2), tip)]
        scaled = on_grid(bars, width, half)
        wall = draw.shuffled(scaled[-3])
        return Outline(scaled, {wall[0]: PIN, wall[1]: WALL_ROLLER})
    panels = draw.by_level(5, 5, 6)
    middle = draw.pick((2, 3)) if panels == 5 else 3
    bars = [((middle, 0), (middle, 2))]
    for i in range(1, panels):
        bars += _k_panel(i, i + 1 if i < middle else i - 1) if i != middle else []
    bars += [((end, 0), (post, y)) for end, post in ((0, 1), (panels, panels - 1)) for y in (0, 2)]
    return simply_supported(on_grid(bars, width, half))


def _k_panel(post: int, other: int) -> Grid:
    """A post in two halves, the diagonals from its middle, and the chords."""
    return [
        bar
        for y in (0, 2)
        for bar in (((post, 1), (post, y)), ((post, 1), (other, y)), ((post, y), (other, y)))
    ]


def fink(draw: Draw) -> Outline:
    """Two trussed rafters, pinned at the ridge and tied. The struts are upright or inclined."""
    run, rise = cell(draw, 0.5, 0.75, longest=4)
    foot = draw.pick((2, 3))
    rafter = [(2 * i, i) for i in range(5)]
    low, knee, high = (foot, 0), (2 * foot, 0), (foot + 4, 2)
    half = [*pairwise(rafter), *pairwise([rafter[0], low, knee, high, rafter[4]])]
    half += [*pairwise([rafter[1], low, rafter[2], high, rafter[3]]), (rafter[2], knee)]
    bars = [*half, *_mirrored(half, 16), (knee, (16 - knee[0], 0))]
    return simply_supported(on_grid(bars, run / 2, rise))


def baltimore(draw: Draw) -> Outline:
    """A Pratt truss whose panels are halved by hangers, with sub-struts or sub-ties."""
    width, half = cell(draw, 0.75, 1.4, longest=4)
    anchor = (2, 0) if draw.chance() else (4, 2)
    side: Grid = [*pairwise((x, 0) for x in range(5)), ((2, 2), (4, 2)), ((2, 0), (2, 2))]
    side += pairwise([(0, 0), (1, 1), (2, 2), (3, 1), (4, 0)])
    side += [((1, 1), (1, 0)), ((1, 1), (2, 0)), ((3, 1), (3, 0)), ((3, 1), anchor)]
    return simply_supported(on_grid([*side, *_mirrored(side, 8), ((4, 0), (4, 2))], width, half))


def joined(draw: Draw) -> Outline:
    """Two simple trusses, with a hinge and a tie between them or with three bars."""
    return _tied_rafters(draw) if draw.steady.chance() else _three_links(draw)


def _tied_rafters(draw: Draw) -> Outline:
    """Each rafter is trussed above the line from its foot to the ridge, clear of the tie."""
    run, rise = cell(draw, 0.5, 1, shortest=1.5, longest=4)
    if draw.level == 1:
        foot, ridge, lower, upper = (0, 0), (2, 2), (1, 1), (draw.pick((0, 1)), 2)
        half = [*pairwise([foot, lower, ridge, upper, foot]), (lower, upper)]
    else:
        under, over = [(i, i) for i in range(4)], [(1, 2), (2, 3)]
        half = [*pairwise(under), *pairwise([under[0], *over, under[3]])]
        half += [(under[1], over[0]), (under[2], over[1])]
        half.append((under[2], over[0]) if draw.chance() else (under[1], over[1]))
    span = 2 * max(x for ends in half for x, _ in ends)
    bars = [*half, *_mirrored(half, span), ((0, 0), (span, 0))]
    return simply_supported(on_grid(bars, run, rise))


def _three_links(draw: Draw) -> Outline:
    """Two braced ends that point at each other, tied top and bottom and from point to point."""
    run, rise = cell(draw, 0.6, 1.4, shortest=1.5, longest=3)
    span = draw.integer(6, 7)

    def end(height: int) -> Grid:
        return [*pairwise([(1, 0), (0, 0), (1, 3), (1, 0), (2, height), (1, 3)])]

    bars = [*end(1), *_mirrored(end(2), span), ((2, 1), (span - 2, 2))]
    bars += [((1, y), (span - 1, y)) for y in (0, 3)]
    return simply_supported(on_grid(bars, run, rise))


def _mirrored(bars: Grid, span: int) -> Grid:
    return [((span - a, b), (span - c, d)) for (a, b), (c, d) in bars]


FAMILIES: dict[str, Callable[[Draw], Outline]] = {
    "k": k_truss,
    "fink": fink,
    "baltimore": baltimore,
    "joined": joined,
}
