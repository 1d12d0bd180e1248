"""The numbers that can be asked of a beam with web openings, by name."""

from collections.abc import Callable
from difflib import get_close_matches
from typing import SupportsFloat

from mechanics.castellated.model import CastellatedBeam
from mechanics.castellated.sections import gross_inertia
from mechanics.castellated.validity import check_beam
from mechanics.errors import MechanicsError, Unsuited
from mechanics.methods.aisc import aisc
from mechanics.methods.net_section import net_section
from mechanics.methods.opening_count import opening_count
from mechanics.methods.web_energy import web_energy

_FE = "deflection.fe"


def _finite_elements(beam: CastellatedBeam) -> float:
    from mechanics.castellated.plane_stress import plane_stress_deflection

    return plane_stress_deflection(beam)


_ANSWERS: dict[str, Callable[[CastellatedBeam], SupportsFloat]] = {
    "deflection.net-section": lambda beam: net_section(beam).deflection,
    "deflection.opening-count": lambda beam: opening_count(beam).deflection,
    "deflection.aisc": lambda beam: aisc(beam).deflection,
    "deflection.energy": lambda beam: web_energy(beam).deflection,
    _FE: _finite_elements,
    "tee.area": lambda beam: net_section(beam).tee.area,
    "tee.centroid": lambda beam: net_section(beam).tee.centroid,
    "tee.inertia": lambda beam: net_section(beam).tee.inertia,
    "inertia.net": lambda beam: net_section(beam).inertia,
    "inertia.gross": lambda beam: gross_inertia(beam.section),
    "flange.force": lambda beam: web_energy(beam).flange_force,
    "web.shear-stress": lambda beam: web_energy(beam).shear_stress,
    "web.volume": lambda beam: web_energy(beam).web_volume,
    "energy.flanges": lambda beam: web_energy(beam).in_flanges,
    "energy.web": lambda beam: web_energy(beam).in_web,
    "energy.stiffeners": lambda beam: web_energy(beam).in_stiffeners,
    "energy.total": lambda beam: web_energy(beam).energy,
}


def ask(beam: CastellatedBeam, question: str) -> float:
    """In the beam's own units. A deflection is at midspan, on the axis, downward positive."""
    if question not in _ANSWERS:
        close = get_close_matches(question.casefold(), _ANSWERS, n=1)
        mend = f"Did you mean '{close[0]}'?" if close else f"Use one of: {', '.join(_ANSWERS)}."
        raise MechanicsError(f"'{question}' cannot be asked of a castellated beam. {mend}")
    check_beam(beam)
    return float(_ANSWERS[question](beam))


def questions_for(beam: CastellatedBeam) -> list[str]:
    """Those whose method suits this beam, the deflections first."""
    from mechanics.castellated.mesh import check_proportions

    check_beam(beam)
    suited = []
    for question, answer in _ANSWERS.items():
        try:
            (check_proportions if question == _FE else answer)(beam)
        except Unsuited:
            continue
        suited.append(question)
    return suited
