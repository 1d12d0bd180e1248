"""What a structure does under its loads. Members' polynomials are built when first asked for."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import zip_longest
from typing import Literal

from mechanics.errors import MechanicsError
from mechanics.solver.elimination import Vector
from mechanics.solver.loading import Loading
from mechanics.solver.pieces import Piece
from mechanics.solver.precision import Real, long_digits
from mechanics.solver.span import Span, State, Stretch

QUANTITIES = ("N", "V", "M", "ux", "uy", "rz")
_FLOAT_NOISE = 1e-14  # a piece is evaluated in floats, however precise its coefficients


class Response:
    def __init__(self, loading: Loading, forces: list[Real], movements: list[Real]) -> None:
        self.structure = loading.statics.structure
        self._loading, self._statics = loading, loading.statics
        self._forces, self._movements = forces, movements
        self._precision = loading.statics.precision
        self._noise = max(float(self._precision.noise), _FLOAT_NOISE)
        self._stretches: dict[str, list[Stretch]] = {}
        self._pieces: dict[tuple[str, str], tuple[Piece, ...]] = {}

    def reaction(self, node: str) -> tuple[float, float, float]:
        """Fx, Fy and M of the support on the structure, in global axes, springs included."""
        statics = self._statics
        restraints = statics.restraints.get(node, {})
        with long_digits():
            parts = [(statics.forces[j].column, self._forces[j]) for j in restraints.values()]
            x, y = (
                self._precision.net(*[-column[i] * force for column, force in parts if i in column])
                for i in (statics.row[node], statics.row[node] + 1)
            )
            couple = self._forces[restraints["rz"]] * statics.span if "rz" in restraints else 0
        return float(x), float(y), float(couple)

    def movement(self, node: str) -> tuple[float, float]:
        row = self._statics.row[node]
        return float(self._movements[row]), float(self._movements[row + 1])

    def rotation(self, node: str) -> float:
        """Refused at a hinge, where each member's end has a rotation of its own."""
        if node in self.structure.hinges or node not in self._statics.turn:
            name = self.structure.members_at[node][0]
            end = self.structure.members[name].end_at(node)
            raise MechanicsError(
                f"Node {node} is a hinge, so it has no one rotation. "
                f"Ask for a member's end, such as member.{name}.rz@{end}."
            )
        with long_digits():
            return float(self._moved(self._statics.turn[node]))

    def length(self, member: str) -> float:
        return float(self._statics.elements[member].length)

    def chord_rotation(self, member: str) -> float:
        """The rotation of the straight line between the member's ends."""
        element = self._statics.elements[member]
        with long_digits():
            drift = self._precision.net(self._moved(element.end.v), -self._moved(element.start.v))
            return float(drift / element.length)

    def constant_axial_force(self, member: str) -> float | None:
        """That of a member with no load along it, which needs no diagram; otherwise None."""
        if member in self._loading.spans:
            return None
        return float(self._forces[self._statics.elements[member].first])

    def pieces(self, member: str, quantity: str) -> Sequence[Piece]:
        """The diagram of N, V, M, ux, uy or rz along the member, broken where its loads change."""
        if (member, quantity) not in self._pieces:
            with long_digits():
                self._pieces[member, quantity] = tuple(self._diagram(member, quantity))
        return self._pieces[member, quantity]

    def energy(self, member: str, quantity: Literal["N", "V", "M"]) -> float:
        """The strain energy that this force stores in the member."""
        own = self.structure.members[member]
        stiffness = {"N": own.EA, "V": own.GAs, "M": own.EI}[quantity]
        if stiffness is None:
            return 0.0
        squares = sum(piece.integral_of_square() for piece in self.pieces(member, quantity))
        return squares / (2 * float(stiffness))

    def spring_energy(self) -> float:
        """The strain energy of the supports' springs and the semi-rigid joints."""
        forces, springs = self._statics.forces, self._statics.springs
        with long_digits():
            return float(sum(forces[j].flexibility * self._forces[j] ** 2 / 2 for j in springs))

    def net(self, *results: float) -> float:
        """The sum of some of its results, or zero where only rounding is left of it."""
        total = sum(results)
        return total if abs(total) > self._noise * sum(map(abs, results)) else 0.0

    def _moved(self, freedom: Vector) -> Real:
        return self._precision.net(*[a * self._movements[i] for i, a in freedom.items()])

    def _diagram(self, member: str, quantity: str) -> Iterator[Piece]:
        if member not in self._stretches:
            self._stretches[member] = self._integrate(member)
        element, net = self._statics.elements[member], self._precision.net
        for start, end, polynomials, state in self._stretches[member]:
            if quantity in ("ux", "uy"):
                a, b = (
                    (element.cos, -element.sin) if quantity == "ux" else (element.sin, element.cos)
                )
                pairs = zip_longest(polynomials.u, polynomials.v, fillvalue=0)
                terms = [net(a * u, b * v) if a and b else a * u + b * v for u, v in pairs]
                last = net(a * state.u, b * state.v)
            else:
                terms, last = list(getattr(polynomials, quantity)), getattr(state, quantity)
            while terms and not terms[-1]:
                terms.pop()
            yield Piece(
                float(start), float(end), tuple(map(float, terms)), float(last), self._noise
            )

    def _integrate(self, member: str) -> list[Stretch]:
        element, loading = self._statics.elements[member], self._loading
        net, zero = self._precision.net, self._precision.zero
        span = loading.spans.get(member) or Span(element, self._precision)
        law, length = loading.law(member), element.length
        N = self._forces[element.first]
        u, v, rz = map(self._moved, element.start)
        if self.structure.members[member].kind == "beam":
            V, middle = self._forces[element.first + 1 : element.first + 3]
            M = net(middle * self._statics.span, -V * length / 2)
        else:
            # A bar's first end has no freedom to turn of its own: it turns to meet the second.
            V, M, bow = loading.bar_shears.get(member, zero), zero, zero
            if member in loading.spans:
                *_, stretch = span.stretches(State(N, V, M, zero, zero, zero), law)
                bow = stretch.last.v
            rz = net(self._moved(element.end.v), -v, -bow) / length
        return list(span.stretches(State(N, V, M, u, v, rz), law))
