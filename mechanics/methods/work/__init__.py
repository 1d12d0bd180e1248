"""What the work and energy methods share: states of force, unit loads, and their mutual work."""

from mechanics.methods.work.states import State, solved
from mechanics.methods.work.terms import Term, work_of, work_terms
from mechanics.methods.work.unit_loads import UnitLoad, under, unit_load

__all__ = ["State", "Term", "UnitLoad", "solved", "under", "unit_load", "work_of", "work_terms"]
