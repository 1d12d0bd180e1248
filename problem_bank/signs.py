"""The senses that an exam's answers take as positive. Books disagree, so the teacher chooses."""

from collections.abc import Mapping
from typing import Any, Literal

from msgspec import Struct
from msgspec.structs import asdict

from paperwork.errors import KingpostError, nearest

_SENSES = {
    "deflection": ("up", "down"),
    "rotation": ("ccw", "cw"),
    "end_moments": ("sagging", "cw", "ccw"),
}
# Spelt out, these are nearer to the opposite abbreviation, or to none, than to their own.
_SPELT_OUT = {
    "upward": "up",
    "downward": "down",
    "clockwise": "cw",
    "counterclockwise": "ccw",
    "anticlockwise": "ccw",
}


class Signs(Struct, frozen=True):
    deflection: Literal["up", "down"] = "up"
    rotation: Literal["ccw", "cw"] = "ccw"
    # At the ends of members. None is sagging in a beam, and clockwise in a frame.
    end_moments: Literal["sagging", "cw", "ccw"] | None = None

    def written(self) -> dict[str, str]:
        """As `signs_from` reads them."""
        return {name: sense for name, sense in asdict(self).items() if sense}


DEFAULT_SIGNS = Signs()


def signs_from(written: Mapping[str, str]) -> Signs:
    """The `[signs]` of an exam file or a record. What it leaves out is as usual."""
    for name, sense in written.items():
        if name not in _SENSES:
            raise KingpostError(f"signs: unknown key '{name}'. {nearest(name, _SENSES)}")
        if sense not in _SENSES[name]:
            meant = _SPELT_OUT.get("".join(filter(str.isalpha, sense.lower())), sense)
            raise KingpostError(
                f"signs.{name}: there is no sense '{sense}'. {nearest(meant, _SENSES[name])}"
            )
    checked: dict[str, Any] = dict(written)
    return Signs(**checked)
