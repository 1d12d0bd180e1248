"""Equilibrium and compatibility as one system, for the forces s and the movements u:

    A s = p        Aᵀ u − F s = e

A is the equilibrium matrix, F the diagonal of flexibilities, p the loads and e the deformations
that arise without s. A rigid force has no flexibility, so its row is an exact constraint.
"""

from __future__ import annotations

from functools import lru_cache
from typing import NamedTuple, cast

from mechanics.errors import MechanicsError, Unstable
from mechanics.exact import Exact
from mechanics.model import Structure
from mechanics.solver.elimination import Vector
from mechanics.solver.linear import inverted, solve_long
from mechanics.solver.loading import Loading, within
from mechanics.solver.precision import FLOAT, LONG, Real, long_digits
from mechanics.solver.response import Response
from mechanics.solver.statics import NEGLIGIBLE, Grade, Statics
from mechanics.solver.verdict import Stability, stability

_FLEXIBILITY_RANGE = 1e8  # beyond this ratio, floats cannot tell a small result from none


def solve(structure: Structure, verdict: Stability | None = None) -> Response:
    """The response to the loads. Pass this structure's `verdict`, if known, to save finding it."""
    verdict = verdict or stability(structure)
    if not verdict.stable:
        raise Unstable(verdict.describe())
    statics = verdict.statics
    with long_digits():
        if statics.precision is FLOAT:
            loading = Loading(structure, statics)
            if loading.ordinary and (response := _response(loading)):
                return response
            statics = Statics(structure, LONG)
        if response := _response(Loading(structure, statics)):
            return response
    raise MechanicsError(
        "The lengths or stiffnesses differ too widely to be solved. "
        'Write "rigid" in place of a huge stiffness, and remove a negligible one.'
    )


class _SelfStress(NamedTuple):
    """One of rigid members, whose own constraint only repeats others.

    Its equation is the compatibility that would hold if its grade had one finite stiffness.
    """

    state: Vector
    strained: list[int]
    size: Real  # of its largest coefficient, by which the equation is divided


class _System:
    """The left-hand sides, which are the same under any loads and any reference stiffness."""

    def __init__(self, statics: Statics, relative: tuple[Real, ...]) -> None:
        count = len(statics.forces)
        self.flexibilities: Vector = {}
        for (j, flexibility, _), stiffness in zip(statics.yields, relative, strict=True):
            self.flexibilities[j] = self.flexibilities.get(j, 0) + flexibility / stiffness
        # Movements are solved for in units of this flexibility, which frees the system of units.
        self.unit = max(self.flexibilities.values(), default=1)
        self.rows = [{count + i: a for i, a in force.column.items()} for force in statics.forces]
        for j, flexibility in self.flexibilities.items():
            self.rows[j][j] = -flexibility / self.unit
        self.rigid: dict[int, _SelfStress] = {}
        for j in statics.echelon.free:
            if statics.forces[j].grade is not Grade.ELASTIC:
                self.rows[j], self.rigid[j] = _rigid_limit(j, statics)
        self.rows += statics.equations
        self.inverted = None
        if statics.precision is FLOAT and within(self.flexibilities.values(), _FLEXIBILITY_RANGE):
            self.inverted = inverted(self.rows)


_system_of = lru_cache(maxsize=4)(_System)


def _response(loading: Loading) -> Response | None:
    statics = loading.statics
    real, count = statics.precision.real, len(statics.forces)
    stiffnesses = [real(cast(Exact, found(loading.structure))) for _, _, found in statics.yields]
    reference = max(stiffnesses, default=statics.precision.zero + 1)
    system = _system_of(statics, tuple([each / reference for each in stiffnesses]))
    unit = system.unit / reference
    right = [gap / unit for gap in loading.imposed]
    for j in system.flexibilities if loading.spans else ():
        if carried := loading.carried[j]:
            gap = loading.imposed[j]
            right[j] = (statics.precision.net(gap, carried) if gap else carried) / unit
    for j, stress in system.rigid.items():
        right[j] = _rigid_gap(j, stress, loading)
    if statics.precision is FLOAT:
        values = system.inverted.solve(right + loading.applied) if system.inverted else None
    else:
        values = solve_long(system.rows, right + loading.applied)
    if values is None:
        return None
    springs = {j: system.flexibilities[j] / reference for j in statics.springs}
    return Response(loading, values[:count], [value * unit for value in values[count:]], springs)


def _rigid_limit(redundant: int, statics: Statics) -> tuple[Vector, _SelfStress]:
    state = statics.echelon.solution(redundant)
    largest = max(map(abs, state.values()))
    state = {j: value for j, value in state.items() if abs(value / largest) > NEGLIGIBLE}
    grade = statics.forces[redundant].grade
    strained = sorted(j for j in state if statics.forces[j].grade is grade)
    row = {j: state[j] * statics.forces[j].flexibility for j in strained}
    size = max(map(abs, row.values()))
    return {j: value / size for j, value in row.items()}, _SelfStress(state, strained, size)


def _rigid_gap(redundant: int, stress: _SelfStress, loading: Loading) -> Real:
    statics, (state, strained, size) = loading.statics, stress
    gaps = [value * loading.imposed[j] for j, value in state.items()]
    if FLOAT.net(*map(float, gaps)):
        names = list(dict.fromkeys(statics.forces[j].member for j in strained))
        axial = statics.forces[redundant].grade is Grade.RIGID_EA
        verb, key = ("stretch or shorten", "EA") if axial else ("bend", "EI")
        members = f"member{'s' * (len(names) > 1)} {', '.join(names)}"
        raise MechanicsError(
            f"A support movement, temperature or lack of fit would have to {verb} the rigid "
            f"{members}. Give {'them' if len(names) > 1 else 'it'} a stiffness {key}."
        )
    return -statics.precision.net(*[state[j] * loading.carried[j] for j in strained]) / size
