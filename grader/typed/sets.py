"""Lists of members, in any order, direction, case and punctuation."""

import re
from collections.abc import Mapping
from functools import lru_cache

from grader.typed.unreadable import Unreadable
from grader.typed.vocabulary import LETTER, finder, words

_NAME = re.compile(r"[\w'-]+")
_JOINT = re.compile(rf"{LETTER}\d*'*|\d+")
_FORCE_IN = re.compile(r"^[nfs]_?")  # N_AB, FAB
_IS_ZERO = re.compile(r"= ?0(?![\d.])")
_DOUBT = re.compile(r"[^\w\s'.,;:/&+|=*·(){}\[\]-]")


def read_set(text: str, members: tuple[str, ...]) -> tuple[str, ...]:
    """The members that cleaned text names, in the order of `members`."""
    names = member_spellings(members)
    text = text.lower()
    if not names_member(text, members) and _says_none(text):
        return ()
    if _DOUBT.search(text):
        raise Unreadable("member", name=text)
    listed: set[str] = set()
    for typed in _NAME.findall(re.sub(" ?- ?", "-", _IS_ZERO.sub("", text))):
        if found := _members_in(typed.strip("-_"), names):
            listed.update(found)
        elif typed not in words("beside-set"):
            raise Unreadable("member", name=typed.upper())
    if not listed:
        raise Unreadable("member", name=text)
    return tuple(member for member in members if member in listed)


def names_member(text: str, members: tuple[str, ...]) -> bool:
    """A large truss can have bars named NA and NO."""
    return text.lower() in member_spellings(members)


def _says_none(text: str) -> bool:
    bare = text.strip(".() ")
    if bare in (*words("none"), "0", "∅", "ø", "{}", "[]"):
        return True
    return finder("beside-set").sub("", bare).strip() in words("none")  # no zero-force members


def _members_in(typed: str, names: Mapping[str, str]) -> list[str]:
    for pieces in ([typed], [_FORCE_IN.sub("", typed)], typed.split("-")):
        if all(piece in names for piece in pieces):
            return [names[piece] for piece in pieces]
    return []


@lru_cache(maxsize=1024)
def member_spellings(members: tuple[str, ...]) -> Mapping[str, str]:
    names: dict[str, str] = {}
    for member in members:
        joints = _JOINT.findall(member.lower())
        if len(joints) == 2:
            for between in ("", "-", "_"):
                names[between.join(joints)] = names[between.join(reversed(joints))] = member
    return names | {member.lower(): member for member in members}
