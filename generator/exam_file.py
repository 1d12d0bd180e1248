"""The exam file: what a teacher asks for, checked against the bank."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from itertools import count
from pathlib import Path

from msgspec import Struct

from generator.documents import Masthead
from generator.exam_keys import ExamKeys, ProblemKeys
from paperwork.decoding import warn_user
from paperwork.errors import KingpostError, nearest
from paperwork.record import ProblemEntry, Record
from paperwork.rules import Rules
from paperwork.text import read_keys
from paperwork.validation import validated
from problem_bank.authored.source import Source, is_path
from problem_bank.blocks import Say
from problem_bank.messages import Messages, messages_in
from problem_bank.own_messages import read_own_messages
from problem_bank.request import Request, found, request, template_of, templates_messages
from problem_bank.signs import Signs, signs_from
from problem_bank.units import SYSTEMS

MOST_PROBLEMS = 200
_MOST_HOURS = 8  # a larger duration is in minutes


class ExamProblem(Struct, frozen=True):
    id: str
    request: Request
    keys: ProblemKeys
    place: str  # in the exam file, for messages


class Exam(Struct, frozen=True):
    masthead: Masthead
    seed: str | None
    language: str
    units: str
    rules: Rules
    problems: tuple[ExamProblem, ...]
    signs: Signs
    digits: str
    messages: Mapping[str, str]  # the teacher's own, and those of templates from outside the bank


def read_exam(path: Path) -> Exam:
    keys = validated(ExamKeys, read_keys(path), str(path))
    if not keys.problems:
        raise KingpostError(
            f"{path} has no problems. Add a [[problems]] table with a template, "
            'such as template = "truss-joints". `kingpost list` shows them all.'
        )
    if len(keys.problems) > MOST_PROBLEMS:
        raise KingpostError(f"{path} is over the limit of {MOST_PROBLEMS} problems. Split it.")
    with located(f"{path}: messages"):
        own = read_own_messages(path.parent / keys.messages, keys.language) if keys.messages else {}
    with located(f"{path}: language"):
        messages_in(keys.language, keys.digits, own)
    named = []
    for number, problem in enumerate(keys.problems, 1):
        with located(f"{path}: problems[{number}]"):
            named.append(found(problem.template, path.parent))
            brought = templates_messages(named, keys.language)
    own = brought | own
    messages = messages_in(keys.language, keys.digits, own)
    if keys.units not in SYSTEMS:
        mend = nearest(keys.units, SYSTEMS)
        raise KingpostError(f"{path}: units: there is no system '{keys.units}'. {mend}")
    with located(str(path)):
        signs = signs_from(keys.signs)
    if (tolerance := keys.grading.tolerance).amount and not tolerance.percent:
        warn_user(
            f"{path}: grading.tolerance: {tolerance.amount:g} is an amount in each answer's own "
            'unit, be it kN or radians. For a share of the key, write a percentage, such as "1%".'
        )
    known = diagnoses(messages)
    for name in keys.grading.mistakes:
        if name not in known:
            mend = nearest(name, known)
            raise KingpostError(f"{path}: grading.mistakes: there is no mistake '{name}'. {mend}")
    problems = []
    ids = _problem_ids(keys.problems, [template_of(each).id for each in named], path)
    for number, (problem_id, problem) in enumerate(zip(ids, keys.problems, strict=True), 1):
        place = f"{path}: problems[{number}]"
        with located(place):
            asked = _request(named[number - 1], problem, keys, signs, own)
        problems.append(ExamProblem(problem_id, asked, problem, place))
    masthead = Masthead(
        keys.title,
        course=keys.course,
        institution=keys.institution,
        date=keys.date,
        duration=_duration(keys.duration, messages),
        instructions=keys.instructions,
        logo=_logo(keys.logo, path) if keys.logo else None,
        paper=keys.paper,
    )
    return Exam(
        masthead,
        keys.seed,
        keys.language,
        keys.units,
        keys.grading,
        tuple(problems),
        signs,
        keys.digits,
        own,
    )


def recorded_request(record: Record, problem: ProblemEntry) -> Request:
    """What the exam asked of this problem. With a variant's seed, it draws that variant again."""
    if problem.source is None and is_path(problem.template):
        raise KingpostError(f"the record lacks the text of {problem.template}. Build it again.")
    return request(
        problem.template if problem.source is None else Source(problem.template, problem.source),
        level=problem.level,
        method=problem.method,
        format=problem.format,
        units=record.units,
        language=record.language,
        options=problem.options,
        signs=signs_from(record.signs),
        messages=record.messages,
    )


def diagnoses(messages: Messages) -> Mapping[str, str]:
    """What a student is told for each named mistake."""
    keys = sorted(key for key in messages.catalogue if key.startswith("mistake."))
    return {key.removeprefix("mistake."): messages.text(Say(key)) for key in keys}


@contextmanager
def located(place: str) -> Iterator[None]:
    """Put the place in front of any refusal."""
    try:
        yield
    except KingpostError as error:
        raise KingpostError(f"{place}: {error}") from None


def _request(
    named: str | Source, problem: ProblemKeys, exam: ExamKeys, signs: Signs, own: Mapping[str, str]
) -> Request:
    template = template_of(named)
    options = problem.model_extra or {}
    for key in options:
        if key in template.options:
            continue
        # In TOML, a key typed at the end of the file falls into the last table.
        if key in ExamKeys.model_fields:
            mend = "It belongs to the whole exam: move it to the top of the file."
        elif key in Rules.model_fields:
            mend = "Move it under [grading]."
        elif key in Signs.__struct_fields__:
            mend = "Move it under [signs]."
        else:
            mend = nearest(key, [*ProblemKeys.model_fields, *template.options])
        raise KingpostError(f"unknown key '{key}'. {mend}")
    return request(
        named,
        level=problem.level,
        method=problem.method,
        format=problem.format,
        units=exam.units,
        language=exam.language,
        options={key: _option(value) for key, value in options.items()},
        signs=signs,
        messages=own,
    )


def _option(value: object) -> str:
    return str(value).lower() if isinstance(value, bool) else str(value)


def _problem_ids(
    problems: Sequence[ProblemKeys], names: Sequence[str], path: Path
) -> Iterator[str]:
    """By default a template's name, without a folder, so that moving it changes no paper."""
    taken: dict[str, int] = {}
    for number, problem in enumerate(problems, 1):
        if problem.id and taken.setdefault(problem.id, number) != number:
            raise KingpostError(
                f"{path}: problems[{number}].id: '{problem.id}' is the id of problem "
                f"{taken[problem.id]} too. Give each its own."
            )
    for number, problem in enumerate(problems, 1):
        usual = (names[number - 1] + (f"-{n}" if n > 1 else "") for n in count(1))
        problem_id = problem.id or next(each for each in usual if each not in taken)
        taken[problem_id] = number
        yield problem_id


def _duration(written: float | str, messages: Messages) -> str:
    if isinstance(written, str):
        return written
    key = "exam.hours" if written <= _MOST_HOURS else "exam.minutes"
    return messages.text(Say(key, count=int(written) if written.is_integer() else str(written)))


def _logo(written: str, exam: Path) -> Path:
    from PIL import Image

    path = exam.parent / written
    if not path.is_file():
        raise KingpostError(
            f"{exam}: logo: there is no file {path}. Give its path from the exam file's folder."
        )
    try:
        with Image.open(path) as image:
            image.load()
    except (OSError, ValueError, SyntaxError, Image.DecompressionBombError):
        raise KingpostError(
            f"{exam}: logo: {path} is not a picture that can be read. Save it as PNG or JPEG."
        ) from None
    return path.resolve()
