"""The reciprocal theorems of Betti and Maxwell, told."""

from collections.abc import Iterator, Sequence

from mechanics.errors import Unsuited
from mechanics.exact import ONE, ZERO, Exact, magnitude, total
from mechanics.methods.betti_maxwell import Pairing, loaded_ways, reciprocal
from mechanics.methods.castigliano import require_loads_only
from mechanics.methods.virtual_work import Movement, virtual_work
from mechanics.methods.work import solved
from mechanics.model import Structure
from mechanics.questions import kind
from problem_bank.asking.question import Question, question
from problem_bank.blocks import Block, Equation, Paragraph, Say, Step
from problem_bank.maths import Expr, Number, Symbol, add, equals, signed
from problem_bank.method import Worked
from problem_bank.notation import Notation
from problem_bank.telling.movements import load_said
from problem_bank.telling.worksheet import Worksheet, said_once, unit_system
from problem_bank.units import DISPLACEMENT, ENERGY, FORCE, MOMENT, ROTATION, Measure


def tell_reciprocity(
    asked: Question,
    load: Exact,
    beside: Sequence[Pairing],
    opposite: Sequence[Pairing],
    notation: Notation,
) -> Iterator[Block]:
    """State 1 has `load` and those `beside` it, and the movement is asked in state 2."""
    value, work = reciprocal(load, beside, opposite), total(each.work for each in opposite)
    first, second = (notation.symbol("W", sub, work, ENERGY) for sub in ("12", "21"))
    yield Step(Say("betti.second.title"))
    yield Paragraph(Say("betti.second.why"), Say("betti.signs"))
    terms = add(_work(each, notation) for each in opposite)
    yield Equation(equals(second, terms, notation.quantity(work, ENERGY)))

    way = -load if asked.reverse else load
    size = notation.number(magnitude(load), _measures(asked.ask)[0])
    symbol, known = asked.symbol(value, notation), [_work(each, notation) for each in beside]
    yield Step(Say("betti.first.title"))
    against = [Say("betti.against", symbol=symbol)] * (way < 0)
    yield Paragraph(Say("betti.first.why", symbol=symbol), *against)
    yield Equation(equals(first, add([signed(way, size.times(symbol)), *known])))
    yield Step(asked.label)
    yield Paragraph(Say("betti.equate", law=equals(first, second)))
    rest = add(notation.number(each, ENERGY) for each in (work, *(-p.work for p in beside)))
    yield asked.answer(value, notation, rest / signed(way, size))

    yield Step(Say("step.check"))
    yield Paragraph(Say("betti.check"))
    terms = add([_work(Pairing(asked.ask, load, value), notation), *known])
    yield Equation(equals(first, terms, notation.quantity(work, ENERGY), second))


def _measures(ask: str) -> tuple[Measure, Measure]:
    """Of a load, and of the movement along it."""
    return (MOMENT, ROTATION) if kind(ask) == "rotation" else (FORCE, DISPLACEMENT)


def _work(pairing: Pairing, notation: Notation) -> Expr:
    sizes = zip((pairing.load, pairing.movement), _measures(pairing.ask), strict=True)
    load, movement = (notation.number(magnitude(size), measure) for size, measure in sizes)
    return signed(pairing.work, load.times(movement))


def work(structure: Structure, questions: Sequence[Question], notation: Notation) -> Worked:
    """With nothing measured, the first state is a unit load along each movement that is asked.

    Its movements at the real loads are found by virtual work.
    """
    require_loads_only(structure)
    real, loads = solved(structure), list(loaded_ways(structure))
    if not loads:
        raise Unsuited("reciprocity needs a load")
    places = [(question(structure, ask, notation), size) for ask, size in loads]
    states = {q.ask: virtual_work(real, q.sought, -1 if q.reverse else 1) for q in questions}
    moved = {
        ask: [virtual_work(state.virtual, q.sought, 1 if size > 0 else -1) for q, size in places]
        for ask, state in states.items()
    }
    values = {
        ask: reciprocal(
            ONE * states[ask].sense,
            [],
            [Pairing(*load, each.value) for load, each in zip(loads, found, strict=True)],
        )
        for ask, found in moved.items()
    }

    def tell() -> Iterator[Block]:
        checks: list[Block] = []
        yield Paragraph(Say("betti.unit"))
        for each in questions:
            state = states[each.ask]
            yield from _by_unit_load(each, state, places, moved[each.ask], notation, checks)
        yield Step(Say("step.check"))
        yield from checks

    return Worked(values, lambda: said_once(tell()))


def _by_unit_load(
    asked: Question,
    state: Movement,
    places: Sequence[tuple[Question, Exact]],
    moved: Sequence[Movement],
    notation: Notation,
    checks: list[Block],
) -> Iterator[Block]:
    """Adds its check to `checks`."""
    first = unit_system(state.virtual, notation, state.unit.turning, "NVMR", "")
    units = [unit_system(each.virtual, notation, each.unit.turning) for each in moved]
    sheet, terms = Worksheet([first, *units]), []
    value: Exact = ZERO
    yield Step(Say("betti.unit-title", symbol=Symbol(*asked.letters)))
    yield Paragraph(*load_said(state, asked, Number("1"), first))
    yield from sheet.forces(first)
    for number, ((place, size), movement, unit) in enumerate(
        zip(places, moved, units, strict=True)
    ):
        product = sheet.product(unit, first)
        symbol = notation.symbol("δ", str(number + 1), product.value, product.measure)
        yield Step(Say("betti.along", symbol=symbol))
        yield Paragraph(*load_said(movement, place, Number("1"), unit))
        yield from sheet.forces(unit)
        yield from product.lines()
        result = notation.number(product.value, product.measure)
        yield Equation(equals(symbol, *product.summed(), result))
        terms.append(notation.number(magnitude(size), _measures(place.ask)[0]).times(result))
        value += magnitude(size) * product.value
    yield Step(asked.label)
    yield Paragraph(Say("betti.unit-equate"))
    yield asked.answer(value * state.sense, notation, add(terms))
    checks.extend(first.check())
