"""The work of axial forces that are constant along their members, as a table."""

from collections.abc import Iterator, Sequence

from mechanics.exact import ONE, ZERO, total
from mechanics.methods.work import Term
from problem_bank.blocks import Block, Equation, Inline, Paragraph, Say, Table
from problem_bank.maths import Applied, Expr, Number, Symbol, equals
from problem_bank.notation import Notation
from problem_bank.telling.worksheet.notations import carried, share_written, stiffness_written
from problem_bank.telling.worksheet.system import System
from problem_bank.units import FORCE, LENGTH, Measure

_L, _K = Symbol("L"), Symbol("k")
_EA = Symbol("E") * Symbol("A")


def table_of_bars(
    terms: Sequence[Term], virtual: System, real: System, measure: Measure, halves: int
) -> Iterator[Block]:
    """A stiffness that all share stays out of the rows, and so does the symbol EA."""
    notation, own, other = real.notation, virtual.symbol("N"), real.symbol("N")
    top = (own**2 if virtual is real else other * own) * _L
    alike = len({term.stiffness for term in terms}) == 1
    common = terms[0].stiffness if alike else None
    if not alike and carried(notation, "N"):
        common = notation.reference or ONE
    column = top if alike else top / (_K if common else _EA)
    size = Measure(measure.force + 1, measure.length) if common else measure

    header = [Say("figure.member"), _headed(_L, LENGTH, notation)]
    header += (
        [] if alike else [_headed(_K, None, notation) if common else _headed(_EA, FORCE, notation)]
    )
    header += [_headed(other, FORCE if real.force == FORCE else None, notation)]
    header += [_headed(own, None, notation)] * (virtual is not real)
    rows: list[list[Inline]] = []
    for term in terms:
        row: list[Inline] = [term.name, notation.number(term.end - term.start, LENGTH)]
        if not alike:
            row.append(_stiffness(term, notation, common is not None))
        row.append(real.number(term.real(ZERO), "N"))
        row += [virtual.number(term.virtual(ZERO), "N")] * (virtual is not real)
        rows.append([*row, notation.number(term.value * (common or 1), size)])
    work = total(term.value for term in terms)
    summed = notation.number(work * (common or 1), size)

    said = [Say("work.table.why")]
    said += [Say("work.table.multiple", k=_K, stiffness=_K * _EA)] * bool(common and not alike)
    yield Paragraph(*said)
    footer: list[Inline] = [Say("work.table.sum"), *[""] * (len(header) - 1), summed]
    yield Table([*header, column], rows, "l" + "r" * len(header), [footer])
    below = stiffness_written(notation, "N", common * halves) if common else Number(str(halves))
    formula = Applied("Σ", top / (_EA if halves == 1 else 2 * _EA))
    sides = [summed if below == Number("1") else summed / below]
    if not (carried(notation, "N") and common and common * halves == notation.reference):
        sides.append(share_written(notation, "N", work / halves, measure))
    yield Equation(equals(formula, *sides))


def _stiffness(term: Term, notation: Notation, relative: bool) -> Expr:
    if relative:
        return notation.number(term.stiffness / (notation.reference or 1))
    return stiffness_written(notation, "N", term.stiffness)


def _headed(symbol: Expr, measure: Measure | None, notation: Notation) -> Inline:
    if measure is None or notation.symbolic:
        return symbol
    return Say("figure.title", symbol=symbol, unit=notation.units.name(measure))
