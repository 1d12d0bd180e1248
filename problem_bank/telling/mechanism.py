"""Why an unstable structure can move, and a figure of how it does."""

import math
from collections.abc import Iterator

from mechanics.methods.rigid_parts.assembly import lines_of
from mechanics.methods.rigid_parts.lines import COUPLE, Pair, Triple, centre, shift
from mechanics.methods.rigid_parts.steps import Aligned, InLine, Looseness, Movement, Shortfall
from mechanics.model import Point, Structure
from mechanics.solver import Motion
from problem_bank import views
from problem_bank.blocks import Block, Figure, Paragraph, Say
from problem_bank.maths import add, decimal, equals
from problem_bank.notation import Notation
from problem_bank.telling.restraints import Names

CENTRE = "O"  # no node is given this letter
_REACH = 0.1  # of the structure's size: how far a guide runs past what it shows


def tell_mechanism(loose: Looseness, names: Names, notation: Notation, n: int) -> Iterator[Block]:
    structure, reason = names.structure, loose.reason
    left = [names.part(part) for part in loose.parts]
    left += [Say("restraint.joint", name=joint) for joint in loose.joints]
    match reason:
        case Aligned():
            sentences = list(_aligned(reason, names, left))
        case InLine(nodes):
            sentences = [Say("loose.in-line", nodes=list(nodes))]
        case Shortfall():
            sentences = list(_shortfall(reason, loose, names, left))
    if loose.panels and not isinstance(reason, InLine):
        sentences.append(Say("loose.panels", panels=["".join(panel) for panel in loose.panels]))
    if loose.wasted:
        sentences.append(Say("loose.wasted", count=loose.wasted))
    elif isinstance(reason, Shortfall) and n >= 0:
        sentences.append(Say("loose.misplaced"))
    yield Paragraph(*sentences)
    marks = [views.Moved(motion_of(loose.movement)), *_guides(structure, reason)]
    view = views.StructureView(structure, notation, marks, dimensions=False)
    yield Figure(view, Say("loose.caption", movements=list(_movements(loose, names))))


def motion_of(movement: Movement) -> Motion:
    """The hand method's movement, scaled so that its largest is 1 and, by choice, downward."""
    shifts = [*movement.nodes.values(), *(end for ends in movement.ends.values() for end in ends)]
    x, y = max(((float(x), float(y)) for x, y in shifts), key=lambda each: math.hypot(*each))
    size = math.copysign(math.hypot(x, y), x if abs(x) > abs(y) else -y)

    def scaled(pair: Pair) -> views.XY:
        return float(pair[0]) / size, float(pair[1]) / size

    return Motion(
        {node: scaled(pair) for node, pair in movement.nodes.items()},
        {name: (scaled(start), scaled(end)) for name, (start, end) in movement.ends.items()},
    )


def _aligned(reason: Aligned, names: Names, left: list[Say]) -> Iterator[Say]:
    by = names.restraints(reason.restraints)
    if reason.between is None:
        supports = all(each.kind == "support" for each in reason.restraints)
        all_of_it = supports and len(by) == len(names.structure.supports)
        yield Say("loose.held", left=[names.whole()] if all_of_it else left, by=by)
    elif reason.between[1].is_ground:
        yield Say("loose.held", left=[names.part(reason.between[0])], by=by)
    else:
        yield Say("loose.joined", parts=[names.part(part) for part in reason.between[::-1]], by=by)
    if any(each.kind == "link" for each in reason.restraints):
        yield Say("rigid.why.link")
    if at := centre(reason.movement):
        node = _node_at(names.structure, at)
        yield Say("loose.concurrent", at=node or CENTRE, named=bool(node))
    else:
        u, v, _ = reason.movement
        yield Say("loose.parallel", forces=_way((v, u)), across=_way((u, v)))


def _shortfall(reason: Shortfall, loose: Looseness, names: Names, left: list[Say]) -> Iterator[Say]:
    counted = ((len(loose.parts), 3), (len(loose.joints), 2))
    terms = [decimal(count) * each for count, each in counted if count]
    freedoms = decimal(3) if counted == ((1, 3), (0, 2)) else equals(add(terms), reason.freedoms)
    yield Say("loose.left", left=left)
    yield Say("loose.freedoms", parts=len(loose.parts), joints=len(loose.joints), count=freedoms)
    listed = [
        Say("loose.counted", restraint=names.restraint(each), count=len(each.lines))
        for each in reason.restraints
    ]
    yield Say("loose.restraints", count=len(lines_of(reason.restraints)), restraints=listed)


def _movements(loose: Looseness, names: Names) -> Iterator[Say]:
    structure, movement, reason = names.structure, loose.movement, loose.reason
    if isinstance(reason, Aligned) and reason.between is None:
        at_rest = all(
            node in structure.supports or any(pair) for node, pair in movement.nodes.items()
        )
        if at_rest and (len(loose.parts) > 1 or loose.joints):
            yield _moves(names.whole(), reason.movement, structure, reason)
            return
    for part, moved in movement.parts:
        if any(moved):
            yield _moves(names.part(part), moved, structure, reason)
    for joint in loose.joints:
        if any(pair := movement.nodes[joint]):
            yield Say("loose.shifts", joint=joint, way=_way(pair))


def _moves(what: Say, movement: Triple, structure: Structure, reason: object) -> Say:
    if (at := centre(movement)) is None:
        return Say("loose.slides", what=what, way=_way(shift(movement, (0, 0))))
    marked = isinstance(reason, Aligned) and at == centre(reason.movement)
    return Say("loose.turns", what=what, at=_node_at(structure, at) or (CENTRE if marked else None))


def _node_at(structure: Structure, at: Point) -> str | None:
    return next((node for node, place in structure.nodes.items() if place == at), None)


def _way(vector: Pair) -> str:
    return "sloping" if all(vector) else "horizontal" if vector[0] else "vertical"


def _guides(structure: Structure, reason: object) -> Iterator[views.Mark]:
    at = {node: complex(*xy) for node, xy in structure.xy.items()}
    reach = _REACH * max(abs(a - b) for a in at.values() for b in at.values())

    def guide(start: complex, end: complex) -> views.Guide:
        return views.Guide((start.real, start.imag), (end.real, end.imag))

    if isinstance(reason, InLine):
        start, end = at[reason.nodes[0]], at[reason.nodes[-1]]
        beyond = (end - start) / abs(end - start) * reach / 2
        yield guide(start - beyond, end + beyond)
    if not isinstance(reason, Aligned):
        return
    meeting = centre(reason.movement)
    if meeting and not _node_at(structure, meeting):
        yield views.Spot((float(meeting.x), float(meeting.y)), CENTRE)
    for restraint in reason.restraints:
        forces = [line for line in restraint.lines if line != COUPLE]
        start, end = at[restraint.nodes[0]], at[restraint.nodes[-1]]
        if len(forces) == 1 and meeting:
            if (target := complex(float(meeting.x), float(meeting.y))) != start:
                yield guide(start, target)
        elif len(forces) == 1:
            way = end - start or complex(float(forces[0][0]), float(forces[0][1]))
            yield guide(start - way / abs(way) * reach, end + way / abs(way) * reach)
