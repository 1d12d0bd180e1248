"""The method of joints: two equations at each joint in turn, where at most two are unknown."""

from msgspec import Struct

from mechanics.errors import Unsuited
from mechanics.exact import Exact
from mechanics.methods.free_body import (
    HORIZONTAL,
    VERTICAL,
    Balance,
    Force,
    Multiples,
    bar_force,
    one_at_a_time,
    outer_forces,
    require_determinate,
    unknowns,
)
from mechanics.methods.truss_reactions import reactions
from mechanics.model import Structure


class Joint(Struct, frozen=True):
    node: str
    steps: list[Balance]


class Joints(Struct, frozen=True):
    """`reactions` is empty where there are more than three: the joints then give those too."""

    reactions: list[Balance]
    joints: list[Joint]
    check: Balance  # equations that the working did not use
    known: Multiples
    bar_forces: dict[str, Exact]

    @property
    def steps(self) -> list[Balance]:
        return [*self.reactions, *(step for joint in self.joints for step in joint.steps)]


def joints(truss: Structure) -> Joints:
    outer = outer_forces(truss)
    restraints = len(unknowns(outer, {}))
    require_determinate(truss, outer)
    overall = reactions(truss) if restraints == 3 else None
    known = dict(overall.known) if overall else {}
    waiting = forces_at(truss)
    worked: list[Joint] = []
    while len(known) < len(truss.members) + restraints:
        node = _next_joint(waiting, known)
        worked.append(Joint(node, _balance(waiting.pop(node), known)))
    spare = list(waiting.values())[-1] if overall else outer
    return Joints(
        reactions=overall.steps if overall else [],
        joints=worked,
        check=Balance(spare, [HORIZONTAL, VERTICAL]),
        known=known,
        bar_forces={bar: known[bar] * truss.length(bar) for bar in truss.members},
    )


def forces_at(truss: Structure) -> dict[str, list[Force]]:
    """The forces on each joint: its bars', and then the reactions and loads."""
    outer = outer_forces(truss)
    return {
        node: [bar_force(truss, bar, node) for bar in bars] + [f for f in outer if f.node == node]
        for node, bars in truss.members_at.items()
    }


def _next_joint(waiting: dict[str, list[Force]], known: Multiples) -> str:
    """The first joint that can be solved, but one that needs no simultaneous equations if any."""
    awkward = None
    for node, forces in waiting.items():
        match unknowns(forces, known):
            case [_]:
                return node
            case [first, second] if first.line.cross(second.line):
                if not all((*first.line, *second.line)):
                    return node
                awkward = awkward or node
    if awkward is None:
        raise Unsuited(
            "no joint is left with only two unknown forces, so the truss is not simple: "
            "use the method 'sections' or 'henneberg'"
        )
    return awkward


def _balance(forces: list[Force], known: dict[str, Exact]) -> list[Balance]:
    steps = one_at_a_time(forces, [VERTICAL, HORIZONTAL], known)
    if both := unknowns(forces, known):
        steps.append(Balance(forces, [HORIZONTAL, VERTICAL], both))
        known.update(steps[-1].solve(known) or {})
    return steps
