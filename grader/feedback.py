"""What a student is told: each answer beside the key, with its mark and the reason."""

import math
from collections.abc import Iterator, Sequence

from grader.marks import MarkedClass, Result, rounded
from paperwork.keys import Key
from paperwork.text import excerpt
from problem_bank.blocks import Block, Bullets, Inline, Note, Paragraph, Say, Table
from problem_bank.maths import Quantity, decimal

_COLUMNS = [
    Say(f"feedback.column.{name}")
    for name in ("part", "given", "key", "status", "points", "possible")
]
_LONGEST_SHOWN = 200


def feedback_blocks(marked: MarkedClass, result: Result, solution_follows: bool) -> list[Block]:
    total, possible = _shown(result.total), _shown(marked.scheme.possible)
    blocks: list[Block] = [Paragraph(Say("feedback.total", total=total, possible=possible))]
    if result.waiting:
        blocks.append(Note(Say("feedback.provisional", count=result.waiting)))
    if dropped := [
        each.name for each in marked.record.fields if each.name in marked.scheme.dropped
    ]:
        blocks.append(Paragraph(Say("feedback.dropped", fields=dropped)))
    blocks.append(Table(_COLUMNS, list(_rows(marked, result)), "llllrr"))
    reasons = [
        Say("feedback.reason", field=mark.field.name, reason=mark.note)
        for mark in result.marks
        if mark.note
    ]
    if reasons:
        blocks += [Paragraph(Say("feedback.reasons")), Bullets(reasons)]
    if solution_follows:
        blocks.append(Paragraph(Say("feedback.solution")))
    return blocks


def _rows(marked: MarkedClass, result: Result) -> Iterator[Sequence[Inline]]:
    """Each problem's total, and under it its parts."""
    by_field = {mark.field.name: mark for mark in result.marks}
    for number, problem in enumerate(marked.record.problems, 1):
        marks = [by_field[each.name] for each in problem.fields if each.name in by_field]
        if not marks:
            continue
        earned = math.fsum(mark.points for mark in marks)
        worth = math.fsum(mark.field.points for mark in marks)
        totals = (Say("feedback.subtotal", points=_shown(each)) for each in (earned, worth))
        yield (Say("feedback.problem", number=number), "", "", "", *totals)
        for mark in marks:
            verdict = "carried" if mark.carried and mark.status == "correct" else mark.status
            yield (
                Say("feedback.part", field=mark.field.name, label=mark.key.label),
                # The apostrophe is a spreadsheet's, which the student never typed.
                excerpt(mark.given.removeprefix("'"), _LONGEST_SHOWN),
                _right_answer(mark.key),
                Say(f"feedback.status.{verdict}"),
                _shown(mark.points),
                _shown(mark.field.points),
            )


def _right_answer(key: Key) -> Inline:
    if key.kind == "number" and isinstance(key.value, int | float):
        return Quantity(decimal(key.value), key.unit) if key.unit else decimal(key.value)
    for option in key.options:
        if option.name == key.value:
            lettered = Say("answer.lettered", letter=key.typed, option=option.text)
            return lettered if key.lettered else option.text
    return key.typed


def _shown(points: float) -> str:
    return str(rounded(points, 2)).replace("-", "−")
