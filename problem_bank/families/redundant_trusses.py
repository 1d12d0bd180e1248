"""Trusses with a bar or a reaction to spare, and beams that bars help to carry."""

from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple, TypeAlias

from msgspec.structs import replace

from mechanics.exact import ZERO, Fraction
from mechanics.model import FIXED, PIN, ROLLER, Member, Point, Structure, Support
from problem_bank.draw import Draw
from problem_bank.families.truss_shapes import Grid, Outline, cell, on_grid
from problem_bank.families.trusses import named

Step: TypeAlias = tuple[int, int]


class Plan(NamedTuple):
    bars: Grid
    supports: Mapping[Step, Support]
    steep: bool = False  # its steps across are half panels

    @property
    def is_crossed(self) -> bool:
        middles = [(a[0] + b[0], a[1] + b[1]) for a, b in self.bars]
        return len(set(middles)) < len(middles)


def _path(*steps: Step) -> Grid:
    return list(pairwise(steps))


def _crossed(x: int) -> Grid:
    """A panel with both diagonals, but without its left post."""
    return _path((x, 0), (x + 1, 0), (x, 1), (x + 1, 1), (x, 0)) + _path((x + 1, 0), (x + 1, 1))


_PANEL = _path((0, 0), (0, 1)) + _crossed(0)
_NOSE = _path((1, 0), (2, 0), (1, 1))
_BRIDGE = _path((1, 0), (0, 0), (1, 1), (1, 0)) + _crossed(1) + _path((2, 0), (3, 0), (2, 1))
_WARREN = _path((2, 0), (0, 0), (1, 1), (2, 0), (3, 1), (4, 0), (2, 0)) + _path((1, 1), (3, 1))
_PROPPED = _path((0, 1), (1, 1), (0, 0), (1, 0), (1, 1)) + _NOSE

PLANS: Mapping[str, Sequence[Plan]] = {
    "internal": (
        Plan(_PANEL, {(0, 0): PIN, (1, 0): ROLLER}),
        Plan(_PANEL + _NOSE, {(0, 0): PIN, (2, 0): ROLLER}),
        Plan(_PANEL + _NOSE, {(0, 0): PIN, (1, 0): ROLLER}),
        Plan(_BRIDGE, {(0, 0): PIN, (3, 0): ROLLER}),
    ),
    "external": (
        Plan(_WARREN, {(0, 0): PIN, (2, 0): ROLLER, (4, 0): ROLLER}, steep=True),
        Plan(_crossed(0) + _NOSE, {(0, 0): PIN, (0, 1): PIN}),
        Plan(_PROPPED, {(0, 0): PIN, (0, 1): PIN, (2, 0): ROLLER}),
    ),
    "two": (
        Plan(_PANEL + _NOSE, {(0, 0): PIN, (1, 0): ROLLER, (2, 0): ROLLER}),
        Plan(_BRIDGE, {(0, 0): PIN, (3, 0): PIN}),
        Plan(_BRIDGE, {(0, 0): PIN, (2, 0): ROLLER, (3, 0): ROLLER}),
    ),
}


def truss_of(draw: Draw, plan: Plan) -> Structure:
    if draw.symbolic:  # other slopes give answers that are long sums of roots
        across, up = map(Fraction, draw.pick(((1, 1), (1, 1), (3, 4), (4, 3))))
    else:
        across, up = cell(draw, 1, 2, longest=3) if plan.steep else cell(draw, 0.7, 1.4)
    supports = {Point(x * across, y * up): each for (x, y), each in plan.supports.items()}
    return named(draw, Outline(on_grid(plan.bars, across, up), supports))


def stiffer_chords(draw: Draw, truss: Structure) -> Structure:
    """The level bars, since a mark between two crossing diagonals could belong to either."""
    multiple = Fraction(draw.pick((2, 2, 3)))
    members = {
        name: member if truss.chord(name).y else replace(member, EA=multiple)
        for name, member in truss.members.items()
    }
    return replace(truss, members=members)


def _posted(draw: Draw, panels: Sequence[Fraction]) -> Structure:
    """A simple beam with a post under each inner panel point, and a tie under the posts."""
    depths = [h for h in draw.lengths(1, 2) if all(0.2 <= h / run <= 0.55 for run in panels)]
    depth, xs = draw.pick(depths), [sum(panels[:i], ZERO) for i in range(len(panels) + 1)]
    top = [Point(x, depth) for x in xs]
    feet = [Point(x, ZERO) for x in xs[1:-1]]
    bars = [*pairwise(top), *pairwise([top[0], *feet, top[-1]]), *zip(top[1:], feet, strict=False)]
    return _with_beam(named(draw, Outline(bars, {top[0]: PIN, top[-1]: ROLLER})))


def king_post(draw: Draw, central: bool = True) -> Structure:
    runs = draw.lengths(3, 6)
    return _posted(draw, [draw.pick(runs)] * 2 if central else draw.sample(runs, 2))


def queen_post(draw: Draw) -> Structure:
    side = draw.pick(draw.lengths(2, 4))
    return _posted(
        draw, [side, draw.pick([run for run in draw.lengths(2, 5) if run >= side]), side]
    )


def tied_cantilever(draw: Draw, overhang: bool = False) -> Structure:
    """The tie goes back to the wall, above the beam."""
    run, rise = cell(draw, 0.4, 0.8, shortest=3)
    reach = Fraction(draw.pick((1, 2)), 2) if draw.symbolic else draw.pick(draw.lengths(1, 2))
    xs = [ZERO, run, *[run + reach] * overhang]
    beam, anchor = [Point(x, ZERO) for x in xs], Point(ZERO, rise)
    outline = Outline([*pairwise(beam), (anchor, beam[1])], {beam[0]: FIXED, anchor: PIN})
    return _with_beam(named(draw, outline))


def _with_beam(truss: Structure) -> Structure:
    """The level members on the line of a support become the beam."""
    levels = {truss.nodes[node].y for node in truss.supports}
    members = {
        name: Member(m.start, m.end)
        if not truss.chord(name).y and truss.nodes[m.start].y in levels
        else m
        for name, m in truss.members.items()
    }
    return replace(truss, members=members)
