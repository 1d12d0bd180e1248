"""Forces from the balance of every member and joint."""

from collections.abc import Mapping
from typing import TypeAlias

from mechanics.errors import Unsuited
from mechanics.exact import ONE, ZERO, Exact, solve_linear, total
from mechanics.methods.statics.elimination import KNOWN, Reduced, Row, reduced
from mechanics.methods.statics.forces import Forces, Section, walk
from mechanics.methods.statics.loading import Loaded, loaded_members
from mechanics.model import NodalLoad, Release, Structure

# By member, end node and force, in the signs of the diagrams.
EndForces: TypeAlias = Mapping[tuple[str, str, Release], Exact]

_NOTHING = Section(ZERO, ZERO, ZERO)
_ACTIONS: tuple[Release, ...] = ("N", "V", "M")


def statics(structure: Structure) -> Forces:
    """Of a stable, determinate structure.

    A beam held lengthwise at both ends counts as determinate while nothing acts along it.
    """
    members = loaded_members(structure)
    equations, free = _equations(structure, members, {})
    if equations.spare:
        raise Unsuited("the structure is unstable, or has a couple on a hinge")
    forces = forces_from(structure, members, equations.solution({KNOWN: ONE}))
    if free and not _only_lengthwise(forces, [equations.solution({n: ONE}) for n in free]):
        raise Unsuited("the structure is indeterminate, so equilibrium alone cannot solve it")
    return forces


def balanced(structure: Structure, known: EndForces) -> Forces:
    """Of any structure, once a method has found enough end forces, such as all its end moments.

    Axial forces that balance leaves open are shared as by members of equal EA.
    """
    members = loaded_members(structure)
    equations, free = _equations(structure, members, known)
    if any(equations.spare):
        raise Unsuited("these end forces are not in balance with the loads")
    values = equations.solution({KNOWN: ONE})
    states = [equations.solution({name: ONE}) for name in free]
    if any(map(_bends, states)):
        raise Unsuited("these end forces are too few to fix the others")
    forces = forces_from(structure, members, values)
    pulls = [[state.get(f"{name}:N", ZERO) for name in members] for state in states]
    runs = forces.segments.values() if states else ()
    areas = [total(s.N.area(s.start, s.end) for s in run) for run in runs]
    right = [-total(n * area for n, area in zip(pull, areas, strict=True)) for pull in pulls]
    if not any(right):
        return forces
    lengths = [member.length for member in members.values()]
    rows = [
        [total(a * b * L for a, b, L in zip(one, two, lengths, strict=True)) for two in pulls]
        for one in pulls
    ]
    shares = dict(zip(free, solve_linear(rows, right) or (), strict=True))
    return forces_from(structure, members, equations.solution({KNOWN: ONE, **shares}))


def general_solution(structure: Structure, members: Mapping[str, Loaded]) -> tuple[Row, list[Row]]:
    """One state in balance with the loads, and one that needs no load for each redundant."""
    equations, free = _equations(structure, members, {})
    if equations.spare:
        raise Unsuited("the structure is unstable, or has a couple on a hinge")
    return equations.solution({KNOWN: ONE}), [equations.solution({name: ONE}) for name in free]


def _bends(state: Row) -> bool:
    return any(value for name, value in state.items() if name.endswith((":V", ":M")))


def _only_lengthwise(forces: Forces, states: list[Row]) -> bool:
    structure = forces.structure
    level = structure.is_level
    pulled = any(segment.N for run in forces.segments.values() for segment in run)
    strained = any(
        "x" in support.move or support.angle for support in structure.supports.values()
    ) or any(getattr(load, "dT", 0) or getattr(load, "misfit", 0) for load in structure.loads)
    return level and not (pulled or strained or any(map(_bends, states)))


def _equations(
    structure: Structure, members: Mapping[str, Loaded], known: EndForces
) -> tuple[Reduced, list[str]]:
    """In the reactions and the N, V and M at each member's start; and those that stay free."""
    joints: dict[str, tuple[Row, Row, Row]] = {node: ({}, {}, {}) for node in structure.nodes}
    rows: list[Row] = []
    unknowns = [f"{name}:{action}" for name in members for action in _ACTIONS]
    turning = set()  # the joints that can take a couple

    def enter(row: Row, terms: Row, factor: Exact) -> None:
        if factor:
            for name, value in terms.items():
                term = factor if value is ONE else value * factor
                row[name] = row[name] + term if name in row else term

    for name, loaded in members.items():
        member, (c, s) = structure.members[name], loaded.along
        N, V, M = f"{name}:N", f"{name}:V", f"{name}:M"
        gain = walk(loaded, _NOTHING)[1] if loaded.points or loaded.spreads else _NOTHING
        start: tuple[Row, ...] = {N: ONE}, {V: ONE}, {M: ONE}
        end: tuple[Row, ...] = (
            {N: ONE, KNOWN: gain.N},
            {V: ONE, KNOWN: gain.V},
            {M: ONE, V: loaded.length, KNOWN: gain.M},
        )
        for node, section, sign in ((member.start, start, ONE), (member.end, end, -ONE)):
            x, y, rz = joints[node]
            if c:
                enter(x, section[0], sign * c)
            if s:
                enter(x, section[1], sign * s)
                enter(y, section[0], sign * s)
            if c:
                enter(y, section[1], -sign * c)
            enter(rz, section[2], sign)
            released = structure.released(name, node)
            if "M" not in released:
                turning.add(node)
            for action, terms in zip(_ACTIONS, section, strict=True):
                if action in released or (name, node, action) in known:
                    given = known.get((name, node, action), ZERO)
                    rows.append(terms | {KNOWN: terms.get(KNOWN, ZERO) - given})
    for node, support in structure.supports.items():
        for way in support.restraints:
            unknowns.append(f"{node}.{way}")
            shares = (ZERO, ZERO, ONE) if way == "rz" else (*support.axis(way), ZERO)
            for row, share in zip(joints[node], shares, strict=True):
                row[unknowns[-1]] = share
            if way == "rz":
                turning.add(node)
    for load in structure.loads:
        if isinstance(load, NodalLoad):
            for row, size in zip(joints[load.node], (load.Fx, load.Fy, load.M), strict=True):
                enter(row, {KNOWN: ONE}, size)
            if load.M and not any(key[1:] == (load.node, "M") for key in known):
                turning.add(load.node)
    rows += [row for node, three in joints.items() for row in three[: 2 + (node in turning)]]
    equations = reduced(rows)
    fixed = {name for name, _ in equations.pivots}
    return equations, [name for name in unknowns if name not in fixed]


def forces_from(structure: Structure, members: Mapping[str, Loaded], values: Row) -> Forces:
    """`values` are the reactions, and the forces at each member's start, named as `AB:N`."""
    segments, ends = {}, {}
    for name, loaded in members.items():
        member = structure.members[name]
        start = Section(*[values.get(f"{name}:{action}", ZERO) for action in _ACTIONS])
        segments[name], ends[name, member.end] = walk(loaded, start)
        ends[name, member.start] = start
    held = (f"{node}.{way}" for node, s in structure.supports.items() for way in s.restraints)
    reactions = {name: values.get(name, ZERO) for name in held}
    return Forces(structure, members, reactions, segments, ends)
