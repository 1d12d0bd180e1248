"""The end moments of a propped or fixed beam, told from its conjugate reactions."""

from collections.abc import Iterator, Mapping, Sequence

from mechanics.exact import Exact, magnitude, total
from mechanics.methods.areas import Part, area_of
from mechanics.methods.bent_beam import Kind, Movement
from mechanics.methods.one_span import OneSpan
from mechanics.model import PIN, ROLLER, Member, Structure
from problem_bank import views
from problem_bank.algebra import product
from problem_bank.blocks import Block, Equation, Figure, Paragraph, Say, Step
from problem_bank.families.stiffness import stiffness_given
from problem_bank.maths import Expr, Symbol, add, equals, signed
from problem_bank.notation import Notation, closed_form
from problem_bank.telling.bent_beam import MEASURES, Board
from problem_bank.telling.simultaneous import Unknown, tell_system
from problem_bank.units import DISPLACEMENT, LENGTH, MOMENT, RIGIDITY, ROTATION, Measure
from problem_bank.views.bending import ConjugateView

_PER_MOMENT = Measure(-1, -1, movement=True)


class ClampedSpan:
    def __init__(self, span: OneSpan, moments: Mapping[str, Exact], notation: Notation) -> None:
        self.span, self.moments = span, moments
        self.board = Board(span.simple, notation, mark="°")
        self.notation = self.board.notation
        self.length = self.notation.number(span.length, LENGTH)
        low, high = span.limits
        stiffnesses = {piece.EI for piece in span.simple.pieces if low <= piece.start < high}
        self.EI = stiffnesses.pop() if len(stiffnesses) == 1 else None

    def steps(self) -> Iterator[Block]:
        board, span = self.board, self.span
        yield Step(Say("one-span.simple"))
        said = [Say("one-span.release", nodes=list(span.turns))]
        overhangs = span.length < span.simple.flexible.length
        if span.parts:
            yield Paragraph(*said, *[Say("one-span.overhang")] * overhangs)
            yield from board.after_reactions(self._free_diagram(), step=False)
            yield from self._conjugate()
        else:
            yield Paragraph(*said, Say("one-span.unloaded"))
        yield Step(Say("one-span.moments"))
        yield from self._movements()
        yield from self._flexibilities()
        yield from self._compatibility()

    def check(self) -> Iterator[Block]:
        """The moment-area theorems, on the final diagram."""
        span, (node, *others) = self.span, self.span.turns
        if others:
            areas = [self.board.moved(part.area, "slope") for part in span.parts]
            areas += [self._end_area(each) for each in span.turns if self.moments[each]]
            turn = -total(slope * span.way(each) for each, slope in span.turns.items())
            yield Paragraph(Say("one-span.check"))
            yield Equation(equals(add(areas), *self._both_ways(turn, "slope")))
            return
        terms = [self._moment_of_areas(node)] * bool(span.parts)
        unit = span.unit_parts(node)
        arm = span.reaction(node, unit) * span.length / area_of(unit)
        if self.moments[node]:
            terms.append(self._end_area(node, self.notation.number(arm, LENGTH)))
        deviation = span.closure(node) * span.length
        yield Paragraph(Say("one-span.check-prop", fixed=node, prop=span.other(node)))
        yield Equation(equals(add(terms), *self._both_ways(deviation, "deflection")))

    def _end_area(self, node: str, *arm: Expr) -> Expr:
        """That of the M/EI of this end's moment."""
        M, notation = self.moments[node], self.notation
        size = notation.number(magnitude(M), MOMENT)
        if self.EI:
            area = size.times(self.length) / (2 * notation.multiple(self.EI))
        else:
            area = size.times(notation.flexible(area_of(self.span.unit_parts(node)), _PER_MOMENT))
        return signed(M, product([area, *arm]))

    def _moment_of_areas(self, node: str) -> Expr:
        """About the other end."""
        arms = ((part.area, self.span.arm(node, part)) for part in self.span.parts)
        return add(self.board.term(area, "slope", arm, "deflection") for area, arm in arms)

    def _both_ways(self, value: Exact, kind: Kind) -> list[Expr]:
        """Over EI, and in its own unit."""
        plain = [self.notation.quantity(value, MEASURES[kind])]
        return [self.board.moved(value, kind), *plain * bool(value and not self.notation.symbolic)]

    def _free_diagram(self) -> Iterator[Block]:
        yield Paragraph(Say("bending.ordinates"), *self.board.point_names())
        yield from self.board.by_parts(*self.span.limits)

    def _conjugate(self) -> Iterator[Block]:
        span, board, (low, high) = self.span, self.board, self.span.limits
        left, right = span.ends
        nodes = {node: span.structure.nodes[node] for node in span.ends}
        beam = Structure(nodes, {left + right: Member(left, right)}, {left: PIN, right: ROLLER})
        marks = board.spots(low, high)
        marks += [views.Force(node, (0.0, -1.0), self._reaction(node)) for node in span.ends]
        parts = [part._replace(start=part.start - low, end=part.end - low) for part in span.parts]
        yield Step(Say("conjugate.title"))
        yield Paragraph(Say("one-span.conjugate"))
        yield Figure(ConjugateView(views.StructureView(beam, self.notation, marks), parts))
        for node in span.turns:
            value = span.reaction(node, span.parts)
            sides = (
                (1 / self.length).times(self._moment_of_areas(node)),
                board.moved(value, "slope"),
            )
            lead = equals(Symbol("ΣM*", span.other(node)), 0)
            yield Equation(equals(self._reaction(node), *sides), lead)

    def _movements(self) -> Iterator[Block]:
        span, notation = self.span, self.notation
        if not (span.chord or any(span.turns.values())):
            return
        said = [Say("one-span.moved"), *stiffness_given(notation)]
        yield Paragraph(self.board.conventions()[0], *said)
        if span.chord:
            left, right = (span.simple.known[Movement("deflection", x)] for x in span.limits)
            rise = add(notation.number(each, DISPLACEMENT) for each in (right, -left) if each)
            yield self._angle(self._chord(), span.chord, rise / self.length)
        for node, turn in span.turns.items():
            if turn:
                yield self._angle(self._turn(node), turn)

    def _angle(self, symbol: Symbol, value: Exact, *working: Expr) -> Equation:
        return Equation(equals(symbol, *working, *self._both_ways(value, "slope")[::-1]))

    def _flexibilities(self) -> Iterator[Block]:
        span, notation = self.span, self.notation
        yield Paragraph(Say("one-span.triangle" if self.EI else "one-span.stepped"))
        nodes = list(span.turns)
        for i, node in enumerate(nodes):
            for other in nodes[i:]:
                parts = span.unit_parts(other)
                value = span.reaction(node, parts)
                if self.EI:
                    below = (3 if node == other else 6) * notation.multiple(self.EI)
                    working = self.length / below
                else:
                    working = (1 / self.length).times(self._moments_of(node, parts))
                symbols = [
                    self._flexibility(node, other),
                    *[self._flexibility(other, node)] * (node != other),
                ]
                yield Equation(equals(*symbols, working, notation.flexible(value, _PER_MOMENT)))

    def _moments_of(self, node: str, parts: Sequence[Part]) -> Expr:
        notation = self.notation
        return add(
            closed_form(part.shape.fullness)
            .times(notation.number(part.base, LENGTH))
            .times(notation.flexible(part.height, _PER_MOMENT.by_length(-1)))
            .times(notation.number(self.span.arm(node, part), LENGTH))
            for part in parts
        )

    def _compatibility(self) -> Iterator[Block]:
        span, notation, EI = self.span, self.notation, self.board.EI
        moved = any(map(span.closure, span.turns))
        yield Paragraph(Say("one-span.closure" if moved else "one-span.level"))
        unknowns = {node: notation.symbol("M", node, M, MOMENT) for node, M in self.moments.items()}
        right = []
        for node in span.turns:
            own, way = span.reaction(node, span.parts), span.way(node)
            left: list[Expr] = [self._reaction(node)] * bool(span.parts)
            left += [self._flexibility(node, other) * M for other, M in unknowns.items()]
            angles = [signed(way, self._chord())] * bool(span.chord)
            angles += [signed(-way, self._turn(node))] * bool(span.turns[node])
            yield Equation(equals(add(left), add(angles)), Say("statics.at.point", place=node))
            right.append((span.closure(node) - own) * EI)
            terms = [span.chord * way, -span.turns[node] * way, -own]
            if len(numbers := [self.board.moved(term, "slope") for term in terms if term]) > 1:
                sides = add(numbers), self.board.moved(right[-1] / EI, "slope")
                yield Equation(equals(add(left[bool(span.parts) :]), *sides))
        yield Paragraph(Say("one-span.times-EI"))
        rows = [[each * EI for each in row] for row in span.flexibilities()]
        senses = {
            n: Say("sense.sagging" if M > 0 else "sense.hogging")
            for n, M in self.moments.items()
            if M
        }
        found = [Unknown(symbol, MOMENT, senses.get(node)) for node, symbol in unknowns.items()]
        yield from tell_system(found, rows, right, [RIGIDITY] * len(rows), notation)

    def _reaction(self, node: str) -> Symbol:
        return self.notation.symbol("R*", node, self.span.reaction(node, self.span.parts), ROTATION)

    def _flexibility(self, node: str, other: str) -> Symbol:
        value = self.span.reaction(node, self.span.unit_parts(other))
        return self.notation.symbol("f", node + other, value, _PER_MOMENT)

    def _chord(self) -> Symbol:
        return self.notation.symbol("ψ", "", self.span.chord, ROTATION)

    def _turn(self, node: str) -> Symbol:
        return self.board.symbol(Movement("slope", self.span.ends[node]), self.span.turns[node])
