"""Frames of bays and storeys, with hinges and braces, drawn to a given count.

A frame is built one cell at a time. The members that close a cell add three unknowns, so three
releases in them keep the count as it is, as in a three-hinged arch, and a fourth is one too many.
"""

from itertools import accumulate
from typing import TypeAlias

from msgspec import Struct

from mechanics.model import FIXED, PIN, ROLLER, WALL_ROLLER, Structure, Support
from problem_bank.draw import Draw
from problem_bank.families.sketch import Place, Sketch, Span
from problem_bank.families.verdicts import SLIDING_ALONG, Outcome

Site: TypeAlias = tuple[Span, Place]  # the end of a member

# The storeys of each bay, by level.
_SHAPES = (
    ((1,), (1,), (1, 1), (1, 1), (2,)),
    ((2, 1), (2, 1), (2, 2), (1, 1, 1), (3,), (2,)),
    ((2, 2), (2, 2), (2, 2, 1), (1, 2, 1), (3, 1), (2, 1, 1), (3,)),
)
_FEET = (FIXED, FIXED, FIXED, PIN, PIN, PIN, ROLLER)
_MOST_JOINTS = 16


class _Cell(Struct):
    corners: tuple[Place, Place, Place, Place]  # bottom left and right, then top left and right
    crown: Place  # where a hinge within the beam would be
    free: list[Site]  # where else one could be
    room: int  # for more releases

    @property
    def flat(self) -> bool:
        return self.crown[1] == self.corners[2][1]

    @property
    def roomy(self) -> bool:
        """Whether it has a place for one more release. A flat beam can take only two."""
        return len(self.free) - self.flat > self.room

    @property
    def beams(self) -> list[Span]:
        """The two halves, which are made one again if they meet in line and unhinged."""
        return [(self.corners[2], self.crown), (self.crown, self.corners[3])]


def hinged_frame(draw: Draw, outcome: Outcome, n: int) -> Structure:
    """A frame with the count n, laid out to make the outcome likely."""
    shapes = draw.by_level(*_SHAPES)
    storeys = draw.pick([shape for shape in shapes if outcome != "concurrent" or not shape[1:]])
    tight = n < draw.level  # nearly every cell will need all its releases
    feet = _feet(draw, len(storeys) + 1, outcome, tight)
    sketch, cells = _skeleton(draw, storeys, feet, outcome)
    if draw.level == 3 or (draw.level == 2 and draw.chance(0.25)):
        plain = [
            cell
            for cell in cells
            if (cell.roomy or not tight)
            and SLIDING_ALONG not in map(sketch.supports.get, cell.corners)
        ]
        for cell in draw.sample(plain, 1 if tight else draw.integer(1, draw.level - 1)):
            a, b, c, d = cell.corners
            crossed = draw.level == 3 and not tight and draw.chance(0.35)
            sketch.bars += draw.sample([(a, d), (b, c)], 1 + crossed)
            cell.room += 1 + crossed
    releases = sum(cell.room for cell in cells) - n
    if outcome == "in-line":
        level = draw.pick([cell for cell in cells if cell.room == 3 and cell.flat])
        (left, right), ends = level.beams, level.corners[2:]
        for site in ((left, ends[0]), (left, level.crown), (right, ends[1])):
            sketch.releases[site] = "M"
        level.room, releases = 0, releases - 3
    elif outcome in ("short", "misplaced"):
        weak = draw.pick([cell for cell in cells[-2:] if cell.roomy])
        weak.room += 1
        releases -= weak.room
        while weak.room > 0:
            _release(draw, sketch, weak)
    draw.require(releases >= 0)
    for _ in range(releases):
        places = [cell for cell in cells if cell.free for _ in range(cell.room)]
        _release(draw, sketch, draw.pick(places))
    for cell in cells:
        _close(sketch, cell)
    draw.require(len(sketch.places) <= _MOST_JOINTS and (sketch.releases or draw.level == 1))
    frame = sketch.drawn(draw)
    # More circles than two beside one joint cannot be told apart.
    for node, meeting in frame.members_at.items():
        if len(meeting) > 4 and node not in frame.hinges:
            draw.require(sum("M" in frame.released(name, node) for name in meeting) < 3)
    return frame


def _feet(draw: Draw, count: int, outcome: Outcome, tight: bool) -> list[Support]:
    if outcome == "parallel":
        return [draw.pick((ROLLER, ROLLER, SLIDING_ALONG)[: draw.level]) for _ in range(count)]
    if outcome == "concurrent" or (count == 2 and outcome == "stable" and draw.chance(0.08)):
        return [PIN, WALL_ROLLER]
    kinds = _FEET + (SLIDING_ALONG,) * (draw.level == 3)
    later = [kind for kind in kinds if kind != FIXED or not tight or outcome == "in-line"]
    return [draw.pick(kinds if i < 2 else later) for i in range(count)]


def _skeleton(
    draw: Draw, storeys: tuple[int, ...], feet: list[Support], outcome: Outcome
) -> tuple[Sketch, list[_Cell]]:
    """The columns on their feet, with the cells that their beams will close."""
    widths = [draw.pick((4, 5, 6, 6, 8)) + 2 * (not storeys[1:]) for _ in storeys]
    xs = list(accumulate(widths, initial=0))
    ys = list(accumulate([draw.integer(4, 5), *[draw.integer(3, 4)] * 2], initial=0))
    bases = [0] * len(xs)
    if outcome != "concurrent" and (WALL_ROLLER in feet or draw.chance(0.25)):
        bases[-1] = -2
    sketch, cells = Sketch(supports=dict(zip(zip(xs, bases, strict=True), feet, strict=True))), []
    for storey in range(max(storeys)):
        for bay in (bay for bay, height in enumerate(storeys) if height > storey):
            low = [(xs[i], ys[storey] if storey else bases[i]) for i in (bay, bay + 1)]
            high = [(xs[i], ys[storey + 1]) for i in (bay, bay + 1)]
            roof = storey + 1 == storeys[bay] == max(storeys)
            if roof and widths[bay] % 2 == 0 and draw.chance(0.35):
                crown = (xs[bay] + widths[bay] // 2, ys[storey + 1] + 2)
            else:
                crown = (xs[bay] + widths[bay] // 2, ys[storey + 1])
            cell = _Cell((low[0], low[1], high[0], high[1]), crown, [], 3)
            left, right = cell.beams
            cell.free = [(left, high[0]), (left, crown), (right, high[1])]
            for column in zip(low, high, strict=True):
                if column not in sketch.beams:
                    sketch.beams.append(column)
                    if storey:
                        cell.free.append((column, column[0]))
                    else:
                        cell.room -= 3 - len(sketch.supports[column[0]].hold)
            if bay + 1 < len(storeys) and storeys[bay + 1] > storey and draw.chance(0.3):
                cell.free[2] = ((low[1], high[1]), high[1])  # the beam runs on over the column
            cells.append(cell)
    if draw.chance(0.25):
        corner = (0, ys[storeys[0]])
        sketch.beams.append(((-2, corner[1]), corner))
    return sketch, cells


def _release(draw: Draw, sketch: Sketch, cell: _Cell) -> None:
    """Put one more hinge in the cell. It favours a joint that has one, to hinge several members."""
    hinged = [place for _, place in sketch.releases] if draw.level > 1 else []
    site = draw.pick([site for site in cell.free for _ in range(6 if site[1] in hinged else 1)])
    cell.free.remove(site)
    cell.room -= 1
    sketch.releases[site] = "M"
    in_beam = [site for site in cell.free if site[1][1] == cell.crown[1]]
    if cell.flat and len(in_beam) == 1:
        cell.free.remove(in_beam[0])


def _close(sketch: Sketch, cell: _Cell) -> None:
    left, right = cell.beams
    if not cell.flat or (left, cell.crown) in sketch.releases:
        sketch.beams += cell.beams
        return
    whole = (left[0], right[1])
    sketch.beams.append(whole)
    for half, end in zip(cell.beams, whole, strict=True):
        if (half, end) in sketch.releases:
            sketch.releases[whole, end] = sketch.releases.pop((half, end))
