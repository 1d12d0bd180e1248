"""The equations of the elastic line, piece by piece. All of them are multiplied through by EI."""

from collections.abc import Iterator, Mapping, Sequence

from mechanics.exact import ZERO, Exact, magnitude, total
from mechanics.methods.bent_beam import KINDS, Kind, Movement
from mechanics.methods.integration import (
    Condition,
    ElasticLine,
    Peak,
    Side,
    equation,
    next_to_solve,
)
from mechanics.methods.statics.cuts import Cut
from mechanics.polynomial import Polynomial
from problem_bank.algebra import term, written
from problem_bank.asking.question import Question
from problem_bank.blocks import Block, Equation, Inline, Paragraph, Say, Step
from problem_bank.maths import Expr, Number, Symbol, add, compares, equals, signed
from problem_bank.telling.bent_beam import MEASURES, Board
from problem_bank.telling.cuts import Axis
from problem_bank.telling.simultaneous import Unknown, tell_system
from problem_bank.units import CURVATURE, LENGTH, MOMENT, Measure

_TIMES_EI: dict[Kind, Measure] = {"slope": Measure(1, 2), "deflection": Measure(1, 3)}
_LETTERS: dict[Kind, str] = {"slope": "y′", "deflection": "y"}


class Equations:
    def __init__(self, board: Board, line: ElasticLine) -> None:
        self.board, self.line, self.notation = board, line, board.notation
        self.axes = [self._axis(index) for index in range(len(line.pieces))]

    def integrated(self) -> Iterator[Block]:
        board, notation, EI = self.board, self.notation, self.notation.stiffness_symbol()
        yield Step(Say("integration.title"))
        several = [Say("integration.pieces")] * (len(self.axes) > 1)
        yield Paragraph(*board.conventions(), Say("integration.why"), *several)
        for index, (each, axis) in enumerate(zip(self.line.pieces, self.axes, strict=True)):
            piece, x = each.piece, axis.x
            about: dict[str, Inline] = {
                "ends": board.names[piece.start] + board.names[piece.end],
                "x": x,
            }
            within = compares(
                compares(0, "≤", x), "≤", notation.number(piece.end - piece.start, LENGTH)
            )
            way = "right" if each.way > 0 else "left"
            yield Paragraph(
                Say(
                    f"integration.piece-{way}",
                    origin=board.names[each.origin],
                    range=within,
                    **about,
                )
            )
            curvature = each.once.derivative()
            y = notation.symbol("y″", axis.sub, curvature(axis.sample), CURVATURE)
            if piece.EI is None:
                yield Equation(equals(EI * y, 0), remark=Say("figure.rigid"))
            else:
                board.uses_reactions |= any(a.name for a in axis.cut.fixed_actions())
                sign, ratio = board.beam.sign(axis.cut.member), piece.EI / board.EI
                M = notation.symbol("M", axis.sub, each.M(axis.sample), MOMENT)
                collected = written(curvature * board.EI, x, MOMENT, notation)
                if ratio == 1:
                    yield Equation(equals(EI * y, M, axis.summed("M", sign), collected))
                else:
                    yield Equation(equals(M, axis.summed("M", sign), axis.collected("M", sign)))
                    stiffness = Say("integration.stiffness", EI=notation.multiple(piece.EI))
                    yield Equation(
                        equals(EI * y, M / notation.number(ratio), collected), remark=stiffness
                    )
            first, second = (self._constant(2 * index + k) for k in (0, 1))
            added: tuple[list[Expr], ...] = [first], [first * x, second]
            for kind, curve, constants in zip(KINDS, (each.once, each.twice), added, strict=True):
                terms = [self._written(curve, index, kind)] * bool(curve)
                yield Equation(equals(self._left(index, kind), add([*terms, *constants])))

    def constants(self) -> Iterator[Block]:
        line = self.line
        yield Step(Say("integration.constants"))
        joined = any(len(each.sides) > 1 for each in line.conditions)
        opposed = any(len({side.sign for side in each.sides}) > 1 for each in line.conditions)
        yield Paragraph(
            Say("integration.supports"),
            *[Say("integration.continuity")] * joined,
            *[Say("integration.hinge")] * any(k == "slope" for k, _ in line.bent.flexible.breaks),
            *[Say("integration.opposed")] * opposed,
        )
        waiting = {each: equation(line.pieces, each)[0] for each in line.conditions}
        unknown = list(range(len(line.constants)))
        while waiting:
            group, finds = next_to_solve(waiting, unknown)
            if len(finds) == 1:
                stated, constant = self._stated(group[0], unknown), self._constant(finds[0])
                result = equals(constant, self._result(finds[0]))
                plain = stated == equals(constant, 0)
                yield Equation(stated, self._lead(group[0]), None if plain else result)
            else:
                yield from (Equation(self._stated(c, unknown), self._lead(c)) for c in group)
                yield from self._together({each: waiting[each] for each in group}, finds)
            waiting = {each: row for each, row in waiting.items() if each not in group}
            unknown = [i for i in unknown if i not in finds]

    def _together(
        self, group: Mapping[Condition, Sequence[Exact]], finds: Sequence[int]
    ) -> Iterator[Block]:
        rows = [[row[i] for i in finds] for row in group.values()]
        values = [self.line.constants[i] * self.board.EI for i in finds]
        right = [total(f * C for f, C in zip(row, values, strict=True)) for row in rows]
        unknowns = [Unknown(self._constant(i), _TIMES_EI[KINDS[i % 2]]) for i in finds]
        measures = [_TIMES_EI[each.movement.kind] for each in group]
        return tell_system(unknowns, rows, right, measures, self.notation)

    def solved(self) -> Iterator[Block]:
        for index in range(len(self.axes)):
            for kind in KINDS:
                curve = self._written(self.line.curve(index, kind), index, kind)
                yield Equation(equals(self._left(index, kind), curve))

    def reading(self, movement: Movement) -> Equation:
        side, value, kind = self.line.side(movement), self.line.value(movement), movement.kind
        curve = self.line.curve(side.piece, kind) * side.sign
        EI, own = self.notation.stiffness_symbol(), self._y(side.piece, kind, side.x)
        sides = (
            EI * self.board.symbol(movement, value),
            signed(side.sign, EI * own),
            self._put_in(curve, side.x, kind),
            self._number(value, kind),
        )
        at = equals(self.axes[side.piece].x, self.notation.number(side.x, LENGTH))
        return Equation(equals(*sides), _as_lead(at))

    def peak(
        self, member: str, peak: Peak, value: Question | None, place: Question | None
    ) -> Iterator[Block]:
        board, notation, each = self.board, self.notation, self.line.pieces[peak.piece]
        x, slope = each.local(peak.place), self.line.curve(peak.piece, "slope")
        symbol = notation.symbol("x", self.axes[peak.piece].sub, x, LENGTH)
        at = equals(symbol, notation.quantity(x, LENGTH))
        if peak.level:
            ends = board.names[each.piece.start] + board.names[each.piece.end]
            yield Paragraph(
                Say("integration.level", member=member, piece=ends, trial=slope.degree > 2)
            )
            zero = written(slope * board.EI, symbol, _TIMES_EI["slope"], notation)
            yield Equation(equals(zero, 0), result=at)
        else:
            yield Paragraph(Say("integration.at-end", member=member, at=at))
        if place:
            start = board.beam.place(member, ZERO)
            sign = board.beam.sign(member)
            offset = (each.origin - start) * sign
            terms = [notation.number(offset, LENGTH)] * bool(offset)
            working = add([*terms, signed(each.way * sign, notation.number(x, LENGTH))])
            yield place.answer(magnitude(peak.place - start), notation, working)
        if value:
            own = self._y(peak.piece, "deflection", x)
            numbers = self._put_in(self.line.curve(peak.piece, "deflection"), x, "deflection")
            left = notation.stiffness_symbol() * own
            yield Equation(equals(left, numbers, self._number(peak.value, "deflection")))
            yield board.answer(value, peak.value, [signed(-value.reverse, own)])

    def check(self) -> Iterator[Block]:
        """The conditions that are met away from an origin, since those test the constants."""
        yield Paragraph(Say("integration.check"))
        for condition in self.line.conditions:
            kind = condition.movement.kind
            if any(side.x for side in condition.sides) or len(self.line.conditions) == 2:
                curves = [(self.line.curve(s.piece, kind) * s.sign, s.x) for s in condition.sides]
                sides = [self._put_in(curve, x, kind) for curve, x in curves]
                result = self._number(curves[0][0](curves[0][1]), kind)
                yield Equation(equals(*sides, result), self._lead(condition))

    def _axis(self, index: int) -> Axis:
        each, beam = self.line.pieces[index], self.board.beam
        stretch = each.piece.first if each.way > 0 else each.piece.last
        node = beam.nodes[beam.members.index(stretch.member) + (each.way < 0)]
        cut = Cut(self.line.bent.forces, stretch.member, stretch.segment, node)
        sub = str(index + 1) if len(self.line.pieces) > 1 else ""
        return Axis(self.board.equilibrium, cut, each.local(beam.x[node]), sub)

    def _constant(self, index: int) -> Symbol:
        value = self.line.constants[index] * self.board.EI
        return self.notation.symbol("C", str(index + 1), value, _TIMES_EI[KINDS[index % 2]])

    def _result(self, index: int) -> Expr:
        value = self.line.constants[index] * self.board.EI
        return self.notation.quantity(value, _TIMES_EI[KINDS[index % 2]])

    def _y(self, index: int, kind: Kind, x: Exact) -> Symbol:
        value = self.line.curve(index, kind)(x)
        return self.notation.symbol(_LETTERS[kind], self.axes[index].sub, value, MEASURES[kind])

    def _left(self, index: int, kind: Kind) -> Expr:
        return self.notation.stiffness_symbol() * self._y(index, kind, self.axes[index].sample)

    def _written(self, curve: Polynomial, index: int, kind: Kind) -> Expr:
        return written(curve * self.board.EI, self.axes[index].x, _TIMES_EI[kind], self.notation)

    def _number(self, value: Exact, kind: Kind) -> Expr:
        return self.notation.number(value * self.board.EI, _TIMES_EI[kind])

    def _put_in(self, curve: Polynomial, x: Exact, kind: Kind) -> Expr:
        number, length, terms = self.notation.number, self.notation.number(x, LENGTH), []
        for power, each in enumerate((curve * self.board.EI).coefficients):
            if each and (x or not power):
                size = number(magnitude(each), _TIMES_EI[kind].by_length(-power))
                raised = length if power == 1 else length**power
                terms.append(signed(each, size.times(raised) if power else size))
        return add(terms)

    def _stated(self, condition: Condition, unknown: list[int]) -> Expr:
        kind = condition.movement.kind
        sides = [self._side(side, kind, unknown) for side in condition.sides]
        return equals(*sides, *[self._number(condition.value, kind)] * (len(sides) == 1))

    def _side(self, side: Side, kind: Kind, unknown: list[int]) -> Expr:
        """With x put in, and the constants that have been found."""
        each, (index, x, sign) = self.line.pieces[side.piece], side
        curve = each.once if kind == "slope" else each.twice
        terms = [self._put_in(curve * sign, x, kind)]
        factors = (
            [(2 * index, ZERO + sign, 0)]
            if kind == "slope"
            else [(2 * index, x, 1), (2 * index + 1, ZERO + 1, 0)]
        )
        for i, factor, power in factors:
            if factor and i in unknown:
                terms.append(term(factor, Measure(0, power), self._constant(i), self.notation))
            elif factor and (value := self.line.constants[i]):
                size = self._number(magnitude(value), KINDS[i % 2])
                terms.append(self.board.times(size, factor if value > 0 else -factor, power))
        return add(each for each in terms if each != Number("0"))

    def _lead(self, condition: Condition) -> Say:
        kind, sides = condition.movement.kind, condition.sides
        own = [signed(side.sign, self._y(side.piece, kind, side.x)) for side in sides]
        if len(sides) == 1:
            own = [self._y(sides[0].piece, kind, sides[0].x)]
            own.append(self.board.moved(condition.value * sides[0].sign, kind))
        return Say(
            "integration.at", place=self.board.names[condition.movement.x], holds=equals(*own)
        )


def _as_lead(at: Expr) -> Say:
    return Say("statics.at.point", place=at)
