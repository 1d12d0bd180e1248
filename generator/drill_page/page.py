"""The page itself. Its first questions are plain HTML; solutions, keys and spares are packed."""

import base64
import gzip
import hashlib
import json
import re
from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from pathlib import Path

from jinja2 import Environment, StrictUndefined, Template
from markupsafe import Markup

from generator.drill_page.exercises import Exercise, Marking
from generator.html import BlockWriter, TextWriter
from generator.html.blocks import STYLES
from generator.svg import outlines
from paperwork.text import printable
from problem_bank.blocks import Block, Inline, Say
from problem_bank.messages import Messages

_FOLDER = Path(__file__).parent
_SCRIPTS = ("typed.js", "arithmetic.js", "amounts.js", "judging.js", "page.js")
# The messages that the script shows, each with the names of its values in the script's order.
_MESSAGES = {
    **dict.fromkeys(("drill.first-step", "drill.next-step", "drill.done", "drill.done-helped"), ""),
    **{f"drill.status.{status}": "" for status in ("correct", "partial", "wrong", "review")},
    "drill.variant": "number count",
    "drill.solved": "solved count",
    "drill.helped": "count",
    "drill.follows": "fields",
    **dict.fromkeys(("marking.not-whole", "marking.size", "marking.power-of-ten"), ""),
    **{f"marking.review.{reason}": "" for reason in ("number", "expression", "grouping")},
    "marking.other-option": "",
    "marking.other-unit": "used asked",
    "marking.dimension": "used asked",
    "marking.dimensionless": "used",
    "marking.review.too-long": "limit",
    "marking.review.unit": "unit",
    "marking.review.member": "name",
    "marking.review.rounded": "figures",
}
# The grader's notes that would give the answer away, with what the page says in their place.
_DISCREET = {
    **dict.fromkeys(("outside", "not-zero", "not-exact"), "outside"),
    **dict.fromkeys(("powers", "no-symbols"), "powers"),
    **{name: name for name in ("coefficient", "set-missing", "set-extra", "set-both")},
    "review.ambiguous": "ambiguous",
}


def drill_page(
    title: Inline,
    problems: Sequence[Sequence[Exercise]],
    messages: Messages,
    marking: Marking,
    preface: Sequence[Block] = (),
) -> bytes:
    """Each problem is its variants, of which the first is shown at first."""
    writer = BlockWriter(messages, lambda *_: "")
    everything = [each for variants in problems for each in variants]
    firsts = [variants[0] for variants in problems]
    letters = {name: path for each in everything for name, path in each.letters.items()}
    seen = {name for each in firsts for name in re.findall(r'href="#([^"]+)', each.html)}
    pack = _packed(problems, {name: path for name, path in letters.items() if name not in seen})
    digits = messages.numerals("0123456789")
    return (
        _template()
        .render(
            language=messages.language,
            direction=writer.direction,
            title=writer.inline(title),
            plain_title=printable(messages.text(title)),
            preface=writer.blocks(preface),
            identity=hashlib.sha256(pack).hexdigest()[:16],
            problems=firsts,
            topics={each.topic: _topic(each, writer) for each in firsts},
            letters=outlines({name: path for name, path in letters.items() if name in seen}),
            pack=base64.b64encode(pack).decode(),
            grader=marking.tables(),
            page={"messages": _script_messages(everything, writer), "digits": digits},
            style=_style(),
            script=_script(),
            say=lambda key, **values: Markup(writer.inline(Say(key, **values))),
            plain=lambda key, **values: messages.text(Say(key, **values)),
            in_digits=lambda number: messages.numerals(str(number)),
        )
        .encode()
    )


def _packed(problems: Sequence[Sequence[Exercise]], letters: Mapping[str, str]) -> bytes:
    listed = [
        [
            {"html": each.html if at else "", "steps": each.steps, "keys": each.keys}
            for at, each in enumerate(variants)
        ]
        for variants in problems
    ]
    data = {"problems": listed, "letters": outlines(letters)}
    text = json.dumps(data, ensure_ascii=False, separators=(",", ":"))
    return gzip.compress(text.encode(), 6, mtime=0)


def _topic(first: Exercise, writer: TextWriter) -> str:
    """A topic that the language has no name for, as a teacher's own may be, goes by its id."""
    key = f"topic.{first.topic}"
    return writer.inline(Say(key) if key in writer.messages.catalogue else first.topic)


def _script_messages(exercises: Iterable[Exercise], writer: TextWriter) -> dict[str, str]:
    def marked(key: str, names: str) -> str:
        marks = {name: chr(0xE000 + at) for at, name in enumerate(names.split())}
        return writer.inline(Say(key, **marks))

    mistakes = sorted({name for each in exercises for name in each.mistakes})
    return {
        **{key: marked(key, names) for key, names in _MESSAGES.items()},
        **{f"marking.{key}": marked(f"drill.note.{note}", "") for key, note in _DISCREET.items()},
        **{f"mistake.{name}": marked(f"mistake.{name}", "") for name in mistakes},
    }


@cache
def _template() -> Template:
    jinja = Environment(autoescape=True, trim_blocks=True, undefined=StrictUndefined)
    jinja.policies["json.dumps_kwargs"] = {"ensure_ascii": False, "separators": (",", ":")}
    return jinja.from_string(_source("page.html.jinja"))


@cache
def _style() -> str:
    shared = "".join(f".{name}{{{style}}}" for name, style in STYLES.items())
    return shared + re.sub(r"/\*.*?\*/|\s*([{};])\s*", r"\1", _source("page.css"))


@cache
def _script() -> str:
    """Without indentation or whole-line comments. No text in the scripts spans two lines."""
    lines = (line.strip() for name in _SCRIPTS for line in _source(name).splitlines())
    return "\n".join(line for line in lines if line and not line.startswith("//"))


def _source(name: str) -> str:
    return (_FOLDER / name).read_text(encoding="utf-8")
