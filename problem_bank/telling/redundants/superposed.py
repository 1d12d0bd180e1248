"""The final forces, as those under the loads plus each redundant times those of its unit state."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

from mechanics.exact import ZERO, Exact, magnitude
from mechanics.methods.statics import Forces
from mechanics.methods.statics.bodies import is_tie
from problem_bank.asking.question import Question
from problem_bank.blocks import Block, Equation, Inline, Paragraph, Say, Table
from problem_bank.maths import Expr, Number, Symbol, add, equals, signed
from problem_bank.telling.equilibrium import sense_of
from problem_bank.telling.redundants.states import States
from problem_bank.units import FORCE, LENGTH, MOMENT, Measure


class Superposed:
    """Each list of `shares` has one force's value under the loads, and then in each unit state."""

    def __init__(self, states: States) -> None:
        self._states, self._notation = states, states.notation
        self._parts: list[Forces] = [states.found.loaded, *states.found.units]
        self._final = states.found.forces

    def reactions(self, asked: Mapping[str, Question]) -> Iterator[Block]:
        """Each of those that are `asked` takes its line here."""
        told = self._states.final.told
        for name, value in self._final.reactions.items():
            if name in asked:
                yield self.answer(asked[name])
                continue
            measure, action = MOMENT if name.endswith(".rz") else FORCE, told.named[name]
            working = self._sum([part.reactions[name] for part in self._parts], measure)
            line = equals(told.symbol(action), *working, self._notation.quantity(value, measure))
            yield Equation(line, remark=sense_of(action))

    def answer(self, asked: Question) -> Equation:
        shares = [part.ask(asked.sought) * (-1 if asked.reverse else 1) for part in self._parts]
        working = self._sum(shares, asked.measure)
        return asked.answer(self._final.ask(asked.sought), self._notation, *working)

    def bars(self) -> Iterator[Block]:
        names = [name for name in self._final.structure.members if is_tie(self._final, name)]
        rows = [(name, [p.at(name, "N", ZERO) for p in self._parts]) for name in names]
        if rows:
            yield Paragraph(Say("redundants.final.bars", **self._law("N")))
            yield self._table(Say("truss.table.bar"), "N", rows, FORCE)

    def moments(self) -> Iterator[Block]:
        """Wherever a stretch of the diagram begins or ends."""
        structure, rows = self._final.structure, list[tuple[Inline, list[Exact]]]()
        for name, member in structure.members.items():
            sign = -1 if structure.is_level and structure.chord(name).x < 0 else 1
            run = self._final.segments[name]
            places: list[tuple[Exact, bool]] = [(ZERO, False)]
            for left, right in pairwise(run):
                jumps = left.M(left.end) != right.M(left.end)
                places += [(left.end, True), *[(left.end, False)] * jumps]
            for at, before in (*places, (run[-1].end, True)):
                shares = [part.at(name, "M", at, before) * sign for part in self._parts]
                label = Say(
                    "work.diagram.end", member=name, node=member.end if at else member.start
                )
                if 0 < at < run[-1].end:
                    distance = self._notation.given(at, LENGTH)
                    label = Say("work.diagram.inside", member=name, at=distance, start=member.start)
                rows += [(label, shares)] * any(shares)
        if rows:
            yield Paragraph(Say("redundants.final.moments", **self._law("M")))
            yield self._table(Say("redundants.final.section"), "M", rows, MOMENT)

    def _heads(self, letter: str) -> list[Expr]:
        shares = (Symbol(letter.lower(), x.sub) * x for x in self._states.unknowns)
        return [Symbol(letter, "0"), *shares]

    def _law(self, letter: str) -> dict[str, Expr]:
        heads = self._heads(letter)
        return {"law": equals(Symbol(letter), add(heads)), "first": heads[0]}

    def _sum(self, shares: Sequence[Exact], measure: Measure) -> list[Expr]:
        """In the redundants, and with their values put in; nothing if it owes them nothing."""
        states, number = self._states, self._notation.number
        formula, numbers = ([number(shares[0], measure)] * bool(shares[0]) for _ in range(2))
        for i, share in enumerate(shares[1:]):
            if share:
                own = states.measures[i]
                size = number(magnitude(share), Measure(0, measure.length - own.length))
                symbol, value = states.unknowns[i], number(states.found.values[i], own)
                plain = size == Number("1")
                formula.append(signed(share, symbol if plain else size * symbol))
                numbers.append(signed(share, value if plain else size.times(value)))
        return [add(formula), add(numbers)] if any(shares[1:]) else []

    def _table(
        self, head: Say, letter: str, rows: Sequence[tuple[Inline, list[Exact]]], measure: Measure
    ) -> Table:
        states, notation = self._states, self._notation
        whole: Inline = Symbol(letter)
        if not notation.symbolic:
            whole = Say("figure.title", symbol=whole, unit=notation.units.name(measure))
        header: list[Inline] = [head, *self._heads(letter)]
        body = []
        for label, (first, *rates) in rows:
            shares = [first, *(r * x for r, x in zip(rates, states.found.values, strict=True))]
            cells = (notation.number(each, measure) for each in (*shares, sum(shares, ZERO)))
            body.append([label, *cells])
        return Table([*header, whole], body, "l".ljust(len(header) + 1, "r"))
