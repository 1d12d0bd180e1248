"""The stretches of members, and their origins of x, which all the systems of a solution share."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise

from mechanics.exact import ZERO, Exact, magnitude
from mechanics.methods.free_body import About
from mechanics.methods.statics import Forces, Segment
from mechanics.methods.statics.bodies import is_tie
from mechanics.methods.statics.cuts import Cut
from problem_bank.blocks import Equation, Say
from problem_bank.maths import Root, Symbol, equals
from problem_bank.notation import Notation
from problem_bank.telling.cuts import Axis
from problem_bank.telling.worksheet.system import System
from problem_bank.units import LENGTH


class Stretches:
    """In each member x runs from the start up to one place, and from the end beyond that.

    Where moments are `drawn`, every system is divided wherever any of them changes its formula.
    """

    def __init__(self, states: Sequence[Forces], drawn: bool) -> None:
        self.drawn = drawn
        self.structure = states[0].structure
        self.level = self.structure.is_level
        self.members = [name for name in self.structure.members if not is_tie(states[0], name)]
        self._turns = {name: _turn(states, name) for name in self.members}
        self.breaks: dict[str, list[Exact]] = {}
        for name, turn in self._turns.items():
            ends = [segment.end for state in states for segment in state.segments[name]]
            self.breaks[name] = [turn, *ends] if drawn else [turn]

    def of(self, forces: Forces, member: str) -> Iterator[Segment]:
        ends = (segment.end for segment in forces.segments[member])
        for start, end in pairwise(sorted({ZERO, *self.breaks[member], *ends})):
            yield forces.segment_at(member, start)._replace(start=start, end=end)

    def cut(self, forces: Forces, member: str, start: Exact, end: Exact) -> Cut:
        ends = forces.structure.members[member]
        segment = forces.segment_at(member, start)._replace(start=start, end=end)
        node = ends.start if start < self._turns.get(member, end) else ends.end
        return Cut(forces, member, segment, node)

    def axis(self, system: System, member: str, start: Exact, end: Exact) -> Axis:
        return Axis(system.told, self.cut(system.forces, member, start, end))

    def order(self, member: str, start: Exact) -> tuple[bool, Exact]:
        """Sorts the stretches of a member by their origin, and then by x."""
        backward = start >= self._turns.get(member, start + 1)
        return backward, -start if backward else start

    def sign(self, member: str, quantity: str = "M") -> int:
        """A level beam sags, whichever way its members run."""
        return -1 if quantity == "M" and self.level and self.structure.chord(member).x < 0 else 1

    def named(self, axis: Axis) -> Say:
        return Say("work.stretch", member=axis.cut.member, x=Symbol("x"), node=axis.cut.node)

    def lengths(self, notation: Notation) -> Iterator[Equation]:
        """Of the members that slope."""
        for name in self.members:
            if all(chord := self.structure.chord(name)):
                x, y = (notation.number(magnitude(each), LENGTH) ** 2 for each in chord)
                symbol = notation.symbol("L", name, chord.length(), LENGTH)
                yield Equation(
                    equals(symbol, Root(x + y), notation.quantity(chord.length(), LENGTH))
                )

    def faces(self, members: Iterable[str]) -> list[Say]:
        """Which face of each a positive moment stretches."""
        sides: dict[str, list[str]] = {}
        for name in members:
            x, y = self.structure.chord(name)
            face = ("upper", "lower")[x > 0] if x else ("left", "right")[y > 0]
            sides.setdefault(face, []).append(name)
        if self.level:
            return [Say("work.face.sagging")] if sides else []
        return [Say(f"work.face.{face}", members=names) for face, names in sides.items()]


def _turn(states: Sequence[Forces], member: str) -> Exact:
    """The place that leaves the fewest terms to write, and the fewest reactions among them."""
    ends, run = states[0].structure.members[member], states[0].segments[member]
    # A cantilever is worked from its free end, however much acts there.
    shunned = 100 if len(states[0].structure.supports) == 1 else 0.1

    def burden(segment: Segment, node: str) -> float:
        middle, count = (segment.start + segment.end) / 2, 0.0
        for index, state in enumerate(states):
            cut = Cut(state, member, state.segment_at(member, middle), node)
            about, weight = cut.equation("M", middle)[0], 0.3 if index else 1
            origin = About(state.structure.nodes[node])
            for action in cut.actions(middle):
                if arm := action.share(about):
                    offset = action.share(origin) not in (0, arm)  # its arm is x plus a length
                    count += (1 + shunned * bool(action.name) + 0.2 * offset) * weight
        return count

    gains = [burden(segment, ends.start) - burden(segment, ends.end) for segment in run]
    best = min(range(len(run), -1, -1), key=lambda count: round(sum(gains[:count]), 6))
    return run[best - 1].end if best else ZERO
