"""The equilibrium matrix: a row for each freedom to move, and a column for each unknown force.

A beam has three forces, N, V and M at its middle, where their flexibilities do not couple. A bar,
a spring and a held direction have one each. A release gives the member's end a freedom of its own.
Moments are divided by `span` and rotations multiplied by it, so the matrix has no units.
"""

from __future__ import annotations

from collections.abc import Callable
from enum import IntEnum
from functools import cached_property, lru_cache
from typing import TypeAlias

from msgspec import Struct

from mechanics.errors import MechanicsError
from mechanics.exact import Exact
from mechanics.model import Direction, Member, Structure
from mechanics.solver.elimination import Echelon, Vector, transposed
from mechanics.solver.precision import FLOAT, LONG, Precision, Real, long_digits

# Geometry this near to a mechanism is one: cos 20° or a typed 1.7320508075688772 is not exact.
NEGLIGIBLE = 1e-13
_LENGTH_RANGE = 10**12  # a shorter member would itself be negligible
_DOUBTFUL_PIVOT = 1e-4
_MOST_BY_HAND = 40  # members


class Grade(IntEnum):
    """How unyielding a force's path is. Each grade is infinitely stiffer than the next."""

    HELD = 0
    RIGID_EA = 1
    RIGID_EI = 2
    ELASTIC = 3


Stiffness: TypeAlias = Callable[[Structure], Exact | None]


class Force(Struct):
    column: Vector  # its share in each equation, and so the deformation that it works on
    grade: Grade
    flexibility: Real  # for a stiffness of 1
    member: str = ""


class End(Struct):
    """A member end's movements along local x and y and its rotation, in terms of the freedoms."""

    u: Vector
    v: Vector
    rz: Vector


class Element(Struct):
    length: Real
    cos: Real
    sin: Real
    start: End
    end: End
    first: int  # the index of its N; a beam's V and M follow


class Statics:
    """It serves every structure of the same form, whatever the loads and finite stiffnesses."""

    def __init__(self, structure: Structure, precision: Precision) -> None:
        self.structure, self.precision = structure, precision
        self.row = {node: 2 * i for i, node in enumerate(structure.nodes)}  # of ux; uy is next
        self.turn: dict[str, Vector] = {}  # rz, at the nodes where something resists it
        self.freedoms = 2 * len(self.row)
        self.forces: list[Force] = []
        self.springs: list[int] = []
        # What yields under each elastic force: its flexibility for a stiffness of 1, and where a
        # structure has that stiffness. A beam may yield to V in both bending and shear.
        self.yields: list[tuple[int, Real, Stiffness]] = []
        self.restraints: dict[str, dict[Direction, int]] = {}
        self.elements: dict[str, Element] = {}
        real = precision.real
        chords = [(real(each.x), real(each.y)) for each in map(structure.chord, structure.members)]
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
        for node, support in structure.supports.items():
            ways = support.restraints
            self.restraints[node] = {way: self._add_restraint(node, way) for way in ways}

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

    def _add(self, force: Force, stiffness: Stiffness) -> None:
        if stiffness(self.structure) is not None:
            force.grade = Grade.ELASTIC
            self.yields.append((len(self.forces), force.flexibility, stiffness))
        self.forces.append(force)

    def _add_spring(self, column: Vector, stiffness: Stiffness, arm: Real) -> None:
        self.springs.append(len(self.forces))
        self._add(Force(column, Grade.ELASTIC, arm * arm), stiffness)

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
            self._add_spring(column, lambda s: s.members[name].end_springs[node], self.span)
        else:
            rz = self._node_turn(node)
        return End(
            self._freedom(self._one) if "N" in released else u,
            self._freedom(self._one) if "V" in released else v,
            rz,
        )

    def _add_member(self, name: str, length: Real, cos: Real, sin: Real) -> None:
        member, span = self.structure.members[name], self.span
        a = self._end(name, member, member.start, cos, sin)
        b = self._end(name, member, member.end, cos, sin)
        self.elements[name] = Element(length, cos, sin, a, b, len(self.forces))
        stretch = _combined((-1, a.u), (1, b.u))
        self._add(Force(stretch, Grade.RIGID_EA, length, name), lambda s: s.members[name].EA)
        if member.kind == "bar":
            return
        slip = _combined((1, a.v), (-1, b.v), (length / 2, a.rz), (length / 2, b.rz))
        shear = Force(slip, Grade.RIGID_EI, length * length * length / 12, name)
        if member.GAs is not None:
            shear.grade = Grade.ELASTIC
            self.yields.append((len(self.forces), length, lambda s: s.members[name].GAs))
        bend = _combined((-span, a.rz), (span, b.rz))
        for force in shear, Force(bend, Grade.RIGID_EI, length * span * span, name):
            self._add(force, lambda s: s.members[name].EI)

    def _add_restraint(self, node: str, direction: Direction) -> int:
        support = self.structure.supports[node]
        if direction == "rz":
            column, arm = _combined((-self.span, self._node_turn(node))), self.span
        else:
            x, y = map(self.precision.real, support.axis(direction))
            column, arm = self._along(node, -x, -y), 1
        if direction in support.hold:
            self.forces.append(Force(column, Grade.HELD, self.precision.zero))
        else:
            self._add_spring(column, lambda s: s.supports[node].springs[direction], arm)
        return len(self.forces) - 1


class _Form:
    """A structure that equals any other with the same equations of equilibrium, and as rigid."""

    def __init__(self, structure: Structure) -> None:
        self.structure = structure
        members = [
            (name, m.start, m.end, m.kind, m.releases, m.end_springs.keys(), _rigid(m))
            for name, m in structure.members.items()
        ]
        supports = [(n, s.hold, s.angle, s.springs.keys()) for n, s in structure.supports.items()]
        self._parts = supports, list(structure.nodes.items()), structure.hinges, members

    def __hash__(self) -> int:
        return hash(tuple(self.structure.xy.values()))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Form) and self._parts == other._parts


def _rigid(member: Member) -> tuple[bool, bool, bool]:
    return member.EI is None, member.EA is None, member.GAs is None


def statics_of(structure: Structure) -> Statics:
    """In floats where they leave no doubt. A form recurs in a problem, and in a class."""
    kept = _of_small_form if len(structure.members) <= _MOST_BY_HAND else _of_large_form
    return kept(_Form(structure))


def _of_form(form: _Form) -> Statics:
    statics = Statics(form.structure, FLOAT)
    if statics.doubtful:
        with long_digits():
            statics = Statics(form.structure, LONG)
            _ = statics.echelon  # found while the digits are long
    return statics


_of_small_form, _of_large_form = lru_cache(1024)(_of_form), lru_cache(4)(_of_form)


def _combined(*parts: tuple[Real, Vector]) -> Vector:
    """The sum of multiples of vectors that share no index."""
    return {i: factor * value for factor, vector in parts for i, value in vector.items()}
