"""The IPE 200 of I. Tarsha, "Beam's deflection with opening web and effect of vertical stiffeners".

N and mm. The paper shows the pitch only in a figure; 210 is assumed.
"""

from mechanics.castellated.model import CastellatedBeam, ISection, Openings
from mechanics.exact import exact


def tarsha_beam(
    shape="circle", *, diameter=140, count=18, pitch=210, span=4000, P=30000, q=0, stiffeners=0
):
    section = ISection(*map(exact, (200, 100, 8.5, 5.6)))
    openings = Openings(shape, exact(diameter), count, exact(pitch)) if shape else None
    return CastellatedBeam(
        exact(span), section, exact(210000), exact(0.3), exact(P), exact(q), openings, stiffeners
    )
