"""The outlines of complex trusses: three bars or more at every joint, and no cut that helps."""

from itertools import pairwise

from problem_bank.draw import Draw
from problem_bank.families.truss_shapes import Grid, Outline, cell, on_grid, simply_supported

# In grid steps: half the span, the eaves' inset and height, the ridge, and the inner joint.
# None is near the critical form, where the six joints lie on one conic.
_GABLES = (
    (3, 0, 2, 5, 2), (3, 0, 3, 5, 3), (3, 1, 4, 5, 1), (3, 1, 4, 6, 1), (4, 0, 2, 5, 3),
    (4, 0, 2, 6, 3), (4, 0, 4, 7, 4), (5, 0, 2, 6, 3), (5, 0, 4, 7, 4), (5, 0, 5, 7, 5),
)  # fmt: skip
# The width and height of the box, and its two inner joints.
_BOXES = (
    (5, 5, (1, 2), (2, 2)), (6, 6, (1, 2), (2, 2)), (7, 6, (1, 2), (3, 2)), (6, 5, (2, 3), (2, 4)),
    (6, 5, (2, 1), (2, 2)), (7, 5, (2, 3), (2, 4)), (8, 6, (3, 3), (3, 5)), (5, 5, (3, 3), (4, 3)),
)  # fmt: skip


def gable(draw: Draw, flat_top: bool = False) -> Outline:
    """Crossed ties from the feet to the eaves, and an inner joint hung from the top."""
    half, inset, eaves, ridge, inner = draw.pick(_GABLES)
    feet, joint = [(0, 0), (2 * half, 0)], (half, inner)
    left, right = (inset, eaves), (2 * half - inset, eaves)
    reach = draw.integer(1, min(2, half - inset - 1)) if flat_top else 0
    top = [(half - reach, ridge), (half + reach, ridge)] if flat_top else [(half, ridge)]
    bars: Grid = [*pairwise([feet[0], left, *top, right, feet[1]])]
    bars += [(feet[0], right), (feet[1], left), *((joint, each) for each in (*feet, *top))]
    return _scaled(draw, bars)


def box(draw: Draw) -> Outline:
    """A rectangle with two inner joints, each tied to two opposite corners and to the other."""
    width, height, first, second = draw.pick(_BOXES)
    corners = [(0, 0), (width, 0), (width, height), (0, height)]
    bars: Grid = [*pairwise([*corners, corners[0]]), (first, second)]
    bars += [(first, corners[0]), (first, corners[2]), (second, corners[1]), (second, corners[3])]
    return _scaled(draw, bars)


def _scaled(draw: Draw, bars: Grid) -> Outline:
    step = draw.pick(draw.lengths(1, 2))
    across, up = (step, step) if draw.chance(0.6) else cell(draw, 0.6, 1, shortest=1, longest=2)
    return simply_supported(on_grid(bars, across, up))
