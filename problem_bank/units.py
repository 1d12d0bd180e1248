"""Kinds of quantity, and the units in which an exam prints them."""

from functools import cache
from typing import NamedTuple

from msgspec import Struct

from mechanics.exact import Fraction


class Measure(Struct, frozen=True, gc=False):
    """Powers of force and length. A `movement` is one that a stiffness divides."""

    force: int
    length: int
    movement: bool = False

    def by_length(self, power: int = 1) -> "Measure":
        """That of the quantity times a length to this power."""
        return Measure(self.force, self.length + power, self.movement)


RATIO = Measure(0, 0)
FORCE = Measure(1, 0)
LENGTH = Measure(0, 1)
MOMENT = Measure(1, 1)
LINE_LOAD = Measure(1, -1)
AREA = Measure(0, 2)
VOLUME = Measure(0, 3)
INERTIA = Measure(0, 4)
STRESS = Measure(1, -2)
RIGIDITY = Measure(1, 2)  # EI
DISPLACEMENT = Measure(0, 1, movement=True)
ROTATION = Measure(0, 0, movement=True)
CURVATURE = Measure(0, -1, movement=True)
ENERGY = Measure(1, 1, movement=True)

NEWTONS = {
    "N": Fraction(1),
    "kN": Fraction(1000),
    "kg": Fraction("9.80665"),
    "t": Fraction("9806.65"),
    "lb": Fraction("4.4482216152605"),
    "kip": Fraction("4448.2216152605"),
}
METRES = {
    "mm": Fraction("0.001"),
    "cm": Fraction("0.01"),
    "m": Fraction(1),
    "in": Fraction("0.0254"),
    "ft": Fraction("0.3048"),
}
_POWERS = ("", "", "²", "³", "⁴")


class Units(NamedTuple):
    """A consistent pair of units. `t` and `kg` are forces."""

    force: str
    length: str

    def name(self, measure: Measure) -> str:
        """Such as kN·m, t/m or mm⁴; empty for a ratio."""
        return _name(self, measure)

    def factor(self, measure: Measure, into: "Units") -> Fraction:
        """What multiplies a value in these units to give it in the others."""
        force = NEWTONS[self.force] / NEWTONS[into.force]
        length = METRES[self.length] / METRES[into.length]
        return force**measure.force * length**measure.length


@cache
def _name(units: Units, measure: Measure) -> str:
    if measure == ROTATION:
        return "rad"
    powers = ((units.force, measure.force), (units.length, measure.length))
    above = "·".join(unit + _POWERS[power] for unit, power in powers if power > 0)
    below = "".join(f"/{unit}{_POWERS[-power]}" for unit, power in powers if power < 0)
    return f"{above or '1'}{below}" if below else above


class UnitSystem(Struct, frozen=True):
    name: str
    structure: Units  # spans and loads
    section: Units  # cross-sections, stresses and deflections


SYSTEMS = {
    system.name: system
    for system in (
        UnitSystem("kN-m", Units("kN", "m"), Units("N", "mm")),
        UnitSystem("t-m", Units("t", "m"), Units("kg", "cm")),
        UnitSystem("kip-ft", Units("kip", "ft"), Units("kip", "in")),
    )
}
