"""The commands about single problems and the bank."""

from dataclasses import asdict
from pathlib import Path
from typing import Annotated, TypeAlias

import typer
from typer import Argument, Option

import kingpost
from kingpost.cli.console import print_columns, print_json, progress_bar
from kingpost.cli.options import Digits, Format, Jobs, Json, Language, Level, Seed, Units, pairs

Pdf: TypeAlias = Annotated[
    Path | None, Option("--out", "-o", metavar="F.pdf", help="Write a PDF, with the figures.")
]


def list_templates(json: Json = False) -> None:
    """List the problem templates."""
    bank = kingpost.templates()
    if json:
        print_json([asdict(each) for each in bank])
    else:
        rows = [(each.id, each.topic, each.title, ", ".join(each.methods)) for each in bank]
        print_columns([("TEMPLATE", "TOPIC", "TITLE", "METHODS"), *rows])


def show(
    template: Annotated[str, Argument(help="An id from `kingpost list`, or your own .toml.")],
    seed: Seed = 1,
    level: Level = 2,
    method: Annotated[str | None, Option(metavar="M", help="The method of the solution.")] = None,
    language: Language = "en",
    digits: Digits = "western",
    units: Units = "kN-m",
    format: Format = "numeric",
    option: Annotated[
        list[str] | None, Option(metavar="NAME=VALUE", help="One of the template's own options.")
    ] = None,
    sign: Annotated[
        list[str] | None,
        Option(metavar="NAME=SENSE", help="A key of [signs], such as deflection=down."),
    ] = None,
    out: Pdf = None,
    json: Json = False,
) -> None:
    """Show one problem with its solution."""
    shown = kingpost.show(
        template,
        seed=seed,
        level=level,
        method=method,
        format=format,
        units=units,
        language=language,
        digits=digits,
        options=pairs(option, "--option"),
        signs=pairs(sign, "--sign"),
        out=out,
    )
    if json:
        print_json(shown.json())
    else:
        print(f"Wrote {out}." if out else f"{shown.page}\n\nFor the figures, add -o problem.pdf.")


def solve(
    file: Annotated[Path, Argument(help="A structure, in TOML or JSON.")],
    ask: Annotated[
        list[str] | None, Option(metavar="Q", help="A question, such as reaction.A.Fy.")
    ] = None,
    json: Json = False,
    out: Pdf = None,
    units: Annotated[
        str, Option(metavar="SYSTEM", help="Labels the PDF's figures: kN-m, t-m or kip-ft.")
    ] = "kN-m",
) -> None:
    """Solve a structure of your own."""
    solved = kingpost.solve(file, *ask or (), out=out, units=units)
    if json:
        print_json(solved.answers)
    else:
        print(f"{solved.text}\n\nWrote {out}." if out else solved.text)


def check(
    templates: Annotated[
        list[str] | None, Argument(metavar="[TEMPLATE]...", help="Ids or files; by default, all.")
    ] = None,
    seeds: Annotated[int, Option(min=1, metavar="N", help="Seeds for each template.")] = 50,
    jobs: Jobs = 1,
) -> None:
    """Stress-test templates: solvers, figures and variety."""
    with progress_bar("Checking") as progress:
        reports = kingpost.check(*templates or (), seeds=seeds, jobs=jobs, progress=progress)
    for report in reports:
        print(report)
    if any(report.faults for report in reports):
        raise typer.Exit(1)
