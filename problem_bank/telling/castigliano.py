"""Castigliano's theorem, told."""

from collections.abc import Iterator, Mapping, Sequence

from msgspec.structs import replace

from mechanics.exact import Exact, magnitude
from mechanics.methods.castigliano import Derivative, castigliano, require_loads_only
from mechanics.methods.work import State, solved, work_of, work_terms
from mechanics.methods.work.symbols import symbolic_load, taken_apart
from mechanics.model import Structure
from problem_bank.asking.question import Question
from problem_bank.blocks import Block, Equation, Paragraph, Say, Step
from problem_bank.maths import Expr, Symbol, add, equals, signed
from problem_bank.method import Worked
from problem_bank.notation import Notation
from problem_bank.telling.movements import (
    load_said,
    product_checks,
    real_system,
    sorted_out,
    worked,
)
from problem_bank.telling.worksheet import System, Worksheet, symbolic_system, unit_system
from problem_bank.units import FORCE, MOMENT, Measure

_RATE = Symbol("∂U") / Symbol("∂Q")


def work(structure: Structure, questions: Sequence[Question], notation: Notation) -> Worked:
    require_loads_only(structure)
    real = solved(structure)
    forces, moving = sorted_out(real.forces, questions, notation)
    found = {q.ask: castigliano(real, q.sought, -1 if q.reverse else 1) for q in moving}

    def slips(ask: str) -> dict[str, float]:
        movement, size, _ = found[ask]
        if not size:
            return {}
        own = work_of(work_terms(movement.virtual.forces, movement.virtual.forces)) * size
        return {"real-load-zeroed": float(movement.value - own * movement.sense)}

    movements = {ask: each.movement for ask, each in found.items()}
    return worked(
        real.forces,
        questions,
        movements,
        lambda: _tell(real, forces, moving, found, notation),
        slips,
    )


def _tell(
    state: State,
    forces: Sequence[Question],
    moving: Sequence[Question],
    found: Mapping[str, Derivative],
    notation: Notation,
) -> Iterator[Block]:
    real = last = System(state, notation)
    yield Paragraph(Say("castigliano.principle", rate=_RATE, Q=Symbol("Q"), U=Symbol("U")))
    if not moving or not all(_on_the_page(question, state) for question in forces):
        yield from real_system(real, real.equilibrium(), forces)
        forces = []
    products = []
    for question in moving:
        derivative = found[question.ask]
        movement, size = derivative.movement, derivative.size
        measure = MOMENT if movement.unit.turning else FORCE
        Q = notation.symbol("Q", "", symbolic_load(), measure)
        applied = movement.unit.times(symbolic_load()).loads
        last = symbolic_system(derivative.in_terms_of_q(state), notation, [(Q, measure)], applied)
        unit = unit_system(movement.virtual, notation, movement.unit.turning, "NVMR")
        sheet = Worksheet([last, unit])
        product = sheet.product(replace(unit, by="Q"), real)

        symbol = question.symbol(movement.value, notation)
        yield Step(Say("castigliano.title", Q=Q, symbol=symbol))
        if size:
            yield Paragraph(Say("castigliano.real", Q=Q, load=notation.given(size, measure)))
        else:
            yield Paragraph(Say("castigliano.dummy"), *load_said(movement, question, Q, last))
        yield from sheet.forces(last)
        yield Step(question.label)
        value = equals(Symbol("Q"), notation.quantity(size, measure))
        yield Paragraph(Say("castigliano.put", Q=Q, value=value))
        for each in forces:
            put_in = _put_in(last.forces.ask(each.sought), size, measure, each, notation)
            yield each.answer(real.forces.ask(each.sought), notation, *put_in)
        forces = []
        along = (movement.sense < 0) == question.reverse
        own = symbol if along else notation.symbol("Δ", "Q", movement.along_load, question.measure)
        products.append((own, product))
        if product.terms:
            yield Equation(equals(own, _RATE, product.formula()))
        else:
            yield Paragraph(Say("work.nothing"))
        yield from product.lines()
        if along:
            yield question.answer(movement.value, notation, *product.summed())
        else:
            result = notation.quantity(movement.along_load, question.measure)
            yield Equation(equals(own, *product.summed(), result))
            yield Paragraph(Say("castigliano.reverse", Q=Q, symbol=symbol))
            yield question.answer(movement.value, notation, -own)
    yield Step(Say("step.check"))
    yield from last.check()
    yield from product_checks(products)


def _on_the_page(question: Question, state: State) -> bool:
    """Whether the working in terms of Q gives this force as it stands."""
    what, structure = question.sought, state.forces.structure
    if what.subject == "reaction":
        return not structure.supports[what.name].angle
    return what.quantity == "N" and structure.members[what.name].kind == "bar" and not what.words


def _put_in(
    force: Exact, size: Exact, measure: Measure, question: Question, notation: Notation
) -> list[Expr]:
    constant, rates = taken_apart(-force if question.reverse else force)
    if not rates:
        return []
    each = Measure(0, question.measure.length - measure.length)
    share = notation.number(magnitude(rates[0]), each).times(notation.number(size, measure))
    return [
        add(
            [
                *[notation.number(constant, question.measure)] * bool(constant),
                signed(rates[0], share),
            ]
        )
    ]
