"""What the figures of beams with web openings show."""

from dataclasses import dataclass

from mechanics.castellated.model import CastellatedBeam, ISection, Openings
from mechanics.castellated.sections import Tee
from problem_bank.blocks import View
from problem_bank.notation import Notation
from problem_bank.units import UnitSystem


@dataclass(frozen=True, slots=True)
class ElevationView(View):
    """The whole beam to scale. The model is in the system's section units."""

    beam: CastellatedBeam
    system: UnitSystem


@dataclass(frozen=True, slots=True)
class DetailView(View):
    """A length of web with two openings, beside the section through one or at a stiffener."""

    section: ISection
    openings: Openings
    notation: Notation
    stiffened: bool


@dataclass(frozen=True, slots=True)
class TeeView(View):
    """One tee, with its two plates and its centroid."""

    tee: Tee
    notation: Notation


@dataclass(frozen=True, slots=True)
class StringerView(View):
    """The beam as stringers and shear panels, with the force along a flange. Not to scale."""

    stiffeners: int
