"""What the tables of bars and of areas share: a column of stiffnesses, and the sum."""

from collections.abc import Iterator, Sequence

from mechanics.exact import ONE, Exact, magnitude
from mechanics.methods.work import Term, work_of
from problem_bank.blocks import Block, Equation, Inline, Paragraph, Say, Table
from problem_bank.maths import Applied, Expr, Number, Symbol, equals, signed
from problem_bank.notation import Notation
from problem_bank.telling.worksheet.notations import (
    carried,
    divisor,
    share_written,
    stiffness_written,
)
from problem_bank.units import Measure

_K = Symbol("k")


class Products:
    """A stiffness that all the terms share stays out of the rows, and so does the symbol EI or EA.

    Each row's product is `top` over the stiffness, times `after` if that is given.
    """

    def __init__(
        self,
        terms: Sequence[Term],
        notation: Notation,
        measure: Measure,
        top: Expr,
        after: Expr | None = None,
    ) -> None:
        self._terms, self._notation, self._measure = terms, notation, measure
        self._top, self._after, self._force = top, after, terms[0].kind
        self._stiffness = Symbol("E") * Symbol("I" if self._force == "M" else "A")
        self._alike = len({term.stiffness for term in terms}) == 1
        self._common: Exact | None = terms[0].stiffness if self._alike else None
        if not self._alike and carried(notation, self._force):
            self._common = notation.reference or ONE
        self._rows: list[list[Inline]] = []

    def add(self, cells: Sequence[Inline], term: Term, work: Exact) -> None:
        if self._common:
            stiffness = self._notation.number(term.stiffness / self._common)
        else:
            stiffness = stiffness_written(self._notation, self._force, term.stiffness)
        self._rows.append([*cells, *[stiffness] * (not self._alike), self._product(work)])

    def told(self, why: Say, header: Sequence[Inline], align: str, halves: int) -> Iterator[Block]:
        notation, common, work = self._notation, self._common, work_of(self._terms)
        below = None if self._alike else _K if common else self._stiffness
        multiple = Say("work.table.multiple", k=_K, stiffness=_K * self._stiffness)
        yield Paragraph(why, *[multiple] * (below is _K))
        header = [*header, *([below] if below else []), self._over(below)]
        footer: list[Inline] = [Say("work.table.sum"), *[""] * (len(header) - 2)]
        align = align.ljust(len(header), "r")
        yield Table(header, self._rows, align, [[*footer, self._product(work)]])

        under = divisor(notation, self._force, common, halves) if common else Number(str(halves))
        sides = [share_written(notation, self._force, work / halves, self._measure)]
        if under != Number("1") and not notation.symbolic:
            sides.insert(0, signed(work, self._product(magnitude(work)) / under))
        each = self._over(self._stiffness if halves == 1 else halves * self._stiffness)
        yield Equation(equals(Applied("Σ", each), *sides))

    def _over(self, below: Expr | None) -> Expr:
        ratio = self._top / below if below else self._top
        return ratio * self._after if self._after else ratio

    def _product(self, work: Exact) -> Expr:
        if not self._common:
            return self._notation.number(work, self._measure)
        force, length = self._measure.force, self._measure.length
        size = Measure(force + 1, length + 2 * (self._force == "M"))
        return self._notation.number(work * self._common, size)
