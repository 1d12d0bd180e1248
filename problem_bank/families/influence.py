"""Unloaded beams, frames and trusses for a moving load, with lettered points along its path."""

from collections.abc import Sequence
from itertools import pairwise

from msgspec.structs import replace

from mechanics.exact import ZERO, Exact, Fraction
from mechanics.model import PIN, ROLLER, WALL_ROLLER, Member, Point, Structure, bar
from problem_bank.draw import Draw
from problem_bank.families import beams, frames
from problem_bank.families.loads import places

_DECK = Fraction(1)  # the height of the stringers in the solver's model, which changes no force


def with_points(draw: Draw, beam: Structure, members: Sequence[str]) -> Structure:
    """Lettered afresh, with a plain point in each of these members; two in one named twice."""
    if draw.symbolic:  # to leave room for points at whole multiples of L
        beam = replace(beam, nodes={n: Point(x * 2, y) for n, (x, y) in beam.nodes.items()})
    xs = {at.x: node for node, at in beam.nodes.items()}
    for name in members:
        start, length = beam.nodes[beam.members[name].start].x, beam.length(name)
        inside = (start + at for at in places(draw, length))
        xs[
            draw.pick([x for x in inside if all((x - o) * (x - o) * 64 >= length**2 for o in xs)])
        ] = ""
    order = sorted(xs)
    plain = beams.laid_out(["free"] * len(xs), [b - a for a, b in pairwise(order)])
    names = {xs[x]: node for x, node in zip(order, plain.nodes, strict=True)}
    supports = {names[node]: support for node, support in beam.supports.items()}
    return replace(plain, supports=supports, hinges=frozenset(names[n] for n in beam.hinges))


def plain_points(structure: Structure) -> list[str]:
    """The nodes in a straight run that are neither supports nor hinges."""
    return [
        node
        for node, meeting in structure.members_at.items()
        if len(meeting) == 2
        and node not in {*structure.supports, *structure.hinges}
        and not structure.chord(meeting[0]).cross(structure.chord(meeting[1]))
    ]


def girder(draw: Draw) -> tuple[Structure, list[str], str]:
    """With the nodes that carry cross beams, and a section between two of them."""
    panels, overhang = draw.integer(4, 5), draw.chance(0.6)
    width = Fraction(draw.pick((2, 3, 4))) if draw.symbolic else draw.pick(draw.lengths(2, 6))
    kinds = ["pin", *["free"] * panels, "roller", *["free"] * overhang]
    lengths: list[Exact] = [width] * (panels + overhang)
    panel, part = draw.integer(1, panels - 2), draw.pick(places(draw, width))
    draw.require(width <= part * 4 <= width * 3)
    lengths[panel : panel + 1] = [part, width - part]
    section = panel + 1
    if draw.chance():
        kinds, lengths, section = kinds[::-1], lengths[::-1], len(lengths) - section
    beam = beams.laid_out(kinds, lengths)
    nodes = list(beam.nodes)
    return beam, nodes[:section] + nodes[section + 1 :], nodes[section]


def decked(beam: Structure, floor: Sequence[str]) -> Structure:
    """The girder with its floor: a post at each cross beam, and a pin-ended stringer between."""
    tops = {node: f"{node}1" for node in floor}
    raised = {top: Point(beam.nodes[node].x, _DECK) for node, top in tops.items()}
    posts = {node + top: bar(node, top) for node, top in tops.items()}
    stringers = {a + b: Member(a, b) for a, b in pairwise(raised)}
    return Structure(
        {**beam.nodes, **raised},
        {**beam.members, **posts, **stringers},
        {**beam.supports, tops[floor[0]]: WALL_ROLLER},
        hinges=beam.hinges | frozenset(raised),
    )


def simple_frame(draw: Draw) -> Structure:
    """A pin under one column, and a roller under the other or under the girder."""
    h, b = frames.height(draw), frames.span(draw) + 2 * draw.symbolic
    path: list[frames.Place] = [(ZERO, ZERO), (ZERO, h), (draw.pick(places(draw, b)), h), (b, h)]
    if draw.chance(0.6):
        path.append((b, h - frames.height(draw)))
    return frames.frame(
        draw, [path, _arm(draw, path[1], path[3])], {path[0]: PIN, path[-1]: ROLLER}
    )


def hinged_portal(draw: Draw, level: bool) -> Structure:
    h = frames.height(draw)
    a, b = (
        Fraction(draw.pick((2, 3, 4))) if draw.symbolic else draw.pick(draw.lengths(3, 6))
        for _ in range(2)
    )
    other = h if level else frames.height(draw)
    draw.require(level or other != h)
    tops = [(x, h) for x in (ZERO, draw.pick(places(draw, a)), a, a + b)]
    path: list[frames.Place] = [(ZERO, ZERO), *tops, (a + b, h - other)]
    supports = {path[0]: PIN, path[-1]: PIN}
    return frames.frame(draw, [path, _arm(draw, tops[0], tops[-1])], supports, [tops[2]])


def hinged_gable(draw: Draw) -> Structure:
    (run, rise), h = frames.rafter(draw), frames.height(draw) * (2 if draw.symbolic else 1)
    steps = [Fraction(halves, 2) for halves in (0, 1, 2, 4)]
    tops = [(run * k, h + rise * min(k, 2 - k)) for k in steps]
    path: list[frames.Place] = [(ZERO, ZERO), *tops, (run * 2, ZERO)]
    supports = {path[0]: PIN, path[-1]: PIN}
    return frames.frame(draw, [path, _arm(draw, tops[0], tops[-1])], supports, [tops[2]])


def _arm(draw: Draw, left: frames.Place, right: frames.Place) -> list[frames.Place]:
    """A cantilever from one of the knees."""
    (x, y), way = (left, -1) if draw.chance() else (right, 1)
    return [(x, y), (x + frames.arm(draw) * way, y)]
