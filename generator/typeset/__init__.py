"""Words, mathematics and blocks, set as boxes of primitives."""

from generator.typeset.fonts import missing_characters
from generator.typeset.lines import line

__all__ = ["line", "missing_characters"]
