"""Whether a model makes sense. A refusal names the place, as the structure file spells it."""

from __future__ import annotations

import math
import re
from collections.abc import Collection, Iterable
from difflib import get_close_matches

from mechanics.errors import MechanicsError
from mechanics.exact import Exact, magnitude
from mechanics.model import (
    DistributedLoad,
    Load,
    Member,
    NodalLoad,
    Point,
    PointLoad,
    Structure,
    Support,
)

LIMITS = {"members": 1000, "nodes": 2000, "loads": 5000}
NAME = r"[^\s.@]+"  # a question parts its names with full stops, and its place with @
SMALLEST = 1e-30  # length or stiffness: floats must hold their fifth powers
OVERRUN = 1e-6  # share of its length by which a rounded distance may pass an end


def check(structure: Structure) -> None:
    """Raise MechanicsError at the first fault. Stability is the solver's to judge."""
    check_size(structure)
    for table, names in (("nodes", structure.nodes), ("members", structure.members)):
        for name in names:
            if not re.fullmatch(NAME, name) or not name.isprintable():
                raise MechanicsError(
                    f"{table}: a question could not address the name {name!r}. "
                    "Choose one with no space, full stop or @."
                )
    for node in sorted(structure.hinges):
        require_known("hinges", "node", node, structure.nodes)
    for name, member in structure.members.items():
        _check_member(structure, name, member)
    for node, members in structure.members_at.items():
        if not members:
            raise MechanicsError(f"nodes.{node}: no member meets it. Add one, or remove the node.")
    for node, support in structure.supports.items():
        require_known("supports", "node", node, structure.nodes)
        _check_support(f"supports.{node}", support)
    for number, load in enumerate(structure.loads, 1):
        _check_load(structure, f"loads[{number}]", load)


def check_size(structure: Structure) -> None:
    if not structure.members:
        raise MechanicsError("members: there are none. Add at least one.")
    for table in LIMITS:
        check_count(table, len(getattr(structure, table)))


def check_count(table: str, count: int) -> None:
    if count > LIMITS[table]:
        raise MechanicsError(
            f"{table}: there are {count}, and the limit is {LIMITS[table]}. Use fewer."
        )


def require_known(place: str, noun: str, name: str, known: Collection[str]) -> None:
    if name not in known:
        raise MechanicsError(f"{place}: there is no {noun} '{name}'. {suggestion(name, known)}")


def suggestion(name: str, known: Iterable[str]) -> str:
    """The mend for an unknown name: the closest known one, or else the first twenty."""
    names = list(known)
    folded = {each.casefold(): each for each in names}
    asked = name.casefold()
    # BA for AB is the commonest slip, and difflib sees little likeness in two letters.
    close = [each for each in (asked, asked[::-1]) if each in folded]
    if close := close or get_close_matches(asked, folded, n=1):
        return f"Did you mean '{folded[close[0]]}'?"
    return f"Use one of: {', '.join(names[:20])}{', …' if len(names) > 20 else ''}."


def _check_member(structure: Structure, name: str, member: Member) -> None:
    place, ends = f"members.{name}", (member.start, member.end)
    for node in ends:
        require_known(f"{place}.nodes", "node", node, structure.nodes)
    if all(abs(float(part)) < SMALLEST for part in structure.chord(name)):
        raise MechanicsError(
            f"{place}: it has zero length, as nodes {member.start} and {member.end} are at one "
            "place. Move one of them, or remove the member."
        )
    for key, stiffness in (("EI", member.EI), ("EA", member.EA), ("GAs", member.GAs)):
        if stiffness is not None:
            _check_stiffness(f"{place}.{key}", stiffness, 'write "rigid"')
    for key, nodes in (("releases", member.releases), ("end_springs", member.end_springs)):
        for node in nodes:
            if node not in ends:
                raise MechanicsError(
                    f"{place}.{key}: '{node}' is not an end of it. Use {' or '.join(ends)}."
                )
    sliding = any(released - {"M"} for released in member.releases.values())
    if member.kind == "bar" and (sliding or member.end_springs):
        raise MechanicsError(
            f"{place}: a bar is pinned at both ends, and takes no other release or end spring. "
            'Remove it, or write kind = "beam".'
        )
    for node, stiffness in member.end_springs.items():
        _check_stiffness(f"{place}.end_springs.{node}", stiffness, "release M there instead")
        if "M" in structure.released(name, node):
            raise MechanicsError(
                f"{place}.end_springs.{node}: this end is also pinned. "
                "Remove the spring, or else the hinge or the release of M."
            )


def _check_stiffness(place: str, stiffness: Exact, otherwise: str) -> None:
    if float(stiffness) < SMALLEST:
        raise MechanicsError(
            f"{place}: a stiffness must be positive (1e-30 at the least), and this is "
            f"{float(stiffness):g}. Raise it, or {otherwise}."
        )


def _check_support(place: str, support: Support) -> None:
    if not support.restraints:
        raise MechanicsError(f"{place}: it holds nothing. Add hold or springs, or remove it.")
    for direction, stiffness in support.springs.items():
        _check_stiffness(f"{place}.springs.{direction}", stiffness, "remove the spring")
        if direction in support.hold:
            raise MechanicsError(
                f"{place}.springs.{direction}: that direction is held, so the spring would do "
                "nothing. Remove it from hold, or remove the spring."
            )
    for direction in support.move:
        if direction not in support.hold:
            raise MechanicsError(
                f"{place}.move.{direction}: only a held direction can be moved. "
                f'Add "{direction}" to hold, or remove the movement.'
            )


def _check_load(structure: Structure, place: str, load: Load) -> None:
    if isinstance(load, NodalLoad):
        require_known(place, "node", load.node, structure.nodes)
        if load.M and not _takes_couple(structure, load.node):
            raise MechanicsError(
                f"{place}: nothing takes the couple at node {load.node}, where every member is "
                "pinned. Put it on the end of one beam, with member and at."
            )
        return
    require_known(place, "member", load.member, structure.members)
    if not isinstance(load, (PointLoad, DistributedLoad)):
        return
    chord = structure.chord(load.member)
    length = math.hypot(*chord)
    if isinstance(load, PointLoad):
        _check_distance(f"{place}.at", float(load.at), load.member, length)
    else:
        start, end = float(load.start), length if load.end is None else float(load.end)
        _check_distance(f"{place}.from", start, load.member, length)
        _check_distance(f"{place}.to", end, load.member, length)
        if start >= min(end, length):
            raise MechanicsError(
                f"{place}: it runs from {start:g} to {end:g}. Make 'from' less than 'to'."
            )
    if structure.members[load.member].kind == "bar" and _bends(load, chord):
        raise MechanicsError(
            f"{place}: {load.member} is a bar, which carries axial force only. Put the load on "
            "its nodes, or make it a beam with M released at both ends."
        )


def _check_distance(place: str, distance: float, member: str, length: float) -> None:
    if not 0 <= distance <= length * (1 + OVERRUN):
        raise MechanicsError(
            f"{place}: {distance:.10g} is off member {member}. "
            f"Give a distance from its first node, from 0 to {length:.10g}."
        )


def _takes_couple(structure: Structure, node: str) -> bool:
    if node in structure.supports and "rz" in structure.supports[node].restraints:
        return True
    return any("M" not in structure.released(name, node) for name in structure.members_at[node])


def _bends(load: PointLoad | DistributedLoad, chord: Point) -> bool:
    if isinstance(load, PointLoad):
        across = chord.cross(Point(load.Fx, load.Fy))
        inside = 0 < float(load.at) < math.hypot(*chord) * (1 - 1e-15)
        return bool(load.M or (across and inside))
    length = chord.length()
    x, y = (magnitude(run) if load.projected else length for run in (chord.y, chord.x))
    return any(
        chord.cross(Point(qx * x, qy * y)) + qn * length * length
        for qx, qy, qn in zip(load.qx, load.qy, load.qn, strict=True)
    )
