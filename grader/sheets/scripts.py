"""Each student's script: the answers that count, out of all the rows of all the files."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from datetime import datetime
from pathlib import Path

from msgspec import Struct

from grader.review import ReviewItem
from grader.sheets.layout import heading_score
from grader.sheets.register import Register
from grader.sheets.submissions import Answer, Submission, SubmissionReader
from paperwork.decoding import Warn
from paperwork.errors import KingpostError
from paperwork.record import Record
from paperwork.tables import read_tables

_WANTED = "row of headings. Above the answers put student_id, and fields such as 1a."


class Scripts(Struct, frozen=True):
    answers: Mapping[str, Mapping[str, Answer]]  # by student id, then field; without the absent
    held: frozenset[str]  # students with no script, to whom an unmarked row may belong
    seen: frozenset[str]  # the fields that some file has
    review: list[ReviewItem]


def read_scripts(
    paths: Sequence[Path], record: Record, register: Register, encoding: str | None, warn: Warn
) -> Scripts:
    if not paths:
        raise KingpostError("No answer file was given. Name one or more.")
    reader = SubmissionReader(record, register, warn)
    by_student: dict[str, list[Submission]] = defaultdict(list)
    for path in {path.resolve(): path for path in paths}.values():
        for submission in _submissions(path, reader, record, encoding, warn):
            # An untouched row of the blank sheet is no submission.
            if submission.time or any(answer.text for answer in submission.answers.values()):
                by_student[submission.paper.student.id].append(submission)
    review = reader.review
    answers = {
        student_id: _merged(submissions, record.rules.repeats, review)
        for student_id, submissions in by_student.items()
    }
    held = frozenset(reader.suspects - answers.keys())
    return Scripts(answers, held, frozenset(reader.fields_seen), review)


def _submissions(
    path: Path, reader: SubmissionReader, record: Record, encoding: str | None, warn: Warn
) -> Iterator[Submission]:
    fields = {field.name: field for field in record.fields}
    tables = read_tables(path, lambda cells: heading_score(cells, fields), _WANTED, encoding, warn)
    refusals = []
    for table in tables:
        try:
            yield from reader.read(table)
        except KingpostError as refusal:  # a workbook may hold other sheets than answers
            refusals.append(refusal)
    if len(refusals) == len(tables):
        raise refusals[0]
    for each in refusals:
        warn(f"A sheet was not read. {each}")


def _merged(
    submissions: list[Submission], rule: str, review: list[ReviewItem]
) -> dict[str, Answer]:
    """The submission that counts, filled out by any that answer other fields."""
    if len(submissions) == 1 and submissions[0].finished:
        return dict(submissions[0].answers)
    timed = all(each.time for each in submissions if each.finished)
    if timed:
        submissions.sort(key=lambda each: each.time or datetime.max)
    if rule == "last":
        submissions.reverse()
    # An attempt that is empty, unfinished or perhaps someone else's replaces no real one.
    submissions.sort(key=lambda each: (not _answered(each), not each.sure, not each.finished))
    counting: dict[str, Submission] = {}
    for submission in submissions:
        answered = _answered(submission)
        rivals = [counting[field] for field in submission.answers if field in counting]
        # Markers who share out the fields each fill in their own copy of the blank sheet.
        shared_out = all(rival.source != submission.source for rival in rivals) and not any(
            counting[field].answers[field].text for field in answered if field in counting
        )
        for field in submission.answers:
            if field not in counting or (shared_out and field in answered):
                counting[field] = submission
        if rivals and not shared_out:
            review.append(_repeat(submission, rivals[0], f"the {rule}", timed))
        elif answered and not submission.finished:
            reason = "This attempt was never handed in. What it holds was marked."
            review.append(ReviewItem(reason, submission.place, submission.paper.student))
    return {field: submission.answers[field] for field, submission in counting.items()}


def _answered(submission: Submission) -> set[str]:
    return {field for field, answer in submission.answers.items() if answer.text not in ("", "-")}


def _repeat(passed: Submission, counted: Submission, which: str, timed: bool) -> ReviewItem:
    if not _answered(passed):
        why = "this one is empty"
    elif counted.sure and not passed.sure:
        why = "this one may be someone else's"
    elif counted.finished and not passed.finished:
        why = "this one was never handed in"
    else:
        why = f"it is {which} {'by time' if timed and passed.time else 'in file order'}"
    given = " | ".join(f"{field}: {each.text}" for field, each in passed.answers.items())
    reason = f"Repeated submission: {counted.place} counts instead, as {why}."
    return ReviewItem(reason, passed.place, passed.paper.student, given=given)
