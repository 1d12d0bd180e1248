"""The senses that an exam's answers take as positive. Books disagree, so the teacher chooses."""

from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True, slots=True)
class Signs:
    deflection: Literal["up", "down"] = "up"
    rotation: Literal["ccw", "cw"] = "ccw"
    # At the ends of members. None is sagging in a beam, and clockwise in a frame.
    end_moments: Literal["sagging", "cw", "ccw"] | None = None


DEFAULT_SIGNS = Signs()
