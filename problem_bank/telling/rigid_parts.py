"""The geometric argument as far as it holds: which parts are rigid, and what fixes each."""

import math
from collections.abc import Iterator, Sequence
from itertools import groupby

from mechanics.methods.rigid_parts import Argument
from mechanics.methods.rigid_parts.assembly import lines_of
from mechanics.methods.rigid_parts.lines import COUPLE
from mechanics.methods.rigid_parts.steps import (
    Body,
    Idle,
    Joint,
    Part,
    Pivot,
    Restraint,
    Step,
    ThreeParts,
    Triangle,
    TwoParts,
)
from mechanics.model import Structure
from problem_bank import views
from problem_bank.blocks import Block, Bullets, Figure, Inline, Paragraph, Say
from problem_bank.notation import Notation
from problem_bank.telling.restraints import Names, numeral


def first_parts(argument: Argument) -> list[Part]:
    """Each rigid part at its largest, before it is joined to any other."""
    parts: dict[tuple[int, ...], Part] = {}
    for step in argument.steps:
        if isinstance(step, (Body, Triangle)) or (
            isinstance(step, Joint) and step.part.numbers in parts
        ):
            parts[step.part.numbers] = step.part
    return list(parts.values())


def tell_growth(argument: Argument, names: Names, notation: Notation) -> Iterator[Block]:
    bodies = [step for step in argument.steps if isinstance(step, Body)]
    structure = names.structure
    if not bodies:
        yield Paragraph(Say("rigid.rule.truss"), Say("rigid.rule.ground"))
    elif names.numbered:
        listed = [
            Say("rigid.body", number=numeral(each.part.numbers), members=sorted(each.part.beams))
            for each in bodies
        ]
        yield Paragraph(Say("rigid.bodies", parts=listed), Say("rigid.rule.ground"))
    else:
        yield Paragraph(Say("rigid.one-body", whole=names.whole()))
    if names.numbered and (parts := first_parts(argument)):
        marks = [mark for part in parts for mark in _labelled(structure, part)]
        view = views.StructureView(structure, notation, marks, dimensions=False)
        yield Figure(view, Say("rigid.caption"))
    if items := [Say("rigid.sentences", sentences=each) for each in _told(argument.steps, names)]:
        yield Bullets(items)


def _told(steps: Sequence[Step], names: Names) -> Iterator[list[Inline]]:
    """A few sentences for each step. A triangle and the joints added to it are told as one."""

    def growing(step: Step) -> object:
        return step.part.numbers if isinstance(step, (Triangle, Joint)) else id(step)

    for _, group in groupby(steps, growing):
        run = list(group)
        sentences: list[Inline] = []
        match first := run[0]:
            case Body() if first.spare:
                sentences = list(_body(first, names))
            case Idle(restraints):
                sentences = [Say("rigid.idle", restraints=names.restraints(restraints))]
            case Triangle() | Joint():
                sentences = list(_joints(run, names))
            case TwoParts():
                sentences = list(_two_parts(first, names))
            case ThreeParts():
                sentences = list(_three_parts(first, names))
        if spare := sum(step.spare for step in run):
            sentences.append(Say("rigid.spare", count=spare))
        if sentences:
            yield sentences


def _body(step: Body, names: Names) -> Iterator[Say]:
    if step.closed:
        yield Say("rigid.closed", part=names.part(step.part, opening=True), count=step.closed)
    if step.braces:
        braces = names.restraints(step.braces)
        yield Say("rigid.braced", part=names.part(step.part), braces=braces)


def _joints(run: Sequence[Step], names: Names) -> Iterator[Say]:
    first, joints = run[0], [step for step in run if isinstance(step, Joint)]

    def brief(restraint: Restraint) -> Inline:
        return restraint.name if restraint.kind == "bar" else names.restraint(restraint)

    added = [
        Say("rigid.joint", joint=each.node, by=list(map(brief, each.by[:2]))) for each in joints
    ]
    if isinstance(first, Triangle):
        corners = "".join(sorted(first.part.nodes))
        yield Say("rigid.triangle", corners=corners)
        if joints:
            yield Say("rigid.grown", joints=added)
        whole = names.part(first.part, opening=False)
        yield Say("rigid.named" if names.numbered else "rigid.all-rigid", part=whole)
    else:
        yield Say("rigid.added", joints=added, part=names.part(joints[0].part))
    if extra := [each for joint in joints for each in joint.by[2:]]:
        yield Say("rigid.unneeded", restraints=names.restraints(extra))


def _two_parts(step: TwoParts, names: Names) -> Iterator[Say]:
    part, by = names.part(step.part, opening=True), names.restraints(step.by)
    if step.base.is_ground:
        yield Say("rigid.held", part=part, by=by)
    else:
        yield Say("rigid.joined", part=part, base=names.part(step.base), by=by)
    needed, named = step.by[: step.enough], by[: step.enough]
    if any(each.kind == "axis" for each in needed):
        yield Say("rigid.why.axis", at=needed[-1].name)
    first, last = needed[0], needed[-1]
    if len(needed) == 1:
        yield Say("rigid.why.alone", first=named[0], more=len(by) > 1)
    elif len(first.lines) == 1:
        turns = COUPLE in lines_of(needed)
        yield Say("rigid.why.couple" if turns else "rigid.why.lines", needed=named)
    elif COUPLE in first.lines:
        yield Say("rigid.why.slide", first=named[0], second=named[1])
    elif len(last.lines) == 1 and COUPLE not in last.lines:
        yield Say("rigid.why.misses", at=first.name, second=named[1])
    else:
        yield Say("rigid.why.turn", at=first.name, second=named[1])
    yield from _outcome(step.joined, step.by, names)


def _three_parts(step: ThreeParts, names: Names) -> Iterator[Say]:
    def pivot(each: Pivot) -> Say:
        by = names.restraints(each.by)
        if len(by) == 1 and each.movement[2]:
            return by[0]
        return Say("rigid.pivot" if each.movement[2] else "rigid.far-pivot", by=by)

    ordered = sorted(step.parts, key=lambda part: part.is_ground)
    parts = [names.part(part, opening=not i) for i, part in enumerate(ordered)]
    yield Say("rigid.three", parts=parts, pivots=[pivot(each) for each in step.pivots])
    yield from _outcome(step.joined, [each for p in step.pivots for each in p.by], names)


def _outcome(joined: Part, by: Sequence[Restraint], names: Names) -> Iterator[Say]:
    if any(each.kind == "link" for each in by):
        yield Say("rigid.why.link")
    if not joined.is_ground:
        yield Say("rigid.named", part=names.part(joined))


def _labelled(structure: Structure, part: Part) -> Iterator[views.Mark]:
    label = numeral(part.numbers)
    if not part.beams:
        yield views.Shaded(_outline(structure, part), label)
        return
    xy, members = structure.xy, structure.members
    names = sorted(part.beams)
    longest = max(names, key=lambda name: math.dist(xy[members[name].start], xy[members[name].end]))
    yield views.MemberNote(longest, label)


def _outline(truss: Structure, part: Part) -> list[str]:
    """The joints round the outside of a part of a truss, found by always bearing right."""
    corners = [min(part.nodes, key=lambda node: (truss.xy[node], node))]
    back = complex(0, 1)  # the way that we came, at first from above
    for _ in part.nodes:
        here = corners[-1]
        ends = (truss.members[name].far_end(here) for name in truss.members_at[here])
        ways = {end: complex(*truss.xy[end]) - complex(*truss.xy[here]) for end in ends}
        turns = {end: way / back for end, way in ways.items() if end in part.nodes}
        onward = min(turns, key=lambda end: _anticlockwise(turns[end]))
        if onward in corners:
            break
        corners.append(onward)
        back = -ways[onward]
    return corners


def _anticlockwise(turn: complex) -> float:
    """The angle, with none at all counted as a whole turn."""
    return (math.atan2(turn.imag, turn.real) - 1e-9) % math.tau
