"""Pieces of a beam with web openings, drawn about its axis, y = 0. `scale` gives points."""

from generator.figures.canvas import THIN, Canvas
from generator.figures.geometry import heading
from mechanics.castellated.model import ISection, Openings

STEEL = 0.9  # the grey of a face
_EDGE = 0.45  # and of a flange's edge


def rectangle(corner: complex, opposite: complex) -> list[complex]:
    across = opposite.real - corner.real
    return [corner, corner + across, opposite, opposite - across]


def draw_web(canvas: Canvas, section: ISection, start: float, end: float, scale: float) -> None:
    """A length of beam from the side."""
    outer, inner = (scale * float(each) / 2 for each in (section.depth, section.web_depth))
    corners = rectangle(complex(start, -outer), complex(end, outer))
    canvas.stroke(corners, THIN, closed=True, fill=STEEL, covers=False)
    canvas.cover(corners)
    for side in (1j, -1j):
        flange = rectangle(start + side * inner, end + side * outer)
        canvas.stroke(flange, 0.3, closed=True, fill=_EDGE, covers=False)


def draw_opening(canvas: Canvas, openings: Openings, centre: float, scale: float) -> None:
    radius = scale * float(openings.diameter) / 2
    if openings.shape == "circle":
        canvas.disc(complex(centre), radius, THIN)
    else:
        corners = [centre + radius * heading(60 * corner) for corner in range(6)]
        canvas.stroke(corners, THIN, closed=True, fill=1.0, covers=False)
