"""The sentences of one language: Jinja2 messages from `locales/<language>/*.toml`.

In a message, `{{ name }}` is a value of the `Say`; a list prints as "A, B and C", or with
`| either` as "A, B or C"; `{{ sym("I", "net") }}` is a symbol; `**words**` are bold.
"""

import re
import tomllib
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple, TypeAlias

from jinja2 import StrictUndefined, Template
from jinja2.sandbox import SandboxedEnvironment

from paperwork.errors import KingpostError, nearest
from problem_bank.blocks import Inline, Say
from problem_bank.maths import Expr, Symbol
from problem_bank.plain_maths import plain

LOCALES = Path(__file__).parent / "locales"

# Mathematics and users' text pass through Jinja2 as numbered tokens, so neither is read as markup.
_TOKEN = re.compile(r"\x00(\d+)\x00|(\*\*)")
_NAME = re.compile(r"[\w-]*")


class Words(NamedTuple):
    text: str
    bold: bool = False


Run: TypeAlias = Words | Expr


class _Series(list[str]):
    """A list that prints as a phrase."""

    def __init__(self, items: Sequence[str], catalogue: Mapping[str, str]) -> None:
        super().__init__(items)
        self._catalogue = catalogue

    def joined(self, last: str) -> str:
        head = self._catalogue["list.comma"].join(self[:-1])
        return f"{head}{self._catalogue[last]}{self[-1]}" if head else "".join(self)

    def __str__(self) -> str:
        return self.joined("list.and")


class Messages:
    def __init__(self, language: str, catalogue: Mapping[str, str]) -> None:
        self.language = language
        self.catalogue = catalogue
        self._compiled: dict[str, Template] = {}
        self._jinja = SandboxedEnvironment(undefined=StrictUndefined)
        self._jinja.globals.clear()
        self._jinja.filters["either"] = lambda series: series.joined("list.or")

    def runs(self, inline: Inline) -> list[Run]:
        """The words and mathematics to set, in reading order."""
        if not isinstance(inline, Say):
            return [Words(inline) if isinstance(inline, str) else inline]
        held: list[str | Expr] = []
        text = self._render(inline, held)
        runs: list[Run] = []
        bold, at = False, 0
        for token in _TOKEN.finditer(text):
            runs.append(Words(text[at : token.start()], bold))
            at = token.end()
            if token[2]:
                bold = not bold
            else:
                value = held[int(token[1])]
                runs.append(Words(value, bold) if isinstance(value, str) else value)
        runs.append(Words(text[at:], bold))
        return [run for run in runs if isinstance(run, Expr) or run.text]

    def text(self, inline: Inline) -> str:
        """The same as plain text."""
        return "".join(
            run.text if isinstance(run, Words) else plain(run) for run in self.runs(inline)
        )

    def _render(self, say: Say, held: list[str | Expr]) -> str:
        source = self.catalogue[say.key]
        if "{" not in source:
            return source
        if say.key not in self._compiled:
            self._compiled[say.key] = self._jinja.from_string(source)

        def passed(value: object) -> object:
            if isinstance(value, Say):
                return self._render(value, held)
            if isinstance(value, Expr) or (isinstance(value, str) and not _NAME.fullmatch(value)):
                held.append(value)
                return f"\x00{len(held) - 1}\x00"
            if isinstance(value, list | tuple):
                return _Series([str(passed(item)) for item in value], self.catalogue)
            return value

        values = {name: passed(value) for name, value in say.values.items()}
        values["sym"] = lambda name, sub="": passed(Symbol(name, sub))
        return self._compiled[say.key].render(values)


def languages() -> list[str]:
    return sorted(folder.name for folder in LOCALES.iterdir() if any(folder.glob("*.toml")))


@cache
def messages_in(language: str) -> Messages:
    if language not in languages():
        raise KingpostError(f"There is no language '{language}'. {nearest(language, languages())}")
    catalogue: dict[str, str] = {}
    for file in sorted((LOCALES / language).glob("*.toml")):
        catalogue.update(_flattened(tomllib.loads(file.read_text(encoding="utf-8"))))
    return Messages(language, catalogue)


def _flattened(table: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, str]]:
    for key, value in table.items():
        if isinstance(value, str):
            yield prefix + key, value
        else:
            yield from _flattened(value, f"{prefix}{key}.")
