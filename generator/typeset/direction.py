"""The order of a line that mixes directions, by the Unicode bidirectional algorithm (UAX #9)."""

import re
import unicodedata
from collections.abc import Sequence
from typing import Any, TypeVar

from generator.typeset.fonts import is_invisible
from problem_bank.scripts import CLOSE_ISLAND, OPEN_ISLAND, has_right_to_left

_Item = TypeVar("_Item")
_ISLAND = re.compile(f"{OPEN_ISLAND}[^{OPEN_ISLAND}{CLOSE_ISLAND}]*{CLOSE_ISLAND}")
_OBJECT = "\N{OBJECT REPLACEMENT CHARACTER}"
_CLOSERS = {"(": ")", "[": "]", "{": "}"}
_MARKS = "\u200e\u200f\u061c"


def levels(text: str, right_to_left: bool) -> list[int]:
    """The embedding level of each character of a paragraph: odd where it is read from the right."""
    # python-bidi knows no isolates. To its surroundings an island is neutral, as an object is.
    masked = _ISLAND.sub(
        lambda found: found[0] if has_right_to_left(found[0]) else _OBJECT * len(found[0]), text
    )
    found = zip(masked, _resolved(masked, right_to_left), strict=True)
    return [level + level % 2 if character == _OBJECT else level for character, level in found]


def _resolved(text: str, right_to_left: bool) -> list[int]:
    from bidi import algorithm

    storage = algorithm.get_empty_storage()
    storage.update(base_level=int(right_to_left), base_dir="R" if right_to_left else "L")
    algorithm.get_embedding_levels("".join(map(_stand_in, text)), storage)
    algorithm.explicit_embed_and_overrides(storage)
    algorithm.resolve_weak_types(storage)
    _pair_brackets(storage["chars"], storage["base_dir"])
    algorithm.resolve_neutral_types(storage, False)
    algorithm.resolve_implicit_levels(storage, False)
    return [character["level"] for character in storage["chars"]]


def left_to_right(runs: Sequence[tuple[int, _Item]]) -> list[_Item]:
    """Runs with their levels, in logical order, put in the order in which they stand (rule L2)."""
    ordered = list(runs)
    for level in range(max((level for level, _ in runs), default=0), 0, -1):
        start = 0
        for end in range(len(ordered) + 1):
            if end == len(ordered) or ordered[end][0] < level:
                ordered[start:end] = ordered[start:end][::-1]
                start = end + 1
    return [item for _, item in ordered]


def _stand_in(character: str) -> str:
    # python-bidi drops joiners and refuses isolates. As accents, they follow their neighbours.
    if character.isspace():
        return " "
    dropped = is_invisible(character) or unicodedata.bidirectional(character) in ("", "BN", "B")
    return "\u0300" if dropped and character not in _MARKS else character


def _pair_brackets(characters: list[dict[str, Any]], base: str) -> None:
    """Gives both brackets of a pair one direction (rule N0, which python-bidi lacks)."""

    def strong(some: list[dict[str, Any]]) -> list[str]:
        kinds = (each["type"] for each in some)
        return ["L" if kind == "L" else "R" for kind in kinds if kind in ("L", "R", "EN", "AN")]

    opened: list[int] = []
    pairs = []
    for at, character in enumerate(characters):
        if character["ch"] in _CLOSERS:
            opened.append(at)
        elif opened and character["ch"] == _CLOSERS[characters[opened[-1]]["ch"]]:
            pairs.append((opened.pop(), at))
    for start, end in sorted(pairs):
        if inside := strong(characters[start:end]):
            before = [base, *strong(characters[:start])][-1]
            characters[start]["type"] = characters[end]["type"] = base if base in inside else before
