"""Questions that each name one number of a structure, such as `member.AB.M.max`.

To add one, write a function under `@answers`. Its parameters are the form's placeholders.
"""

from __future__ import annotations

import math
import re
from functools import cached_property

from msgspec.structs import replace

from mechanics.errors import MechanicsError
from mechanics.exact import ONE, ZERO, fraction_of
from mechanics.model import Load, NodalLoad, PointLoad, Structure
from mechanics.question_forms import ENERGIES, WORDS, Answer, Kind, answers, parsed
from mechanics.solver import Response, Stability, readings, solve, stability
from mechanics.sought import sought
from mechanics.soundness import OVERRUN, require_known

_KINDS: dict[str, Kind] = {
    **dict.fromkeys(("Fx", "Fy", "N", "V"), "force"),
    **dict.fromkeys(("ux", "uy"), "displacement"),
    "M": "moment",
    "rz": "rotation",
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
            structure = self.structure.loaded(loads)
            if any(support.move for support in structure.supports.values()):
                still = {n: replace(each, move={}) for n, each in structure.supports.items()}
                structure = replace(structure, supports=still)
            other = self._under[loads] = Analysis(structure)
            other.stability = self.stability
        return self._under[loads]

    def ask(self, question: str) -> Answer:
        form, parts = parsed(question)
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
    form, parts = parsed(question)
    if "force" in parts:  # per unit of load
        return "length" if kind(parts["force"]) == "moment" else "ratio"
    return form.kind or next(_KINDS[parts[key]] for key in WORDS if key in parts)


@answers("stable", "count")
def _stable(analysis: Analysis) -> bool:
    return analysis.stability.stable


@answers("degree", "count")
def _degree(analysis: Analysis) -> int:
    return analysis.stability.degree


@answers("mechanisms", "count")
def _mechanisms(analysis: Analysis) -> int:
    return analysis.stability.mechanisms


@answers("count", "count")
def _count(analysis: Analysis) -> int:
    return analysis.stability.degree - analysis.stability.mechanisms


@answers("reaction.<node>.<component>")
def _reaction(analysis: Analysis, node: str, component: str) -> float:
    if node not in (supports := analysis.structure.supports):
        mend = f"Ask at one of: {', '.join(supports)}." if supports else "Add one."
        raise readings.Unanswerable(f"node {node} has no support. {mend}")
    return analysis.response.reaction(node)[("Fx", "Fy", "M").index(component)]


@answers("node.<node>.<movement>")
def _movement(analysis: Analysis, node: str, movement: str) -> float:
    if movement == "rz":
        return analysis.response.rotation(node)
    return analysis.response.movement(node)[movement == "uy"]


@answers("node.<node>.jump", "rotation")
@answers("node.<node>.jump.<member>.<other_member>", "rotation")
def _jump(analysis: Analysis, node: str, member: str = "", other_member: str = "") -> float:
    return readings.slope_jump(analysis.response, node, (member, other_member) if member else None)


@answers("relative.<node>.<other_node>.<movement>")
def _relative(analysis: Analysis, node: str, other_node: str, movement: str) -> float:
    first, second = (_movement(analysis, each, movement) for each in (node, other_node))
    return analysis.response.net(second, -first)


@answers("relative.<node>.<other_node>.apart", "displacement")
def _apart(analysis: Analysis, node: str, other_node: str) -> float:
    x, y = map(float, analysis.structure.nodes[node].to(analysis.structure.nodes[other_node]))
    if not (x or y):
        raise readings.Unanswerable("the two nodes are at one place. Ask for ux or uy.")
    ux, uy = (_relative(analysis, node, other_node, each) for each in ("ux", "uy"))
    return analysis.response.net(ux * x, uy * y) / math.hypot(x, y)


@answers("member.<member>.N", "force")
def _axial_force(analysis: Analysis, member: str) -> float:
    return readings.axial_force(analysis.response, member)


@answers("member.<member>.<quantity>@<place>")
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


@answers("member.<member>.<quantity>.<extreme>")
def _extreme(analysis: Analysis, member: str, quantity: str, extreme: str) -> float:
    return readings.extreme(analysis.response.pieces(member, quantity), extreme)[1]


@answers("member.<member>.<quantity>.<extreme>.at", "length")
def _extreme_place(analysis: Analysis, member: str, quantity: str, extreme: str) -> float:
    return readings.extreme(analysis.response.pieces(member, quantity), extreme)[0]


@answers("member.<member>.<quantity>.zeros", "count")
def _zero_count(analysis: Analysis, member: str, quantity: str) -> int:
    return len(readings.zero_points(analysis.response.pieces(member, quantity)))


@answers("member.<member>.<quantity>.zero", "length")
@answers("member.<member>.<quantity>.zero.<number>", "length")
def _zero(analysis: Analysis, member: str, quantity: str, number: str = "1") -> float:
    places = readings.zero_points(analysis.response.pieces(member, quantity))
    if int(number) > len(places):
        count = f"{len(places) or 'no'} zero point{'s' * (len(places) != 1)}"
        raise readings.Unanswerable(
            f"{quantity} has {count} inside member {member}. Ask for one that exists."
        )
    return places[int(number) - 1]


@answers("member.<member>.rotation", "rotation")
def _chord_rotation(analysis: Analysis, member: str) -> float:
    return analysis.response.chord_rotation(member)


@answers("energy", "energy")
def _total_energy(analysis: Analysis) -> float:
    return readings.total_energy(analysis.response)


@answers("energy.springs", "energy")
def _spring_energy(analysis: Analysis) -> float:
    return analysis.response.spring_energy()


@answers("energy.<action>", "energy")
@answers("member.<member>.energy", "energy")
@answers("member.<member>.energy.<action>", "energy")
def _energy(analysis: Analysis, member: str = "", action: str = "") -> float:
    members = [member] if member else analysis.structure.members
    forces = [ENERGIES[action]] if action else ENERGIES.values()
    return sum(analysis.response.energy(name, force) for name in members for force in forces)


@answers("influence.<node>.<force>")
def _influence_at_node(analysis: Analysis, node: str, force: str) -> Answer:
    return analysis.under(NodalLoad(node, Fy=-ONE)).ask(force)


@answers("influence.<member>@<place>.<force>")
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
