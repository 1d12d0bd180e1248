"""Moment distribution on the page, from the factors to the clockwise end moments."""

from collections.abc import Iterator

from mechanics.exact import ONE, ZERO, Exact, magnitude, total
from mechanics.methods.distribution_table import Paper, Sheet, rounded
from mechanics.methods.locked import Moments
from mechanics.methods.moment_distribution import Distributed, prop_forces
from mechanics.methods.sways import is_level
from problem_bank.algebra import term
from problem_bank.blocks import Block, Equation, Paragraph, Say, Step
from problem_bank.maths import Expr, Symbol, add, equals, signed
from problem_bank.notation import Notation
from problem_bank.telling.distribution_factors import tell_factors
from problem_bank.telling.distribution_sheet import Row, entry, hanging, row, tables
from problem_bank.telling.locked import end_conditions, moment_symbol, other_half, tell_locked
from problem_bank.telling.simultaneous import Unknown, tell_system
from problem_bank.telling.stepped import constant, constants_table
from problem_bank.telling.swaying import (
    numbered,
    pushing,
    tell_sway,
    work_line,
    work_symbol,
)
from problem_bank.units import FORCE, LENGTH, MOMENT, RATIO, RIGIDITY, ROTATION


class Distribution:
    def __init__(self, solved: Distributed, paper: Paper, notation: Notation) -> None:
        self.solved, self.locked, self.paper, self.notation = solved, solved.locked, paper, notation
        self.EI = notation.reference or ONE

    def steps(self) -> Iterator[Block]:
        locked, notation = self.locked, self.notation
        yield Step(Say("distribution.factors" if locked.couples else "distribution.ends"))
        yield Paragraph(Say("locked.signs"), *end_conditions(locked, notation))
        spans = dict.fromkeys(law.span for law in locked.laws.values() if law.span.stepped)
        yield from constants_table(list(spans), notation) if spans else ()
        if locked.couples:
            yield from tell_factors(self.solved, self.paper, notation)
        else:
            yield Paragraph(Say("distribution.nothing"))
        yield from tell_locked(locked, notation)
        yield from self._moved_supports()
        if locked.sways:
            yield Step(Say("distribution.held"))
            yield Paragraph(Say("distribution.props", joints=[each.joint for each in locked.sways]))
        elif locked.couples:
            yield Step(Say("distribution.title"))
        if locked.sways or locked.couples:
            yield from self._sheet(self.paper.sheets[0])
        if locked.sways:
            yield from self._prop_forces(0)
            for i in range(len(locked.sways)):
                yield from self._imposed(i)
            yield from self._correction()
        if locked.sways or not self._summed_without_end(self.paper.sheets[0]):
            yield Step(Say("locked.end-moments"))
            yield from self._results()
        yield from other_half(locked, self.solved.moments, notation)

    @property
    def _share_places(self) -> int | None:
        return None if self.paper.places is None else self.paper.share_places

    def _moved_supports(self) -> Iterator[Block]:
        locked, notation = self.locked, self.notation
        moved = [end for end, law in locked.laws.items() if locked.moments[end] != law.fixed]
        if moved:
            yield Paragraph(Say("distribution.moved"))
        for end in moved:
            law, start = locked.laws[end], locked.moments[end]
            turns = (*(locked.turns.get(j, ZERO) for j in end), locked.frame.settlement.chords[end])
            terms = [notation.number(law.fixed, MOMENT)] * bool(law.fixed)
            EI = (
                notation.multiple(law.span.EI)
                if notation.symbolic
                else notation.number(law.span.EI)
            )
            for stiffness, turn in zip((law.near, law.far, -law.chord), turns, strict=True):
                if stiffness and turn:
                    top = constant(magnitude(stiffness) * law.span.length / law.span.EI) * EI
                    size = top / notation.number(law.span.length, LENGTH)
                    terms.append(signed(stiffness, size.times(notation.number(turn, ROTATION))))
            symbol = notation.symbol("M°", "".join(end), start, MOMENT)
            yield Equation(equals(symbol, add(terms), notation.quantity(start, MOMENT)))

    def _unit(self) -> Say:
        if self.notation.symbolic:
            return Say("distribution.multiples", unit=self.notation.number(ONE, MOMENT))
        return Say("distribution.unit", unit=self.notation.units.name(MOMENT))

    def _sheet(self, sheet: Sheet) -> Iterator[Block]:
        locked, places, loaded = self.locked, self.paper.places, sheet is self.paper.sheets[0]
        if not sheet.cycles and not any(sheet.start.values()):
            yield Paragraph(Say("distribution.unbent"))
            return
        known = {e: rounded(M, places) for e, M in hanging(locked).items()} if loaded else {}
        rows: list[Row] = [
            row(Say("distribution.row.share"), self.paper.shares, self._share_places),
            row(Say("distribution.row.start"), {**sheet.start, **known}, places),
        ][not locked.couples :]
        for number, (balance, carried) in enumerate(sheet.cycles, 1):
            rows.append(row(Say("distribution.row.balance", number=number), balance, places))
            rows += [row(Say("distribution.row.carry"), carried, places)] * any(carried.values())
        if sheet.cycles and sheet is next(each for each in self.paper.sheets if each.cycles):
            coupled = len(sheet.cycles) > 1
            yield Paragraph(Say("distribution.how"), *[Say("distribution.repeat")] * coupled)
        yield from self._unbalance(sheet, known, loaded) if sheet.cycles else ()
        yield Paragraph(self._unit())
        footer = [row(Say("distribution.row.sum"), {**sheet.sums, **known}, places)]
        yield from tables(locked, rows, footer)
        if self._summed_without_end(sheet):
            yield from self._limit(sheet)

    def _summed_without_end(self, sheet: Sheet) -> bool:
        return self.notation.in_fractions and self.paper.places is not None and bool(sheet.cycles)

    def _unbalance(self, sheet: Sheet, known: Moments, loaded: bool) -> Iterator[Block]:
        locked, places = self.locked, self.paper.places
        couples = {j: locked.frame.couples[j] if loaded else ZERO for j in locked.couples}
        if not any(couples.values()):
            return
        yield Paragraph(Say("distribution.couple"))
        for joint in filter(couples.__getitem__, couples):
            values = [sheet.start[end] for end in locked.ends_at(joint)]
            values += [moment for end, moment in known.items() if end[0] == joint]
            couple = rounded(couples[joint], places)
            working = add(entry(each, places) for each in values) - entry(couple, places)
            result = entry(total(values) - couple, places)
            yield Equation(equals(working, result), Say("slope.joint", joint=joint))

    def _limit(self, sheet: Sheet) -> Iterator[Block]:
        """In symbols the answer is a fraction, so the cycles are summed without end."""
        notation, case, factors = self.notation, sheet.case, self.solved.factors
        named = {j: notation.symbol("U", j, size, MOMENT) for j, size in case.released.items()}
        yield Paragraph(Say("distribution.series"))
        for joint, symbol in named.items():
            terms = [notation.number(u, MOMENT) for u in [case.unbalance[joint]] if u]
            for end, carry in factors.carry_over.items():
                if end[1] == joint:
                    terms.append(-(constant(carry) * constant(factors.shares[end]) * named[end[0]]))
            yield Equation(equals(symbol, add(terms)))
        unknowns = [Unknown(symbol, MOMENT) for symbol in named.values()]
        rows, right = factors.returns(list(named)), list(case.unbalance.values())
        yield from tell_system(unknowns, rows, right, [MOMENT] * len(rows), notation)
        yield Paragraph(Say("distribution.series-ends"))
        for end, start in case.start.items():
            terms = [notation.number(start, MOMENT)] * bool(start)
            if end in factors.shares:
                terms.append(-(constant(factors.shares[end]) * named[end[0]]))
            if carry := factors.carry_over.get(far := end[::-1], ZERO):
                share = constant(magnitude(carry)) * constant(factors.shares[far])
                terms.append(signed(-carry, share * named[far[0]]))
            symbol = moment_symbol(end, case.limit[end], notation)
            yield Equation(equals(symbol, add(terms), notation.quantity(case.limit[end], MOMENT)))

    def _result(self, value: Exact) -> Expr:
        if self.notation.symbolic:
            return self.notation.number(value, MOMENT)
        return entry(value, self.paper.places)

    def _prop_forces(self, case: int) -> Iterator[Block]:
        locked, notation, moments = self.locked, self.notation, self.paper.results[case]
        for sway, force in zip(locked.sways, prop_forces(locked, moments, not case), strict=True):
            name = "R" + "′" * case
            symbol = notation.symbol(name, numbered(locked, sway), force, FORCE)
            working = pushing(
                locked, sway, lambda ends: add(self._result(moments[e]) for e in ends), notation
            )
            if not case:
                load = work_symbol(locked, sway, notation)
                key = "prop-level" if is_level(locked.frame, sway.movement) else "prop-work"
                said = Say(f"distribution.{key}", joint=sway.joint, force=symbol, load=load)
                yield from tell_sway(locked, sway, Symbol("Δ", symbol.sub), notation)
                yield Paragraph(said, *[Say("sway.halved")] * bool(locked.mirror))
                yield work_line(locked, sway, notation)
                working = working + notation.number(sway.work, FORCE) if sway.work else working
            yield Equation(equals(symbol, -working, notation.quantity(force, FORCE)))

    def _imposed(self, index: int) -> Iterator[Block]:
        locked, notation = self.locked, self.notation
        sway, size = locked.sways[index], self.paper.imposed[index] * self.EI
        sheet, measure = self.paper.sheets[index + 1], RIGIDITY.by_length()
        name = Symbol("Δ", numbered(locked, sway))
        given = equals(notation.stiffness_symbol() * name, notation.quantity(size, measure))
        yield Step(Say("distribution.imposed", size=name))
        yield Paragraph(Say("distribution.impose", given=given))
        for end, moment in sheet.case.start.items():
            if moment:
                law, turn = locked.laws[end], sway.movement.chords[end]
                factors = (law.chord * law.span.length / law.span.EI, law.span.EI / self.EI)
                top = notation.number(size, measure)
                for factor in (magnitude(turn) * law.span.length, *factors[::-1]):
                    top = top if factor == 1 else notation.number(factor).times(top)
                working = signed(moment, top / notation.number(law.span.length, LENGTH) ** 2)
                symbol = notation.symbol("M°", "".join(end), moment, MOMENT)
                yield Equation(equals(symbol, working, notation.quantity(moment, MOMENT)))
        yield from self._sheet(sheet)
        yield Paragraph(Say("distribution.prop-again"))
        yield from self._prop_forces(index + 1)

    def _correction(self) -> Iterator[Block]:
        locked, notation, paper = self.locked, self.notation, self.paper
        named = [
            notation.symbol("a", numbered(locked, sway), times, RATIO)
            for sway, times in zip(locked.sways, paper.multipliers, strict=True)
        ]
        held, *swayed = (prop_forces(locked, each, not i) for i, each in enumerate(paper.results))
        yield Step(Say("distribution.correction"))
        yield Paragraph(Say("distribution.free", factors=named))
        rows = [list(each) for each in zip(*swayed, strict=True)]
        for force, factors in zip(held, rows, strict=True):
            terms = (term(f, FORCE, a, notation) for f, a in zip(factors, named, strict=True) if f)
            line = equals(add([notation.number(force, FORCE), *terms]), 0)
            result = equals(named[0], notation.number(paper.multipliers[0]))
            yield Equation(line, result=result if len(named) == 1 else None)
        if len(named) > 1:
            unknowns = [Unknown(symbol, RATIO) for symbol in named]
            yield from tell_system(
                unknowns, rows, [-f for f in held], [FORCE] * len(rows), notation
            )
        places = None if notation.in_fractions else paper.places
        lines = [row(Say("distribution.row.held"), paper.results[0], places)]
        for symbol, correction in zip(named, paper.corrections, strict=True):
            lines.append(row(Say("distribution.row.swayed", factor=symbol), correction, places))
        yield Paragraph(self._unit())
        yield from tables(locked, lines, [row(Say("distribution.row.sum"), paper.moments, places)])

    def _results(self) -> Iterator[Block]:
        limit, places = self.solved.moments, self.paper.places
        alike = all(rounded(limit[e], places) == M for e, M in self.paper.moments.items())
        exact = alike or self.notation.in_fractions or not self.locked.couples
        yield Paragraph(Say("distribution.results" if exact else "distribution.limit"))
        for end in self.locked.laws:
            symbol = moment_symbol(end, limit[end], self.notation)
            yield Equation(equals(symbol, self.notation.quantity(limit[end], MOMENT)))
