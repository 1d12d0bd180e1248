"""A simply supported I-beam with web openings, in any one consistent set of units.

x runs from the left support. Loads and deflections are positive downward.
"""

import math
from typing import Literal, TypeAlias

from msgspec import Struct

from mechanics.exact import ZERO, Exact, Fraction, sqrt

Shape: TypeAlias = Literal["circle", "hexagon"]

# Where each number of stiffeners stands, in quarters of the span.
STIFFENER_QUARTERS = {0: (), 2: (0, 4), 3: (0, 2, 4), 5: (0, 1, 2, 3, 4)}
_HALF_ROOT_THREE = sqrt(3) / 2


class ISection(Struct, frozen=True):
    """Three rectangles: the fillets of a rolled section are left out."""

    depth: Exact
    flange_width: Exact
    flange_thickness: Exact
    web_thickness: Exact

    @property
    def web_depth(self) -> Exact:
        """The clear depth between the flanges."""
        return self.depth - 2 * self.flange_thickness


class Openings(Struct, frozen=True):
    """Equal openings on the axis, placed symmetrically about midspan.

    A hexagon is regular, with a flat side up; its `diameter` is across the corners.
    """

    shape: Shape
    diameter: Exact
    count: int
    pitch: Exact  # centre to centre; unused for a single opening

    @property
    def height(self) -> Exact:
        return self.diameter if self.shape == "circle" else _HALF_ROOT_THREE * self.diameter

    @property
    def area(self) -> float:
        """That of one opening."""
        share = math.pi / 4 if self.shape == "circle" else 3 * math.sqrt(3) / 8
        return share * float(self.diameter) ** 2

    @property
    def row_length(self) -> Exact:
        """From the outer edge of the first opening to that of the last."""
        return (self.count - 1) * self.pitch + self.diameter


class CastellatedBeam(Struct, frozen=True):
    """`P` acts at midspan and `q` on the whole span. With no `openings` the web is solid.

    A stiffener is a pair of plates as thick as the web, which fill the flange width. It runs
    from flange to flange, and so bridges any opening that it crosses.
    """

    span: Exact
    section: ISection
    E: Exact
    nu: Exact = Fraction(3, 10)
    P: Exact = ZERO
    q: Exact = ZERO
    openings: Openings | None = None
    stiffeners: int = 0

    @property
    def opening_centres(self) -> list[float]:
        if self.openings is None:
            return []
        count, pitch = self.openings.count, float(self.openings.pitch)
        return [float(self.span) / 2 + (i - (count - 1) / 2) * pitch for i in range(count)]

    @property
    def stiffener_places(self) -> list[float]:
        return [float(self.span) * quarter / 4 for quarter in STIFFENER_QUARTERS[self.stiffeners]]
