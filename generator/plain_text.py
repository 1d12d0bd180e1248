"""Blocks as plain text, for a terminal."""

import textwrap
from collections.abc import Iterable, Iterator
from itertools import count

from problem_bank import blocks as b
from problem_bank.messages import Messages
from problem_bank.variant import Part, Variant

_WIDTH = 96
_ALIGN = {"l": str.ljust, "c": str.center, "r": str.rjust}


def blocks_text(blocks: Iterable[b.Block], messages: Messages, wrap: bool = True) -> str:
    """Figures are left out."""
    text, steps = messages.text, count(1)
    chunks: list[str] = []
    follows_equation = False
    for block in b.walk(blocks):
        match block:
            case b.Step(title):
                chunks.append(f"{next(steps)}. {text(title)}")
            case b.Paragraph(sentences):
                chunks.append(_filled(" ".join(map(text, sentences)), wrap))
            case b.Note(remark):
                chunks.append(_filled(text(remark), wrap))
            case b.Bullets(items):
                chunks.append("\n".join(_filled(f"- {text(item)}", wrap) for item in items))
            case b.Equation():
                above = f"{chunks.pop()}\n" if follows_equation else ""
                chunks.append(f"{above}    {_equation(block, messages)}")
            case b.Table():
                chunks.append("\n".join(_table(block, messages)))
        follows_equation = isinstance(block, b.Equation)
    return "\n\n".join(chunks)


def problem_text(variant: Variant, messages: Messages, wrap: bool = True) -> str:
    """The statement, and what each field asks."""
    asked = "\n".join(_asked(part, messages) for part in variant.parts)
    return f"{blocks_text(variant.statement, messages, wrap)}\n\n{asked}"


def _asked(part: Part, messages: Messages) -> str:
    line = f"{part.name}  {messages.text(part.label)}"
    if part.key.unit and not part.options:
        line += f" [{part.key.unit}]"
    if part.hint:
        line += f" ({messages.text(part.hint)})"
    options = [messages.text(option) for option in part.options]
    if part.key.lettered:
        options = [f"{o.name}: {text}" for o, text in zip(part.key.options, options, strict=True)]
    return f"{line}\n      {' | '.join(options)}" if options else line


def _filled(text: str, wrap: bool) -> str:
    return textwrap.fill(text, _WIDTH, break_on_hyphens=False) if wrap else text


def _equation(equation: b.Equation, messages: Messages) -> str:
    pieces = (
        ("{}:  ", equation.lead),
        ("{}", equation.maths),
        ("  ⇒  {}", equation.result),
        ("  ({})", equation.remark),
    )
    return "".join(form.format(messages.text(piece)) for form, piece in pieces if piece)


def _table(table: b.Table, messages: Messages) -> Iterator[str]:
    rows = [list(map(messages.text, row)) for row in (table.header, *table.rows, *table.footer)]
    columns = range(max(map(len, rows)))
    widths = [max(len(row[i]) for row in rows if i < len(row)) for i in columns]
    align = table.align.ljust(len(widths), "l")
    for row in filter(None, rows):
        cells = (_ALIGN[align[i]](cell, widths[i]) for i, cell in enumerate(row))
        yield f"    {'   '.join(cells)}".rstrip()
