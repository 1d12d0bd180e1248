"""The textbook direct stiffness method, sharing nothing with the solver but the model.

Timoshenko elements and their shape functions (Przemieniecki, Theory of Matrix Structural Analysis,
chapter 5). Whatever is rigid or held is a very large stiffness, which long decimals make harmless.
"""

from collections import defaultdict
from decimal import Decimal, localcontext

import numpy as np

from mechanics.exact import Surd, solve_linear
from mechanics.model import DistributedLoad, Misfit, NodalLoad, PointLoad, Temperature

RIGID_EI, RIGID_EA, HELD = Decimal("1e35"), Decimal("1e70"), Decimal("1e105")
BOOLE = (7, 32, 12, 32, 7)  # ninetieths; exact for a cubic shape times a linear load


def real(value):
    if isinstance(value, Surd):
        return sum(real(c) * Decimal(r).sqrt() for r, c in value.terms.items())
    return Decimal(value.numerator) / value.denominator


def plain_answers(structure):
    """Question → value, for every reaction and every node's movement."""
    with localcontext(prec=330):
        stiffness, loads, restraints = _assemble(structure)
        keys = list(dict.fromkeys(row for row, _ in stiffness))
        matrix = [[stiffness[a, b] for b in keys] for a in keys]
        moved = dict(zip(keys, solve_linear(matrix, [loads[a] for a in keys]), strict=True))
        answers = defaultdict(int)
        for node in structure.nodes:
            answers[f"node.{node}.ux"] = moved[node, "Fx"]
            answers[f"node.{node}.uy"] = moved[node, "Fy"]
            if (node, "M") in moved and node not in structure.hinges:
                answers[f"node.{node}.rz"] = moved[node, "M"]
        for axis, spring, move in restraints:
            force = spring * (move - sum(share * moved[key] for key, share in axis.items()))
            for (node, component), share in axis.items():
                answers[f"reaction.{node}.{component}"] += force * share
        return {question: float(value) for question, value in answers.items()}


def plain_mechanisms(structure):
    """The nullity of the stiffness matrix, for a structure with nothing rigid."""
    stiffness, _, _ = _assemble(structure, held=Decimal(100))
    keys = list(dict.fromkeys(row for row, _ in stiffness))
    matrix = np.array([[float(stiffness[a, b]) for b in keys] for a in keys])
    return len(keys) - np.linalg.matrix_rank(matrix, tol=1e-10)


def _assemble(structure, held=HELD):
    stiffness, loads, restraints = defaultdict(Decimal), defaultdict(Decimal), []

    def add(first, second, value):
        for a, share in first.items():
            for b, other in second.items():
                stiffness[a, b] += share * other * value

    def apply(freedom, value):
        for key, share in freedom.items():
            loads[key] += share * value

    for node in structure.nodes:
        for key in ((node, "Fx"), (node, "Fy")):
            stiffness[key, key] += 0
    for name, member in structure.members.items():
        length = real(structure.length(name))
        c, s = (real(part) / length for part in structure.chord(name))
        freedoms = []
        for node in (member.start, member.end):
            own = {force: {(name, node, force): 1} for force in "NVM"}
            shared = {
                "N": {(node, "Fx"): c, (node, "Fy"): s},
                "V": {(node, "Fx"): -s, (node, "Fy"): c},
                "M": {(node, "M"): 1},
            }
            if node in member.end_springs:
                twist = own["M"] | {(node, "M"): -1}
                add(twist, twist, real(member.end_springs[node]))
                shared["M"] = own["M"]
            freedoms += [(own if f in structure.released(name, node) else shared)[f] for f in "NVM"]
        EA = RIGID_EA if member.EA is None else real(member.EA)
        EI = RIGID_EI if member.EI is None else real(member.EI)
        phi = 0 * EI if member.GAs is None else 12 * EI / real(member.GAs) / length**2
        for first, row in zip(freedoms, _element(length, EA, EI, phi), strict=True):
            for second, value in zip(freedoms, row, strict=True):
                add(first, second, value)
        for load in structure.loads:
            if getattr(load, "member", None) == name:
                forces = _equivalent(load, length, c, s, EA, EI, phi)
                for freedom, value in zip(freedoms, forces, strict=True):
                    apply(freedom, value)
    for load in structure.loads:
        if isinstance(load, NodalLoad):
            for component in ("Fx", "Fy", "M"):
                apply({(load.node, component): 1}, real(getattr(load, component)))
    for node, support in structure.supports.items():
        for way in support.restraints:
            axis = {(node, "M"): 1}
            if way != "rz":
                x, y = map(real, support.axis(way))
                axis = {(node, "Fx"): x, (node, "Fy"): y}
            spring = held if way in support.hold else real(support.springs[way])
            move = real(support.move.get(way, 0))
            add(axis, axis, spring)
            apply(axis, spring * move)
            restraints.append((axis, spring, move))
    return stiffness, loads, restraints


def _element(L, EA, EI, phi):
    a, b = EA / L, EI / L**3 / (1 + phi)
    near, far = (4 + phi) * L * L * b, (2 - phi) * L * L * b
    return [
        [a, 0, 0, -a, 0, 0],
        [0, 12 * b, 6 * L * b, 0, -12 * b, 6 * L * b],
        [0, 6 * L * b, near, 0, -6 * L * b, far],
        [-a, 0, 0, a, 0, 0],
        [0, -12 * b, -6 * L * b, 0, 12 * b, -6 * L * b],
        [0, 6 * L * b, far, 0, -6 * L * b, near],
    ]


def _equivalent(load, L, c, s, EA, EI, phi):
    """The end forces that do the same work as the load."""
    if isinstance(load, Misfit):
        push = EA * real(load.misfit) / L
        return [-push, 0, 0, push, 0, 0]
    if isinstance(load, Temperature):
        push, bend = EA * real(load.alpha * load.dT), EI * real(load.alpha * load.gradient)
        return [-push, 0, -bend, push, 0, bend]
    if isinstance(load, PointLoad):
        x, y = real(load.Fx), real(load.Fy)
        return _shared(real(load.at) / L, x * c + y * s, y * c - x * s, real(load.M), L, phi)
    assert isinstance(load, DistributedLoad)
    start, end = real(load.start), L if load.end is None else real(load.end)
    parts = []
    for k, weight in enumerate(BOOLE):
        x, y, n = (
            real(a + (b - a) * k / 4) * (end - start) * weight / 90
            for a, b in (load.qx, load.qy, load.qn)
        )
        if load.projected:
            x, y = x * abs(s), y * abs(c)
        place = (start + (end - start) * k / 4) / L
        parts.append(_shared(place, x * c + y * s, y * c - x * s + n, 0, L, phi))
    return [sum(column) for column in zip(*parts, strict=True)]


def _shared(t, along, across, couple, L, phi):
    far = 3 * t * t - 2 * t * t * t + phi * t
    bow = phi * t * (1 - t) / 2
    lift = (1 + phi - far, L * (t * (1 - t) * (1 - t) + bow), far, -L * (t * t * (1 - t) + bow))
    tilt = 6 * t * (1 - t) / L
    turn = (-tilt, (1 - t) * (1 - 3 * t + phi), tilt, t * (3 * t - 2 + phi))
    v0, m0, v1, m1 = (
        (across * a + couple * b) / (1 + phi) for a, b in zip(lift, turn, strict=True)
    )
    return [along * (1 - t), v0, m0, along * t, v1, m1]
