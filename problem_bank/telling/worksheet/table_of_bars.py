"""The work of axial forces that are constant along their members, as a table."""

from collections.abc import Iterator, Sequence

from mechanics.exact import ZERO
from mechanics.methods.work import Term
from problem_bank.blocks import Block, Inline, Say
from problem_bank.maths import Expr, Symbol
from problem_bank.telling.worksheet.system import System
from problem_bank.telling.worksheet.tables import Products
from problem_bank.units import FORCE, LENGTH, Measure

_L = Symbol("L")


def table_of_bars(
    terms: Sequence[Term], virtual: System, real: System, measure: Measure, halves: int
) -> Iterator[Block]:
    notation, own, other = real.notation, virtual.symbol("N"), real.symbol("N")
    top = own**2 if virtual is real else other if virtual.by else other * own
    table = Products(terms, notation, measure, top * _L, own if virtual.by else None)
    systems = [real] if virtual is real else [real, virtual]

    def headed(symbol: Expr, unit: Measure) -> Inline:
        if notation.symbolic or unit not in (FORCE, LENGTH):
            return symbol
        return Say("figure.title", symbol=symbol, unit=notation.units.name(unit))

    for term in terms:
        tensions = zip(systems, (term.real(ZERO), term.virtual(ZERO)), strict=False)
        forces = [system.number(tension, "N") for system, tension in tensions]
        length = notation.number(term.end - term.start, LENGTH)
        table.add([term.name, length, *forces], term, term.value)
    header = [headed(_L, LENGTH), *(headed(each.symbol("N"), each.force) for each in systems)]
    return table.told(Say("work.table.why"), [Say("figure.member"), *header], "l", halves)
