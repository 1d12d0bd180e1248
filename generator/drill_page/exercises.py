"""One variant as the page holds it: its question, the steps of its solution, and its keys."""

from collections.abc import Mapping, Sequence
from html import escape
from string import ascii_lowercase
from typing import Protocol

from msgspec import Struct

from generator.html import BlockWriter, left_to_right
from generator.primitives import Box
from generator.svg import inline_svg, size_of
from paperwork.keys import Key
from paperwork.tolerance import Tolerance
from problem_bank.blocks import Say
from problem_bank.messages import Messages
from problem_bank.variant import Part, Variant

_POINTS_TO_EM = 9.6  # so that a figure's lettering is a little smaller than the text
_SMALLEST = 0.56  # of its size; a figure that a screen would reduce further scrolls instead
_TYPING = 'type="text" maxlength="200" autocapitalize="off" autocorrect="off" spellcheck="false"'


class Marking(Protocol):
    """What the grader knows, as JSON for the page's script. The front door supplies it."""

    def tables(self) -> Mapping[str, object]: ...

    def key(self, key: Key, tolerance: Tolerance | None) -> Mapping[str, object]: ...


class Exercise(Struct, frozen=True):
    topic: str
    title: str
    html: str
    steps: Sequence[str]
    keys: Sequence[Mapping[str, object]]
    mistakes: frozenset[str]
    letters: Mapping[str, str]  # the outlines that its figures use


def exercise(
    variant: Variant,
    messages: Messages,
    marking: Marking,
    tolerances: Sequence[Tolerance | None] = (),
) -> Exercise:
    """It names its parts by letter alone, so it may stand anywhere on any page."""
    letters: dict[str, str] = {}

    def picture(box: Box, description: str) -> str:
        width = size_of(box)[0] / _POINTS_TO_EM
        style = f"width:{width:.1f}em;min-width:{_SMALLEST * width:.1f}em"
        return inline_svg(box, description, letters, style)

    writer, parts = BlockWriter(messages, picture), variant.parts
    names = [f"({letter})" for letter in ascii_lowercase[: len(parts)]]
    fields = (_field(writer, name, part) for name, part in zip(names, parts, strict=True))
    html = writer.blocks(variant.statement) + "".join(fields)
    method = writer.heading(Say("specimen.solution", method=variant.method))
    first, *steps = *writer.steps(variant.solution()), writer.answers(parts, names)
    keys = [
        {**marking.key(part.key, tolerance), "name": part.name, "letter": letter}
        for part, letter, tolerance in zip(
            parts, ascii_lowercase, tolerances or [None] * len(parts), strict=False
        )
    ]
    return Exercise(
        topic=variant.topic,
        title=writer.inline(variant.title),
        html=html,
        steps=[method + first, *steps],
        keys=keys,
        mistakes=frozenset(name for part in parts for name, _ in part.key.mistakes),
        letters=letters,
    )


def _field(writer: BlockWriter, name: str, part: Part) -> str:
    question = f"<strong>{left_to_right(name)}</strong> {writer.question(part)}"
    verdict = '<p class="verdict" role="status"></p>'
    if part.key.kind == "choice":
        options = "".join(
            f'<label><input type="radio" name="{part.name}" value="{escape(option.name)}">'
            f"{f'<strong>{option.name}</strong>' if part.key.lettered else ''}"
            f"<span>{writer.inline(text)}</span></label>"
            for option, text in zip(part.key.options, part.options, strict=True)
        )
        choice = f'<legend>{question}</legend><div class="options">{options}</div>'
        return f'<fieldset class="part">{choice}{verdict}</fieldset>'
    symbol = "" if part.symbol is None else f"<span>{writer.formula(part.symbol)} =</span>"
    unit = f"<span>{escape(part.key.unit)}</span>" if part.key.unit else ""
    entry = f'<span class="entry" dir="ltr">{symbol}<input {_TYPING}>{unit}</span>'
    return f'<div class="part"><label>{question}{entry}</label>{verdict}</div>'
