"""The whole job on the packaged example: papers, a simulated class, and its marks."""

import shutil
from collections.abc import Callable
from itertools import count
from pathlib import Path

from generator.starter import SAMPLES
from grader.grading import Graded
from grader.simulation import simulated_answers
from kingpost.building import build
from kingpost.grading import grade
from paperwork.decoding import warn_user
from paperwork.errors import KingpostError
from paperwork.output import Stage, staged
from paperwork.record_file import RECORD_NAME, read_record
from paperwork.roster import read_roster
from paperwork.tables import write_csv

EXAM, ROSTER, ANSWERS = "demo-exam.toml", "demo-roster.csv", "simulated-answers.csv"

_SEED = "demo"


def demo(
    folder: str | Path = "kingpost-demo", *, progress: Callable[[int, int], None] | None = None
) -> Graded:
    """Build the example exam in `folder/out`, simulate a class's answers, and grade them."""
    folder = Path(folder)
    out = folder / "out"

    def half(before: int) -> Callable[[int, int], None] | None:
        return progress and (lambda done, total: progress(50 * before + 50 * done // total, 100))

    again = _holds_demonstration(out)
    with staged(folder) as stage:
        for name in (EXAM, ROSTER):
            shutil.copyfile(SAMPLES / name, stage.path(name))
        build(SAMPLES / EXAM, out, roster=SAMPLES / ROSTER, force=again, progress=half(0))
        rows = simulated_answers(read_record(out), _SEED)
        write_csv(stage.path(ANSWERS), list(rows[0]), (list(row.values()) for row in rows))
        for name in (EXAM, ROSTER, ANSWERS):
            _keep_if_different(stage, name)
    return grade(out, folder / ANSWERS, progress=half(1))


def _holds_demonstration(out: Path) -> bool:
    """An earlier one, perhaps another version's, may be replaced. Any other exam is refused."""
    if not (out / RECORD_NAME).is_file():
        return False
    record = read_record(out)
    students = {paper.student for paper in record.papers}
    if record.seed != _SEED or not students <= set(read_roster(SAMPLES / ROSTER)):
        raise KingpostError(f"{out} holds another exam. Name another folder for the demonstration.")
    return True


def _keep_if_different(stage: Stage, name: str) -> None:
    there = stage.folder / name
    if there.is_file() and there.read_bytes() != stage.path(name).read_bytes():
        copies = (there.with_stem(f"{there.stem}-{number}") for number in count(1))
        kept = next(each for each in copies if not each.exists())
        shutil.copyfile(there, stage.path(kept.name))
        warn_user(f"{there} was not as the demonstration writes it, and is kept as {kept.name}.")
