"""The conjugate beam on the page: its supports, its reactions, and its shears and moments."""

from collections.abc import Iterator, Sequence

from mechanics.exact import ZERO, Exact, total
from mechanics.methods.bent_beam import KINDS, Movement
from mechanics.methods.conjugate_beam import Balance, Conjugate, Jump, Move
from problem_bank import views
from problem_bank.asking.beam_movements import Asked
from problem_bank.blocks import Block, Bullets, Equation, Figure, Paragraph, Say, Step
from problem_bank.maths import Expr, Symbol, add, equals
from problem_bank.telling.bent_beam import MEASURES, Board, power_between
from problem_bank.views.bending import ConjugateView


class ConjugateStatics:
    def __init__(self, board: Board, conjugate: Conjugate) -> None:
        self.board, self.conjugate = board, conjugate

    def movements(self, asked: Asked) -> Iterator[Block]:
        board, conjugate = self.board, self.conjugate
        yield Step(Say("conjugate.title"))
        yield Paragraph(board.conventions()[0], Say("conjugate.why"), Say("conjugate.swap"))
        yield Bullets(list(self._swaps()))
        yield Figure(ConjugateView(self._view(), conjugate.parts), Say("conjugate.caption"))
        yield Step(Say("conjugate.reactions"))
        yield Paragraph(Say("conjugate.resultants"))
        for move in conjugate.moves:
            yield from self._move(move)
        yield Step(Say("conjugate.sections"))
        yield Paragraph(Say("conjugate.cut"))
        yield from (self._section(conjugate.section(movement)) for movement in asked.movements)
        yield from board.answers(asked.questions, asked.wanted, conjugate.value, self._starred)

    def check(self, movements: Sequence[Movement]) -> Iterator[Block]:
        conjugate = self.conjugate
        taken = {x for _, x in conjugate.reactions} | {m.x for m in conjugate.bent.known}
        inside = [movement for movement in movements if movement.x not in taken]
        if inside:
            yield Paragraph(Say("conjugate.other-side", place=self.board.names[inside[-1].x]))
            yield self._section(Balance(inside[-1], -conjugate.section(inside[-1]).side))
            return
        balance = conjugate.unused()
        place = self.board.names.get(balance.at.x, "")
        yield Paragraph(Say("conjugate.check", place=place))
        yield Equation(equals(self._resultant(balance), self._sum(balance), 0))

    def _swaps(self) -> Iterator[Say]:
        conjugate, bent = self.conjugate, self.conjugate.bent
        for node, x in self.board.beam.x.items():
            held = [kind for kind in KINDS if any(m[:2] == (kind, x) for m in bent.known)]
            broken = [kind for kind in KINDS if (kind, x) in bent.flexible.breaks]
            moved = any(m.x == x and value for m, value in bent.known.items())
            if x in (0, conjugate.length):
                key = "both" if len(held) == 2 else held[0] if held else "free"
                yield Say(f"conjugate.end.{key}", node=node, moved=moved)
                continue
            yield from (Say(f"conjugate.held.{kind}", node=node, moved=moved) for kind in held)
            yield from (Say(f"conjugate.broken.{kind}", node=node) for kind in broken)

    def _view(self) -> views.StructureView:
        board, marks = self.board, self.board.spots()
        for jump in self.conjugate.reactions:
            node, label = board.names[jump[1]], self._reaction(jump, ZERO)
            upward = views.Force(node, (0.0, 1.0), label)
            marks.append(upward if jump[0] == "slope" else views.Couple(node, "cw", label))
        for movement, value in self.conjugate.bent.known.items():
            if value:
                note = equals(self._starred(movement, value), board.moved(value, movement.kind))
                marks.append(views.NodeNote(board.names[movement.x], note))
        return views.StructureView(self.conjugate.structure(), board.notation, marks)

    def _move(self, move: Move) -> Iterator[Block]:
        results = [self._result(jump) for jump in move.finds]
        for balance in move.balances:
            required = self.board.moved(self.conjugate.required(balance), balance.at.kind)
            lead = equals(self._resultant(balance), required)
            line = equals(self._sum(balance, move.finds), required)
            alone = results[0] if len(results) == 1 else None
            yield Equation(line, lead, None if alone == line else alone, self._side(balance))
        if len(results) > 1:
            yield Paragraph(Say("conjugate.together"))
            yield from map(Equation, results)

    def _section(self, balance: Balance) -> Equation:
        value = total(self.conjugate.terms(balance))
        sides = self._sum(balance), self.board.moved(value, balance.at.kind)
        return Equation(
            equals(self._starred(balance.at, value), *sides), remark=self._side(balance)
        )

    def _sum(self, balance: Balance, finds: Sequence[Jump] = ()) -> Expr:
        board, conjugate, into = self.board, self.conjugate, balance.at.kind
        terms = []
        for jump, factor in conjugate.on_jumps(balance).items():
            value = conjugate.jumps[jump]
            if jump in finds:
                power = power_between(jump[0], into)
                terms.append(board.times(self._reaction(jump, value), factor, power))
            elif value:
                terms.append(board.term(value, jump[0], factor, into))
        areas = conjugate.on_parts(balance)
        return add([*terms, *(board.term(part.area, "slope", f, into) for part, f in areas)])

    def _side(self, balance: Balance) -> Say | None:
        return (
            Say(f"bending.from-{'left' if balance.side < 0 else 'right'}") if balance.side else None
        )

    def _resultant(self, balance: Balance) -> Expr:
        if balance.side:
            return self._starred(balance.at, self.conjugate.required(balance))
        if balance.at.kind == "slope":
            return Symbol("ΣF*")
        return Symbol("ΣM*", self.board.names.get(balance.at.x, ""))

    def _starred(self, movement: Movement, value: Exact) -> Symbol:
        letter, sub = "V*" if movement.kind == "slope" else "M*", self.board.where(movement)
        return self.board.notation.symbol(letter, sub, value, MEASURES[movement.kind])

    def _reaction(self, jump: Jump, value: Exact) -> Symbol:
        kind, x = jump
        name = self.board.names[x]
        letters = ("R*", name) if kind == "slope" else ("M*", f"R{name}")
        return self.board.notation.symbol(*letters, value, MEASURES[kind])

    def _result(self, jump: Jump) -> Expr:
        value = self.conjugate.jumps[jump]
        return equals(self._reaction(jump, value), self.board.moved(value, jump[0]))
