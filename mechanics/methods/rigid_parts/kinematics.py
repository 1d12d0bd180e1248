"""The small movements that the loose parts can make together, found exactly.

Each part has three unknown movements and each joint outside a part has two. Each line of action
gives one equation: its two ends move equally along it.
"""

from collections.abc import Iterator, Sequence

from mechanics.methods.rigid_parts.assembly import Assembly, End, holds
from mechanics.methods.rigid_parts.lines import Pair, Triple, Value, null_space, shift
from mechanics.methods.rigid_parts.steps import Movement, Part, Restraint


class Kinematics:
    def __init__(self, assembly: Assembly) -> None:
        self._assembly = assembly
        self._parts = {part: 3 * i for i, part in enumerate(assembly.parts[1:])}
        self._joints = {
            joint: 3 * len(self._parts) + 2 * i for i, joint in enumerate(assembly.joints)
        }
        self.freedoms = 3 * len(self._parts) + 2 * len(self._joints)
        # Each restraint, with an equation for each of its lines.
        self._equations = list(self._written())
        self._rows = [row for _, rows in self._equations for row in rows]
        self.restraints = [restraint for restraint, _ in self._equations]

    def movements(self) -> list[Movement]:
        """One for each independent mechanism."""
        return [self._movement(values) for values in null_space(self._rows, self.freedoms)]

    def together(self, movement: Triple) -> Movement:
        """All that is loose, moving as one body."""
        joints = (value for joint in self._joints for value in shift(movement, self._at(joint)))
        return self._movement([*movement * len(self._parts), *joints])

    def self_stresses(self) -> Iterator[list[tuple[Restraint, Triple]]]:
        """Each set of forces in the restraints that is in balance with no load."""
        for sizes in null_space(zip(*self._rows, strict=True), len(self._rows)):
            forces, each = [], iter(sizes)
            for restraint in self.restraints:
                x: Value = 0
                y: Value = 0
                moment: Value = 0
                for line, size in zip(restraint.lines, each, strict=False):
                    x, y, moment = x + size * line[0], y + size * line[1], moment + size * line[2]
                if x or y or moment:
                    forces.append((restraint, (x, y, moment)))
            yield forces

    def _written(self) -> Iterator[tuple[Restraint, list[list[Value]]]]:
        for node in self._assembly.at:
            sharing = [part for part in self._assembly.parts if node in part.nodes]
            for other in sharing[1:]:
                hinge = self._assembly.hinge(node, sharing[0].is_ground)
                yield hinge, [self._row(line, sharing[0], other) for line in hinge.lines]
        for restraint, start, end in self._assembly.ties:
            yield restraint, [self._row(restraint.lines[0], self._mover(start), self._mover(end))]

    def _mover(self, end: End) -> Part | str:
        return next((part for part in self._assembly.parts if holds(part, end)), end.name)

    def _row(self, line: Triple, first: Part | str, second: Part | str) -> list[Value]:
        row: list[Value] = [0] * self.freedoms
        for sign, mover in ((1, first), (-1, second)):
            if isinstance(mover, str):
                start, terms = self._joints[mover], list(line[:2])
            else:
                start, terms = self._parts.get(mover, 0), [] if mover.is_ground else list(line)
            for i, term in enumerate(terms, start):
                row[i] += sign * term
        return row

    def _at(self, node: str) -> Pair:
        return self._assembly.at[node]

    def _movement(self, values: Sequence[Value]) -> Movement:
        parts = {part: (values[i], values[i + 1], values[i + 2]) for part, i in self._parts.items()}
        nodes: dict[str, Pair] = dict.fromkeys(self._assembly.at, (0, 0))
        nodes |= {joint: (values[i], values[i + 1]) for joint, i in self._joints.items()}
        moving: dict[str, Triple] = dict.fromkeys(self._assembly.ground.beams, (0, 0, 0))
        for part, movement in parts.items():
            nodes |= {node: shift(movement, self._at(node)) for node in part.nodes}
            moving |= dict.fromkeys(part.beams, movement)
        ends = {}
        for name, member in self._assembly.structure.members.items():
            start, end = (
                shift(moving[name], self._at(node)) if name in moving else nodes[node]
                for node in (member.start, member.end)
            )
            ends[name] = start, end
        return Movement(list(parts.items()), nodes, ends)
