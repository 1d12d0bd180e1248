"""Slope-deflection on the page, from the unknowns to the clockwise end moments."""

from collections.abc import Iterator, Sequence
from functools import cached_property

from mechanics.exact import ONE, ZERO, Exact, magnitude, total
from mechanics.methods.slope_deflection import Solved
from mechanics.methods.spans import End
from mechanics.methods.sways import Sway, is_storey
from problem_bank.algebra import term
from problem_bank.blocks import Block, Equation, Paragraph, Say, Step
from problem_bank.maths import Bracket, Expr, Symbol, add, equals, signed
from problem_bank.notation import Notation
from problem_bank.telling.fixed_end import overhang_symbol
from problem_bank.telling.locked import (
    end_conditions,
    moment_symbol,
    other_half,
    stiffness_value,
    tell_locked,
)
from problem_bank.telling.simultaneous import Unknown, tell_system
from problem_bank.telling.swaying import numbered, pushing, tell_sway, work_line, work_symbol
from problem_bank.units import (
    DISPLACEMENT,
    FORCE,
    LENGTH,
    MOMENT,
    RATIO,
    RIGIDITY,
    ROTATION,
    Measure,
)

# The multiple of EI/L before the bracket, and those of θ(near), θ(far) and ψ inside it.
_FORMS = {
    "full": (2, 2, 1, -3),
    "pinned": (3, 1, 0, -1),
    "guided": (1, 1, 0, 0),
    "sliding": (1, 0, -1, 0),
    "symmetric": (2, 1, 0, 0),
    "antisymmetric": (6, 1, 0, -1),
}


def _times(factor: int, value: Expr) -> Expr:
    return signed(factor, value if abs(factor) == 1 else abs(factor) * value)


class SlopeEquations:
    """The unknowns are sought as EIθ and EIΔ."""

    def __init__(self, solved: Solved, notation: Notation) -> None:
        self.solved, self.locked, self.notation = solved, solved.locked, notation
        self.EI = notation.reference or ONE

    @cached_property
    def symbols(self) -> list[Symbol]:
        names = [("θ", joint, ROTATION) for joint in self.locked.couples]
        names += [("Δ", numbered(self.locked, sway), DISPLACEMENT) for sway in self.locked.sways]
        return [
            self.notation.symbol(letter, sub, value, measure)
            for (letter, sub, measure), value in zip(names, self.solved.unknowns, strict=True)
        ]

    @cached_property
    def unknowns(self) -> list[Unknown]:
        EI = self.notation.stiffness_symbol()
        return [Unknown(EI * s, RIGIDITY.by_length(s.name == "Δ")) for s in self.symbols]

    @property
    def sways(self) -> list[tuple[Sway, Symbol]]:
        return list(zip(self.locked.sways, self.symbols[len(self.locked.couples) :], strict=True))

    def moment(self, end: End) -> Symbol:
        return moment_symbol(end, self.solved.moments[end], self.notation)

    def steps(self) -> Iterator[Block]:
        yield Step(Say("slope.unknowns"))
        yield Paragraph(Say("locked.signs"), *end_conditions(self.locked, self.notation))
        yield Paragraph(
            Say("slope.list", names=self.symbols) if self.symbols else Say("slope.none")
        )
        for sway, size in self.sways:
            yield from tell_sway(self.locked, sway, size, self.notation)
        yield from tell_locked(self.locked, self.notation)
        yield from self._equations()
        if self.symbols:
            yield from self._balances()
            yield from self._back_substitution()
        yield from other_half(self.locked, self.solved.moments, self.notation)

    def _equations(self) -> Iterator[Block]:
        laws = {end: law for end, law in self.locked.laws.items() if law.form != "known"}
        if not laws:
            return
        yield Step(Say("slope.equations"))
        yield Paragraph(Say("slope.general"))
        length = Symbol("ℓ" if self.notation.symbolic else "L")
        general = (Symbol("θ", "n"), Symbol("θ", "f"), Symbol("ψ"))
        for form, (before, *inside) in _FORMS.items():
            if any(law.form == form for law in laws.values()):
                terms = add(_times(f, each) for f, each in zip(inside, general, strict=True) if f)
                stiffness = _times(before, Symbol("E") * Symbol("I")) / length
                fixed = Symbol("FEM′" if form in ("pinned", "guided", "sliding") else "FEM", "nf")
                formula = equals(Symbol("M", "nf"), stiffness * terms + fixed)
                yield Equation(formula, Say(f"slope.form.{form}"))
        moved = any(self.locked.moments[end] != law.fixed for end, law in laws.items())
        if moved and not self.notation.symbolic:
            yield Paragraph(Say("slope.each-moved", given=stiffness_value(self.notation)))
        else:
            yield Paragraph(Say("slope.each"))
        for end in laws:
            collected = self._linear(self.solved.factors[end], self.locked.moments[end], MOMENT)
            yield Equation(equals(self.moment(end), *self._put_in(end), collected))

    def _put_in(self, end: End) -> list[Expr]:
        locked, notation, law = self.locked, self.notation, self.locked.laws[end]
        before, *inside = _FORMS[law.form]
        turning = dict(zip(locked.couples, self.symbols, strict=False))
        values: list[Expr | None] = [
            turning.get(joint) or self._known(locked.turns.get(joint, ZERO)) for joint in end
        ]
        length = notation.number(law.span.length, LENGTH)
        turns = [each for each in [self._known(locked.frame.settlement.chords[end])] if each]
        for sway, size in self.sways:
            if across := sway.movement.chords[end] * law.span.length:
                turns.append(
                    signed(across, term(magnitude(across), RATIO, size, notation) / length)
                )
        values.append(add(turns) if turns else None)
        terms = [_times(f, each) for f, each in zip(inside, values, strict=True) if f and each]
        if not terms:
            return []
        stiffness = _times(before, notation.multiple(law.span.EI)) / length
        fixed = [notation.number(law.fixed, MOMENT)] * bool(law.fixed)
        return [add([stiffness * Bracket(add(terms)), *fixed])]

    def _known(self, turn: Exact) -> Expr | None:
        return self.notation.number(turn, ROTATION) if turn else None

    def _linear(
        self, factors: Sequence[Exact], rest: Exact, measure: Measure, solved: bool = False
    ) -> Expr:
        number, terms = self.notation.number, []
        for factor, unknown, value in zip(
            factors, self.unknowns, self.solved.unknowns, strict=True
        ):
            own = Measure(measure.force - 1, measure.length - unknown.measure.length)
            if factor and solved:
                size = number(magnitude(factor) / self.EI, own)
                terms.append(signed(factor, size.times(number(value * self.EI, unknown.measure))))
            elif factor:
                terms.append(term(factor / self.EI, own, unknown.symbol, self.notation))
        return add([*terms, *[number(rest, measure)] * bool(rest)])

    def _balances(self) -> Iterator[Block]:
        locked, solved, notation = self.locked, self.solved, self.notation
        frame = locked.frame
        yield Step(Say("slope.balance"))
        if locked.couples:
            applied = any(frame.couples[joint] for joint in locked.couples)
            yield Paragraph(Say("slope.joints-couple" if applied else "slope.joints"))
        for joint in locked.couples:
            hanging = [each for each in frame.overhangs if each.joint == joint]
            ends, couple = locked.ends_at(joint), notation.number(frame.couples[joint], MOMENT)
            named = [*map(self.moment, ends), *(overhang_symbol(o, notation) for o in hanging)]
            yield Equation(equals(add(named), couple), Say("slope.joint", joint=joint))
            parts: list[Expr] = [Bracket(self._summed([end])) for end in ends]
            parts += [notation.number(-each.couple, MOMENT) for each in hanging if each.couple]
            yield Equation(equals(add(parts), couple))
        for sway, size in self.sways:
            load = work_symbol(locked, sway, notation)
            key = "slope.storey" if is_storey(frame, sway.movement) else "slope.work"
            said = [Say(key, size=size, load=load), *[Say("sway.halved")] * bool(locked.mirror)]
            yield Paragraph(*said)
            yield work_line(locked, sway, notation)
            general = pushing(locked, sway, lambda ends: add(map(self.moment, ends)), notation)
            yield Equation(equals(general + load, 0))
            rest = [notation.number(sway.work, FORCE)] * bool(sway.work)
            yield Equation(equals(add([pushing(locked, sway, self._summed, notation), *rest]), 0))
        yield Step(Say("slope.solve"))
        rows = [[factor / self.EI for factor in row] for row in solved.rows]
        measures = [MOMENT] * len(locked.couples) + [FORCE] * len(locked.sways)
        yield from tell_system(self.unknowns, rows, solved.right, measures, notation)

    def _summed(self, ends: Sequence[End]) -> Expr:
        factors = list(map(total, zip(*(self.solved.factors[end] for end in ends), strict=True)))
        return self._linear(factors, total(self.locked.moments[end] for end in ends), MOMENT)

    def _back_substitution(self) -> Iterator[Block]:
        yield Step(Say("locked.end-moments"))
        yield Paragraph(Say("slope.back"))
        for end, factors in self.solved.factors.items():
            working = self._linear(factors, self.locked.moments[end], MOMENT, solved=True)
            result = self.notation.quantity(self.solved.moments[end], MOMENT)
            yield Equation(equals(self.moment(end), working, result))
