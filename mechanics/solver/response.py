"""What a structure does under its loads. Members' polynomials are built when first asked for."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise
from typing import Literal

from mechanics.errors import MechanicsError
from mechanics.solver.elimination import Vector
from mechanics.solver.loading import Loading
from mechanics.solver.pieces import Piece
from mechanics.solver.precision import Real, long_digits
from mechanics.solver.span import Curve, Diagrams, Span

QUANTITIES = ("N", "V", "M", "ux", "uy", "rz")
_FLOAT_NOISE = 1e-14  # a piece is evaluated in floats, however precise its coefficients


class Response:
    def __init__(
        self, loading: Loading, forces: list[Real], movements: list[Real], springs: Vector
    ) -> None:
        """`springs` holds the flexibility at each force that is a spring's."""
        self.structure = loading.structure
        self._loading, self._statics = loading, loading.statics
        self._forces, self._movements, self._springs = forces, movements, springs
        self._precision = loading.statics.precision
        self._noise = max(float(self._precision.noise), _FLOAT_NOISE)
        self._diagrams: dict[str, Diagrams] = {}
        self._pieces: dict[tuple[str, str], list[Piece]] = {}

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

    @property
    def has_span_loads(self) -> bool:
        return bool(self._loading.spans)

    def constant_axial_force(self, member: str) -> float | None:
        """That of a member with no load along it, which needs no diagram; otherwise None."""
        if member in self._loading.spans:
            return None
        return float(self._forces[self._statics.elements[member].first])

    def pieces(self, member: str, quantity: str) -> Sequence[Piece]:
        """The diagram of N, V, M, ux, uy or rz along the member, broken where its loads change."""
        if (member, quantity) not in self._pieces:
            with long_digits():
                self._pieces[member, quantity] = self._diagram(member, quantity)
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
        with long_digits():
            return float(sum(f * self._forces[j] ** 2 / 2 for j, f in self._springs.items()))

    def net(self, *results: float) -> float:
        """The sum of some of its results, or zero where only rounding is left of it."""
        total = sum(results)
        return total if abs(total) > self._noise * sum(map(abs, results)) else 0.0

    def _moved(self, freedom: Vector) -> Real:
        terms = [a * self._movements[i] for i, a in freedom.items()]
        return terms[0] if len(terms) == 1 else self._precision.net(*terms)

    def _diagram(self, member: str, quantity: str) -> list[Piece]:
        if member not in self._diagrams:
            self._diagrams[member] = self._started(member)
        diagrams = self._diagrams[member]
        curve = _global(diagrams, quantity) if quantity in ("ux", "uy") else diagrams[quantity]
        places = pairwise(map(float, diagrams.span.breaks))
        return [
            Piece(start, end, tuple(map(float, terms)), float(last), self._noise)
            for (start, end), (terms, last) in zip(places, curve, strict=True)
        ]

    def _started(self, member: str) -> Diagrams:
        element, loading = self._statics.elements[member], self._loading
        net, zero = self._precision.net, self._precision.zero
        span = loading.spans.get(member) or Span(element, self._precision)
        law, length, start = loading.law(member), element.length, element.start
        N, u, v = self._forces[element.first], self._moved(start.u), self._moved(start.v)
        if self.structure.members[member].kind == "beam":
            V, middle = self._forces[element.first + 1 : element.first + 3]
            M, rz = net(middle * self._statics.span, -V * length / 2), self._moved(start.rz)
        else:
            # A bar's first end has no freedom to turn of its own: it turns to meet the second.
            V, M = loading.bar_shears.get(member, zero), zero
            bow = Diagrams(span, law, {"V": V}).last("v") if member in loading.spans else zero
            rz = net(self._moved(element.end.v), -v, -bow) / length
        return Diagrams(span, law, {"N": N, "V": V, "M": M, "u": u, "v": v, "rz": rz})


def _global(diagrams: Diagrams, quantity: str) -> Curve:
    """ux or uy, from the movements along and across the member."""
    element, net = diagrams.span.element, diagrams.span.precision.net
    a, b = (element.cos, -element.sin) if quantity == "ux" else (element.sin, element.cos)
    if not (a and b):
        factor, local = (a, "u") if a else (b, "v")
        return [([factor * c for c in terms], factor * last) for terms, last in diagrams[local]]
    return [
        (diagrams.combined(a, u, b, v), net(a * last_u, b * last_v))
        for (u, last_u), (v, last_v) in zip(diagrams["u"], diagrams["v"], strict=True)
    ]
