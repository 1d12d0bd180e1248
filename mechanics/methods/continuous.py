"""A continuous beam, support by support: span i lies between supports i and i + 1.

Bending moments are positive when they sag; couples and rotations are clockwise.
"""

from collections.abc import Sequence
from typing import NamedTuple

from mechanics.errors import Unsuited
from mechanics.exact import Exact
from mechanics.methods.fixed_end import Pair
from mechanics.methods.span_loads import Couple, Curvature, Force, SpanLoad
from mechanics.methods.spans import Span, skeleton
from mechanics.methods.statics import EndForces
from mechanics.methods.statics.beam import level_beam
from mechanics.methods.statics.patches import Patch
from mechanics.model import Structure


class Continuous(NamedTuple):
    structure: Structure
    supports: Sequence[str]
    spans: Sequence[Span]
    couples: Sequence[Exact]  # on each support, with that of its overhang
    turns: Sequence[Exact | None]  # of a built-in end; None where the beam is free to turn
    chords: Sequence[Exact]  # each span's rotation from the settlement of its supports

    def known_moment(self, i: int) -> Exact | None:
        """That which statics gives beside an outer simple support."""
        if self.turns[i] is not None or 0 < i < len(self.spans):
            return None
        return -self.couples[i] if i else self.couples[i]

    def end_forces(self, moments: Sequence[Pair]) -> EndForces:
        """Each span's two end moments, in the signs of its own members."""
        return {
            (piece.member, node, "M"): moment * piece.sign
            for span, pair in zip(self.spans, moments, strict=True)
            for node, moment in zip((span.start, span.end), pair, strict=True)
            for piece in (span.piece_at(node),)
        }

    def mirror(self) -> int:
        """1 if the spans and all that bends them are symmetric, −1 if antisymmetric, else 0."""
        sizes = [(span.length, span.EI) for span in self.spans]
        if sizes != sizes[::-1] or (self.turns[0] is None) != (self.turns[-1] is None):
            return 0
        pairs = zip(self.couples, self.turns, strict=True)
        turning = [[couple if turn is None else turn for couple, turn in pairs], list(self.chords)]
        for sign in (1, -1):
            if all(each == [size * -sign for size in each[::-1]] for each in turning) and all(
                sorted(map(_listed, span.loads))
                == sorted(_listed(_mirrored(load, twin.length, sign)) for load in twin.loads)
                for span, twin in zip(self.spans, self.spans[::-1], strict=True)
            ):
                return sign
        return 0


def continuous(structure: Structure) -> Continuous:
    level_beam(structure)
    frame = skeleton(structure)
    turns = [frame.turn(node) for node in frame.joints]
    for node in frame.joints:
        support = structure.supports.get(node)
        if support is None:
            raise Unsuited(f"a span has a hinge or a change of EI at {node}, between its supports")
        if support.angle or "y" not in support.hold:
            raise Unsuited(f"support {node} is not a level pin, a roller or a built-in end")
    if any(turn is not None for turn in turns[1:-1]):
        raise Unsuited("a built-in support inside the beam parts it into two beams")
    for node in sorted(node for span in frame.spans for node in span.hinged):
        if node in frame.joints[1:-1] or frame.turn(node) is not None or frame.known_couple(node):
            raise Unsuited(f"the beam has a hinge at {node}")
    if len(frame.spans) == 1 and turns == [None, None]:
        raise Unsuited("the beam is determinate, so equilibrium alone solves it")
    couples = [frame.known_couple(node) for node in frame.joints]
    chords = [frame.settlement.chords[span.ends[0]] for span in frame.spans]
    return Continuous(structure, frame.joints, frame.spans, couples, turns, chords)


def _listed(load: SpanLoad) -> tuple[str, tuple[Exact, ...]]:
    return type(load).__name__, tuple(load)


def _mirrored(load: SpanLoad, length: Exact, sign: int) -> SpanLoad:
    if isinstance(load, Patch):
        return Patch(length - load.end, length - load.start, load.last * sign, load.first * sign)
    if isinstance(load, Couple):
        return Couple(length - load.at, load.moment * -sign)
    if isinstance(load, Force):
        return Force(length - load.at, load.force * sign)
    return Curvature(length - load.end, length - load.start, load.size * sign)
