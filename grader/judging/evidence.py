"""Whether a paper shows real work, so that agreement with an earlier answer is not chance."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from string import ascii_lowercase
from typing import NamedTuple, cast

from grader.judging.closeness import error_of, number_of
from grader.judging.judgement import Judgement
from grader.judging.unit_slips import UNIT
from paperwork.keys import Key
from paperwork.tolerance import Tolerance

NEAR_MISS = (0.01, 0.07)  # off by more than rounding, but by less than a step gone wrong
_MISCOUNT = 2
_GUESSABLE = 20  # whole numbers up to this are hit by chance
_SOLID_ANSWERS = 3
_MOSTLY = 0.75


def problem_of(field: str) -> str:
    return field.rstrip(ascii_lowercase)


class Answer(NamedTuple):
    """A number, an integer or an expression, judged against its own key."""

    name: str
    key: Key
    tolerance: Tolerance
    verdict: Judgement

    @property
    def value(self) -> float | None:
        return cast(float | None, self.verdict.value)

    @property
    def is_credible(self) -> bool:
        """Whether it is right, or wrong in a way that real work goes wrong."""
        value, right = self.value or 0, number_of(self.key)
        if self.verdict.status == "correct" or self.verdict.mistake:
            return True
        if self.key.kind == "integer":
            return isinstance(value, int) and abs(value - right) <= max(_MISCOUNT, abs(right) / 3)
        return bool(right) and 0.5 <= value / right <= 2


class Evidence:
    """`following` has each answer that agrees with earlier ones, and those earlier ones."""

    def __init__(
        self, answers: Sequence[Answer], following: Mapping[str, Sequence[Answer]]
    ) -> None:
        self._answers = [each for each in answers if each.value is not None]
        self._following = following

    def rules_out(self, answer: Answer, sources: Sequence[Answer]) -> bool:
        """Whether the answers make a pattern that takes no working."""
        problem = [
            each for each in self._answers if problem_of(each.name) == problem_of(answer.name)
        ]
        if answer.key.kind == "integer" and not all(each.is_credible for each in sources):
            return True
        right = (each.value for each in problem if each.verdict.status == "correct")
        if not any(each.value for each in (answer, *sources)) and not any(right):
            return True
        if _all_alike(self._answers):
            return True
        if _all_alike(problem) and len({each.key.value for each in problem}) > 1:
            return True
        named = any(each.verdict.mistake for each in sources)
        alike = (each for each in self._answers if each.key.kind == answer.key.kind)
        return all_near_misses(problem) and not (named and any(map(_is_right_work, alike)))

    def shows_work(self, sources: Sequence[Answer]) -> bool:
        """Whether enough of the paper is right, diagnosed or carried to rule out guessing."""
        counted, explained = len(self._counted), len(self._explained)
        solid = sum(not _is_guessable(each) for each in self._explained)
        if solid >= max(_SOLID_ANSWERS, counted / 4):
            return True
        credible = all(each.is_credible for each in sources)
        if explained < counted / 2 or (explained == counted / 2 and not credible):
            return False
        # Small whole numbers agree by chance, so they count only where next to nothing is amiss.
        slips = (each for group in self._following.values() for each in group if each.is_credible)
        understood = {each.name for each in (*self._explained, *slips)}
        return solid > 0 or len(understood) > counted * _MOSTLY

    @cached_property
    def _counted(self) -> list[Answer]:
        # A right zero says nothing either way.
        return [each for each in self._answers if each.value or each.verdict.status != "correct"]

    @cached_property
    def _explained(self) -> list[Answer]:
        return [
            each
            for each in self._counted
            if each.verdict.status == "correct"
            or each.verdict.mistake not in (None, UNIT)
            or each.name in self._following
        ]


def all_near_misses(answers: Sequence[Answer]) -> bool:
    """Whether there are several numbers whose keys are not zero, and each is a little off."""
    errors = [
        error_of(each.value, each.key)
        for each in answers
        if each.key.kind != "integer" and each.value is not None and number_of(each.key)
    ]
    return len(errors) > 1 and all(NEAR_MISS[0] < error <= NEAR_MISS[1] for error in errors)


def _is_right_work(answer: Answer) -> bool:
    if not answer.value or not number_of(answer.key) or answer.key.kind == "integer":
        return False
    return answer.verdict.status == "correct" and error_of(answer.value, answer.key) <= NEAR_MISS[0]


def _all_alike(answers: Sequence[Answer]) -> bool:
    return len({each.value for each in answers}) == 1


def _is_guessable(answer: Answer) -> bool:
    value = float(answer.value or 0)
    return value.is_integer() and abs(value) <= _GUESSABLE
