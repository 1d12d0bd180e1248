"""What a column holds, told from its heading. The words are in `headings.toml`."""

import re
import tomllib
import unicodedata
from collections.abc import Sequence
from functools import cache, lru_cache
from pathlib import Path

_ARABIC_FORMS = str.maketrans({"ي": "ی", "ى": "ی", "ك": "ک", "ة": "ه", "ـ": None, "ı": "i"})


def folded(text: str) -> str:
    """Without case, accents or invisible characters, and with Western digits."""
    if text.isascii():
        return text.lower()
    letters = (
        str(unicodedata.decimal(letter, letter))
        for letter in unicodedata.normalize("NFKD", text.casefold())
        if unicodedata.category(letter) not in ("Mn", "Cf")
    )
    return "".join(letters).translate(_ARABIC_FORMS)


def words_of(text: str) -> list[str]:
    return re.findall(r"[^\W_]+|#", folded(text))


def columns_by_role(headings: Sequence[str]) -> dict[str, list[int]]:
    """The columns that may hold each of id, name, email and so on, the likeliest first."""
    skipped = companions(headings)
    ranked = sorted(
        (*role, column)
        for column, heading in enumerate(headings)
        if column not in skipped and (role := _role(heading[:200]))
    )
    roles: dict[str, list[int]] = {}
    for name, _, column in ranked:
        roles.setdefault(name, []).append(column)
    return roles


def role_of(words: str) -> str | None:
    """What these few words would mean as a heading of their own."""
    role = _vocabulary()[0].get("".join(words_of(words)))
    return role[0] if role else None


def companions(headings: Sequence[str]) -> set[int]:
    """The columns that a quiz adds to a question, `title [Score]` and `Points - title`.

    They are known by their shape, so in any language.
    """
    titles = set(headings)
    return {
        column
        for column, heading in enumerate(headings)
        for title in (
            heading.rpartition("[")[0].strip() if heading.endswith("]") else "",
            re.sub(r"^[^\d]{1,30}? [-–] ", "", heading).strip(),
        )
        if title and title != heading and title in titles
    }


@lru_cache(maxsize=4096)
def _role(heading: str) -> tuple[str, int] | None:
    """The role, and a rank that is lower for a surer heading."""
    whole, within = _vocabulary()
    words = words_of(heading)
    if found := whole.get("".join(words)):
        return found
    spaced = f" {' '.join(words)} "
    return next(((role, len(whole)) for phrase, role in within if phrase in spaced), None)


@cache
def _vocabulary() -> tuple[dict[str, tuple[str, int]], list[tuple[str, str]]]:
    roles = tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))
    whole: dict[str, tuple[str, int]] = {}
    within: list[tuple[str, str]] = []
    for role, lists in roles.items():
        within += [(f" {' '.join(words_of(each))} ", role) for each in lists.get("within", [])]
        for heading in lists.get("within", []) + lists["whole"]:
            whole["".join(words_of(heading))] = role, len(whole)
    return whole, within
