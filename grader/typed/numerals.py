"""Decimal marks and thousands marks, settled where need be by the student's other answers."""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import cached_property

from grader.typed.cleaning import ARABIC_POINT, PERSIAN_SLASH, cleaned
from grader.typed.unreadable import Unreadable

_NUMERAL = re.compile(rf"\d+(?:[.,'{ARABIC_POINT}]\d+| \d{{3}}(?![\d/]))*|(?<![\w)])[.,]\d+")
_EITHER = re.compile(r"[1-9]\d{0,2}([.,])\d{3}")  # 1,250 or 1.250
_DECIMAL = re.compile(rf"(\d*)([.,{ARABIC_POINT}])(\d+)")
# Groups of two are Indian usage: 1,25,000.
_GROUPED = re.compile(
    rf"([1-9]\d{{0,2}}([.,' ])(?:\d{{2,3}}\2)*\d{{3}})(?:(?!\2)([.,{ARABIC_POINT}])(\d+))?"
)
_PERSIAN_DECIMAL = re.compile(f"[۰-۹][.{ARABIC_POINT}][۰-۹]")


class Habits:
    """How one student writes numbers. Worked out only if an answer turns on it."""

    def __init__(self, answers: Iterable[str] = ()) -> None:
        self._source = answers

    @cached_property
    def _answers(self) -> list[str]:
        return list(self._source)

    @cached_property
    def decimal_marks(self) -> frozenset[str]:
        numerals: list[str] = []
        for answer in self._answers:
            with suppress(Unreadable):
                numerals += _NUMERAL.findall(cleaned(answer))
        shown = {_decimal_mark(each) for each in numerals if not _EITHER.fullmatch(each)} - {""}
        # With nothing else to go on, 7.125 is read as a decimal, so it shows a decimal point.
        return frozenset(shown or {"." for each in numerals if "." in each})

    @cached_property
    def slash_divides(self) -> bool:
        """Whether the student has another decimal mark for Persian digits."""
        return any(_PERSIAN_DECIMAL.search(answer) for answer in self._answers)


def spellings(text: str, habits: Habits) -> Iterator[tuple[str, bool]]:
    """The text with its numerals as Python writes them, in each way that they can be meant.

    With each goes whether that reading is sure enough to be given marks that another is not.
    """
    for slashed, slash_sure in _slashes(text, habits):
        doubtful = {
            found[1] for each in _NUMERAL.findall(slashed) if (found := _EITHER.fullmatch(each))
        }
        for mark, sure in _marks(doubtful, habits):
            with suppress(Unreadable):
                yield _with_points(slashed, mark), sure and slash_sure


def _slashes(text: str, habits: Habits) -> list[tuple[str, bool]]:
    if PERSIAN_SLASH not in text:
        return [(text, True)]
    decimal, fraction = text.replace(PERSIAN_SLASH, ARABIC_POINT), text.replace(PERSIAN_SLASH, "/")
    if habits.slash_divides:
        return [(fraction, True), (decimal, False)]
    return [(decimal, True), (fraction, bool(habits.decimal_marks))]


def _marks(doubtful: set[str], habits: Habits) -> list[tuple[str, bool]]:
    """The decimal marks to try, where numerals such as 1,250 have these marks in them."""
    if not doubtful:
        return [(".", True)]
    if habits.decimal_marks == {","}:
        # Calculators show a point, so a student who writes commas may still have copied one.
        return [(",", True), (".", False)] if "." in doubtful else [(",", True)]
    if "," not in doubtful or (habits.decimal_marks and "," not in habits.decimal_marks):
        return [(".", True)]
    return [(",", False), (".", False)]


def _with_points(text: str, decimal_mark: str) -> str:
    def rewritten(found: re.Match[str]) -> str:
        numeral = found[0]
        if either := _EITHER.fullmatch(numeral):
            return numeral.replace(either[1], "." if either[1] == decimal_mark else "")
        if decimal := _DECIMAL.fullmatch(numeral):
            return f"{decimal[1] or 0}.{decimal[3]}"
        if grouped := _GROUPED.fullmatch(numeral):
            return f"{grouped[1].replace(grouped[2], '')}.{grouped[4] or 0}"
        if numeral.isdecimal():
            return numeral
        raise Unreadable

    return _NUMERAL.sub(rewritten, text)


def _decimal_mark(numeral: str) -> str:
    if decimal := _DECIMAL.fullmatch(numeral):
        return decimal[2]
    if grouped := _GROUPED.fullmatch(numeral):
        return grouped[3] or {",": ".", ".": ","}.get(grouped[2], "")
    return ""
