"""What the solutions for a level beam's slopes and deflections have in common."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import chain, count

from msgspec.structs import replace

from mechanics.exact import ONE, ZERO, Exact, magnitude
from mechanics.methods.areas import Part
from mechanics.methods.bent_beam import DIRECTION, Bent, Combination, Kind, Movement, kept_cut
from mechanics.methods.integration import integrate
from mechanics.methods.statics.forces import is_force
from mechanics.model import Structure
from mechanics.polynomial import X
from problem_bank.asking.question import Question
from problem_bank.blocks import Block, Equation, Figure, Paragraph, Say, Step
from problem_bank.families.lettering import LETTERS
from problem_bank.families.stiffness import stiffness_given
from problem_bank.maths import Expr, Symbol, add, decimal, equals, signed
from problem_bank.notation import Notation, closed_form
from problem_bank.telling.areas import area_table, height_lines
from problem_bank.telling.equilibrium import Equilibrium
from problem_bank.telling.readings import answers
from problem_bank.units import DISPLACEMENT, FORCE, LENGTH, MOMENT, ROTATION, Measure
from problem_bank.views import Curve, Mark, Spot, StructureView
from problem_bank.views.bending import PartsView, TangentsView
from problem_bank.views.response import curve_of

MEASURES: Mapping[Kind, Measure] = {"slope": ROTATION, "deflection": DISPLACEMENT}
_LARGEST_MULTIPLE = 12  # of EI: beyond it a stiffness is a real one, and not a ratio


class Board:
    """One telling of a solution. It remembers whether it has used the reactions, and shown them."""

    def __init__(self, bent: Bent, notation: Notation, shown: bool = False, mark: str = "") -> None:
        stiffnesses = [piece.EI for piece in bent.pieces if piece.EI] or [ONE]
        relative = min(stiffnesses) >= 1 and max(stiffnesses) <= _LARGEST_MULTIPLE
        if not (notation.reference or notation.symbolic or relative):
            notation = replace(notation, reference=min(stiffnesses))
        self.bent, self.beam, self.notation = bent, bent.flexible.beam, notation
        self.EI: Exact = notation.reference or ONE
        self.equilibrium = Equilibrium(bent.forces, notation, mark=mark)
        self.uses_reactions, self._shown = False, shown
        self.names = {x: node for node, x in self.beam.x.items()}
        letters = chain(LETTERS, (f"Z{number}" for number in count(1)))
        spare = (letter for letter in letters if letter not in self.beam.x)
        self.points = {x: next(spare) for x in bent.stations if x not in self.names}
        self.names |= self.points

    def where(self, movement: Movement) -> str:
        """The point's name; beside a release, followed by that of the next node on its side."""
        name = self.names[movement.x]
        if movement[:2] not in self.bent.flexible.breaks:
            return name
        return name + self.beam.nodes[self.beam.nodes.index(name) + (-1 if movement.before else 1)]

    def symbol(self, movement: Movement, value: Exact, more: str = "") -> Symbol:
        """The letter is the answers' own, unless they count the other way as positive."""
        signs, slope = self.notation.signs, movement.kind == "slope"
        letter = "θφ"[signs.rotation == "cw"] if slope else "vy"[signs.deflection == "down"]
        sub = self.where(movement) + more
        return self.notation.symbol(letter, sub, value, MEASURES[movement.kind])

    def moved(self, value: Exact, kind: Kind) -> Expr:
        return self.notation.flexible(value, MEASURES[kind])

    def times(self, amount: Expr, factor: Exact, power: int) -> Expr:
        """An unsigned amount with a signed factor, which is a length to the power −1, 0 or 1."""
        size = magnitude(factor)
        if power < 0:
            amount = amount.times(1 / self.notation.number(ONE / size, LENGTH))
        elif power:
            amount = amount.times(self.notation.number(size, LENGTH))
        elif size != 1:
            amount = amount.times(closed_form(size))
        return signed(factor, amount)

    def term(self, value: Exact, kind: Kind, factor: Exact, into: Kind) -> Expr:
        """A movement, or an area of M/EI, as it adds to a movement of the kind `into`."""
        size = self.moved(magnitude(value), kind)
        return self.times(size, factor if value > 0 else -factor, power_between(kind, into))

    def spots(self, low: Exact = ZERO, high: Exact | None = None) -> list[Mark]:
        left, y = self.beam.structure.xy[self.beam.nodes[0]]
        high = self.bent.flexible.length if high is None else high
        points = self.points.items()
        return [Spot((left + float(x), y), name, True) for x, name in points if low < x < high]

    def view(self, dimensions: bool = True) -> StructureView:
        marks = self.spots()
        return StructureView(self.beam.structure, self.notation, marks, dimensions=dimensions)

    def conventions(self) -> list[Say]:
        slope, deflection = (
            Symbol(self.symbol(Movement(kind, ZERO), ZERO).name) for kind in MEASURES
        )
        said = [Say("bending.signs", slope=slope, deflection=deflection)]
        return said + self.point_names()

    def point_names(self) -> list[Say]:
        origin, quantity = self.beam.nodes[0], self.notation.quantity
        return [
            Say("bending.point", name=name, distance=quantity(x, LENGTH), origin=origin)
            for x, name in self.points.items()
        ]

    def after_reactions(self, blocks: Iterable[Block], step: bool = True) -> Iterator[Block]:
        """These blocks, led by the reactions if they are the first to need them."""
        blocks = list(blocks)
        if self.uses_reactions and not self._shown:
            self._shown = True
            yield from self.equilibrium.reactions() if step else self.equilibrium.reaction_lines()
        yield from blocks

    def section(self, quantity: str, x: Exact, sides: Iterable[bool]) -> Equation:
        """V or M, from the simplest cut on one of these sides; True is just before the place."""
        pieces = [self.bent.piece_at(x, before) for before in sides]
        stretches = [piece.last if x == piece.end else piece.first for piece in pieces]
        cut = kept_cut(self.bent, stretches, x, quantity)
        distance = magnitude(x - self.beam.place(cut.member, ZERO))
        equation, _ = cut.equation(quantity, distance)
        self.uses_reactions |= any(a.name and a.share(equation) for a in cut.actions(distance))
        sign, measure = (self.beam.sign(cut.member), MOMENT) if quantity == "M" else (1, FORCE)
        value = cut.segment.curve(quantity)(distance) * sign
        symbol = self.notation.symbol(
            quantity + self.equilibrium.mark, self.names[x], value, measure
        )
        working = self.equilibrium.at_cut(cut, quantity, distance, sign)
        kept = "left" if (cut.from_start == (self.beam.sign(cut.member) > 0)) else "right"
        line = equals(symbol, working, self.notation.quantity(value, measure))
        return Equation(line, remark=Say(f"bending.from-{kept}"))

    def ordinates(self, low: Exact, high: Exact) -> Iterator[Block]:
        """M at the ends of each piece between two places, but for the zeros that are plain."""
        bent, plain = self.bent, {ZERO, self.bent.flexible.length}
        plain |= {x for kind, x in bent.flexible.breaks if kind == "slope"}
        for x in (x for x in bent.stations if low <= x <= high):
            sides = [side for side in (True, False) if x != (low if side else high)]
            pieces = {side: bent.piece_at(x, side) for side in sides}
            values = {side: piece.M(x) for side, piece in pieces.items() if piece.EI}
            jumps = len(set(values.values())) > 1
            for group in [[side] for side in values] if jumps else [list(values)] * bool(values):
                if values[group[0]] or x not in plain:
                    place = ("before" if group[0] else "after") if jumps else "point"
                    lead = Say(f"statics.at.{place}", place=self.names[x])
                    yield replace(self.section("M", x, group), lead=lead)

    def by_parts(self, low: Exact, high: Exact, drawn: bool = True) -> Iterator[Block]:
        """The ordinates of M, the parts of M/EI, and the table of their areas and centroids."""
        split = [each for each in self.bent.split() if low <= each[0].start < high]
        parts: dict[int, Part] = {n: each[2] for n, each in enumerate(split, 1)}
        yield from self.ordinates(low, high)
        yield from height_lines({n: each[1] for n, each in enumerate(split, 1)}, self.notation)
        pieces = [piece for piece in self.bent.pieces if low <= piece.start < high]
        rigid = [Say("bending.rigid")] * any(piece.EI is None for piece in pieces)
        yield Paragraph(Say("bending.divide"), *rigid)
        if parts and drawn:
            view = replace(self.view(), stiffness=True)
            yield Figure(PartsView(view, parts), Say("bending.caption.parts"))
        if parts:
            yield from area_table(parts, self.notation, low, self.names[low])

    def support_movements(self) -> Iterator[Block]:
        """Those that are not zero, brought to the same form as the rest of the working."""
        notation, moved = self.notation, {m: u for m, u in self.bent.known.items() if u}
        if moved:
            yield Step(Say("bending.supports"))
        for movement, value in moved.items():
            node, way = self.bent.flexible.restrained[movement], DIRECTION[movement.kind]
            support, measure = self.beam.structure.supports[node], MEASURES[movement.kind]
            working: list[Expr] = []
            if way not in support.hold:
                self.uses_reactions = True
                k, turning = support.springs[way], way == "rz"
                powers = (("E", 1), ("I", 1), ("L", -1 if turning else -3))
                constant = closed_form(k, powers) if notation.symbolic else decimal(k, 12)
                force = notation.number(magnitude(value * k), MOMENT if turning else FORCE)
                working.append(signed(value, force / constant))
            yield Paragraph(Say("bending.spring" if working else "bending.moved", node=node))
            sides = [notation.quantity(value, measure)]
            sides += [self.moved(value, movement.kind)] * (not notation.symbolic)
            yield Equation(equals(self.symbol(movement, value), *working, *sides))

    def answers(
        self,
        questions: Sequence[Question],
        wanted: Mapping[str, Combination],
        value: Callable[[Movement], Exact],
        own: Callable[[Movement, Exact], Expr] | None = None,
    ) -> Iterator[Block]:
        """Each from the method's `own` symbols for its movements."""
        signs, own = self.notation.signs, own or self.symbol
        yield Step(Say("bending.answers"))
        said = stiffness_given(self.notation)
        if any(each.reverse for each in questions if each.ask in wanted):
            said.append(Say("bending.reversed", down=signs.deflection, cw=signs.rotation))
        if said:
            yield Paragraph(*said)
        for question in questions:
            if question.ask in wanted:
                sign, terms = -1 if question.reverse else 1, wanted[question.ask]
                kind: Kind = "slope" if question.measure == ROTATION else "deflection"
                raw = sum((factor * value(movement) for factor, movement in terms), ZERO)
                working = [
                    add(
                        self.times(own(m, value(m)), f * sign, power_between(m.kind, kind))
                        for f, m in terms
                    )
                ]
                if len(terms) > 1 and raw:
                    working.append(
                        add(self.term(value(m), m.kind, f * sign, kind) for f, m in terms)
                    )
                yield self.answer(question, raw, working)
        yield from answers(self.equilibrium, [q for q in questions if is_force(q.sought)])

    def answer(self, question: Question, raw: Exact, working: Sequence[Expr]) -> Equation:
        notation, value = self.notation, -raw if question.reverse else raw
        sides = [each for each in working if each != question.symbol(raw, notation)]
        if value and not notation.symbolic:
            sides.append(notation.flexible(value, question.measure))
            if self.EI != 1:
                top = decimal(magnitude(value) * self.EI)
                sides.append(signed(value, top / decimal(self.EI, 12)))
        return question.answer(raw, notation, *sides)

    def elastic_curve(self) -> list[Curve]:
        line = integrate(self.bent)
        return [
            curve_of(line.curve(i, "deflection").of(X - piece.start), piece.start, piece.end)
            for i, piece in enumerate(self.bent.pieces)
        ]

    def deflected_shape(self, structure: Structure | None = None) -> Iterator[Block]:
        """On the supports of this structure, where they are not the beam's own."""
        base = StructureView(structure or self.beam.structure, self.notation)
        yield Figure(TangentsView(base, self.elastic_curve(), ()), Say("bending.caption.shape"))


def power_between(kind: Kind, into: Kind) -> int:
    """Of the length that turns the one kind of movement into the other."""
    return (into == "deflection") - (kind == "deflection")
