"""The rules by which rigid parts grow, tried from the simplest to the least usual.

Three bars make a rigid triangle. A joint is fixed to a part by two bars not in line. Two parts are
fixed to each other by three restraints that are neither parallel nor concurrent, a hinge being two.
Three parts are fixed by three hinges not in line. The ground is one of the parts.
"""

from collections.abc import Iterable, Sequence
from itertools import combinations

from msgspec.structs import replace

from mechanics.methods.rigid_parts.assembly import (
    GROUND,
    Assembly,
    End,
    Links,
    holds,
    lines_of,
    spans,
)
from mechanics.methods.rigid_parts.lines import Triple, allowed, independent, through, work
from mechanics.methods.rigid_parts.steps import (
    Body,
    Idle,
    Joint,
    Part,
    Pivot,
    Restraint,
    Step,
    ThreeParts,
    Triangle,
    TwoParts,
)


class Growth:
    def __init__(self, assembly: Assembly) -> None:
        self.assembly = assembly
        # A hold passed along straight members is used before the parts on its way are fixed. It
        # is not to spare when they are: these are the nodes and members of each such way.
        self.borrowed: list[list[End]] = []
        self._numbered = len(assembly.parts) - 1

    def grow(self) -> list[Step]:
        steps: list[Step] = [self._body(part) for part in self.assembly.parts[1:]]
        while step := self._next():
            steps.append(step)
        return steps

    def _next(self) -> Step | None:
        assembly = self.assembly
        return (
            self._joint(assembly.parts[1:], assembly.at)
            or self._triangle()
            or self._idle()
            or self._two_parts(())
            or self._joint([assembly.ground], assembly.joints)
            or self._along_an_axis()
            or self._three_parts(())
            or self._through_links()
        )

    def _body(self, part: Part) -> Body:
        closed, braces = self.assembly.closed(part), self.assembly.absorb(part)
        return Body(part, closed, braces, closed + len(braces))

    def _idle(self) -> Idle | None:
        idle = self.assembly.absorb(self.assembly.ground)
        return Idle(idle, len(idle)) if idle else None

    def _joint(self, parts: Sequence[Part], nodes: Iterable[str]) -> Joint | None:
        ties = [tie for tie in self.assembly.ties if tie.end.kind == "node"]
        for part in parts if len(ties) > 1 else ():
            reaching: dict[str, list[Restraint]] = {}
            for restraint, start, end in ties:
                if holds(part, start):
                    reaching.setdefault(end.name, []).append(restraint)
                elif start.kind == "node" and end.name in part.nodes:
                    reaching.setdefault(start.name, []).append(restraint)
            for node in nodes if reaching else ():
                by = reaching.get(node, ())
                if len(by) > 1 and len(needed := independent(lines_of(by))) == 2:
                    grown = part._replace(nodes=part.nodes | {node})
                    spare = self._replace([part], grown) - 2
                    by = sorted(by, key=lambda each: each.lines[0] not in needed)
                    return Joint(node, grown, by, spare)
        return None

    def _triangle(self) -> Triangle | None:
        at = self.assembly.at
        joined: dict[str, list[str]] = {}
        for tie in self.assembly.ties:
            if tie.restraint.kind == "bar":
                joined.setdefault(tie.start.name, []).append(tie.end.name)
                joined.setdefault(tie.end.name, []).append(tie.start.name)
        for a, others in joined.items():
            for b, c in combinations(others, 2):
                if c in joined[b] and any(allowed(through(at[a], at[b]), through(at[a], at[c]))):
                    self._numbered += 1
                    part = Part((self._numbered,), frozenset({a, b, c}))
                    self.assembly.parts.append(part)
                    return Triangle(part, len(self.assembly.absorb(part)) - 3)
        return None

    def _two_parts(self, links: Links) -> TwoParts | None:
        for base, part in self.assembly.pairs():
            by = self.assembly.between(base, part, links)
            if by and len(independent(lines_of(by))) == 3:
                return self._fix(part, base, by, _used(links, [(base, part)]))
        return None

    def _fix(
        self, part: Part, base: Part, by: Sequence[Restraint], links: Sequence[Part] = ()
    ) -> TwoParts:
        needed: list[Restraint] = []
        lines: list[Triple] = []
        for each in by:
            if len(lines) < 3 and len(more := independent([*lines, *each.lines])) > len(lines):
                needed.append(each)
                lines = more
        by = [*needed, *(each for each in by if each not in needed)]
        return TwoParts(part, base, by, len(needed), *self._join([base, part, *links]))

    def _three_parts(self, links: Links) -> ThreeParts | None:
        pivots = {}
        for pair in self.assembly.pairs():
            by = self.assembly.between(*pair, links)
            if by and len(lines := independent(lines_of(by))) == 2:
                pivots[pair] = Pivot(pair, by, allowed(*lines))
        for parts in combinations(self.assembly.parts, 3) if len(pivots) > 2 else ():
            pairs = list(combinations(parts, 2))
            if all(pair in pivots for pair in pairs):
                a, b, c = (pivots[pair].movement for pair in pairs)
                if work(allowed(a, b), c):
                    joined = self._join(list(dict.fromkeys([*parts, *_used(links, pairs)])))
                    return ThreeParts(parts, [pivots[pair] for pair in pairs], *joined)
        return None

    def _through_links(self) -> Step | None:
        links = self.assembly.links()
        return (self._two_parts(links) or self._three_parts(links)) if links else None

    def _along_an_axis(self) -> TwoParts | None:
        """A part that lacks one restraint may have it from a support in line with its members."""
        assembly, members = self.assembly, self.assembly.structure.members
        for part in assembly.parts[1:]:
            by = assembly.between(assembly.ground, part)
            if len(lines := independent(lines_of(by))) < 2:
                continue
            for name, member in members.items():
                ends = (member.start, member.end)
                if name in part.beams or not part.nodes.isdisjoint(ends):
                    axis = through(assembly.at[member.start], assembly.at[member.end])
                    if work(axis, allowed(*lines)) and (way := self._way(part, name, axis)):
                        hold = Restraint("axis", way[-1].name, (axis,), (way[-1].name,))
                        self.borrowed.append(way)
                        step = self._fix(part, assembly.ground, [*by, hold])
                        return replace(step, spare=step.spare + 1)
        return None

    def _way(self, part: Part, first: str, axis: Triple) -> list[End]:
        """From the part along this line, member by member, to a node that is held along it."""
        assembly, structure = self.assembly, self.assembly.structure
        held = assembly.ground.nodes | {
            tie.end.name
            for tie in assembly.ties
            if tie.start == GROUND and not any(allowed(tie.restraint.lines[0], axis))
        }
        ends = (structure.members[first].start, structure.members[first].end)
        ways = [
            [End("node", node)]
            for node in ends
            if node in part.nodes
            or (first in part.beams and "N" not in structure.released(first, node))
        ]
        seen = {way[0].name for way in ways}
        for way in ways:
            if (node := way[-1].name) in held:
                return way
            for name in structure.members_at[node]:
                member = structure.members[name]
                far = member.far_end(node)
                straight = not any(allowed(through(assembly.at[node], assembly.at[far]), axis))
                slides = any("N" in released for released in member.releases.values())
                if far not in seen and straight and not slides:
                    seen.add(far)
                    body = [End("beam", name)] if member.kind == "beam" else []
                    ways.append([*way, *body, End("node", far)])
        return []

    def _join(self, parts: Sequence[Part]) -> tuple[Part, int]:
        """These parts as one, and the restraints between them that are to spare."""
        numbers = sorted(number for part in parts for number in part.numbers)
        joined = Part(
            tuple(numbers) if numbers[0] else (0,),
            frozenset().union(*(part.nodes for part in parts)),
            frozenset().union(*(part.beams for part in parts)),
        )
        hinges = sum(len(part.nodes) for part in parts) - len(joined.nodes)
        return joined, 2 * hinges + self._replace(parts, joined) - 3 * (len(parts) - 1)

    def _replace(self, parts: Sequence[Part], whole: Part) -> int:
        """Put the whole in place of the parts, and count the ties that this uses."""
        kept = [part for part in self.assembly.parts if part not in parts]
        self.assembly.parts = sorted([*kept, whole], key=lambda part: part.numbers)
        return len(self.assembly.absorb(whole)) - self._repaid()

    def _repaid(self) -> int:
        before, (ground, *loose) = len(self.borrowed), self.assembly.parts
        self.borrowed = [
            way
            for way in self.borrowed
            if not all(holds(ground, end) for end in way)
            or any(sum(holds(part, end) for end in way) > 1 for part in loose)
        ]
        return before - len(self.borrowed)


def _used(links: Links, pairs: Sequence[tuple[Part, Part]]) -> list[Part]:
    return [
        part for part, tie in links if any(part not in pair and spans(tie, *pair) for pair in pairs)
    ]
