"""The net-section deflection, raised by an empirical factor for the number of openings.

I. Tarsha, "Beam's deflection with opening web and effect of vertical stiffeners": the factor
(n + 1)^(1/32) of its equation 4. It holds for symmetric simple spans only.
"""

from msgspec import Struct

from mechanics.castellated.model import CastellatedBeam
from mechanics.methods.net_section import NetSection, net_section

ROOT = 32


class OpeningCount(Struct, frozen=True):
    net: NetSection
    factor: float
    deflection: float


def opening_count(beam: CastellatedBeam) -> OpeningCount:
    net = net_section(beam)
    factor = ((beam.openings.count if beam.openings else 0) + 1) ** (1 / ROOT)
    return OpeningCount(net, factor, factor * float(net.deflection))
