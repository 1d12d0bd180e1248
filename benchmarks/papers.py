"""CPU for a six-problem paper, without and with its solution, beside two typesetters."""

import shutil
from pathlib import Path
from statistics import mean

from benchmarks.exams import build_cost, spread, write_exams
from benchmarks.measuring import header, installed, row, scratch, verdict
from benchmarks.typesetters import has_tikz, outline, pdflatex_cpu, typst_cpu


def run(quick: bool) -> None:
    plain, solved, runs = (6, 2, 1) if quick else (500, 200, 5)
    with scratch() as folder:
        latex, typst = has_tikz(), installed("typst", "Typst")
        print(f"CPU a paper, in ms. {plain} copies of each exam, and {solved} with solutions.\n")
        header("exam", "paper", "with solution", "pdflatex", "Typst")
        found = []
        for exam, templates in zip(write_exams(folder), spread(), strict=True):
            content = outline(exam)
            found.append(
                (
                    _cpu(exam, plain, "--no-solutions"),
                    _cpu(exam, solved),
                    pdflatex_cpu(content, folder, runs) if latex else 0.0,
                    typst_cpu(content, runs) if typst else 0.0,
                )
            )
            row(", ".join(templates), *map(_ms, found[-1]))
    means = paper, solution, by_latex, by_typst = [mean(each) for each in zip(*found, strict=True)]
    row("mean", *map(_ms, means))
    print()
    for name, ours, target in (("A paper", paper, 12), ("With its solution", solution, 3)):
        if latex:
            ratio = by_latex / ours
            met = verdict(f"Target {target}", ratio >= target)
            print(f"{name}: {ratio:.1f} times as fast as pdflatex. {met}.")
    if typst:
        print(f"A paper costs {paper / by_typst:.1f} times what Typst takes to typeset it.")


def _cpu(exam: Path, copies: int, *flags: str) -> float:
    out = exam.with_suffix("")
    spent = build_cost(exam, out, copies, "--jobs", 1, *flags)
    shutil.rmtree(out)
    return spent.cpu / copies


def _ms(seconds: float) -> str:
    return f"{1000 * seconds:.1f}" if seconds else "-"
