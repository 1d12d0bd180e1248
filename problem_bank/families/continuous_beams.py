"""Continuous beams with so many unknown support moments, their loads and their settlements."""

from collections.abc import Sequence
from itertools import pairwise

from msgspec.structs import replace

from mechanics.exact import Exact, Fraction, fraction_of
from mechanics.model import Direction, DistributedLoad, Load, PointLoad, Structure
from problem_bank.draw import Draw
from problem_bank.families.beams import laid_out, with_stiffnesses
from problem_bank.families.loads import Kind, free_ends, member_load, node_load

_LONGEST_OVER_SHORTEST = 2
_MILLIMETRES = (4, 5, 6, 8, 10, 12, 15, 16, 20, 25)
_FEET = ("0.0125", "0.025", "0.0375", "0.05", "0.0625", "0.075")  # round in inches too
_RADIANS = ("0.001", "0.0015", "0.002", "0.0025", "0.003", "0.004")
_MULTIPLES = (1, 1, 2, 3)  # of Δ, and of Δ/L for a turn


def continuous_beam(
    draw: Draw, unknowns: int, fixed: bool, overhang: bool, equal: bool
) -> Structure:
    """Unloaded. A built-in end takes the place of a span, so the unknowns stay as many."""
    count = unknowns + 1 - fixed
    if draw.symbolic:
        lengths = [
            Fraction(draw.pick((1, 2, 2, 3) if unknowns < 3 else (1, 2))) for _ in range(count)
        ]
    else:
        usual = [each for each in draw.lengths(4, 8 if count > 2 else 10) if each.denominator == 1]
        first = draw.pick(usual)
        near = [L for L in usual if max(L / first, first / L) ** 2 <= _LONGEST_OVER_SHORTEST]
        lengths = draw.shuffled([first, *(draw.pick(near) for _ in range(count - 1))])
    ratios = [1] * count
    if draw.symbolic and unknowns > 2:  # one EI/L throughout keeps the fractions short
        ratios = [int(each / min(lengths)) for each in lengths]
    elif not equal:
        # Longer spans are as a rule the stiffer ones.
        ratios = sorted([1, draw.pick((2, 2, 3)), *(draw.pick((1, 2)) for _ in range(count - 2))])
        order = sorted(draw.shuffled(range(count)), key=lengths.__getitem__)
        ratios = [ratios[order.index(j)] for j in range(count)]
    kinds = ["fixed" if fixed else "pin", *["roller"] * count]
    if overhang:
        reach = (
            Fraction(1, 1 + (lengths[-1] < 2)) if draw.symbolic else draw.pick(draw.lengths(1, 2))
        )
        kinds, lengths, ratios = [*kinds, "free"], [*lengths, reach], [*ratios, ratios[-1]]
    if draw.chance():
        kinds, lengths, ratios = kinds[::-1], lengths[::-1], ratios[::-1]
    beam = laid_out(kinds, lengths)
    return with_stiffnesses(beam, dict(zip(beam.members, map(Fraction, ratios), strict=True)))


def spans_of(beam: Structure) -> list[str]:
    return [a + b for a, b in pairwise(beam.supports)]


def clear_supports(beam: Structure) -> list[str]:
    """The inner ones with no distributed load beside them, whose arrows would hide a couple."""
    spread = {load.member for load in beam.loads if isinstance(load, DistributedLoad)}
    return [node for node in list(beam.supports)[1:-1] if spread.isdisjoint(beam.members_at[node])]


def spans_loaded(draw: Draw, beam: Structure, kinds: Sequence[Kind]) -> Structure:
    """A load of each kind, dealt round the spans, and one on each overhang.

    In symbols a point load stands at midspan, and a distributed load covers its span.
    """
    spans, loads = draw.shuffled(spans_of(beam)), list[Load]()
    for turn, kind in enumerate(kinds):
        if draw.symbolic and kind in ("point", "partial", "triangle"):
            kind = "middle" if kind == "point" else "uniform"
        loads.append(member_load(draw, beam, spans[turn % len(spans)], kind))
    for tip in free_ends(beam):
        spread = member_load(draw, beam, beam.members_at[tip][0], "uniform")
        loads.append(spread if draw.chance(0.3) else node_load(draw, tip, "down"))
    spots = [(load.member, load.at) for load in loads if isinstance(load, PointLoad)]
    draw.require(len(set(spots)) == len(spots))
    return beam.loaded(loads)


def settled(draw: Draw, beam: Structure, node: str) -> Structure:
    """With this support sunk by a round amount."""
    if draw.symbolic:
        return _moved(beam, node, "y", -Fraction(draw.pick(_MULTIPLES)))
    feet = draw.system.structure.length == "ft"
    size = fraction_of(draw.pick(_FEET)) if feet else Fraction(draw.pick(_MILLIMETRES), 1000)
    return _moved(beam, node, "y", -size)


def turned(draw: Draw, beam: Structure, node: str) -> Structure:
    size = Fraction(draw.pick(_MULTIPLES)) if draw.symbolic else fraction_of(draw.pick(_RADIANS))
    return _moved(beam, node, "rz", size * draw.pick((1, -1)))


def _moved(beam: Structure, node: str, way: Direction, size: Exact) -> Structure:
    support = replace(beam.supports[node], move={**beam.supports[node].move, way: size})
    return replace(beam, supports={**beam.supports, node: support})
