"""The second solver: the matrix method must confirm what the hand method found."""

from collections.abc import Iterable, Iterator
from typing import SupportsFloat

from mechanics.errors import MechanicsError
from mechanics.model import Structure
from mechanics.questions import Analysis
from problem_bank.fields import SetField
from problem_bank.template import Problem

AGREEMENT = 1e-6  # of the structure's largest value of that kind


def disagreements(problem: Problem) -> Iterator[str]:
    if problem.structure is None:
        return
    claims: list[tuple[str, SupportsFloat]] = list(problem.checks.items())
    for field in problem.fields:
        if not isinstance(field, SetField) and field.ask and field.raw is not None:
            claims.append((field.ask, field.raw))
    analysis = Analysis(problem.structure)
    yield from _refuted(analysis, claims)
    for case, results in problem.cases:
        other = Analysis(case) if isinstance(case, Structure) else analysis.under(*case)
        yield from _refuted(other, results.items())


def _refuted(analysis: Analysis, claims: Iterable[tuple[str, SupportsFloat]]) -> Iterator[str]:
    for question, by_hand in claims:
        try:
            by_matrix = analysis.ask(question)
        except MechanicsError as error:
            yield f"the matrix solver refuses {question}: {error}"
            continue
        gap = abs(float(by_hand) - by_matrix)
        rounding = gap <= AGREEMENT * abs(by_matrix)
        if not rounding and (
            isinstance(by_matrix, int) or not gap <= AGREEMENT * analysis.scale(question)
        ):
            yield f"{question} is {float(by_hand):.9g} by hand, {by_matrix:.9g} by matrices"
