"""The method of sections: cut three bars, and find each from an equation without the other two."""

from collections.abc import Sequence

from msgspec import Struct

from mechanics.errors import Unsuited
from mechanics.exact import Exact
from mechanics.methods.free_body import (
    HORIZONTAL,
    VERTICAL,
    About,
    Along,
    Balance,
    Equation,
    Force,
    Multiples,
    bar_force,
    meeting,
    outer_forces,
)
from mechanics.methods.truss_reactions import reactions
from mechanics.model import Point, Structure


class Part(Struct, frozen=True):
    """One side of the cut, with an equation for each cut bar."""

    nodes: list[str]
    forces: list[Force]
    steps: list[Balance]


class Sections(Struct, frozen=True):
    reactions: list[Balance]
    part: Part  # the side with fewer forces, which the working uses
    other: Part
    check: Balance
    known: Multiples
    bar_forces: dict[str, Exact]


def sections(truss: Structure, cut: Sequence[str]) -> Sections:
    if len(set(cut)) != 3:
        raise Unsuited("the cut must pass through three bars")
    overall = reactions(truss)
    sides = [_part(truss, nodes, cut) for nodes in _sides(truss, cut)]
    part, other = sorted(sides, key=lambda side: (len(side.forces), len(side.nodes)))
    known = dict(overall.known)
    for step in part.steps:
        found = step.solve(known)
        if found is None:
            raise Unsuited(f"bars {', '.join(cut)} are concurrent or parallel")
        known.update(found)
    used = [step.equations[0] for step in part.steps]
    return Sections(
        reactions=overall.steps,
        part=part,
        other=other,
        check=Balance(part.forces, [each for each in (HORIZONTAL, VERTICAL) if each not in used]),
        known=known,
        bar_forces={bar: known[bar] * truss.length(bar) for bar in cut},
    )


def smaller_side(truss: Structure, cut: Sequence[str]) -> int:
    """The number of joints in the smaller of the two parts."""
    return min(map(len, _sides(truss, cut)))


def _sides(truss: Structure, cut: Sequence[str]) -> tuple[list[str], list[str]]:
    reached = [truss.members[cut[0]].start]
    for node in reached:
        ends = (
            truss.members[bar].far_end(node) for bar in truss.members_at[node] if bar not in cut
        )
        reached += [end for end in ends if end not in reached]
    for bar in cut:
        if (truss.members[bar].start in reached) == (truss.members[bar].end in reached):
            raise Unsuited(f"cutting {', '.join(cut)} does not part the truss in two")
    return [n for n in truss.nodes if n in reached], [n for n in truss.nodes if n not in reached]


def _part(truss: Structure, nodes: list[str], cut: Sequence[str]) -> Part:
    ends = ((bar, truss.members[bar]) for bar in cut)
    bars = [bar_force(truss, bar, m.start if m.start in nodes else m.end) for bar, m in ends]
    forces = bars + [force for force in outer_forces(truss) if force.node in nodes]
    steps = [
        Balance(forces, [without(*(other for other in bars if other is not bar))], [bar])
        for bar in bars
    ]
    return Part(nodes, forces, steps)


def without(*pair: Force) -> Equation:
    """The equation in which neither force appears."""
    centre = meeting(*pair)
    if centre is not None:
        return About(centre)
    x, y = pair[0].line
    return Along(Point(-y, x)) if x and y else VERTICAL if x else HORIZONTAL
