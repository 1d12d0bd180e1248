"""The sentences of one language: Jinja2 messages from `locales/<language>/*.toml`.

In a message, `{{ name }}` is a value of the `Say`; a list prints as "A, B and C", or with
`| either` as "A, B or C"; `{{ sym("I", "net") }}` is a symbol; `**words**` are bold.
"""

import re
import tomllib
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from functools import cache, lru_cache
from pathlib import Path
from typing import Any, Protocol, TypeAlias, TypeVar

from jinja2 import StrictUndefined
from jinja2.sandbox import SandboxedEnvironment
from msgspec import Struct

from paperwork.errors import KingpostError, nearest
from problem_bank.blocks import Inline, Say, content_of
from problem_bank.maths import Expr, Symbol
from problem_bank.plain_maths import plain
from problem_bank.scripts import (
    CLOSE_ISLAND,
    OPEN_ISLAND,
    in_numerals,
    maths_in_numerals,
    opens_right_to_left,
    with_islands,
)

T = TypeVar("T")

LOCALES = Path(__file__).parent / "locales"
DIGITS = ("western", "native")

# Mathematics and users' text pass through Jinja2 as numbered tokens, so neither is read as markup.
_TOKEN = re.compile(r"\x00(\d+)\x00|(\*\*)")
_NAME = re.compile(r"[\w-]*")
# A count, a mark or a label such as (2), where an id is longer.
_COUNT = re.compile(r"[0-9]{1,2}(\.[0-9]{1,2})?|\([0-9]{1,2}\)")
_VERBATIM = ("code", "note")  # values whose digits stay as they were written
_BARE_NAME = re.compile(r"{{ (\w+) }}")
_MOST_REMEMBERED = 8192


class Words(Struct, frozen=True, gc=False):
    text: str
    bold: bool = False


Run: TypeAlias = Words | Expr


class _Series(list[str]):
    """A list that prints as a phrase."""

    def __init__(self, items: Sequence[str], catalogue: Mapping[str, str]) -> None:
        super().__init__(items)
        self._catalogue = catalogue

    def joined(self, last: str) -> str:
        comma = self._catalogue["list.comma"]
        if comma == self._catalogue["list.and"]:  # Arabic repeats its "and", and so its "or"
            comma = self._catalogue[last]
        head = comma.join(self[:-1])
        return f"{head}{self._catalogue[last]}{self[-1]}" if head else "".join(self)

    def __str__(self) -> str:
        return self.joined("list.and")


class Worded(Protocol):
    """An exam, or its record."""

    @property
    def language(self) -> str: ...
    @property
    def digits(self) -> str: ...
    @property
    def messages(self) -> Mapping[str, str]: ...


class Messages:
    """`right_to_left` says which way a page runs. `own` are a teacher's messages, if any."""

    def __init__(
        self,
        language: str,
        catalogue: Mapping[str, str],
        digits: str = "western",
        own: Mapping[str, str] | None = None,
    ) -> None:
        self.language = language
        self.digits = digits
        self.own = dict(own or {})
        self.catalogue = {**catalogue, **self.own}
        self.right_to_left = self.catalogue.get("language.direction") == "rtl"
        numerals = self.catalogue.get("language.numerals", "")
        self._numerals = numerals if digits == "native" and not numerals.isascii() else ""
        self._compiled: dict[str, Callable[[dict[str, object]], str]] = {}
        # A class's papers say the same few things thousands of times.
        self._said: dict[Hashable, tuple[Run, ...]] = {}
        self._texts: dict[Hashable, str] = {}

    def runs(self, inline: Inline) -> tuple[Run, ...]:
        """The words and mathematics to set, in reading order and in the chosen digits.

        Among right-to-left words, whatever must stay left to right is between Unicode's isolates.
        """
        runs = self._runs(inline)
        if self.right_to_left or (isinstance(inline, str) and opens_right_to_left(inline)):
            return tuple([_isolated(run) if isinstance(run, Words) else run for run in runs])
        return runs

    def text(self, inline: Inline, isolated: bool = False) -> str:
        """The same as plain text. `isolated` keeps the isolates, for text that a browser shows."""
        if isolated or type(inline) is not Say:
            return self._text(inline, isolated)
        content = inline.content or content_of(inline)
        return self._texts.get(content) or _kept(self._texts, content, self._text(inline, False))

    def _text(self, inline: Inline, isolated: bool) -> str:
        form = f"{OPEN_ISLAND}{{}}{CLOSE_ISLAND}" if isolated and self.right_to_left else "{}"
        runs = self.runs(inline) if isolated else self._runs(inline)
        text = "".join([r.text if isinstance(r, Words) else form.format(plain(r)) for r in runs])
        return text.replace(CLOSE_ISLAND + OPEN_ISLAND, "")  # or 4EI would be shown as EI4

    def maths(self, expr: Expr) -> Expr:
        """A formula in the chosen digits, for printing only."""
        return maths_in_numerals(expr, self._numerals) if self._numerals else expr

    def numerals(self, text: str) -> str:
        """Text with its numbers in the chosen digits."""
        return in_numerals(text, self._numerals) if self._numerals else text

    def _runs(self, inline: Inline) -> tuple[Run, ...]:
        if isinstance(inline, Say):
            content = inline.content or content_of(inline)
            return self._said.get(content) or _kept(self._said, content, self._say(inline))
        if isinstance(inline, str):
            counted = self._numerals and _COUNT.fullmatch(inline)
            return (Words(self.numerals(inline) if counted else inline),)
        return (self.maths(inline),)

    def _say(self, say: Say) -> tuple[Run, ...]:
        held: list[str | Expr] = []
        text = self._render(say, held)
        runs: list[Run] = []
        bold, at = False, 0
        for token in _TOKEN.finditer(text):
            runs.append(Words(self.numerals(text[at : token.start()]), bold))
            at = token.end()
            if token[2]:
                bold = not bold
            else:
                value = held[int(token[1])]
                runs.append(Words(value, bold) if isinstance(value, str) else self.maths(value))
        runs.append(Words(self.numerals(text[at:]), bold))
        return tuple([run for run in runs if isinstance(run, Expr) or run.text])

    def _render(self, say: Say, held: list[str | Expr]) -> str:
        source = self.catalogue[say.key]
        if "{" not in source:
            return source
        if say.key not in self._compiled:
            self._compiled[say.key] = _compiled(source, ours=say.key not in self.own)
        values = {
            name: _held(value, held)
            if name in _VERBATIM and value and isinstance(value, str)
            else self._passed(value, held)
            for name, value in say.values.items()
        }
        values["sym"] = lambda name, sub="": _held(Symbol(name, sub), held)
        try:
            return self._compiled[say.key](values)
        except Exception as error:  # a teacher's message can fail in any way that Python can
            if say.key not in self.own:
                raise
            raise KingpostError(
                f"Your message '{say.key}' cannot be printed: {error}. "
                f"Compare it with the English: {catalogue_of('en').get(say.key, '')}"
            ) from None

    def _passed(self, value: object, held: list[str | Expr]) -> object:
        if isinstance(value, Say):
            return self._render(value, held)
        if isinstance(value, Expr):
            return _held(value, held)
        if isinstance(value, str):
            return value if _NAME.fullmatch(value) else _held(self.numerals(value), held)
        if isinstance(value, (list, tuple)):
            return _Series([str(self._passed(item, held)) for item in value], self.catalogue)
        return value


def _kept(memory: dict[Hashable, T], content: Hashable, value: T) -> T:
    if len(memory) > _MOST_REMEMBERED:
        memory.clear()
    memory[content] = value
    return value


def _held(value: str | Expr, held: list[str | Expr]) -> str:
    held.append(value)
    return f"\x00{len(held) - 1}\x00"


@lru_cache(maxsize=_MOST_REMEMBERED)
def _isolated(words: Words) -> Words:
    return Words(with_islands(words.text), words.bold)


def _compiled(source: str, ours: bool) -> Callable[[dict[str, object]], str]:
    """Most of our messages only name their values, which `str.format` fills in far faster."""
    if ours and not re.search(r"[{}\r\n]", _BARE_NAME.sub("", source)):
        return _BARE_NAME.sub(r"{\1}", source).format_map
    return sandbox().from_string(source).render


@cache
def sandbox() -> SandboxedEnvironment:
    jinja = SandboxedEnvironment(undefined=StrictUndefined)
    jinja.globals.clear()
    jinja.filters["either"] = lambda series: series.joined("list.or")
    return jinja


def languages() -> list[str]:
    return sorted(folder.name for folder in LOCALES.iterdir() if any(folder.glob("*.toml")))


def messages_in(
    language: str, digits: str = "western", own: Mapping[str, str] | None = None
) -> Messages:
    """English stands in for any message that a language lacks."""
    return _messages(language, digits, tuple(own.items()) if own else ())


def messages_of(worded: Worded) -> Messages:
    return messages_in(worded.language, worded.digits, worded.messages)


@lru_cache(maxsize=64)
def _messages(language: str, digits: str, own: tuple[tuple[str, str], ...]) -> Messages:
    if language not in languages() and not own:
        raise KingpostError(f"There is no language '{language}'. {nearest(language, languages())}")
    if digits not in DIGITS:
        raise KingpostError(f"There are no digits '{digits}'. {nearest(digits, DIGITS)}")
    return Messages(language, {**catalogue_of("en"), **catalogue_of(language)}, digits, dict(own))


@cache
def catalogue_of(language: str) -> Mapping[str, str]:
    """The messages that come with kingpost in this language, and no others."""
    catalogue: dict[str, str] = {}
    for file in sorted((LOCALES / language).glob("*.toml")) if language in languages() else ():
        catalogue.update(flattened(tomllib.loads(file.read_text(encoding="utf-8"))))
    return catalogue


def flattened(table: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    for key, value in table.items():
        if isinstance(value, Mapping):
            yield from flattened(value, f"{prefix}{key}.")
        else:
            yield prefix + key, value
