"""A level beam whose moments are known, as the methods for its deflection see it.

Deflections are positive upward and slopes counter-clockwise, so that v″ = M/EI.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import Literal, NamedTuple, TypeAlias

from msgspec import Struct

from mechanics.errors import Unsuited
from mechanics.exact import ONE, ZERO, Exact, magnitude
from mechanics.methods.areas import Part, parts_of
from mechanics.methods.statics import Forces
from mechanics.methods.statics.beam import Beam, Stretch, level_beam
from mechanics.methods.statics.cuts import Cut
from mechanics.model import Direction, Misfit, Release, Structure, Temperature
from mechanics.polynomial import Polynomial
from mechanics.sought import Sought

Kind: TypeAlias = Literal["slope", "deflection"]
KINDS: tuple[Kind, ...] = ("slope", "deflection")
DIRECTION: Mapping[Kind, Direction] = {"slope": "rz", "deflection": "y"}
_RELEASE: Mapping[Kind, Release] = {"slope": "M", "deflection": "V"}
_ASKED: Mapping[str, Kind] = {"rz": "slope", "uy": "deflection"}


class Movement(NamedTuple):
    """`before` is true only on the left of a release that lets this kind of movement jump."""

    kind: Kind
    x: Exact
    before: bool = False


Combination: TypeAlias = Sequence[tuple[Exact, Movement]]


class Piece(NamedTuple):
    """A length with one expression for M and one EI, which is None where it is rigid."""

    start: Exact
    end: Exact
    M: Polynomial
    EI: Exact | None
    first: Stretch
    last: Stretch


class Flexible:
    """A beam's releases and supports, in terms of its movements."""

    def __init__(self, structure: Structure) -> None:
        self.beam: Beam = level_beam(structure)
        _require_bending_alone(structure)
        nodes, members = self.beam.nodes, self.beam.members
        self.length = self.beam.x[nodes[-1]]
        self.breaks: set[tuple[Kind, Exact]] = set()
        # How each node moves: with the member that is not released from it, if there is one.
        self.of_node: dict[tuple[Kind, str], Movement] = {}
        for i, node in enumerate(nodes):
            x, meeting = self.beam.x[node], members[max(i - 1, 0) : i + 1]
            for kind in KINDS:
                joined = [_RELEASE[kind] not in structure.released(m, node) for m in meeting]
                if len(joined) == 2 and not all(joined):
                    self.breaks.add((kind, x))
                if any(joined):
                    self.of_node[kind, node] = self.movement(kind, x, before=joined[0])
        self.restrained = {
            self.of_node[kind, node]: node
            for node in nodes
            for kind in KINDS[::-1]
            if node in structure.supports
            and DIRECTION[kind] in structure.supports[node].restraints
            and (kind, node) in self.of_node
        }

    def movement(self, kind: Kind, x: Exact, before: bool = False) -> Movement:
        return Movement(kind, x, before and (kind, x) in self.breaks)

    def wanted(self, what: Sought) -> Combination:
        """The movements that answer a question, each with its factor."""
        beam = self.beam
        if what.quantity == "jump" and not what.words:
            x = beam.x[what.name]
            if ("slope", x) not in self.breaks:
                raise Unsuited(f"the beam has no hinge at {what.name}")
            return [(ONE, Movement("slope", x)), (-ONE, Movement("slope", x, True))]
        if what.quantity == "rotation":
            start, end = self.ends(what.name)
            first, last = Movement("deflection", start), self.movement("deflection", end, True)
            return [(ONE / (end - start), last), (ONE / (start - end), first)]
        if what.quantity not in _ASKED:
            raise Unsuited("this method finds a beam's slopes and deflections, and nothing else")
        kind = _ASKED[what.quantity]
        if what.subject == "member":
            if what.at is None:
                raise Unsuited("this method finds movements at named points: use integration")
            before = what.before == (beam.sign(what.name) > 0)
            return [(ONE, self.movement(kind, beam.place(what.name, what.at), before))]
        named = [(ONE, what.other), (-ONE, what.name)] if what.other else [(ONE, what.name)]
        for _, node in named:
            if (kind, node) not in self.of_node:
                raise Unsuited(f"no member turns or moves with {node}: ask for a member's end")
        return [(factor, self.of_node[kind, node]) for factor, node in named]

    def ends(self, member: str) -> tuple[Exact, Exact]:
        i = self.beam.members.index(member)
        return self.beam.x[self.beam.nodes[i]], self.beam.x[self.beam.nodes[i + 1]]


class Bent(Struct, frozen=True, dict=True):
    """`known` holds the movements that the supports fix. A piece ends at each of `marks`."""

    flexible: Flexible
    forces: Forces
    known: Mapping[Movement, Exact]
    marks: frozenset[Exact] = frozenset()

    @cached_property
    def pieces(self) -> list[Piece]:
        beam, pieces = self.flexible.beam, list[Piece]()
        stops = {*self.marks, *(x for _, x in self.flexible.breaks), *(m.x for m in self.known)}
        for stretch in beam.stretches(self.forces):
            EI, start = beam.structure.members[stretch.member].EI, stretch.start
            for end in [*sorted(x for x in stops if start < x < stretch.end), stretch.end]:
                if pieces and start not in stops and pieces[-1][2:4] == (stretch.M, EI):
                    pieces[-1] = pieces[-1]._replace(end=end, last=stretch)
                else:
                    pieces.append(Piece(start, end, stretch.M, EI, stretch, stretch))
                start = end
        return pieces

    @property
    def stations(self) -> list[Exact]:
        return [ZERO, *(piece.end for piece in self.pieces)]

    def split(self) -> Iterator[tuple[Piece, Part, Part]]:
        """Each part of M, and of M/EI. A rigid piece has none."""
        for piece in self.pieces:
            if piece.EI:
                for part in parts_of(piece.M, piece.start, piece.end):
                    yield piece, part, part.over(piece.EI)

    @cached_property
    def parts(self) -> list[Part]:
        """Of M/EI."""
        return [part for _, _, part in self.split()]

    def piece_at(self, x: Exact, before: bool = False) -> Piece:
        found = (piece for piece in self.pieces if x < piece.end or (before and x == piece.end))
        return next(found, self.pieces[-1])


def bent(flexible: Flexible, forces: Forces, marks: Iterable[Exact] = ()) -> Bent:
    """A spring gives way under its reaction, and a support that holds may have been moved."""
    known = {}
    for movement, node in flexible.restrained.items():
        support, way = flexible.beam.structure.supports[node], DIRECTION[movement.kind]
        if way in support.hold:
            known[movement] = support.move.get(way, ZERO)
        else:
            known[movement] = -forces.reactions[f"{node}.{way}"] / support.springs[way]
    return Bent(flexible, forces, known, frozenset(marks))


def kept_cut(bent: Bent, stretches: Iterable[Stretch], x: Exact, quantity: str = "M") -> Cut:
    """The cut at x that keeps no reaction, or else the fewest forces."""
    beam = bent.flexible.beam

    def burden(cut: Cut) -> tuple[bool, int]:
        distance = magnitude(x - beam.place(cut.member, ZERO))
        equation, _ = cut.equation(quantity, distance)
        actions = [action for action in cut.actions(distance) if action.share(equation)]
        return any(action.name for action in actions), len(actions)

    ends = ((each, beam.structure.members[each.member]) for each in stretches)
    cuts = [Cut(bent.forces, s.member, s.segment, n) for s, m in ends for n in (m.start, m.end)]
    return min(cuts, key=burden)


def _require_bending_alone(structure: Structure) -> None:
    if any(isinstance(load, (Temperature, Misfit)) for load in structure.loads):
        raise Unsuited("this method takes loads, and not temperature or lack of fit")
    if any(member.GAs or member.end_springs for member in structure.members.values()):
        raise Unsuited("this method takes bending alone, and not shear strain or semi-rigid joints")
    if any(support.angle for support in structure.supports.values()):
        raise Unsuited("the beam has an inclined support")
