"""What a figure shows, in words, for a student who cannot see it."""

from collections.abc import Iterator, Sequence

from generator.html.structure_words import marks_in_words, structure_in_words, way_of
from generator.primitives import Box, Glyphs, Placed
from mechanics.methods.equivalent_springs import Part
from mechanics.space import SpaceStructure
from problem_bank import views
from problem_bank.blocks import Inline, Say, View
from problem_bank.maths import decimal
from problem_bank.messages import Messages
from problem_bank.views import bending, castellated
from problem_bank.views.influence import InfluenceView, Plot, TrainView
from problem_bank.views.space import SpaceView
from problem_bank.views.springs import SpringView

_SUBJECTS: dict[type[View], str] = {
    castellated.ElevationView: "elevation",
    castellated.DetailView: "detail",
    castellated.TeeView: "tee",
    castellated.StringerView: "stringers",
    bending.PartsView: "parts",
    bending.ConjugateView: "conjugate",
    bending.TangentsView: "tangents",
}


class Describer:
    """It says nothing twice of a structure that is drawn again."""

    def __init__(self, messages: Messages) -> None:
        self._messages = messages
        self._described: list[object] = []

    def describe(self, view: View, labels: Sequence[Placed]) -> str:
        """A view with no words of its own is described by what is written on it."""
        return " ".join(map(self._messages.text, self._sentences(view, labels)))

    def _sentences(self, view: View, labels: Sequence[Placed]) -> Iterator[Inline]:
        match view:
            case views.StructureView():
                yield from self._structure(view)
            case views.JointView(joint, forces):
                yield Say("describe.joint", joint=joint)
                for force in forces:
                    yield Say(
                        "describe.joint-force", label=force.label, way=way_of(force.direction)
                    )
            case views.DiagramView(base, diagrams, with_base):
                yield from self._structure(base) if with_base else ()
                for diagram in diagrams:
                    yield from _diagram(diagram, base)
            case InfluenceView(base, plots, floor):
                yield from self._structure(base)
                if floor:
                    yield Say("describe.floor", nodes=list(floor))
                for plot in plots:
                    yield from _plot(plot)
            case TrainView(places, loads, gaps):
                kind = "axles" if len(places) == len(loads) else "patch"
                yield Say(f"describe.{kind}", loads=list(loads), gaps=list(gaps))
            case SpaceView(structure):
                yield from _space(structure)
            case SpringView(whole, springs, station, load):
                yield Say(
                    "describe.springs", springs=_joined(whole, springs), node=station, load=load
                )
            case bending.TangentsView(base, _, []):  # the curve alone
                yield Say("figure.deflected")
                yield from self._structure(base)
            case _:
                yield Say(f"describe.subject.{_SUBJECTS.get(type(view), 'other')}")
                if isinstance(under := getattr(view, "base", None), views.StructureView):
                    yield from self._structure(under)
                if written := [text for label in labels if (text := _wording(label.box).strip())]:
                    yield Say("describe.written", labels=list(dict.fromkeys(written)))

    def _structure(self, view: views.StructureView) -> Iterator[Inline]:
        yield Say("describe.structure", joints=list(view.structure.nodes))
        for topic in structure_in_words(view, self._messages):
            said = [self._messages.text(sentence) for sentence in topic.sentences]
            if not topic.lasting or said not in self._described:
                self._described.append(said)
                yield from said
        yield from marks_in_words(view)


def _diagram(diagram: views.Diagram | views.Deflected, base: views.StructureView) -> Iterator[Say]:
    if isinstance(diagram, views.Deflected):
        yield Say("describe.deflected")
        return
    yield Say("describe.diagram", title=diagram.title)
    values = {
        member: [value for curve in curves for _, value in curve.ordinates()]
        for member, curves in diagram.curves.items()
    }
    noise = 1e-9 * max((abs(value) for row in values.values() for value in row), default=0)
    for member, row in values.items():
        shown = [
            base.notation.number(value, diagram.measure) if abs(value) > noise else decimal(0)
            for value in row
        ]
        changes = [each for at, each in enumerate(shown) if not at or each != shown[at - 1]]
        start = base.structure.members[member].start
        if len(changes) > 1:
            yield Say("describe.ordinates", member=member, start=start, values=changes)
        elif changes:
            yield Say("describe.constant", member=member, value=changes[0])


def _plot(plot: Plot) -> Iterator[Say]:
    yield Say("describe.diagram", title=plot.title)
    if plot.sketch:  # it has no ordinates, so a few of its points must tell its shape
        xs = list(dict.fromkeys(x for x, _ in plot.points))[::4]
        points = dict.fromkeys((x, round(y, 2) + 0.0) for x, y in plot.points if x in xs)
        told = [Say("describe.sketch.point", x=decimal(x), y=decimal(y)) for x, y in points]
        yield Say("describe.sketch.line", points=told)
    for x, _, value in plot.ordinates:
        yield Say("describe.ordinate", x=decimal(x), value=value)
    for x, load in plot.axles:
        yield Say("describe.standing", x=decimal(x), load=load)
    for start, end, load in plot.patches:
        yield Say("describe.covering", start=decimal(start), end=decimal(end), load=load)


def _space(structure: SpaceStructure) -> Iterator[Say]:
    yield Say("describe.space", joints=list(structure.nodes))
    kind = "bars" if structure.kind == "truss" else "beams"
    yield Say(f"describe.{kind}", members=["".join(ends) for ends in structure.members.values()])
    if structure.hinges:
        yield Say("describe.hinges", nodes=sorted(structure.hinges))
    for support in dict.fromkeys(structure.supports.values()):
        nodes = [node for node, each in structure.supports.items() if each == support]
        yield Say(f"space.supports.{support}", at=nodes)


def _joined(part: Part, springs: Sequence[Inline]) -> Inline:
    if isinstance(part, int):
        return springs[part]
    inner = [_joined(each, springs) for each in part.parts]
    return Say("describe.series" if part.series else "describe.parallel", springs=inner)


def _wording(box: Box) -> str:
    return "".join(
        item.text if isinstance(item, Glyphs) else _raised(item)
        for item in box.items
        if isinstance(item, Glyphs | Placed)
    )


def _raised(placed: Placed) -> str:
    """What is off the line, such as a subscript or another line of a label, is set apart."""
    return f" {_wording(placed.box)}" if placed.y else _wording(placed.box)
