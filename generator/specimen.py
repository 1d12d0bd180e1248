"""One problem on its own, with its answers and solution."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from generator.documents import Masthead, problem_pages
from generator.key_files import key_value
from generator.plain_text import blocks_text, problem_text
from generator.single_pdf import save_pdf
from problem_bank.blocks import Say
from problem_bank.messages import Messages
from problem_bank.variant import Part, Variant


@dataclass(frozen=True)
class Shown:
    """`structure` is in the structure file's format, and None where there is no plane structure.

    Each answer has `field`, `label`, `value` and `unit`. Where a question of the structure gives
    it, it also has that question, `ask`, and `raw`, the key in the structure's units and signs.
    """

    template: str
    text: str
    structure: Mapping[str, object] | None
    answers: tuple[Mapping[str, object], ...]
    page: str  # the problem, its answers and its solution, to be read

    def json(self) -> dict[str, object]:
        structure = {} if self.structure is None else {"structure": self.structure}
        answers = list(self.answers)
        return {"template": self.template, "text": self.text, **structure, "answers": answers}


def shown(variant: Variant, messages: Messages) -> Shown:
    structure = variant.givens.get("structure")
    structure = structure if isinstance(structure, Mapping) else None
    answers = (f"{part.name}  {messages.text(part.answer)}" for part in variant.parts)
    page = (
        _underlined(_title(variant, messages)),
        problem_text(variant, messages),
        _underlined(messages.text(Say("specimen.answers"))),
        "\n".join(answers),
        _underlined(messages.text(Say("specimen.solution", method=variant.method))),
        blocks_text(variant.solution(), messages),
    )
    return Shown(
        variant.template,
        problem_text(variant, messages, wrap=False),
        structure,
        tuple(_answer(part, plane=structure is not None) for part in variant.parts),
        "\n\n".join(page),
    )


def save_specimen(path: Path, variant: Variant, messages: Messages) -> None:
    title = _title(variant, messages)
    save_pdf(path, problem_pages(Masthead(title), variant, messages), title, messages.language)


def _answer(part: Part, plane: bool) -> dict[str, object]:
    key = part.key
    answer = {"field": part.name, "label": key.label, "value": key_value(key), "unit": key.unit}
    return {**answer, **({"ask": part.ask, "raw": part.raw} if part.ask and plane else {})}


def _title(variant: Variant, messages: Messages) -> str:
    return messages.text(
        Say("specimen.title", template=variant.template, level=variant.level, seed=variant.seed)
    )


def _underlined(heading: str) -> str:
    return f"{heading}\n{'-' * len(heading)}"
