"""A space truss or frame in axonometric view. A member is broken where another passes in front."""

from collections.abc import Iterator, Mapping
from itertools import chain

from generator.figures import symbols
from generator.figures.arrows import arrow
from generator.figures.canvas import HAIR, MEDIUM, THIN, Canvas, around, beside
from generator.figures.geometry import DOWN, Segment, bearing, bounds, cross, heading, unit
from generator.figures.lettering import letter
from generator.figures.members import BAR, PIN
from generator.figures.registry import draws, fitted
from generator.figures.sectors import Sectors
from mechanics.space import AXES, SpaceStructure, X, Y
from problem_bank.messages import Messages
from problem_bank.views.space import Eye, SpaceView

_HEIGHT, _TALL = 165.0, 215.0  # for a few joints, and for many
_FRAME = 2.0  # line width
_BREAK = 3.2  # to each side of a member in front
_PLATE = 10.0


@draws(SpaceView)
def draw_space(view: SpaceView, messages: Messages, width: float) -> Canvas:
    structure, eye = view.structure, view.eye
    seen = {node: eye.sees(*place) for node, place in structure.nodes.items()}
    left, bottom, right, top = bounds(seen.values())
    height = _TALL if len(seen) > 8 or len(structure.members) > 14 else _HEIGHT

    def attempt(scale: float) -> Canvas:
        return _compose(Canvas(messages), structure, eye, {n: p * scale for n, p in seen.items()})

    scale = min(height / (top - bottom), min(width - 120, 1.45 * height) / (right - left))
    return fitted(attempt, scale, right - left, width)


def _compose(
    canvas: Canvas, structure: SpaceStructure, eye: Eye, at: Mapping[str, complex]
) -> Canvas:
    truss = structure.kind == "truss"
    for node, kind in structure.supports.items():
        _support(canvas, kind, at[node], eye)
    for name in structure.members:
        for piece in _visible(structure, name, eye, at):
            canvas.stroke(piece, BAR if truss else _FRAME)
    for node, place in at.items():
        if truss or node in structure.hinges or structure.supports.get(node, "fixed") != "fixed":
            canvas.disc(place, PIN if truss else PIN + 0.4, MEDIUM)
        else:
            canvas.disc(place, _FRAME / 2, 0.0, 0.0)
    for node, place in at.items():
        taken = Sectors()
        for end in structure.neighbours[node].values():
            taken.take(bearing(at[end] - place), 0)
        if node in structure.supports:
            taken.take(-90, 50)
        box = letter(node, canvas.messages)
        ways = [heading(middle) for middle, _ in taken.gaps()]
        near = (beside(box, place, way, gap) for gap in (5, 8, 12) for way in ways)
        canvas.place(box, chain(near, around(box, place, ways[0], (6, 10, 14, 18))), place)
    _axes(canvas, eye)
    return canvas


def _support(canvas: Canvas, kind: str, at: complex, eye: Eye) -> None:
    along, across = eye.sees(*X), eye.sees(*Y)
    if kind == "fixed":
        corners = [at + _PLATE * (i * along + j * across) for i, j in _SQUARE]
        canvas.stroke(corners, THIN, closed=True, fill=0.6)
    elif kind == "ball":
        symbols.pin(canvas, at, DOWN)
    else:
        foot = at + DOWN * (symbols.roller(canvas, at, DOWN) + 7)
        for way in (along, -along) if kind == "slotted" else ():
            arrow(canvas, foot, foot + 13 * unit(way), THIN, 4.5)


_SQUARE = ((-1, -1), (1, -1), (1, 1), (-1, 1))


def _visible(
    structure: SpaceStructure, name: str, eye: Eye, at: Mapping[str, complex]
) -> Iterator[Segment]:
    def depth(ends: tuple[str, str], share: float) -> float:
        near, far = (eye.depth(*structure.nodes[node]) for node in ends)
        return near + (far - near) * share

    ends = structure.members[name]
    a, chord = at[ends[0]], at[ends[1]] - at[ends[0]]
    gaps = []
    for other in structure.members.values():
        b, line = at[other[0]], at[other[1]] - at[other[0]]
        if other[0] in ends or other[1] in ends or not (turn := cross(chord, line)):
            continue
        own, theirs = cross(b - a, line) / turn, cross(b - a, chord) / turn
        if not (0 < own < 1 and 0 < theirs < 1):
            continue
        # Of two that cross in one plane, the later is taken to be behind.
        if (round(depth(ends, own) - depth(other, theirs), 6), ends > other) > (0, False):
            half = min(_BREAK * abs(line / turn), 2 * _BREAK / abs(chord))
            gaps.append((own - half, own + half))
    reached = 0.0
    for start, end in [*sorted(gaps), (1.0, 1.0)]:
        if start > reached:
            yield a + chord * reached, a + chord * start
        reached = max(reached, end)


def _axes(canvas: Canvas, eye: Eye) -> None:
    left, bottom, _, _ = canvas.extent()
    origin = complex(left - 44, bottom + 20)
    for name, axis in zip("xyz", AXES, strict=True):
        way, box = unit(eye.sees(*axis)), letter(name, canvas.messages)
        arrow(canvas, origin, origin + 22 * way, HAIR + 0.15, 4.5)
        canvas.place(box, around(box, origin + 22 * way, way, (3, 6)), origin + 22 * way)
