"""Strain energy, and the movement under one load by real work, told."""

from collections.abc import Iterator, Mapping, Sequence

from msgspec.structs import replace

from mechanics.exact import Exact, magnitude
from mechanics.methods.real_work import ACTIONS, share_of, single_load, stored
from mechanics.methods.work import State, Term, solved, work_of
from mechanics.model import Structure
from problem_bank.asking.question import Question, question
from problem_bank.blocks import Block, Equation, Paragraph, Say, Step
from problem_bank.maths import Number, Symbol, add, equals, signed
from problem_bank.method import Worked
from problem_bank.notation import Notation
from problem_bank.telling.movements import product_checks, real_system, sorted_out
from problem_bank.telling.worksheet import Product, System, Worksheet, said_once
from problem_bank.units import ENERGY, FORCE, MOMENT, ROTATION

_SUBSCRIPTS = {"bending": "M", "axial": "N", "shear": "V", "springs": "k"}


def energy_question(structure: Structure, action: str, notation: Notation) -> Question:
    """Of one action, with the letter of its force as subscript; of them all for no action."""
    asked = question(structure, f"energy.{action}".rstrip("."), notation)
    return replace(asked, letters=("U", _SUBSCRIPTS.get(action, "")))


def work(structure: Structure, questions: Sequence[Question], notation: Notation) -> Worked:
    real = solved(structure)
    forces, others = sorted_out(real.forces, questions, notation)
    energies = [each for each in others if each.sought.quantity == "energy"]
    loads = {q.ask: single_load(structure, q.sought) for q in others if q not in energies}
    terms = stored(real.forces)
    shares = {each.ask: share_of(terms, each.sought) for each in energies}
    values = {each.ask: real.forces.ask(each.sought) for each in forces}
    values |= {ask: work_of(share) / 2 for ask, share in shares.items()}
    values |= {ask: work_of(terms) / load for ask, load in loads.items()}
    parts = [each.ask for each in energies if each.sought.words and not each.sought.name]

    def mistakes(ask: str) -> dict[str, float]:
        value = float(values[ask])
        if ask in loads:
            bending = float(work_of(term for term in terms if term.kind == "M") / loads[ask])
            uniform = _if_uniform(terms) / float(loads[ask])
            slips = {"stiffness-uniform": uniform, "bar-stretch-left-out": bending}
            return {"load-work-not-halved": value / 2, **slips}
        if ask in shares:
            return {
                "energy-not-halved": value * 2,
                "stiffness-uniform": _if_uniform(shares[ask]) / 2,
            }
        return {}

    def rates(ask: str) -> dict[str, float]:
        if ask in loads:
            return dict.fromkeys(["energy"] if "energy" in shares else parts, 2 / float(loads[ask]))
        return dict.fromkeys(parts, 1.0) if ask == "energy" else {}

    return Worked(
        values, lambda: said_once(_tell(real, forces, others, loads, notation)), mistakes, rates
    )


def _if_uniform(terms: Sequence[Term]) -> float:
    """Their work, were every member as soft as the softest."""
    softest = {t.kind: min(o.stiffness for o in terms if o.kind == t.kind) for t in terms}
    return sum(float(term.value * term.stiffness / softest[term.kind]) for term in terms)


def _tell(
    state: State,
    forces: Sequence[Question],
    others: Sequence[Question],
    loads: Mapping[str, Exact],
    notation: Notation,
) -> Iterator[Block]:
    structure, real = state.forces.structure, System(state, notation)
    sheet, asked = Worksheet([real]), {each.ask: each for each in others}
    whole = sheet.product(real, real, half=True)
    yield Paragraph(Say("real-work.principle"))
    yield from real_system(real, sheet.forces(real), forces)

    def posed(action: str) -> tuple[Question, Product]:
        usual = energy_question(structure, action, notation)
        return asked.get(usual.ask, usual), whole.only(share_of(whole.terms, usual.sought))

    total, everything = posed("")
    summed = bool(loads) or total.ask in asked
    parts = [posed(action) for action in ACTIONS]
    parts = [(q, product) for q, product in parts if q.ask in asked or (summed and product.terms)]
    if summed and len(parts) == 1 and parts[0][0].ask not in asked:
        parts = [(total, everything)]
    members = [q for q in others if q.sought.name and q.sought.quantity == "energy"]
    told = [*((q, whole.only(share_of(whole.terms, q.sought))) for q in members), *parts]
    for each, product in told:
        yield Step(each.label)
        if product.terms:
            yield Equation(equals(each.symbol(product.value, notation), product.formula()))
        yield from product.lines()
        yield each.answer(product.value, notation, *product.summed())
    if summed and [each for each, _ in parts] != [total]:
        yield Step(total.label)
        symbols = add(each.symbol(product.value, notation) for each, product in parts)
        numbers = add(notation.number(product.value, ENERGY) for _, product in parts)
        yield total.answer(everything.value, notation, *[symbols, numbers] * bool(parts))
    for ask, load in loads.items():
        yield from _movement(asked[ask], load, everything.value, notation)
    yield Step(Say("step.check"))
    yield from real.check()
    yield from product_checks([(Symbol(*q.letters), each) for q, each in told])


def _movement(asked: Question, load: Exact, energy: Exact, notation: Notation) -> Iterator[Block]:
    measure = MOMENT if asked.measure == ROTATION else FORCE
    size, value = notation.number(magnitude(load), measure), energy * 2 / load
    way = -1 if (load < 0) != asked.reverse else 1
    symbol, U = asked.symbol(value, notation), notation.symbol("U", "", energy, ENERGY)
    yield Step(asked.label)
    against = [Say("real-work.against", symbol=Symbol(*asked.letters))] * (way < 0)
    yield Paragraph(Say("real-work.movement"), *against)
    yield Equation(equals((Number("1") / 2).times(size).times(signed(way, symbol)), U))
    working = signed(way, Number("2").times(notation.number(energy, ENERGY)) / size)
    yield asked.answer(value, notation, working)
