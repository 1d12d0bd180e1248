"""What the figures of beams with web openings show."""

from mechanics.castellated.model import CastellatedBeam, ISection, Openings
from mechanics.castellated.sections import Tee
from problem_bank.blocks import View
from problem_bank.notation import Notation
from problem_bank.units import UnitSystem


class ElevationView(View, frozen=True):
    """The whole beam to scale. The model is in the system's section units."""

    beam: CastellatedBeam
    system: UnitSystem


class DetailView(View, frozen=True):
    """A length of web with two openings, beside the section through one or at a stiffener."""

    section: ISection
    openings: Openings
    notation: Notation
    stiffened: bool


class TeeView(View, frozen=True):
    """One tee, with its two plates and its centroid."""

    tee: Tee
    notation: Notation


class StringerView(View, frozen=True):
    """The beam as stringers and shear panels, with the force along a flange. Not to scale."""

    stiffeners: int
