"""Numbers read from a response: ordinates, extremes, zero points and the largest of a kind."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import pairwise

from mechanics.errors import MechanicsError
from mechanics.solver.pieces import Piece
from mechanics.solver.response import Response

_SAME_PLACE = 1e-14  # of the member's length
_SAME_VALUE = 1e-10
_DIAGRAMS = {
    "force": ("N", "V"),
    "moment": ("M",),
    "displacement": ("ux", "uy"),
    "rotation": ("rz",),
}


class Unanswerable(MechanicsError):
    """The question has no one answer for this structure."""


def value_at(pieces: Sequence[Piece], distance: float, before: bool = False) -> float:
    """The ordinate just after or `before` the distance; at an end, the one inside the member."""
    slack = _SAME_PLACE * pieces[-1].end
    for piece in pieces:
        if distance < piece.end - slack:
            return piece(distance if distance > piece.start + slack else piece.start)
        if before and distance <= piece.end + slack:
            return piece.last
    return pieces[-1].last


def extreme(pieces: Sequence[Piece], which: str) -> tuple[float, float]:
    """Place and value of the `max`, the `min`, or the `peak` of either sign; the first if tied."""
    ordinates = [each for piece in pieces for each in piece.ordinates()]
    sign = -1 if which == "min" else 1
    heights = [abs(value) if which == "peak" else sign * value for _, value in ordinates]
    top = max(heights)
    reached = top - _SAME_VALUE * abs(top)
    return next(each for each, height in zip(ordinates, heights, strict=True) if height >= reached)


def zero_points(pieces: Sequence[Piece]) -> list[float]:
    """Where the diagram meets zero or jumps across it, strictly inside the member.

    A length of zero counts at each of its ends.
    """
    places = [place for piece in pieces for place in piece.zeros()]
    for left, right in pairwise(pieces):
        low, high = sorted((left.last, right(right.start)))
        if low <= 0 <= high and (left.coefficients or right.coefficients):
            places.append(left.end)
    return sorted(places)


def axial_force(response: Response, member: str) -> float:
    if (constant := response.constant_axial_force(member)) is not None:
        return constant
    pieces = response.pieces(member, "N")
    (_, least), (_, most) = extreme(pieces, "min"), extreme(pieces, "max")
    if not math.isclose(least, most, rel_tol=_SAME_VALUE):
        raise Unanswerable(f"N varies along {member}. Name a place: member.{member}.N@start.")
    return most


def slope_jump(response: Response, node: str, pair: tuple[str, str] | None) -> float:
    """The second member's end rotation less the first's.

    With no `pair`, they are the two beams at the node, from left to right or else upwards.
    """
    structure = response.structure
    meeting = structure.members_at[node]

    def bearing(name: str) -> tuple[float, float]:
        far = structure.nodes[structure.members[name].far_end(node)]
        x, y = map(float, structure.nodes[node].to(far))
        return round(x / math.hypot(x, y), 12), y

    beams = [name for name in meeting if structure.members[name].kind == "beam"]
    names = pair or sorted(beams if len(beams) == 2 else meeting, key=bearing)
    if len(names) != 2 or not set(names) <= set(meeting):
        raise Unanswerable(
            f"a jump is between two members that meet at the node, and {node} has "
            f"{', '.join(meeting)}. Name two: node.{node}.jump.<member>.<member>."
        )
    first, second = (
        value_at(
            response.pieces(name, "rz"), 0 if structure.members[name].start == node else math.inf
        )
        for name in names
    )
    return response.net(second, -first)


def total_energy(response: Response) -> float:
    members = response.structure.members
    stored = sum(response.energy(name, force) for name in members for force in ("N", "V", "M"))
    return stored + response.spring_energy()


def largest(response: Response, kind: str) -> float:
    """The largest force, moment, displacement, rotation or length anywhere, or the total energy."""
    structure = response.structure
    if kind == "energy":
        return total_energy(response)
    if kind == "length":
        return max(map(response.length, structure.members))
    straight = kind == "displacement" and structure.is_truss and not response.has_span_loads
    pieces = [
        piece
        for name in (() if straight else structure.members)  # then its joints move the most
        for quantity in _DIAGRAMS[kind]
        for piece in response.pieces(name, quantity)
        if piece.coefficients or piece.last
    ]
    values = [0.0, *[piece(piece.start) for piece in pieces], *[piece.last for piece in pieces]]
    if kind == "displacement":
        values += [part for node in structure.nodes for part in response.movement(node)]
    elif kind == "rotation":
        values += map(response.chord_rotation, structure.members)
    else:
        for Fx, Fy, M in map(response.reaction, structure.supports):
            values += (Fx, Fy) if kind == "force" else (M,)
    most = max(map(abs, values))
    for piece in pieces:  # finding a peak is slow, so only where it could be the largest
        if len(piece.coefficients) > 2 and piece.ceiling() > most:
            most = max([most, *[abs(piece(place)) for place in piece.stationary()]])
    return most
