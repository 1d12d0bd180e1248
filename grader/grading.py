"""Grading from end to end: the record and answer files in, a folder of results out."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import count
from pathlib import Path
from typing import TypeAlias

from grader.changes import Settings, marking_scheme
from grader.feedback import feedback_blocks
from grader.marks import MarkedClass, mark_class
from grader.overrides import Overrides, read_overrides, within_range
from grader.results import gradebooks, tables
from grader.results.folder import OVERRIDES, REVIEW, ResultsFolder
from grader.results.report import write_report
from grader.results.workbook import write_workbook
from grader.review import ReviewItem
from grader.sheets.register import Register
from grader.sheets.scripts import Scripts, read_scripts
from grader.statistics import ClassStatistics, class_statistics
from paperwork.decoding import Warn, warn_user
from paperwork.output import staged
from paperwork.record import Paper
from paperwork.record_file import read_record
from paperwork.tables import write_csv
from problem_bank.blocks import Block
from problem_bank.messages import Messages, messages_of

Progress: TypeAlias = Callable[[int, int], None]  # the steps done, and how many there are
# A student's feedback and the file of their worked solution, if there is one, as a PDF.
Printer: TypeAlias = Callable[[Paper, Sequence[Block], Path | None], bytes]


@dataclass(frozen=True)
class Graded:
    """What a run of `grade` did. The marks themselves are in the files under `results`."""

    results: Path
    students: int  # on the roster
    marked: int
    absent: int
    to_review: int  # rows of review.csv
    copies: int  # rows of copying.csv
    mean: float | None
    possible: float
    changes: tuple[str, ...]  # how this run departs from the printed exam, overrides included


def grade(
    out: Path,
    answers: Sequence[Path],
    *,
    results: Path | None = None,
    tolerance: Settings = None,
    points: Settings = None,
    drop: Sequence[str | int] = (),
    rules: Settings = None,
    overrides: Path | None = None,
    encoding: str | None = None,
    printer: Printer | None = None,
    progress: Progress | None = None,
    warn: Warn = warn_user,
) -> Graded:
    """Overrides last from one run to the next. The other changes hold for this run alone."""
    record = read_record(out)
    out = out if out.is_dir() else out.parent
    scheme = marking_scheme(record, tolerance, points, drop, rules)
    register, messages = Register(record.papers), messages_of(record)
    warnings: list[str] = []
    scripts = read_scripts(answers, record, register, encoding, warnings.append)
    _note_gaps(scripts, [field.name for field in scheme.counted], warnings)
    steps, done = len(record.papers) * (2 if printer else 1), count(1)

    def advance() -> None:
        if progress:
            progress(next(done), steps)

    with staged(results or out / "results") as stage:
        folder = ResultsFolder(stage, record)
        by_hand: Overrides = {}
        for file in folder.override_files() + ([overrides] if overrides else []):
            by_hand |= read_overrides(file, register, scheme, encoding, warnings.append)
        counted = within_range(by_hand, scheme)
        changes = list(scheme.changes)
        if counted:
            changes.append(f"marks set by hand: {len(counted)}, kept in {OVERRIDES}")
        if lapsed := [each for each in folder.last_changes if each not in scheme.changes]:
            warnings.append(
                f"The last run had changes that this one does not: {'; '.join(lapsed)}. "
                "Give them again if they should still hold."
            )
        marked = mark_class(record, scheme, scripts, counted, messages, advance)
        statistics = class_statistics(marked.marked)
        notices = warnings + ([f"Changed after the exam: {'; '.join(changes)}."] if changes else [])
        _write_tables(folder, marked, by_hand, statistics, messages)
        write_report(folder.path("report.html"), marked, statistics, notices)
        if printer:
            _write_feedback(folder, marked, out / "solutions", printer, advance)
        folder.close(scheme.changes, warnings.append)
    for warning in warnings:
        warn(warning)
    return Graded(
        results=stage.folder,
        students=len(marked.results),
        marked=len(marked.marked),
        absent=sum(result.standing == "absent" for result in marked.results),
        to_review=len(marked.review),
        copies=len(marked.copies),
        mean=statistics.mean if statistics else None,
        possible=scheme.possible,
        changes=tuple(changes),
    )


def _note_gaps(scripts: Scripts, counted: Sequence[str], warnings: list[str]) -> None:
    if not scripts.answers:
        warnings.append(
            "No answers of anyone on the roster were found. "
            "Check that the answer file is this exam's, and was saved after it was filled in."
        )
    if unseen := [name for name in counted if name not in scripts.seen]:
        gap = (
            f"No answer file has a column for {', '.join(unseen)}, so everyone has 0 there. "
            "Start the column's heading with the field's name, add its file, or drop the field."
        )
        warnings.append(gap)
        scripts.review.insert(0, ReviewItem(gap))


def _write_tables(
    folder: ResultsFolder,
    marked: MarkedClass,
    overrides: Overrides,
    statistics: ClassStatistics | None,
    messages: Messages,
) -> None:
    sheets = {
        "marks.csv": tables.marks_sheet(marked),
        "details.csv": tables.details_sheet(marked, messages),
        REVIEW: tables.review_sheet(marked),
        "copying.csv": tables.copying_sheet(marked),
        OVERRIDES: tables.overrides_sheet(overrides),
        "gradebook-moodle.csv": gradebooks.moodle_sheet(marked),
        "gradebook-canvas.csv": gradebooks.canvas_sheet(marked),
    }
    for name, sheet in sheets.items():
        write_csv(folder.path(name), *sheet)
    pages = {"Marks": tables.marks_sheet(marked), "Fields": tables.fields_sheet(statistics)}
    write_workbook(folder.path("marks.xlsx"), pages)


def _write_feedback(
    folder: ResultsFolder,
    marked: MarkedClass,
    solutions: Path,
    printer: Printer,
    advance: Callable[[], None],
) -> None:
    for result in marked.results:
        if result.standing == "marked":
            name = f"{result.paper.file}.pdf"
            solution = solutions / name if (solutions / name).is_file() else None
            blocks = feedback_blocks(marked, result, solution is not None)
            folder.path(f"feedback/{name}").write_bytes(printer(result.paper, blocks, solution))
        advance()
