"""The ways to cut a truss in two through a few bars. Joints and bars are numbered from 0."""

from functools import lru_cache
from typing import TypeAlias

Ends: TypeAlias = tuple[tuple[int, int], ...]  # the two joints of each bar
MOST_CUT = 5  # bars: the cut through a Fink truss's web needs as many


def members_of(bits: int) -> list[int]:
    """A set of joints or bars is a whole number, with one bit for each."""
    return [index for index in range(bits.bit_length()) if bits >> index & 1]


def crossing(ends: Ends, side: int) -> list[int]:
    """The bars with just one end among these joints."""
    return [bar for bar, (a, b) in enumerate(ends) if (side >> a ^ side >> b) & 1]


@lru_cache(maxsize=256)
def sides(ends: Ends, joints: int) -> tuple[int, ...]:
    """The side that holds joint 0, of each short cut that leaves two whole pieces."""
    near = [0] * joints
    for a, b in ends:
        near[a] |= 1 << b
        near[b] |= 1 << a
    everything, found = (1 << joints) - 1, []
    # Each joint next to the growing side is either taken into it or shut out.
    waiting = [(1, 0, near[0], 0)]
    while waiting:
        inside, outside, border, cut = waiting.pop()
        if cut > MOST_CUT:
            continue
        if undecided := border & ~(inside | outside):
            bit = undecided & -undecided
            around = near[bit.bit_length() - 1]
            waiting += [
                (inside | bit, outside, border | around, cut + (around & outside).bit_count()),
                (inside, outside | bit, border, cut + (around & inside).bit_count()),
            ]
        elif outside and _is_whole(everything & ~inside, near):
            found.append(inside)
    return tuple(found)


def _is_whole(side: int, near: list[int]) -> bool:
    reached = fresh = side & -side
    while fresh:
        bit = fresh & -fresh
        more = near[bit.bit_length() - 1] & side & ~reached
        reached |= more
        fresh = fresh ^ bit | more
    return reached == side
