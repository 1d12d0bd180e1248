"""Castigliano's theorem: a movement is the derivative of the strain energy by a load Q there."""

from typing import NamedTuple

from msgspec.structs import replace

from mechanics.errors import Unsuited
from mechanics.exact import ZERO, Exact, magnitude
from mechanics.methods.virtual_work import Movement, virtual_work
from mechanics.methods.work import State, solved, unit_load
from mechanics.methods.work.symbols import symbolic_load
from mechanics.methods.work.terms import has_imposed
from mechanics.methods.work.unit_loads import COMPONENTS, Applied
from mechanics.model import Load, NodalLoad, PointLoad, Structure
from mechanics.sought import Sought


class Derivative(NamedTuple):
    """The forces are linear in Q, so their derivatives are the `movement`'s virtual forces."""

    movement: Movement
    size: Exact  # of Q in the end: that of the real load which it stands for, or zero
    others: tuple[Load, ...]

    def in_terms_of_q(self, real: State) -> State:
        loads = self.movement.unit.times(symbolic_load()).loads
        return solved(real.forces.structure.loaded([*self.others, *loads]), real)


def require_loads_only(structure: Structure) -> None:
    if has_imposed(structure):
        raise Unsuited(
            "strain energy gives movements under loads only: for temperature, lack of fit or "
            "a support that moves, use the method 'virtual-work'"
        )


def castigliano(real: State, what: Sought, sense: int = 1) -> Derivative:
    """Q is a real load where one acts along the movement, and else a dummy in this sense."""
    structure = real.forces.structure
    require_loads_only(structure)
    unit, loads = unit_load(structure, what), structure.loads
    for index, load in enumerate(loads) if unit.kind == "single" else ():
        if size := load_along(load, unit.loads[0]):
            assert isinstance(load, (NodalLoad, PointLoad))
            rest = replace(load, **{COMPONENTS[what.quantity]: ZERO})
            movement = virtual_work(real, what, 1 if size > 0 else -1)
            return Derivative(
                movement, magnitude(size), (*loads[:index], rest, *loads[index + 1 :])
            )
    return Derivative(virtual_work(real, what, sense), ZERO, loads)


def load_along(load: Load, unit: Applied) -> Exact:
    """The component of a load along a unit load at the same place; zero for any other."""
    if not isinstance(load, (NodalLoad, PointLoad)):
        return ZERO
    if replace(load, Fx=unit.Fx, Fy=unit.Fy, M=unit.M) != unit:
        return ZERO
    return load.Fx * unit.Fx + load.Fy * unit.Fy + load.M * unit.M
