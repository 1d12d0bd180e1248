"""Rolled beams with web openings, drawn in round numbers and loaded to a working stress."""

import math
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from msgspec import Struct

from mechanics.castellated.model import CastellatedBeam, ISection, Openings, Shape
from mechanics.castellated.sections import gross_inertia
from mechanics.exact import Exact, Fraction, exact
from problem_bank.draw import Draw
from problem_bank.families.rolled_sections import rolled_sections
from problem_bank.maths import Expr
from problem_bank.notation import Notation
from problem_bank.signs import DEFAULT_SIGNS, Signs
from problem_bank.units import FORCE, LENGTH, LINE_LOAD, STRESS, SYSTEMS, Measure, Units, UnitSystem

SHAPES: dict[str, Shape] = {"circle": "circle", "hexagon": "hexagon"}
LOADS = ("point", "uniform", "both")

_HEIGHTS = (0.5, 0.8)  # of an opening, in depths
_PITCHES = {"circle": (1.25, 1.65), "hexagon": (1.35, 1.75)}  # in diameters
_END_POST = 0.5  # the least, in diameters
_STIFFENER_CLEARANCE = 0.1  # from an opening, in diameters
_STRESSES = (90, 160)  # N/mm², in bending at midspan
_LEAST_SPAN_OVER_DEFLECTION = 350
_LEAST_LOSS = 3  # per cent; with less, the gross section would give nearly the right answer


class _Round(NamedTuple):
    """The steps in which sizes are drawn, as they are printed, and the moduli of steel."""

    span: float
    opening: float
    P: float
    q: float
    moduli: tuple[int, ...]


_ROUND = {
    "kN-m": _Round(0.5, 10, 2, 1, (200_000, 210_000)),
    "t-m": _Round(0.5, 1, 0.2, 0.1, (2_000_000, 2_100_000)),
    "kip-ft": _Round(1, 0.5, 0.5, 0.05, (29_000,)),
}


class RolledBeam(Struct, frozen=True):
    """The model is in the system's section units; its span and loads are printed in the others."""

    name: str
    beam: CastellatedBeam
    openings: Openings
    system: UnitSystem
    signs: Signs = DEFAULT_SIGNS

    @property
    def notation(self) -> Notation:
        return Notation(self.system.section, signs=self.signs)

    @property
    def upward(self) -> bool:
        """Whether answers are positive upward, against the δ of the model and the formulas."""
        return self.signs.deflection == "up"

    def as_printed(self, value: Exact, measure: Measure) -> Exact:
        """A span or a load, in the units in which the problem gives it."""
        return value * self.system.section.factor(measure, self.system.structure)

    def given(self, value: Exact, measure: Measure) -> Expr:
        return Notation(self.system.structure).given(self.as_printed(value, measure), measure)


class _Cut(NamedTuple):
    name: str
    section: ISection
    diameter: Exact
    inertia: float  # through an opening


def rolled_beam(
    draw: Draw, *, opening: str, load: str, slenderness: tuple[int, int], stiffeners: int = 0
) -> RolledBeam:
    """`slenderness` bounds span / depth. No point load or stiffener stands over an opening."""
    system, shape = draw.system, SHAPES[opening]
    cut = draw.pick(draw.steady.pick(_cuts_by_loss(system.name, shape)))
    depth = float(cut.section.depth)
    step = _step(system, _ROUND[system.name].span, LENGTH)
    span = step * draw.pick(_multiples(step, slenderness[0] * depth, slenderness[1] * depth))
    layouts = _layouts(cut, shape, float(span), system, load != "uniform", stiffeners == 5)
    count, steps = draw.pick(layouts)
    openings = Openings(shape, cut.diameter, count, steps * exact(_ROUND[system.name].opening))
    E = draw.pick(_ROUND[system.name].moduli)
    P, q = _loads(draw, load, cut, float(span), E)
    beam = CastellatedBeam(
        span, cut.section, exact(E), P=P, q=q, openings=openings, stiffeners=stiffeners
    )
    return RolledBeam(cut.name, beam, openings, system, draw.notation().signs)


def deflection_limit(draw: Draw, beam: CastellatedBeam, deflection: float) -> int:
    """The n of a limit span / n that leaves room for a clearly larger midspan load."""
    used = deflection / float(beam.span)
    # The uniform load's share is capped, or what is left would be a small difference.
    uniform = used * float(5 * beam.q * beam.span / (8 * beam.P + 5 * beam.q * beam.span))
    usual = (250, 300, 360, 400, 500)
    return draw.pick([n for n in usual if 0.5 <= used * n <= 0.87 and uniform * n <= 0.6])


@cache
def _cuts_by_loss(system: str, shape: Shape) -> list[list[_Cut]]:
    """Sections with openings, grouped by the per cent that the openings add to the deflection.

    Drawing the group first spreads the ratio to the solid beam, which could otherwise be guessed.
    """
    step = exact(_ROUND[system].opening)
    height_step = float(Openings(shape, step, 1, step).height)
    groups: dict[int, list[_Cut]] = {}
    for name, section in rolled_sections(SYSTEMS[system].section.length).items():
        gross, depth = float(gross_inertia(section)), float(section.depth)
        for steps in _multiples(height_step, _HEIGHTS[0] * depth, _HEIGHTS[1] * depth):
            net = gross - float(section.web_thickness) * (steps * height_step) ** 3 / 12
            cut = _Cut(name, section, steps * step, net)
            groups.setdefault(int(100 * (gross / net - 1)), []).append(cut)
    return [cuts for loss, cuts in sorted(groups.items()) if loss >= _LEAST_LOSS and len(cuts) > 2]


def _layouts(
    cut: _Cut, shape: Shape, span: float, system: UnitSystem, even: bool, quarters: bool
) -> list[tuple[int, int]]:
    """Each count of openings that fills the span, with its pitch in round steps."""
    diameter, step = float(cut.diameter), _ROUND[system.name].opening
    layouts = []
    for steps in _multiples(step, *(diameter * share for share in _PITCHES[shape])):
        pitch = steps * step
        count = 1 + int((span - (1 + 2 * _END_POST) * diameter) / pitch)
        count -= count % 2 if even else 0
        # With an even count, posts stand at whole pitches from midspan.
        off_post = abs(math.remainder(span / 4, pitch))
        if not quarters or off_post <= (pitch - diameter) / 2 - _STIFFENER_CLEARANCE * diameter:
            layouts.append((count, steps))
    return layouts


def _loads(draw: Draw, load: str, cut: _Cut, span: float, E: int) -> tuple[Exact, Exact]:
    """P and q that give a working stress, or less where the beam would sag too far."""
    system = draw.system
    stress = draw.integer(*_STRESSES) * float(Units("N", "mm").factor(STRESS, system.section))
    by_point = {"point": 1.0, "uniform": 0.0, "both": draw.integer(35, 65) / 100}[load]
    # With this share of the midspan moment M from P, the deflection is `sag` · M L²/EI.
    sag = by_point / 12 + (1 - by_point) * 5 / 48
    moment = min(
        stress * cut.inertia / (float(cut.section.depth) / 2),
        E * cut.inertia / (sag * span * _LEAST_SPAN_OVER_DEFLECTION),
    )
    P = _rounded(4 * by_point * moment / span, _step(system, _ROUND[system.name].P, FORCE))
    q_step = _step(system, _ROUND[system.name].q, LINE_LOAD)
    return P, _rounded(8 * (1 - by_point) * moment / span**2, q_step)


def _step(system: UnitSystem, printed: float, measure: Measure) -> Exact:
    return exact(printed) * system.structure.factor(measure, system.section)


def _rounded(value: float, step: Exact) -> Exact:
    """To a whole number of steps, and of five steps where there are many."""
    steps = value / float(step)
    coarse = 5 if steps > 25 else 1
    return step * Fraction(coarse * math.ceil(steps / coarse - 0.5))


def _multiples(step: Exact | float, low: float, high: float) -> Sequence[int]:
    return range(math.ceil(low / float(step)), math.floor(high / float(step) + 1e-9) + 1)
