"""What a page says, free of language and medium. PDF and HTML are renderers of these blocks."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from msgspec import Struct

from problem_bank.maths import Expr


class Say:
    """A message of `locales/`, by key, with the values that it names."""

    __slots__ = ("content", "key", "values")

    def __init__(self, key: str, /, **values: Inline | int | Sequence[Inline] | None) -> None:
        self.key = key
        self.values: Mapping[str, Inline | int | Sequence[Inline] | None] = values
        self.content: Hashable = None if values else key  # see `content_of`

    def __repr__(self) -> str:
        return f"Say({self.key!r}, **{self.values!r})"


# A bare string is a name or a user's own text, never a sentence of ours.
Inline: TypeAlias = Say | Expr | str


def content_of(value: object) -> Hashable:
    """Equal for any two messages that print alike. Each is printed several times, so keeps it."""
    if type(value) is Say:
        if value.content is None:
            named = [v if type(v) is str else (content_of(v),) for v in value.values.values()]
            value.content = (value.key, *value.values, *named)
        return value.content
    if isinstance(value, (list, tuple)):
        return (list, *map(content_of, value))
    return (type(value), value)  # True and 1 are equal, but print differently


class View(Struct, frozen=True):
    """What a figure shows. `generator.figures` decides how it is drawn."""


class Step(Struct, frozen=True):
    """The heading of a step. A renderer numbers the steps of a solution."""

    title: Inline


@dataclass(frozen=True, slots=True, init=False)
class Paragraph:
    sentences: tuple[Inline, ...]

    def __init__(self, *sentences: Inline) -> None:
        object.__setattr__(self, "sentences", sentences)


class Bullets(Struct, frozen=True):
    items: Sequence[Inline]


class Note(Struct, frozen=True):
    """A remark set apart from the working, such as a warning about a model's limits."""

    text: Inline


class Equation(Struct, frozen=True):
    """One displayed line: `lead:  maths  ⇒  result  (remark)`."""

    maths: Expr
    lead: Inline | None = None
    result: Expr | None = None
    remark: Inline | None = None


class Table(Struct, frozen=True):
    """`align` has l, c or r for each column. A rule sets off the `footer`, such as a total."""

    header: Sequence[Inline]
    rows: Sequence[Sequence[Inline]]
    align: str = ""
    footer: Sequence[Sequence[Inline]] = ()


class Figure(Struct, frozen=True):
    view: View
    caption: Inline | None = None


class Beside(Struct, frozen=True):
    """A small figure, such as a joint's free body, with its working next to it."""

    figure: Figure
    blocks: Sequence[Block]


Block: TypeAlias = Step | Paragraph | Bullets | Note | Equation | Table | Figure | Beside


def walk(blocks: Iterable[Block]) -> Iterator[Block]:
    """The blocks in reading order, with those inside a `Beside` brought out."""
    for block in blocks:
        if isinstance(block, Beside):
            yield block.figure
            yield from walk(block.blocks)
        else:
            yield block
