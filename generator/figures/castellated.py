"""Beams with web openings, from the side: the elevation, and the model of stringers and panels."""

from itertools import pairwise

from generator.figures.arrows import arrow, head
from generator.figures.canvas import HAIR, MEDIUM, THIN, Canvas, beside
from generator.figures.castellated_parts import STEEL, draw_opening, draw_web, rectangle
from generator.figures.dimensions import chain
from generator.figures.geometry import DOWN, RIGHT, UP
from generator.figures.lettering import given
from generator.figures.registry import draws
from generator.figures.symbols import pin, roller
from mechanics.castellated.model import STIFFENER_QUARTERS
from mechanics.exact import Exact
from problem_bank.blocks import Inline, Say
from problem_bank.maths import Quantity, Symbol, decimal, equals
from problem_bank.messages import Messages
from problem_bank.notation import Notation
from problem_bank.units import FORCE, LENGTH, LINE_LOAD, Measure
from problem_bank.views.castellated import ElevationView, StringerView

_MARGINS = 44.0  # for the supports and the end dimensions
_BAND = 14.0  # the height of a uniform load
_STRINGER = 2.2


@draws(ElevationView)
def draw_elevation(view: ElevationView, messages: Messages, width: float) -> Canvas:
    beam, system, canvas = view.beam, view.system, Canvas(messages)
    length = width - _MARGINS
    scale = length / float(beam.span)
    half = scale * float(beam.section.depth) / 2

    def datum(name: str, value: Exact, measure: Measure) -> Inline:
        printed = value * system.section.factor(measure, system.structure)
        return equals(Symbol(name), Notation(system.structure).given(printed, measure))

    draw_web(canvas, beam.section, 0, length, scale)
    centres = [scale * x for x in beam.opening_centres]
    if beam.openings:
        for centre in centres:
            draw_opening(canvas, beam.openings, centre, scale)
    for x in beam.stiffener_places:
        canvas.stroke([complex(scale * x, -half), complex(scale * x, half)], _STRINGER)
    pin(canvas, complex(0, -half), DOWN)
    roller(canvas, complex(length, -half), DOWN)

    top = half + 1
    if beam.q:
        _uniform(canvas, length, top, datum("q", beam.q, LINE_LOAD))
        top += _BAND
    if beam.P:
        _point(canvas, complex(length / 2, top), datum("P", beam.P, FORCE))

    ends = [complex(0, -half), complex(length, -half)]
    if beam.openings and beam.openings.count > 1:
        gaps, pitch, sizes = beam.openings.count - 1, beam.openings.pitch, Notation(system.section)
        end = given((beam.span - gaps * pitch) / 2, LENGTH, sizes, messages)
        row = Quantity(gaps * decimal(pitch, 12), system.section.length)
        points = [ends[0], complex(centres[0], -half), complex(centres[-1], -half), ends[1]]
        chain(canvas, points, [end, canvas.text(row), end], DOWN)
    chain(canvas, ends, [canvas.text(datum("L", beam.span, LENGTH))], DOWN)
    return canvas


def _uniform(canvas: Canvas, length: float, base: float, label: Inline) -> None:
    count, top = round(length / 14), base + _BAND
    for index in range(count + 1):
        x = length * index / count
        arrow(canvas, complex(x, top), complex(x, base), HAIR + 0.15, 4.4)
    canvas.stroke([complex(0, top), complex(length, top)], THIN)
    box = canvas.text(label)
    canvas.write(box, beside(box, complex(length / 5, top), UP, 3))


def _point(canvas: Canvas, tip: complex, label: Inline) -> None:
    arrow(canvas, tip + 24j, tip, 1.4)
    box = canvas.text(label)
    canvas.write(box, beside(box, tip + 18j, RIGHT, 5))


@draws(StringerView)
def draw_stringers(view: StringerView, messages: Messages, width: float) -> Canvas:
    canvas, length, depth = Canvas(messages), min(width - 110, 320.0), 46.0
    P, N = Symbol("P"), Symbol("N")
    quarters = STIFFENER_QUARTERS[view.stiffeners]
    canvas.stroke(rectangle(0, complex(length, depth)), THIN, closed=True, fill=STEEL)
    for y in (0, depth):
        canvas.stroke([complex(0, y), complex(length, y)], _STRINGER)
    for quarter in quarters:
        x = length * quarter / 4
        canvas.stroke([complex(x, -1.1), complex(x, depth + 1.1)], _STRINGER)
    for left, right in pairwise(sorted({0, 2, 4, *quarters})):
        _shear(canvas, complex(length * (left + right) / 8, depth / 2), 1 if right <= 2 else -1)

    _point(canvas, complex(length / 2, depth + 1.5), P)
    reaction = canvas.text(P / 2)
    for x, way in ((0.0, -RIGHT), (length, RIGHT)):
        arrow(canvas, complex(x, -24), complex(x, -1.5), 1.4)
        canvas.write(reaction, beside(reaction, complex(x, -16), way, 5))

    base, peak = -52.0, complex(length / 2, -28)
    canvas.stroke([complex(0, base), peak, complex(length, base)], THIN, closed=True, fill=STEEL)
    canvas.stroke([peak, complex(peak.real, base)], HAIR)
    for label, at, way in (
        (N, peak, UP),
        (Say("castellated.figure.force"), length / 2 + base * 1j, DOWN),
    ):
        box = canvas.text(label)
        canvas.write(box, beside(box, at, way, 3))
    chain(canvas, [length + 0j, complex(length, depth)], [canvas.text(Symbol("h"))], RIGHT)
    return canvas


def _shear(canvas: Canvas, centre: complex, sign: int) -> None:
    """The four shear arrows on a panel; with a `sign` of 1, the one on its left points up."""
    for side, way in ((-1, UP), (1, DOWN), (UP, RIGHT), (DOWN, -RIGHT)):
        middle = centre + 14 * side
        canvas.stroke([middle - 10 * sign * way, middle + 7 * sign * way], MEDIUM - 0.2)
        head(canvas, middle + 10 * sign * way, sign * way, 4.5)
    canvas.write(canvas.text(Symbol("τ")), centre)
