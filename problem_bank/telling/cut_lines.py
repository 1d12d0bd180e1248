"""Where to draw the line of a cut on a truss."""

from collections.abc import Sequence
from itertools import pairwise, permutations

from mechanics.model import Structure
from problem_bank.maths import Symbol
from problem_bank.views import Section

_Segment = tuple[complex, complex]
_BEYOND = 0.12  # of the shortest bar: how far the line runs past its first and last bar


def cut_line(truss: Structure, cut: Sequence[str]) -> Section | None:
    """The shortest line through the middles of these bars, if it meets no other bar."""
    at = {node: complex(*xy) for node, xy in truss.xy.items()}
    bars = {name: (at[bar.start], at[bar.end]) for name, bar in truss.members.items()}
    if not 2 <= len(cut) <= 5:
        return None

    def path(order: Sequence[str]) -> list[complex]:
        return [sum(bars[name]) / 2 for name in order]

    order = min(permutations(cut), key=lambda o: sum(abs(b - a) for a, b in pairwise(path(o))))
    points, reach = path(order), _BEYOND * min(abs(b - a) for a, b in bars.values())
    for name, end, inner in ((order[0], 0, 1), (order[-1], len(points) + 1, -2)):
        (a, b), middle = bars[name], sum(bars[name]) / 2
        normal = 1j * (b - a) / abs(b - a)
        outward = ((middle - points[inner]) / normal).real > 0
        points.insert(end, middle + normal * (reach if outward else -reach))
    others = [ends for name, ends in bars.items() if name not in cut]
    if any(a == b for a, b in pairwise(points)):
        return None
    if any(_meet(leg, bar) for leg in pairwise(points) for bar in others):
        return None
    return Section([(point.real, point.imag) for point in points], Symbol("s"))


def _meet(first: _Segment, second: _Segment) -> bool:
    def straddles(a: complex, b: complex, c: complex, d: complex) -> bool:
        return ((c - a) / (b - a)).imag * ((d - a) / (b - a)).imag < 1e-12

    return straddles(*first, *second) and straddles(*second, *first)
