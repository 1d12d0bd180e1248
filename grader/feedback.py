"""What a student is told: each answer beside the key, with its mark and the reason."""

from collections.abc import Iterator, Sequence

from grader.marks import Mark, MarkedClass, Result, rounded
from paperwork.keys import Key
from paperwork.text import excerpt
from problem_bank.blocks import Block, Inline, Note, Paragraph, Say, Table
from problem_bank.maths import Quantity, decimal

_COLUMNS = [Say(f"feedback.column.{name}") for name in ("part", "given", "key", "status", "points")]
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
    by_field = {mark.field.name: mark for mark in result.marks}
    for number, problem in enumerate(marked.record.problems, 1):
        if marks := [by_field[each.name] for each in problem.fields if each.name in by_field]:
            blocks.append(Paragraph(Say("feedback.problem", number=number, title=problem.title)))
            blocks += _problem(marks)
    if solution_follows:
        blocks.append(Paragraph(Say("feedback.solution")))
    return blocks


def _problem(marks: Sequence[Mark]) -> Iterator[Block]:
    rows = [
        (
            Say("feedback.part", field=mark.field.name, label=mark.key.label),
            excerpt(mark.given, _LONGEST_SHOWN),
            _right_answer(mark.key),
            Say(f"feedback.status.{mark.status}"),
            Say("feedback.points", points=_shown(mark.points), possible=_shown(mark.field.points)),
        )
        for mark in marks
    ]
    yield Table(_COLUMNS, rows, "llllr")
    for mark in marks:
        if mark.note:
            yield Paragraph(Say("feedback.reason", field=mark.field.name, reason=mark.note))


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
