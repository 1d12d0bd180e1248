"""The states of the primary structure, with the symbols in which they are told."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from typing import SupportsFloat

from msgspec.structs import replace

from mechanics.exact import Exact, Fraction, Surd
from mechanics.methods.force_method import ForceMethod
from mechanics.methods.statics import Forces
from mechanics.methods.work import State, solved
from mechanics.methods.work.symbols import symbolic_load
from mechanics.model import DistributedLoad, Load, Misfit, Point, PointLoad, Temperature
from problem_bank.blocks import Block, Figure
from problem_bank.maths import Expr, Symbol
from problem_bank.notation import Notation
from problem_bank.telling.worksheet import System, unit_system
from problem_bank.telling.worksheet.notations import InSymbols, settings
from problem_bank.units import FORCE, MOMENT, RATIO, Measure
from problem_bank.views import StructureView

SUBSCRIPTS = "₀₁₂₃₄₅₆"
_PRIMES = ("′", "″", "‴")
_KEPT = Fraction(3, 5)  # of a member's length, where a figure shows the gap at its cut end


def times_stiffness(measure: Measure, notation: Notation) -> Measure:
    """That of a movement which is multiplied by EI or EA."""
    return Measure(measure.force + 1, measure.length + 2 * (notation.stiffness == "EI"))


class _InRedundants(InSymbols, frozen=True):
    """A movement that holds the unknowns is written as one sum over the stiffness."""

    def number(self, value: SupportsFloat, measure: Measure = RATIO) -> Expr:
        if measure.movement and self.symbolic and isinstance(value, Surd):
            return self.flexible(value, measure)
        return super().number(value, measure)

    def flexible(self, value: Exact | float, measure: Measure) -> Expr:
        if not isinstance(value, Surd):
            return super().flexible(value, measure)
        top = self.number(value * (self.reference or 1), times_stiffness(measure, self))
        if self.symbolic:  # its terms are fractions already
            return (1 / self.stiffness_symbol()) * top
        return top / self.stiffness_symbol()


class States:
    def __init__(self, found: ForceMethod, notation: Notation) -> None:
        self.found, self.notation, self.primary = found, notation, found.primary
        self.count = range(len(found.redundants))
        self.measures = [MOMENT if each.turning else FORCE for each in found.redundants]
        self.unknowns = self._symbols(found.values)
        loads = found.structure.loads
        self.is_loaded = any(not isinstance(load, (Temperature, Misfit)) for load in loads)
        self.final = System(State(found.forces), notation)

    @cached_property
    def loaded(self) -> System:
        state = solved(self.primary.under(self.found.structure.loads))
        return System(state, self.notation, letters=_letters("NVMR", 0), mark="°")

    @cached_property
    def units(self) -> list[System]:
        return [
            unit_system(
                self.solved(self.primary.loads_for(each)),
                self.notation,
                each.turning,
                _letters("nvmr", i + 1),
                _PRIMES[-1] * (i // 3) + _PRIMES[i % 3],
            )
            for i, each in enumerate(self.found.redundants)
        ]

    def with_unknowns(self, loads: Iterable[Load]) -> System:
        """Under these loads and all the redundants, which stay symbols."""
        sizes = [symbolic_load(i) for i in self.count]
        pairs = zip(self.found.redundants, sizes, strict=True)
        applied = [load for each, size in pairs for load in self.primary.loads_for(each, size)]
        state = self.solved([*loads, *applied])
        return System(state, self.in_terms_of(self._symbols(sizes)), applied=applied)

    def in_terms_of(self, unknowns: Sequence[Symbol]) -> Notation:
        symbols = tuple(zip(unknowns, self.measures, strict=True))
        return _InRedundants(**settings(self.notation), symbols=symbols)

    def solved(self, loads: Iterable[Load]) -> State:
        return solved(self.primary.under(loads), self.loaded.state)

    def parted(self, blocks: Iterable[Block]) -> Iterator[Block]:
        """With a gap drawn wherever a loop is cut."""
        for block in blocks:
            if isinstance(block, Figure) and isinstance(view := block.view, StructureView):
                for (name, _), tip in self.primary.tips.items():
                    view = _with_gap(view, name, tip) if tip in view.structure.nodes else view
                block = replace(block, view=view)
            yield block

    def _symbols(self, values: Sequence[Exact]) -> list[Symbol]:
        pairs = enumerate(zip(values, self.measures, strict=True), 1)
        return [self.notation.symbol("X", str(i), value, measure) for i, (value, measure) in pairs]


def on_whole(system: System, forces: Forces) -> System:
    """The same state with its cut bars and released supports, which do work too."""
    return replace(system, state=State(forces))


def on_supports(system: System) -> StructureView:
    """Its loads, with the supports in place of the reactions."""
    view = system.view()
    return replace(view, marks=view.marks[len(system.forces.reactions) :], supports=True)


def _letters(letters: str, index: int) -> list[str]:
    return [letter + SUBSCRIPTS[index] for letter in letters]


def _with_gap(view: StructureView, name: str, tip: str) -> StructureView:
    structure = view.structure
    root = structure.nodes[structure.members[name].far_end(tip)]
    x, y = root.to(structure.nodes[tip])
    nodes = {**structure.nodes, tip: Point(root.x + x * _KEPT, root.y + y * _KEPT)}

    def moved(load: Load) -> Load:
        if isinstance(load, PointLoad) and load.member == name:
            return replace(load, at=load.at * _KEPT)
        if isinstance(load, DistributedLoad) and load.member == name:
            return replace(load, start=load.start * _KEPT, end=load.end and load.end * _KEPT)
        return load

    drawn = replace(structure, nodes=nodes, loads=tuple(map(moved, structure.loads)))
    return replace(view, structure=drawn, dimensions=False)
