"""The words that students type, from the `typed` messages of every language."""

import re
from collections.abc import Iterable, Mapping
from functools import cache

from grader.typed.cleaning import cleaned
from problem_bank.messages import languages, messages_in

LETTER = r"[^\W\d_]"


@cache
def words(name: str) -> tuple[str, ...]:
    """Those of the message `typed.<name>`, in lower case."""
    lists = (messages_in(each).catalogue.get(f"typed.{name}", "") for each in languages())
    return tuple(word for listed in lists for word in _split(listed))


@cache
def meanings(table: str) -> Mapping[str, str]:
    """Each word under `typed.<table>`, with the name of the message that lists it."""
    prefix = f"typed.{table}."
    return {
        word: key.removeprefix(prefix)
        for language in languages()
        for key, listed in messages_in(language).catalogue.items()
        if key.startswith(prefix)
        for word in _split(listed)
    }


def any_of(phrases: Iterable[str]) -> str:
    """A pattern for the longest of these that is not part of a longer word."""

    def whole(phrase: str) -> str:
        before = f"(?<!{LETTER})" if phrase[0].isalpha() else ""
        after = f"(?!{LETTER})" if phrase[-1].isalpha() else ""
        return before + re.escape(phrase) + after

    return f"(?i:{'|'.join(map(whole, sorted(phrases, key=len, reverse=True)))})"


@cache
def finder(name: str) -> re.Pattern[str]:
    return re.compile(any_of(words(name)))


def translated(text: str, table: str) -> str:
    """The text with each word of a table replaced by its meaning: `two` by `2`."""
    known = meanings(table)
    return _table_finder(table).sub(lambda found: known.get(found[0].lower(), found[0]), text)


def is_blank(text: str) -> bool:
    return not text.strip("-_.? ") or text.lower() in words("blank")


@cache
def _table_finder(table: str) -> re.Pattern[str]:
    return re.compile(any_of(meanings(table)))


def _split(listed: str) -> list[str]:
    return [word for each in re.split("[,،]", listed) if (word := cleaned(each).lower())]
