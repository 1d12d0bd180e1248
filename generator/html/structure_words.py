"""A plane structure in words: enough to solve it without the drawing."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from generator.figures.canvas import Canvas
from generator.figures.loads import expansion_notes, strain_notes
from generator.figures.notes import stiffness_notes
from generator.figures.scene import Scene
from generator.figures.supports import spring_constant
from mechanics.exact import Exact, magnitude
from mechanics.model import DistributedLoad, NodalLoad, PointLoad, Support
from problem_bank import views
from problem_bank.blocks import Inline, Say
from problem_bank.maths import Expr, Quantity, decimal
from problem_bank.messages import Messages
from problem_bank.units import DISPLACEMENT, FORCE, LENGTH, LINE_LOAD, MOMENT, ROTATION
from problem_bank.views import StructureView

_SUPPORTS = {
    frozenset({"x", "y"}): "pin",
    frozenset({"y"}): "roller",
    frozenset({"x"}): "wall-roller",
    frozenset({"x", "y", "rz"}): "fixed",
}
_WAYS = ("right", "up-right", "up", "up-left", "left", "down-left", "down", "down-right")
_SENSES = {"x": ("left", "right"), "y": ("down", "up"), "rz": ("cw", "ccw")}


class Topic(NamedTuple):
    """`lasting` is what need not be said again when the same structure is drawn again."""

    sentences: Sequence[Inline]
    lasting: bool


def structure_in_words(view: StructureView, messages: Messages) -> Iterator[Topic]:
    scene = Scene(Canvas(messages), view.structure, view.notation, 1.0)
    yield Topic(list(_geometry(view)), lasting=True)
    for node, support in view.structure.supports.items() if view.supports else ():
        yield Topic(list(_support(scene, node, support, view.stiffness)), lasting=False)
    if view.loads:
        yield Topic(list(_loads(scene)), lasting=False)
    if view.stiffness:
        yield Topic(list(_stiffnesses(scene, view.loads)), lasting=True)


def marks_in_words(view: StructureView) -> Iterator[Say]:
    for mark in view.marks:
        match mark:
            case views.Force(node, direction, label):
                yield Say("describe.force", node=node, size=label, way=way_of(direction))
            case views.Couple(node, sense, label):
                yield Say("describe.couple", node=node, size=label, way=Say(f"sense.{sense}"))
            case views.CutBar(node, _, label):
                yield Say("describe.cut-bar", node=node, label=label)
            case views.Styled(members, style) if members:
                yield Say(f"describe.{style}", members=list(members))
            case views.MemberNote(place, label) | views.NodeNote(place, label):
                yield Say("describe.marked", place=place, labels=[label])
            case views.Section(_, label):
                yield Say("describe.section", label=label)
            case views.Spot((x, y), label):
                yield Say("describe.spot", label=label, x=decimal(x), y=decimal(y))
            case views.Shaded(corners):
                yield Say("describe.shaded", corners=list(corners))
            case views.Moved():
                yield Say("describe.moved")


def way_of(direction: views.XY) -> Say:
    x, y = (round(each / (math.hypot(*direction) or 1), 3) for each in direction)
    eighth = round(math.atan2((y > 0) - (y < 0), (x > 0) - (x < 0)) / (math.pi / 4))
    way = _WAYS[eighth]
    return Say(f"describe.way.{way}" if "-" in way else f"sense.{way}")


def _geometry(view: StructureView) -> Iterator[Say]:
    structure = view.structure

    def length(value: Exact) -> Expr:
        return view.notation.given(value, LENGTH) if view.dimensions else decimal(value)

    yield Say("describe.axes")
    for node, (x, y) in structure.nodes.items():
        yield Say("describe.node", node=node, x=length(x), y=length(y))
    for kind in ("beam", "bar"):
        names = [
            name
            if name in (each.start + each.end, each.end + each.start)
            else Say("describe.member", member=name, start=each.start, end=each.end)
            for name, each in structure.members.items()
            if each.kind == kind
        ]
        if names:
            yield Say(f"describe.{kind}s", members=names)
    if structure.hinges:
        yield Say("describe.hinges", nodes=sorted(structure.hinges))
    for name, member in structure.members.items():
        if member.kind == "beam" and member.EI is None:
            yield Say("describe.marked", place=name, labels=[Say("figure.rigid")])
        for node, releases in member.releases.items():
            for release in sorted(releases):
                yield Say(f"describe.release.{release}", member=name, node=node)


def _support(scene: Scene, node: str, support: Support, constants: bool) -> Iterator[Say]:
    if support.hold in _SUPPORTS:
        yield Say(f"describe.support.{_SUPPORTS[support.hold]}", node=node)
    elif support.hold:
        held = [Say(f"describe.movement.{way}") for way in sorted(support.hold)]
        yield Say("describe.support.other", node=node, movements=held)
    if support.angle:
        yield Say("describe.support.turned", angle=Quantity(decimal(support.angle), "°"))
    for way, constant in support.springs.items():
        yield Say("describe.support.spring", node=node, movement=Say(f"describe.movement.{way}"))
        if constants:
            written = spring_constant(scene, constant, turning=way == "rz")
            yield Say("describe.marked", place=node, labels=[written])
    for way, amount in support.move.items():
        size = scene.notation.given(magnitude(amount), ROTATION if way == "rz" else DISPLACEMENT)
        yield Say("describe.support.moves", node=node, size=size, way=_sense(way, amount))


def _loads(scene: Scene) -> Iterator[Say]:
    given = scene.notation.given
    for load in scene.structure.loads:
        if isinstance(load, DistributedLoad):
            yield from _distributed(scene, load)
        elif isinstance(load, NodalLoad | PointLoad):
            for way, value in (("y", load.Fy), ("x", load.Fx), ("rz", load.M)):
                if not value:
                    continue
                kind, measure = ("couple", MOMENT) if way == "rz" else ("force", FORCE)
                size, sense = given(magnitude(value), measure), _sense(way, value)
                if isinstance(load, NodalLoad):
                    yield Say(f"describe.{kind}", node=load.node, size=size, way=sense)
                else:
                    start, at = scene.structure.members[load.member].start, given(load.at, LENGTH)
                    key = f"describe.{kind}-inside"
                    yield Say(key, member=load.member, start=start, at=at, size=size, way=sense)
    for member, notes in strain_notes(scene).items():
        yield Say("describe.marked", place=member, labels=notes)


def _distributed(scene: Scene, load: DistributedLoad) -> Iterator[Say]:
    structure, given = scene.structure, scene.notation.given
    end = structure.length(load.member) if load.end is None else load.end
    chord = structure.chord(load.member)
    axes = (
        (load.qy, (0.0, 1.0)),
        (load.qx, (1.0, 0.0)),
        (load.qn, (-float(chord.y), float(chord.x))),
    )
    for at, (ends, (x, y)) in enumerate(axes):
        if not any(ends):
            continue
        sign = -1 if (ends[0] or ends[1]) < 0 else 1
        first, last = (given(each * sign, LINE_LOAD) for each in ends)
        yield Say(
            "describe.uniform" if first == last else "describe.varying",
            member=load.member,
            start=structure.members[load.member].start,
            near=given(load.start, LENGTH),
            far=given(end, LENGTH),
            first=first,
            last=last,
            way=way_of((x * sign, y * sign)),
        )
        if chord.x and chord.y:
            measured = "normal" if at == 2 else "projected" if load.projected else "along"
            yield Say(f"describe.measured.{measured}")


def _stiffnesses(scene: Scene, loaded: bool) -> Iterator[Say]:
    notes, legend = stiffness_notes(scene)
    for name, member in scene.structure.members.items():
        if notes[name]:
            yield Say("describe.marked", place=name, labels=notes[name])
        for node, constant in member.end_springs.items():
            written = spring_constant(scene, constant, turning=True)
            yield Say("describe.end-spring", member=name, node=node, constant=written)
    if lines := legend + (expansion_notes(scene) if loaded else []):
        yield Say("describe.written", labels=lines)


def _sense(way: str, value: Exact) -> Say:
    return Say(f"sense.{_SENSES[way][1 if value > 0 else 0]}")
