"""From an exam and its students to a folder of papers, solutions, keys and the record."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import Executor
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path

from msgspec.structs import asdict

from generator.candidates import Candidate, enrol
from generator.destination import Destination, some
from generator.exam_file import Exam, diagnoses
from generator.imprint import digest
from generator.key_files import KEY_NAMES, KeyFiles
from generator.mark_scheme import problem_entry
from generator.pdf import PrintRun
from generator.setting import Setter, variants_for
from generator.starter import fresh_seed
from generator.typeset import missing_characters
from generator.workers import in_order, seldom_collected
from paperwork.decoding import warn_user
from paperwork.errors import KingpostError
from paperwork.output import staged
from paperwork.record import Record, Student
from paperwork.record_file import RECORD_NAME, writing_lines
from problem_bank.messages import messages_of

PRINT_RUN_NAME = "papers.pdf"
CLASS_FILES = (PRINT_RUN_NAME, *KEY_NAMES, RECORD_NAME)

_BATCH = 4  # papers to a task


@dataclass(frozen=True)
class Built:
    """`added` counts the papers that were not in the folder before."""

    folder: Path
    papers: int
    added: int
    fields: tuple[str, ...]
    points: float


def build(
    exam: Exam,
    students: Sequence[Student],
    folder: Path,
    *,
    solutions: bool = True,
    force: bool = False,
    executor: Executor | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> Built:
    with seldom_collected(), staged(folder) as stage:
        destination = Destination(stage, force)
        earlier = destination.earlier
        seed = exam.seed or (earlier.record.seed if earlier else fresh_seed())
        record, heading = _record(exam, seed, students[0]), _heading(exam)
        destination.admit(record, heading, [student.id for student in students])
        known = earlier.candidates if earlier and earlier.record.seed == seed else {}
        candidates = enrol(students, seed, known)

        setter = Setter(exam, seed, record.fields, solutions)
        batches = (candidates[i : i + _BATCH] for i in range(0, len(candidates), _BATCH))
        keys = KeyFiles(exam)
        sharing: dict[str, list[str]] = {}
        with (
            writing_lines(stage.path(RECORD_NAME), record, heading) as add_to_record,
            stage.path(PRINT_RUN_NAME).open("wb") as for_printing,
            closing(in_order(setter, batches, executor)) as results,
        ):
            print_run = PrintRun(for_printing, record.title, record.language)
            for done, made in enumerate((made for batch in results for made in batch), 1):
                destination.put_paper(made)
                add_to_record(made.record_line)
                print_run.add(made.pages)
                keys.add(made.key_lines, made.key_row)
                sharing.setdefault(made.imprint.questions, []).append(made.candidate.student.id)
                if progress:
                    progress(done, len(candidates))
            print_run.finish()
        keys.save(stage)
        destination.finish(record, candidates, CLASS_FILES)

    for warning in (*destination.warnings, *_coinciding(sharing), *_unprintable(exam, candidates)):
        warn_user(warning)
    return Built(
        folder,
        papers=len(students),
        added=sum(student.id not in known for student in students),
        fields=tuple(field.name for field in record.fields),
        points=round(math.fsum(problem.points for problem in record.problems), 9),
    )


def keep_inputs(inputs: Sequence[Path], folder: Path) -> None:
    """Refuse a build that would write over a file that it reads."""
    for path in inputs:
        if any((folder / name).exists() and path.samefile(folder / name) for name in CLASS_FILES):
            raise KingpostError(
                f"{path} has the name of a file that the build writes. "
                "Rename it, or build into another folder."
            )


def _record(exam: Exam, seed: str, first: Student) -> Record:
    samples = variants_for(exam.problems, seed, first.id)
    return Record(
        title=exam.masthead.title,
        seed=seed,
        language=exam.language,
        units=exam.units,
        paper_size=exam.masthead.paper,
        rules=exam.rules,
        problems=tuple(map(problem_entry, exam.problems, samples)),
        diagnoses=diagnoses(messages_of(exam)),
        papers=(),
        signs=exam.signs.written(),
        digits=exam.digits,
        messages=exam.messages,
    )


def _heading(exam: Exam) -> dict[str, str]:
    heading = {**_words(exam), "logo": ""}
    if logo := exam.masthead.logo:
        heading["logo"] = digest(logo.read_bytes())
    return {name: text for name, text in heading.items() if text and name != "title"}


def _words(exam: Exam) -> dict[str, str]:
    values = asdict(exam.masthead).items()
    return {name: value for name, value in values if name not in ("logo", "paper")}


def _coinciding(sharing: Mapping[str, Sequence[str]]) -> Iterator[str]:
    if groups := [f"({some(ids)})" for ids in sharing.values() if len(ids) > 1]:
        yield (
            f"Some students have the same paper: {some(groups)}. "
            "Seat them apart, or add a problem or raise a level."
        )


def _unprintable(exam: Exam, candidates: Sequence[Candidate]) -> Iterator[str]:
    texts = {f"the {name}": text for name, text in _words(exam).items()}
    texts |= {f"the message {key}": text for key, text in exam.messages.items()}
    texts |= {f"student {s.id}": s.id + s.name for s, _, _ in candidates}
    missing = {place: gaps for place, text in texts.items() if (gaps := missing_characters(text))}
    if missing:
        characters = [f"{c} (U+{ord(c):04X})" for c in dict.fromkeys("".join(missing.values()))]
        yield (
            f"No font has {some(characters)}, in {some(list(missing))}. "
            "Each prints as a question mark: spell it in another script."
        )
