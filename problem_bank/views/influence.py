"""What the figures of influence lines and moving loads show."""

from collections.abc import Sequence

from msgspec import Struct

from problem_bank.blocks import Inline, View
from problem_bank.views import XY, StructureView


class Plot(Struct, frozen=True):
    """A line through `points`, with positive upward, and any loads that stand over it."""

    title: Inline
    points: Sequence[XY]
    ordinates: Sequence[tuple[float, float, Inline]] = ()
    dashed: Sequence[XY] = ()  # the line for direct loading, where there are floor beams
    axles: Sequence[tuple[float, Inline]] = ()
    patches: Sequence[tuple[float, float, Inline]] = ()
    sketch: bool = False  # not to scale, and with the supports marked on its axis


class InfluenceView(View, frozen=True):
    """Plots in line under a structure, which carries stringers on cross beams at `floor`."""

    base: StructureView
    plots: Sequence[Plot] = ()
    floor: Sequence[str] = ()


class TrainView(View, frozen=True):
    """Axles at these places, or with one label for two places a patch of uniform load."""

    places: Sequence[float]
    loads: Sequence[Inline]
    gaps: Sequence[Inline]
