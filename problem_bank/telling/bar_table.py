"""The table of bar forces that closes a truss solution."""

from collections.abc import Mapping
from itertools import zip_longest

from mechanics.exact import Exact
from problem_bank.blocks import Inline, Say, Table
from problem_bank.notation import Notation
from problem_bank.telling.senses import axial_sense
from problem_bank.units import FORCE

_MOST_ROWS = 6  # a longer table is folded into columns
_MOST_FOLDS = 3


def bar_table(forces: Mapping[str, Exact], notation: Notation) -> Table:
    unit = "" if notation.symbolic else notation.units.name(FORCE)
    header: list[Inline] = [Say("truss.table.bar"), Say("truss.table.force", unit=unit), ""]
    entries: list[list[Inline]] = [
        [bar, notation.number(force, FORCE), axial_sense(force) or ""]
        for bar, force in forces.items()
    ]
    folds = min(-(-len(entries) // _MOST_ROWS), _MOST_FOLDS)
    depth = -(-len(entries) // folds)
    columns = [entries[start : start + depth] for start in range(0, len(entries), depth)]
    blank: list[Inline] = ["", "", ""]
    rows = [[c for entry in row for c in entry] for row in zip_longest(*columns, fillvalue=blank)]
    return Table(header * len(columns), rows, "lrl" * len(columns))
