"""Stability from the rank of the equilibrium matrix, and how a mechanism moves."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from functools import cached_property
from itertools import permutations
from typing import TypeAlias

from msgspec import Struct

from mechanics.model import Structure
from mechanics.solver.elimination import Echelon, Vector
from mechanics.solver.precision import LONG, long_digits
from mechanics.solver.statics import NEGLIGIBLE, Element, End, Statics, statics_of
from mechanics.soundness import check_size

Shift: TypeAlias = tuple[float, float]
_MOST_SIMPLIFIED = 12  # mechanisms; the search for simpler ones is cubic in their number
_MOST_NAMED = 8


class Motion(Struct, frozen=True):
    """One way to move without strain, scaled so that the largest movement is 1."""

    nodes: Mapping[str, Shift]
    ends: Mapping[str, tuple[Shift, Shift]]  # they differ from the node's at a V or N release

    def describe(self) -> str:
        """What moves, as in `node B can move in y`."""
        if moving := {node: shift for node, shift in self.nodes.items() if any(shift)}:
            what, shifts = _listed("node", list(moving)), list(moving.values())
        else:
            members = [name for name, (a, b) in self.ends.items() if any(a) or any(b)]
            what = _listed("member", members)
            shifts = [shift for name in members for shift in self.ends[name]]
        axes = [axis for i, axis in enumerate("xy") if any(shift[i] for shift in shifts)]
        return f"{what} can move in {' and '.join(axes)}"


class Stability:
    """`degree` counts the independent states of self-stress, and `mechanisms` the motions."""

    def __init__(self, statics: Statics) -> None:
        self.statics = statics
        self.degree = len(statics.echelon.free)
        self.mechanisms = statics.freedoms - len(statics.echelon.pivots)
        self.stable = not self.mechanisms

    def __repr__(self) -> str:
        return f"Stability(degree={self.degree}, mechanisms={self.mechanisms})"

    @cached_property
    def motions(self) -> tuple[Motion, ...]:
        """One for each independent mechanism, those with the fewest moving parts first."""
        return self._simplest(self.mechanisms) if self.mechanisms else ()

    def _simplest(self, count: int) -> tuple[Motion, ...]:
        with long_digits():
            statics = Statics(self.statics.structure, LONG)
            # Leaving out the redundant forces makes the number of motions that of the verdict.
            strains = [statics.forces[j].column for j, _, _ in self.statics.echelon.pivots]
            echelon = Echelon(strains, [0] * statics.freedoms, LONG, NEGLIGIBLE)
            wanted = echelon.free[: max(count, _MOST_SIMPLIFIED + 1)]
            modes = [_trimmed(echelon.solution(free)) for free in wanted]
            if len(modes) <= _MOST_SIMPLIFIED:
                _simplify(modes, statics)
            modes.sort(key=lambda mode: (_moving_parts(mode, statics), sorted(mode)))
            return tuple(_motion(mode, statics) for mode in modes[:count])

    def describe(self) -> str:
        """Why an unstable structure is so, and the mend."""
        ways = "; ".join(motion.describe() for motion in self._simplest(3))
        count = f" in {self.mechanisms} independent ways" if self.mechanisms > 1 else ""
        return (
            f"The structure is unstable{count}: {ways}{'; …' if self.mechanisms > 3 else ''}, "
            "with no member strained. Add a support or a member, or remove a hinge or a release."
        )


def stability(structure: Structure) -> Stability:
    """The verdict on the structure, whatever its loads and stiffnesses."""
    check_size(structure)
    return Stability(statics_of(structure))


def _trimmed(mode: Vector) -> Vector:
    largest = max(map(abs, mode.values()))
    return {i: value / largest for i, value in mode.items() if abs(value / largest) > NEGLIGIBLE}


def _moving_parts(mode: Vector, statics: Statics) -> tuple[int, int]:
    return len({i // 2 for i in mode if i < 2 * len(statics.row)}), len(mode)


def _simplify(modes: list[Vector], statics: Statics) -> None:
    """Take a multiple of one mode from another for as long as that leaves fewer parts moving."""
    improved = True
    while improved:
        improved = False
        for i, j in permutations(range(len(modes)), 2):
            mode, other = modes[i], modes[j]
            ratios = {float(mode[k] / other[k]): mode[k] / other[k] for k in mode if k in other}
            for ratio in list(ratios.values())[:_MOST_SIMPLIFIED]:
                rest = {k: mode.get(k, 0) - ratio * other.get(k, 0) for k in mode | other}
                trial = _trimmed(rest)
                if _moving_parts(trial, statics) < _moving_parts(modes[i], statics):
                    modes[i], improved = trial, True


def _motion(mode: Vector, statics: Statics) -> Motion:
    def shift(element: Element, end: End) -> Shift:
        u, v = (sum(a * mode.get(i, 0) for i, a in part.items()) for part in (end.u, end.v))
        return float(element.cos * u - element.sin * v), float(element.sin * u + element.cos * v)

    nodes = {
        node: (float(mode.get(i, 0)), float(mode.get(i + 1, 0))) for node, i in statics.row.items()
    }
    ends = {name: (shift(e, e.start), shift(e, e.end)) for name, e in statics.elements.items()}
    shifts = [*nodes.values(), *(each for pair in ends.values() for each in pair)]
    x, y = max(shifts, key=lambda each: math.hypot(*each))
    # The largest movement goes down, or to the right where it is more level than upright.
    size = math.copysign(math.hypot(x, y), x if abs(x) > abs(y) else -y)

    def scaled(each: Shift) -> Shift:
        x, y = (part / size if abs(part / size) > NEGLIGIBLE else 0.0 for part in each)
        return x, y

    return Motion(
        {node: scaled(each) for node, each in nodes.items()},
        {name: (scaled(a), scaled(b)) for name, (a, b) in ends.items()},
    )


def _listed(noun: str, names: Sequence[str]) -> str:
    if len(names) > _MOST_NAMED:
        return f"{noun}s {', '.join(names[:_MOST_NAMED])} and {len(names) - _MOST_NAMED} more"
    if len(names) == 1:
        return f"{noun} {names[0]}"
    return f"{noun}s {', '.join(names[:-1])} and {names[-1]}"
