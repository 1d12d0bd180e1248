"""Messages, rendered once: a class's papers say the same few things thousands of times."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field
from functools import lru_cache

from problem_bank.blocks import Inline, Say
from problem_bank.messages import Messages, Run, Words
from problem_bank.scripts import opens_right_to_left, with_islands


@dataclass(frozen=True, slots=True)
class _Said:
    """A `Say` that equals any other with the same key and values."""

    content: Hashable
    say: Say = field(compare=False)


def runs_of(inline: Inline, messages: Messages) -> tuple[Run, ...]:
    if isinstance(inline, Say):
        return _rendered(_Said(_content(inline), inline), messages)
    return tuple(messages.runs(inline))


def as_written(text: str, right_to_left: bool = False) -> tuple[Run, ...]:
    """A name, an id or a title, in its own digits. Unless told, its first letter sets its way."""
    return (Words(with_islands(text) if right_to_left or opens_right_to_left(text) else text),)


def sentence_runs(sentences: Sequence[Inline], messages: Messages) -> tuple[Run, ...]:
    runs: tuple[Run, ...] = ()
    for sentence in sentences:
        runs += (Words(" "), *runs_of(sentence, messages)) if runs else runs_of(sentence, messages)
    return runs


@lru_cache(maxsize=4096)
def _rendered(said: _Said, messages: Messages) -> tuple[Run, ...]:
    return tuple(messages.runs(said.say))


def _content(value: object) -> Hashable:
    if isinstance(value, Say):
        return (value.key, *[(name, _content(each)) for name, each in value.values.items()])
    if isinstance(value, list | tuple):
        return (list, *map(_content, value))
    return (type(value), value)  # True and 1 are equal, but print differently
