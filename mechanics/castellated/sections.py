"""Second moments of area of an I-section, whole and through an opening."""

from msgspec import Struct

from mechanics.castellated.model import ISection
from mechanics.exact import Exact


class Plate(Struct, frozen=True):
    """One rectangle of a tee. Its `centroid` is measured from the flange's outer face."""

    width: Exact
    height: Exact
    area: Exact
    centroid: Exact
    inertia: Exact  # about its own centroid


class Tee(Struct, frozen=True):
    """What an opening leaves on one side of the axis: a flange, and a stem of web."""

    flange: Plate
    stem: Plate
    area: Exact
    centroid: Exact  # from the flange's outer face
    inertia: Exact  # about its own centroid


def tee_beside(section: ISection, opening_height: Exact) -> Tee:
    thickness = section.flange_thickness
    stem_height = (section.web_depth - opening_height) / 2
    flange = _plate(section.flange_width, thickness, thickness / 2)
    stem = _plate(section.web_thickness, stem_height, thickness + stem_height / 2)
    area = flange.area + stem.area
    apart = stem.centroid - flange.centroid
    shift = stem.area * apart / area
    # For two parts, Σ A e² about their common centroid comes to this one product.
    inertia = flange.inertia + stem.inertia + flange.area * apart * shift
    return Tee(flange, stem, area, flange.centroid + shift, inertia)


def gross_inertia(section: ISection) -> Exact:
    """That of the solid section: its outline, less the two spaces beside the web."""
    spaces = (section.flange_width - section.web_thickness) * section.web_depth**3
    return (section.flange_width * section.depth**3 - spaces) / 12


def _plate(width: Exact, height: Exact, centroid: Exact) -> Plate:
    area = width * height
    return Plate(width, height, area, centroid, area * height * height / 12)
