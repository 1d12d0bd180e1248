"""Blocks, laid out as slabs."""

import re
from collections.abc import Sequence
from itertools import count, groupby

from msgspec.structs import replace

from generator.documents.style import BODY, MEASURE, SMALL
from generator.figures import FULL_WIDTH, SIDE_WIDTH, draw
from generator.primitives import Box, Placed, Stroke
from generator.typeset.boxes import aligned, fitted, height, overlay, recurring, rule, stack
from generator.typeset.equations import equation_slabs
from generator.typeset.flow import Keep, Slab, depth, indented, kept, line_slabs, set_down, spaced
from generator.typeset.lines import starting_side, text_box, wrapped
from generator.typeset.runs import sentence_runs
from generator.typeset.tables import table_slabs
from generator.typeset.words import words
from problem_bank.blocks import (
    Beside,
    Block,
    Bullets,
    Equation,
    Figure,
    Inline,
    Note,
    Paragraph,
    Say,
    Step,
    Table,
)
from problem_bank.messages import Messages

_INDENT = 16.0
_GUTTER = 14.0
_TALLEST_FIGURE = 520.0  # leaves a page room for a heading and a caption
_PARAGRAPH = 5.0
_HAIRLINE = 0.25  # between one free body with its working and the next
_SPACE: dict[type, tuple[float, float]] = {
    Step: (13.0, 3.0),
    Table: (9.0, 9.0),
    Figure: (12.0, 12.0),
    Beside: (9.0, 9.0),
}
_BLANK_LINE = re.compile(r"\n\s*\n")


def block_slabs(blocks: Sequence[Block], messages: Messages) -> list[Slab]:
    """Steps are numbered from one."""
    return _Setter(messages).blocks(blocks, MEASURE)


def typed_slabs(text: str, size: float, width: float, messages: Messages) -> list[Slab]:
    """A user's own text, with the line breaks that they typed."""
    slabs: list[Slab] = []
    for paragraph in _BLANK_LINE.split(text):
        typed = (messages.runs(each) for each in paragraph.splitlines())
        lines = [
            box
            for runs in typed
            for box in wrapped(runs, size, width, side=starting_side(runs, messages))
        ]
        slabs += line_slabs(lines, _PARAGRAPH if slabs else 0.0)
    return slabs


class _Setter:
    def __init__(self, messages: Messages) -> None:
        self._messages = messages
        self._steps = count(1)

    def blocks(self, blocks: Sequence[Block], width: float) -> list[Slab]:
        slabs: list[Slab] = []
        below, previous = 0.0, None
        for kind, group in groupby(blocks, key=type):
            above, after = _SPACE.get(kind, (_PARAGRAPH, _PARAGRAPH))
            for own in self._run(list(group), width):
                if slabs and previous is Paragraph and kind not in (Paragraph, Step, Note):
                    slabs[-1:] = kept(slabs[-1:], Keep.NEXT)  # it introduces what follows
                slabs += spaced(own, below if previous is Step else max(above, below))
                below, previous = after, kind
        return slabs

    def _run(self, blocks: list[Block], width: float) -> list[list[Slab]]:
        """The slabs of each of these blocks of one kind. Equations are set together."""
        if equations := [block for block in blocks if isinstance(block, Equation)]:
            indent = _INDENT if width == MEASURE else 0.0
            slabs = equation_slabs(equations, BODY, width - indent, self._messages)
            return [indented(slabs, indent)]
        run = [self._block(block, width) for block in blocks]
        if isinstance(blocks[0], Beside):
            for slabs in run[:-1]:
                slabs[-1:] = [*kept(slabs[-1:], Keep.NEXT), Slab(rule(width, _HAIRLINE), 8.0)]
        return run

    def _block(self, block: Block, width: float) -> list[Slab]:
        match block:
            case Step(title):
                number = Say("page.step", number=next(self._steps))
                lines = self._lines((number, title), width, bold=True)
                return kept(line_slabs(lines), Keep.NEXT)
            case Paragraph():
                return line_slabs(self._lines(block.sentences, width))
            case Bullets(items):
                return [slab for item in items for slab in self._bullet(item, width)]
            case Note(text):
                lines = wrapped(self._messages.runs(text), SMALL, width - 2 * _INDENT)
                return line_slabs([_barred(box) for box in lines], 7.0)
            case Table():
                return table_slabs(block, SMALL, width, self._messages)
            case Figure():
                return [Slab(self._figure(block, min(FULL_WIDTH, width), width))]
            case Beside():
                return self._beside(block, width)
        raise TypeError(f"no way to set {block!r}")

    def _lines(
        self, sentences: Sequence[Inline], width: float, bold: bool = False
    ) -> Sequence[Box]:
        runs = sentence_runs(sentences, self._messages)
        side = starting_side(runs, self._messages)
        return wrapped(runs, BODY, width, "bold" if bold else "regular", side)

    def _bullet(self, item: Inline, width: float) -> list[Slab]:
        slabs = indented(line_slabs(self._lines([item], width - _INDENT), 2.0), _INDENT)
        if slabs:
            marked = overlay((5.0, 0.0, words("•", BODY)), (0.0, 0.0, slabs[0].box))
            slabs[0] = replace(slabs[0], box=marked)
        return slabs

    def _figure(self, figure: Figure, drawn: float, width: float) -> Box:
        picture = fitted(draw(figure.view, self._messages, drawn), width, _TALLEST_FIGURE)
        parts = [aligned(recurring(picture), width, "c")]
        if figure.caption is not None:
            parts.append(text_box(figure.caption, SMALL, width, self._messages, "italic", "c"))
        return stack(parts, 4.0)

    def _beside(self, block: Beside, width: float) -> list[Slab]:
        """The figure and the working that is level with it are one slab. The rest runs on."""
        if width < 2 * SIDE_WIDTH:
            return self.blocks([block.figure, *block.blocks], width)
        figure = self._figure(block.figure, SIDE_WIDTH, SIDE_WIDTH)
        indent = SIDE_WIDTH + _GUTTER
        working = indented(self.blocks(block.blocks, width - indent), indent)
        level = 0
        while level < len(working) and depth(working[:level]) < height(figure):
            level += 1
        tall = max(height(figure), depth(working[:level]))
        top = (depth(working[:level]) - tall) / 2
        items = [Placed(0.0, -figure.ascent, figure), *set_down(working[:level], 0.0, top)]
        keep = working[level - 1].keep if 0 < level < len(working) else Keep.NO
        return [Slab(Box(width, 0.0, tall, items), keep=keep), *working[level:]]


def _barred(box: Box) -> Box:
    bar = Stroke(((5.0, box.ascent), (5.0, -box.descent)), 1.2)
    return Box(box.width + _INDENT, box.ascent, box.descent, (bar, Placed(_INDENT, 0.0, box)))
