"""The three reactions of a truss that is one rigid body."""

from itertools import combinations

from msgspec import Struct

from mechanics.errors import Unsuited
from mechanics.exact import Exact
from mechanics.methods.free_body import (
    HORIZONTAL,
    VERTICAL,
    About,
    Balance,
    Multiples,
    meeting,
    one_at_a_time,
    outer_forces,
    unknowns,
)
from mechanics.model import Structure


class Reactions(Struct, frozen=True):
    steps: list[Balance]
    known: Multiples


def reactions(truss: Structure) -> Reactions:
    forces = outer_forces(truss)
    sought = unknowns(forces, {})
    if len(sought) != 3:
        raise Unsuited(f"three equations cannot give {len(sought)} reactions")
    # Moments about a point where two reactions meet, best of all a pin, give the third.
    crossings = (meeting(*pair) for pair in combinations(sought, 2))
    centres = sorted(
        (centre for centre in crossings if centre is not None),
        key=lambda centre: -sum(force.at == centre for force in sought),
    )
    known: dict[str, Exact] = {}
    steps = one_at_a_time(forces, [*map(About, centres[:1]), HORIZONTAL, VERTICAL], known)
    if len(steps) < 3:
        steps += one_at_a_time(forces, [*map(About, centres), HORIZONTAL, VERTICAL], known)
    if len(steps) < 3:
        raise Unsuited("the reactions are parallel or concurrent, so the truss is unstable")
    return Reactions(steps, known)
