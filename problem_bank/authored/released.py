"""An indeterminate structure made determinate, with its redundant reactions as known loads.

One method can then find the reactions, and another the movements.
"""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from msgspec.structs import replace

from mechanics.errors import Unsuited
from mechanics.exact import Exact
from mechanics.model import Direction, NodalLoad, Structure
from mechanics.questions import Analysis
from mechanics.solver import stability

_COMPONENTS: dict[Direction, str] = {"x": "Fx", "y": "Fy", "rz": "M"}


class Released(NamedTuple):
    structure: Structure  # as yet without the redundants on it
    redundants: Sequence[str]  # as questions

    def loaded(self, values: Mapping[str, Exact]) -> Structure:
        parts = ((ask.split("."), values[ask]) for ask in self.redundants)
        known = (NodalLoad(node, **{component: value}) for (_, node, component), value in parts)
        return self.structure.loaded((*self.structure.loads, *known))


def released(analysis: Analysis) -> Released:
    structure, degree, redundants = analysis.structure, analysis.stability.degree, []
    for node, direction in _candidates(structure):
        if not degree:
            break
        if (trial := stability(freed := _without(structure, node, direction))).stable:
            structure, degree = freed, trial.degree
            ask = f"reaction.{node}.{_COMPONENTS[direction]}"
            # With no load along a level beam, its second horizontal reaction is plainly zero.
            if direction != "x" or not structure.is_level or analysis.ask(ask):
                redundants.append(ask)
    if degree:
        raise Unsuited("the structure is still indeterminate without its spare supports")
    return Released(structure, redundants)


def _candidates(structure: Structure) -> list[tuple[str, Direction]]:
    """In the order that leaves a cantilever, or else a beam on its outer supports."""
    supports = {node: each for node, each in structure.supports.items() if not each.angle}
    if not supports:
        return []
    places = [structure.xy[node][0] for node in supports]
    kept = max(supports, key=lambda node: len(supports[node].hold))

    def turn(node: str) -> tuple[bool, bool, bool]:
        outer = structure.xy[node][0] in (min(places), max(places))
        return node == kept, not supports[node].springs, outer

    order = sorted(supports, key=turn)
    return [(node, way) for node in order for way in reversed(supports[node].restraints)]


def _without(structure: Structure, node: str, direction: Direction) -> Structure:
    support = structure.supports[node]
    freed = replace(
        support,
        hold=support.hold - {direction},
        springs={way: k for way, k in support.springs.items() if way != direction},
        move={way: size for way, size in support.move.items() if way != direction},
    )
    supports = {**structure.supports, node: freed}
    return replace(structure, supports={n: each for n, each in supports.items() if each.restraints})
