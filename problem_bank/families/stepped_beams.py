"""Continuous beams with spans that are stiffer next to a support."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Literal, TypeAlias

from mechanics.exact import ONE, ZERO, Exact, Fraction, total
from mechanics.model import (
    DistributedLoad,
    Load,
    Member,
    NodalLoad,
    Point,
    PointLoad,
    Structure,
    Support,
)
from problem_bank.draw import Draw
from problem_bank.families.lettering import LETTERS

Thick: TypeAlias = Literal["none", "left", "right", "both"]  # where a span is stiffer

_SYMBOLIC_SPANS = [Fraction(each) for each in (2, 3, 4)]  # of L; none is over twice another


def _steps(draw: Draw, thick: Thick) -> list[tuple[Exact, Exact]]:
    """The length and EI of each part. A step divides its span simply, for short constants."""
    lengths = _SYMBOLIC_SPANS if draw.symbolic else draw.lengths(6, 10)
    if thick == "none":
        return [(draw.pick(lengths), Fraction(draw.pick((1, 1, 2))))]
    parts = draw.pick((3, 4) if thick == "both" else (2, 2, 3, 4))
    grain = 1 if draw.system.structure.length == "ft" and not draw.symbolic else 2
    length = draw.pick([each for each in lengths if each * grain % parts == 0])
    haunch = (length / parts, Fraction(draw.pick((2, 2, 3, 4))))
    left, right = [haunch] * (thick != "right"), [haunch] * (thick != "left")
    return [*left, (length - haunch[0] * len(left + right), ONE), *right]


def stepped_beam(draw: Draw, supports: Sequence[Support], spans: Sequence[Thick]) -> Structure:
    """Loaded. The supports are A, B, C, … and the steps take the letters after them."""
    spare = iter(LETTERS[len(supports) :])
    nodes, members, loads = {LETTERS[0]: Point(ZERO, ZERO)}, {}, list[Load]()
    spread = draw.shuffled([True, False, draw.chance()][: len(spans)])
    for (first, last), thick, uniform in zip(pairwise(LETTERS), spans, spread, strict=False):
        steps = _steps(draw, thick)
        names = [first, *(next(spare) for _ in steps[1:]), last]
        middle = nodes[first].x + total(length for length, _ in steps) / 2
        size = -draw.line_load() if uniform else -draw.force()
        for (a, b), (length, EI) in zip(pairwise(names), steps, strict=True):
            nodes[b], members[a + b] = Point(nodes[a].x + length, ZERO), Member(a, b, EI=EI)
            if uniform:
                loads.append(DistributedLoad(a + b, qy=(size, size)))
            elif nodes[b].x == middle:
                loads.append(NodalLoad(b, Fy=size))
            elif nodes[a].x < middle < nodes[b].x:
                loads.append(PointLoad(a + b, middle - nodes[a].x, Fy=size))
    return Structure(nodes, members, dict(zip(LETTERS, supports, strict=False)), tuple(loads))
