"""Sentences as HTML. In a language read from the right, all that is not is set apart from it."""

import re
from html import escape
from itertools import groupby

from generator.html.mathml import mathml
from paperwork.text import printable
from problem_bank.blocks import Inline
from problem_bank.maths import Expr
from problem_bank.messages import Messages, Words
from problem_bank.scripts import CLOSE_ISLAND, OPEN_ISLAND

_ISLAND = re.compile(f"{OPEN_ISLAND}([^{CLOSE_ISLAND}]*){CLOSE_ISLAND}")


def left_to_right(html: str) -> str:
    # `dir` isolates as `bdi` does, and Canvas strips `bdi`.
    return f'<span dir="ltr">{html}</span>'


def escaped(text: str) -> str:
    # Quotes stay as they are: their entities hold a #, which would end a cloze answer.
    return escape(printable(text), quote=False)


class TextWriter:
    def __init__(self, messages: Messages) -> None:
        self.messages = messages
        self.right_to_left = messages.right_to_left
        self.direction = "rtl" if self.right_to_left else "ltr"

    def inline(self, inline: Inline) -> str:
        html = []
        runs = self.messages.runs(inline)
        for bold, group in groupby(runs, lambda run: isinstance(run, Words) and run.bold):
            text = "".join(
                _words(run.text) if isinstance(run, Words) else self.formula(run) for run in group
            )
            # Islands that touch are one, or the 4 of 4EI would stand to the right of its symbol.
            text = text.replace('</span><span dir="ltr">', "")
            html.append(f"<strong>{text}</strong>" if bold else text)
        return "".join(html)

    def formula(self, expr: Expr, display: bool = False) -> str:
        html = mathml(self.messages.maths(expr), display)
        return left_to_right(html) if self.right_to_left else html


def _words(text: str) -> str:
    pieces = map(escaped, _ISLAND.split(text))
    return "".join(left_to_right(each) if at % 2 else each for at, each in enumerate(pieces))
