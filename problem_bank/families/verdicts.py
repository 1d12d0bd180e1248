"""What a structure drawn for a question on determinacy is meant to show, and whether it does."""

import math
from collections.abc import Mapping
from itertools import combinations
from typing import Literal, TypeAlias, TypeVar

from mechanics.errors import Unsuited
from mechanics.exact import Fraction
from mechanics.methods.rigid_parts import Argument, rigid_parts
from mechanics.methods.rigid_parts.assembly import lines_of
from mechanics.methods.rigid_parts.lines import Triple, allowed, centre, work
from mechanics.methods.rigid_parts.steps import Aligned, InLine, Joint, Step, ThreeParts, TwoParts
from mechanics.model import Structure, Support
from problem_bank.draw import Dice, Draw, Redraw

T = TypeVar("T")

# "short" has a negative count. The four after it are traps: the count holds, the geometry fails.
Outcome: TypeAlias = Literal["stable", "short", "parallel", "concurrent", "in-line", "misplaced"]

SLIDING_UP = Support(frozenset({"x", "rz"}))
SLIDING_ALONG = Support(frozenset({"y", "rz"}))

_LEAST_SINE = 0.25
_LEAST_ARM = 0.3  # of the shortest member


def weighted(dice: Dice, shares: Mapping[T, int]) -> T:
    return dice.pick([item for item, share in shares.items() for _ in range(share)])


def sloping_roller(degrees: int) -> Support:
    return Support(frozenset({"y"}), Fraction(degrees))


def argued(draw: Draw, structure: Structure, n: int, outcome: Outcome) -> Argument:
    """The hand argument for a structure of count n, which must be a plain case of the outcome."""
    try:
        argument = rigid_parts(structure)
    except Unsuited:
        raise Redraw from None
    draw.require(outcome_of(argument, n) == outcome and argument.mechanisms < 2)
    xy = structure.xy
    shortest = min(math.dist(xy[each.start], xy[each.end]) for each in structure.members.values())
    draw.require(all(_is_clear(step, _LEAST_ARM * shortest) for step in argument.steps))
    if draw.level < 3:  # a hinge that is only the meeting of two lines is for the hardest level
        arches = (step for step in argument.steps if isinstance(step, ThreeParts))
        draw.require(all(len(pivot.by) == 1 for step in arches for pivot in step.pivots))
    return argument


def outcome_of(argument: Argument, n: int) -> Outcome:
    if argument.loose is None:
        return "stable"
    if n < 0:
        return "short"
    if isinstance(reason := argument.loose.reason, Aligned):
        return "concurrent" if reason.movement[2] else "parallel"
    return "in-line" if isinstance(reason, InLine) else "misplaced"


def _is_clear(step: Step, arm: float) -> bool:
    """Whether the eye can tell that the lines are not parallel, concurrent or one and the same."""
    match step:
        case Joint(by=by):
            first, second = lines_of(by[:2])
            return abs(float(allowed(first, second)[2])) >= _LEAST_SINE * _size(first, second)
        case TwoParts(by=by):
            return any(
                _volume(*lines)
                >= _size(*lines) * (arm if all(map(_is_force, lines)) else _LEAST_SINE)
                for lines in combinations(lines_of(by), 3)
            )
        case ThreeParts(pivots=pivots):
            movements = [pivot.movement for pivot in pivots]
            centres = [(float(at.x), float(at.y)) for at in map(centre, movements) if at]
            base = max(math.dist(*pair) for pair in combinations(centres, 2)) if centres[2:] else 1
            turns = math.prod(abs(float(each[2])) or _size(each) for each in movements)
            return _volume(*movements) >= turns * base * arm
    return True


def _is_force(line: Triple) -> bool:
    return bool(line[0] or line[1])


def _size(*lines: Triple) -> float:
    return math.prod(math.hypot(line[0], line[1]) or 1.0 for line in lines)


def _volume(a: Triple, b: Triple, c: Triple) -> float:
    return abs(float(work(a, allowed(b, c))))
