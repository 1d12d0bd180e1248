"""A paper's words and a plainer form of its figures, set by pdflatex with TikZ and by Typst.

They are handed the finished content: they draw no problem, solve nothing and write no key.
"""

import re
import shutil
import subprocess
from collections.abc import Iterator, Sequence
from itertools import count
from pathlib import Path
from typing import NamedTuple

from benchmarks.measuring import cost, cpu_of
from generator.exam_file import read_exam
from generator.plain_text import blocks_text
from mechanics.model import NodalLoad, Structure
from problem_bank.messages import messages_of
from problem_bank.posing import draw_problem, variant_of

_WIDE, _HIGH = 10.0, 3.0  # of a figure, in cm


class Outline(NamedTuple):
    """One problem. Its places are complex numbers, in cm."""

    statement: str
    questions: list[str]
    lines: list[tuple[complex, complex]]
    labels: list[tuple[complex, str]]


def outline(exam_file: Path) -> list[Outline]:
    exam = read_exam(exam_file)
    messages, problems = messages_of(exam), []
    for each in exam.problems:
        problem = draw_problem(each.request, 1)
        variant = variant_of(problem, each.request, 1)
        statement = _plain(blocks_text(variant.statement, messages, wrap=False))
        questions = [_plain(messages.text(part.label)) for part in variant.parts]
        figure = _figure(problem.structure) if problem.structure else ([], [])
        problems.append(Outline(statement, questions, *figure))
    return problems


def has_tikz() -> bool:
    found = all(map(shutil.which, ("pdflatex", "kpsewhich"))) and not (
        subprocess.run(["kpsewhich", "tikz.sty"], capture_output=True).returncode
    )
    if not found:
        print("pdflatex with TikZ is not installed, so it is left out.\n")
    return found


def pdflatex_cpu(problems: Sequence[Outline], folder: Path) -> float:
    (folder / "paper.tex").write_text("\n".join(_latex(problems)))
    command = ("pdflatex", "-interaction=nonstopmode", "-halt-on-error", "paper.tex")
    return cost(*command, folder=folder).cpu


def typst_cpu(problems: Sequence[Outline], runs: int) -> float:
    """In this process, with its fonts loaded once. No two papers are alike, or it would recall."""
    import typst

    compiler, serial = typst.Compiler(ignore_system_fonts=True), count()

    def typeset() -> None:
        compiler.compile("\n".join(_typst(problems, next(serial))).encode(), format="pdf")

    return cpu_of(typeset, 0.2 * runs)


def _plain(text: str) -> str:
    """With nothing that either of them reads as markup."""
    return re.sub(r"[^A-Za-z0-9.,;:]+", " ", text)


def _figure(
    structure: Structure,
) -> tuple[list[tuple[complex, complex]], list[tuple[complex, str]]]:
    """Members, a triangle for each support, an arrow for each load, and the nodes' names."""
    xs, ys = zip(*structure.xy.values(), strict=True)
    scale = 1 / max((max(xs) - min(xs)) / _WIDE, (max(ys) - min(ys)) / _HIGH)
    at = {node: complex(x - min(xs), y - min(ys)) * scale for node, (x, y) in structure.xy.items()}
    members = {name: (at[each.start], at[each.end]) for name, each in structure.members.items()}
    lines = list(members.values())
    labels = [(place + 0.25 + 0.25j, _plain(node)) for node, place in at.items()]
    for node in structure.supports:
        left, right = at[node] - 0.2 - 0.3j, at[node] + 0.2 - 0.3j
        lines += [(at[node], left), (left, right), (right, at[node])]
    for load in structure.loads:
        tip = at[load.node] if isinstance(load, NodalLoad) else sum(members[load.member]) / 2
        lines += [(tip, tip + way) for way in (0.8j, 0.07 + 0.2j, -0.07 + 0.2j)]
        labels.append((tip + 1j, "20 kN"))
    return lines, labels


def _latex(problems: Sequence[Outline]) -> Iterator[str]:
    def xy(place: complex) -> str:
        return f"({place.real:.2f},{place.imag:.2f})"

    yield r"\documentclass[a4paper]{article}\usepackage{tikz}\begin{document}"
    for number, problem in enumerate(problems, 1):
        yield rf"\subsection*{{Problem {number}}}{problem.statement}\par\begin{{tikzpicture}}"
        yield from (rf"\draw {xy(a)} -- {xy(b)};" for a, b in problem.lines)
        yield from (rf"\node at {xy(place)} {{{text}}};" for place, text in problem.labels)
        yield r"\end{tikzpicture}\par"
        yield from (rf"{q}\hfill $x_A =$ \framebox[3cm]{{\strut}}\par" for q in problem.questions)
    yield r"\end{document}"


def _typst(problems: Sequence[Outline], serial: int) -> Iterator[str]:
    def xy(place: complex) -> tuple[str, str]:
        return f"{place.real + serial / 1e4:.4f}cm", f"{_HIGH + 1 - place.imag:.2f}cm"

    for number, problem in enumerate(problems, 1):
        yield f"== Problem {number}\nPaper {serial}. {problem.statement}\n"
        yield f"#block(height: {_HIGH + 1.5}cm, {{"
        for a, b in problem.lines:
            yield "place(line(start: ({}, {}), end: ({}, {})))".format(*xy(a), *xy(b))
        for place, text in problem.labels:
            yield "place(dx: {}, dy: {})[{}]".format(*xy(place), text)
        yield "})"
        blank = "#h(1fr) $x_A =$ #box(width: 3cm, height: 1em, stroke: 0.5pt)\n"
        yield from (f"{question} {blank}" for question in problem.questions)
