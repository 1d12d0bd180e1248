"""Equilibrium and compatibility as one system, for the forces s and the movements u:

    A s = p        Aᵀ u − F s = e

A is the equilibrium matrix, F the diagonal of flexibilities, p the loads and e the deformations
that arise without s. A rigid force has no flexibility, so its row is an exact constraint.
"""

from __future__ import annotations

from mechanics.errors import MechanicsError, Unstable
from mechanics.model import Structure
from mechanics.solver.elimination import Vector
from mechanics.solver.linear import solve_float, solve_long
from mechanics.solver.loading import Loading
from mechanics.solver.precision import FLOAT, LONG, Real, long_digits
from mechanics.solver.response import Response
from mechanics.solver.statics import NEGLIGIBLE, Grade, Statics
from mechanics.solver.verdict import Stability, stability


def solve(structure: Structure, verdict: Stability | None = None) -> Response:
    """The response to the loads. Pass this structure's `verdict`, if known, to save finding it."""
    verdict = verdict or stability(structure)
    if not verdict.stable:
        raise Unstable(verdict.describe())
    statics = verdict.statics
    with long_digits():
        if statics.precision is FLOAT:
            loading = Loading(statics)
            if loading.ordinary and (response := _response(loading)):
                return response
            statics = Statics(structure, LONG)
        if response := _response(Loading(statics)):
            return response
    raise MechanicsError(
        "The lengths or stiffnesses differ too widely to be solved. "
        'Write "rigid" in place of a huge stiffness, and remove a negligible one.'
    )


def _response(loading: Loading) -> Response | None:
    statics = loading.statics
    count = len(statics.forces)
    # Movements are solved for in units of this flexibility, which frees the system of units.
    elastic = [force.flexibility for force in statics.forces if force.grade is Grade.ELASTIC]
    unit = max(elastic, default=1)
    rows: list[Vector] = []
    right: list[Real] = []
    for j, force in enumerate(statics.forces):
        row = {count + i: value for i, value in force.column.items()}
        gap = loading.imposed[j]
        if force.grade is Grade.ELASTIC:
            row[j] = -force.flexibility / unit
            gap = statics.precision.net(gap, loading.carried[j]) if gap else loading.carried[j]
        rows.append(row)
        right.append(gap / unit)
    for j in statics.echelon.free:
        if statics.forces[j].grade is not Grade.ELASTIC:
            rows[j], right[j] = _rigid_limit(j, loading)
    solver = solve_float if statics.precision is FLOAT else solve_long
    values = solver(rows + statics.equations, right + loading.applied)
    if values is None:
        return None
    return Response(loading, values[:count], [value * unit for value in values[count:]])


def _rigid_limit(redundant: int, loading: Loading) -> tuple[Vector, Real]:
    """The equation for a self-stress of rigid members, whose own constraint only repeats others.

    It is the compatibility that would hold if the members of its grade had one finite stiffness.
    """
    statics = loading.statics
    state = statics.echelon.solution(redundant)
    largest = max(map(abs, state.values()))
    state = {j: value for j, value in state.items() if abs(value / largest) > NEGLIGIBLE}
    grade = statics.forces[redundant].grade
    strained = sorted(j for j in state if statics.forces[j].grade is grade)
    gaps = [value * loading.imposed[j] for j, value in state.items()]
    if FLOAT.net(*map(float, gaps)):
        names = list(dict.fromkeys(statics.forces[j].member for j in strained))
        verb, key = ("stretch or shorten", "EA") if grade is Grade.RIGID_EA else ("bend", "EI")
        members = f"member{'s' * (len(names) > 1)} {', '.join(names)}"
        raise MechanicsError(
            f"A support movement, temperature or lack of fit would have to {verb} the rigid "
            f"{members}. Give {'them' if len(names) > 1 else 'it'} a stiffness {key}."
        )
    row = {j: state[j] * statics.forces[j].flexibility for j in strained}
    size = max(map(abs, row.values()))
    carried = statics.precision.net(*[state[j] * loading.carried[j] for j in strained])
    return {j: value / size for j, value in row.items()}, -carried / size
