"""The conjugate beam: under the load M/EI, its shear is the slope and its moment the deflection.

A sagging moment loads it upward. A conjugate force is positive upward and a couple clockwise, so
that each is the jump in V* or M* on passing it from left to right.
"""

from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations
from typing import NamedTuple, TypeAlias

from msgspec.structs import replace

from mechanics.exact import ONE, ZERO, Exact, solve_linear, total
from mechanics.methods.areas import Part
from mechanics.methods.bent_beam import KINDS, Bent, Kind, Movement
from mechanics.model import Direction, Member, Release, Structure, Support

Jump: TypeAlias = tuple[Kind, Exact]  # a force for a slope, and a couple for a deflection
_HOLDS: Mapping[Kind, Direction] = {"slope": "y", "deflection": "rz"}


class Balance(NamedTuple):
    """V* or M* at a section, summed on its left (−1) or right (+1); or over the whole beam (0)."""

    at: Movement
    side: int


class Move(NamedTuple):
    balances: Sequence[Balance]
    finds: Sequence[Jump]


class Conjugate:
    def __init__(self, bent: Bent, parts: Sequence[Part]) -> None:
        self.bent, self.parts, self.length = bent, parts, bent.flexible.length
        # A support that has moved loads the end of the conjugate beam.
        self.applied: dict[Jump, Exact] = {}
        self.reactions: list[Jump] = list(bent.flexible.breaks)
        for x, sign in ((ZERO, 1), (self.length, -1)):
            for kind in KINDS:
                if (moved := bent.known.get(Movement(kind, x))) is None:
                    self.reactions.append((kind, x))
                elif moved:
                    self.applied[kind, x] = moved * sign
        self.reactions.sort(key=lambda jump: (jump[1], jump[0] != "slope"))
        self.jumps: dict[Jump, Exact] = dict(self.applied)
        self.moves: list[Move] = []
        while unknown := [jump for jump in self.reactions if jump not in self.jumps]:
            self._solve_some(unknown)

    def on_jumps(self, balance: Balance) -> dict[Jump, Exact]:
        """What multiplies each conjugate force and couple."""
        acting = (*self.reactions, *self.applied)
        return {jump: f for jump in acting if (f := self._factor(balance, *jump))}

    def on_parts(self, balance: Balance) -> list[tuple[Part, Exact]]:
        factors = ((part, self._factor(balance, "slope", part.centroid)) for part in self.parts)
        return [(part, factor) for part, factor in factors if factor]

    def terms(self, balance: Balance) -> list[Exact]:
        """Those that are known so far."""
        jumps = (f * self.jumps.get(jump, ZERO) for jump, f in self.on_jumps(balance).items())
        return [*filter(None, jumps), *(part.area * f for part, f in self.on_parts(balance))]

    def required(self, balance: Balance) -> Exact:
        return self.bent.known[balance.at] if balance.side else ZERO

    def section(self, movement: Movement) -> Balance:
        """The side with less on it."""
        return min((Balance(movement, side) for side in (-1, 1)), key=lambda b: len(self.terms(b)))

    def value(self, movement: Movement) -> Exact:
        return total(self.terms(self.section(movement)))

    def unused(self) -> Balance:
        """Moments of the whole beam, about a point about which none have been taken."""
        taken = (balance.at for move in self.moves for balance in move.balances)
        used = {at.x for at in taken if at.kind == "deflection"}
        places = [x for x in self.bent.stations if x not in used] or [self.length / 2]
        balances = (Balance(Movement("deflection", x), 0) for x in places)
        return max(balances, key=lambda balance: len(self.on_jumps(balance)))

    def _factor(self, balance: Balance, kind: Kind, x: Exact) -> Exact:
        at, side = balance
        on_left = x < at.x or (x == at.x and not at.before and x != self.length)
        if side and on_left != (side < 0):
            return ZERO
        factor = ONE if kind == at.kind else at.x - x if kind == "slope" else ZERO
        return -factor if side > 0 else factor

    def _balances(self) -> Iterator[Balance]:
        for movement in self.bent.known:
            if 0 < movement.x < self.length:
                yield from (Balance(movement, side) for side in (-1, 1))
        yield Balance(Movement("slope", ZERO), 0)
        for x in dict.fromkeys(x for _, x in self.reactions):
            yield Balance(Movement("deflection", x), 0)

    def _solve_some(self, unknown: Sequence[Jump]) -> None:
        """As few at once as can be, from the shortest equations."""
        held = {}
        for balance in self._balances():
            factors = {j: f for j, f in self.on_jumps(balance).items() if j in unknown}
            if factors:
                held[balance] = factors
        order = sorted(held, key=lambda balance: (len(held[balance]), abs(balance.side) * -1))
        for count in range(1, len(unknown) + 1):
            for group in combinations((b for b in order if len(held[b]) <= count), count):
                finds = [jump for jump in unknown if any(jump in held[b] for b in group)]
                if len(finds) == count:
                    rows = [[held[b].get(jump, ZERO) for jump in finds] for b in group]
                    right = [self.required(b) - total(self.terms(b)) for b in group]
                    if (values := solve_linear(rows, right)) is not None:
                        self.jumps.update(zip(finds, values, strict=True))
                        self.moves.append(Move(group, finds))
                        return
        raise AssertionError("the conjugate of a determinate beam is determinate")

    def structure(self) -> Structure:
        """With its own supports and releases, and no load."""
        beam, known = self.bent.flexible.beam, self.bent.known
        supports: dict[str, Support] = {}
        hinges, members = set(), {}
        for node, x in beam.x.items():
            if holds := {_HOLDS[kind] for kind in KINDS if (kind, x) in self.reactions}:
                pinned = len(holds) == 2 or holds == {"rz"} or not supports
                supports[node] = Support(frozenset(holds | ({"x"} if pinned else set())))
            if 0 < x < self.length and any(m[:2] == ("deflection", x) for m in known):
                hinges.add(node)
        for name, start, end in zip(beam.members, beam.nodes, beam.nodes[1:], strict=False):
            slides = beam.x[start] > 0 and any(m[:2] == ("slope", beam.x[start]) for m in known)
            releases: dict[str, frozenset[Release]] = {start: frozenset({"V"})} if slides else {}
            members[name] = Member(start, end, releases=releases)
        return replace(
            beam.structure, members=members, supports=supports, loads=(), hinges=frozenset(hinges)
        )
