"""Names: nodes A, B, C, … from left to right, and members after their ends."""

from collections.abc import Iterable

from mechanics.model import Point

# Without I, L, N, O and P, which a figure or a solution uses for other things.
LETTERS = "ABCDEFGHJKMQRSTUVWXYZ"


def lettered(places: Iterable[Point]) -> dict[Point, str]:
    """A letter for each distinct place: left to right, and upward within a column."""
    ordered = sorted(set(places), key=lambda place: (float(place.x), float(place.y)))
    return {place: LETTERS[i] for i, place in enumerate(ordered)}


def member_name(first: str, second: str) -> str:
    return min(first, second) + max(first, second)
