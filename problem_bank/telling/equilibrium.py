"""The equilibrium of beams and frames: reactions, forces at a cut, and the closing check."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property

from mechanics.exact import ZERO, Exact, Fraction, magnitude, total
from mechanics.methods.free_body import About
from mechanics.methods.free_body import Equation as Balance
from mechanics.methods.statics import Forces
from mechanics.methods.statics.actions import Action, at_node
from mechanics.methods.statics.bodies import (
    Body,
    Condition,
    Move,
    is_tie,
    reaction_moves,
    unused_check,
    whole,
)
from mechanics.methods.statics.cuts import Cut
from problem_bank import views
from problem_bank.algebra import product
from problem_bank.blocks import Block, Equation, Figure, Inline, Paragraph, Say, Step
from problem_bank.maths import Expr, Number, add, decimal, equals, signed
from problem_bank.notation import Notation, closed_form
from problem_bank.telling.free_body import resultant
from problem_bank.telling.senses import axial_sense, sense_along, turning_sense
from problem_bank.telling.simultaneous import Unknown, tell_system
from problem_bank.units import FORCE, LENGTH, Measure

_HALF = Number("1") / 2
_LONGEST_RATIO = 30  # a cosine with a larger denominator reads better as a decimal


class Equilibrium:
    """Tells the free bodies of a structure whose forces are known.

    `force` is the measure of its forces: a ratio under a unit load, and one over a length under a
    unit couple. `mark`, such as a prime, sets the symbols of one system apart from another's.
    """

    def __init__(
        self, forces: Forces, notation: Notation, force: Measure = FORCE, mark: str = ""
    ) -> None:
        self.forces = forces
        self.notation = notation
        self.force = force
        self.moment = force.by_length()
        self.mark = mark

    @cached_property
    def moves(self) -> list[Move]:
        return reaction_moves(self.forces)

    @cached_property
    def named(self) -> dict[str, Action]:
        """The reactions and ties."""
        structure = self.forces.structure
        ties = [name for name in structure.members if is_tie(self.forces, name)]
        pulls = (a for t in ties for a in at_node(self.forces, structure.members[t].start, [t]))
        return {
            action.name: action for action in (*whole(self.forces).actions, *pulls) if action.name
        }

    def symbol(self, action: Action) -> Expr:
        """Of a reaction or a tie."""
        structure, (node, _, way) = self.forces.structure, action.name.partition(".")
        if not way:
            letter, sub = "N", action.name
        elif way == "rz":
            letter, sub = "M", f"R{node}"
        elif structure.supports[node].angle:
            letter, sub = "R", node + way * (len(structure.supports[node].restraints) > 1)
        else:
            letter, sub = node, way
        return self.notation.symbol(letter + self.mark, sub, action.size, self._measure(action))

    def reaction_marks(self, solved: bool = False) -> list[views.Mark]:
        """Each in its positive sense with its symbol or, once `solved`, as it acts."""
        marks: list[views.Mark] = []
        for action in map(self.named.__getitem__, self.forces.reactions):
            label, sign = self.symbol(action), 1
            if solved:
                label = self.notation.quantity(magnitude(action.size), self._measure(action))
                sign = 1 if action.size > 0 else -1
            if solved and not action.size:
                continue
            if action.line:
                way = sign * float(action.line.x), sign * float(action.line.y)
                marks.append(views.Force(action.node, way, label))
            else:
                marks.append(views.Couple(action.node, "ccw" if sign > 0 else "cw", label))
        return marks

    def free_body(self, solved: bool = False) -> views.StructureView:
        marks = self.reaction_marks(solved)
        return views.StructureView(self.forces.structure, self.notation, marks, supports=False)

    def reactions(self) -> Iterator[Block]:
        """The whole step for a determinate structure: heading, free body and equations."""
        bodies = [condition.body for move in self.moves for condition in move.conditions]
        spread = any(action.extent for action in bodies[0].actions) or any(
            member.spreads for member in self.forces.members.values()
        )
        yield Step(Say("truss.reactions.title"))
        yield Paragraph(
            Say("equilibrium.replace"),
            Say("truss.signs"),
            *[Say("equilibrium.resultants")] * spread,
        )
        yield Figure(self.free_body())
        yield from self.reaction_lines()

    def reaction_lines(self, moves: Sequence[Move] | None = None) -> Iterator[Block]:
        """The equations alone, each body named where there are several."""
        moves = self.moves if moves is None else moves
        several = len({each.body for move in moves for each in move.conditions}) > 1
        last = None
        for move in moves:
            for condition in move.conditions:
                if several and condition.body != last:
                    last = condition.body
                    yield Paragraph(self._introduced(condition))
                yield self._line(condition, move.finds)
            if len(move.finds) > 1:
                yield from self._together(move)

    def check(self, moves: Sequence[Move] = ()) -> Iterator[Block]:
        """An equation of the whole structure that these moves have not used."""
        condition = unused_check(self.forces, moves)
        measure = self._of(condition.equation)
        values = [action.amount * share for action, share in condition.terms() if action.size]
        numbers = self.sum(condition.body.actions, condition.equation)
        yield Paragraph(Say("equilibrium.check"))
        terms = add(self.notation.number(value, measure) for value in values)
        yield Equation(
            equals(resultant(self.forces.structure, condition.equation), numbers, terms, 0)
        )

    def at_cut(self, cut: Cut, quantity: str, distance: Exact, sign: int = 1) -> Expr:
        """The sum, with numbers put in, that gives N, V or M there; its negative for `sign` −1."""
        equation, own = cut.equation(quantity, distance)
        return self.sum(cut.actions(distance), equation, sign * own)

    def sum(
        self, actions: Iterable[Action], equation: Balance, sign: int = 1, finds: Sequence[str] = ()
    ) -> Expr:
        """With numbers put in for all but `finds`."""
        return add(
            signed(sign * way, term)
            for action in actions
            if (action.size or action.name in finds) and action.share(equation)
            for way, term in self._terms(action, equation, action.name in finds)
        )

    def size(self, action: Action) -> list[Expr]:
        """The factors of its unsigned amount."""
        size, number = magnitude(action.size), self.notation.number
        if action.extent is None:
            return [number(size, self._measure(action))]
        spread = [number(size, self.force.by_length(-1)), number(action.extent, LENGTH)]
        return [_HALF, *spread] if action.triangular else spread

    def _terms(self, action: Action, equation: Balance, sought: bool) -> Iterator[tuple[int, Expr]]:
        """One, or for the moment of a sloping force one for each component."""
        parts: list[tuple[Exact, Exact | None]] = [(action.share(equation), None)]
        if action.line and isinstance(equation, About):
            dx, dy = equation.centre.to(action.at)
            parts = [
                (c, arm) for c, arm in ((action.line.y, dx), (action.line.x, -dy)) if c and arm
            ]
        for cosine, arm in parts:
            factors = [self.symbol(action)] if sought else self.size(action)
            if magnitude(cosine) != 1:
                share = cosine_of(magnitude(cosine))
                factors = [share * factors[0]] if sought else [share, *factors]
            if arm:
                factors.append(self.notation.number(magnitude(arm), LENGTH))
            value = cosine * (arm or 1) * (1 if sought else action.size)
            yield 1 if value > 0 else -1, product(factors)

    def _line(self, condition: Condition, finds: Sequence[str]) -> Equation:
        lead = equals(resultant(self.forces.structure, condition.equation), 0)
        numbers = self.sum(condition.body.actions, condition.equation, finds=finds)
        if len(finds) > 1:
            return Equation(equals(numbers, 0), lead)
        symbol, measure, remark = self._unknown(self.named[finds[0]])
        result = equals(symbol, self.notation.quantity(self.named[finds[0]].size, measure))
        if numbers in (symbol, -symbol):
            return Equation(result, lead)
        return Equation(equals(numbers, 0), lead, result, remark)

    def _together(self, move: Move) -> Iterator[Block]:
        found = [self.named[name] for name in move.finds]
        rows = [[c.factors().get(name, ZERO) for name in move.finds] for c in move.conditions]
        right = [total(f * a.size for f, a in zip(row, found, strict=True)) for row in rows]
        measures = [self._of(condition.equation) for condition in move.conditions]
        yield from tell_system(
            list(map(self._unknown, found)), rows, right, measures, self.notation
        )

    def _unknown(self, action: Action) -> Unknown:
        return Unknown(self.symbol(action), self._measure(action), sense_of(action))

    def _introduced(self, condition: Condition) -> Say:
        body: Body = condition.body
        if len(body.members) == len(self.forces.structure.members) and not body.cut:
            return Say("equilibrium.whole")
        part = sorted(body.nodes, key=lambda node: self.forces.structure.xy[node])
        if not body.cut:
            return Say(
                "equilibrium.part" if body.members else "equilibrium.joint", part="".join(part)
            )
        kind = "hinge" if isinstance(condition.equation, About) else "release"
        return Say(f"equilibrium.{kind}", part="".join(part), node=body.cut)

    def _of(self, equation: Balance) -> Measure:
        return self.moment if isinstance(equation, About) else self.force

    def _measure(self, action: Action) -> Measure:
        return self.force if action.line else self.moment


def cosine_of(value: Exact) -> Expr:
    """As a ratio of the slope's sides where that is short."""
    parts = [value] if isinstance(value, Fraction) else list(value.terms.values())
    short = len(parts) == 1 and parts[0].denominator <= _LONGEST_RATIO
    return closed_form(value) if short else decimal(value)


def sense_of(action: Action) -> Inline | None:
    if "." not in action.name:  # a tie
        return axial_sense(action.size)
    return sense_along(action.line, action.size) if action.line else turning_sense(action.size)
