"""The figure of a structure, or of a free body: its scale, and the order of drawing."""

import math
from collections import defaultdict
from collections.abc import Sequence
from typing import TypeVar

from generator.figures import marks
from generator.figures.canvas import Canvas, beside
from generator.figures.forces import at_node, draw_couple, draw_force
from generator.figures.geometry import DOWN, bounds, unit
from generator.figures.lettering import stacked
from generator.figures.loads import draw_couples, draw_loads, expansion_notes, strain_notes
from generator.figures.measuring import draw_dimensions
from generator.figures.members import RIGID, draw_joints, draw_members, weight
from generator.figures.motion import draw_motion
from generator.figures.notes import letter_nodes, note_members, note_node, stiffness_notes
from generator.figures.registry import draws, fitted
from generator.figures.scene import Scene
from generator.figures.supports import draw_supports
from problem_bank import views
from problem_bank.blocks import Inline, Say
from problem_bank.messages import Messages
from problem_bank.views import StructureView

M = TypeVar("M")

# The size of the structure itself, without what stands around it.
_WIDE, _HIGH, _HIGHEST = 330.0, 102.0, 175.0
_SHORTEST, _LONGEST = 36.0, 230.0  # of a member
_STOREY = 66.0  # the least height of a column, where there is room
_FAINT = 0.68


@draws(StructureView)
def draw_structure(view: StructureView, messages: Messages, width: float) -> Canvas:
    def attempt(scale: float) -> Canvas:
        return compose(view, Canvas(messages), scale).canvas

    scale, largest, span = scales(view, width)
    canvas = fitted(attempt, scale, span, width)
    if canvas.leaders and largest > 1.1 * scale:  # it is crowded, and there is room to grow
        larger = fitted(attempt, min(largest, 1.45 * scale), span, width)
        return larger if larger.leaders < canvas.leaders else canvas
    return canvas


def scales(view: StructureView, width: float) -> tuple[float, float, float]:
    """Points to a unit of length, as preferred and at the most; and the span in those units."""
    at = {node: complex(*xy) for node, xy in view.structure.xy.items()}
    points = [*at.values(), *(complex(*spot.at) for spot in _of(view, views.Spot))]
    points += [complex(*xy) for line in _of(view, views.Guide) for xy in (line.start, line.end)]
    left, bottom, right, top = bounds(points)
    lengths = [abs(at[m.end] - at[m.start]) for m in view.structure.members.values()]
    lengths += [abs(complex(*cut.toward) - at[cut.node]) for cut in _of(view, views.CutBar)]
    size = max(right - left, top - bottom, *lengths, 0.0) or 1.0
    span, height = max(right - left, 1e-6 * size), max(top - bottom, 1e-6 * size)
    sideways = (
        (view.dimensions and height > 0.01 * size)
        or _of(view, views.Force)
        or (view.loads and view.structure.loads)
    )
    room = max(width - (85 if sideways else 50), 0.4 * width)
    largest = min(room / span, _HIGHEST / height, 410 / size)
    longest = _LONGEST if len(lengths) < 3 or height < 0.01 * size else 0.6 * _LONGEST
    usual = min(_WIDE / span, _HIGH / height, longest / max(lengths, default=size))
    columns = [
        abs(at[m.end] - at[m.start])
        for m in view.structure.members.values()
        if m.kind == "beam" and at[m.end].real == at[m.start].real
    ]
    least = max(_SHORTEST / min(lengths, default=size), _STOREY / max(columns, default=math.inf))
    return min(largest, max(usual, least)), largest, span


def compose(view: StructureView, canvas: Canvas, scale: float) -> Scene:
    scene = Scene(canvas, view.structure, view.notation, scale)
    motions = _of(view, views.Moved)
    for index, region in enumerate(_of(view, views.Shaded)):
        marks.shade(scene, region, index)
    for line in _of(view, views.Guide):
        marks.guide(scene, line)
    styles = {name: mark.style for mark in _of(view, views.Styled) for name in mark.members}
    first = len(canvas.ink)
    draw_members(scene, styles)
    for cut in _of(view, views.CutBar):
        marks.cut_bar(scene, cut)
    members = len(canvas.ink)
    if view.supports:
        draw_supports(scene, view.stiffness)
    joints = len(canvas.ink)
    draw_joints(scene, view.supports)
    if motions:
        canvas.fade(first, members, _FAINT)
        canvas.fade(joints, len(canvas.ink), _FAINT)
    for moved in motions:
        draw_motion(scene, moved.motion, view.supports)
    for section in _of(view, views.Section):
        marks.section(scene, section)
    for spot in _of(view, views.Spot):
        marks.spot(scene, spot)
    _forces(scene, view)
    letter_nodes(scene)
    legend = _notes(scene, view)
    scene.set_labels()
    if view.dimensions:
        spots = [spot for spot in _of(view, views.Spot) if spot.dimensioned]
        draw_dimensions(scene, spots, view.loads)
    if legend:
        box = stacked([canvas.text(line) for line in legend])
        canvas.write(box, beside(box, complex(scene.centre.real, canvas.extent()[1]), DOWN, 5))
    return scene


def _of(view: StructureView, kind: type[M]) -> Sequence[M]:
    return [mark for mark in view.marks if isinstance(mark, kind)] if view.marks else ()


def _forces(scene: Scene, view: StructureView) -> None:
    couples = draw_loads(scene) if view.loads else []
    for force in _of(view, views.Force):
        way, box = unit(complex(*force.direction)), scene.canvas.text(force.label)
        draw_force(scene, at_node(scene, force.node), way, box, reaction=True)
    draw_couples(scene, couples)
    for couple in _of(view, views.Couple):
        box = scene.canvas.text(couple.label)
        draw_couple(scene, at_node(scene, couple.node), couple.sense == "ccw", box)


def _notes(scene: Scene, view: StructureView) -> list[Inline]:
    """Write what belongs to single nodes and members, and return what goes under the figure."""
    notes: dict[str, list[Inline]] = defaultdict(list)
    for note in _of(view, views.MemberNote):
        notes[note.member].append(note.label)
    stiffnesses, legend = stiffness_notes(scene) if view.stiffness else ({}, [])
    for name, member in view.structure.members.items():
        if weight(member) == RIGID:
            notes[name].append(Say("figure.rigid"))
    for more in (stiffnesses, strain_notes(scene) if view.loads else {}):
        for name, lines in more.items():
            notes[name] += lines
    note_members(scene, notes)
    for remark in _of(view, views.NodeNote):
        note_node(scene, remark.node, remark.label)
    return legend + (expansion_notes(scene) if view.stiffness and view.loads else [])
