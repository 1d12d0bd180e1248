"""The theorem of least work, told: the forces in terms of the redundants, and ∂U/∂X = 0."""

from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from mechanics.methods.force_method import ForceMethod
from mechanics.methods.work.symbols import symbolic_load
from mechanics.methods.work.terms import IMPOSED, has_imposed
from mechanics.model import Structure
from problem_bank.asking.question import Question
from problem_bank.blocks import Block, Equation, Paragraph, Say, Step
from problem_bank.maths import Expr, Symbol, add, equals
from problem_bank.method import Worked
from problem_bank.notation import Notation
from problem_bank.telling.redundants import States, worked
from problem_bank.telling.redundants.equations import gap_measure, moves_said, solution
from problem_bank.telling.redundants.states import SUBSCRIPTS, on_whole
from problem_bank.telling.worksheet import Product, Worksheet
from problem_bank.telling.worksheet.notations import carried


def work(
    structure: Structure,
    questions: Sequence[Question],
    notation: Notation,
    found: ForceMethod | None = None,
) -> Worked:
    return worked(found or ForceMethod(structure, hinges=False), questions, notation, _tell)


def _rate(index: str) -> Expr:
    return Symbol("∂U") / Symbol("∂X", index)


def _tell(states: States) -> Iterator[Block]:
    found, notation = states.found, states.notation
    system = states.with_unknowns(found.structure.loads)
    sheet = Worksheet([system, *states.units])
    yield Step(Say("least.forces"))
    yield Paragraph(
        Say("least.principle", U=Symbol("U"), law=equals(_rate("i"), 0)),
        *[Say("least.imposed", e=Symbol("Δ", "i0"))] * has_imposed(found.structure),
        *[Say("least.cut-bar")] * any(each.kind == "bar" for each in found.redundants),
    )
    yield from sheet.forces(system)

    real = on_whole(system, found.forces_for(list(map(symbolic_load, states.count))))
    solved = states.in_terms_of(states.unknowns)  # whose lines hold at the true values alone
    conditions = []
    for i, x in enumerate(states.unknowns):
        unit = on_whole(states.units[i], found.units[i])
        unit = replace(unit, letters="NVMR", by=f"X{SUBSCRIPTS[i + 1]}")
        terms = found.gap_terms(i, real.forces, sheet.stretches.breaks)
        whole = Product(terms, unit, real, sheet.stretches, 1)
        elastic = whole.only([term for term in terms if term.kind not in IMPOSED])
        imposed = whole.only([term for term in terms if term.kind in IMPOSED])
        yield Step(Say("least.derivative", X=x))
        yield Paragraph(Say("least.coefficient", X=x))
        sides = [(_rate(x.sub), elastic), (Symbol("Δ", f"{x.sub}0"), imposed)]
        sides = [side for side in sides if side[1].terms]
        for symbol, product in sides:
            yield Equation(equals(symbol, product.formula()))
            yield from product.lines()
            if len(product.terms) > 1 and any(term.kind != "N" for term in product.terms):
                yield Equation(equals(symbol, *_added(product)))
        sums = add(_total(each, solved) for _, each in sides)
        move = notation.number(found.moves[i], gap_measure(found.redundants[i]))
        conditions.append(Equation(equals(add(symbol for symbol, _ in sides), sums, move)))
    yield Step(Say("least.solve"))
    if said := moves_said(states):
        yield Paragraph(*said)
    yield from conditions
    yield from solution(states)


def _added(product: Product) -> list[Expr]:
    return [product.summed(put_in=False)[0], _total(product, product.notation)]


def _total(product: Product, notation: Notation) -> Expr:
    whole = all(carried(notation, term.kind) for term in product.terms)
    return (notation.flexible if whole else notation.number)(product.value, product.measure)
