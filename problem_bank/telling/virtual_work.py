"""The unit-load method, told."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import SupportsFloat

from mechanics.methods.virtual_work import Movement, virtual_work
from mechanics.methods.work import State, solved
from mechanics.methods.work.terms import IMPOSED, has_imposed
from mechanics.model import Misfit, Structure, Temperature
from problem_bank.asking.question import Question
from problem_bank.blocks import Block, Equation, Paragraph, Say, Step
from problem_bank.maths import Number, Symbol, equals
from problem_bank.method import Worked
from problem_bank.notation import Notation
from problem_bank.telling.movements import (
    load_said,
    product_checks,
    real_system,
    sorted_out,
    worked,
)
from problem_bank.telling.worksheet import System, Worksheet, unit_system


def work(structure: Structure, questions: Sequence[Question], notation: Notation) -> Worked:
    return unit_load_method(structure, questions, notation)


def unit_load_method(
    structure: Structure,
    questions: Sequence[Question],
    notation: Notation,
    diagrams: bool = False,
    slips: Callable[[Movement], Mapping[str, SupportsFloat]] = lambda _: {},
) -> Worked:
    """Each unit load acts in the sense that its question takes as positive."""
    real = solved(structure)
    forces, moving = sorted_out(real.forces, questions, notation)
    movements = {q.ask: virtual_work(real, q.sought, -1 if q.reverse else 1) for q in moving}
    return worked(
        real.forces,
        questions,
        movements,
        lambda: _tell(real, forces, moving, movements, notation, diagrams),
        lambda ask: slips(movements[ask]),
    )


def _tell(
    state: State,
    forces: Sequence[Question],
    moving: Sequence[Question],
    movements: Mapping[str, Movement],
    notation: Notation,
    diagrams: bool,
) -> Iterator[Block]:
    real, structure = System(state, notation), state.forces.structure
    units = {a: unit_system(m.virtual, notation, m.unit.turning) for a, m in movements.items()}
    loaded = any(not isinstance(load, (Temperature, Misfit)) for load in structure.loads)
    imposed = has_imposed(structure)
    sheet = Worksheet([real, *units.values()], diagrams, loaded)
    yield Paragraph(Say("work.principle"))
    unloaded = [Paragraph(Say("work.real.unloaded"))]
    yield from real_system(real, sheet.forces(real) if loaded else unloaded, forces)
    products = [(question, sheet.product(units[question.ask], real)) for question in moving]
    for question, product in products:
        movement = movements[question.ask]
        symbol = question.symbol(movement.value, notation)
        yield Step(Say("work.virtual.title", symbol=symbol))
        placed = load_said(movement, question, Number("1"), product.virtual)
        yield Paragraph(Say("work.virtual.why"), *placed)
        yield from sheet.forces(product.virtual)
        yield Step(question.label)
        if product.terms:
            yield Equation(equals(Number("1").times(symbol), product.formula()))
        else:
            yield Paragraph(Say("work.nothing"))
        yield from product.lines()
        if imposed and product.terms and not any(term.kind in IMPOSED for term in product.terms):
            yield Paragraph(Say("work.imposed-idle"))
        yield question.answer(movement.value, notation, *product.summed())
    checks = list(real.check()) if loaded else []
    for question in moving if state.truss or not loaded else ():
        checks += units[question.ask].check(Symbol(*question.letters))
    checks += product_checks([(Symbol(*q.letters), each) for q, each in products])
    if checks:
        yield Step(Say("step.check"))
    yield from checks
