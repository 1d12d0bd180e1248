"""An equation of equilibrium term by term, as it is written by hand: force × cosine × arm."""

from typing import NamedTuple

from mechanics.exact import Exact, magnitude
from mechanics.methods.free_body import Along, Equation, Force
from mechanics.model import Point


class Term(NamedTuple):
    """`legs` are the adjacent and opposite sides that give the cosine; None for a whole force."""

    force: Force
    sign: int
    legs: Point | None = None
    arm: Exact | None = None
    resolved_at: Point | None = None  # the point of its line at which a sloping force is split


def terms(force: Force, equation: Equation) -> list[Term]:
    """None where the force does not enter, and two where both its components have a moment."""
    share = equation.share(force)
    if not share:
        return []
    sign = 1 if share > 0 else -1
    x, y = force.line
    if isinstance(equation, Along):
        across = equation.direction.cross(force.line)
        return [Term(force, sign, Point(magnitude(share), magnitude(across)) if across else None)]
    if not (x and y):
        return [Term(force, sign, arm=magnitude(share / (x or y)))]
    # A bar's force may slide to the bar's far end, if one component then misses the centre.
    ends = [force.at]
    if force.role == "bar":
        ends.append(Point(force.at.x + x, force.at.y + y))
    at = next((end for end in ends if not all(equation.centre.to(end))), force.at)
    dx, dy = equation.centre.to(at)
    run, rise = magnitude(x), magnitude(y)
    components = ((-dy * x, Point(run, rise), dy), (dx * y, Point(rise, run), dx))
    return [
        Term(force, 1 if moment > 0 else -1, legs, magnitude(arm), at)
        for moment, legs, arm in components
        if moment
    ]
