"""The systems of one solution, and the work of one through the strains of another."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from mechanics.exact import ZERO, Exact, total
from mechanics.methods.work import Term, work_of, work_terms
from mechanics.methods.work.terms import stiffnesses
from mechanics.model import Misfit, Temperature
from problem_bank.blocks import Block, Equation, Paragraph, Say
from problem_bank.maths import Expr, Symbol, add, equals, signed
from problem_bank.notation import Notation
from problem_bank.telling.worksheet.diagram_products import drawn_moments, product_table
from problem_bank.telling.worksheet.integrals import functions, integral_line, simpson
from problem_bank.telling.worksheet.notations import carried, share_written
from problem_bank.telling.worksheet.other_terms import SYMBOLS, formula, other_line
from problem_bank.telling.worksheet.stretches import Stretches
from problem_bank.telling.worksheet.system import System
from problem_bank.telling.worksheet.table_of_bars import table_of_bars
from problem_bank.units import Measure

_KINDS = ("M", "N", "V", "spring", "joint", "heat", "gradient", "misfit", "settlement")
_ONCE = (
    *("equilibrium.replace", "truss.signs", "truss.tension", "areas.", "work.bars", "work.face."),
    *("work.find.cut", "work.table.", "work.diagram.why", "work.diagram.sloping"),
)
_EXPLAINED = ("spring", "joint", "heat", "gradient", "misfit", "settlement")


def said_once(blocks: Iterable[Block]) -> Iterator[Block]:
    """Without the explanations that a second system or product would only repeat."""
    said: set[str] = set()
    for block in blocks:
        if not isinstance(block, Paragraph):
            yield block
            continue
        fresh = [each for each in block.sentences if repr(each) not in said]
        said.update(repr(s) for s in fresh if isinstance(s, Say) and s.key.startswith(_ONCE))
        if fresh:
            yield Paragraph(*fresh)


class Worksheet:
    """The first of the `systems` is the real one, whose loads settle where x is measured from.

    With `diagrams`, moments are drawn and multiplied, and not written out and integrated. Where
    the structure is not `elastic` anywhere, since nothing loads it, only imposed strains count.
    """

    def __init__(
        self, systems: Sequence[System], diagrams: bool = False, elastic: bool = True
    ) -> None:
        self.stretches = Stretches([system.forces for system in systems], diagrams)
        self._real, self._elastic = systems[0], elastic

    def forces(self, system: System) -> Iterator[Block]:
        """Its free body and reactions, and then the forces that do work in each member."""
        bars = [Say("work.bars"), Say("truss.tension")] if system.state.truss else []
        yield Paragraph(Say("equilibrium.replace"), Say("truss.signs"), *bars)
        yield from system.equilibrium()
        if system is self._real or not self._elastic:
            yield from self.stretches.lengths(system.notation)
        for quantity in "MNV":
            members = self._working(quantity, system)
            drawn = quantity == "M" and self.stretches.drawn
            if not members:
                continue
            said = [
                Say(f"work.find.{'drawn' if drawn else quantity}", symbol=system.symbol(quantity))
            ]
            if not drawn:
                said.append(Say("work.find.cut", x=Symbol("x")))
            if quantity == "M":
                said += self.stretches.faces(self.stretches.members)
            yield Paragraph(*said)
            if drawn:
                yield from drawn_moments(system, self.stretches, members)
            else:
                yield from functions(system, self.stretches, quantity, members)

    def product(self, virtual: System, real: System, half: bool = False) -> "Product":
        """With `half`, and one system for both, it is the strain energy."""
        terms = work_terms(virtual.forces, real.forces, self.stretches.breaks)
        return Product(terms, virtual, real, self.stretches, 2 if half else 1)

    def _working(self, quantity: str, system: System) -> list[str]:
        """The members in which this force of the system can do work."""
        structure, strained = self.stretches.structure, set()
        for load in structure.loads if system is not self._real else ():
            if isinstance(load, Temperature):
                strained |= {(load.member, "N")} if load.dT else set()
                strained |= {(load.member, "M")} if load.gradient else set()
            elif isinstance(load, Misfit):
                strained.add((load.member, "N"))
        for name, member in structure.members.items() if self._elastic else ():
            strained |= {(name, force) for force in stiffnesses(member)}
            strained |= {(name, "M")} if member.end_springs else set()
        return [name for name in self.stretches.members if (name, quantity) in strained]


class _Share(NamedTuple):
    kind: str
    value: Exact


class Product:
    """The work of the virtual forces through the real strains: a movement, or a flexibility."""

    def __init__(
        self,
        terms: Sequence[Term],
        virtual: System,
        real: System,
        stretches: Stretches,
        halves: int,
    ) -> None:
        self.terms, self.virtual, self.real = terms, virtual, real
        self._stretches, self._halves = stretches, halves
        self.value = work_of(terms) / halves
        own, other = virtual.force, real.force
        self.measure = Measure(own.force + other.force - 1, own.length + other.length + 1, True)

    def only(self, terms: Sequence[Term]) -> "Product":
        return Product(terms, self.virtual, self.real, self._stretches, self._halves)

    @property
    def notation(self) -> Notation:
        return self.real.notation

    @cached_property
    def _kinds(self) -> dict[str, list[Term]]:
        names = [term.name for term in self.terms]
        ordered = sorted(
            self.terms, key=lambda t: (names.index(t.name), self._stretches.order(t.name, t.start))
        )
        ordered = list(self.terms) if self._stretches.drawn else ordered
        kinds = {kind: [term for term in ordered if term.kind == kind] for kind in _KINDS}
        return {kind: terms for kind, terms in kinds.items() if terms}

    def formula(self) -> Expr:
        """In symbols, with a sum for each kind of term that is present."""
        systems = self.virtual, self.real, self._halves
        return add(formula(kind, *systems, self._tabled(kind)) for kind in self._kinds)

    def lines(self) -> Iterator[Block]:
        """Each term, worked out."""
        shared = self.virtual, self.real, self._stretches, self.measure, self._halves
        for kind, terms in self._kinds.items():
            if kind in _EXPLAINED:
                reaction, own = self.real.symbol("R"), self.virtual.symbol("R")
                yield Paragraph(Say(f"work.why.{kind}", R=reaction, r=own, **SYMBOLS))
                yield from (other_line(term, *shared) for term in terms)
            elif self._tabled(kind) and kind == "N":
                yield from table_of_bars(terms, *shared[:2], *shared[3:])
            elif self._tabled(kind):
                yield from product_table(terms, *shared)
            else:
                yield Paragraph(Say(f"work.why.{kind}"))
                yield from (integral_line(term, *shared) for term in terms)

    def summed(self, put_in: bool = True) -> list[Expr]:
        """The sides of a line that adds up `lines()`; with `put_in`, as far as the value of EI."""
        shares = [
            _Share(kind, each.value / self._halves)
            for kind, terms in self._kinds.items()
            for each in ([terms[0]._replace(value=work_of(terms))] if self._tabled(kind) else terms)
        ]
        notation, sides = self.notation, list[Expr]()
        if shares:
            sides.append(add(share_written(notation, *share, self.measure) for share in shares))
        held = [share for share in shares if carried(notation, share.kind)]
        if notation.symbolic or not held:
            return sides
        rest = [notation.number(share.value) for share in shares if share not in held]
        over = total(share.value for share in held)
        if len(held) > 1 and not rest:
            sides.append(notation.flexible(over, self.measure))
        if put_in and over and notation.reference not in (None, 1):
            top = notation.number(abs(float(over * (notation.reference or ZERO))))
            sides.append(add([signed(over, top / notation.number(notation.reference or 1)), *rest]))
        return sides

    def check(self) -> Equation | None:
        """The bending terms again by Simpson's rule, where that is exact."""
        terms = self._kinds.get("M", [])
        if not terms or any(term.virtual.degree + term.real.degree > 3 for term in terms):
            return None
        shared = self.virtual, self.real, self._stretches, self._halves
        value = share_written(self.notation, "M", work_of(terms) / self._halves, self.measure)
        return Equation(equals(add(simpson(term, *shared) for term in terms), value))

    def _tabled(self, kind: str) -> bool:
        terms = self._kinds[kind]
        if kind == "N":
            return all(term.virtual.degree == term.real.degree == 0 for term in terms)
        return kind == "M" and self._stretches.drawn and all(t.virtual.degree < 2 for t in terms)
