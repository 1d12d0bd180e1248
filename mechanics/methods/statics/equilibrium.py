"""Forces from the balance of every member and joint."""

from collections.abc import Mapping

from mechanics.errors import Unsuited
from mechanics.exact import ONE, ZERO, solve_linear, total
from mechanics.methods.statics.elimination import KNOWN, Row
from mechanics.methods.statics.equations import EndForces, equations_of
from mechanics.methods.statics.forces import Forces, Section, walk
from mechanics.methods.statics.loading import Loaded, loaded_members
from mechanics.model import Structure


def statics(structure: Structure) -> Forces:
    """Of a stable, determinate structure.

    A beam held lengthwise at both ends counts as determinate while nothing acts along it.
    """
    members = loaded_members(structure)
    equations, free = equations_of(structure, members, {})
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
    equations, free = equations_of(structure, members, known)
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
    equations, free = equations_of(structure, members, {})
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


def forces_from(structure: Structure, members: Mapping[str, Loaded], values: Row) -> Forces:
    """`values` are the reactions, and the forces at each member's start, named as `AB:N`."""
    segments, ends, get = {}, {}, values.get
    for name, loaded in members.items():
        member = structure.members[name]
        start = Section(get(f"{name}:N", ZERO), get(f"{name}:V", ZERO), get(f"{name}:M", ZERO))
        segments[name], ends[name, member.end] = walk(loaded, start)
        ends[name, member.start] = start
    held = [f"{node}.{way}" for node, s in structure.supports.items() for way in s.restraints]
    reactions = {name: get(name, ZERO) for name in held}
    return Forces(structure, members, reactions, segments, ends)
