"""After an exam: for each student, a drill aimed at the marks that they lost."""

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cache
from pathlib import Path

from msgspec import Struct, field
from msgspec.structs import replace

from generator.drill import check_counts, different_variants
from generator.drill_page import Exercise, Marking, drill_page, exercise
from generator.exam_file import located, recorded_request
from paperwork.errors import KingpostError
from paperwork.output import staged
from paperwork.record import Paper, Record
from paperwork.record_file import RECORD_NAME
from paperwork.tables import as_text, read_tables
from paperwork.text import excerpt
from problem_bank.blocks import Block, Bullets, Paragraph, Say
from problem_bank.draw import Dice, stable_seed
from problem_bank.messages import messages_of
from problem_bank.template import LEVELS
from problem_bank.variant import Variant

DETAILS_NAME = "details.csv"
_COLUMNS = ("student_id", "field", "status", "points", "possible", "mistake")
_POOL = 60  # variants of each problem, shared by the class so that each is set only once


class Losses(Struct):
    """One student's lost points and named mistakes, by the problem's place in the exam."""

    points: defaultdict[int, float] = field(default_factory=lambda: defaultdict(float))
    mistakes: defaultdict[int, list[str]] = field(default_factory=lambda: defaultdict(list))


def results_files(results: Path, exam: Path | None) -> tuple[Path, Path]:
    """The details of the marks, and the folder of the exam that they belong to."""
    if (results / "results" / DETAILS_NAME).is_file():
        results = results / "results"
    details = results if results.is_file() else results / DETAILS_NAME
    if not details.is_file():
        raise KingpostError(
            f"{results} has no {DETAILS_NAME}. Give the folder that `kingpost grade` wrote."
        )
    around = details.resolve().parent.parent
    if exam is None and not (around / RECORD_NAME).is_file():
        raise KingpostError(
            f"{results} is not inside the folder of its exam. "
            "Name the folder that `kingpost build` wrote, with --exam."
        )
    return details, exam or around


def read_losses(details: Path, record: Record) -> dict[str, Losses]:
    """By student id. An answer that awaits review has lost nothing yet."""
    wanted = f"columns {', '.join(_COLUMNS)}. Give the {DETAILS_NAME} that `kingpost grade` wrote."
    table = read_tables(details, lambda cells: set(_COLUMNS) <= set(cells), wanted)[0]
    columns = [table.headings.index(name) for name in _COLUMNS]
    places = {each.name: at for at, entry in enumerate(record.problems) for each in entry.fields}
    ids = {
        way: p.student.id for p in record.papers for way in (as_text(p.student.id), p.student.id)
    }
    losses: dict[str, Losses] = defaultdict(Losses)
    for row in table.rows:
        student, name, status, points, possible, mistake = map(row.cell, columns)
        if student not in ids or name not in places:
            raise KingpostError(
                f"{table.place(row)}: '{excerpt(record.title)}' has no field '{excerpt(name)}' for "
                f"a student '{excerpt(student)}'. Grade again, or name the right exam with --exam."
            )
        try:
            lost = float(possible) - float(points or 0)
        except ValueError:
            lost = math.nan
        if not math.isfinite(lost):
            raise KingpostError(f"{table.place(row)}: the points are not numbers. Grade again.")
        own = losses[ids[student]]
        if lost > 0 and status not in ("correct", "review"):
            own.points[places[name]] += lost
            own.mistakes[places[name]] += [mistake] if mistake else []
    if not losses:
        raise KingpostError(f"{details} holds no marks. Grade the exam first.")
    return losses


def shares(weights: Mapping[int, float], count: int) -> Counter[int]:
    """So many problems shared out: one each, the heaviest first, and the rest in proportion."""
    given = Counter(sorted(weights, key=lambda place: -weights[place])[:count])
    for _ in range(count - given.total()):
        given[max(weights, key=lambda place: weights[place] / (given[place] + 0.5))] += 1
    return given


def save_revision(
    folder: Path,
    record: Record,
    losses: Mapping[str, Losses],
    marking: Marking,
    *,
    count: int,
    variants: int,
    seed: int,
    progress: Callable[[int, int], None] | None = None,
) -> list[Path]:
    check_counts(count, variants)
    reviser = _Reviser(record, marking, count, variants, seed)
    papers = [paper for paper in record.papers if paper.student.id in losses]
    with staged(folder) as stage:
        for done, paper in enumerate(papers, 1):
            page = reviser.page(paper, losses[paper.student.id])
            stage.path(f"{paper.file}.html").write_bytes(page)
            if progress:
                progress(done, len(papers))
    return [folder / f"{paper.file}.html" for paper in papers]


class _Reviser:
    def __init__(
        self, record: Record, marking: Marking, count: int, variants: int, seed: int
    ) -> None:
        self._record, self._marking, self._messages = record, marking, messages_of(record)
        self._count, self._variants, self._seed = count, variants, seed
        self._pool = cache(self._drawn)
        self._exercise = cache(self._set)

    def page(self, paper: Paper, losses: Losses) -> bytes:
        record, harder = self._record, not losses.points
        weights = losses.points or dict.fromkeys(range(len(record.problems)), 1.0)
        problems: list[Sequence[Exercise]] = []
        for place, count in shares(weights, self._count).most_common():
            pool, slips = self._pool(place, harder), set(losses.mistakes[place])
            dice = Dice(stable_seed("revision", self._seed, paper.student.id, place))
            # First those in which the student's own slips can be made, and are recognised.
            order = sorted(dice.shuffled(range(len(pool))), key=lambda n: -_traps(pool[n], slips))
            chosen = [self._exercise(place, harder, n) for n in order[: count * self._variants]]
            problems += filter(None, (chosen[start::count] for start in range(count)))
        student = paper.student.name or paper.student.id
        title = Say("drill.revision", student=student, exam=record.title)
        return drill_page(title, problems, self._messages, self._marking, [*self._preface(losses)])

    def _preface(self, losses: Losses) -> Iterator[Block]:
        places = sorted(losses.points, key=lambda place: -losses.points[place])[: self._count]
        titles = dict.fromkeys(self._record.problems[place].title for place in places)
        yield Paragraph(Say("drill.aimed" if titles else "drill.harder"))
        if titles:
            yield Bullets(list(titles))
        diagnoses = self._record.diagnoses
        told = [
            Say("drill.slip", problem=self._record.problems[place].title, reason=diagnoses[name])
            for place in places
            for name in dict.fromkeys(losses.mistakes[place])
            if name in diagnoses
        ]
        if told:
            yield Paragraph(Say("drill.watch"))
            yield Bullets(told)

    def _drawn(self, place: int, harder: bool) -> list[Variant]:
        """Their seeds owe nothing to the exam's, which is secret."""
        problem = self._record.problems[place]
        with located(f"problem {place + 1} of the exam"):
            request = recorded_request(self._record, problem)
            request = replace(request, level=min(request.level + harder, max(LEVELS)))
            size = max(_POOL, self._count * self._variants)
            return different_variants(request, size, ("revision", self._seed, problem.id), set())

    def _set(self, place: int, harder: bool, index: int) -> Exercise:
        fields = () if harder else self._record.problems[place].fields
        variant = self._pool(place, harder)[index]
        return exercise(variant, self._messages, self._marking, [f.tolerance for f in fields])


def _traps(variant: Variant, slips: set[str]) -> int:
    return len(slips & {name for part in variant.parts for name, _ in part.key.mistakes})
