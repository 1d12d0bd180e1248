"""Measured movements as a statement gives them, their audit, and the slips of Betti's law."""

from collections.abc import Iterator, Sequence

from mechanics.exact import Exact, magnitude
from mechanics.methods.betti_maxwell import Pairing, reciprocal
from mechanics.model import Structure
from mechanics.questions import Analysis
from problem_bank.asking.question import question
from problem_bank.blocks import Equation, Say
from problem_bank.cross_check import AGREEMENT
from problem_bank.maths import Expr, Quantity, decimal, equals
from problem_bank.notation import Notation

_SENSES = {"ux": ("right", "left"), "uy": ("up", "down"), "rz": ("ccw", "cw")}


def readings_said(
    structure: Structure, pairings: Sequence[Pairing], notation: Notation, state: int
) -> list[Say]:
    said = []
    for each in pairings:
        what = question(structure, each.ask, notation).sought
        sense = Say(f"sense.{_SENSES[what.quantity][each.movement < 0]}")
        key = "betti.turns" if what.quantity == "rz" else "betti.moves"
        amount = _amounts(structure, each, notation)[0]
        said.append(Say(key, state=state, node=what.name, amount=amount, sense=sense))
    return said


def conversions(
    structure: Structure, pairings: Sequence[Pairing], notation: Notation
) -> list[Equation]:
    """Of the measured lengths, into the unit that the working uses."""
    both = ((each, _amounts(structure, each, notation)) for each in pairings)
    return [Equation(equals(*pair), each.ask.split(".")[1]) for each, pair in both if pair[1:]]


def _amounts(structure: Structure, pairing: Pairing, notation: Notation) -> list[Expr]:
    """As it was read off, and then in the structure's own unit where that differs."""
    asked, size = question(structure, pairing.ask, notation), magnitude(pairing.movement)
    if notation.symbolic or not asked.units:
        return [notation.given(size, asked.measure)]
    read = decimal(size * notation.units.factor(asked.measure, asked.units), 12)
    return [Quantity(read, asked.units.name(asked.measure)), notation.quantity(size, asked.measure)]


def audit(structure: Structure, pairings: Sequence[Pairing]) -> Iterator[str]:
    """The matrix solver must find each movement just as it is given."""
    analysis = Analysis(structure)
    for each in pairings:
        found = analysis.ask(each.ask)
        if abs(found - float(each.movement)) > AGREEMENT * abs(found):
            yield f"{each.ask} is given as {float(each.movement):.9g}, and is {found:.9g}"


def mistakes(
    load: Exact, beside: Sequence[Pairing], opposite: Sequence[Pairing]
) -> dict[str, Exact]:
    value = reciprocal(load, beside, opposite)

    def unsigned(pairings: Sequence[Pairing]) -> list[Pairing]:
        return [Pairing(p.ask, magnitude(p.load), magnitude(p.movement)) for p in pairings]

    slips = {"work-unsigned": reciprocal(load, unsigned(beside), unsigned(opposite))}
    if beside:
        slips["own-load-left-out"] = reciprocal(load, [], opposite)
    if len(opposite) > 1:
        slips["one-load-working"] = reciprocal(load, beside, opposite[:1])
    elif not beside:
        ratio = magnitude(load / opposite[0].load)
        slips |= {"loads-inverted": value * ratio * ratio, "loads-not-scaled": value * ratio}
    return slips
