"""The axonometric figure of a space structure, and the direction from which it is clearest."""

import cmath
import math
from itertools import combinations, product
from typing import NamedTuple

from mechanics.space import SpaceStructure
from problem_bank.blocks import View

_TURNS = (24, 28, 20, 33, 38, 16, -24, -28, -20, -33, -38, -16)  # degrees, about the vertical
_TILTS = (22, 18, 27, 32, 14)
_CLEAR_GAP = 0.055  # between a joint and a member that passes it, of the figure's size
_CLEAR_ANGLE = math.radians(14)  # between two members at a joint


class Eye(NamedTuple):
    """Looks along +y, after a turn about z and a tilt downward. Both are in radians."""

    turn: float
    tilt: float

    def sees(self, x: float, y: float, z: float) -> complex:
        across, away = self._turned(x, y)
        return complex(across, z * math.cos(self.tilt) + away * math.sin(self.tilt))

    def depth(self, x: float, y: float, z: float) -> float:
        return self._turned(x, y)[1] * math.cos(self.tilt) - z * math.sin(self.tilt)

    def _turned(self, x: float, y: float) -> tuple[float, float]:
        cosine, sine = math.cos(self.turn), math.sin(self.turn)
        return x * cosine + y * sine, y * cosine - x * sine


class SpaceView(View, frozen=True):
    structure: SpaceStructure
    eye: Eye


def clearest(structure: SpaceStructure) -> tuple[Eye, float]:
    """The first eye with a clarity of 1, at which nothing is near hiding anything; or the best."""
    best = Eye(0, 0), -1.0
    for tilt, turn in product(_TILTS, _TURNS):
        eye = Eye(math.radians(turn), math.radians(tilt))
        if (clarity := _clarity(structure, eye, best[1])) > best[1]:
            best = eye, clarity
        if clarity >= 1:
            break
    return best


def _clarity(structure: SpaceStructure, eye: Eye, to_beat: float) -> float:
    at = {node: eye.sees(*place) for node, place in structure.nodes.items()}
    xs, ys = [p.real for p in at.values()], [p.imag for p in at.values()]
    size = max(0.6 * (max(xs) - min(xs)), max(ys) - min(ys))  # a page has more room across
    lines = [((a, b), (at[a], at[b] - at[a])) for a, b in structure.members.values()]
    least = 1.0
    for node, here in at.items():
        ways = [at[end] - here for end in structure.neighbours[node].values()]
        for a, b in combinations(ways, 2):
            least = min(least, abs(cmath.phase(a / b)) / _CLEAR_ANGLE)
        # A support's symbol hangs below its joint, and needs room too.
        spots = [here, here - 0.06j * size] if node in structure.supports else [here]
        passing = [line for ends, line in lines if node not in ends]
        for spot in spots:
            for a, chord in passing:
                share = ((spot - a) / chord).real
                share = 0.0 if share < 0 else 1.0 if share > 1 else share
                if (clearance := abs(spot - a - share * chord) / (_CLEAR_GAP * size)) < least:
                    least = clearance
        if least <= to_beat:
            break
    return least
