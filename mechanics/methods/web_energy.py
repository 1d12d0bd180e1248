"""Midspan deflection from the complementary energy of stringers and shear panels.

I. Tarsha, "Beam's deflection with opening web and effect of vertical stiffeners". Flanges and
stiffeners carry axial force only, and the web a uniform shear. The stresses do not respond to
openings or stiffeners, so here openings stiffen the beam and stiffeners soften it: both untrue.
"""

from msgspec import Struct

from mechanics.castellated.model import STIFFENER_QUARTERS, CastellatedBeam
from mechanics.errors import Unsuited
from mechanics.exact import Exact, total


class Stiffener(Struct, frozen=True):
    quarter: int  # its place, in quarters of the span
    force: Exact  # at its loaded end; it falls to zero at the other
    energy: Exact


class WebEnergy(Struct, frozen=True):
    shear_stress: Exact
    flange_force: Exact  # at midspan; it falls to zero at the supports
    flange_area: Exact
    stiffener_area: Exact
    solid_volume: Exact
    web_volume: float  # less the openings
    stiffeners: tuple[Stiffener, ...]
    in_flanges: Exact
    in_web: float
    in_stiffeners: Exact
    energy: float
    deflection: float


def web_energy(beam: CastellatedBeam) -> WebEnergy:
    if beam.q or not beam.P:
        raise Unsuited(
            "The energy method finds the movement under a single midspan load, and this beam "
            "has a uniform load. Give P and no q, or ask for another method."
        )
    section, P, L, E = beam.section, beam.P, beam.span, beam.E
    h, h_w, t_w = section.depth, section.web_depth, section.web_thickness

    flange_force = P * L / (4 * h)
    flange_area = section.flange_width * section.flange_thickness
    in_flanges = 4 * _stringer(flange_force, L / 2, E * flange_area)

    shear_stress = P / (2 * t_w * h)
    solid_volume = L * h_w * t_w
    removed = beam.openings.count * beam.openings.area * float(t_w) if beam.openings else 0.0
    web_volume = float(solid_volume) - removed
    in_web = web_volume * float(shear_stress**2 * (1 + beam.nu) / E)

    stiffener_area = t_w * (section.flange_width - t_w)
    forces = {at: P if at == 2 else P / 2 for at in STIFFENER_QUARTERS[beam.stiffeners]}
    stiffeners = tuple(
        Stiffener(at, force, _stringer(force, h_w, E * stiffener_area))
        for at, force in forces.items()
    )
    in_stiffeners = total(each.energy for each in stiffeners)

    energy = float(in_flanges + in_stiffeners) + in_web
    return WebEnergy(
        shear_stress=shear_stress,
        flange_force=flange_force,
        flange_area=flange_area,
        stiffener_area=stiffener_area,
        solid_volume=solid_volume,
        web_volume=web_volume,
        stiffeners=stiffeners,
        in_flanges=in_flanges,
        in_web=in_web,
        in_stiffeners=in_stiffeners,
        energy=energy,
        deflection=2 * energy / float(P),
    )


def change_by_openings(beam: CastellatedBeam, working: WebEnergy) -> float:
    """The deflection less that with a solid web. Only the web's volume differs between them."""
    removed = float(working.solid_volume) - working.web_volume
    return -2 * working.in_web * removed / working.web_volume / float(beam.P)


def _stringer(force: Exact, length: Exact, EA: Exact) -> Exact:
    """The energy of a bar whose force falls evenly from `force` to zero."""
    return force * force * length / (6 * EA)
