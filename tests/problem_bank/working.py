"""Putting a structure through a hand method."""

from problem_bank.asking.question import question
from problem_bank.method import method_named
from problem_bank.notation import Notation
from problem_bank.units import Units

NOTATION = Notation(Units("kN", "m"))


def work(method, structure, asks, notation=NOTATION):
    questions = [question(structure, ask, notation) for ask in asks]
    return method_named(method)(structure, questions, notation)
