"""Trains of axles and patches of uniform load, to suit a span."""

from itertools import accumulate

from mechanics.exact import ZERO, Exact
from mechanics.methods.influence.moving import Patch, Train
from problem_bank.draw import Draw


def train(draw: Draw, axles: int, span: Exact) -> Train:
    """Shorter than the span, and unlike its own mirror image, so that its direction matters."""
    loads = [draw.force() * (1 if draw.symbolic else 2) for _ in range(axles)]
    draw.require(loads != loads[::-1] and max(loads) <= 4 * min(loads))
    gaps = [gap for gap in draw.lengths(1, 5) if span <= gap * 7 and gap * axles <= span]
    offsets = list(accumulate([ZERO, *(draw.pick(gaps) for _ in loads[1:])]))
    return Train(loads, offsets, either_way=draw.steady.chance())


def patch(draw: Draw, span: Exact) -> Patch:
    lengths = [each for each in draw.lengths(1.5, 8) if span <= each * 4 and each * 5 <= span * 3]
    return Patch(draw.line_load(), draw.pick(lengths))
