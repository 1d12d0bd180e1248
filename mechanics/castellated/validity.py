"""Refusal of a beam that cannot be built. Each message opens with the key at fault."""

from typing import SupportsFloat

from mechanics.castellated.model import STIFFENER_QUARTERS, CastellatedBeam, ISection, Openings
from mechanics.errors import MechanicsError

# Far beyond any system of units, and near enough to one that no product of sizes overflows.
_SMALLEST, _LARGEST = 1e-20, 1e20


def check_beam(beam: CastellatedBeam) -> None:
    section = beam.section
    _check_sizes(
        span=beam.span,
        E=beam.E,
        depth=section.depth,
        flange_width=section.flange_width,
        flange_thickness=section.flange_thickness,
        web_thickness=section.web_thickness,
    )
    if not (beam.P or beam.q):
        raise MechanicsError("P: the beam has no load. Give P (at midspan), q (uniform) or both.")
    _check_sizes(**{key: abs(float(v)) for key, v in (("P", beam.P), ("q", beam.q)) if v})
    if not 0 <= float(beam.nu) < 0.5:
        raise MechanicsError(
            f"nu: Poisson's ratio is {_shown(beam.nu)}. Give a value from 0 to under 0.5; "
            "steel has 0.3."
        )
    if beam.stiffeners not in STIFFENER_QUARTERS:
        raise MechanicsError(
            f"stiffeners: there is no layout of {beam.stiffeners}. Use 0, 2 (at the supports), "
            "3 (also at midspan) or 5 (also at the quarter points)."
        )
    _check_section(section)
    if beam.span <= section.depth:
        raise MechanicsError(
            f"span: {_shown(beam.span)} is no more than the depth, {_shown(section.depth)}, so "
            "this is not a beam. Give every length in the same unit."
        )
    if beam.openings:
        _check_openings(beam.openings, beam)


def _check_sizes(**sizes: SupportsFloat) -> None:
    for key, size in sizes.items():
        if float(size) <= 0:
            raise MechanicsError(f"{key}: found {_shown(size)}. Give a value greater than zero.")
        if not _SMALLEST <= float(size) <= _LARGEST:
            raise MechanicsError(
                f"{key}: {_shown(size)} is out of range. Use units in which it lies between "
                f"{_SMALLEST:g} and {_LARGEST:g}."
            )


def _check_section(section: ISection) -> None:
    if section.web_depth <= 0:
        raise MechanicsError(
            f"flange_thickness: two flanges of {_shown(section.flange_thickness)} leave no web in "
            f"a depth of {_shown(section.depth)}. Make it less than {_shown(section.depth / 2)}."
        )
    if section.web_thickness >= section.flange_width:
        raise MechanicsError(
            f"web_thickness: a web of {_shown(section.web_thickness)} is as wide as the flanges "
            f"or wider. Make it less than flange_width, {_shown(section.flange_width)}."
        )


def _check_openings(openings: Openings, beam: CastellatedBeam) -> None:
    _check_sizes(diameter=openings.diameter, openings=openings.count)
    diameter, clear = _shown(openings.diameter), beam.section.web_depth
    if openings.height >= clear:
        raise MechanicsError(
            f"diameter: an opening {_shown(openings.height)} high reaches the flanges, which are "
            f"{_shown(clear)} apart. Make the diameter less than "
            f"{_shown(clear * openings.diameter / openings.height)}."
        )
    if openings.count > 1 and openings.pitch <= openings.diameter:
        raise MechanicsError(
            f"pitch: openings {diameter} wide at a pitch of {_shown(openings.pitch)} touch or "
            f"overlap. Make the pitch more than {diameter}."
        )
    if openings.row_length >= beam.span:
        raise MechanicsError(
            f"openings: the row of {openings.count} is {_shown(openings.row_length)} long, and "
            f"reaches the supports of a span of {_shown(beam.span)}. Use fewer openings, a smaller "
            "pitch or diameter, or a longer span."
        )


def _shown(value: SupportsFloat) -> str:
    return f"{float(value):.6g}"
