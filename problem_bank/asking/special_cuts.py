"""Which bars of a compound truss make a question: a few of one cut, at a known amount of work."""

from functools import lru_cache
from itertools import combinations

from mechanics.methods.cut_planning import Move, Shape, plan
from mechanics.methods.cuts import crossing, sides
from mechanics.methods.cutting import shape_of
from mechanics.model import Structure
from problem_bank.draw import Draw

_TRIES = 8


def bars_to_ask(
    draw: Draw, truss: Structure, count: int, most_steps: int, through: int
) -> list[str]:
    """In the order in which they are found, by a route that cuts `through` so many bars or more."""
    shape, names = shape_of(truss), list(truss.members)
    for _ in range(_TRIES):
        bars = draw.pick(_neighbours(shape, count, max(count, through)))
        moves = plan(shape, bars) or ()
        if len(moves) <= most_steps and any(_is_cut(shape, move, through) for move in moves):
            break
    else:
        draw.require(False)
    return [names[move.finds] for move in moves if move.finds in bars]


@lru_cache(maxsize=256)
def _neighbours(shape: Shape, count: int, through: int) -> list[frozenset[int]]:
    """The sets of so many bars that one cut passes through."""
    joints = len(shape.places)
    wide = (side for side in sides(shape.ends, joints) if 3 <= side.bit_count() <= joints - 3)
    cuts = [cut for side in wide if len(cut := crossing(shape.ends, side)) == through]
    groups = {bars for cut in cuts for bars in combinations(cut, count)}
    return [frozenset(bars) for bars in sorted(groups)]


def _is_cut(shape: Shape, move: Move, through: int) -> bool:
    side = move.way.side
    return side.bit_count() > 2 and len(crossing(shape.ends, side)) >= through
