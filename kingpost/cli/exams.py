"""The commands that take an exam from its file to its marks."""

from pathlib import Path
from typing import Annotated

from typer import Argument, BadParameter, Option

import kingpost
from kingpost.cli.console import counted, print_columns, progress_bar, quoted
from kingpost.cli.options import Encoding, Jobs


def demo(
    folder: Annotated[Path, Argument(metavar="[DIR]")] = Path("kingpost-demo"),
) -> None:
    """Build and grade an example exam, with simulated answers."""


def init(folder: Annotated[Path, Argument(metavar="[DIR]", show_default=False)] = Path()) -> None:
    """Start an exam file and a roster."""
    written = kingpost.init(folder)
    exam, roster, out = (folder / name for name in ("exam.toml", "roster.csv", "out"))
    print(f"Wrote {' and '.join(map(str, written))}. Keep the exam's seed secret.")
    print("Choose your problems, list your students, and run:")
    print(f"  kingpost build {quoted(exam)} --roster {quoted(roster)} -o {quoted(out)}")


def build(
    exam: Annotated[Path, Argument(help="The exam file.")],
    out: Annotated[Path, Option("--out", "-o", metavar="OUT", help="The folder to write.")],
    roster: Annotated[Path | None, Option(metavar="FILE", help="A table of student ids.")] = None,
    copies: Annotated[
        int | None, Option(min=1, metavar="N", help="Unnamed papers, in place of a roster.")
    ] = None,
    no_solutions: Annotated[
        bool, Option("--no-solutions", help="Leave out the worked solutions.")
    ] = False,
    jobs: Jobs = 1,
    force: Annotated[bool, Option("--force", help="Replace papers that differ.")] = False,
    encoding: Encoding = None,
) -> None:
    """Write each student's paper and solution, and the key."""
    if (roster is None) == (copies is None):
        raise BadParameter("give --roster FILE or --copies N, and not both.")
    with progress_bar("Papers") as progress:
        built = kingpost.build(
            exam,
            out,
            roster=roster,
            copies=copies,
            solutions=not no_solutions,
            force=force,
            encoding=encoding,
            jobs=jobs,
            progress=progress,
        )
    added = "" if built.added == built.papers else f" ({built.added or 'none'} added)"
    print(
        f"{counted(built.papers, 'paper')}{added}, each with "
        f"{counted(len(built.fields), 'field')} and {counted(built.points, 'point')}."
    )
    print_columns(
        [
            ("  print", str(out / "papers.pdf")),
            ("  key", str(out / "key.pdf")),
            ("  fill in", str(out / "answers.csv")),
            ("  then run", f"kingpost grade {quoted(out)} {quoted(out / 'answers.csv')}"),
        ]
    )


def grade() -> None:
    """Mark the students' answers."""
