"""The tables of moment distribution, a column for each member's end."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby

from mechanics.exact import Exact, magnitude
from mechanics.methods.distribution_table import rounded
from mechanics.methods.locked import Locked
from mechanics.methods.spans import End
from problem_bank.blocks import Inline, Say, Table
from problem_bank.maths import Expr, Number, signed
from problem_bank.notation import closed_form

Row = tuple[Inline, Mapping[End, Inline]]

_MOST_COLUMNS = 12  # a wider table goes on in another


def entry(value: Exact, places: int | None) -> Expr:
    """To a fixed number of decimals, so that the points line up; or else exactly."""
    if places is None or not value:
        return closed_form(value)
    shown = rounded(value, places)
    return signed(shown, Number(f"{float(magnitude(shown)):.{places}f}", shown != value))


def row(label: Inline, values: Mapping[End, Exact], places: int | None) -> Row:
    return label, {end: entry(value, places) for end, value in values.items()}


def hanging(locked: Locked) -> dict[End, Exact]:
    """The known moments on the overhangs of the joints that are released."""
    overhangs = (each for each in locked.frame.overhangs if each.joint in locked.couples)
    return {(each.joint, each.next_node): -each.couple for each in overhangs}


def tables(locked: Locked, rows: Sequence[Row], footer: Sequence[Row]) -> Iterator[Table]:
    places = locked.frame.structure.xy
    ends = sorted([*locked.laws, *hanging(locked)], key=lambda e: (places[e[0]], places[e[1]]))
    joints = [joint for span in locked.frame.spans for joint in span.ends[0]]
    if all(len(joint) == 1 for joint in joints) and not locked.frame.structure.is_level:
        ends.sort()
    parts: list[list[End]] = [[]]
    for _, group in groupby(ends, lambda end: end[0]):
        together = list(group)
        if parts[-1] and len(parts[-1]) + len(together) > _MOST_COLUMNS:
            parts.append([])
        parts[-1] += together
    for part in parts:
        body, foot = (
            [[label, *(cells.get(end, "") for end in part)] for label, cells in each]
            for each in (rows, footer)
        )
        header: list[Inline] = [Say("distribution.head.end"), *map("".join, part)]
        yield Table(header, body, "l" + "r" * len(part), foot)
