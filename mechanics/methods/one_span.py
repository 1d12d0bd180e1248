"""A propped or fixed beam, from the conjugate of the simple beam that is left without its clamps.

R* at an end is the conjugate reaction against the load M/EI, and so the amount by which sagging
turns that end away from the chord. The end moments must bring it back to the support's own slope.
"""

from collections.abc import Mapping, Sequence

from msgspec import Struct
from msgspec.structs import replace

from mechanics.errors import Unsuited
from mechanics.exact import ZERO, Exact, magnitude, solve_linear, total
from mechanics.methods.areas import Part, between, parts_of
from mechanics.methods.bent_beam import Bent, Flexible, Movement, bent
from mechanics.methods.statics import EndForces, statics
from mechanics.model import NodalLoad, Structure, Support
from mechanics.polynomial import X


class OneSpan(Struct, frozen=True):
    """`ends` has the places of the two supports, and `turns` the slope of each one that clamps."""

    structure: Structure
    simple: Bent
    ends: Mapping[str, Exact]
    turns: Mapping[str, Exact]

    @property
    def limits(self) -> tuple[Exact, Exact]:
        left, right = self.ends.values()
        return left, right

    @property
    def length(self) -> Exact:
        return self.limits[1] - self.limits[0]

    @property
    def chord(self) -> Exact:
        """Its slope."""
        left, right = (self.simple.known[Movement("deflection", x)] for x in self.limits)
        return (right - left) / self.length

    @property
    def parts(self) -> list[Part]:
        """Of the simple beam's M/EI. An overhang does not load the conjugate span."""
        return between(self.simple.parts, *self.limits)

    def way(self, node: str) -> int:
        """+1 at the left end."""
        return 1 if self.ends[node] == self.limits[0] else -1

    def other(self, node: str) -> str:
        return next(each for each in self.ends if each != node)

    def arm(self, node: str, part: Part) -> Exact:
        """Its distance from the other end."""
        return (self.ends[self.other(node)] - part.centroid) * self.way(node)

    def reaction(self, node: str, parts: Sequence[Part]) -> Exact:
        return total(part.area * self.arm(node, part) for part in parts) / self.length

    def unit_parts(self, node: str) -> list[Part]:
        """Of M/EI under a unit sagging moment at this end."""
        far = self.ends[self.other(node)]
        unit = (X - far) / (self.ends[node] - far)
        lengths: list[tuple[Exact, Exact, Exact | None]] = []
        for piece in self.simple.pieces:
            if self.limits[0] <= piece.start < self.limits[1]:
                start = lengths.pop()[0] if lengths and lengths[-1][2] == piece.EI else piece.start
                lengths.append((start, piece.end, piece.EI))
        return [part.over(EI) for a, b, EI in lengths if EI for part in parts_of(unit, a, b)]

    def flexibilities(self) -> list[list[Exact]]:
        units = [self.unit_parts(node) for node in self.turns]
        return [[self.reaction(node, unit) for unit in units] for node in self.turns]

    def closure(self, node: str) -> Exact:
        """The whole R* that this clamp requires."""
        return (self.chord - self.turns[node]) * self.way(node)

    def moments(self, parts: Sequence[Part]) -> dict[str, Exact]:
        """At the clamps, sagging positive."""
        right = [self.closure(node) - self.reaction(node, parts) for node in self.turns]
        found = solve_linear(self.flexibilities(), right)
        if found is None:
            raise Unsuited("the span is rigid, so its end moments cannot be found")
        return dict(zip(self.turns, found, strict=True))

    def largest_term(self, node: str) -> Exact:
        """The moment at this clamp that the largest single area, or its own closure, calls for."""
        terms = [part.area * self.arm(node, part) / self.length for part in self.parts]
        own = self.reaction(node, self.unit_parts(node))
        return max(map(magnitude, [*terms, self.closure(node)])) / own

    def end_forces(self, moments: Mapping[str, Exact]) -> EndForces:
        """The same, in the signs of the members that carry them."""
        beam = self.simple.flexible.beam
        members = {node: self.structure.members_at[node][0] for node in moments}
        return {(m, node, "M"): moments[node] * beam.sign(m) for node, m in members.items()}


def one_span(structure: Structure) -> OneSpan:
    flexible = Flexible(structure)
    held = {
        kind: {n: m.x for m, n in flexible.restrained.items() if m.kind == kind}
        for kind in ("deflection", "slope")
    }
    ends, clamps = held["deflection"], held["slope"]
    supports = structure.supports
    if flexible.breaks or len(ends) != 2 or not clamps or not clamps.keys() <= ends.keys():
        raise Unsuited("the beam is neither determinate, nor one propped or fixed span")
    if any(0 < x < flexible.length for x in clamps.values()):
        raise Unsuited("the beam runs on past a fixed support")
    if any(each.springs for each in supports.values()):
        raise Unsuited("the beam is indeterminate and has a spring: use the force method")
    pins = [node for node, each in supports.items() if "x" in each.hold]

    def freed(node: str, support: Support) -> Support:
        hold = support.hold - {"rz"} - ({"x"} if node in pins[1:] else set())
        return Support(hold, move={way: u for way, u in support.move.items() if way in hold})

    # A couple on a clamp goes straight into it.
    loads = (
        replace(load, M=ZERO) if isinstance(load, NodalLoad) and load.node in clamps else load
        for load in structure.loads
    )
    simple = replace(
        structure.loaded(loads), supports={n: freed(n, s) for n, s in supports.items()}
    )
    forces = statics(simple)
    pulled = any(segment.N for run in forces.segments.values() for segment in run)
    if len(pins) > 1 and (pulled or any(each.move.get("x") for each in supports.values())):
        raise Unsuited("the beam is held lengthwise at both ends, and is strained along its axis")
    turns = {node: supports[node].move.get("rz", ZERO) for node in clamps}
    return OneSpan(structure, bent(Flexible(simple), forces), ends, turns)
