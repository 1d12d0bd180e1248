"""How one answer follows from earlier ones, kept as data so that grading runs no template.

A tree is a number, the name of a field, or a list of an operator and two trees.
"""

import math
import operator
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import TypeAlias

Tree: TypeAlias = "float | str | Sequence[Tree]"

_OPERATORS: dict[object, Callable[[float, float], float]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": math.pow,
}


def evaluate(tree: Tree, answers: Mapping[str, float]) -> float:
    """The tree's value for these answers, or NaN where they leave it undefined."""
    if isinstance(tree, str):
        return answers[tree]
    if isinstance(tree, int | float):
        return tree
    sign, left, right = tree
    try:
        return _OPERATORS[sign](evaluate(left, answers), evaluate(right, answers))
    except (ArithmeticError, ValueError):
        return math.nan


def fields_in(tree: Tree) -> Iterator[str]:
    if isinstance(tree, str):
        yield tree
    elif not isinstance(tree, int | float):
        for branch in tree[1:]:
            yield from fields_in(branch)
