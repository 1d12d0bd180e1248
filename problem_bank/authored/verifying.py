"""A check of the matrix solver's result, for a structure that no hand method suits.

From the forces at each member's start, statics gives the rest of that member, and integration
its bending and stretch. If every joint then balances, and every end fits its joint and support,
the result is the solution, since a stable linear structure has only one.
"""

from collections import defaultdict
from collections.abc import Iterator

from mechanics.exact import ZERO, exact
from mechanics.methods.statics.forces import Section, Segment, walk
from mechanics.methods.statics.loading import Loaded, loaded_members
from mechanics.model import Misfit, NodalLoad, Temperature
from mechanics.questions import Analysis
from problem_bank.cross_check import AGREEMENT


def residuals(analysis: Analysis) -> Iterator[str]:
    """The conditions that the result does not meet."""
    return _Proof(analysis).faults()


class _Proof:
    def __init__(self, analysis: Analysis) -> None:
        self.ask, self.structure = analysis.ask, analysis.structure
        self.members = loaded_members(self.structure)
        name = next(iter(self.members))
        size = max(float(each.length) for each in self.members.values())
        force, moment, shift, turn = (
            analysis.scale(f"member.{name}.{each}@start") for each in ("N", "M", "uy", "rz")
        )
        self.force, self.turn = max(force, moment / size), max(turn, shift / size)
        self.moment, self.shift = self.force * size, self.turn * size
        self.pushes: dict[str, complex] = defaultdict(complex)  # on each node
        self.couples: dict[str, float] = defaultdict(float)
        self.rotations: dict[str, list[float]] = defaultdict(list)  # of a node, by each member

    def faults(self) -> Iterator[str]:
        for what, gap, scale in self._gaps():
            if not abs(gap) <= AGREEMENT * scale:
                yield f"{what} is out by {abs(gap):.3g}"

    def _gaps(self) -> Iterator[tuple[str, complex, float]]:
        for name, member in self.members.items():
            yield from self._member(name, member)
        for load in self.structure.loads:
            if isinstance(load, NodalLoad):
                self.pushes[load.node] += complex(float(load.Fx), float(load.Fy))
                self.couples[load.node] += float(load.M)
        for node in self.structure.supports:
            yield from self._support(node)
        for node in self.structure.nodes:
            yield f"the balance of forces at {node}", self.pushes[node], self.force
            yield f"the balance of moments at {node}", self.couples[node], self.moment
            turns = self.rotations[node] or [0.0]
            yield f"the rigid joint {node}", max(turns) - min(turns), self.turn

    def _movement(self, form: str) -> complex:
        return complex(self.ask(form.format("ux")), self.ask(form.format("uy")))

    def _member(self, name: str, loaded: Loaded) -> Iterator[tuple[str, complex, float]]:
        member, way = self.structure.members[name], complex(*map(float, loaded.along))
        # A load at the very start stands between the node and the section that can be asked.
        jump = walk(loaded, Section(ZERO, ZERO, ZERO))[0][0]
        first = Section(
            *(exact(self.ask(f"member.{name}.{q}@start")) - jump.curve(q)(ZERO) for q in "NVM")
        )
        segments, last = walk(loaded, first)
        for segment in segments:
            middle = (float(segment.start) + float(segment.end)) / 2
            for q, scale in zip("NVM", (self.force, self.force, self.moment), strict=True):
                gap = self.ask(f"member.{name}.{q}@{middle!r}") - float(
                    segment.curve(q)(exact(middle))
                )
                yield f"{q} in {name}", gap, scale
        shifts = [self._movement(f"member.{name}.{{}}@{end}") / way for end in ("start", "end")]
        turns = [float(self.ask(f"member.{name}.rz@{end}")) for end in ("start", "end")]
        shift, turn = self._deformed(name, segments, turns[0])
        yield f"the movement along {name}", shifts[1] - shifts[0] - shift, self.shift
        yield f"the slope along {name}", turns[1] - turn, self.turn
        for i, (node, section) in enumerate(((member.start, first), (member.end, last))):
            (N, V, M), side = map(float, section), 1 - 2 * i
            self.pushes[node] += side * complex(N, -V) * way
            self.couples[node] += side * M
            free = self.structure.released(name, node)
            slip = shifts[i] - self._movement(f"node.{node}.{{}}") / way
            what = f"the end {node} of {name}"
            yield (what, N, self.force) if "N" in free else (what, slip.real, self.shift)
            yield (what, V, self.force) if "V" in free else (what, slip.imag, self.shift)
            if "M" in free:
                yield what, M, self.moment
            else:
                spring = member.end_springs.get(node)
                self.rotations[node].append(turns[i] - (side * M / float(spring) if spring else 0))

    def _deformed(self, name: str, segments: list[Segment], slope: float) -> tuple[complex, float]:
        """The end's movement from the start's, in the member's own axes, and its slope."""
        member = self.structure.members[name]
        own = [x for x in self.structure.loads if not isinstance(x, NodalLoad) and x.member == name]
        heat = [load for load in own if isinstance(load, Temperature)]
        strain = sum(float(load.alpha * load.dT) for load in heat)
        curl = sum(float(load.alpha * load.gradient) for load in heat)
        along, across = sum(float(load.misfit) for load in own if isinstance(load, Misfit)), 0.0
        bending, axial, shear = (
            1 / float(k) if k else 0 for k in (member.EI, member.EA, member.GAs)
        )
        for start, end, N, V, M in segments:
            length, area = float(end - start), M.integral(start)
            along += float(N.area(start, end)) * axial + strain * length
            across += slope * length + float(area.area(start, end)) * bending
            across += curl * length**2 / 2 - float(V.area(start, end)) * shear
            slope += float(area(end)) * bending + curl * length
        return complex(along, across), slope

    def _support(self, node: str) -> Iterator[tuple[str, complex, float]]:
        support = self.structure.supports[node]
        Fx, Fy, M = (float(self.ask(f"reaction.{node}.{each}")) for each in ("Fx", "Fy", "M"))
        self.pushes[node] += complex(Fx, Fy)
        self.couples[node] += M
        way = complex(*map(float, support.axis("x")))
        force, shift = complex(Fx, Fy) / way, self._movement(f"node.{node}.{{}}") / way
        states = {"x": (force.real, shift.real), "y": (force.imag, shift.imag)}
        if turns := self.rotations[node]:
            states["rz"] = M, turns[0]
        held = {str(way): float(support.move.get(way, 0)) for way in support.hold}
        springs = {str(way): float(k) for way, k in support.springs.items()}
        for direction, (reaction, movement) in states.items():
            what, turning = f"the support {node}, in {direction},", direction == "rz"
            if direction in held:
                yield what, movement - held[direction], self.turn if turning else self.shift
            else:
                gap = reaction + springs.get(direction, 0) * movement
                yield what, gap, self.moment if turning else self.force
