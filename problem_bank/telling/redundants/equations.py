"""The equations in the redundants: solved, and at the end checked by the final forces."""

from collections.abc import Iterator

from mechanics.exact import ONE, ZERO, Exact, magnitude
from mechanics.methods.redundants import Redundant
from mechanics.methods.work import Term
from problem_bank.algebra import product
from problem_bank.blocks import Block, Equation, Inline, Paragraph, Say
from problem_bank.maths import Expr, Number, add, equals, signed
from problem_bank.telling.redundants.states import States, times_stiffness
from problem_bank.telling.simultaneous import Unknown, tell_system
from problem_bank.telling.worksheet import System
from problem_bank.telling.worksheet.integrals import simpson
from problem_bank.telling.worksheet.notations import carried, divisor
from problem_bank.telling.worksheet.stretches import Stretches
from problem_bank.units import DISPLACEMENT, LENGTH, ROTATION, Measure

_SENSES = {"x": ("right", "left"), "y": ("up", "down"), "N": ("tension", "compression")}


def gap_measure(redundant: Redundant) -> Measure:
    return ROTATION if redundant.turning else DISPLACEMENT


def in_stiffness(states: States) -> bool:
    """Whether every flexibility is a number over the one symbol EI or EA."""
    kinds = (term.kind for i in states.count for term in states.found.product(i, i))
    return states.notation.symbolic or all(carried(states.notation, kind) for kind in kinds)


def moves_said(states: States) -> list[Say]:
    """What stands on the right, where a released support moves."""
    found, notation = states.found, states.notation
    return [
        Say("redundants.moves", node=each.node, X=symbol, move=notation.given(c, gap_measure(each)))
        for each, symbol, c in zip(found.redundants, states.unknowns, found.moves, strict=True)
        if c
    ]


def solution(states: States) -> Iterator[Block]:
    found, notation = states.found, states.notation
    measures = list(map(gap_measure, found.redundants))
    scale: Exact = ONE
    if in_stiffness(states):
        measures = [times_stiffness(each, notation) for each in measures]
        scale = notation.reference or ONE
        yield Paragraph(Say("redundants.multiply", stiffness=notation.stiffness_symbol()))
    rows = [[each * scale for each in row] for row in found.flexibility]
    right = [(move - gap) * scale for move, gap in zip(found.moves, found.gaps, strict=True)]
    unknowns = [
        Unknown(states.unknowns[i], states.measures[i], _sense(states, i)) for i in states.count
    ]
    yield from tell_system(unknowns, rows, right, measures, notation)


def _sense(states: States, i: int) -> Inline | None:
    structure, value = states.found.structure, states.found.values[i]
    kind, force, node, _, sense = states.found.redundants[i]
    senses = _SENSES.get(force)
    if kind == "hinge" or (force == "rz" and sense < 0):
        senses = "sagging", "hogging"
    elif force == "rz":
        sags = structure.is_level and structure.xy[node] == max(structure.xy.values())
        senses = ("sagging", "hogging") if sags else ("ccw", "cw")
    elif kind == "reaction" and structure.supports[node].angle:
        senses = None
    return Say(f"sense.{senses[value < 0]}") if senses and value else None


def compatibility_check(states: States, unit: System) -> Iterator[Block]:
    """The final forces must close the gap at the first release, whose unit state this is."""
    found, notation = states.found, states.notation
    terms = found.gap_terms(0, found.forces)
    if not terms or any(t.kind == "M" and t.virtual.degree + t.real.degree > 3 for t in terms):
        return
    measure, stretches = gap_measure(found.redundants[0]), Stretches([found.forces], False)

    def written(term: Term) -> Expr:
        if term.kind == "M":
            return simpson(term, unit, states.final, stretches, 1)
        if term.kind != "N" or term.real.degree:
            return notation.number(term.value, measure)
        pulls = ((states.final, term.real), (unit, term.virtual))
        sizes = [system.number(magnitude(pull(ZERO)), "N") for system, pull in pulls]
        top = product([*sizes, notation.number(term.end - term.start, LENGTH)])
        below = divisor(notation, "N", term.stiffness, 1)
        return signed(term.value, top if below == Number("1") else top / below)

    bends = any(term.kind == "M" for term in terms)
    said = [Say("redundants.check", X=states.unknowns[0]), *[Say("redundants.simpson")] * bends]
    yield Paragraph(*said)
    yield Equation(equals(add(map(written, terms)), notation.number(found.moves[0], measure)))
