"""The figures of what any structure does under its loads: N, V, M and the deflected shape."""

from collections.abc import Sequence
from typing import Protocol

from msgspec import Struct
from msgspec.structs import replace

from mechanics.exact import Exact
from mechanics.methods.statics import Forces
from mechanics.model import Structure
from mechanics.polynomial import Polynomial, X
from mechanics.solver import Response
from mechanics.solver.pieces import Piece
from problem_bank.blocks import Figure, Inline, Say, Table
from problem_bank.maths import Symbol
from problem_bank.notation import Notation
from problem_bank.units import FORCE, MOMENT
from problem_bank.views import (
    Curve,
    Deflected,
    Diagram,
    DiagramView,
    Mark,
    MemberNote,
    StructureView,
    Styled,
)

_NOISE = 1e-12
_MOST_BARS = 29  # the forces of a larger truss do not fit on it, and go in a table


class _Negated(Struct, frozen=True):
    curve: Curve
    start: float
    end: float

    def __call__(self, distance: float, /) -> float:
        return -self.curve(distance)

    def ordinates(self) -> Sequence[tuple[float, float]]:
        return [(distance, -value) for distance, value in self.curve.ordinates()]


class _Diagrams(Protocol):
    @property
    def structure(self) -> Structure: ...

    def pieces(self, member: str, quantity: str, /) -> Sequence[Curve]: ...


class _ByHand(Struct, frozen=True):
    structure: Structure
    forces: Forces

    def pieces(self, member: str, quantity: str) -> Sequence[Curve]:
        return [curve_of(s.curve(quantity), s.start, s.end) for s in self.forces.segments[member]]


def curve_of(polynomial: Polynomial, start: Exact, end: Exact) -> Curve:
    """A polynomial in the distance along a member, ready to draw."""
    moved = polynomial.of(X + start) if start else polynomial
    coefficients = tuple(map(float, moved.coefficients))
    return Piece(float(start), float(end), coefficients, float(polynomial(end)), _NOISE)


def hand_diagram(forces: Forces, name: str, notation: Notation) -> Diagram:
    """N, V or M as a hand method found it."""
    level = forces.structure.is_level
    return force_diagram(_ByHand(forces.structure, forces), name, notation, level)


def force_figures(forces: Forces, notation: Notation, names: str = "NVM") -> list[Figure]:
    """Those of the diagrams that are not zero throughout: stacked under a beam, or one by one."""
    base = StructureView(forces.structure, notation)
    diagrams = {name: hand_diagram(forces, name, notation) for name in names}
    diagrams = {name: each for name, each in diagrams.items() if _shows(each)}
    if not forces.structure.is_level:
        return _one_by_one(base, diagrams)
    caption = Say("figure.caption.sagging") if "M" in diagrams else None
    return [Figure(DiagramView(base, list(diagrams.values())), caption)]


def _one_by_one(base: StructureView, diagrams: dict[str, Diagram]) -> list[Figure]:
    return [
        Figure(DiagramView(base, [each], False), Say(f"figure.caption.{name}", title=each.title))
        for name, each in diagrams.items()
    ]


def response_figures(response: Response, notation: Notation) -> list[Figure | Table]:
    """The structure with its givens, and then each diagram that is not zero throughout."""
    structure = response.structure
    base = StructureView(structure, notation, stiffness=True)
    level = structure.is_level
    diagrams = {name: force_diagram(response, name, notation, level) for name in "NVM"}
    diagrams = {name: each for name, each in diagrams.items() if _shows(each)}
    ux, uy = ({m: response.pieces(m, name) for m in structure.members} for name in ("ux", "uy"))
    moves = any(piece.coefficients for axis in (ux, uy) for run in axis.values() for piece in run)
    shapes = [Deflected(Say("figure.deflected"), ux, uy)] if moves else []
    if level:
        caption = Say("figure.caption.beam") if diagrams else None
        return [Figure(DiagramView(base, [*diagrams.values(), *shapes]), caption)]
    figures: list[Figure | Table] = [Figure(base)]
    if list(diagrams) == ["N"] and all(map(_constant, diagrams["N"].curves.values())):
        figures.append(_bar_forces(base, diagrams.pop("N")))
    figures += _one_by_one(base, diagrams)
    caption = Say("figure.caption.deflected")
    figures += [Figure(DiagramView(base, [s], with_base=False), caption) for s in shapes]
    return figures


def force_diagram(response: _Diagrams, name: str, notation: Notation, level: bool) -> Diagram:
    """N, V or M. On a `level` beam sagging is positive, whichever way each member runs."""
    structure, measure = response.structure, MOMENT if name == "M" else FORCE
    curves: dict[str, Sequence[Curve]] = {}
    for member in structure.members:
        pieces = response.pieces(member, name)
        backward = level and name == "M" and structure.chord(member).x < 0
        curves[member] = [_Negated(p, p.start, p.end) for p in pieces] if backward else pieces
    title: Inline = Symbol(name)
    if not notation.symbolic:
        title = Say("figure.title", symbol=title, unit=notation.units.name(measure))
    return Diagram(title, curves, measure, flipped=name == "M")


def _shows(diagram: Diagram) -> bool:
    return any(value for run in diagram.curves.values() for value in _values(run))


def _values(run: Sequence[Curve]) -> list[float]:
    return [value for curve in run for _, value in curve.ordinates()]


def _constant(run: Sequence[Curve]) -> bool:
    values = _values(run)
    return max(values) - min(values) <= 1e-9 * max(map(abs, values))


def _bar_forces(base: StructureView, axial: Diagram) -> Figure | Table:
    forces = {member: _values(run)[0] for member, run in axial.curves.items()}
    if len(forces) > _MOST_BARS:
        rows = [(member, base.notation.number(f, FORCE)) for member, f in forces.items()]
        return Table([Say("figure.member"), Say("figure.tension", title=axial.title)], rows, "lr")
    marks: list[Mark] = [Styled([member for member in forces if not forces[member]], "dashed")]
    marks += [MemberNote(member, base.notation.number(f, FORCE)) for member, f in forces.items()]
    view = replace(base, marks=marks, loads=False, dimensions=False, stiffness=False)
    return Figure(view, Say("figure.caption.bars", title=axial.title))
