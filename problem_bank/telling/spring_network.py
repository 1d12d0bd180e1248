"""Each member's stiffness, the spring diagram, its reduction, and the way back."""

from collections.abc import Iterator
from functools import partial

from mechanics.exact import Exact, magnitude
from mechanics.methods.equivalent_springs import Group, Network, Part, Shares, inside_out
from mechanics.methods.member_springs import COEFFICIENTS, GROUND, Spring, Springs
from problem_bank.blocks import Block, Equation, Figure, Paragraph, Say, Step
from problem_bank.maths import Bracket, Expr, Quantity, Symbol, add, decimal, equals
from problem_bank.notation import Notation, closed_form
from problem_bank.units import DISPLACEMENT, FORCE, LENGTH, LINE_LOAD, RIGIDITY
from problem_bank.views.springs import SpringView


class SpringNetwork:
    """Springs are numbered from 1, and a group bears the numbers of its springs."""

    def __init__(self, springs: Springs, net: Network, found: Shares, notation: Notation) -> None:
        self.springs, self.net, self.found, self.notation = springs, net, found, notation
        self.load = magnitude(springs.load)

    def steps(self) -> Iterator[Block]:
        net, notation = self.net, self.notation
        yield Step(Say("springs.members.title"))
        yield Paragraph(Say("springs.members.why"))
        for spring in self.springs.springs:
            if spring in net.springs:
                yield from self._constant(net.springs.index(spring))
            else:
                yield Paragraph(Say("springs.idle", name=spring.name))
        yield Step(Say("springs.diagram.title"))
        tied = (
            [n for n, s in self.springs.stations.items() if s == each]
            for each in self.found.movements
            if each
        )
        yield Paragraph(
            *(Say("springs.diagram.tied", nodes=nodes) for nodes in tied if len(nodes) > 1),
            Say("springs.diagram.rules"),
        )
        labels = [
            Say("springs.diagram.label", k=self._k(i), name=spring.name)
            for i, spring in enumerate(net.springs)
        ]
        load = notation.given(self.load, FORCE)
        yield Figure(SpringView(net.whole, labels, net.loaded, load))
        groups = [part for part in inside_out(net.whole) if isinstance(part, Group)]
        yield from map(self._combined, groups)
        yield Step(Say("springs.back.title"))
        yield Paragraph(Say("springs.back.why"))
        moved, whole = self.found.movements[net.loaded], self.found.stiffness[net.whole]
        worked = notation.number(self.load, FORCE) / self._size(whole)
        sides = self.force(net.whole) / self._k(net.whole), worked
        yield Equation(
            equals(self.movement(net.loaded), *sides, notation.quantity(moved, DISPLACEMENT))
        )
        for group in reversed(groups):
            yield from self._in_series(group) if group.series else self._in_parallel(group)

    def check(self) -> Iterator[Block]:
        """The energy ties each spring's force to the movement under the load."""
        number, found, each = self.notation.number, self.found, range(len(self.net.springs))
        forces = (number(found.forces[i], FORCE) for i in each)
        terms = add(
            F**2 / self._size(found.stiffness[i]) for i, F in zip(each, forces, strict=True)
        )
        moved = self.notation.quantity(found.movements[self.net.loaded], DISPLACEMENT)
        yield Step(Say("step.check"))
        stored = Symbol("F") ** 2 / (2 * Symbol("k"))
        yield Paragraph(Say("springs.check", energy=stored))
        share = 1 / number(self.load, FORCE)
        yield Equation(equals(self.movement(self.net.loaded), share * Bracket(terms, "[]"), moved))

    def force(self, part: Part) -> Symbol:
        return self.notation.symbol("F", self._numbers(part), self.found.forces[part], FORCE)

    def movement(self, station: str) -> Symbol:
        return self.notation.symbol("Δ", station, self.found.movements[station], DISPLACEMENT)

    def _numbers(self, part: Part) -> str:
        numbers = sorted(each + 1 for each in inside_out(part) if isinstance(each, int))
        return "" if part == self.net.whole else ",".join(map(str, numbers))

    def _k(self, part: Part) -> Symbol:
        unit = partial(self.notation.symbol, "", "", 1)
        scale = (unit(FORCE).value or 1) / (unit(DISPLACEMENT).value or 1)
        letter = "K" if part == self.net.whole else "k"
        return Symbol(letter, self._numbers(part), float(self.found.stiffness[part]) * scale)

    def _size(self, k: Exact) -> Expr:
        if not self.notation.symbolic:
            return decimal(k)
        return closed_form(k, (("E", 1), ("I", 1), ("L", -3)))

    def _result(self, k: Exact) -> Expr:
        unit = self.notation.units.name(LINE_LOAD)
        return self._size(k) if self.notation.symbolic else Quantity(self._size(k), unit)

    def _constant(self, i: int) -> Iterator[Block]:
        spring = self.net.springs[i]
        yield Paragraph(Say(f"springs.kind.{spring.kind}", name=spring.name, node=spring.ends[0]))
        working = () if spring.kind == "support" else self._formula(spring)
        yield Equation(equals(self._k(i), *working, self._result(spring.k)))

    def _formula(self, spring: Spring) -> tuple[Expr, Expr]:
        """In the member's own letters, and with their values put in."""
        notation, bar = self.notation, spring.kind == "bar"
        lengths = spring.length, spring.at, spring.length - spring.at
        values = [notation.number(each, LENGTH) for each in lengths]
        rigidity = notation.number(spring.rigidity, RIGIDITY)
        if notation.symbolic:
            powers = (("E", 1), ("I", 1), *[("L", -2)] * bar)
            rigidity = closed_form(spring.rigidity, powers)
        elif not bar and notation.reference not in (None, spring.rigidity):
            ratio = notation.number(spring.rigidity / (notation.reference or 1))
            rigidity = ratio.times(notation.number(notation.reference or 1))

        def formula(top: Expr, L: Expr, a: Expr, b: Expr) -> Expr:
            if bar:
                return top / L
            if spring.kind == "off-centre":
                return (3 * top).times(L) / (a**2 * b**2)
            above, below = COEFFICIENTS[spring.kind].as_integer_ratio()
            return int(above) * top / (L**3 if below == 1 else int(below) * L**3)

        own = Symbol("E") * Symbol("A" if bar else "I", spring.name)
        letters = Symbol("L", spring.name), Symbol("a"), Symbol("b")
        shown = (
            Bracket(rigidity)
            if notation.symbolic and not bar and spring.rigidity != 1
            else rigidity
        )
        return formula(own, *letters), formula(shown, *values)

    def _combined(self, group: Group) -> Equation:
        k, sizes = self.found.stiffness[group], [self.found.stiffness[each] for each in group.parts]
        sides: list[list[Expr]] = [[*map(self._k, group.parts)], [*map(self._size, sizes)]]
        if not group.series:
            line = equals(self._k(group), *map(add, sides), self._result(k))
            return Equation(line, Say("springs.parallel"))
        if self.notation.symbolic:
            powers = (("L", 3), ("E", -1), ("I", -1))
            worked = add(closed_form(1 / size, powers) for size in sizes)
        else:
            worked = add(1 / each for each in sides[1])
        line = equals(1 / self._k(group), add(1 / each for each in sides[0]), worked)
        return Equation(line, Say("springs.series"), equals(self._k(group), self._result(k)))

    def _in_parallel(self, group: Group) -> Iterator[Block]:
        number, found = self.notation.number, self.found
        yield Paragraph(Say("springs.back.parallel", springs=list(map(self._k, group.parts))))
        for each in group.parts:
            share = self._k(each) / self._k(group)
            sizes = self._size(found.stiffness[each]) / self._size(found.stiffness[group])
            if self.notation.symbolic:
                sizes = closed_form(found.stiffness[each] / found.stiffness[group])
            sides = share * self.force(group), sizes.times(number(found.forces[group], FORCE))
            result = self.notation.quantity(found.forces[each], FORCE)
            yield Equation(equals(self.force(each), *sides, result))

    def _in_series(self, group: Group) -> Iterator[Block]:
        notation, found, force = self.notation, self.found, self.found.forces[group]
        yield Paragraph(Say("springs.back.series", springs=list(map(self._k, group.parts))))
        forces = map(self.force, (*group.parts, group))
        yield Equation(equals(*forces, notation.quantity(force, FORCE)))
        for part, station in zip(group.parts, group.stations, strict=False):
            moved = found.movements[station]
            below = [found.bases[part]] * (found.bases[part] != GROUND)
            letters = [*map(self.movement, below), self.force(part) / self._k(part)]
            numbers = [notation.number(found.movements[each], DISPLACEMENT) for each in below]
            numbers.append(notation.number(force, FORCE) / self._size(found.stiffness[part]))
            result = notation.quantity(moved, DISPLACEMENT)
            yield Equation(equals(self.movement(station), add(letters), add(numbers), result))
