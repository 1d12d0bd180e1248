"""Midspan deflection by beam theory, with the section through an opening taken all along the span.

I. Tarsha, "Beam's deflection with opening web and effect of vertical stiffeners", equation 1.
Stiffeners do not enter it.
"""

from msgspec import Struct

from mechanics.castellated.model import CastellatedBeam
from mechanics.castellated.sections import Tee, tee_beside
from mechanics.exact import ZERO, Exact


class NetSection(Struct, frozen=True):
    tee: Tee  # half the section, where the web is solid
    arm: Exact  # from the beam's axis to a tee's centroid
    inertia: Exact
    deflection: Exact

    @property
    def net(self) -> "NetSection":
        """Itself, as the methods that build on it hold it."""
        return self


def net_section(beam: CastellatedBeam) -> NetSection:
    tee = tee_beside(beam.section, beam.openings.height if beam.openings else ZERO)
    arm = beam.section.depth / 2 - tee.centroid
    inertia = 2 * (tee.inertia + tee.area * arm * arm)
    return NetSection(tee, arm, inertia, bending_deflection(beam, inertia))


def bending_deflection(beam: CastellatedBeam, inertia: Exact) -> Exact:
    """PL³/48EI + 5qL⁴/384EI."""
    return (8 * beam.P + 5 * beam.q * beam.span) * beam.span**3 / (384 * beam.E) / inertia
