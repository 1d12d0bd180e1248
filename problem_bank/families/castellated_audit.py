"""Checks of a castellated beam's keys that share no formula with the hand methods.

Sections and openings are integrated numerically, and the matrix solver bends a beam of the
stiffness that they give. The slow check is the finite-element model.
"""

import math
from collections.abc import Callable, Iterator, Mapping
from itertools import pairwise
from typing import SupportsFloat

from mechanics.castellated.model import CastellatedBeam, Openings
from mechanics.castellated.questions import ask
from mechanics.exact import ZERO, exact
from mechanics.model import PIN, ROLLER, DistributedLoad, Member, NodalLoad, Point, Structure
from mechanics.questions import Analysis

# Hand method / finite elements: the range in docs/castellated.md, and about 0.1 beyond it.
# The hand methods are approximate, so this catches only a gross slip; _AGREEMENT guards the keys.
FE_BANDS = {
    "net-section": (0.7, 1.0),
    "opening-count": (0.77, 1.2),
    "aisc": (0.77, 1.2),
    "energy": (0.55, 1.3),
}
_AGREEMENT = 1e-6


def audit(
    beam: CastellatedBeam,
    method: str,
    keys: Mapping[str, SupportsFloat],
    slow: bool,
    limit: int | None = None,
) -> Iterator[str]:
    """Faults in the `keys`, which go by the names of their fields."""
    assert beam.openings is not None
    if method == "energy":
        found = _stringer_model(beam, beam.openings)
    else:
        found = _bent_beam(beam, beam.openings, method, limit)
    for name, key in keys.items():
        if not math.isclose(key, found[name], rel_tol=_AGREEMENT):
            yield f"{name} is {float(key):.9g} by hand, {found[name]:.9g} by the independent check"
    if slow:
        low, high = FE_BANDS[method]
        share = float(keys["deflection"]) / ask(beam, "deflection.fe")
        if not low <= share <= high:
            yield f"the deflection is {share:.3f} of that by finite elements, not {low} to {high}"


def _bent_beam(
    beam: CastellatedBeam, openings: Openings, method: str, limit: int | None
) -> dict[str, float]:
    top, P, q = float(beam.section.depth) / 2, float(beam.P), float(beam.q)
    underside = top - float(beam.section.flange_thickness)
    edge = (
        float(openings.diameter) / 2 * (1 if openings.shape == "circle" else math.sin(math.pi / 3))
    )

    def over_section(f: Callable[[float], float], start: float = edge) -> float:
        web = float(beam.section.web_thickness) * _integral(f, start, underside)
        return web + float(beam.section.flange_width) * _integral(f, underside, top)

    area = over_section(lambda y: 1)
    height = over_section(lambda y: y) / area
    net, gross = (2 * over_section(lambda y: y * y, start) for start in (edge, 0))
    kept = {"aisc": 0.9, "opening-count": math.exp(-math.log1p(openings.count) / 32)}.get(method, 1)
    EI = float(beam.E) * net * kept
    found = {
        "tee-area": area,
        "tee-centroid": top - height,
        "tee-inertia": over_section(lambda y: (y - height) ** 2),
        "net-inertia": net,
        "deflection": _sag(beam, P, q, EI),
    }
    found["ratio"] = found["deflection"] / _sag(beam, P, q, float(beam.E) * gross)
    if limit:
        spare = float(beam.span) / limit - found["deflection"]
        found["largest-load"] = P + spare / _sag(beam, 1, 0, EI)
    return found


def _stringer_model(beam: CastellatedBeam, openings: Openings) -> dict[str, float]:
    """Two stringers bend as a beam of I = Ah²/2, and the panels give it a shear stiffness."""
    section = beam.section
    P, L, E, h = float(beam.P), float(beam.span), float(beam.E), float(section.depth)
    b, t_f = float(section.flange_width), float(section.flange_thickness)
    t_w, clear = float(section.web_thickness), h - 2 * t_f
    sides = 6 if openings.shape == "hexagon" else 1 << 20
    hole = sides * (float(openings.diameter) / 2) ** 2 * math.sin(2 * math.pi / sides) / 2
    volume = t_w * (L * clear - openings.count * hole)

    EI, G = E * b * t_f * h**2 / 2, E / (2 + 2 * float(beam.nu))
    bending = _sag(beam, P, 0, EI)
    perforated, solid = (
        _sag(beam, P, 0, EI, G * (t_w * h) ** 2 * L / each) for each in (volume, t_w * L * clear)
    )
    forces = [P if math.isclose(x, L / 2) else P / 2 for x in beam.stiffener_places]
    per_force = _integral(lambda y: (y / clear) ** 2, 0, clear) / (2 * E * t_w * (b - t_w))
    stiffeners = per_force * sum(force**2 for force in forces)
    midspan_moment = Analysis(_simple_span(beam, P, 0, EI)).ask("member.AC.M@end")
    return {
        "flange-force": midspan_moment / h,
        "shear-stress": midspan_moment / (L / 2) / (t_w * h),
        "web-volume": volume,
        "flange-energy": P * bending / 2,
        "web-energy": P * (perforated - bending) / 2,
        "stiffener-energy": stiffeners,
        "deflection": perforated + 2 * stiffeners / P,
        "change": perforated - solid,
    }


def _sag(beam: CastellatedBeam, P: float, q: float, EI: float, GAs: float | None = None) -> float:
    return -Analysis(_simple_span(beam, P, q, EI, GAs)).ask("node.C.uy")


def _simple_span(
    beam: CastellatedBeam, P: float, q: float, EI: float, GAs: float | None = None
) -> Structure:
    nodes = {"A": Point(ZERO, ZERO), "C": Point(beam.span / 2, ZERO), "B": Point(beam.span, ZERO)}
    shear = None if GAs is None else exact(GAs)
    members = {a + b: Member(a, b, EI=exact(EI), GAs=shear) for a, b in pairwise(nodes)}
    spread = (DistributedLoad(name, qy=(exact(-q), exact(-q))) for name in members)
    return Structure(
        nodes, members, {"A": PIN, "B": ROLLER}, (NodalLoad("C", Fy=exact(-P)), *spread)
    )


def _integral(f: Callable[[float], float], start: float, end: float) -> float:
    """Simpson's rule, which is exact for the quadratics met here."""
    return (end - start) * (f(start) + 4 * f((start + end) / 2) + f(end)) / 6
