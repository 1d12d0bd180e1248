"""What every document prints of a problem: its heading, its statement and its questions."""

from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache

from msgspec import Struct

from generator.documents.blocks import block_slabs
from generator.documents.style import BODY, HEADING, MEASURE
from generator.typeset.boxes import overlay
from generator.typeset.flow import Keep, Slab, kept, spaced
from generator.typeset.lines import line, text_box
from problem_bank.blocks import Block, Say
from problem_bank.messages import Messages
from problem_bank.variant import Part, Variant

_ABOVE = 20.0


def heading_slab(variant: Variant, messages: Messages, aside: Say | None = None) -> Slab:
    number = line(Say("page.problem", number=variant.number), HEADING, messages, bold=True)
    note = line(aside or "", BODY, messages)
    start = number.width + HEADING
    title = text_box(variant.title, HEADING, MEASURE - start - note.width - HEADING, messages)
    box = overlay((0.0, 0.0, number), (start, 0.0, title), (MEASURE - note.width, 0.0, note))
    return Slab(box, _ABOVE, Keep.NEXT)


def statement_slabs(
    variant: Variant, messages: Messages, points: Mapping[str, float] | None = None
) -> list[Slab]:
    """The heading and the statement, tied together and to what follows."""
    worth = None if points is None else points_of(variant.parts, points)
    return [
        heading_slab(variant, messages, worth),
        *_statement(_Itself(variant.statement), messages),
    ]


class _Itself(Struct, frozen=True):
    """Equal only to the very same blocks."""

    blocks: Sequence[Block]

    def __hash__(self) -> int:
        return id(self.blocks)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Itself) and other.blocks is self.blocks


@lru_cache(maxsize=16)  # a solution repeats its paper's statements, figures and all
def _statement(posed: _Itself, messages: Messages) -> list[Slab]:
    return kept(spaced(block_slabs(posed.blocks, messages), 5.0), Keep.PROBLEM)


def question(part: Part) -> Say:
    return Say("page.labelled", label=part.label, hint=part.hint) if part.hint else part.label


def points_of(parts: Iterable[Part], points: Mapping[str, float]) -> Say:
    return Say("page.points", points=points_text(sum(points[part.name] for part in parts)))


def points_text(points: float) -> str:
    return f"{points:.2f}".rstrip("0").rstrip(".")
