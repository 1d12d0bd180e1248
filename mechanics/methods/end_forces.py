"""From end moments to the rest: each straight run's shears, then the balance of each joint."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from itertools import combinations
from typing import NamedTuple, TypeAlias

from mechanics.exact import ONE, ZERO, Exact, solve_linear, total
from mechanics.methods.free_body import HORIZONTAL, VERTICAL, About, Along
from mechanics.methods.statics import Forces
from mechanics.methods.statics.actions import Action, at_node, on_member
from mechanics.methods.statics.bodies import Body, Condition, Move
from mechanics.methods.statics.elimination import reduced
from mechanics.model import Point, Release

End: TypeAlias = tuple[str, str]  # a member, and one of its nodes


class Run(NamedTuple):
    """Members in one line between two joints, from left to right or from the foot up."""

    nodes: tuple[str, ...]
    members: tuple[str, ...]
    along: Point
    length: Exact

    @property
    def ends(self) -> tuple[End, End]:
        return (self.members[0], self.nodes[0]), (self.members[-1], self.nodes[-1])

    @property
    def across(self) -> Point:
        return Point(-self.along.y, self.along.x)


def name_of(force: Release, end: End) -> str:
    return ":".join((force, *end))


class FreeBodies:
    """A structure in balance, taken apart into runs and joints. An overhang stays on its joint."""

    def __init__(self, forces: Forces) -> None:
        self.forces, self.structure = forces, forces.structure
        self._core = {node: list(names) for node, names in self.structure.members_at.items()}
        # By the node that carries them, from the tip inward, each with its outer node.
        self.hanging: dict[str, list[End]] = {node: [] for node in self._core}
        tips = list(self._core)
        for tip in tips:
            if len(self._core[tip]) == 1 and tip not in self.structure.supports:
                name = self._core[tip].pop()
                root = self.structure.members[name].far_end(tip)
                self._core[root].remove(name)
                self.hanging[root] += [*self.hanging.pop(tip), (name, tip)]
                tips.append(root)
        joints = (node for node, names in self._core.items() if names and not self._inner(node))
        self.joints = sorted({*joints, *self.structure.supports}, key=self.structure.xy.__getitem__)
        self.runs = [run for node in self.joints for run in self._runs_from(node)]

    def run_of(self, member: str) -> Run | None:
        return next((run for run in self.runs if member in run.members), None)

    def sign(self, run: Run, member: str) -> int:
        """−1 for a member drawn against its run, whose own M has the other sign."""
        start = run.nodes[run.members.index(member)]
        return 1 if self.structure.members[member].start == start else -1

    def moments(self, run: Run) -> tuple[Exact, Exact]:
        """At its two ends, positive where they sag it."""
        first, last = (self.forces.ends[end].M * self.sign(run, end[0]) for end in run.ends)
        return first, last

    def overhang(self, node: str) -> list[Action]:
        """The loads on whatever hangs from the node."""
        return [
            action
            for name, tip in self.hanging[node]
            for action in (*at_node(self.forces, tip), *on_member(self.forces.members[name]))
        ]

    def loads(self, run: Run) -> list[Action]:
        found = list(on_member(self.forces.members[run.members[0]]))
        for node, name in zip(run.nodes[1:], run.members[1:], strict=False):
            found += [*at_node(self.forces, node), *self.overhang(node)]
            found += on_member(self.forces.members[name])
        return found

    def on_end(self, run: Run, side: int, of_joint: bool = False) -> tuple[Action, Action, Action]:
        """N, V and M as they act on one end of a run, or back on the joint there."""
        end, sign = run.ends[side], 1 if bool(side) == of_joint else -1
        at, (N, V, _) = self.structure.nodes[end[1]], self.forces.ends[end]
        (x, y), pulled = run.along, self.forces.ends[run.ends[0]].N != N
        return (
            Action(at, Point(-x * sign, -y * sign), N, name_of("N", run.ends[pulled]), end[1]),
            Action(at, Point(-y * sign, x * sign), V, name_of("V", end), end[1]),
            Action(at, None, self.moments(run)[side] * -sign, name_of("M", end), end[1]),
        )

    def body(self, run: Run) -> Body:
        actions = (*self.on_end(run, 0), *self.loads(run), *self.on_end(run, 1))
        return Body(run.nodes, run.members, actions)

    def ends_at(self, node: str) -> list[tuple[Run, int]]:
        return [(run, side) for run in self.runs for side in (1, 0) if run.ends[side][1] == node]

    def joint(self, node: str) -> Body:
        ends = (each for run, side in self.ends_at(node) for each in self.on_end(run, side, True))
        return Body((node,), (), (*at_node(self.forces, node), *ends, *self.overhang(node)))

    @cached_property
    def moves(self) -> list[Move]:
        """Those that find the axial forces and reactions. One with no condition finds an axial
        force that balance leaves open.
        """
        listed = []
        for node in self.joints:
            body, centre = self.joint(node), About(self.structure.nodes[node])
            listed += [Condition(body, each) for each in (HORIZONTAL, VERTICAL)]
            listed += [Condition(body, centre)] * (f"{node}.rz" in self.forces.reactions)
        for run in self.runs:
            if self.forces.ends[run.ends[0]].N != self.forces.ends[run.ends[1]].N:
                listed.append(Condition(self.body(run), Along(run.along)))
        ends = [(run, side) for run in self.runs for side in (0, 1)]
        sliding = [each for each in ends if "N" in self.structure.released(*each[0].ends[each[1]])]
        known = {self.on_end(*each)[0].name for each in sliding}
        known.update(name_of(force, run.ends[side]) for run, side in ends for force in ("V", "M"))
        rows = [
            (each, {name: f for name, f in each.factors().items() if name not in known})
            for each in listed
        ]
        moves: list[Move] = []
        while rows := [row for row in rows if row[1]]:
            here = moves[-1].conditions[0].body if moves and moves[-1].conditions else None
            # Stay at one joint; else go to one that has as many equations as unknowns.
            short = {id(each.body): _equations_short(each.body, rows) for each, _ in rows}
            rows.sort(key=lambda row: (row[0].body is not here, short[id(row[0].body)] > 0))
            moves.append(_next_move(rows))
            rows = [(c, {n: f for n, f in r.items() if n not in moves[-1].finds}) for c, r in rows]
        return moves

    def changes(self, moments: Mapping[End, float]) -> dict[str, float]:
        """What these changes of end moments, in their members' own signs, do to each named force
        of a student who works on from them.
        """
        found: dict[str, float] = {}
        for run in self.runs:
            first, last = (moments.get(end, 0.0) * self.sign(run, end[0]) for end in run.ends)
            for end, on_joint in zip(run.ends, (first, -last), strict=True):
                found[name_of("V", end)] = (last - first) / float(run.length)
                found[name_of("M", end)] = on_joint
        for name, rates in self._dependence.items():
            found[name] = sum(rate * found.get(other, 0.0) for other, rate in rates)
        return found

    @cached_property
    def _dependence(self) -> dict[str, list[tuple[str, float]]]:
        """Each axial force and reaction, in turn, in terms of the forces found before it."""
        found = {}
        for conditions, finds in self.moves:
            rows = [each.factors() for each in conditions]
            square = [[row.get(name, ZERO) for name in finds] for row in rows]
            others = dict.fromkeys(name for row in rows for name in row if name not in finds)
            rates = {o: solve_linear(square, [-row.get(o, ZERO) for row in rows]) for o in others}
            for i, name in enumerate(finds):
                found[name] = [(other, float(each[i])) for other, each in rates.items() if each]
        return found

    def simple_shears(self, run: Run) -> tuple[Exact, Exact]:
        """What its ends would carry, along `across`, if it were simply supported."""
        loads, centre = self.loads(run), About(self.structure.nodes[run.nodes[-1]])
        first = total(each.amount * each.share(centre) for each in loads) / run.length
        return first, -first - total(each.amount * each.share(Along(run.across)) for each in loads)

    def _inner(self, node: str) -> bool:
        if len(self._core[node]) != 2 or node in self.structure.supports:
            return False
        if any("N" in self.structure.released(name, node) for name in self._core[node]):
            return False
        nodes, members = self.structure.nodes, self.structure.members
        one, two = (nodes[node].to(nodes[members[n].far_end(node)]) for n in self._core[node])
        return not one.cross(two) and one.dot(two) < 0

    def _runs_from(self, node: str) -> Iterator[Run]:
        members, xy = self.structure.members, self.structure.xy
        for name in self._core[node]:
            nodes, names = [node, members[name].far_end(node)], [name]
            if xy[nodes[1]] > xy[node]:
                while nodes[-1] not in self.joints:
                    names += [other for other in self._core[nodes[-1]] if other != names[-1]]
                    nodes.append(members[names[-1]].far_end(nodes[-1]))
                chord = self.structure.nodes[node].to(self.structure.nodes[nodes[-1]])
                length = chord.length()
                along = Point(chord.x / length, chord.y / length)
                yield Run(tuple(nodes), tuple(names), along, length)


def _equations_short(body: Body, rows: Sequence[tuple[Condition, dict[str, Exact]]]) -> int:
    own = [factors for condition, factors in rows if condition.body is body]
    return len({name for factors in own for name in factors}) - len(own)


def _next_move(rows: Sequence[tuple[Condition, dict[str, Exact]]]) -> Move:
    for condition, factors in rows:
        if len(factors) == 1:
            return Move([condition], list(factors))
    for (first, one), (second, two) in combinations(rows, 2):
        if len(names := list(one | two)) == 2:
            (a, b), (c, d) = ([row.get(name, ZERO) for name in names] for row in (one, two))
            if a * d != b * c:
                return Move([first, second], names)
    equations = reduced([dict(row) for _, row in rows])
    fixed = [name for name, _ in equations.pivots]
    if free := [name for _, row in rows for name in row if name not in fixed]:
        state = equations.solution({free[0]: ONE})
        return Move([], [min(name for name in state if state[name] and name.startswith("N:"))])
    chosen: list[tuple[Condition, dict[str, Exact]]] = []
    for each in rows:
        if len(reduced([dict(row) for _, row in (*chosen, each)]).pivots) > len(chosen):
            chosen.append(each)
    return Move([condition for condition, _ in chosen], fixed)
