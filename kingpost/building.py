"""Starting an exam, and building its papers."""

from collections.abc import Callable
from concurrent.futures import Executor
from contextlib import nullcontext
from pathlib import Path

from generator import build as building
from generator.build import Built
from generator.candidates import read_class
from generator.exam_file import read_exam
from generator.starter import write_starter
from generator.workers import workers_for


def init(folder: str | Path = ".") -> list[Path]:
    """Write `exam.toml`, with a fresh seed, and a sample `roster.csv`. Nothing is overwritten."""
    return write_starter(Path(folder))


def build(
    exam: str | Path,
    out: str | Path,
    *,
    roster: str | Path | None = None,
    copies: int | None = None,
    solutions: bool = True,
    force: bool = False,
    encoding: str | None = None,
    jobs: int | Executor = 1,
    progress: Callable[[int, int], None] | None = None,
) -> Built:
    """Write a paper for each student of `roster`, or so many unnamed `copies`, into `out`.

    `jobs` is a number of processes, or an executor to do the work. `progress` is called with the
    number of papers done and the number in all. `encoding` is that of a roster that is not Unicode.
    """
    inputs = [Path(exam), *([] if roster is None else [Path(roster)])]
    settings = read_exam(inputs[0])
    students = read_class(roster, copies, encoding)
    building.keep_inputs(inputs, Path(out))
    pool = workers_for(jobs, len(students)) if isinstance(jobs, int) else nullcontext(jobs)
    with pool as executor:
        return building.build(
            settings,
            students,
            Path(out),
            solutions=solutions,
            force=force,
            executor=executor,
            progress=progress,
        )
