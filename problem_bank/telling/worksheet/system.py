"""One state of force with the symbols in which it is told."""

from collections.abc import Iterator, Sequence
from functools import cached_property

from msgspec import Struct
from msgspec.structs import replace

from mechanics.exact import Exact
from mechanics.methods.free_body import About, Balance, outer_forces
from mechanics.methods.statics import Forces
from mechanics.methods.statics.actions import Action
from mechanics.methods.work import State
from mechanics.model import Load, Misfit, NodalLoad, Point, PointLoad, Temperature
from problem_bank import views
from problem_bank.blocks import Block, Equation, Figure, Inline, Paragraph, Say
from problem_bank.maths import Expr, Symbol
from problem_bank.notation import Notation
from problem_bank.telling.equilibrium import Equilibrium
from problem_bank.telling.free_body import FreeBodies, heading
from problem_bank.telling.worksheet.bar_forces import bar_forces
from problem_bank.telling.worksheet.notations import InSymbols, PerUnitLoad, settings
from problem_bank.units import FORCE, RATIO, Measure

_QUANTITIES = "NVMR"  # R is a reaction
_OFF_THE_HINGE = 8  # a couple on a member's end is drawn this many times nearer to that end


class System(Struct, frozen=True, dict=True):
    """`force` is the measure of its forces, `letters` name its N, V, M and a reaction, and `mark`
    follows the letter of each reaction. Its `applied` loads are drawn whole, not in components.

    With `by`, its forces are written as the derivatives by that symbol.
    """

    state: State
    notation: Notation
    force: Measure = FORCE
    letters: Sequence[str] = _QUANTITIES
    mark: str = ""
    applied: Sequence[Load] = ()
    by: str = ""

    @property
    def forces(self) -> Forces:
        return self.state.forces

    @cached_property
    def told(self) -> Equilibrium:
        return _Bodies(self)

    def symbol(self, quantity: str) -> Expr:
        letter = self.letters[_QUANTITIES.index(quantity)]
        return Symbol(f"∂{letter}") / Symbol(f"∂{self.by}") if self.by else Symbol(letter)

    def measure(self, quantity: str) -> Measure:
        return self.force.by_length(quantity == "M")

    def number(self, value: Exact, quantity: str) -> Expr:
        return self.notation.number(value, self.measure(quantity))

    def view(self) -> views.StructureView:
        """Its free body."""
        structure, marks, loads = self.forces.structure, self.told.reaction_marks(), list[Load]()
        ends = [load for load in self.applied if isinstance(load, PointLoad) and load.M]
        for load in structure.loads:
            if isinstance(load, NodalLoad) and load in self.applied and load.Fx and load.Fy:
                line = Point(load.Fx, load.Fy)
                label = self.notation.given(line.length(), FORCE)
                marks.append(views.Force(load.node, heading(line), label))
            elif load in ends and isinstance(load, PointLoad):
                loads.append(self._off_the_hinge(load))
            elif not isinstance(load, (Temperature, Misfit)):
                loads.append(load)
        moved = any(load not in loads for load in ends)
        drawn = structure.loaded(loads)
        return views.StructureView(drawn, self.notation, marks, True, False, dimensions=not moved)

    def equilibrium(self) -> Iterator[Block]:
        """The free body and its reactions, and for a truss the force in every bar."""
        yield Figure(self.view())
        truss = self.state.truss
        lines = bar_forces(self._truss_bodies(), truss) if truss else self.told.reaction_lines()
        varies = isinstance(self.notation, InSymbols)  # so that no force has a known sense
        for line in lines:
            if varies and isinstance(line, Equation) and isinstance(line.remark, Say):
                line = replace(line, remark=None)
            yield line

    def check(self, name: Inline | None = None) -> Iterator[Block]:
        """Equations of equilibrium that have not been used. A virtual system has a `name`."""
        lines = list(self._check())
        if lines and name:
            yield Paragraph(Say("work.check.virtual", symbol=name))
        yield from lines

    def _check(self) -> Iterator[Block]:
        if not self.state.truss:
            if any(self.forces.reactions.values()):
                yield from self.told.check(self.told.moves)
            return
        spare, structure = self.state.truss.check, self.forces.structure
        bodies, nodes = self._truss_bodies(), {force.node for force in spare.forces}
        said = Say("work.check.joint", joint=min(nodes)) if len(nodes) == 1 else None
        lines = list(bodies.checked(spare))
        free = [at for node, at in structure.nodes.items() if node not in structure.supports]
        for centre in free:  # where nothing acts on the spare joint, it proves nothing
            if not lines:
                loads = (load for load in structure.loads if isinstance(load, NodalLoad))
                whole = Balance(outer_forces(structure.loaded(loads)), [About(centre)])
                lines, said = list(bodies.checked(whole)), None
        if lines:
            yield Paragraph(said or Say("equilibrium.check"))
            yield from lines

    def _truss_bodies(self) -> FreeBodies:
        assert self.state.truss
        structure, known = self.forces.structure, self.state.truss.known
        return FreeBodies(structure, self.notation, known, self.letters[0], self.force, self.mark)

    def _off_the_hinge(self, load: PointLoad) -> PointLoad:
        """So that the figure shows which member it turns."""
        length = self.forces.members[load.member].length
        member = self.forces.structure.members[load.member]
        node = member.end if load.at else member.start
        if load.at not in (0, length) or not self.forces.structure.released(load.member, node):
            return load
        longest = max(each.length for each in self.forces.members.values())
        step = min(longest / _OFF_THE_HINGE, length / 2)
        return replace(load, at=length - step if load.at else step)


class _Bodies(Equilibrium):
    """A tie's force takes the letter that the table of bars gives it."""

    def __init__(self, system: System) -> None:
        super().__init__(system.forces, system.notation, system.force, system.mark)
        self._letter = system.letters[0]

    def symbol(self, action: Action) -> Expr:
        if "." in action.name:
            return super().symbol(action)
        return self.notation.symbol(self._letter, action.name, action.size, self.force)


def unit_system(
    state: State,
    notation: Notation,
    turning: bool,
    letters: Sequence[str] = "nvmr",
    mark: str = "′",
) -> System:
    """Under a unit force or, if `turning`, a unit couple."""
    force = RATIO.by_length(-turning)
    own = PerUnitLoad(**settings(notation), force=force)
    return System(state, own, force, letters, mark, state.forces.structure.loads)


def symbolic_system(
    state: State,
    notation: Notation,
    symbols: Sequence[tuple[Expr, Measure]],
    applied: Sequence[Load] = (),
) -> System:
    """Under loads among which `symbolic_load(i)` stands for the i-th of these symbols."""
    return System(state, InSymbols(**settings(notation), symbols=tuple(symbols)), applied=applied)
