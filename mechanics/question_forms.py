"""The forms in which a question may be written, and advice on one that fits none of them."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection
from functools import cached_property, lru_cache
from typing import Literal, TypeAlias, TypeVar

from msgspec import Struct

from mechanics.errors import MechanicsError
from mechanics.solver.response import QUANTITIES
from mechanics.soundness import NAME, suggestion

Answer: TypeAlias = float | int | bool
Kind: TypeAlias = Literal[
    "count", "force", "moment", "displacement", "rotation", "length", "energy", "ratio"
]
_Reader = TypeVar("_Reader", bound=Callable[..., Answer])

ENERGIES: dict[str, Literal["N", "V", "M"]] = {"axial": "N", "shear": "V", "bending": "M"}
WORDS: dict[str, Collection[str]] = {
    "component": ("Fx", "Fy", "M"),
    "movement": ("ux", "uy", "rz"),
    "quantity": QUANTITIES,
    "extreme": ("max", "min", "peak"),
    "action": tuple(ENERGIES),
}
_PLACEHOLDERS = {
    "place": r"\S+?",
    "number": "[1-9][0-9]{0,3}",
    "force": rf"reaction\.{NAME}\.(?:Fx|Fy|M)|member\.{NAME}\.(?:N|[NVM]@\S+)",
}


class Form(Struct, frozen=True, dict=True):
    text: str
    kind: Kind | None  # None: that of the quantity which the question names
    read: Callable[..., Answer]

    @cached_property
    def pattern(self) -> re.Pattern[str]:
        def group(match: re.Match[str]) -> str:
            key = match[1]
            allowed = "|".join(WORDS[key]) if key in WORDS else _PLACEHOLDERS.get(key, NAME)
            return f"(?P<{key}>{allowed})"

        return re.compile(re.sub(r"<(\w+)>", group, self.text.replace(".", r"\.")))


_FORMS: list[Form] = []


def answers(text: str, kind: Kind | None = None) -> Callable[[_Reader], _Reader]:
    def register(read: _Reader) -> _Reader:
        _FORMS.append(Form(text, kind, read))
        return read

    return register


@lru_cache(maxsize=4096)
def parsed(question: str) -> tuple[Form, dict[str, str]]:
    for form in _FORMS:
        if match := form.pattern.fullmatch(question.strip()):
            return form, match.groupdict()
    raise MechanicsError(f"'{question[:100]}' is not a question. {_mend(question.strip())}")


def _mend(question: str) -> str:
    """Follow the forms word by word, and advise on the first word that none of them allows."""
    if question.startswith("influence"):
        return (
            "Write the place of the unit load, and then a reaction or a force at one section, "
            "as in influence.C.reaction.A.Fy or influence.AB@2.member.AB.M@3."
        )
    words = question[:100].partition("@")[0].split(".")
    forms = [form.text.partition("@")[0].split(".") for form in _FORMS]
    for i, word in enumerate(words):
        longer = [form for form in forms if len(form) > i]
        forms = [form for form in longer if word in _allowed(form[i], word)]
        if not longer:
            return f"End it after '{words[i - 1]}'."
        if not forms:
            known = dict.fromkeys(each for form in longer for each in _allowed(form[i], word))
            return f"'{word}' is not known there. {suggestion(word, known)}"
    fitting = [form.text for form in _FORMS if form.text.partition("@")[0].split(".") in forms]
    return f"Write it as one of: {', '.join(fitting)}."


def _allowed(part: str, word: str) -> Collection[str]:
    return WORDS.get(part[1:-1], (word,)) if part.startswith("<") else (part,)
