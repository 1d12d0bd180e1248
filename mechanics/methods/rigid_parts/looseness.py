"""Why the parts that could not be joined to the ground can move."""

from collections.abc import Iterator, Sequence
from itertools import combinations

from mechanics.errors import Unsuited
from mechanics.methods.rigid_parts.assembly import Assembly, gathered, holds, lines_of
from mechanics.methods.rigid_parts.kinematics import Kinematics
from mechanics.methods.rigid_parts.lines import Triple, allowed, independent
from mechanics.methods.rigid_parts.steps import (
    Aligned,
    InLine,
    Looseness,
    Movement,
    Part,
    Reason,
    Restraint,
    Shortfall,
)


def looseness(assembly: Assembly, passed_on: int) -> Looseness:
    """`passed_on` of the loose parts' restraints serve to hold other parts, and are not wasted."""
    kinematics = Kinematics(assembly)
    movements = kinematics.movements()
    if not movements:
        raise Unsuited("This structure is not built up from triangles, hinges and links.")
    restraints = len(lines_of(kinematics.restraints))
    wasted = restraints - (kinematics.freedoms - len(movements))
    reason: Reason | None
    movement = movements[0]
    if reason := _all_aligned(assembly):
        movement = kinematics.together(reason.movement)
    elif restraints < kinematics.freedoms:
        reason = Shortfall(kinematics.freedoms, gathered(kinematics.restraints))
    elif pair := next(_pairs_aligned(assembly, movements, wasted), None):
        reason, movement = pair
    elif not (reason := _in_line(assembly, kinematics, movement)):
        raise Unsuited("This structure can move, for a reason that no simple rule names.")
    panels = list(_racking(assembly, movement))
    parts, joints = assembly.parts[1:], assembly.joints
    return Looseness(parts, joints, reason, panels, movement, len(movements), wasted - passed_on)


def _left_free(restraints: Sequence[Restraint]) -> Triple | None:
    """The movement that three or more restraints fail to stop, where they stop the other two."""
    lines = lines_of(restraints)
    distinct = independent(lines)
    return allowed(*distinct) if len(lines) > 2 and len(distinct) == 2 else None


def _all_aligned(assembly: Assembly) -> Aligned | None:
    ground = assembly.ground
    holding = [
        assembly.hinge(node, to_ground=True)
        for node in assembly.at
        if node in ground.nodes and any(node in part.nodes for part in assembly.parts[1:])
    ]
    holding += [
        t.restraint for t in assembly.ties if holds(ground, t.start) or holds(ground, t.end)
    ]
    movement = _left_free(holding)
    return Aligned(gathered(holding), movement, None) if movement else None


def _pairs_aligned(
    assembly: Assembly, movements: Sequence[Movement], wasted: int
) -> Iterator[tuple[Aligned, Movement]]:
    """Two parts whose restraints account for all the waste, with a movement between them."""

    def of(part: Part, movement: Movement) -> Triple:
        return dict(movement.parts).get(part, (0, 0, 0))

    links = assembly.links()
    for base, part in assembly.pairs():
        by = assembly.between(base, part, links)
        # A part that acts as a link in line with a hinge is better told as three hinges in line.
        kinds = {each.kind for each in by}
        hinged = "link" in kinds and any(len(each.lines) > 1 for each in by)
        if not hinged and len(lines_of(by)) - 2 == wasted and (free := _left_free(by)):
            for movement in movements:
                if of(base, movement) != of(part, movement):
                    yield Aligned(by, free, (part, base)), movement


def _in_line(assembly: Assembly, kinematics: Kinematics, movement: Movement) -> InLine | None:
    """The case where all the waste is a pull along one line, and something moves across it."""
    forces = [each for stress in kinematics.self_stresses() for each in stress]
    line = forces[0][1]
    if not (line[0] or line[1]) or any(any(allowed(line, other)) for _, other in forces):
        return None
    on_it = {node for restraint, _ in forces for node in restraint.nodes}
    nodes = sorted(on_it, key=lambda node: (assembly.structure.xy[node], node))
    at_ends = (
        shift
        for name, member in assembly.structure.members.items()
        for node, shift in zip((member.start, member.end), movement.ends[name], strict=True)
        if node in on_it
    )
    crossing = any(dx * line[1] - dy * line[0] for dx, dy in at_ends)
    return InLine(nodes) if crossing and len(nodes) > 2 else None


def _racking(assembly: Assembly, movement: Movement) -> Iterator[tuple[str, ...]]:
    """The panels of four bars in which a diagonal, if there were one, would be strained."""
    at, shifts = assembly.at, movement.nodes
    joined: dict[str, list[str]] = {node: [] for node in at}
    for member in assembly.structure.members.values():
        if member.kind == "bar":
            joined[member.start].append(member.end)
            joined[member.end].append(member.start)
    for a, neighbours in joined.items():
        for b, d in combinations(sorted(node for node in neighbours if node > a), 2):
            if sum((at[d][i] - at[b][i]) * (shifts[d][i] - shifts[b][i]) for i in (0, 1)):
                yield from ((a, b, c, d) for c in joined[b] if c > a and c in joined[d])
