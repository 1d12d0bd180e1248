"""A continuous beam by the three-moment equation."""

from collections.abc import Iterator, Sequence

from mechanics.exact import ZERO, Exact, magnitude
from mechanics.methods.continuous import continuous
from mechanics.methods.fixed_end import Pair
from mechanics.methods.three_moment import Form, ThreeMoments, ends_on, three_moments
from mechanics.model import Structure
from problem_bank.asking.question import Question
from problem_bank.blocks import Block, Equation, Inline, Paragraph, Say, Step
from problem_bank.maths import Bracket, Expr, Symbol, add, equals, signed
from problem_bank.method import Worked
from problem_bank.notation import Notation
from problem_bank.telling.continuous import Supports, ends_misread, swapped
from problem_bank.telling.load_terms import tell_load_terms
from problem_bank.telling.senses import bending_sense
from problem_bank.telling.simultaneous import Unknown, tell_system
from problem_bank.units import LENGTH, MOMENT, RIGIDITY, ROTATION


def work(structure: Structure, questions: Sequence[Question], notation: Notation) -> Worked:
    beam = continuous(structure)
    found = three_moments(beam)
    supports = Supports(beam, found.moments, questions, notation)

    def slips() -> dict[str, Sequence[Pair]]:
        sixths = [(first / 6, last / 6) for first, last in found.terms]
        wrong = {
            name: three_moments(each, found.terms) for name, each in ends_misread(beam).items()
        }
        wrong["three-moment-two"] = three_moments(beam, found.terms, own=1)
        wrong["three-moment-six"] = three_moments(beam, sixths)
        if (others := swapped(found.terms)) != found.terms:
            wrong["load-terms-swapped"] = three_moments(beam, others)
        return {name: each.moments for name, each in wrong.items()}

    # A load term R* alone would give a built-in end a moment of about 2R*/L.
    locked = [
        (first * 2 / span.length, last * 2 / span.length)
        for span, (first, last) in zip(beam.spans, found.terms, strict=True)
    ]
    return supports.worked(
        lambda i: found.slope(*ends_on(beam, i)[-1]), _Telling(found, supports).steps, slips, locked
    )


class _Telling:
    def __init__(self, found: ThreeMoments, supports: Supports) -> None:
        self.found, self.beam, self.supports = found, found.beam, supports
        self.notation = supports.notation

    def steps(self) -> Iterator[Block]:
        beam, found = self.beam, self.found
        yield from self._equation()
        yield Step(Say("continuous.known"))
        yield from self.supports.known_moments()
        yield from self.supports.movements("θ")
        yield from self._symmetry()
        needed = {j for i in found.unknowns for j, _ in ends_on(beam, i)}
        needed.update(ends_on(beam, i)[-1][0] for i in self.supports.turning.values())
        if any(beam.spans[j].loads for j in needed):
            yield Step(Say("three-moment.terms.title"))
            yield Paragraph(Say("three-moment.terms.what", term=Symbol("R*")))
            for j in sorted(needed):
                if beam.spans[j].loads:
                    yield from tell_load_terms(beam.spans[j], found.terms[j], self.notation)
                else:
                    yield Paragraph(Say("three-moment.terms.none", span="".join(beam.spans[j][:2])))
        elif needed:
            yield Paragraph(Say("three-moment.terms.unloaded"))
        if found.unknowns:
            yield Step(Say("continuous.equations"))
        for i in found.unknowns:
            kind = "inner" if beam.turns[i] is None else "fixed"
            yield Paragraph(Say(f"three-moment.{kind}", node=beam.supports[i]))
            yield Equation(equals(self._left(i), self._right(i)))
        yield Step(Say("continuous.moments"))
        yield from self._solved()
        if len(found.unknowns) > 1:
            yield from self._check(max(found.unknowns, key=lambda i: len(ends_on(beam, i))))
        yield from self.supports.asked_moments()
        yield from self._rotations()

    def _equation(self) -> Iterator[Block]:
        M, L, n = ({sub: Symbol(letter, sub) for sub in "lsr"} for letter in "MLn")
        left, right = L["l"] / n["l"], L["r"] / n["r"]
        moments = M["l"] * left + 2 * M["s"] * (left + right) + M["r"] * right
        loads = -(6 * (Symbol("R*", "l") / n["l"] + Symbol("R*", "r") / n["r"]))
        EI = Symbol("E") * Symbol("I")
        if any(self.beam.chords) or any(self.beam.turns):
            loads += 6 * EI * (Symbol("ψ", "l") - Symbol("ψ", "r"))
        yield Step(Say("three-moment.title"))
        names = {"s": Symbol("s"), "l": Symbol("l"), "r": Symbol("r")}
        yield Paragraph(
            *self.supports.reference(), Say("three-moment.why", stiffness=Symbol("n") * EI, **names)
        )
        yield Equation(equals(moments, loads))

    def _symmetry(self) -> Iterator[Block]:
        names, count, mirror = self.beam.supports, len(self.beam.spans), self.found.mirror
        if any(turn is not None for turn in self.beam.turns):
            fixed = [n for n, turn in zip(names, self.beam.turns, strict=True) if turn is not None]
            yield Paragraph(Say("three-moment.built-in", nodes=fixed))
        if mirror:
            yield Paragraph(Say(f"three-moment.{'symmetric' if mirror > 0 else 'antisymmetric'}"))
        for j, side in self._ends() if mirror else ():
            own, twin = self.supports.moment(j, side), self.supports.moment(count - 1 - j, 1 - side)
            if 2 * (j + side) > count and self.beam.known_moment(j + side) is None:
                yield Equation(equals(own, signed(mirror, twin)))
            elif 2 * (j + side) == count and mirror < 0:
                value = self.notation.quantity(self.found.moments[j][side], MOMENT)
                yield Equation(equals(own, -twin, value))

    def _ends(self) -> list[tuple[int, int]]:
        """One for each moment that has a symbol of its own."""
        ends = ((j, side) for j in range(len(self.beam.spans)) for side in (0, 1))
        return [(j, side) for j, side in ends if side or not j or self.beam.couples[j]]

    def _unknown(self, i: int) -> Symbol:
        return self.supports.moment(*ends_on(self.beam, i)[0])

    def _form(self, form: Form) -> Expr:
        known = self.notation.number(form.known, MOMENT)
        if form.unknown is None:
            return known
        unknown = signed(form.sign, self._unknown(form.unknown))
        return unknown + known if form.known else unknown

    def _over_ratio(self, top: Expr, j: int) -> Expr:
        ratio = self.supports.ratio(j)
        return top if ratio == 1 else top / self.notation.number(ratio)

    def _left(self, i: int) -> Expr:
        ends, forms = ends_on(self.beam, i), self.found.forms
        lengths = [self.notation.number(self.beam.spans[j].length, LENGTH) for j, _ in ends]
        weights = [self._over_ratio(L, j) for L, (j, _) in zip(lengths, ends, strict=True)]
        far = [
            self._form(forms[j][1 - side]).times(w)
            for (j, side), w in zip(ends, weights, strict=True)
        ]
        near = [forms[j][side] for j, side in ends]
        if len(set(near)) == 1:
            own = [2 * self._form(near[0]) * add(weights)]
        else:
            own = [(2 * self._form(form)).times(w) for form, w in zip(near, weights, strict=True)]
        return add([far[0], *own, *far[1:]] if i else [*own, *far])

    def _right(self, i: int) -> Expr:
        ends, number = ends_on(self.beam, i), self.notation.number
        parts = []
        if any(self.found.terms[j][side] for j, side in ends):
            terms = ((self.found.terms[j][side], j) for j, side in ends)
            shares = (
                signed(R, self._over_ratio(number(magnitude(R), RIGIDITY), j)) for R, j in terms
            )
            parts.append(-(6 * add(shares)))
        slopes: list[Exact] = [self.beam.turns[i] or ZERO] * 2
        for j, side in ends:
            slopes[1 - side] = self.beam.chords[j]
        if any(slopes):
            kink = number(slopes[0], ROTATION) - number(slopes[1], ROTATION)
            parts.append((6 * self.supports.rigidity()).times(kink))
        return add(parts)

    def _solved(self) -> Iterator[Block]:
        found, EI = self.found, self.supports.EI
        ends = [ends_on(self.beam, i)[0] for i in found.unknowns]
        unknowns = [Unknown(self.supports.moment(*end), MOMENT, self._sense(*end)) for end in ends]
        rows = [[factor * EI for factor in row] for row in found.rows]
        right = [each * EI for each in found.right]
        if rows:
            yield from tell_system(unknowns, rows, right, [RIGIDITY] * len(rows), self.notation)
        for j, side in self._ends():
            form, value = found.forms[j][side], found.moments[j][side]
            if form.unknown is not None and (j, side) not in ends:
                result = self.notation.quantity(value, MOMENT)
                line = equals(self.supports.moment(j, side), self._form(form), result)
                yield Equation(line, remark=self._sense(j, side))

    def _check(self, i: int) -> Iterator[Block]:
        """Balance alone, which closes the solution, would pass any support moments."""
        found = self.found
        yield Paragraph(Say("three-moment.check", node=self.beam.supports[i]))
        for j, side in ends_on(self.beam, i):
            span = self.beam.spans[j]
            own = self.notation.symbol(
                "φ", "".join(span.ends[side]), found.slope(j, side), ROTATION
            )
            value = self.notation.flexible(found.slope(j, side), ROTATION)
            yield Equation(equals(own, self._slope(j, side), value))

    def _slope(self, j: int, side: int) -> Expr:
        span, number = self.beam.spans[j], self.notation.number
        near, far = (number(self.found.moments[j][k], MOMENT) for k in (side, 1 - side))
        bending = (2 * near + far).times(number(span.length, LENGTH)) / 6
        terms = Bracket(number(self.found.terms[j][side], RIGIDITY) + bending, "[]")
        working = signed(-side, (1 / self.notation.multiple(span.EI)) * terms)
        if chord := self.beam.chords[j]:
            turn = self.supports.rigidity().times(number(magnitude(chord), ROTATION))
            working += signed(chord, turn / self.notation.stiffness_symbol())
        return working

    def _sense(self, j: int, side: int) -> Inline | None:
        moment = self.found.moments[j][side]
        return bending_sense(moment)

    def _rotations(self) -> Iterator[Block]:
        notation = self.notation
        for ask, i in self.supports.turning.items():
            j, side = ends_on(self.beam, i)[-1]
            span, value = self.beam.spans[j], self.found.slope(j, side)
            own = notation.symbol("φ", self.beam.supports[i], value, ROTATION)
            about = {"node": self.beam.supports[i], "span": span.start + span.end}
            yield Paragraph(Say("three-moment.rotation", **about))
            yield Equation(equals(own, self._slope(j, side), notation.flexible(value, ROTATION)))
            yield self.supports.questions[ask].converted(-value, notation, own, flips=True)
