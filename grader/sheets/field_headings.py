"""The field or question that a heading names: `1a`, `Q1 (a)`, `1a) Force in AB`, `Response 2`."""

import re
from collections.abc import Container
from typing import NamedTuple

from paperwork.headings import folded, role_of

_FIELD = re.compile(
    r"(?<![\d.])0*(\d{1,3})[\s.,:_/-]*(?:part[\s_]*)?[(\[]?\s*([a-z]{1,2})(?![^\W_]|['’])[)\]]?"
)
# The parts of a question, lettered in the order of the Arabic abjad: ۱-الف is 1a.
_PARTS = {"الف": "a", **dict(zip("ابجدهوزحط", "abcdefghi", strict=True))}
_NATIVE_PART = re.compile(rf"(?:(?<=\d)|(?<=\d[\s._(-])|(?<=\d \())({'|'.join(_PARTS)})(?=\)|$)")
_ARTICLE = re.compile(r"\d[.:]? +a +\w")  # as in "1. A beam carries…"
_NUMBERED = re.compile(r"([^\W\d_]*)[\s_.#-]*(\d{1,3})(?:[.):]? +\D.*|[.):])?", re.DOTALL)
_LEADS = ("field", "answer")
_ASIDES = ("points", "note", "unit", "aside")

CANVAS_QUESTION = re.compile(r"\d+: ")


class Named(NamedTuple):
    """`rank` is 0 for the name alone, 1 where it opens the heading, 2 where it is further in."""

    rank: int
    field: str


def field_named(heading: str, fields: Container[str]) -> Named | None:
    text = _NATIVE_PART.sub(lambda found: _PARTS[found[1]], folded(heading[:300]).strip())
    if CANVAS_QUESTION.match(text) and not _FIELD.fullmatch(text):
        text = text.partition(": ")[2]
    for found in _FIELD.finditer(text):
        field, before, after = found[1] + found[2], text[: found.start()], text[found.end() :]
        if field not in fields or _ARTICLE.match(text, found.end(1) - 1):
            continue
        if role_of(before) in _ASIDES or role_of(after) in _ASIDES:
            return None
        if not _has_words(before) or role_of(before) in _LEADS:
            return Named(int(_has_words(after)), field)
        # Further in, 2a may be a length; it is a name only in brackets or after a single word.
        if (before.endswith(("(", "[")) and not _has_words(after)) or len(before.split()) == 1:
            return Named(2, field)
    return None


def looks_like_field(heading: str) -> bool:
    return bool(_FIELD.fullmatch(folded(heading).removeprefix("q")))


def numbered(heading: str) -> tuple[str, int] | None:
    """The word and the number of a heading such as `Response 3`, `Q3` or `3. Find the force`."""
    found = _NUMBERED.fullmatch(folded(heading[:300]))
    if not found or role_of(found[1]) in _ASIDES:
        return None
    return found[1], int(found[2])


def _has_words(text: str) -> bool:
    return any(letter.isalnum() for letter in text)
