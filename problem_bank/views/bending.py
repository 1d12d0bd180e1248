"""The figures of the area methods. Places are measured from the beam's left end."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from mechanics.methods.areas import Part
from problem_bank.blocks import Inline, View
from problem_bank.views import Curve, StructureView


class PartsView(View, frozen=True):
    """The parts of M/EI by their numbers, in rows under the beam. Sagging is drawn downward."""

    base: StructureView
    parts: Mapping[int, Part]


class ConjugateView(View, frozen=True):
    """A conjugate beam, with the sum of these parts pressing on it."""

    base: StructureView
    parts: Sequence[Part]


class Deviation(NamedTuple):
    """Of the elastic curve at `far`, where it is at `reached`, from the tangent at `base`."""

    base: float
    level: float
    slope: float
    far: float
    reached: float
    label: Inline


class TangentsView(View, frozen=True):
    base: StructureView
    curve: Sequence[Curve]
    deviations: Sequence[Deviation]
