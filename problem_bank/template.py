"""A template, and the problem that it poses."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import SupportsFloat

from msgspec import Struct, field

from mechanics.model import Load, Structure
from problem_bank.blocks import Block, Say
from problem_bank.draw import Draw
from problem_bank.fields import Field
from problem_bank.notation import Notation

LEVELS = (1, 2, 3)


class Problem(Struct, frozen=True):
    """One drawn problem. Its keys come from the hand method, never from the matrix solver."""

    statement: Sequence[Block]
    fields: Sequence[Field]
    solution: Callable[[], Iterable[Block]]  # told only when a solution is wanted
    notation: Notation
    structure: Structure | None = None
    # More of the hand method's results, by question, for the matrix solver to confirm.
    checks: Mapping[str, SupportsFloat] = field(default_factory=dict)
    # The same for other loadings, such as a train in each of its worst places, or other structures.
    cases: Sequence[tuple[Sequence[Load] | Structure, Mapping[str, SupportsFloat]]] = ()
    # A family outside the plane model records its givens itself, as JSON, and has a check of
    # its own for `kingpost check`. That yields faults; its argument allows a slow check too.
    givens: Mapping[str, object] | None = None
    audit: Callable[[bool], Iterable[str]] | None = None
    # In place of the messages for the template's id and the exam's method.
    title: Say | None = None
    method: Say | None = None
    # Its answers follow from movements that it states, so the page needs no sizes of the structure.
    measured: bool = False


class Template(Struct, frozen=True):
    """Its title is the message `template.<id>`, and its methods are `method.<name>`.

    At one level and method, `pose` always gives the same kinds of field in the same order.
    """

    id: str
    topic: str
    methods: tuple[str, ...]  # the first is the default
    pose: Callable[[Draw], Problem]
    options: Mapping[str, tuple[str, ...]] = field(default_factory=dict)  # each with its values
    symbolic: bool = False  # it can be posed in P, q, L and EI
    # By language and key, for a template from outside the bank. English stands in for the rest.
    messages: Mapping[str, Mapping[str, str]] = field(default_factory=dict)

    def messages_for(self, language: str) -> dict[str, str]:
        return {**self.messages.get("en", {}), **self.messages.get(language, {})}
