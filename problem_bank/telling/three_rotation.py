"""A continuous beam by the three-rotation equation."""

from collections.abc import Iterator, Sequence

from mechanics.exact import Exact
from mechanics.methods.continuous import continuous
from mechanics.methods.fixed_end import Pair
from mechanics.methods.three_rotation import ThreeRotations, three_rotations
from mechanics.model import Structure
from problem_bank.asking.question import Question
from problem_bank.blocks import Block, Equation, Inline, Paragraph, Say, Step, Table
from problem_bank.maths import Expr, Symbol, add, equals, signed
from problem_bank.method import Worked
from problem_bank.notation import Notation
from problem_bank.telling.continuous import Supports, ends_misread, swapped
from problem_bank.telling.fixed_end import table_cases, tell_from_table
from problem_bank.telling.senses import bending_sense
from problem_bank.telling.simultaneous import Unknown, tell_system
from problem_bank.units import LENGTH, MOMENT, RIGIDITY, ROTATION

_PER_LENGTH = LENGTH.by_length(-2)


def work(structure: Structure, questions: Sequence[Question], notation: Notation) -> Worked:
    beam = continuous(structure)
    found = three_rotations(beam)
    supports = Supports(beam, found.moments, questions, notation)

    def slips() -> dict[str, Sequence[Pair]]:
        loads = found.from_loads
        wrong = {name: three_rotations(each, loads) for name, each in ends_misread(beam).items()}
        wrong["not-propped"] = three_rotations(beam, loads, propped=False)
        if (others := swapped(loads)) != loads:
            wrong["load-terms-swapped"] = three_rotations(beam, others)
        locked = [(first.locked, last.locked) for first, last in found.sides]
        return {name: each.moments for name, each in wrong.items()} | {"supports-locked": locked}

    steps = _Telling(found, supports).steps
    return supports.worked(found.rotations.__getitem__, steps, slips, found.fixed)


class _Telling:
    """A rotation is carried as EIφ, and λ as a multiple of EI."""

    def __init__(self, found: ThreeRotations, supports: Supports) -> None:
        self.found, self.beam, self.supports = found, found.beam, supports
        self.notation = supports.notation
        self.count = len(found.beam.spans)

    def steps(self) -> Iterator[Block]:
        found, inner = self.found, range(1, self.count)
        yield from self._equation()
        yield Step(Say("continuous.known"))
        yield from self.supports.known_moments()
        yield from self.supports.movements("φ")
        for node, turn in zip(self.beam.supports, self.beam.turns, strict=True):
            if turn == 0:
                zero = equals(Symbol("φ", node), 0)
                yield Paragraph(Say("three-rotation.built-in", node=node, zero=zero))
        yield from self._spans()
        yield Step(Say("three-rotation.fixed.title"))
        yield Paragraph(Say("three-rotation.fixed.what"))
        for j in range(self.count):
            yield from self._fixed(j)
        if inner:
            yield Step(Say("continuous.equations"))
            for i in inner:
                yield Paragraph(Say("three-rotation.at", node=self.beam.supports[i]))
                yield Equation(self._balance(i))
            unknowns = [Unknown(self._turn(i), RIGIDITY) for i in inner]
            rows = [[factor / self.supports.EI for factor in row] for row in found.rows]
            yield from tell_system(unknowns, rows, found.right, [MOMENT] * len(rows), self.notation)
        yield Step(Say("continuous.moments"))
        yield from self._moments()
        yield from self.supports.asked_moments()
        yield from self._rotations()

    def _equation(self) -> Iterator[Block]:
        lam, gamma, phi = ({sub: Symbol(letter, sub) for sub in "lsr"} for letter in "λγφ")
        own = (Symbol("α") * lam["l"] + Symbol("β") * lam["r"]) * phi["s"]
        turning = gamma["l"] * lam["l"] * phi["l"] + own + gamma["r"] * lam["r"] * phi["r"]
        locked = Symbol("M", "s,l") - Symbol("M", "s,r")
        couples = any(self.beam.couples[1:-1])
        yield Step(Say("three-rotation.title"))
        names = {name: Symbol(name) for name in "slr"}
        yield Paragraph(Say("three-rotation.why", phi=Symbol("φ"), **names))
        yield Equation(equals(turning, locked + Symbol("Z", "s") if couples else locked))
        yield Paragraph(
            Say("three-rotation.locked", left=Symbol("M", "s,l"), right=Symbol("M", "s,r")),
            *[Say("three-rotation.couple", couple=Symbol("Z", "s"))] * couples,
        )

    def _spans(self) -> Iterator[Block]:
        notation, EI = self.notation, self.notation.stiffness_symbol()
        greek = {"alpha": Symbol("α"), "beta": Symbol("β"), "gamma": Symbol("γ")}
        greek["share"] = Symbol("λ")
        yield Step(Say("three-rotation.spans.title"))
        yield Paragraph(Say("three-rotation.spans.what", **greek), *self.supports.reference())
        rows: list[list[Inline]] = []
        for j, span in enumerate(self.beam.spans):
            _, own, far = max(self.found.sides[j], key=lambda side: side.own)
            worked = notation.multiple(span.EI) / notation.number(span.length, LENGTH)
            share = worked if notation.symbolic else equals(worked, self._share(j) * EI)
            rows.append([span.start + span.end, share, str(own), str(far)])
        factors = Say("three-rotation.spans.factors", alpha=Symbol("α"), beta=Symbol("β"))
        yield Table(
            [Say("three-rotation.spans.span"), Symbol("λ"), factors, Symbol("γ")], rows, "lccc"
        )

    def _locked(self, j: int, side: int, value: Exact, mark: str = "") -> Symbol:
        sub = f"{self.beam.supports[j + side]},{'rl'[side]}"
        return self.notation.symbol(f"M{mark}", sub, value, MOMENT)

    def _fixed(self, j: int) -> Iterator[Block]:
        """The mark ° is on a moment that settlement, or a pin at the far end, has yet to change."""
        span, found, notation = self.beam.spans[j], self.found, self.notation
        name, number = span.start + span.end, notation.number
        pinned = [side for side in (0, 1) if not found.sides[j][side].own]
        chord, mark = self.beam.chords[j], "°" * bool(pinned)
        if span.loads:
            results = [
                (self._locked(j, side, M, "°" * bool(chord) + mark), notation.quantity(M, MOMENT))
                for side, M in enumerate(found.from_loads[j])
            ]
            cases = [c._replace(signs=(c.signs[0], -c.signs[1])) for c in table_cases(span)]
            yield from tell_from_table(span, cases, results, notation)
        else:
            yield Paragraph(Say("three-rotation.fixed.none", span=name))
        if chord:
            swing = 6 * Symbol("λ") * Symbol("ψ")
            yield Paragraph(Say("three-rotation.fixed.settled", span=name, moment=swing))
            swing = (
                (6 * self._share(j)).times(self.supports.rigidity()).times(number(chord, ROTATION))
            )
            for side, M in enumerate(found.fixed[j]):
                loads = found.from_loads[j][side]
                working = add([*[number(loads, MOMENT)] * bool(loads), signed(side - 0.5, swing)])
                result = notation.quantity(M, MOMENT)
                yield Equation(equals(self._locked(j, side, M, mark), working, result))
        for side in pinned:
            near, known = found.sides[j][1 - side].locked, found.sides[j][side].locked
            yield Paragraph(Say("three-rotation.fixed.propped", node=self.beam.supports[j + side]))
            freed = number(found.fixed[j][side], MOMENT)
            freed = freed - number(known, MOMENT) if known else freed
            working = number(found.fixed[j][1 - side], MOMENT) + freed / 2
            result = notation.quantity(near, MOMENT)
            yield Equation(equals(self._locked(j, 1 - side, near), working, result))

    def _share(self, j: int) -> Expr:
        """λ over EI."""
        return self.notation.number(self.found.stiffnesses[j] / self.supports.EI, _PER_LENGTH)

    def _turn(self, i: int) -> Expr:
        phi = self.notation.symbol("φ", self.beam.supports[i], self.found.rotations[i], ROTATION)
        return self.notation.stiffness_symbol() * phi

    def _turned(self, i: int) -> Expr:
        """The value of EIφ."""
        if self.beam.turns[i]:
            return self.supports.rigidity().times(
                self.notation.number(self.found.rotations[i], ROTATION)
            )
        return self.notation.number(self.found.rotations[i] * self.supports.EI, RIGIDITY)

    def _balance(self, i: int) -> Expr:
        left, right = self.found.sides[i - 1][1], self.found.sides[i][0]
        own = (left.own * self._share(i - 1) + right.own * self._share(i)) * self._turn(i)
        terms = {i: own}
        for side, j, far in ((left, i - 1, i - 1), (right, i, i + 1)):
            if side.far and self.beam.turns[far] is None:
                terms[far] = side.far * self._share(j) * self._turn(far)
            elif side.far and self.beam.turns[far]:
                terms[far] = (side.far * self._share(j)).times(self._turned(far))
        number, couple = self.notation.number, self.beam.couples[i]
        locked = number(left.locked, MOMENT) - number(right.locked, MOMENT)
        turning = add(terms[each] for each in sorted(terms))
        return equals(turning, locked + number(couple, MOMENT) if couple else locked)

    def _moments(self) -> Iterator[Block]:
        lam, phi = Symbol("λ", "r"), {sub: Symbol("φ", sub) for sub in "lsr"}
        right = Symbol("M", "s,r") + lam * (Symbol("β") * phi["s"] + Symbol("γ", "r") * phi["r"])
        turning = Symbol("α") * phi["s"] + Symbol("γ", "l") * phi["l"]
        left = Symbol("M", "s,l") - Symbol("λ", "l") * turning
        yield Paragraph(Say("three-rotation.moments", left=left, right=right))
        for j in range(self.count):
            for side, (locked, own, far) in enumerate(self.found.sides[j]):
                if not own:
                    continue
                turns = ((own, j + side), (far, j + 1 - side))
                terms = [k * self._turned(i) for k, i in turns if k and self.found.rotations[i]]
                working = self.notation.number(locked, MOMENT)
                if terms:
                    working += signed(-side, self._share(j).times(add(terms)))
                value = self.found.moments[j][side]
                result = self.notation.quantity(value, MOMENT)
                lead = Say(
                    f"three-rotation.{'left' if side else 'right'}",
                    node=self.beam.supports[j + side],
                )
                sense = bending_sense(value)
                yield Equation(
                    equals(self.supports.moment(j, side), working, result), lead, remark=sense
                )

    def _rotations(self) -> Iterator[Block]:
        notation, number = self.notation, self.notation.number
        for ask, i in self.supports.turning.items():
            value, known = self.found.rotations[i], self.beam.known_moment(i)
            if known is not None:
                j, side = (i - 1, 1) if i else (0, 0)
                yield Paragraph(Say("three-rotation.outer", node=self.beam.supports[i]))
                turning = self._share(j) * (4 * self._turn(i) + 2 * self._turned(j + 1 - side))
                moment = number(self.found.fixed[j][side], MOMENT) + signed(-side, turning)
                result = equals(
                    self._turn(i), notation.quantity(value * self.supports.EI, RIGIDITY)
                )
                yield Equation(equals(moment, number(known, MOMENT)), result=result)
            own = notation.symbol("φ", self.beam.supports[i], value, ROTATION)
            yield self.supports.questions[ask].converted(-value, notation, own, flips=True)
