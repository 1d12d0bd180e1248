"""The unit load whose work is the movement that a question asks for."""

import math
from collections.abc import Iterable
from typing import Literal, NamedTuple, TypeAlias

from msgspec.structs import replace

from mechanics.errors import Unsuited
from mechanics.exact import ONE, ZERO, Exact
from mechanics.model import Load, NodalLoad, PointLoad, Structure
from mechanics.sought import Sought

Applied: TypeAlias = NodalLoad | PointLoad
COMPONENTS = {"ux": "Fx", "uy": "Fy", "rz": "M"}


class UnitLoad(NamedTuple):
    """One force or couple, or an opposed pair. A `chord` is two forces that make a unit couple."""

    kind: Literal["single", "pair", "apart", "jump", "chord"]
    loads: tuple[Applied, ...]
    turning: bool  # its work is a rotation

    def times(self, factor: Exact) -> "UnitLoad":
        loads = (
            replace(each, Fx=each.Fx * factor, Fy=each.Fy * factor, M=each.M * factor)
            for each in self.loads
        )
        return self._replace(loads=tuple(loads))


def under(structure: Structure, loads: Iterable[Load]) -> Structure:
    """The structure with these loads alone, on supports that do not move."""
    supports = {
        node: replace(s, move={}) if s.move else s for node, s in structure.supports.items()
    }
    return replace(structure, supports=supports, loads=tuple(loads))


def unit_load(structure: Structure, what: Sought) -> UnitLoad:
    """In the model's positive sense."""
    subject, name, quantity = what.subject, what.name, what.quantity
    if quantity == "jump":
        first, second = what.words or _sides(structure, name)
        loads = *_on_end(structure, first, name, -ONE), *_on_end(structure, second, name, ONE)
        return UnitLoad("jump", loads, True)
    if quantity == "rotation":
        return UnitLoad("chord", _across(structure, name, ONE), True)
    if quantity == "apart":
        line = structure.nodes[name].to(structure.nodes[what.other])
        if not any(line):
            raise Unsuited(f"{name} and {what.other} are at one place")
        x, y = (each / line.length() for each in line)
        return UnitLoad("apart", (NodalLoad(name, -x, -y), NodalLoad(what.other, x, y)), False)
    if quantity not in COMPONENTS or what.words:
        raise Unsuited("it gives a movement at a known place, and neither a peak nor an energy")
    turning = quantity == "rz"
    if subject == "member":
        return _in_member(structure, name, what.at or ZERO, quantity)
    for node in (name, what.other) if turning else ():
        if node and _is_hinge(structure, node):
            raise Unsuited(f"{node} is a hinge, so it has no one rotation: ask for a member's end")
    if subject == "node":
        return UnitLoad("single", (NodalLoad(name, *_sizes(quantity, ONE)),), turning)
    pair = NodalLoad(name, *_sizes(quantity, -ONE)), NodalLoad(what.other, *_sizes(quantity, ONE))
    return UnitLoad("pair", pair, turning)


def _sizes(quantity: str, size: Exact) -> tuple[Exact, Exact, Exact]:
    x, y, rz = (size if quantity == each else ZERO for each in COMPONENTS)
    return x, y, rz


def _is_hinge(structure: Structure, node: str) -> bool:
    held = node in structure.supports and "rz" in structure.supports[node].restraints
    pinned = all("M" in structure.released(name, node) for name in structure.members_at[node])
    return node in structure.hinges or (pinned and not held)


def _in_member(structure: Structure, name: str, at: Exact, quantity: str) -> UnitLoad:
    member, length = structure.members[name], structure.length(name)
    if member.kind == "beam":
        load = PointLoad(name, min(at, length), *_sizes(quantity, ONE))
        return UnitLoad("single", (load,), quantity == "rz")
    if quantity == "rz":
        return UnitLoad("chord", _across(structure, name, ONE), True)
    if at not in (0, length):
        raise Unsuited(f"a unit load cannot stand inside the bar {name}: ask at a joint")
    node = member.end if at else member.start
    return UnitLoad("single", (NodalLoad(node, *_sizes(quantity, ONE)),), False)


def _on_end(structure: Structure, name: str, node: str, couple: Exact) -> tuple[Applied, ...]:
    member = structure.members[name]
    if member.kind == "bar":
        return _across(structure, name, couple)
    return (PointLoad(name, ZERO if node == member.start else structure.length(name), M=couple),)


def _across(structure: Structure, name: str, couple: Exact) -> tuple[Applied, ...]:
    """Two forces square to the member, at its ends."""
    member, chord = structure.members[name], structure.chord(name)
    size = couple / chord.dot(chord)
    ends = (member.start, ZERO, -size), (member.end, chord.length(), size)
    return tuple(
        PointLoad(name, at, -chord.y * way, chord.x * way)
        if structure.released(name, node) - {"M"}  # the end may slide past its node
        else NodalLoad(node, -chord.y * way, chord.x * way)
        for node, at, way in ends
    )


def _sides(structure: Structure, node: str) -> list[str]:
    """The two members at a hinge, from left to right or else upwards."""

    def bearing(name: str) -> tuple[float, float]:
        far = structure.nodes[structure.members[name].far_end(node)]
        x, y = map(float, structure.nodes[node].to(far))
        return round(x / math.hypot(x, y), 12), y

    meeting = structure.members_at[node]
    beams = [name for name in meeting if structure.members[name].kind == "beam"]
    names = beams if len(beams) == 2 else meeting
    if len(names) != 2:
        raise Unsuited(f"a jump is between two members, and {node} has {len(names)}")
    return sorted(names, key=bearing)
