"""A teacher's answer as it is put to a student: in their unit, their sense and their words."""

import math
import re
from collections import Counter
from collections.abc import Mapping
from itertools import product
from typing import get_args

from msgspec import Struct
from msgspec.structs import replace

from mechanics.exact import ONE, Fraction
from mechanics.model import Structure
from paperwork.errors import KingpostError, nearest
from paperwork.keys import OPPOSITE, Sense
from problem_bank.asking.question import Question, question
from problem_bank.authored.formulas import folded
from problem_bank.notation import Notation
from problem_bank.signs import Signs
from problem_bank.units import DISPLACEMENT, METRES, NEWTONS, ROTATION, Measure, Units

SIZE = "size"  # a magnitude, with no sign
SENSES: tuple[str, ...] = (*get_args(Sense), SIZE)
_SPELT_OUT = {"clockwise": "cw", "counterclockwise": "ccw", "anticlockwise": "ccw"}
_ANGLES = {"rad": ONE, "mrad": Fraction(1000), "deg": Fraction(180 / math.pi)}
_ALIASES = {"°": "deg", "degrees": "deg", "kips": "kip", "J": "N·m", "kJ": "kN·m"}
_RAISED = str.maketrans("234", "²³⁴")


class Put(Struct, frozen=True):
    """`told` is the question that the method answers, which `asked` may differ from."""

    told: Question
    asked: Question
    unit: tuple[str, Fraction] | None  # of an angle
    size: bool
    factor: Fraction  # from the structure's units and signs to those of the teacher's formulas


def sense_named(sign: str) -> str:
    word = "".join(filter(str.isalpha, sign.lower()))
    word = _SPELT_OUT.get(word, re.sub("wards?$", "", word))
    if word and word not in SENSES:
        raise KingpostError(f"sign: there is no sense '{sign}'. {nearest(sign, SENSES)}")
    return word


def unit_printed(unit: str) -> str:
    """kN*m^2 is printed as kN·m²."""
    raised = re.sub(r"(?<=[a-z])\^?([234])\b", lambda found: found[1].translate(_RAISED), unit)
    return re.sub(r"(?<=\w)[*.](?=\w)", "·", raised)


def following(signs: Signs, ask: str, sign: str) -> Signs:
    """The signs in which to work, so that this answer needs no change of sense."""
    sense, path = sense_named(sign), ask.partition("@")[0].split(".")[2:]
    if "uy" in path and sense in ("up", "down"):
        return replace(signs, deflection="up" if sense == "up" else "down")
    if "rz" in path and sense in ("cw", "ccw"):
        return replace(signs, rotation="cw" if sense == "cw" else "ccw")
    return signs


def put(
    structure: Structure, ask: str, unit: str, sign: str, notation: Notation, working: Notation
) -> Put:
    sense, usual = sense_named(sign), question(structure, ask, notation)
    if sense in ("sagging", "hogging", "cw", "ccw") and usual.sought.quantity == "M":
        # At a member's end, either pair of words will do.
        wanted = replace(notation.signs, end_moments="cw" if "w" in sense else "sagging")
        usual = question(structure, ask, replace(notation, signs=wanted))
    asked = _in_sense(usual, sense)
    factor = Fraction(-1 if sense and asked.reverse else 1)
    angle = None
    if unit and not notation.symbolic and asked.measure == ROTATION:
        name = _ALIASES.get(unit, unit)
        if name not in _ANGLES:
            raise KingpostError(f"unit: '{unit}' is not an angle's. {nearest(unit, _ANGLES)}")
        angle = None if name == "rad" else (name, _ANGLES[name])
        factor *= _ANGLES[name]
    elif unit and not notation.symbolic:
        units = _units(unit, asked.measure, notation.units)
        asked = replace(asked, units=None if units == notation.units else units)
        factor *= notation.units.factor(asked.measure, units)
    told = question(structure, ask, working)
    told = replace(told, units=asked.units) if told.measure == DISPLACEMENT else told
    return Put(told, asked, angle, sense == SIZE, factor)


def told_apart(puts: Mapping[str, Put]) -> dict[str, Put]:
    """Two sections of one member would have one symbol: number them."""
    uses, seen = Counter(each.told.letters for each in puts.values()), Counter[object]()
    found = dict(puts)
    for place, each in puts.items():
        if uses[letters := each.told.letters] > 1:
            seen[letters] += 1
            own = letters[0], f"{letters[1]}{seen[letters]}"
            told, asked = replace(each.told, letters=own), replace(each.asked, letters=own)
            found[place] = replace(each, told=told, asked=asked)
    return found


def _in_sense(usual: Question, sense: str) -> Question:
    if not sense or sense == usual.sense:
        return usual
    if sense == SIZE:
        return replace(usual, sense=None, hint=None, reverse=False)
    if sense != OPPOSITE.get(usual.sense or ""):
        allowed = [each for each in (usual.sense, OPPOSITE.get(usual.sense or ""), SIZE) if each]
        raise KingpostError(f"sign: this answer cannot be '{sense}'. Use {' or '.join(allowed)}.")
    return replace(usual, sense=sense, reverse=not usual.reverse)


def _units(unit: str, measure: Measure, own: Units) -> Units:
    def bare(name: str) -> str:
        return re.sub(r"[\s·*.-]", "", folded(name)).lower()

    forces, lengths = (own.force, *NEWTONS), (own.length, *METRES)
    known: dict[str, Units] = {}
    for pair in product(forces, lengths):
        known.setdefault(Units(*pair).name(measure), Units(*pair))
    meant = bare(_ALIASES.get(unit, unit))
    # Capitals are forgiven, but a meganewton is no metre-newton.
    if unit.startswith("MN") or (found := [u for n, u in known.items() if bare(n) == meant]) == []:
        raise KingpostError(
            f"unit: this answer cannot be in '{unit}'. Use one of: {', '.join(known)}."
        )
    return found[0]
