"""The loads, as right-hand sides of the equations of equilibrium and compatibility."""

from __future__ import annotations

from collections.abc import Iterable

from msgspec.structs import replace

from mechanics.errors import MechanicsError
from mechanics.model import NodalLoad, Structure
from mechanics.solver.elimination import Vector
from mechanics.solver.precision import Real
from mechanics.solver.span import Diagrams, Law, MemberLoad, Span
from mechanics.solver.statics import Statics

# The widest ratios of largest to smallest at which floats still tell a small result from none.
_LENGTH_RANGE, _LOAD_RANGE = 1e3, 1e6


class Loading:
    """A member's own loads are carried to its second end, with no force at its first."""

    def __init__(self, structure: Structure, statics: Statics) -> None:
        self.structure, self.statics = structure, statics
        precision = statics.precision
        self.applied: list[Real] = [precision.zero] * statics.freedoms
        # The deformation at each force while that force is zero: what is `imposed` whatever the
        # stiffness, and what is `carried` from the span's loads (if rigid, for a stiffness of 1).
        self.imposed: list[Real] = [precision.zero] * len(statics.forces)
        self.carried: list[Real] = [precision.zero] * len(statics.forces)
        self.spans: dict[str, Span] = {}
        self.bar_shears: dict[str, Real] = {}
        self._sizes: list[Real] = []
        on_members: dict[str, list[MemberLoad]] = {}
        for load in structure.loads:
            if isinstance(load, NodalLoad):
                self._add_nodal(load)
            else:
                on_members.setdefault(load.member, []).append(load)
        for name, loads in on_members.items():
            self.spans[name] = Span(statics.elements[name], precision, loads)
            self._add_span(name, self.spans[name])
        for node, support in structure.supports.items():
            for direction, move in support.move.items():
                arm = statics.span if direction == "rz" else 1
                self.imposed[statics.restraints[node][direction]] = -arm * precision.real(move)

    def law(self, name: str) -> Law:
        member, precision = self.structure.members[name], self.statics.precision
        real, zero = precision.real, precision.zero
        axial = zero if member.EA is None else 1 / real(member.EA)
        bending = zero if member.EI is None else 1 / real(member.EI)
        shear = zero if member.GAs is None else 1 / real(member.GAs)
        if span := self.spans.get(name):
            return Law(axial, bending, shear, span.strain, span.curvature)
        return Law(axial, bending, shear, zero, zero)

    @property
    def ordinary(self) -> bool:
        """Whether lengths and loads are each of like size."""
        lengths = [element.length for element in self.statics.elements.values()]
        for span in self.spans.values():
            lengths += span.lengths
        return (
            within(lengths, _LENGTH_RANGE)
            and within(self._sizes, _LOAD_RANGE)
            and within(self.imposed, _LOAD_RANGE)
        )

    def _apply(self, freedom: Vector, force: Real) -> None:
        if force:
            for i, factor in freedom.items():
                self.applied[i] = self.statics.precision.net(self.applied[i], factor * force)

    def _add_nodal(self, load: NodalLoad) -> None:
        statics = self.statics
        x, y, couple = map(statics.precision.real, (load.Fx, load.Fy, load.M))
        if couple and load.node not in statics.turn:
            raise MechanicsError(
                f"Nothing takes the couple at node {load.node}, where every member is pinned. "
                "Put it on the end of one member."
            )
        self._apply({statics.row[load.node]: 1}, x)
        self._apply({statics.row[load.node] + 1: 1}, y)
        self._apply(statics.turn.get(load.node, {}), couple)
        self._sizes += x, y, couple / statics.span

    def _add_span(self, name: str, span: Span) -> None:
        statics, element = self.statics, span.element
        net, zero = statics.precision.net, statics.precision.zero
        length, j = element.length, element.first
        beam = self.structure.members[name].kind == "beam"
        self.imposed[j] = span.strain * length
        if beam:
            self.imposed[j + 2] = span.curvature * length * statics.span
        if not (span.points or span.spreads):
            return
        for _, along, across, couple in span.points:
            self._sizes += along, across, couple / statics.span
        for start, end, *intensities in span.spreads:
            self._sizes += [each * (end - start) for each in intensities]

        law = self.law(name)
        bending = law.bending or (zero if law.shear else zero + 1)
        unit = Law(law.axial or zero + 1, bending, law.shear, zero, zero)
        free = Diagrams(span, unit, {})
        V, M = free.last("V"), free.last("M")
        if span.pulled:
            self.carried[j] = free.last("u")
            self._apply(element.end.u, -free.last("N"))
        self._apply(element.end.v, V)
        if not beam:
            self.bar_shears[name] = -M / length
            self._apply(element.start.v, M / length)
            self._apply(element.end.v, -M / length)
            return
        self._apply(element.end.rz, -M)
        self.carried[j + 1] = net(free.last("rz") * length / 2, -free.last("v"))
        if not bending:  # rigid in bending but not in shear: M's grade needs the unit stiffness
            free = Diagrams(span, replace(unit, bending=zero + 1), {})
        self.carried[j + 2] = free.last("rz") * statics.span


def within(values: Iterable[Real], ratio: float) -> bool:
    sizes = [abs(value) for value in values if value]
    return not sizes or bool(max(sizes) <= ratio * min(sizes))
