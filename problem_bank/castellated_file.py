"""The `[castellated]` table of a file, to and from the model of a beam with web openings."""

import math
from typing import Annotated, Any, Literal

from pydantic import Field, PlainValidator, StrictInt

from mechanics.castellated.model import CastellatedBeam, ISection, Openings
from mechanics.castellated.validity import check_beam
from mechanics.errors import MechanicsError
from mechanics.exact import ZERO, Exact, Fraction, exact
from paperwork.errors import KingpostError
from paperwork.validation import Keys, validated
from problem_bank.arithmetic import evaluate


def _size(value: object) -> Exact:
    if isinstance(value, bool) or not isinstance(value, int | float | str):
        raise ValueError(f"found {value!r:.60}. Write a number, or an expression in quotes.")
    if isinstance(value, float) and not math.isfinite(value):
        raise ValueError(f"found {value}. Write a finite number.")
    try:
        return evaluate(str(value))
    except KingpostError as error:
        raise ValueError(str(error)) from None


_Size = Annotated[Any, PlainValidator(_size)]  # pydantic cannot describe Exact


class _BeamKeys(Keys):
    span: _Size
    P: _Size = ZERO
    q: _Size = ZERO
    E: _Size
    nu: _Size = Fraction(3, 10)
    depth: _Size
    flange_width: _Size
    flange_thickness: _Size
    web_thickness: _Size
    opening: Literal["circle", "hexagon", "none"]
    diameter: _Size | None = None
    openings: Annotated[StrictInt, Field(ge=0, le=100_000)] | None = None
    pitch: _Size | None = None
    stiffeners: StrictInt = 0


class _FileKeys(Keys):
    castellated: _BeamKeys


def read_castellated(data: object, source: str) -> CastellatedBeam:
    """A beam that can be built, from a whole parsed TOML or JSON file."""
    keys = validated(_FileKeys, data, source).castellated
    section = ISection(keys.depth, keys.flange_width, keys.flange_thickness, keys.web_thickness)
    try:
        beam = CastellatedBeam(
            keys.span, section, keys.E, keys.nu, keys.P, keys.q, _openings(keys), keys.stiffeners
        )
        check_beam(beam)
    except MechanicsError as error:
        raise KingpostError(f"{source}: castellated.{error}") from None
    return beam


def castellated_data(beam: CastellatedBeam) -> dict[str, object]:
    """The file that `read_castellated` reads back as this beam."""
    section, openings = beam.section, beam.openings
    sizes = {
        "span": beam.span,
        "P": beam.P,
        "q": beam.q,
        "E": beam.E,
        "nu": beam.nu,
        "depth": section.depth,
        "flange_width": section.flange_width,
        "flange_thickness": section.flange_thickness,
        "web_thickness": section.web_thickness,
    }
    table: dict[str, object] = {key: _written(size) for key, size in sizes.items()}
    table["opening"] = openings.shape if openings else "none"
    if openings:
        table["diameter"] = _written(openings.diameter)
        table["openings"] = openings.count
        table["pitch"] = _written(openings.pitch)
    return {"castellated": table | {"stiffeners": beam.stiffeners}}


def _openings(keys: _BeamKeys) -> Openings | None:
    # The sizes may stay in the file, so that one edit compares a beam with its solid twin.
    if keys.opening == "none" or keys.openings == 0:
        return None
    pitch = ZERO if keys.pitch is None and keys.openings == 1 else keys.pitch
    if keys.diameter is None or keys.openings is None or pitch is None:
        missing = next(k for k in ("diameter", "openings", "pitch") if getattr(keys, k) is None)
        raise MechanicsError(f'{missing}: this key is missing. Add it, or set opening = "none".')
    return Openings(keys.opening, keys.diameter, keys.openings, pitch)


def _written(value: Exact) -> object:
    """A plain number where that is exact, and otherwise an expression."""
    if exact(float(value)) != value:
        return str(value)
    return int(float(value)) if float(value).is_integer() else float(value)
