"""The commands that give students something to work on: drills, and exports to a platform."""

from pathlib import Path
from typing import Annotated

from typer import Argument, BadParameter, Context, Option

import kingpost
from kingpost.cli.console import counted, progress_bar
from kingpost.cli.options import Digits, Format, Language, Level, Seed, Units, pairs

_SET_BY_THE_EXAM = ("level", "language", "digits", "units", "format", "sign")
_IMPORTING = {
    "moodle": "In Moodle, import it into the question bank as Moodle XML",
    "canvas": "In Canvas, import it from the course's settings as a QTI .zip file",
}


def drill(
    context: Context,
    out: Annotated[
        Path,
        Option("--out", "-o", metavar="F.pdf|F.html", help="The file; with --from, a folder."),
    ],
    topics: Annotated[
        list[str] | None, Argument(metavar="TOPIC_OR_TEMPLATE...", help="What to practise.")
    ] = None,
    count: Annotated[int, Option("--count", "-n", min=1, metavar="N", help="Problems.")] = 10,
    variants: Annotated[
        int, Option(min=1, metavar="N", help="Variants of each problem in a web page.")
    ] = 3,
    seed: Seed = 1,
    level: Level = 2,
    language: Language = "en",
    digits: Digits = "western",
    units: Units = "kN-m",
    format: Format = "numeric",
    sign: Annotated[
        list[str] | None,
        Option(metavar="NAME=SENSE", help="A key of [signs], such as deflection=down."),
    ] = None,
    results: Annotated[
        Path | None,
        Option("--from", metavar="RESULTS", help="A page for each student, from their marks."),
    ] = None,
    exam: Annotated[
        Path | None, Option(metavar="OUT", help="The built exam, if RESULTS is not inside it.")
    ] = None,
) -> None:
    """Write a practice set: a PDF, or a web page that checks answers."""
    if results is not None:
        changed = [
            f"--{each.name}"
            for each in context.command.params
            if each.name in _SET_BY_THE_EXAM and (context.params[each.name] or None) != each.default
        ]
        if unwanted := [*(topics or ()), *changed]:
            mend = f"the exam decides what is practised. Leave out {', '.join(unwanted)}."
            raise BadParameter(mend, param_hint="--from")
        with progress_bar("Students") as progress:
            pages = kingpost.drill_from(
                results,
                out=out,
                exam=exam,
                count=count,
                variants=variants,
                seed=seed,
                progress=progress,
            )
        print(f"Wrote {counted(len(pages), 'page')} to {out}. Send each to its own student only.")
        return
    if exam is not None:
        raise BadParameter("it goes with --from RESULTS.", param_hint="--exam")
    if not topics:
        raise BadParameter("name a topic or a template of `kingpost list`, or give --from RESULTS.")
    with progress_bar("Problems") as progress:
        kingpost.drill(
            *topics,
            out=out,
            count=count,
            variants=variants,
            seed=seed,
            level=level,
            format=format,
            units=units,
            language=language,
            digits=digits,
            signs=pairs(sign, "--sign"),
            progress=progress,
        )
    print(f"Wrote {counted(count, 'problem')} to {out}. Another --seed gives another set.")


def export(
    out: Annotated[Path, Argument(metavar="OUT", help="The folder that build wrote.")],
    to: Annotated[str, Option(metavar="moodle|canvas", help="The platform.")],
    file: Annotated[
        Path, Option("--out", "-o", metavar="FILE", help=".xml for Moodle, .zip for Canvas.")
    ],
    variants: Annotated[
        int | None, Option(min=1, metavar="N", help="At most so many of each problem.")
    ] = None,
    no_solutions: Annotated[
        bool, Option("--no-solutions", help="Leave out the worked solutions.")
    ] = False,
) -> None:
    """Write an exam's variants as a question bank for Moodle or Canvas."""
    with progress_bar("Questions") as progress:
        kingpost.export(
            out, file, to=to, variants=variants, solutions=not no_solutions, progress=progress
        )
    print(f"Wrote {file}. {_IMPORTING[to]}, and preview it before students do.")
