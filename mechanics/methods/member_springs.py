"""The members of a structure, recognised as springs along the line of its one load."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Literal, NamedTuple

from mechanics.errors import Unsuited
from mechanics.exact import ONE, ZERO, Exact, Fraction, magnitude
from mechanics.model import NodalLoad, Structure

GROUND = ""
_HALF = Fraction(1, 2)
# Of EI/L³, for a force at one end or, in the last three, at the middle.
COEFFICIENTS: Mapping[str, Fraction] = {
    "pin-ended": ZERO,
    "cantilever": Fraction(3),
    "one-end-held": Fraction(3),
    "both-ends-held": Fraction(12),
    "simple": Fraction(48),
    "propped": Fraction(768, 7),
    "built-in": Fraction(192),
}
# The force and the moment over L at the first end, by whether each end is held against turning.
_AT_FIRST_END = {
    (True, True): (_HALF, Fraction(1, 8)),
    (True, False): (Fraction(11, 16), Fraction(3, 16)),
    (False, True): (Fraction(5, 16), ZERO),
}


class Foot(NamedTuple):
    """What a support takes from a spring, for each unit of its force along the axis."""

    node: str
    share: Exact
    arm: Exact = ZERO  # the counter-clockwise reaction moment


class Spring(NamedTuple):
    """It acts between two `ends`, of which the second may be the GROUND."""

    kind: str  # a key of COEFFICIENTS, or off-centre, bar or support
    name: str
    ends: tuple[str, str]
    k: Exact
    feet: tuple[Foot, ...] = ()
    rigidity: Exact = ZERO  # EI, or a bar's EA
    length: Exact = ZERO
    at: Exact = ZERO  # of a force inside a beam, from the first letter of its name


class Springs:
    """Nodes that rigid members tie together along the load make one station."""

    def __init__(self, structure: Structure) -> None:
        self.structure, load = structure, next(iter(structure.loads), None)
        if len(structure.loads) != 1 or not isinstance(load, NodalLoad):
            raise Unsuited("the method takes one force, on a node")
        if load.M or bool(load.Fx) == bool(load.Fy):
            raise Unsuited("the method takes one horizontal or vertical force, and no couple")
        self.node, self.load = load.node, load.Fx or load.Fy
        self.axis: Literal["x", "y"] = "x" if load.Fx else "y"
        self._index = 0 if load.Fx else 1
        self._along = [n for n in structure.members if not structure.chord(n)[1 - self._index]]
        self._across = [name for name in structure.members if name not in self._along]
        self.rigid = [name for name in self._along if structure.members[name].EA is None]
        self._require_simple()
        self.stations = {n: GROUND if self._holds(n, self.axis) else n for n in structure.nodes}
        for name in self.rigid:
            pair = sorted(self.stations[node] for node in self._ends(name))
            if pair[0] == GROUND:
                raise Unsuited(f"the rigid member {name} ties its joint to a support")
            self.stations = {n: pair[0] if s in pair else s for n, s in self.stations.items()}
        self.springs = [*self._beams(), *self._others()]

    def is_link(self, name: str) -> bool:
        return all("M" in self.structure.released(name, node) for node in self._ends(name))

    def beyond(self, link: str) -> list[str]:
        """The nodes that a rigid bar parts from the load, or from the first of their station."""
        station = self.stations[self._ends(link)[0]]
        near = self._joined([self.node if self.stations[self.node] == station else station], link)
        return [n for n, each in self.stations.items() if each == station and n not in near]

    def _joined(self, nodes: list[str], without: str) -> list[str]:
        for node in nodes:
            ties = (n for n in self.structure.members_at[node] if n in self.rigid and n != without)
            nodes += {self.structure.members[n].far_end(node) for n in ties} - set(nodes)
        return nodes

    def _ends(self, name: str) -> tuple[str, str]:
        return self.structure.members[name].start, self.structure.members[name].end

    def _holds(self, node: str, way: str) -> bool:
        return node in self.structure.supports and way in self.structure.supports[node].hold

    def _require_simple(self) -> None:
        structure = self.structure
        for node, support in structure.supports.items():
            if support.angle or any(support.move.values()) or set(support.springs) - {self.axis}:
                raise Unsuited(f"support {node} slopes, moves, or has a spring across the load")
        girder = not all(map(self.is_link, self._along))
        for name, member in structure.members.items():
            if name in self._along:
                fit = self.is_link(name) or (member.EI, member.EA) == (None, None)
            else:
                fit = member.EI is not None and not structure.chord(name)[self._index]
                fit = fit and not (girder and member.EA is not None)
            slides = any(each - {"M"} for each in member.releases.values())
            if not fit or slides or member.GAs is not None or member.end_springs:
                raise Unsuited(f"member {name} is none of the standard springs")
        held = [node for node in structure.nodes if self._holds(node, "yx"[self._index])]
        for node in held:
            lines = (name for name in structure.members_at[node] if name in self._across)
            held += {structure.members[name].far_end(node) for name in lines} - set(held)
        if loose := [node for node in structure.nodes if node not in held]:
            raise Unsuited(f"nothing holds {loose[0]} across the line of the load")

    def _joining(self, node: str, names: Sequence[str]) -> list[str]:
        meeting = self.structure.members_at[node]
        return [n for n in meeting if n in names and not self.structure.released(n, node)]

    def _locked(self, node: str) -> bool:
        """Against turning, by a support or by a rigid girder."""
        return self._holds(node, "rz") or bool(self._joining(node, self.rigid))

    def _through(self, node: str) -> list[str]:
        """The two members of a beam that runs on through a node which is free to turn."""
        names = self._joining(node, self._across)
        return names if len(names) > 1 and not self._locked(node) else []

    def _beams(self) -> Iterator[Spring]:
        structure, seen = self.structure, set[str]()
        for name in sorted(
            self._across, key=lambda n: min(map(structure.xy.__getitem__, self._ends(n)))
        ):
            if name not in seen:
                nodes, names = sorted(self._ends(name), key=structure.xy.__getitem__), [name]
                while names[-1] in (pair := self._through(nodes[-1])):
                    names.append(next(each for each in pair if each != names[-1]))
                    nodes.append(structure.members[names[-1]].far_end(nodes[-1]))
                    if len(pair) > 2 or structure.xy[nodes[-1]] < structure.xy[nodes[-2]]:
                        raise Unsuited(f"members overlap at {nodes[-2]}")
                seen.update(names)
                yield self._beam(nodes, names)

    def _beam(self, nodes: Sequence[str], names: Sequence[str]) -> Spring:
        structure, first, last = self.structure, nodes[0], nodes[-1]
        EI, length = structure.members[names[0]].EI or ONE, self._apart(first, last)
        held = {
            node: self._locked(node) and not structure.released(name, node)
            for node, name in ((first, names[0]), (last, names[-1]))
        }
        busy = [
            node
            for node in nodes[1:-1]
            if node == self.node
            or node in structure.supports
            or len(structure.members_at[node]) > 2
        ]
        grounded = [node for node in held if self.stations[node] == GROUND]
        inside = len(busy) == 1 and len(grounded) == 2 and self.stations[busy[0]] != GROUND
        at = self._apart(first, busy[0]) if inside else ZERO
        standard = not busy or (inside and (at * 2 == length or not any(held.values())))
        if not standard or len({structure.members[name].EI for name in names}) > 1:
            raise Unsuited(f"the beam {first}{last} is none of the standard springs")
        count, feet = sum(held.values()), []
        arm: Exact
        if busy:
            kind = ("simple", "propped", "built-in")[count] if at * 2 == length else "off-centre"
            for node, far in ((first, last), (last, first)):
                simple = self._apart(busy[0], far) / length, ZERO
                share, arm = _AT_FIRST_END.get((held[node], held[far]), simple)
                feet.append(Foot(node, share, arm * self._arm(node, far)))
            ends = busy[0], GROUND
        else:
            foot = grounded[0] if grounded else first
            top = first if foot == last else last
            kind = ("pin-ended", "one-end-held", "both-ends-held")[count]
            kind = "cantilever" if count == 1 and held[foot] and grounded else kind
            arm = self._arm(foot, top) / count if held[foot] else ZERO
            ends, feet = (top, foot), [Foot(foot, ONE, arm)] * bool(grounded)
        k: Exact
        if kind == "off-centre":
            k = EI * length * 3 / (at * at * (length - at) * (length - at))
        else:
            k = COEFFICIENTS[kind] * EI / (length * length * length)
        return Spring(kind, first + last, ends, k, tuple(feet), EI, length, at)

    def _apart(self, first: str, second: str) -> Exact:
        return magnitude(
            self.structure.nodes[first].to(self.structure.nodes[second])[1 - self._index]
        )

    def _arm(self, foot: str, node: str) -> Exact:
        """The couple at the foot that holds a unit force along the axis at the node."""
        x, y = self.structure.nodes[foot].to(self.structure.nodes[node])
        return -x if self._index else y

    def _others(self) -> Iterator[Spring]:
        for name in self._along:
            if (EA := self.structure.members[name].EA) is not None:
                top, foot = sorted(self._ends(name), key=lambda n: self.stations[n] == GROUND)
                feet = (Foot(foot, ONE),) * (self.stations[foot] == GROUND)
                length = self.structure.length(name)
                yield Spring("bar", name, (top, foot), EA / length, feet, EA, length)
        for node, support in self.structure.supports.items():
            for k in support.springs.values():
                yield Spring("support", node, (node, GROUND), k, (Foot(node, ONE),))
