"""The points and tolerance of each field of a problem."""

from collections.abc import Sequence
from decimal import Decimal

from generator.exam_file import ExamProblem
from generator.exam_keys import FieldKeys
from paperwork.errors import KingpostError, nearest
from paperwork.record import FieldEntry, ProblemEntry
from problem_bank.messages import messages_in
from problem_bank.variant import Variant

USUAL_POINTS = 10
MEASURED = ("number", "expression")  # the kinds of field that have a tolerance


def problem_entry(problem: ExamProblem, sample: Variant) -> ProblemEntry:
    """Any variant serves as the sample, since all have the same fields."""
    own = _own_keys(problem, sample)
    points = _points(problem, [keys.points for keys in own])
    fields = []
    for part, keys, share in zip(sample.parts, own, points, strict=True):
        measured = part.key.kind in MEASURED
        if keys.tolerance and not measured:
            raise KingpostError(
                f"{problem.place}.fields: {part.name} is marked exactly, since its kind is "
                f"{part.key.kind}. Remove its tolerance."
            )
        tolerance = (keys.tolerance or problem.keys.tolerance) if measured else None
        fields.append(FieldEntry(part.name, part.key.kind, float(share), tolerance))
    asked = problem.request
    return ProblemEntry(
        id=problem.id,
        template=asked.template,
        title=messages_in(asked.language, own=asked.messages).text(sample.title),
        level=asked.level,
        method=asked.method,
        format=asked.format,
        options=dict(sorted(asked.options.items())),
        points=float(sum(points)),
        fields=tuple(fields),
        source=asked.source.text if asked.source else None,
    )


def even_shares(total: Decimal, count: int) -> list[Decimal]:
    """Shares in hundredths that add up exactly, the larger last: 3.33, 3.33, 3.34."""
    step = Decimal("0.01")
    while total % step or 0 < total < count * step:
        step /= 10
    steps, spare = divmod(int(total / step), count)
    return [(steps + (i >= count - spare)) * step for i in range(count)]


def _own_keys(problem: ExamProblem, sample: Variant) -> list[FieldKeys]:
    number = str(sample.number)
    own = {part.name.removeprefix(number): FieldKeys() for part in sample.parts}
    for name, keys in problem.keys.fields.items():
        letter = name.removeprefix(number)
        if letter not in own:
            raise KingpostError(
                f"{problem.place}.fields: there is no field '{name}'. {nearest(name, own)}"
            )
        if letter != name and letter in problem.keys.fields:
            raise KingpostError(
                f"{problem.place}.fields: '{name}' and '{letter}' are one field. Keep one."
            )
        own[letter] = keys
    return list(own.values())


def _points(problem: ExamProblem, written: Sequence[float | None]) -> list[Decimal]:
    given = [None if each is None else _decimal(each) for each in written]
    fixed = sum((each for each in given if each is not None), Decimal(0))
    open_count = given.count(None)
    if problem.keys.points is not None:
        total = _decimal(problem.keys.points)
    else:
        total = Decimal(USUAL_POINTS) if open_count else fixed
    if fixed > total or (fixed < total and not open_count):
        raise KingpostError(
            f"{problem.place}: its fields have {float(fixed):g} points, but the problem has "
            f"{float(total):g}. Change the problem's points, or those of a field."
        )
    shares = iter(even_shares(total - fixed, open_count) if open_count else ())
    return [next(shares) if each is None else each for each in given]


def _decimal(points: float) -> Decimal:
    return Decimal(f"{points:.9f}")
