"""Answers that are right in another unit, or but for a power of ten."""

import math
from functools import cache
from itertools import product

from grader.judging.closeness import is_right, number_of
from grader.typed.units import unit_of
from paperwork.keys import Key
from problem_bank.blocks import Inline, Say
from problem_bank.units import METRES, NEWTONS, Measure, Units

UNIT = "unit"  # this mistake's name, by which an exam may give it credit

_FORCES = (("N", "kN"), ("kg", "t"), ("lb", "kip"))
_LENGTHS = (("m", "mm", "cm"), ("in", "ft"))
_MOST_POWERS = 12  # m⁴ for mm⁴
_POWER_OF_TEN = Say("marking.power-of-ten")


def unit_slip(value: float, key: Key) -> Say | None:
    """The diagnosis, if the value is such an answer."""
    if key.kind != "number" or value * number_of(key) <= 0 or is_right(0, key):
        return None
    for factor, note in other_units(key.unit):
        if is_right(value / factor, key):
            return note
    power = round(math.log10(value / number_of(key)))
    if abs(power) <= _MOST_POWERS and is_right(value / 10.0**power, key):
        return _POWER_OF_TEN
    return None


@cache
def other_units(printed: str) -> list[tuple[float, Say]]:
    """The units that get confused with this one: what each multiplies a value by, and its note."""
    if printed == "rad":
        return [(math.degrees(1), _note("deg", printed))]
    unit = unit_of(printed)
    if unit is None or max(abs(unit.force), abs(unit.length)) > 4:
        return []
    measure = Measure(unit.force, unit.length)
    for forces, lengths in product(_FORCES, _LENGTHS):
        family = {each.name(measure): each for each in map(Units._make, product(forces, lengths))}
        if asked := family.pop(printed, None):
            return [
                (float(asked.factor(measure, other)), _note(name, printed))
                for name, other in family.items()
            ]
    return []


def _note(used: str, asked: str) -> Say:
    def named(unit: str) -> Inline:
        return Say(f"marking.unit.{unit}") if unit in (*NEWTONS, *METRES, "rad", "deg") else unit

    return Say("marking.other-unit", used=named(used), asked=named(asked))
