"""A mesh of the upper left quarter of a beam, with lengths in units of its depth.

Each point of an opening's outline gives a grid line in x and one in y, so the outline runs along
the diagonals of the grid's cells. Every triangle is then right-angled, however thin a post or
tee may be, and lies wholly in one plate.
"""

import math
from itertools import pairwise
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from mechanics.castellated.model import STIFFENER_QUARTERS, CastellatedBeam
from mechanics.errors import Unsuited

Floats: TypeAlias = NDArray[np.float64]

MOST_OPENINGS = 300
LONGEST_SPAN = 200  # depths; beyond it rounding spoils the solution
THINNEST_PART = 1e-3  # of the depth
_SAME_LINE = 2e-5


class QuarterMesh(NamedTuple):
    points: Floats  # 2 × n, from the support and from the axis
    triangles: NDArray[np.intp]  # 3 × m
    thickness: Floats  # of each triangle


class _Outline(NamedTuple):
    """A quarter of an opening, from its crown to its tip, measured from its centre."""

    x: Floats
    y: Floats


def quarter_mesh(beam: CastellatedBeam, fineness: float = 1.0) -> QuarterMesh:
    """Elements shrink in proportion to `fineness`."""
    check_proportions(beam)
    section, depth = beam.section, float(beam.section.depth)
    half_span, web_top = float(beam.span) / 2 / depth, float(section.web_depth) / 2 / depth
    web, flange = float(section.web_thickness) / depth, float(section.flange_width) / depth
    # A solid web is meshed as one with a row of openings of no size.
    centres = np.array(beam.opening_centres or [float(beam.span) / 2]) / depth
    outline = _outline(beam, fineness)

    # Every stiffener's faces are grid lines, whether it is there or not: beams that differ only
    # in their stiffeners then share a mesh, and their small differences are not lost in its error.
    strips = {0: (0.0, web), 1: ((half_span - web) / 2, (half_span + web) / 2)}
    strips[2] = (half_span - web / 2, half_span)
    faces = np.clip(np.ravel(list(strips.values())), 0, half_span)
    offsets = np.abs(_from_nearest(faces, centres))
    across = _merged(outline.x, offsets[offsets < outline.x[-1]])
    heights = np.interp(across, *outline)

    xs = (centres[:, None] + np.concatenate([-across[:0:-1], across])).ravel()
    xs = _merged(np.array([0, *xs[xs < half_span - 1e-9], half_span]), faces)
    # Lines are added only clear of the openings, where they cannot cut an outline's cells.
    more = _between(xs, max(0.4, half_span / 100), fineness)
    xs = np.union1d(xs, more[np.abs(_from_nearest(more, centres)) > outline.x[-1]])
    ys = np.union1d(heights, _between(np.array([heights[0], web_top]), 0.15, fineness))
    ys = np.append(ys, [web_top, *_between(np.array([web_top, 0.5]), 0.15, fineness), 0.5])

    points, triangles = _triangulated(xs, ys, centres)
    x, y = points[:, triangles].mean(axis=1)
    in_opening = y < np.interp(np.abs(_from_nearest(x, centres)), *outline, right=0)
    thickness = np.where(in_opening, 0.0, web)
    for quarter, (start, end) in strips.items():
        if quarter in STIFFENER_QUARTERS[beam.stiffeners]:
            inside = (start < x) & (x < end)
            thickness[inside] = flange - web * in_opening[inside]
    thickness[y > web_top] = flange

    kept = thickness > 0
    used, renumbered = np.unique(triangles[:, kept], return_inverse=True)
    return QuarterMesh(points[:, used], renumbered.reshape(3, -1), thickness[kept])


def check_proportions(beam: CastellatedBeam) -> None:
    """Refuse a beam too extreme for the model to be trusted, or to be solved in seconds."""
    depth, openings = float(beam.section.depth), beam.openings
    parts = {"flange": beam.section.flange_thickness, "web": beam.section.web_depth}
    if openings:
        parts["opening"] = openings.diameter
        parts["tee's stem"] = (beam.section.web_depth - openings.height) / 2
        parts["end post"] = (beam.span - openings.row_length) / 2
        if openings.count > 1:
            parts["post between openings"] = openings.pitch - openings.diameter
    limits = [
        f"no {part} smaller than {THINNEST_PART:g} of the depth"
        for part, size in parts.items()
        if float(size) < THINNEST_PART * depth
    ]
    if openings and openings.count > MOST_OPENINGS:
        limits.append(f"at most {MOST_OPENINGS} openings")
    if float(beam.span) > LONGEST_SPAN * depth:
        limits.append(f"a span of at most {LONGEST_SPAN} times the depth")
    if limits:
        raise Unsuited(
            f"The finite-element model takes {limits[0]}. Check that every length is in the "
            "same unit, or ask for a hand method."
        )


def _outline(beam: CastellatedBeam, fineness: float) -> _Outline:
    openings, depth = beam.openings, float(beam.section.depth)
    if openings is None:
        return _Outline(np.zeros(1), np.zeros(1))
    radius = float(openings.diameter) / 2 / depth
    stem = float(beam.section.depth - openings.height) / 2 / depth
    post = float(beam.span - openings.row_length) / 2 / depth
    if openings.count > 1:
        post = min(post, float(openings.pitch - openings.diameter) / 2 / depth)

    if openings.shape == "circle":
        # Chords are shorter beside a thin tee or post, which they would otherwise thicken.
        widest = math.pi / 28 / fineness
        crown, tip = (0.15 * math.sqrt(gap / radius) / fineness for gap in (stem, post))
        angles = _graded(math.pi / 2, crown, tip, widest, 1 + 0.3 / fineness)
        return _Outline(radius * np.sin(angles), radius * np.sin(math.pi / 2 - angles))

    # Stress is singular at a hexagon's corners, so the elements shrink toward them.
    corner, widest, growth = 0.015 / fineness, 0.3 / fineness, 1 + 1.2 / fineness
    flat = _graded(1.0, widest, corner, widest, growth)
    slope = _graded(1.0, corner, min(corner, post / radius / fineness), widest, growth)[1:]
    height = float(openings.height) / 2 / depth
    return _Outline(
        radius / 2 * np.concatenate([flat, 1 + slope]),
        height * np.concatenate([np.ones_like(flat), 1 - slope]),
    )


def _graded(length: float, first: float, last: float, widest: float, growth: float) -> Floats:
    """Stations from 0 to `length`, in steps that grow from `first` and `last` toward `widest`."""
    steps: tuple[list[float], list[float]] = ([], [])
    sizes, covered = [min(first, widest), min(last, widest)], 0.0
    while covered < length * (1 - 1e-6):
        end = int(sizes[1] < sizes[0] * (1 - 1e-6))
        steps[end].append(sizes[end])
        covered += sizes[end]
        sizes[end] = min(sizes[end] * growth, widest)
    stations = np.cumsum([0.0, *steps[0], *reversed(steps[1])])
    return np.array([*stations[:-1] * length / stations[-1], length])


def _merged(lines: Floats, more: Floats) -> Floats:
    """The lines with more added, except any so near another that it would leave a sliver."""
    for line in more:
        if np.abs(lines - line).min() > _SAME_LINE:
            lines = np.append(lines, line)
    return np.sort(lines)


def _between(lines: Floats, widest: float, fineness: float) -> Floats:
    """More lines for the gaps between these, closest together at the ends of each gap."""
    closest, growth = 0.025 / fineness, 1 + 1.2 / fineness
    steps = (closest, closest, widest / fineness, growth)
    return np.concatenate([a + _graded(b - a, *steps)[1:-1] for a, b in pairwise(lines)])


def _from_nearest(x: Floats, centres: Floats) -> Floats:
    """The signed distance from the centre of the nearest opening."""
    return x - centres[np.searchsorted((centres[1:] + centres[:-1]) / 2, x)]


def _triangulated(xs: Floats, ys: Floats, centres: Floats) -> tuple[Floats, NDArray[np.intp]]:
    """Two triangles to a cell, with the diagonal sloping as the nearest opening's outline does."""
    points = np.array(np.meshgrid(xs, ys, indexing="ij")).reshape(2, -1)
    number = np.arange(points.shape[1]).reshape(len(xs), len(ys))
    sw, se, ne, nw = number[:-1, :-1], number[1:, :-1], number[1:, 1:], number[:-1, 1:]
    rising = (_from_nearest((xs[1:] + xs[:-1]) / 2, centres) < 0)[:, None]
    lower = np.where(rising, [sw, se, ne], [sw, se, nw])
    upper = np.where(rising, [sw, ne, nw], [se, ne, nw])
    return points, np.hstack([lower.reshape(3, -1), upper.reshape(3, -1)])
