"""The word that follows a signed result, such as "tension" or "up". Zero has none."""

from mechanics.exact import Exact
from mechanics.model import Point
from problem_bank.blocks import Say


def axial_sense(N: Exact) -> Say | None:
    return _sense(N, "tension", "compression")


def bending_sense(M: Exact) -> Say | None:
    return _sense(M, "sagging", "hogging")


def turning_sense(couple: Exact) -> Say | None:
    return _sense(couple, "ccw", "cw")


def sense_along(line: Point, size: Exact) -> Say | None:
    """Of a force that is positive along this line. A sloping one has no word."""
    if all(line):
        return None
    return _sense(size * line.x, "right", "left") or _sense(size * line.y, "up", "down")


def _sense(value: Exact, positive: str, negative: str) -> Say | None:
    return Say(f"sense.{positive if value > 0 else negative}") if value else None
