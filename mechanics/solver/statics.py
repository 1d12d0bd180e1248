"""The equilibrium matrix: a row for each freedom to move, and a column for each unknown force.

A beam has three forces, N, V and M at its middle, where their flexibilities do not couple. A bar,
a spring and a held direction have one each. A release gives the member's end a freedom of its own.
Moments are divided by `span` and rotations multiplied by it, so the matrix has no units.
"""

from __future__ import annotations

from copy import copy
from enum import IntEnum
from functools import cached_property, lru_cache
from typing import NamedTuple

from mechanics.errors import MechanicsError
from mechanics.exact import Exact
from mechanics.model import Direction, Member, Structure
from mechanics.solver.elimination import Echelon, Vector, transposed
from mechanics.solver.precision import FLOAT, LONG, Precision, Real, long_digits

# Geometry this near to a mechanism is one: cos 20° or a typed 1.7320508075688772 is not exact.
NEGLIGIBLE = 1e-13
_LENGTH_RANGE = 10**12  # a shorter member would itself be negligible
_DOUBTFUL_PIVOT = 1e-4


class Grade(IntEnum):
    """How unyielding a force's path is. Each grade is infinitely stiffer than the next."""

    HELD = 0
    RIGID_EA = 1
    RIGID_EI = 2
    ELASTIC = 3


class Force(NamedTuple):
    column: Vector  # its share in each equation, and so the deformation that it works on
    grade: Grade
    flexibility: Real  # in a rigid grade, for a stiffness of 1
    member: str = ""


class End(NamedTuple):
    """A member end's movements along local x and y and its rotation, in terms of the freedoms."""

    u: Vector
    v: Vector
    rz: Vector


class Element(NamedTuple):
    length: Real
    cos: Real
    sin: Real
    start: End
    end: End
    first: int  # the index of its N; a beam's V and M follow


class Statics:
    def __init__(self, structure: Structure, precision: Precision) -> None:
        self.structure, self.precision = structure, precision
        self.original: Statics | None = None  # of which it is a copy, for other loads
        self.row = {node: 2 * i for i, node in enumerate(structure.nodes)}  # of ux; uy is next
        self.turn: dict[str, Vector] = {}  # rz, at the nodes where something resists it
        self.freedoms = 2 * len(self.row)
        self.forces: list[Force] = []
        self.springs: list[int] = []
        self.restraints: dict[str, dict[Direction, int]] = {}
        self.elements: dict[str, Element] = {}
        real = precision.real
        chords = [(real(x), real(y)) for x, y in map(structure.chord, structure.members)]
        lengths = [precision.hypot(x, y) for x, y in chords]
        self.span: Real = max(lengths)
        self._one = precision.zero + 1
        for name, (x, y), length in zip(structure.members, chords, lengths, strict=True):
            if length * _LENGTH_RANGE < self.span:
                raise MechanicsError(
                    f"members.{name}: it is less than 1e-12 as long as the longest member. "
                    "Make its two nodes one, or move them apart."
                )
            self._add_member(name, length, x / length, y / length)
        for node in structure.supports:
            self._add_support(node)

    @cached_property
    def equations(self) -> list[Vector]:
        return transposed([force.column for force in self.forces], self.freedoms)

    @cached_property
    def echelon(self) -> Echelon:
        """Stiffest first: a rigid force that is redundant is so among rigid ones alone."""
        grades = [force.grade for force in self.forces]
        negligible = 0 if self.precision is FLOAT else NEGLIGIBLE
        return Echelon(self.equations, grades, self.precision, negligible)

    @property
    def doubtful(self) -> bool:
        """Whether rounding may have passed for a pivot."""
        return self.precision is FLOAT and any(
            abs(pivot) < _DOUBTFUL_PIVOT for _, pivot, _ in self.echelon.pivots
        )

    def _freedom(self, factor: Real) -> Vector:
        self.freedoms += 1
        return {self.freedoms - 1: factor}

    def _node_turn(self, node: str) -> Vector:
        if node not in self.turn:
            self.turn[node] = self._freedom(1 / self.span)
        return self.turn[node]

    def _along(self, node: str, x: Real, y: Real) -> Vector:
        row = self.row[node]
        return {row: x, row + 1: y} if x and y else {row: x} if x else {row + 1: y}

    def _add_spring(self, column: Vector, stiffness: Exact, arm: Real) -> None:
        self.springs.append(len(self.forces))
        self.forces.append(Force(column, Grade.ELASTIC, arm * arm / self.precision.real(stiffness)))

    def _end(self, name: str, member: Member, node: str, cos: Real, sin: Real) -> End:
        u, v = self._along(node, cos, sin), self._along(node, -sin, cos)
        if member.kind == "bar":
            return End(u, v, {})
        released = self.structure.released(name, node)
        if "M" in released:
            rz = self._freedom(1 / self.span)
        elif node in member.end_springs:
            rz = self._freedom(1 / self.span)
            column = _combined((self.span, rz), (-self.span, self._node_turn(node)))
            self._add_spring(column, member.end_springs[node], self.span)
        else:
            rz = self._node_turn(node)
        return End(
            self._freedom(self._one) if "N" in released else u,
            self._freedom(self._one) if "V" in released else v,
            rz,
        )

    def _add_member(self, name: str, length: Real, cos: Real, sin: Real) -> None:
        member, real, span = self.structure.members[name], self.precision.real, self.span
        a = self._end(name, member, member.start, cos, sin)
        b = self._end(name, member, member.end, cos, sin)
        self.elements[name] = Element(length, cos, sin, a, b, len(self.forces))
        stretch = _combined((-1, a.u), (1, b.u))
        if member.EA is None:
            self.forces.append(Force(stretch, Grade.RIGID_EA, length, name))
        else:
            self.forces.append(Force(stretch, Grade.ELASTIC, length / real(member.EA), name))
        if member.kind == "bar":
            return
        slip = _combined((1, a.v), (-1, b.v), (length / 2, a.rz), (length / 2, b.rz))
        bend = _combined((-span, a.rz), (span, b.rz))
        grade = Grade.RIGID_EI if member.EI is None else Grade.ELASTIC
        bending = length if member.EI is None else length / real(member.EI)
        sway = bending * length * length / 12
        if member.GAs is None:
            self.forces.append(Force(slip, grade, sway, name))
        else:
            shear = length / real(member.GAs) + (0 if member.EI is None else sway)
            self.forces.append(Force(slip, Grade.ELASTIC, shear, name))
        self.forces.append(Force(bend, grade, bending * span * span, name))

    def _add_support(self, node: str) -> None:
        support = self.structure.supports[node]
        self.restraints[node] = {}
        for direction in support.restraints:
            self.restraints[node][direction] = len(self.forces)
            if direction == "rz":
                column, arm = _combined((-self.span, self._node_turn(node))), self.span
            else:
                x, y = map(self.precision.real, support.axis(direction))
                column, arm = self._along(node, -x, -y), 1
            if direction in support.hold:
                self.forces.append(Force(column, Grade.HELD, self.precision.zero))
            else:
                self._add_spring(column, support.springs[direction], arm)


class _Frame:
    """A structure that equals any other with the same parts in the same order, however loaded."""

    def __init__(self, structure: Structure) -> None:
        self.structure = structure
        tables = (structure.nodes, structure.members, structure.supports)
        self._parts = [structure.hinges, *[tuple(table.items()) for table in tables]]

    def __hash__(self) -> int:
        return len(self.structure.members)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Frame) and self._parts == other._parts


def statics_of(structure: Structure) -> Statics:
    """In floats where they leave no doubt. A problem often loads one structure in several ways."""
    original = _unloaded(_Frame(structure))
    statics = copy(original)
    statics.structure, statics.original = structure, original
    return statics


@lru_cache(maxsize=4)
def _unloaded(frame: _Frame) -> Statics:
    statics = Statics(frame.structure, FLOAT)
    if statics.doubtful:
        with long_digits():
            statics = Statics(frame.structure, LONG)
            _ = statics.echelon  # found while the digits are long, and before any copy is made
    return statics


def _combined(*parts: tuple[Real, Vector]) -> Vector:
    """The sum of multiples of vectors that share no index."""
    return {i: factor * value for factor, vector in parts for i, value in vector.items()}
