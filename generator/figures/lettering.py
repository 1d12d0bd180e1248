"""The labels of figures, set once and kept."""

from collections.abc import Sequence
from functools import lru_cache

from generator.primitives import Box, Placed
from generator.typeset import line
from generator.typeset.boxes import recurring
from mechanics.exact import Exact
from problem_bank.blocks import Inline, Say
from problem_bank.maths import Expr, Symbol
from problem_bank.messages import Messages
from problem_bank.notation import Notation
from problem_bank.units import Measure

SIZE = 9.0
SMALL = 7.5


def label(inline: Inline, messages: Messages, size: float = SIZE) -> Box:
    if isinstance(inline, Say):  # it has no value to be kept by
        return line(inline, size, messages)
    return _kept(inline, messages, size)


@lru_cache(maxsize=4096)
def _kept(inline: Expr | str, messages: Messages, size: float) -> Box:
    return recurring(line(inline, size, messages))


@lru_cache(maxsize=4096)
def given(value: Exact, measure: Measure, notation: Notation, messages: Messages) -> Box:
    """The size of a datum, with its unit. An arrow or a word gives its sense."""
    return _kept(notation.given(-value if value < 0 else value, measure), messages, SIZE)


@lru_cache(maxsize=1024)
def letter(node: str, messages: Messages) -> Box:
    return _kept(Symbol(node) if len(node) == 1 and node.isascii() else node, messages, SIZE + 0.5)


def stacked(lines: Sequence[Box]) -> Box:
    """Several lines as one label, centred."""
    if len(lines) == 1:
        return lines[0]
    width, y, items = max(each.width for each in lines), 0.0, []
    for each in reversed(lines):
        items.append(Placed((width - each.width) / 2, y + each.descent, each))
        y += each.ascent + each.descent + 2
    return Box(width, y - 2, 0.0, items[::-1])
