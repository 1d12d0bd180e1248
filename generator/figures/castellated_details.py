"""Beams with web openings, close up: the openings, the section through one, and its tee."""

from msgspec.structs import replace

from generator.figures.arrows import arrow
from generator.figures.canvas import HAIR, THIN, Canvas, beside
from generator.figures.castellated_parts import STEEL, draw_opening, draw_web, rectangle
from generator.figures.dimensions import chain
from generator.figures.geometry import DOWN, LEFT, RIGHT, UP
from generator.figures.registry import draws
from generator.primitives import Box, Stroke
from mechanics.exact import Exact
from problem_bank.blocks import Say
from problem_bank.maths import Symbol, equals
from problem_bank.messages import Messages
from problem_bank.units import LENGTH
from problem_bank.views.castellated import DetailView, TeeView

_DEPTH = 64.0  # of the section, in points
_CENTRE_LINE = (5.0, 1.5, 1.0, 1.5)


@draws(DetailView)
def draw_detail(view: DetailView, messages: Messages, width: float) -> Canvas:
    scale = _DEPTH / float(view.section.depth)
    canvas, section = _openings(view, messages, scale), _section(view, messages, scale)
    _join(canvas, section, 26)
    return canvas


def _size(canvas: Canvas, view: DetailView, symbol: Symbol, value: Exact) -> Box:
    return canvas.text(equals(symbol, view.notation.given(value, LENGTH)))


def _openings(view: DetailView, messages: Messages, scale: float) -> Canvas:
    canvas, openings = Canvas(messages), view.openings
    pitch, radius = scale * float(openings.pitch), scale * float(openings.diameter) / 2
    draw_web(canvas, view.section, -pitch / 2, 1.5 * pitch, scale)
    top = 1j * _DEPTH / 2
    for centre in (0.0, pitch):
        draw_opening(canvas, openings, centre, scale)
        canvas.stroke([centre - top, centre + 0.9 * top], HAIR, dash=_CENTRE_LINE, covers=False)
    for x in (-radius, radius):
        canvas.stroke([x + 2j, x + top + 3j], HAIR, covers=False)
    diameter = _size(canvas, view, Symbol("D"), openings.diameter)
    chain(canvas, [top - radius, top + radius], [diameter], UP)
    centres = canvas.text(view.notation.given(openings.pitch, LENGTH))
    chain(canvas, [-top, pitch - top], [centres], DOWN)
    return canvas


def _section(view: DetailView, messages: Messages, scale: float) -> Canvas:
    canvas, section = Canvas(messages), view.section
    flange, web, top, under, edge = (
        scale * float(size) / 2
        for size in (
            section.flange_width,
            section.web_thickness,
            section.depth,
            section.web_depth,
            view.openings.height,
        )
    )
    if view.stiffened:
        edge = 0.0
        plates = rectangle(complex(-flange, -under), complex(flange, under))
        canvas.stroke(plates, THIN, closed=True, fill=STEEL)
    else:
        canvas.stroke([-1j * edge, 1j * edge], HAIR, dash=(1.0, 2.0))
    right = [(web, edge), (web, under), (flange, under), (flange, top)]
    outline = [*right, *((-x, y) for x, y in reversed(right))]
    for side in (1, -1):
        canvas.stroke([complex(x, side * y) for x, y in outline], THIN, closed=True, fill=0.0)

    corner = complex(flange, top)
    depth = _size(canvas, view, Symbol("h"), section.depth)
    chain(canvas, [-corner, -corner.conjugate()], [depth], LEFT)
    width = _size(canvas, view, Symbol("b"), section.flange_width)
    chain(canvas, [-corner.conjugate(), corner], [width], UP)
    thicknesses = (
        ("f", section.flange_thickness, complex(flange + 0.5, (top + under) / 2)),
        ("w", section.web_thickness, complex(web + 0.5, -(edge + under) / 2 + 1)),
    )
    for sub, size, at in thicknesses:
        tail = complex(flange + 14, at.imag if sub == "f" else -under / 4)
        arrow(canvas, tail, at, HAIR, 4.0)
        box = _size(canvas, view, Symbol("t", sub), size)
        canvas.write(box, beside(box, tail, RIGHT, 3))
    title = canvas.text(Say(f"castellated.figure.{'stiffener' if view.stiffened else 'section'}"))
    canvas.write(title, beside(title, -1j * top, DOWN, 6))
    return canvas


def _join(canvas: Canvas, other: Canvas, gap: float) -> None:
    """Set a finished figure to the right of this one. A chain must be drawn before that."""
    left, bottom, right, top = other.extent()
    shift = canvas.extent()[2] + gap - left
    for item in other.ink:
        if isinstance(item, Stroke):
            canvas.ink.append(replace(item, points=[(x + shift, y) for x, y in item.points]))
        else:
            canvas.ink.append(replace(item, x=item.x + shift))
    canvas.labels += [replace(label, x=label.x + shift) for label in other.labels]
    canvas.cover([complex(left + shift, bottom), complex(right + shift, top)], 0)


@draws(TeeView)
def draw_tee(view: TeeView, messages: Messages, width: float) -> Canvas:
    canvas, tee = Canvas(messages), view.tee
    scale = min(width - 62, 120) / float(tee.flange.width)
    flange, web = (scale * float(plate.width) / 2 for plate in (tee.flange, tee.stem))
    under = -scale * float(tee.flange.height)
    tip, centroid = under - scale * float(tee.stem.height), -scale * float(tee.centroid)
    for corner, opposite in (
        (-flange + 0j, complex(flange, under)),
        (complex(-web, under), complex(web, tip)),
    ):
        canvas.stroke(rectangle(corner, opposite), THIN, closed=True, fill=STEEL)
    axis = [complex(-flange - 4, centroid), complex(flange + 3, centroid)]
    canvas.stroke(axis, HAIR + 0.1, dash=_CENTRE_LINE)
    canvas.disc(1j * centroid, 1.6, THIN, fill=0.0)

    def named(name: str, sub: str = "") -> Box:
        return canvas.text(Symbol(name, sub))

    thickness = named("t", "w")
    canvas.write(thickness, beside(thickness, 1j * tip, DOWN, 3))
    chain(canvas, [-flange + 0j, flange + 0j], [named("b")], UP)
    chain(canvas, [axis[0], -flange + 0j], [named("y", "T")], LEFT)
    heights = [complex(web, tip), complex(flange, under), flange + 0j]
    chain(canvas, heights, [named("h", "s"), named("t", "f")], RIGHT)
    return canvas
