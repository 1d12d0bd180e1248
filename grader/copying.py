"""Wrong answers that are right for one other paper, more often than chance allows.

Problems are drawn independently, so the chances of matching a paper on each of them multiply.
The fields of one problem move together, so their chance is counted among the papers themselves.
"""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple, cast

import numpy as np
from numpy.typing import NDArray

from grader.judging import Judgement
from grader.judging.closeness import accepted_range
from grader.judging.evidence import problem_of
from paperwork.keys import Value
from paperwork.record import FieldEntry, Paper

THRESHOLD = 0.01
_CANDIDATES = 5  # papers weighed in full for each student
# A small class cannot show how rare a value is. These cautious chances of hitting a given key
# stand in: for the first field of a problem, and for each further one, up to four in all.
_FINE, _ROUND = (0.02, 0.1), (0.15, 0.4)
_MOST_FIELDS = 4

Indices = NDArray[np.intp]


class Copy(NamedTuple):
    """`chance` bounds the probability of so close a match anywhere in an honest class."""

    student_id: str
    source_id: str
    fields: tuple[str, ...]
    chance: float


def find_copies(
    papers: Sequence[Paper],
    judgements: Mapping[str, Sequence[Judgement]],
    fields: Sequence[FieldEntry],
) -> list[Copy]:
    """The matches worth a teacher's look, in the order of the papers."""
    if len(papers) < 2 or not fields:
        return []
    sheet = _Sheet(papers, judgements, fields)
    return [
        Copy(sheet.ids[student], sheet.ids[source], tuple(fields[at].name for at in shared), chance)
        for student in sheet.suspects()
        for source, shared, chance in sheet.sources(student)
    ]


class _Sheet:
    """Every paper's accepted ranges and unexplained wrong answers, a row for each field."""

    def __init__(
        self,
        papers: Sequence[Paper],
        judgements: Mapping[str, Sequence[Judgement]],
        fields: Sequence[FieldEntry],
    ) -> None:
        self.ids: list[str] = []
        self._others = len(papers) - 1
        self._problems = [problem_of(field.name) for field in fields]
        self._low, self._high, self._wrong = np.full((3, len(fields), len(papers)), np.nan)
        self._fine = np.zeros(self._wrong.shape, dtype=bool)
        self._codes: dict[Value, int] = {}
        for column, paper in enumerate(papers):
            self._enter(column, paper, judgements.get(paper.student.id, ()))
        self._order = np.argsort(self._low, axis=1, kind="stable")
        self._start, self._stop, self._hits = np.zeros((3, *self._wrong.shape), dtype=np.intp)
        for row, (order, wrong) in enumerate(zip(self._order, self._wrong, strict=True)):
            high = self._high[row, order]
            self._start[row] = np.searchsorted(np.maximum.accumulate(high), wrong)
            self._stop[row] = np.searchsorted(self._low[row, order], wrong, side="right")
            self._hits[row] = self._stop[row] - np.searchsorted(np.sort(high), wrong)
        # The weight of each answer, as if fields were independent. The true weight is no more.
        least = np.minimum(1, np.where(self._fine, _FINE[0], _ROUND[0]) * self._others)
        shares = (np.maximum(self._hits, 1) - 1 + least) / self._others
        self._weight = np.where(self._hits > 0, np.maximum(-np.log(shares), 0), 0)
        self._pairs = self._others * max(1, int((~np.isnan(self._wrong)).any(axis=0).sum()))
        self._needed = math.log(self._pairs / THRESHOLD)

    def suspects(self) -> list[int]:
        return [int(each) for each in np.flatnonzero(self._weight.sum(axis=0) >= self._needed)]

    def sources(self, student: int) -> Iterator[tuple[int, list[int], float]]:
        """The paper that fits best, with the shared fields; several only where they tie."""
        weight = self._weight[:, student]
        rows = np.argsort(-weight, kind="stable")[: np.count_nonzero(weight)]
        # A source must match one of the rarest answers, since the rest together weigh too little.
        rarest = rows[np.cumsum(weight[rows][::-1])[::-1] >= self._needed]
        candidates = np.concatenate([self._near(row, student) for row in rarest] or [rows[:0]])
        totals = weight[rows] @ self._accepts(rows, student, candidates)
        heavy = np.flatnonzero(totals >= self._needed)
        ranked = candidates[heavy[np.argsort(-totals[heavy], kind="stable")]]
        found = []
        for source in list(dict.fromkeys(ranked[: _CANDIDATES * len(rarest)]))[:_CANDIDATES]:
            shared = sorted(rows[self._accepts(rows, student, np.array([source]))[:, 0]].tolist())
            found.append((int(source), shared, self._chance(student, shared)))
        least = min([THRESHOLD, *(chance for _, _, chance in found)])
        yield from (each for each in found if each[2] == least)

    def _enter(self, column: int, paper: Paper, verdicts: Sequence[Judgement]) -> None:
        self.ids.append(paper.student.id)
        ranges = [
            (self._code(key.value),) * 2 if key.kind in ("choice", "set") else accepted_range(key)
            for key in paper.keys
        ]
        self._low[:, column], self._high[:, column] = zip(*ranges, strict=True)
        for row, verdict in enumerate(verdicts):
            value = verdict.value
            # A named mistake needs no other explanation, but every lettered option may have one.
            if value is None or (verdict.mistake and not isinstance(value, str)):
                continue
            if verdict.status == "correct" and not verdict.carried:
                continue
            number = isinstance(value, int | float)
            self._wrong[row, column] = cast(float, value) if number else self._code(value)
            self._fine[row, column] = number and float(f"{value:.2g}") != value

    def _code(self, value: Value) -> int:
        """A number that stands for an option or a set."""
        same = tuple(sorted(value)) if isinstance(value, tuple) else value
        return self._codes.setdefault(same, len(self._codes))

    def _near(self, row: int, student: int) -> Indices:
        """Papers among which are all those that accept this answer."""
        return self._order[row, self._start[row, student] : self._stop[row, student]]

    def _accepts(self, rows: Indices, student: int, papers: Indices) -> NDArray[np.bool_]:
        typed, cells = self._wrong[rows, student, None], (rows[:, None], papers)
        return np.asarray((self._low[cells] <= typed) & (typed <= self._high[cells]))

    def _chance(self, student: int, shared: Sequence[int]) -> float:
        wrong: dict[str, list[int]] = defaultdict(list)
        for row in np.flatnonzero(~np.isnan(self._wrong[:, student])).tolist():
            wrong[self._problems[row]].append(row)
        chances = []
        for rows in wrong.values():
            if matched := [row for row in rows if row in shared]:
                ways = math.comb(len(rows), len(matched))  # any so many would have been noticed
                chances.append(min(1.0, ways * self._share(student, matched)))
        return self._pairs * math.comb(len(wrong), len(chances)) * math.prod(chances)

    def _share(self, student: int, rows: list[int]) -> float:
        """The share of papers that accept all of these answers to one problem."""
        rows.sort(key=lambda row: -self._weight[row, student])
        accepting = self._accepts(np.array(rows), student, self._near(rows[0], student)).all(axis=0)
        sizes = {abs(self._wrong[row, student]): self._fine[row, student] for row in rows}
        first, *further = (_FINE if fine else _ROUND for fine in [*sizes.values()][:_MOST_FIELDS])
        least = min(1.0, self._others * first[0] * math.prod(each[1] for each in further))
        return (int(accepting.sum()) - 1 + least) / self._others
