"""The figures of the area methods. Places are measured from the beam's left end."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from mechanics.methods.areas import Part
from problem_bank.blocks import Inline, View
from problem_bank.views import Curve, StructureView


@dataclass(frozen=True, slots=True)
class PartsView(View):
    """The parts of M/EI by their numbers, in rows under the beam. Sagging is drawn downward."""

    base: StructureView
    parts: Mapping[int, Part]


@dataclass(frozen=True, slots=True)
class ConjugateView(View):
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


@dataclass(frozen=True, slots=True)
class TangentsView(View):
    base: StructureView
    curve: Sequence[Curve]
    deviations: Sequence[Deviation]
