"""Tables with three rules and no verticals. Cells wrap; long tables repeat their header."""

from collections.abc import Sequence

from generator.primitives import Box
from generator.typeset.boxes import EMPTY, aligned, fitted, overlay, padded, rule, stack
from generator.typeset.flow import Keep, Slab
from generator.typeset.lines import longest_word, wrapped
from problem_bank.blocks import Inline, Table
from problem_bank.messages import Messages, Run

_GUTTERS = (1.9, 0.8)  # ems between columns: the most, and the least
_EDGE = 4.0
_HEAVY, _LIGHT = 0.8, 0.4
_UNBOUNDED = 1e5
_SHORT = 10  # a table of no more rows than this is not broken

_Cells = list[tuple[Run, ...]]


def table_slabs(
    table: Table, size: float, width: float, messages: Messages, spread: int | None = None
) -> list[Slab]:
    """Centred in `width`; or filling it, where `spread` names the column that takes the slack."""
    count = max(map(len, (table.header, *table.rows, *table.footer)))
    if not count:
        return []

    def cells(row: Sequence[Inline]) -> _Cells:
        return [messages.runs(cell) for cell in (*row, *[""] * (count - len(row)))]

    header, body = cells(table.header), [cells(row) for row in (*table.rows, *table.footer)]
    widths, gutter = _column_widths([header, *body], size, width - 2 * _EDGE)
    whole = sum(widths) + gutter * (count - 1) + 2 * _EDGE
    if spread is not None and whole < width:
        widths[spread] += width - whole
        whole = width
    sides = (table.align or "l").ljust(count, "c")
    if messages.right_to_left:  # numbers keep their units digits at the right
        sides = sides.replace("r", "l")
    starts = [_EDGE + sum(widths[:n]) + n * gutter for n in range(count)]

    def set_row(row: _Cells, from_foot: bool = False) -> Box:
        placed = [(whole, 0.0, EMPTY)]
        for cell, x, wide, side in zip(row, starts, widths, sides, strict=False):
            lines = wrapped(cell, size, _UNBOUNDED)  # as it was measured
            if len(lines) == 1 and lines[0].width <= wide:
                lines = (aligned(lines[0], wide, side),)
            else:
                lines = wrapped(cell, size, wide, "regular", side)
            box = stack(lines)
            placed.append((x, box.descent - lines[-1].descent if lines and from_foot else 0.0, box))
        return padded(overlay(*placed), 0.8, 0.8)

    def centred(*parts: Box) -> Box:
        return aligned(fitted(stack(parts, 1.5), width), width, "c")

    heavy, light = rule(whole, _HEAVY), rule(whole, _LIGHT)
    top = [heavy, set_row(header, from_foot=True), light] if any(header) else [heavy]
    heading = padded(centred(*top), below=1.5)
    slabs = [Slab(heading, keep=Keep.NEXT if body else Keep.NO)]
    for n, row in enumerate(body):
        above = [light] if n and n == len(table.rows) else []
        below = [heavy] if n == len(body) - 1 else []
        box = padded(centred(*above, set_row(row), *below), 1.5 if above else 0.0)
        tied = n == 0 or n >= len(table.rows) - 2
        keep = Keep.NEXT if tied else Keep.PROBLEM if len(body) <= _SHORT else Keep.NO
        slabs.append(Slab(box, keep=Keep.NO if below else keep, heading=heading if n else None))
    return slabs


def _column_widths(rows: list[_Cells], size: float, width: float) -> tuple[list[float], float]:
    """As a browser does: each column's longest word, then shares of what is left by need."""
    columns = list(zip(*rows, strict=True))
    gaps = max(1, len(columns) - 1)
    most = [
        max((box.width for cell in column for box in wrapped(cell, size, _UNBOUNDED)), default=0.0)
        for column in columns
    ]
    gutter = min(_GUTTERS[0] * size, max(_GUTTERS[1] * size, (width - sum(most)) / gaps))
    free = width - gutter * gaps
    if sum(most) <= free + 1e-6:
        return most, gutter
    least = [min(width / 2, max(longest_word(cell, size) for cell in column)) for column in columns]
    need = [max(0.0, wide - narrow) for wide, narrow in zip(most, least, strict=True)]
    share = max(0.0, free - sum(least)) / (sum(need) or 1.0)
    return [narrow + share * more for narrow, more in zip(least, need, strict=True)], gutter
