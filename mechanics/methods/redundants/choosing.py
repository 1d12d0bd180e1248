"""The redundants that a person would choose.

Restraints are tried in order of preference. One can go if the states of self-stress give it a
value that those already chosen do not fix, and then what is left is sure to be stable.
"""

from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import Literal, NamedTuple

from msgspec.structs import replace

from mechanics.exact import ZERO, Exact
from mechanics.methods.statics.elimination import Row
from mechanics.methods.statics.forces import Section, walk
from mechanics.methods.statics.loading import Loaded
from mechanics.model import Structure


class Redundant(NamedTuple):
    """A reaction, the force in a bar, the moment over a support, or a force where a loop is cut.

    With `sense` −1 it is the negative of that force, so that in a beam it is a sagging moment.
    """

    kind: Literal["reaction", "bar", "hinge", "cut"]
    force: str  # x, y or rz of a reaction; else N, V or M
    node: str = ""
    member: str = ""
    sense: int = 1

    @property
    def turning(self) -> bool:
        return self.force in ("rz", "M")

    @property
    def reaction(self) -> str:
        return f"{self.node}.{self.force}" if self.kind == "reaction" else ""

    def value_in(self, state: Row, structure: Structure, members: Mapping[str, Loaded]) -> Exact:
        if self.reaction:
            return state.get(self.reaction, ZERO) * self.sense
        section = Section(*(state.get(f"{self.member}:{force}", ZERO) for force in "NVM"))
        if self.node == structure.members[self.member].end:
            section = walk(members[self.member], section)[1]
        return section["NVM".index(self.force)] * self.sense


def unloaded(members: Mapping[str, Loaded]) -> dict[str, Loaded]:
    return {name: replace(member, points=[], spreads=[]) for name, member in members.items()}


def choose(
    structure: Structure, members: Mapping[str, Loaded], states: Sequence[Row], hinges: bool
) -> list[Redundant]:
    """With `hinges`, any beam but a plain propped cantilever becomes a row of simple beams."""
    bare, chosen = unloaded(members), list[Redundant]()
    rows: list[list[Exact]] = []  # the chosen ones' values in the states, in echelon form

    def take(group: Sequence[Redundant]) -> bool:
        found = list(rows)
        for each in group:
            row = [each.value_in(state, structure, bare) for state in states]
            for earlier in found:
                lead = next(i for i, value in enumerate(earlier) if value)
                if ratio := row[lead] / earlier[lead]:
                    row = [a - ratio * b for a, b in zip(row, earlier, strict=True)]
            if not any(row):
                return False
            found.append(row)
        rows[:] = found
        chosen.extend(group)
        return True

    opened: list[str] = []
    for group in _cuts(structure):
        if _in_loop(structure, group[0].member, opened) and take(group):
            opened.append(group[0].member)
    for candidate in _preferred(structure, members, hinges):
        if len(chosen) < len(states):
            take([candidate])
    return sorted(chosen, key=lambda each: (not each.node, structure.xy.get(each.node, (0, 0))))


def _preferred(
    structure: Structure, members: Mapping[str, Loaded], hinges: bool
) -> Iterator[Redundant]:
    reactions, supports = _reactions(structure), structure.supports
    bars = [
        Redundant("bar", "N", member=name)
        for name, member in reversed(list(structure.members.items()))
        if member.kind == "bar" and not (members[name].points or members[name].spreads)
    ]
    yield from (each for each in reactions if each.force in supports[each.node].springs)
    if structure.is_truss:
        anchors = [names[0] for names in structure.members_at.values() if len(names) == 1]
        yield from (bar for bar in bars if bar.member in anchors)
        yield from reactions
        yield from sorted(bars, key=lambda bar: -float(members[bar.member].length))
        return
    # Of the bars under a beam: a level tie, or else a post.
    yield from sorted(bars, key=lambda bar: (all(a := members[bar.member].along), bool(a.y)))
    walls = [each for each in reactions if each.force == "rz"]
    ends = (node for node, meeting in structure.members_at.items() if len(meeting) == 1)
    propped = len(supports) == 2 and len(walls) == 1 and all(node in supports for node in ends)
    if structure.is_level and hinges and not propped:
        yield from (_sagging(structure, each) for each in walls)
        yield from _over_supports(structure)
    elif len(walls) > 1 and not structure.is_level:
        yield from walls  # a long cantilever would give equations that are nearly alike
    yield from reactions


def _reactions(structure: Structure) -> list[Redundant]:
    """Those of the strongest support come last, and before them those of the one farthest off."""
    supports, xy = structure.supports, structure.xy
    first = min(supports, key=lambda node: (-len(supports[node].restraints), xy[node]))
    origin = complex(*xy[first])
    order = sorted(supports, key=lambda node: (node == first, abs(complex(*xy[node]) - origin)))
    return [Redundant("reaction", way, node) for node in order for way in supports[node].restraints]


def _sagging(beam: Structure, wall: Redundant) -> Redundant:
    leftmost = beam.xy[wall.node] == min(beam.xy.values())
    return wall._replace(sense=-1) if leftmost else wall


def _over_supports(beam: Structure) -> Iterator[Redundant]:
    """On the end of the span to the left."""
    for node, support in beam.supports.items():
        meeting = beam.members_at[node]
        whole = len(meeting) == 2 and not any(beam.released(name, node) for name in meeting)
        if whole and "rz" not in support.restraints:
            left = min(meeting, key=lambda name: beam.xy[beam.members[name].far_end(node)])
            yield Redundant("hinge", "M", node, left, 1 if beam.chord(left).x > 0 else -1)


def _cuts(structure: Structure) -> list[list[Redundant]]:
    """All that each end in a loop passes on; first the ends that pass least, and level members."""
    beams = [name for name, member in structure.members.items() if member.kind == "beam"]
    groups = [
        [Redundant("cut", f, node, name) for f in "NVM" if f not in structure.released(name, node)]
        for name in beams
        if _in_loop(structure, name, ())
        for node in (structure.members[name].end, structure.members[name].start)
    ]

    def awkwardness(group: list[Redundant]) -> tuple[int, bool, bool]:
        end = group[0]
        return len(group), end.node in structure.supports, bool(structure.chord(end.member).y)

    return sorted(filter(None, groups), key=awkwardness)


def _in_loop(structure: Structure, name: str, opened: Collection[str]) -> bool:
    return structure.members[name].end in joined(
        structure, structure.members[name].start, [name, *opened]
    )


def joined(structure: Structure, node: str, without: Collection[str] = ()) -> list[str]:
    """The nodes that members in bending join to this one."""
    reached = [node]
    for here in reached:
        for name in structure.members_at[here]:
            member = structure.members[name]
            if member.kind == "beam" and name not in without:
                reached += {member.far_end(here)}.difference(reached)
    return reached
