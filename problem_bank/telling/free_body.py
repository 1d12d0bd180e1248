"""The equations of a truss's free bodies: the formula, the numbers put in, and the result."""

from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from mechanics.exact import Exact, Fraction, magnitude, sqrt
from mechanics.methods import free_body as statics
from mechanics.methods.free_body import About, Balance, Force, Multiples
from mechanics.methods.terms import Term, terms
from mechanics.model import RIGHT, UP, Point, Structure
from problem_bank import views
from problem_bank.blocks import Block, Equation, Figure, Inline, Paragraph, Say, Step
from problem_bank.maths import Expr, Symbol, add, decimal, equals, signed
from problem_bank.notation import Notation, closed_form
from problem_bank.telling.senses import axial_sense, sense_along
from problem_bank.telling.simultaneous import Unknown, tell_system
from problem_bank.units import FORCE, LENGTH, Measure

OFF_TRUSS = "O"  # the name of a moment centre that is not a joint


def letters_of(force: Force) -> tuple[str, str]:
    """The symbol and subscript of a bar force or a reaction."""
    if force.role == "bar":
        return "N", force.name
    axis = force.name[-1]
    turned = force.line != (RIGHT if axis == "x" else UP)
    return ("R", force.name.replace(".", "")) if turned else (force.node, axis)


def slope_triangle(legs: Point) -> tuple[Expr, Expr, Expr] | None:
    """The two legs in the smallest whole numbers, and the hypotenuse; None if there are none."""
    ratio = magnitude(legs.x / legs.y) if all(legs) else None
    if not isinstance(ratio, Fraction) or max(ratio.as_integer_ratio()) > 99:
        return None
    a, b = ratio.as_integer_ratio()
    return decimal(a), decimal(b), closed_form(sqrt(a * a + b * b))


def resultant(structure: Structure, equation: statics.Equation) -> Expr:
    """The sum that an equation of equilibrium sets to zero: ΣM about its centre, or ΣF."""
    if isinstance(equation, About):
        return Symbol("ΣM", _centre_name(structure, equation.centre))
    x, y = equation.direction
    return Symbol("ΣF", "n" if x and y else "x" if x else "y")


def _centre_name(structure: Structure, place: Point) -> str:
    return next((node for node, at in structure.nodes.items() if at == place), OFF_TRUSS)


def heading(line: Point) -> views.XY:
    return float(line.x), float(line.y)


class FreeBodies:
    """Tells the free bodies of one solved truss.

    A second system of forces on it has its own `letter` for a bar's force and a `reaction_mark`,
    such as a prime. Under a unit load, the `measure` of its forces is a ratio.
    """

    def __init__(
        self,
        truss: Structure,
        notation: Notation,
        known: Multiples,
        letter: str = "N",
        measure: Measure = FORCE,
        reaction_mark: str = "",
    ) -> None:
        self.truss = truss
        self.notation = notation
        self.known = known
        self.letter = letter
        self.measure = measure
        self.reaction_mark = reaction_mark

    def symbol(self, force: Force) -> Expr:
        """How a force is written and labelled: a load by its size, any other by its letters."""
        if force.role == "load":
            return self.notation.given(force.line.length(), self.measure)
        name, sub = letters_of(force)
        name = self.letter if force.role == "bar" else name + self.reaction_mark
        if force.name not in self.known:  # a bar that is cut, and stays out of every equation
            return Symbol(name, sub)
        return self.notation.symbol(name, sub, force.size(self.known), self.measure)

    def name_of(self, place: Point) -> str:
        return _centre_name(self.truss, place)

    def reaction_marks(self, forces: Sequence[Force]) -> list[views.Mark]:
        held = (force for force in forces if force.role == "reaction")
        return [views.Force(f.node, heading(f.line), self.symbol(f)) for f in held]

    def reactions(self, steps: Sequence[Balance]) -> Iterator[Block]:
        yield Step(Say("truss.reactions.title"))
        yield Paragraph(Say("truss.reactions.why"), Say("truss.signs"))
        marks = self.reaction_marks(steps[0].forces)
        yield Figure(views.StructureView(self.truss, self.notation, marks, supports=False))
        for step in steps:
            yield from self.solved(step)

    def solved(self, step: Balance) -> Iterator[Block]:
        if len(step.finds) == 2:
            yield from self._simultaneous(step)
            return
        (equation,), (sought,) = step.equations, step.finds
        formula, numbers = (self._sum(step, equation, put_in) for put_in in (False, True))
        result, remark = self._result(sought)
        lead = self._lead(equation)
        if formula == numbers:
            alone = formula == self.symbol(sought)
            yield Equation(equals(formula, 0), lead, None if alone else result, remark)
        else:
            yield Equation(equals(formula, 0), lead)
            yield Equation(equals(numbers, 0), None, result, remark)

    def checked(self, check: Balance) -> Iterator[Block]:
        """Each equation of the check that has anything in it, summed term by term to zero."""
        for equation in check.equations:
            measure = self._measure_of(equation)
            present = (force for force in check.forces if equation.share(force))
            shares = [equation.share(force) * force.multiple(self.known) for force in present]
            if any(shares):
                values = add(self.notation.number(share, measure) for share in shares if share)
                formula, numbers = (self._sum(check, equation, put_in) for put_in in (False, True))
                yield Equation(equals(resultant(self.truss, equation), formula, numbers, values, 0))

    def _simultaneous(self, step: Balance) -> Iterator[Block]:
        yield Paragraph(Say("truss.together"))
        yield from self.stated(step)
        yield from self.solved_together([step])

    def stated(self, step: Balance) -> Iterator[Block]:
        """The step's equations, with the numbers put in but not yet solved."""
        for equation in step.equations:
            formula, numbers = (self._sum(step, equation, put_in) for put_in in (False, True))
            yield Equation(equals(formula, 0), self._lead(equation))
            if numbers != formula:
                yield Equation(equals(numbers, 0))

    def solved_together(self, steps: Sequence[Balance]) -> Iterator[Block]:
        """The equations of these steps, which all seek the same forces."""
        pairs = [(step, equation) for step in steps for equation in step.equations]
        rows = [[each.share(f) / f.line.length() for f in step.finds] for step, each in pairs]
        right = [-step.rest(equation, self.known) for step, equation in pairs]
        unknowns = [
            Unknown(self.symbol(force), self.measure, _sense(force, force.size(self.known)))
            for force in steps[0].finds
        ]
        measures = [self._measure_of(equation) for _, equation in pairs]
        yield from tell_system(unknowns, rows, right, measures, self.notation)

    def _measure_of(self, equation: statics.Equation) -> Measure:
        return replace(self.measure, length=self.measure.length + isinstance(equation, About))

    def _sum(self, step: Balance, equation: statics.Equation, put_in: bool) -> Expr:
        sought = [force.name for force in step.finds]
        return add(
            self._term(term, put_in and force.name not in sought)
            for force in step.forces
            for term in terms(force, equation)
        )

    def _term(self, term: Term, put_in: bool) -> Expr:
        force = term.force
        numeric = put_in or force.role == "load"
        size = (
            self.notation.number(force.size(self.known), self.measure)
            if numeric
            else self.symbol(force)
        )
        if term.legs:
            sides = slope_triangle(term.legs)
            cosine = sides[0] / sides[2] if sides else decimal(term.legs.x / term.legs.length())
            size = cosine.times(size) if numeric else cosine * size
        if term.arm:
            size = size.times(self.notation.number(term.arm, LENGTH))
        return signed(term.sign, size)

    def _lead(self, equation: statics.Equation) -> Expr:
        return equals(resultant(self.truss, equation), 0)

    def _result(self, force: Force) -> tuple[Expr, Inline | None]:
        size = force.size(self.known)
        result = equals(self.symbol(force), self.notation.quantity(size, self.measure))
        return result, _sense(force, size)


def _sense(force: Force, size: Exact) -> Say | None:
    return axial_sense(size) if force.role == "bar" else sense_along(force.line, size)
