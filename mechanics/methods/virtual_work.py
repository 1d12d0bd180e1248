"""The unit-load method: a movement is the work of a virtual system through the real strains."""

from typing import NamedTuple

from mechanics.exact import ONE, Exact
from mechanics.methods.work import State, Term, UnitLoad, solved, under, unit_load
from mechanics.methods.work.terms import work_of, work_terms
from mechanics.sought import Sought


class Movement(NamedTuple):
    """The unit load acts in the model's positive sense for `sense` +1, and against it for −1."""

    unit: UnitLoad
    sense: int
    virtual: State
    terms: list[Term]

    @property
    def along_load(self) -> Exact:
        return work_of(self.terms)

    @property
    def value(self) -> Exact:
        return self.along_load * self.sense


def virtual_work(real: State, what: Sought, sense: int = 1) -> Movement:
    structure = real.forces.structure
    unit = unit_load(structure, what)
    unit = unit if sense > 0 else unit.times(-ONE)
    virtual = solved(under(structure, unit.loads), real)
    return Movement(unit, sense, virtual, work_terms(virtual.forces, real.forces))
