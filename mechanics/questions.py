"""Questions that each name one number of a structure, such as `member.AB.M.max`.

To add one, write a function under `@_form`. Its parameters are the form's placeholders.
"""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Collection
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import Literal, TypeAlias, TypeVar

from mechanics.errors import MechanicsError
from mechanics.exact import ONE, ZERO, fraction_of
from mechanics.model import Load, NodalLoad, PointLoad, Structure
from mechanics.solver import Response, Stability, readings, solve, stability
from mechanics.solver.response import QUANTITIES
from mechanics.sought import sought
from mechanics.soundness import NAME, OVERRUN, require_known, suggestion

Answer: TypeAlias = float | int | bool
Kind: TypeAlias = Literal[
    "count", "force", "moment", "displacement", "rotation", "length", "energy", "ratio"
]
_Reader = TypeVar("_Reader", bound=Callable[..., Answer])

_KINDS: dict[str, Kind] = {
    **dict.fromkeys(("Fx", "Fy", "N", "V"), "force"),
    **dict.fromkeys(("ux", "uy"), "displacement"),
    "M": "moment",
    "rz": "rotation",
}
_ENERGIES: dict[str, Literal["N", "V", "M"]] = {"axial": "N", "shear": "V", "bending": "M"}
_WORDS: dict[str, Collection[str]] = {
    "component": ("Fx", "Fy", "M"),
    "movement": ("ux", "uy", "rz"),
    "quantity": QUANTITIES,
    "extreme": ("max", "min", "peak"),
    "action": tuple(_ENERGIES),
}
_PLACEHOLDERS = {
    "place": r"\S+?",
    "number": "[1-9][0-9]{0,3}",
    "force": rf"reaction\.{NAME}\.(?:Fx|Fy|M)|member\.{NAME}\.(?:N|[NVM]@\S+)",
}
_PLACE = re.compile(r"(start|end|[0-9.]{1,40}(?:[eE][-+]?[0-9]{1,2}|/[0-9]{1,40})?)([-+]?)")


class Analysis:
    """One structure, solved at most once however much is asked of it."""

    def __init__(self, structure: Structure) -> None:
        self.structure = structure
        self._scales: dict[Kind, float] = {"count": 1.0, "ratio": 1.0}
        self._under: dict[tuple[Load, ...], Analysis] = {}

    @cached_property
    def stability(self) -> Stability:
        return stability(self.structure)

    @cached_property
    def response(self) -> Response:
        return solve(self.structure, self.stability)

    def under(self, *loads: Load) -> Analysis:
        """The same structure with these loads alone, and no movement of its supports."""
        if loads not in self._under:
            supports = {n: replace(each, move={}) for n, each in self.structure.supports.items()}
            other = self._under[loads] = Analysis(
                replace(self.structure, supports=supports, loads=loads)
            )
            other.stability = self.stability.for_loads_of(other.structure)
        return self._under[loads]

    def ask(self, question: str) -> Answer:
        form, parts = _parsed(question)
        for key, name in parts.items():
            noun = key.removeprefix("other_")
            if noun in ("node", "member"):
                known = self.structure.nodes if noun == "node" else self.structure.members
                require_known(question, noun, name, known)
        try:
            answer = form.read(self, **parts)
        except readings.Unanswerable as error:
            raise MechanicsError(f"{question}: {error}") from None
        return answer + 0.0 if isinstance(answer, float) else answer  # never −0.0

    def scale(self, question: str) -> float:
        """The structure's largest value of the question's kind; 1 for a count or a verdict."""
        asked = kind(question)
        if asked not in self._scales:
            self._scales[asked] = readings.largest(self.response, asked)
        return self._scales[asked]


def kind(question: str) -> Kind:
    """What the answer measures, and so its unit. A place along a member is a length."""
    form, parts = _parsed(question)
    if "force" in parts:  # per unit of load
        return "length" if kind(parts["force"]) == "moment" else "ratio"
    return form.kind or next(_KINDS[parts[key]] for key in _WORDS if key in parts)


@dataclass(frozen=True)
class _Form:
    text: str
    kind: Kind | None  # None: that of the quantity which the question names
    read: Callable[..., Answer]

    @cached_property
    def pattern(self) -> re.Pattern[str]:
        def group(match: re.Match[str]) -> str:
            key = match[1]
            allowed = "|".join(_WORDS[key]) if key in _WORDS else _PLACEHOLDERS.get(key, NAME)
            return f"(?P<{key}>{allowed})"

        return re.compile(re.sub(r"<(\w+)>", group, self.text.replace(".", r"\.")))


_FORMS: list[_Form] = []


def _form(text: str, kind: Kind | None = None) -> Callable[[_Reader], _Reader]:
    def register(read: _Reader) -> _Reader:
        _FORMS.append(_Form(text, kind, read))
        return read

    return register


@lru_cache(maxsize=4096)
def _parsed(question: str) -> tuple[_Form, dict[str, str]]:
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
    return _WORDS.get(part[1:-1], (word,)) if part.startswith("<") else (part,)


@_form("stable", "count")
def _stable(analysis: Analysis) -> bool:
    return analysis.stability.stable


@_form("degree", "count")
def _degree(analysis: Analysis) -> int:
    return analysis.stability.degree


@_form("mechanisms", "count")
def _mechanisms(analysis: Analysis) -> int:
    return analysis.stability.mechanisms


@_form("count", "count")
def _count(analysis: Analysis) -> int:
    return analysis.stability.degree - analysis.stability.mechanisms


@_form("reaction.<node>.<component>")
def _reaction(analysis: Analysis, node: str, component: str) -> float:
    if node not in (supports := analysis.structure.supports):
        mend = f"Ask at one of: {', '.join(supports)}." if supports else "Add one."
        raise readings.Unanswerable(f"node {node} has no support. {mend}")
    return analysis.response.reaction(node)[("Fx", "Fy", "M").index(component)]


@_form("node.<node>.<movement>")
def _movement(analysis: Analysis, node: str, movement: str) -> float:
    if movement == "rz":
        return analysis.response.rotation(node)
    return analysis.response.movement(node)[movement == "uy"]


@_form("node.<node>.jump", "rotation")
@_form("node.<node>.jump.<member>.<other_member>", "rotation")
def _jump(analysis: Analysis, node: str, member: str = "", other_member: str = "") -> float:
    return readings.slope_jump(analysis.response, node, (member, other_member) if member else None)


@_form("relative.<node>.<other_node>.<movement>")
def _relative(analysis: Analysis, node: str, other_node: str, movement: str) -> float:
    first, second = (_movement(analysis, each, movement) for each in (node, other_node))
    return analysis.response.net(second, -first)


@_form("relative.<node>.<other_node>.apart", "displacement")
def _apart(analysis: Analysis, node: str, other_node: str) -> float:
    x, y = map(float, analysis.structure.nodes[node].to(analysis.structure.nodes[other_node]))
    if not (x or y):
        raise readings.Unanswerable("the two nodes are at one place. Ask for ux or uy.")
    ux, uy = (_relative(analysis, node, other_node, each) for each in ("ux", "uy"))
    return analysis.response.net(ux * x, uy * y) / math.hypot(x, y)


@_form("member.<member>.N", "force")
def _axial_force(analysis: Analysis, member: str) -> float:
    return readings.axial_force(analysis.response, member)


@_form("member.<member>.<quantity>@<place>")
def _value(analysis: Analysis, member: str, quantity: str, place: str) -> float:
    distance = _distance(member, analysis.response.length(member), place)
    pieces = analysis.response.pieces(member, quantity)
    return readings.value_at(pieces, distance, before=place.endswith("-"))


def _distance(member: str, length: float, place: str) -> float:
    match = _PLACE.fullmatch(place)
    try:
        text = match[1] if match else ""
        distance = 0.0 if text == "start" else length if text == "end" else float(fraction_of(text))
    except (ValueError, ZeroDivisionError):
        distance = math.inf
    if distance > length * (1 + OVERRUN):
        raise readings.Unanswerable(
            f"'{place}' is not a place on member {member}. "
            f"Write start, end, or a distance from 0 to {length:.10g}."
        )
    return distance


@_form("member.<member>.<quantity>.<extreme>")
def _extreme(analysis: Analysis, member: str, quantity: str, extreme: str) -> float:
    return readings.extreme(analysis.response.pieces(member, quantity), extreme)[1]


@_form("member.<member>.<quantity>.<extreme>.at", "length")
def _extreme_place(analysis: Analysis, member: str, quantity: str, extreme: str) -> float:
    return readings.extreme(analysis.response.pieces(member, quantity), extreme)[0]


@_form("member.<member>.<quantity>.zeros", "count")
def _zero_count(analysis: Analysis, member: str, quantity: str) -> int:
    return len(readings.zero_points(analysis.response.pieces(member, quantity)))


@_form("member.<member>.<quantity>.zero", "length")
@_form("member.<member>.<quantity>.zero.<number>", "length")
def _zero(analysis: Analysis, member: str, quantity: str, number: str = "1") -> float:
    places = readings.zero_points(analysis.response.pieces(member, quantity))
    if int(number) > len(places):
        count = f"{len(places) or 'no'} zero point{'s' * (len(places) != 1)}"
        raise readings.Unanswerable(
            f"{quantity} has {count} inside member {member}. Ask for one that exists."
        )
    return places[int(number) - 1]


@_form("member.<member>.rotation", "rotation")
def _chord_rotation(analysis: Analysis, member: str) -> float:
    return analysis.response.chord_rotation(member)


@_form("energy", "energy")
def _total_energy(analysis: Analysis) -> float:
    return readings.total_energy(analysis.response)


@_form("energy.springs", "energy")
def _spring_energy(analysis: Analysis) -> float:
    return analysis.response.spring_energy()


@_form("energy.<action>", "energy")
@_form("member.<member>.energy", "energy")
@_form("member.<member>.energy.<action>", "energy")
def _energy(analysis: Analysis, member: str = "", action: str = "") -> float:
    members = [member] if member else analysis.structure.members
    forces = [_ENERGIES[action]] if action else _ENERGIES.values()
    return sum(analysis.response.energy(name, force) for name in members for force in forces)


@_form("influence.<node>.<force>")
def _influence_at_node(analysis: Analysis, node: str, force: str) -> Answer:
    return analysis.under(NodalLoad(node, Fy=-ONE)).ask(force)


@_form("influence.<member>@<place>.<force>")
def _influence_on_member(analysis: Analysis, member: str, place: str, force: str) -> Answer:
    structure = analysis.structure
    if structure.members[member].kind == "bar":
        raise readings.Unanswerable(f"{member} is a bar. Put the unit load on one of its joints.")
    length = structure.length(member)
    _distance(member, float(length), place)
    load = sought(structure, f"member.{member}.V@{place}")
    at = min(load.at or ZERO, length)
    loaded = analysis.under(PointLoad(member, at, Fy=-ONE))
    value = loaded.ask(force)
    section = sought(structure, force)
    if (section.name, section.at) != (member, at) or section.before != load.before:
        return value
    # The load is named on the same side of the place as the section, and counts as beyond it.
    run, rise = (float(each / length) for each in structure.chord(member))
    jump = {"N": rise, "V": -run, "M": 0.0}[section.quantity]
    return loaded.response.net(value, jump if load.before else -jump)
