"""One structure of the user's own."""

from collections.abc import Mapping
from pathlib import Path

from generator.solving import Solved, save_report, solve_data
from paperwork.text import read_keys
from problem_bank.messages import messages_in


def solve(
    structure: str | Path | Mapping[str, object],
    *questions: str,
    out: str | Path | None = None,
    units: str = "kN-m",
) -> Solved:
    """Answer these questions, or the usual ones, about a structure file or a table of its keys.

    `out` names a PDF for the figure, results and diagrams. `units` only labels its figures.
    """
    if isinstance(structure, Mapping):
        data: object = dict(structure)
        source = "structure"
    else:
        data, source = read_keys(structure), str(structure)
    messages = messages_in("en")
    solved, report = solve_data(data, source, questions, units, messages)
    if out is not None:
        save_report(out, Path(source).name, report(), messages)
    return solved
