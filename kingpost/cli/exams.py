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
    with progress_bar("Demonstration") as progress:
        graded = kingpost.demo(folder, progress=progress)
    out, feedback = folder / "out", min((graded.results / "feedback").glob("demo-*.pdf"))
    print(f"Built a different paper for each of {graded.students} example students.")
    print("Their answers are simulated, with the slips and the ways of typing of a real class.")
    print(f"{_summary(graded)} Open these:")
    _print_files(
        ("the exam file", folder / "demo-exam.toml"),
        ("a student's paper", out / "papers" / feedback.name),
        ("its worked solution", out / "solutions" / feedback.name),
        ("the marker's key", out / "key.pdf"),
        ("the simulated answers", folder / "simulated-answers.csv"),
        ("the marks", graded.results / "marks.csv"),
        ("the class report", graded.results / "report.html"),
        ("a student's feedback", feedback),
    )
    print("To start an exam of your own: kingpost init my-exam")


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
        f"{counted(built.papers, 'paper')}{added}, with "
        f"{counted(len(built.fields), 'field')} and {counted(built.points, 'point')} to a paper."
    )
    _print_files(
        ("print", out / "papers.pdf"),
        ("key", out / "key.pdf"),
        ("fill in", out / "answers.csv"),
        ("then run", f"kingpost grade {quoted(out)} {quoted(out / 'answers.csv')}"),
    )


def grade(
    out: Annotated[Path, Argument(metavar="OUT", help="The folder that build wrote.")],
    answers: Annotated[list[Path], Argument(metavar="ANSWERS...", help="CSV, TSV or XLSX files.")],
    results: Annotated[
        Path | None, Option("--out", "-o", metavar="DIR", help="By default, OUT/results.")
    ] = None,
    no_feedback: Annotated[
        bool, Option("--no-feedback", help="Leave out the students' feedback PDFs.")
    ] = False,
    tolerance: Annotated[
        list[str] | None,
        Option(metavar="[PART=]T", help="A new tolerance: 2% for all, 3=5% or 3a=0.1 for a part."),
    ] = None,
    points: Annotated[
        list[str] | None, Option(metavar="PART=N", help="New points for a problem or a field.")
    ] = None,
    drop: Annotated[
        list[str] | None, Option(metavar="PART", help="A problem or field that does not count.")
    ] = None,
    rule: Annotated[
        list[str] | None,
        Option(metavar="NAME=VALUE", help="A key of [grading], such as sign_credit=0.25."),
    ] = None,
    overrides: Annotated[
        Path | None,
        Option(metavar="FILE", help="Marks by hand: student_id, field, points, note. Kept."),
    ] = None,
    encoding: Encoding = None,
) -> None:
    """Mark the students' answers."""
    with progress_bar("Marking") as progress:
        graded = kingpost.grade(
            out,
            *answers,
            results=results,
            feedback=not no_feedback,
            tolerance=tolerance,
            points=points,
            drop=drop or (),
            rules=rule,
            overrides=overrides,
            encoding=encoding,
            progress=progress,
        )
    print(_summary(graded))
    if graded.changes:
        print(f"Changed after the exam: {'; '.join(graded.changes)}.")
    files = [
        ("marks", "marks.csv", True),
        ("report", "report.html", True),
        ("feedback", "feedback", graded.marked and not no_feedback),
        (f"{graded.to_review:,} to review", "review.csv", graded.to_review),
        (f"{graded.copies:,} with another paper's answers", "copying.csv", graded.copies),
    ]
    _print_files(*((label, graded.results / name) for label, name, shown in files if shown))


def _summary(graded: "kingpost.Graded") -> str:
    counts = [f"Marked {graded.marked:,} of {counted(graded.students, 'student')}"]
    if graded.absent:
        counts.append(f"{graded.absent:,} absent")
    if held := graded.students - graded.marked - graded.absent:
        counts.append(f"{held:,} awaiting a match")
    mean = "" if graded.mean is None else f" The mean is {graded.mean:.1f} of {graded.possible:g}."
    return f"{', '.join(counts)}.{mean}"


def _print_files(*rows: tuple[str, object]) -> None:
    print_columns([(f"  {label}", str(place)) for label, place in rows])
