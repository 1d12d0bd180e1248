"""The working for a question about a force: at a section, at a peak, or where it is zero."""

from collections.abc import Iterator, Sequence

from mechanics.exact import ZERO, Exact, magnitude
from mechanics.methods.statics.cuts import Cut, simpler_cut
from mechanics.methods.statics.forces import Ordinate
from mechanics.polynomial import Polynomial
from problem_bank.asking.question import Question
from problem_bank.blocks import Block, Equation, Paragraph, Say
from problem_bank.maths import Expr, Root, Symbol, add, equals, signed
from problem_bank.telling.cuts import Axis
from problem_bank.telling.equilibrium import Equilibrium, cosine_of
from problem_bank.units import LENGTH


def answers(
    told: Equilibrium, questions: Sequence[Question], local: bool = False
) -> Iterator[Block]:
    """A peak and its place are worked once, together.

    With `local`, cuts keep a piece of the one member, whose end forces the page has shown.
    """
    peaks = set()
    for question in questions:
        what = question.sought
        if what.subject == "reaction":
            yield _reaction(told, question)
        elif not what.words:
            yield from _at_section(told, question, local)
        elif what.words[0] == "zeros":
            yield question.answer(told.forces.ask(what), told.notation)
        elif what.words[0] == "zero":
            yield from _zero(told, question, local)
        elif (peak := question.ask.removesuffix(".at")) not in peaks:
            peaks.add(peak)
            asked = {each.ask: each for each in questions}
            found = told.forces.extreme(what.name, what.quantity, what.words[0])
            yield from _peak(told, question, found, asked.get(peak), asked.get(f"{peak}.at"), local)


def section_line(told: Equilibrium, question: Question, cut: Cut, at: Exact) -> Equation:
    """The answer, as the sum of what acts on the kept side of the cut."""
    quantity = question.sought.quantity
    working = told.at_cut(cut, quantity, at, -1 if question.reverse else 1)
    return question.answer(cut.segment.curve(quantity)(at), told.notation, working)


def _reaction(told: Equilibrium, question: Question) -> Equation:
    node, component = question.sought.name, question.sought.quantity
    support, working = told.forces.structure.supports[node], []
    if support.angle and component != "M":
        held = (way for way in support.restraints if way != "rz")
        shares = {f"{node}.{way}": support.axis(way)[component == "Fy"] for way in held}
        terms = [
            signed(share, cosine_of(magnitude(share)) * told.symbol(told.named[name]))
            for name, share in shares.items()
            if share
        ]
        working.append(add(terms))
    return question.answer(told.forces.ask(question.sought), told.notation, *working)


def _at_section(told: Equilibrium, question: Question, local: bool) -> Iterator[Block]:
    what = question.sought
    at = what.at or ZERO
    if told.forces.structure.members[what.name].kind == "bar" and what.quantity == "N":
        yield question.answer(told.forces.ask(what), told.notation)
        return
    segment = told.forces.segment_at(what.name, at, what.before)
    cut = simpler_cut(told.forces, what.name, segment, local)
    yield Paragraph(Say("reading.cut", label=question.label, node=cut.node))
    yield section_line(told, question, cut, at)


def _peak(
    told: Equilibrium,
    question: Question,
    found: Ordinate,
    value: Question | None,
    place: Question | None,
    local: bool,
) -> Iterator[Block]:
    member, quantity = question.sought.name, question.sought.quantity
    cut = simpler_cut(told.forces, member, found.segment, local)
    inside = found.segment.start < found.at < found.segment.end
    if inside and quantity == "M":
        yield Paragraph(Say("reading.peak", member=member), _axis_said(cut))
        yield from _root(Axis(told, cut), "V", found.at, place)
    else:
        start = told.forces.structure.members[member].start
        about = {"member": member, "start": start}
        distance = told.notation.quantity(found.at, LENGTH)
        within = quantity == "M" and 0 < found.at < told.forces.members[member].length
        sides = (told.forces.at(member, "V", found.at, before) for before in (True, False))
        key = "kink" if within and next(sides) * next(sides) < 0 else "largest"
        yield Paragraph(Say(f"reading.{key}", at=distance, **about))
        if place:
            yield place.answer(found.at, told.notation)
    if value:
        yield section_line(told, value, cut, found.at)


def _zero(told: Equilibrium, question: Question, local: bool) -> Iterator[Block]:
    what, at = question.sought, told.forces.ask(question.sought)
    segment = told.forces.segment_at(what.name, at)
    name = Say(f"ask.name.{what.quantity}")
    if at == segment.start:
        yield Paragraph(Say("reading.zero-at-load", quantity=name, member=what.name))
        yield question.answer(at, told.notation)
        return
    cut = simpler_cut(told.forces, what.name, segment, local)
    yield Paragraph(Say("reading.zero", quantity=name, member=what.name), _axis_said(cut))
    yield from _root(Axis(told, cut), what.quantity, at, question)


def _axis_said(cut: Cut) -> Say:
    return Say("reading.axis", x=Symbol("x"), node=cut.node)


def _root(axis: Axis, quantity: str, at: Exact, question: Question | None) -> Iterator[Block]:
    """Set the quantity to zero, and solve for the root that lies in the segment."""
    notation, root = axis.told.notation, axis.x_at(at)
    sides = Symbol(quantity), axis.summed(quantity), axis.collected(quantity)
    yield Equation(equals(*sides), axis.range())
    x = notation.symbol("x", "", root, LENGTH)
    formula = _formula(axis, quantity, root)
    lead = equals(Symbol(quantity), 0)
    if question and axis.cut.from_start:
        line = question.answer(at, notation, *formula)
        yield Equation(line.maths, lead)
        return
    yield Equation(equals(x, *formula, notation.quantity(root, LENGTH)), lead)
    if question:
        length = axis.cut.forces.members[axis.cut.member].length
        working = notation.number(length, LENGTH) - notation.number(root, LENGTH)
        yield question.answer(at, notation, working)


def _formula(axis: Axis, quantity: str, root: Exact) -> list[Expr]:
    """The solution of a linear or quadratic equation, with the numbers put in."""
    curve: Polynomial = axis.curve(quantity)
    curve = -curve if curve.coefficients[-1] < 0 else curve
    measure = axis.told.moment if quantity == "M" else axis.told.force

    def number(power: int, sign: int = 1) -> Expr:
        value = curve.coefficients[power] * sign
        return axis.told.notation.number(value, measure.by_length(-power))

    if curve.degree == 1:
        return [number(0, -1) / number(1)]
    if curve.degree != 2:
        return []
    if not curve.coefficients[0]:
        return [number(1, -1) / number(2)]
    if not curve.coefficients[1]:
        return [Root(number(0, -1) / number(2))]
    c_sign = 1 if curve.coefficients[0] > 0 else -1
    b = number(1, 1 if curve.coefficients[1] > 0 else -1)
    spread = Root(b**2 + signed(-c_sign, (4 * number(2)).times(number(0, c_sign))))
    return [(number(1, -1) + signed(curve.derivative()(root), spread)) / (2 * number(2))]
