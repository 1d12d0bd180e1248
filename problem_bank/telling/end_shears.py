"""Shears, axial forces and reactions, told from known end moments."""

from collections.abc import Iterator, Sequence
from functools import cached_property

from msgspec.structs import replace

from mechanics.exact import ZERO, Exact, magnitude, total
from mechanics.methods.end_forces import FreeBodies, Run
from mechanics.methods.free_body import HORIZONTAL, VERTICAL, About, Along
from mechanics.methods.statics.actions import Action, at_node
from mechanics.methods.statics.bodies import Condition
from mechanics.model import DistributedLoad, NodalLoad, PointLoad, Structure
from problem_bank import views
from problem_bank.blocks import Beside, Block, Equation, Figure, Inline, Paragraph, Say, Step, Table
from problem_bank.maths import Expr, Symbol, add, equals
from problem_bank.notation import Notation
from problem_bank.telling.equilibrium import Equilibrium, sense_of
from problem_bank.telling.free_body import resultant
from problem_bank.units import FORCE, LENGTH, MOMENT


class EndShears(Equilibrium):
    def __init__(self, bodies: FreeBodies, notation: Notation) -> None:
        super().__init__(bodies.forces, notation)
        self.bodies = bodies

    @cached_property
    def named(self) -> dict[str, Action]:
        joints = map(self.bodies.joint, self.bodies.joints)
        return {action.name: action for body in joints for action in body.actions if action.name}

    def symbol(self, action: Action) -> Expr:
        if ":" not in action.name:
            return super().symbol(action)
        letter, member, node = action.name.split(":")
        run = next(run for run in self.bodies.runs if member in run.members)
        far = run.nodes[-1] if node == run.nodes[0] else run.nodes[0]
        return self.notation.symbol(letter, node + far, action.size, FORCE)

    def steps(self, clockwise: bool) -> Iterator[Block]:
        """`clockwise` is whether the working above took end moments so, and not as sagging."""
        structure = self.forces.structure
        level = structure.is_level
        sideways = any(each.angle for each in structure.supports.values()) or any(
            size for name, size in self.forces.reactions.items() if name.endswith(".x")
        )
        simple = level and not sideways and set(self.bodies.joints) == set(structure.supports)
        yield from self._beam(clockwise) if simple else self._frame()
        yield Figure(self.free_body(solved=True), Say("ends.reactions.caption"))

    @property
    def _extra(self) -> str:
        """Beside a settlement Δ, ΔR would read as a product."""
        return "R′" if self.notation.load == "Δ" else "ΔR"

    def _beam(self, clockwise: bool) -> Iterator[Block]:
        number = self.notation.number
        yield Step(Say("ends.beam.title"))
        left, right, length = Symbol("M", "l"), Symbol("M", "r"), Symbol("L")
        extra = equals(Symbol(self._extra), (right - left) / length)
        parts = {"simple": Symbol("R°"), "extra": extra}
        how = Say("ends.beam.parts", left=left, right=right, **parts)
        yield Paragraph(how, *[Say("ends.beam.clockwise")] * clockwise)
        for run in self.bodies.runs:
            yield Paragraph(Say("ends.span", span=run.nodes[0] + run.nodes[-1]))
            yield from self._span(run)
        rows: list[list[Inline]] = []
        for node in self.bodies.joints:
            here = list(self._shares(node))
            reaction = number(self.forces.reactions.get(f"{node}.y", 0), FORCE)
            for i, (label, load, moment) in enumerate(here):
                sizes = (number(each, FORCE) for each in (load, moment, load + moment))
                rows.append([node * (not i), label, *sizes, reaction if i == len(here) - 1 else ""])
        unit = "" if self.notation.symbolic else self.notation.units.name(FORCE)
        yield Paragraph(Say("ends.beam.table", unit=unit))
        heads = ("support", "carries", "loads", "moments", "total", "reaction")
        yield Table([Say(f"ends.head.{head}") for head in heads], rows, "llrrrr")
        for node in self.bodies.joints:
            if f"{node}.rz" in self.forces.reactions:
                yield Paragraph(Say("ends.fixed", node=node))
                centre = About(self.forces.structure.nodes[node])
                yield self._line(Condition(self.bodies.joint(node), centre), [f"{node}.rz"])

    def _span(self, run: Run) -> Iterator[Block]:
        notation, loads = self.notation, self.bodies.loads(run)
        a, b, length = run.nodes[0], run.nodes[-1], notation.number(run.length, LENGTH)
        first, last = self.bodies.simple_shears(run)
        symbols = (
            notation.symbol("R°", a + b, first, FORCE),
            notation.symbol("R°", b + a, last, FORCE),
        )
        if first or last:
            turning = self.sum(loads, About(self.forces.structure.nodes[b]))
            alike = symbols[: 1 + (first == last)]
            yield Equation(equals(*alike, turning / length, notation.quantity(first, FORCE)))
            if first != last:
                rest = self.sum(loads, VERTICAL, -1) - notation.number(first, FORCE)
                yield Equation(equals(symbols[1], rest, notation.quantity(last, FORCE)))
        else:
            yield Equation(equals(*symbols, 0))
        left, right = self.bodies.moments(run)
        extra = (right - left) / run.length
        worked = (notation.number(right, MOMENT) - notation.number(left, MOMENT)) / length
        symbol = notation.symbol(self._extra, "", extra, FORCE)
        yield Equation(equals(symbol, worked, notation.quantity(extra, FORCE)))

    def _shares(self, node: str) -> Iterator[tuple[Say, Exact, Exact]]:
        """What the support carries, upward, from loads and from end moments."""
        for run, side in self.bodies.ends_at(node):
            left, right = self.bodies.moments(run)
            extra = (left - right if side else right - left) / run.length
            label = Say("ends.row.span", span=run.nodes[0] + run.nodes[-1])
            yield label, self.bodies.simple_shears(run)[side], extra
        direct = [action for action in at_node(self.forces, node) if not action.name]
        for kind, actions in (("overhang", self.bodies.overhang(node)), ("direct", direct)):
            if load := total(action.amount * action.share(VERTICAL) for action in actions):
                yield Say(f"ends.row.{kind}"), -load, ZERO

    def _frame(self) -> Iterator[Block]:
        yield Step(Say("ends.shears.title"))
        yield Paragraph(Say("ends.shears.how"), Say("truss.signs"))
        for run in self.bodies.runs:
            yield from self._shears(run)
        yield Step(Say("ends.joints.title"))
        hanging = any(self.bodies.hanging[node] for node in self.bodies.joints)
        yield Paragraph(Say("ends.joints.how"), *[Say("ends.joints.overhang")] * hanging)
        last = None
        for move in self.bodies.moves:
            if not move.conditions:
                last = None
                yield from self._open(self.named[move.finds[0]])
            for condition in move.conditions:
                if condition.body is not last:
                    last, nodes = condition.body, condition.body.nodes
                    yield Paragraph(
                        Say("ends.member", member=nodes[0] + nodes[-1])
                        if last.members
                        else Say("ends.joint", node=nodes[0])
                    )
                yield self._line(condition, move.finds)
            if len(move.finds) > 1:
                yield from self._together(move)

    def _shears(self, run: Run) -> Iterator[Block]:
        body, name = self.bodies.body(run), run.nodes[0] + run.nodes[-1]
        first, last = (self.bodies.on_end(run, side)[1] for side in (0, 1))
        if not any(each.size for each in body.actions if not each.name.startswith("N:")):
            yield Paragraph(Say("ends.shears.none", span=name))
            return
        lines: list[Block] = [Paragraph(Say("ends.member", member=name))]
        # The axial forces pass through the centre, so their components are not written out.
        actions = [each for each in body.actions if not each.name.startswith("N:")]
        centre = About(self.forces.structure.nodes[run.nodes[-1]])
        across = Along(run.across) if all(run.along) else VERTICAL if run.along.x else HORIZONTAL
        arm = self.notation.number(run.length, LENGTH)
        rest = [each for each in actions if each.name not in (first.name, last.name)]
        turning = add([-self.symbol(first).times(arm), self.sum(rest, centre)])
        pushing = self.sum(actions, across, finds=[last.name])
        for shear, equation, numbers in ((first, centre, turning), (last, across, pushing)):
            result = equals(self.symbol(shear), self.notation.quantity(shear.size, FORCE))
            lines.append(
                Equation(
                    equals(numbers, 0),
                    equals(resultant(self.forces.structure, equation), 0),
                    result,
                )
            )
        yield Beside(Figure(self._drawn(run, (first, last))), lines)

    def _drawn(self, run: Run, shears: Sequence[Action]) -> views.StructureView:
        marks: list[views.Mark] = []
        for side, shear in enumerate(shears):
            assert shear.line, "a shear is a force"
            way = float(shear.line.x), float(shear.line.y)
            marks.append(views.Force(shear.node, way, self.symbol(shear)))
            if couple := self.bodies.on_end(run, side)[2].size:
                label = self.notation.quantity(magnitude(couple), MOMENT)
                marks.append(views.Couple(shear.node, "ccw" if couple > 0 else "cw", label))
        return views.StructureView(self._cut_out(run), self.notation, marks, supports=False)

    def _cut_out(self, run: Run) -> Structure:
        whole = self.forces.structure
        hanging = [end for node in run.nodes[1:-1] for end in self.bodies.hanging[node]]
        names = [*run.members, *(name for name, _ in hanging)]
        inner = [*run.nodes[1:-1], *(tip for _, tip in hanging)]
        loads = [each for each in whole.loads if isinstance(each, NodalLoad) and each.node in inner]
        spread = (each for each in whole.loads if isinstance(each, (PointLoad, DistributedLoad)))
        return Structure(
            {node: whole.nodes[node] for node in (*run.nodes, *inner)},
            {name: replace(whole.members[name], releases={}, end_springs={}) for name in names},
            loads=(*loads, *(each for each in spread if each.member in names)),
        )

    def _open(self, axial: Action) -> Iterator[Block]:
        yield Paragraph(Say("ends.open.shared" if axial.size else "ends.open.none"))
        result = equals(self.symbol(axial), self.notation.quantity(axial.size, FORCE))
        yield Equation(result, remark=sense_of(axial))
