"""Figures: a `View` becomes a box of primitives.

A module joins by decorating its drawing function with `registry.draws`, and being imported here.
"""

from generator.figures import (  # noqa: F401
    bending,
    castellated,
    castellated_details,
    diagrams,
    influence,
    joint,
    space,
    springs,
    structure,
)
from generator.figures.checks import faults_of
from generator.figures.registry import drawn
from generator.primitives import Box
from problem_bank.blocks import View
from problem_bank.messages import Messages

__all__ = ["FULL_WIDTH", "SIDE_WIDTH", "draw", "faults"]

FULL_WIDTH = 460.0
SIDE_WIDTH = 170.0


def draw(view: View, messages: Messages, width: float) -> Box:
    """The figure, at most `width` wide, standing on its baseline."""
    return drawn(view, messages, width).box(width)


def faults(view: View, messages: Messages, width: float) -> list[str]:
    """What touches, overlaps or leaves the frame in the figure; nothing, where it is clean."""
    return faults_of(drawn(view, messages, width), width)
