"""Classical test statistics of a class. One that the marks leave undefined is None."""

import math
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from grader.marks import Result

FEWEST = 3  # students for a correlation: two always give ±1
_NO_SPREAD = 1e-18  # a variance that is only rounding


class FieldStatistics(NamedTuple):
    name: str
    points: float
    facility: float | None  # the mean mark, as a share of the points
    discrimination: float | None  # Pearson's r with the total of the other fields
    statuses: Counter[str]


class CommonMistake(NamedTuple):
    name: str
    students: int
    fields: Sequence[str]


class ClassStatistics(NamedTuple):
    totals: Sequence[float]
    mean: float
    median: float
    deviation: float | None  # of a sample, over n − 1
    reliability: float | None  # Cronbach's alpha
    standard_error: float | None  # of measurement
    fields: Sequence[FieldStatistics]
    mistakes: Sequence[CommonMistake]  # the commonest first


def class_statistics(results: Sequence[Result]) -> ClassStatistics | None:
    if not results:
        return None
    import pandas as pd

    fields = [mark.field for mark in results[0].marks]
    points = pd.DataFrame([[mark.points for mark in result.marks] for result in results])
    totals = points.sum(axis="columns")

    def discrimination(column: int) -> float | None:
        own, rest = points[column], totals - points[column]
        if len(results) < FEWEST or min(own.to_numpy().var(), rest.to_numpy().var()) < _NO_SPREAD:
            return None
        return float(own.corr(rest))

    spread = float(totals.to_numpy().var(ddof=1)) if len(results) > 1 else None
    count = sum(field.points > 0 for field in fields)
    alpha = error = None
    if spread and spread > _NO_SPREAD and count > 1 and len(results) >= FEWEST:
        alpha = (
            count / (count - 1) * (1 - float(points.to_numpy().var(axis=0, ddof=1).sum()) / spread)
        )
        error = math.sqrt(spread * max(0, 1 - alpha)) if alpha >= 0 else None
    return ClassStatistics(
        totals.tolist(),
        float(totals.mean()),
        float(totals.median()),
        None if spread is None else math.sqrt(spread),
        alpha,
        error,
        [
            FieldStatistics(
                field.name,
                field.points,
                float(points[column].mean()) / field.points if field.points else None,
                discrimination(column),
                Counter(result.marks[column].status for result in results),
            )
            for column, field in enumerate(fields)
        ],
        _common_mistakes(results),
    )


def _common_mistakes(results: Sequence[Result]) -> list[CommonMistake]:
    students: Counter[str] = Counter()
    places: dict[str, Counter[str]] = {}
    for result in results:
        slips = [(mark.mistake, mark.field.name) for mark in result.marks if mark.mistake]
        students.update(dict.fromkeys((name for name, _ in slips), 1))
        for name, field in slips:
            places.setdefault(name, Counter())[field] += 1
    return [
        CommonMistake(name, count, [field for field, _ in places[name].most_common()])
        for name, count in students.most_common()
    ]
