"""Messages and users' text, as the runs that lines are made of."""

from collections.abc import Sequence

from problem_bank.blocks import Inline
from problem_bank.messages import Messages, Run, Words
from problem_bank.scripts import opens_right_to_left, with_islands


def as_written(text: str, right_to_left: bool = False) -> tuple[Run, ...]:
    """A name, an id or a title, in its own digits. Unless told, its first letter sets its way."""
    return (Words(with_islands(text) if right_to_left or opens_right_to_left(text) else text),)


def sentence_runs(sentences: Sequence[Inline], messages: Messages) -> tuple[Run, ...]:
    runs: tuple[Run, ...] = ()
    for sentence in sentences:
        runs += (Words(" "), *messages.runs(sentence)) if runs else messages.runs(sentence)
    return runs
