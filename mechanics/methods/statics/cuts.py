"""A cut through a member, and what acts on the side of it that is kept."""

from msgspec import Struct

from mechanics.exact import ONE, ZERO, Exact
from mechanics.methods.free_body import About, Along, Equation
from mechanics.methods.statics.actions import Action, of_point, of_spread
from mechanics.methods.statics.bodies import beyond
from mechanics.methods.statics.forces import Forces, Segment, remembered
from mechanics.methods.statics.loading import Spread
from mechanics.model import Point


class Cut(Struct, frozen=True):
    """Somewhere in a segment, keeping the side on which the member's end `node` lies.

    A `local` cut keeps only that piece of the member, with the forces on its end.
    """

    forces: Forces
    member: str
    segment: Segment
    node: str
    local: bool = False

    @property
    def from_start(self) -> bool:
        return self.node == self.forces.structure.members[self.member].start

    @property
    def running(self) -> list[Spread]:
        """The distributed loads that it passes through."""
        spreads = self.forces.members[self.member].spreads
        return [each for each in spreads if each.start <= self.segment.start < each.end]

    def fixed_actions(self) -> list[Action]:
        """All but the running loads."""
        loaded, (start, end) = self.forces.members[self.member], self.segment[:2]
        side = None if self.local else beyond(self.forces, self.node, self.member)
        actions = list(side.actions) if side else self._end_forces()
        for load in sorted(loaded.points, key=lambda load: load.at, reverse=not self.from_start):
            if load.at <= start if self.from_start else load.at >= end:
                actions += of_point(loaded, load)
        for spread in loaded.spreads:
            if spread.end <= start if self.from_start else spread.start >= end:
                actions += of_spread(loaded, spread, spread.start, spread.end)
        return [action for action in actions if action.size]

    def actions(self, distance: Exact) -> list[Action]:
        """With the cut at this distance from the member's start."""
        loaded = self.forces.members[self.member]
        kept = (ZERO, distance) if self.from_start else (distance, loaded.length)
        parts = [part for spread in self.running for part in of_spread(loaded, spread, *kept)]
        return [*self.fixed_actions(), *parts]

    def equation(self, quantity: str, distance: Exact) -> tuple[Equation, int]:
        """N, V or M is the sum of the actions in this equation, times this sign."""
        loaded, sign = self.forces.members[self.member], 1 if self.from_start else -1
        if quantity == "M":
            return About(loaded.place(distance)), -sign
        return (Along(loaded.across), sign) if quantity == "V" else (Along(loaded.along), -sign)

    def _end_forces(self) -> list[Action]:
        loaded, at = self.forces.members[self.member], self.forces.structure.nodes[self.node]
        N, V, M = self.forces.ends[self.member, self.node]
        sign = ONE if self.from_start else -ONE
        lines: tuple[tuple[Point | None, Exact], ...] = (
            (None, -sign * M),
            (loaded.across, sign * V),
            (loaded.along, -sign * N),
        )
        return [Action(at, line, size) for line, size in lines]


def simpler_cut(forces: Forces, member: str, segment: Segment, local: bool = False) -> Cut:
    """The one that keeps the side with less on it; a side with no reaction wins a tie."""
    return Cut(forces, member, segment, _simpler_side(forces, member, segment, local), local)


@remembered  # not the cut itself, whose forces would then refer to themselves and be slow to free
def _simpler_side(forces: Forces, member: str, segment: Segment, local: bool) -> str:
    ends = forces.structure.members[member]
    middle = (segment.start + segment.end) / 2

    def burden(cut: Cut) -> tuple[int, bool]:
        equation, _ = cut.equation("M", middle)
        actions = [action for action in cut.actions(middle) if action.share(equation)]
        return len(actions), any(action.name for action in actions)

    cuts = [Cut(forces, member, segment, node, local) for node in (ends.start, ends.end)]
    return min(cuts, key=burden).node
