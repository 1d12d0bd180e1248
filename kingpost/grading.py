"""Grading a class: the grader's marks, with its feedback printed by the generator."""

import io
from collections.abc import Sequence
from os import PathLike
from pathlib import Path

from grader import grading
from grader.changes import Settings
from grader.grading import Graded, Printer, Progress
from paperwork.decoding import Warn, warn_user
from paperwork.errors import KingpostError
from paperwork.record import Paper
from paperwork.record_file import reading_record
from problem_bank.blocks import Block
from problem_bank.messages import messages_of

__all__ = ["Graded", "grade"]


def grade(
    out: str | PathLike[str],
    *answers: str | PathLike[str],
    results: str | PathLike[str] | None = None,
    feedback: bool = True,
    tolerance: Settings = None,
    points: Settings = None,
    drop: Sequence[str | int] = (),
    rules: Settings = None,
    overrides: str | PathLike[str] | None = None,
    encoding: str | None = None,
    progress: Progress | None = None,
    warn: Warn = warn_user,
) -> Graded:
    """Mark the answer files against the exam built in `out`, into `results` or `out/results`.

    `tolerance`, `points` and `rules` take a mapping, `{"2": "5%", "3a": 0.1}`, or a list,
    `["2=5%", "3a=0.1"]`; a tolerance alone, `"2%"`, is the whole exam's. `drop` lists problems or
    fields. These hold for this run only. `overrides` is a table of student_id, field, points and
    note, and is kept for later runs. `encoding` names the code page of files that are not Unicode.
    """
    return grading.grade(
        Path(out),
        [Path(each) for each in answers],
        results=None if results is None else Path(results),
        tolerance=tolerance,
        points=points,
        drop=drop,
        rules=rules,
        overrides=None if overrides is None else Path(overrides),
        encoding=encoding,
        printer=_printer(Path(out)) if feedback else None,
        progress=progress,
        warn=warn,
    )


def _printer(out: Path) -> Printer:
    from generator.documents import Masthead, block_pages
    from generator.pdf import write_pdf

    with reading_record(out) as (head, _):
        course, institution, date = (
            head.heading.get(name, "") for name in ("course", "institution", "date")
        )
    masthead = Masthead(head.title, course, institution, date, paper=head.paper_size)
    messages = messages_of(head)

    def printed(paper: Paper, blocks: Sequence[Block], solution: Path | None) -> bytes:
        pages = block_pages(masthead, blocks, messages, paper.student, paper.code)
        pdf = write_pdf(pages, title=head.title, language=head.language)
        return _followed_by(pdf, solution) if solution else pdf

    return printed


def _followed_by(pdf: bytes, solution: Path) -> bytes:
    from pypdf import PdfWriter

    joined, file = PdfWriter(clone_from=io.BytesIO(pdf)), io.BytesIO()
    try:
        joined.append(solution)
        joined.write(file)
    except Exception:  # pypdf meets damage with errors of many kinds
        raise KingpostError(
            f"{solution} is damaged. Delete it and build again, or grade without feedback."
        ) from None
    return file.getvalue()
