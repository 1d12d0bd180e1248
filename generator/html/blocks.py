"""Blocks as HTML. A page styles them by class; a learning platform keeps only inline styles."""

from collections.abc import Callable, Iterator, Sequence
from itertools import count
from typing import TypeAlias

from generator.figures import FULL_WIDTH, SIDE_WIDTH
from generator.figures.checks import faults_of
from generator.figures.registry import drawn
from generator.html.alternatives import Describer
from generator.html.mathml import mathml
from generator.html.text import TextWriter
from generator.primitives import Box
from problem_bank import blocks as b
from problem_bank.blocks import Say
from problem_bank.maths import Expr
from problem_bank.messages import Messages
from problem_bank.variant import Part

Picture: TypeAlias = Callable[[Box, str], str]  # from a drawing and its description to HTML

# Each suits either direction, and has only properties that Canvas lets through.
STYLES = {
    "equation": "margin:.5em 1em;padding:.15em 0;overflow-x:auto;overflow-y:hidden",
    "figure": "margin:1em 0;text-align:center;overflow-x:auto",
    "note": "margin:.8em 0;padding:.4em .8em;border:1px solid gray",
    "scroll": "margin:.8em 0;overflow-x:auto",
    "table": "margin:0 auto;border-collapse:collapse;border-top:1px solid;border-bottom:1px solid",
    "rule": "border-top:1px solid",
    "l": "padding:.2em .6em;text-align:start",
    "c": "padding:.2em .6em;text-align:center",
    "r": "padding:.2em .6em;text-align:right",  # numbers end at the right in every script
}
_PHONE_WIDTH = 300.0  # the widest figure whose lettering a phone need not reduce


class BlockWriter(TextWriter):
    """For one problem, whose later figures are described more briefly than its first."""

    def __init__(self, messages: Messages, picture: Picture, inline_styles: bool = False) -> None:
        super().__init__(messages)
        self._picture = picture
        self._inline_styles = inline_styles
        self._describer = Describer(messages)
        self._numbers = count(1)

    def blocks(self, blocks: Sequence[b.Block]) -> str:
        return "".join(map(self._block, blocks))

    def steps(self, blocks: Sequence[b.Block]) -> list[str]:
        """A solution, cut before each step and between the free bodies of a step."""
        steps: list[list[b.Block]] = []
        for block in blocks:
            crowded = steps and any(isinstance(each, b.Beside) for each in steps[-1])
            if not steps or isinstance(block, b.Step) or (isinstance(block, b.Beside) and crowded):
                steps.append([])
            steps[-1].append(block)
        return [self.blocks(step) for step in steps]

    def question(self, part: Part) -> str:
        labelled = Say("page.labelled", label=part.label, hint=part.hint)
        return self.inline(labelled if part.hint else part.label)

    def answers(self, parts: Sequence[Part], names: Sequence[str]) -> str:
        header = [Say(f"page.column.{name}") for name in ("part", "answer")]
        rows = [[name, part.stated] for name, part in zip(names, parts, strict=True)]
        return self.heading(Say("page.answers")) + self._table(b.Table(header, rows, "ll"))

    def heading(self, *title: b.Inline) -> str:
        level = 4 if self._inline_styles else 3  # under the platform's own headings, or the page's
        return f"<h{level}>{' '.join(map(self.inline, title))}</h{level}>"

    def _block(self, block: b.Block) -> str:
        match block:
            case b.Step(title):
                return self.heading(Say("page.step", number=next(self._numbers)), title)
            case b.Paragraph():
                return f"<p>{' '.join(map(self.inline, block.sentences))}</p>"
            case b.Bullets(items):
                return f"<ul>{''.join(f'<li>{self.inline(item)}</li>' for item in items)}</ul>"
            case b.Note(text):
                return f"<p {self._styled('note')}>{self.inline(text)}</p>"
            case b.Equation():
                return f"<div {self._styled('equation')}>{' '.join(self._equation(block))}</div>"
            case b.Table():
                return self._table(block)
            case b.Figure():
                return self._figure(block, FULL_WIDTH)
            case b.Beside(figure, working):
                side = self._figure(figure, SIDE_WIDTH)
                return f'<div class="beside">{side}<div>{self.blocks(working)}</div></div>'
        raise TypeError(f"no HTML for {block!r}")

    def _equation(self, equation: b.Equation) -> Iterator[str]:
        line = mathml(self.messages.maths(equation.maths), display=True)
        if isinstance(equation.lead, Expr):  # such as ΣM = 0, which is read with the formula
            line = f"{mathml(self.messages.maths(equation.lead))}:\u2002{line}"
        elif equation.lead is not None:
            yield self.inline(Say("page.lead", lead=equation.lead))
        if equation.result is not None:
            line += " " + mathml(self.messages.maths(equation.result), display=True, after="⇒")
        # A box of its own, so that its lines run on from the left in any language.
        boxed = f'<span dir="ltr" style="display:inline-block">{line}</span>'
        yield boxed if self.right_to_left else line
        if equation.remark is not None:
            yield self.inline(Say("page.aside", text=equation.remark))

    def _table(self, table: b.Table) -> str:
        def row(cells: Sequence[b.Inline], tag: str = "td", ruled: bool = False) -> str:
            scope = ' scope="col"' if tag == "th" else ""
            aligned = zip(table.align.ljust(len(cells), "l"), cells, strict=False)
            html = (f"<{tag}{scope} {self._styled(a)}>{self.inline(c)}</{tag}>" for a, c in aligned)
            return f"<tr{' ' + self._styled('rule') if ruled else ''}>{''.join(html)}</tr>"

        head = f"<thead>{row(table.header, 'th')}</thead>" if table.header else ""
        groups = (("tbody", table.rows), ("tfoot", table.footer))
        body = "".join(
            f"<{tag}>{''.join(row(cells, ruled=not n) for n, cells in enumerate(rows))}</{tag}>"
            for tag, rows in groups
            if rows
        )
        table_html = f"<table {self._styled('table')}>{head}{body}</table>"
        return f"<div {self._styled('scroll')}>{table_html}</div>"

    def _figure(self, figure: b.Figure, width: float) -> str:
        canvas = drawn(figure.view, self.messages, width)
        box = canvas.box(width)
        if box.width > _PHONE_WIDTH:
            narrow = drawn(figure.view, self.messages, _PHONE_WIDTH)
            if narrow.leaders <= canvas.leaders and not faults_of(narrow, width):
                box = narrow.box(width)
        picture = self._picture(box, self._describer.describe(figure.view, canvas.labels))
        caption = figure.caption and f"<figcaption>{self.inline(figure.caption)}</figcaption>"
        return f"<figure {self._styled('figure')}>{picture}{caption or ''}</figure>"

    def _styled(self, name: str) -> str:
        return f'style="{STYLES[name]}"' if self._inline_styles else f'class="{name}"'
