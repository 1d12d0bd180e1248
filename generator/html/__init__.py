"""Blocks as HTML, with MathML and SVG, for drills and for exports."""

from generator.html.blocks import BlockWriter
from generator.html.text import TextWriter, escaped, left_to_right

__all__ = ["BlockWriter", "TextWriter", "escaped", "left_to_right"]
