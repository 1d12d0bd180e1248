"""CPU for a six-problem paper, without and with its solution, beside two typesetters."""

import shutil
from collections.abc import Callable
from functools import partial
from pathlib import Path
from statistics import mean

from benchmarks.exams import build_cost, spread, write_exams
from benchmarks.measuring import header, installed, row, scratch, verdict
from benchmarks.typesetters import has_tikz, outline, pdflatex_cpu, typst_cpu


def run(quick: bool) -> None:
    copies, runs = (3, 1) if quick else (500, 5)
    with scratch() as folder:
        latex, typst = has_tikz(), installed("typst", "Typst")
        print(f"CPU a paper, in ms. {copies} copies of each exam.\n")
        header("exam", "paper", "pdflatex", "with solution", "pdflatex", "Typst")
        found = []
        for exam, templates in zip(write_exams(folder), spread(), strict=True):
            content = outline(exam)
            peer = partial(pdflatex_cpu, content, folder) if latex else lambda: 0.0
            found.append(
                (
                    *_cpu(exam, copies, peer, "--no-solutions"),
                    *_cpu(exam, copies, peer),
                    typst_cpu(content, runs) if typst else 0.0,
                )
            )
            row(", ".join(templates), *map(_ms, found[-1]))
    means = [mean(each) for each in zip(*found, strict=True)]
    paper, beside_paper, solution, beside_solution, by_typst = means
    row("mean", *map(_ms, means))
    print()
    ratios = (
        ("A paper", beside_paper / paper, 12),
        ("With its solution", beside_solution / solution, 3),
    )
    for name, ratio, target in ratios if latex else ():
        met = verdict(f"Target {target}", ratio >= target)
        print(f"{name}: {ratio:.1f} times as fast as pdflatex. {met}.")
    if typst:
        print(f"A paper costs {paper / by_typst:.1f} times what Typst takes to typeset it.")


def _cpu(exam: Path, copies: int, peer: Callable[[], float], *flags: str) -> tuple[float, float]:
    """For each paper: kingpost's, and that of the peer which took turns with it."""
    out, turns = exam.with_suffix(""), list[float]()
    spent = build_cost(exam, out, copies, "--jobs", 1, *flags, in_turn=lambda: turns.append(peer()))
    shutil.rmtree(out)
    return spent.cpu / copies, mean(turns)


def _ms(seconds: float) -> str:
    return f"{1000 * seconds:.1f}" if seconds else "-"
