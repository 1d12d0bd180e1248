"""What both platforms are given of a question: its HTML, its pictures and its named mistakes."""

from collections.abc import Iterator
from functools import reduce
from html import escape
from operator import mul
from typing import NamedTuple, cast
from xml.etree.ElementTree import Element, SubElement

from generator.exports.bank import Bank, Question
from generator.html import BlockWriter
from generator.imprint import digest
from generator.primitives import Box
from generator.svg import size_of, svg
from paperwork.keys import SIGN, Key, Mistake, Value
from paperwork.text import printable
from problem_bank.blocks import Say
from problem_bank.maths import Expr, Number, Symbol

_PIXELS = 1.6  # to a point, so that a figure's lettering is nearly as large as the text


class Slip(NamedTuple):
    value: Value
    credit: float
    diagnosis: str


class Content:
    """One question. `pictures` gathers the files that its HTML has referred to so far."""

    def __init__(self, bank: Bank, question: Question, folder: str) -> None:
        self.pictures: dict[str, bytes] = {}
        self.writer = BlockWriter(bank.messages, self._picture, inline_styles=True)
        self._bank, self._question, self._folder = bank, question, folder

    def statement(self) -> str:
        return self.writer.blocks(self._question.variant.statement)

    def code(self) -> str:
        """A download of responses names no variant, but can hold the question's text."""
        return self.small(Say("export.variant", code=self._question.code))

    def solution(self) -> str:
        """Empty where solutions are left out."""
        variant = self._question.variant
        if not self._bank.solutions:
            return ""
        return self.enclosed(
            self.writer.heading(Say("specimen.solution", method=variant.method))
            + self.writer.blocks(variant.solution())
            + self.writer.answers(variant.parts, [part.name for part in variant.parts])
        )

    def small(self, *sentences: Say) -> str:
        return f"<p><small>{' '.join(map(self.writer.inline, sentences))}</small></p>"

    def enclosed(self, html: str) -> str:
        """In the exam's language and direction, whatever those of the site."""
        language = escape(self._bank.record.language)
        return f'<div lang="{language}" dir="{self.writer.direction}">{html}</div>'

    def slips(self, key: Key, *more: Mistake) -> Iterator[Slip]:
        """The key's own, those that earn most first. A distractor earns nothing."""
        rules, diagnoses = self._bank.record.rules, self._bank.record.diagnoses

        def credit(name: str) -> float:
            usual = rules.sign_credit if name == SIGN else rules.mistake_credit
            return 0.0 if key.lettered else rules.mistakes.get(name, usual)

        for name, value in [*sorted(key.mistakes, key=lambda slip: -credit(slip.name)), *more]:
            yield Slip(value, credit(name), diagnoses.get(name, ""))

    def _picture(self, box: Box, description: str) -> str:
        data = svg(box).encode()
        name = f"figure-{digest(data)}.svg"
        self.pictures[name] = data
        alt = escape(printable(description), quote=False).replace('"', "&quot;")
        width = round(size_of(box)[0] * _PIXELS)
        return (
            f'<img src="{self._folder}/{name}" alt="{alt}" width="{width}" style="max-width:100%">'
        )


def symbols_of(key: Key) -> Expr | None:
    """What an expression's coefficient multiplies. Neither platform can read an expression."""

    def side(sign: int) -> list[Expr]:
        raised = ((Symbol(name), sign * power) for name, power in key.powers)
        return [symbol**power if power > 1 else symbol for symbol, power in raised if power > 0]

    if not key.powers:
        return None
    above = reduce(mul, side(1) or [Number("1")])
    return above / reduce(mul, side(-1)) if side(-1) else above


def range_of(key: Key) -> tuple[float, float]:
    return key.accepted or (cast(float, key.value), cast(float, key.value))


def child(parent: Element, path: str, text: object = None, /, **attributes: str) -> Element:
    """New elements, one inside another as the path says. The last has the text and attributes."""
    for tag in path.split("/"):
        parent = SubElement(parent, tag)
    parent.attrib.update(attributes)
    parent.text = None if text is None else str(text)
    return parent
