"""A question of the structure format, taken apart so that a hand method can see what is wanted."""

import re

from msgspec import Struct

from mechanics.exact import ZERO, Exact, fraction_of
from mechanics.model import Structure

_INFLUENCE = re.compile(r"influence\.([^.@]+)(@\S+?)?\.((?:reaction|member)\.\S+)")


class Sought(Struct, frozen=True):
    """`member.AB.M.max.at` has subject member, name AB, quantity M and words (max, at)."""

    subject: str  # reaction, node, member, relative, energy or influence
    name: str  # of the node or member; empty for the whole structure's energy
    quantity: str
    words: tuple[str, ...] = ()  # what follows the quantity
    at: Exact | None = None  # the distance along a member
    before: bool = False  # just before that place, and not just after
    other: str = ""  # the second node of a relative movement, or the force of an influence line


def sought(structure: Structure, question: str) -> Sought:
    """The parts of a well-formed question."""
    if match := _INFLUENCE.fullmatch(question):  # `name` and `at` place the unit load
        name, place, force = match.groups()
        load = sought(structure, f"member.{name}.V{place or ''}")
        return Sought("influence", name, "ordinate", (), load.at, load.before, force)
    path, _, place = question.partition("@")
    subject, *rest = path.split(".")
    if subject == "energy":
        return Sought(subject, "", "energy", tuple(rest))
    if subject == "relative":
        return Sought(subject, rest[0], rest[2], other=rest[1])
    name, quantity, *words = rest
    if not place:
        return Sought(subject, name, quantity, tuple(words))
    length, text = structure.length(name), place.rstrip("+-")
    at = ZERO if text == "start" else length if text == "end" else fraction_of(text)
    return Sought(subject, name, quantity, (), at, at == length or (at > 0 and place[-1] == "-"))
