"""Displayed equations: `lead:  maths  ⇒  result  (remark)`."""

from collections.abc import Sequence

from msgspec.structs import replace

from generator.primitives import Box
from generator.typeset.boxes import aligned, gap, row, shifted, unmirrored
from generator.typeset.flow import Keep, Slab, kept, line_slabs, spaced
from generator.typeset.lines import line, reads_right_to_left, with_leading, wrapped
from generator.typeset.long_formulas import formula_lines
from generator.typeset.words import words
from problem_bank.blocks import Equation, Say
from problem_bank.messages import Messages

_WIDEST_LEAD = 0.36  # of the width; a longer lead has a line to itself
_BEFORE_LEAD = 5.5
_BETWEEN = 3.5
_WITHIN = 1.5


def equation_slabs(
    equations: Sequence[Equation], size: float, width: float, messages: Messages
) -> list[Slab]:
    """Neighbouring equations, whose mathematics starts in one column after their leads."""
    leads = [None if each.lead is None else Say("page.lead", lead=each.lead) for each in equations]
    if not messages.right_to_left:
        return _slabs(equations, leads, size, width, messages)
    if any(lead and reads_right_to_left(messages.runs(lead)) for lead in leads):
        return _slabs(equations, leads, size, width, messages, turned=True)
    # With no words to lead them they are all mathematics, and move to the right as one block.
    slabs = _slabs(equations, leads, size, width, messages)
    widest = max(slab.box.width for slab in slabs)
    return [replace(slab, box=unmirrored(replace(slab.box, width=widest))) for slab in slabs]


def _slabs(
    equations: Sequence[Equation],
    leads: Sequence[Say | None],
    size: float,
    width: float,
    messages: Messages,
    turned: bool = False,
) -> list[Slab]:
    """`turned` is for a mirrored page: the lead goes to the right and the remark to the left."""
    boxes = [None if lead is None else line(lead, size, messages, turned=turned) for lead in leads]
    short = [box.width for box in boxes if box and box.width <= _WIDEST_LEAD * width]
    column = max(short) + 0.9 * size if short else 0.0
    slabs: list[Slab] = []
    for equation, lead, box in zip(equations, leads, boxes, strict=True):
        above: Sequence[Box] = ()
        start = column
        if lead and box and box.width > column:
            above, box = wrapped(messages.runs(lead), size, width), None
            start = column or size
        first, *rest = _lines(equation, size, width - start, messages, turned)
        first = row([box, gap(start - box.width), first]) if box else shifted(first, start)
        lines = [first, *(shifted(each, start) for each in rest)]
        own = line_slabs([with_leading(each, size) for each in lines])
        if above or rest:
            own = [replace(slab, before=_WITHIN) for slab in own]
            own = [*kept(line_slabs(above), Keep.NEXT), *kept(own[:-1], Keep.PROBLEM), own[-1]]
        if slabs and column and lead is None:
            # With no lead of its own, it carries on from the line above.
            slabs[-1:] = kept(slabs[-1:], Keep.PROBLEM)
        slabs += spaced(own, _BETWEEN if lead is None else _BEFORE_LEAD)
    return slabs


def _lines(
    equation: Equation, size: float, width: float, messages: Messages, turned: bool
) -> list[Box]:
    lines = formula_lines(messages.maths(equation.maths), size, width)
    remark = None if equation.remark is None else Say("page.aside", text=equation.remark)
    aside = line(remark, size, messages) if remark else None
    if equation.result is not None:
        arrow = words("⇒  ", size)
        first, *rest = formula_lines(messages.maths(equation.result), size, width - arrow.width)
        result = row([arrow, first])
        # A result goes down to the next line with its remark, rather than leave the remark alone.
        tail = aside.width + size if aside and result.width + aside.width + size <= width else 0.0
        if not rest and lines[-1].width + size + result.width + tail <= width:
            lines[-1] = row([lines[-1], gap(size), result])
        else:
            lines += [result, *(shifted(each, arrow.width) for each in rest)]
    if turned:
        widest = max(each.width for each in lines)
        lines = [unmirrored(replace(each, width=widest)) for each in lines]
    if remark and aside:
        if lines[-1].width + size + aside.width <= width:
            lines[-1] = row([lines[-1], gap(size), aside])
        else:
            found = wrapped(messages.runs(remark), size, width)
            at_end = len(found) == 1 or (messages.right_to_left and not turned)
            lines += [aligned(each, width, "r" if at_end else "l") for each in found]
    return lines
