"""Midspan deflection with 90% of the net second moment of area: AISC Design Guide 31's rule."""

from msgspec import Struct

from mechanics.castellated.model import CastellatedBeam
from mechanics.errors import Unsuited
from mechanics.exact import Exact, Fraction
from mechanics.methods.net_section import NetSection, net_section

EFFECTIVE_SHARE = Fraction(9, 10)


class Aisc(Struct, frozen=True):
    net: NetSection
    inertia: Exact  # the effective one
    deflection: Exact


def aisc(beam: CastellatedBeam) -> Aisc:
    if beam.openings is None:
        raise Unsuited(
            "The AISC rule allows for web openings, and this web is solid. "
            "Ask for deflection.net-section, which is then plain beam theory."
        )
    net = net_section(beam)
    return Aisc(net, EFFECTIVE_SHARE * net.inertia, net.deflection / EFFECTIVE_SHARE)
