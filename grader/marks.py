"""Scripts become marks: each answer is judged, given its points, and overridden if need be."""

import math
from collections.abc import Callable, Mapping, Sequence
from typing import Literal, NamedTuple, TypeAlias

from msgspec import Struct
from msgspec.structs import replace

from grader.changes import Scheme
from grader.copying import Copy, find_copies
from grader.judging import Judgement, judge_paper
from grader.overrides import Override, Overrides
from grader.review import ReviewItem
from grader.sheets.scripts import Scripts
from grader.sheets.submissions import Answer
from paperwork.keys import Key
from paperwork.record import FieldEntry, Paper, Record
from paperwork.text import printable
from problem_bank.blocks import Inline, Say
from problem_bank.messages import Messages

# Held: there is no script, but a row that could not be matched may be this student's.
Standing: TypeAlias = Literal["marked", "held", "absent"]

_ABSENT = Say("feedback.note.absent")
_HELD = Say("feedback.note.held")
_MISSING = Say("feedback.note.missing")
_UNCLEAR = Say("feedback.note.unclear")


class Mark(NamedTuple):
    field: FieldEntry
    key: Key
    given: str
    status: str
    points: float
    note: Inline | None = None
    mistake: str | None = None
    carried: bool = False


class Result(NamedTuple):
    """One student's marks, for the fields that count."""

    paper: Paper
    standing: Standing
    marks: Sequence[Mark]

    @property
    def total(self) -> float:
        return math.fsum(mark.points for mark in self.marks)

    @property
    def waiting(self) -> int:
        return sum(mark.status == "review" for mark in self.marks)

    @property
    def status(self) -> str:
        return "review" if self.waiting else self.standing


class MarkedClass(Struct, frozen=True):
    record: Record
    scheme: Scheme
    results: Sequence[Result]  # in the roster's order
    review: Sequence[ReviewItem]
    copies: Sequence[Copy]

    @property
    def marked(self) -> list[Result]:
        return [result for result in self.results if result.standing == "marked"]


def mark_class(
    record: Record,
    scheme: Scheme,
    scripts: Scripts,
    overrides: Overrides,
    messages: Messages,
    advance: Callable[[], None],
) -> MarkedClass:
    results, review = [], list(scripts.review)
    papers = [_retoleranced(paper, scheme) for paper in record.papers]
    judged: dict[str, Sequence[Judgement]] = {}
    for paper in papers:
        student, answers = paper.student, scripts.answers.get(paper.student.id)
        if answers is None:
            held = student.id in scripts.held
            standing: Standing = "held" if held else "absent"
            status, note = ("review", _HELD) if held else ("blank", _ABSENT)
            pairs = zip(scheme.fields, paper.keys, strict=True)
            marks = [Mark(field, key, "", status, 0.0, note) for field, key in pairs]
        else:
            standing = "marked"
            typed = {name: answer.text for name, answer in answers.items()}
            judged[student.id] = judge_paper(
                scheme.fields, paper.keys, typed, scheme.rules, record.diagnoses
            )
            marks = _marks(scheme.fields, paper.keys, answers, judged[student.id])
        marks = [mark for mark in marks if mark.field.name not in scheme.dropped]
        for at, mark in enumerate(marks):
            name = mark.field.name
            if override := overrides.get((student.id, name)):
                marks[at], standing = _overridden(mark, override), "marked"
            elif mark.status == "review" and answers:
                why = answers[name].doubt or messages.text(mark.note or _UNCLEAR)
                place = answers[name].place
                review.append(ReviewItem(why, place, student, name, mark.given, mark.key.typed))
        results.append(Result(paper, standing, marks))
        advance()
    return MarkedClass(record, scheme, results, review, find_copies(papers, judged, scheme.fields))


def rounded(points: float, places: int = 4) -> float:
    """Points as they are written: whole where they are whole, and never −0."""
    points = round(points, places)
    return int(points) if points == int(points) else points


def _retoleranced(paper: Paper, scheme: Scheme) -> Paper:
    if not scheme.tolerances:
        return paper
    keys = []
    for field, key in zip(scheme.fields, paper.keys, strict=True):
        tolerance = scheme.tolerances.get(field.name)
        if tolerance and key.accepted and isinstance(key.value, int | float):
            key = replace(key, accepted=tolerance.around(key.value, key.scale))
        keys.append(key)
    return replace(paper, keys=tuple(keys))


def _marks(
    fields: Sequence[FieldEntry],
    keys: Sequence[Key],
    answers: Mapping[str, Answer],
    judgements: Sequence[Judgement],
) -> list[Mark]:
    marks = []
    for field, key, verdict in zip(fields, keys, judgements, strict=True):
        answer = answers.get(field.name)
        if answer is None:
            mark = Mark(field, key, "", "blank", 0.0, _MISSING)
        elif answer.doubt and verdict.status not in ("correct", "blank"):
            mark = Mark(field, key, answer.text, "review", 0.0, _UNCLEAR)
        else:
            points = verdict.credit * field.points
            reasons = (verdict.note, verdict.mistake, verdict.carried)
            mark = Mark(field, key, answer.text, verdict.status, points, *reasons)
        marks.append(mark)
    return marks


def _overridden(mark: Mark, override: Override) -> Mark:
    if override.points >= mark.field.points:
        status = "correct"
    else:
        status = "partial" if override.points > 0 else "wrong" if mark.given else "blank"
    note = Say("feedback.note.override", note=printable(override.note))
    return Mark(mark.field, mark.key, mark.given, status, override.points, note)
