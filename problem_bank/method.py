"""Hand methods by name. Each takes any structure that it suits, and the questions asked of it.

The method `three-moment` is the function `work` of `problem_bank/telling/three_moment.py`. It
raises `mechanics.errors.Unsuited`, with the reason, for what it cannot work.
"""

import importlib
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import SupportsFloat, TypeAlias

from msgspec import Struct, field

from mechanics.exact import Exact
from mechanics.model import Structure
from problem_bank.asking.question import Question
from problem_bank.blocks import Block
from problem_bank.fields import NumberField, Route
from problem_bank.notation import Notation


class Worked(Struct, frozen=True):
    """Everything is by question, in the model's own units and signs."""

    values: Mapping[str, Exact | float]
    tell: Callable[[], Iterable[Block]]  # reaches each `Question.answer`, and ends on a check
    # The slips peculiar to this method, by name. Called only for a draw that is kept.
    mistakes: Callable[[str], Mapping[str, SupportsFloat]] = lambda _: {}
    # How fast an answer changes with others, for a student who works on from those.
    rates: Callable[[str], Mapping[str, SupportsFloat]] = lambda _: {}
    # The largest term of the sum that gives an answer; a much smaller answer is ill-conditioned.
    largest_terms: Mapping[str, SupportsFloat] = field(default_factory=dict)
    checks: Mapping[str, SupportsFloat] = field(default_factory=dict)  # more for the second solver
    # Other routes to an answer than its `rates`, from the earlier fields, which come by question.
    follows: Callable[[str, Mapping[str, NumberField]], Iterable[Route]] = lambda _, __: ()


Method: TypeAlias = Callable[[Structure, Sequence[Question], Notation], Worked]


def method_named(name: str) -> Method:
    module = importlib.import_module(f"problem_bank.telling.{name.replace('-', '_')}")
    work: Method = module.work
    return work
