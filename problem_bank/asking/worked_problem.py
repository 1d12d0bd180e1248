"""A whole problem from a structure, its questions and the exam's method."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from typing import SupportsFloat

from mechanics.errors import MechanicsError
from mechanics.model import Structure
from mechanics.questions import Analysis
from problem_bank.asking.fitness import sizeable, tidy, unlike
from problem_bank.asking.question import Question, question
from problem_bank.asking.slips import Slip, mistaken
from problem_bank.blocks import Block, Say
from problem_bank.draw import Draw
from problem_bank.fields import NumberField, linear
from problem_bank.maths import Symbol
from problem_bank.method import Worked, method_named
from problem_bank.notation import Notation
from problem_bank.template import Problem


def worked_problem(
    draw: Draw,
    structure: Structure,
    notation: Notation,
    statement: Sequence[Block],
    asks: Sequence[str | Question],
    slips: Mapping[str, Slip],
    found: object = None,
) -> Problem:
    """Draws again where an answer is zero, ill-conditioned, untidy or the twin of another.

    Ask in the order in which a student finds the answers, so that errors can be carried forward.
    `found` is the method's own working, where a template has needed that already.
    """
    questions = [question(structure, a, notation) if isinstance(a, str) else a for a in asks]
    method: Callable[..., Worked] = method_named(draw.method)
    worked = method(structure, questions, notation, **({"found": found} if found else {}))
    for each in questions:
        value = worked.values[each.ask]
        alike = [
            worked.values[q.ask] for q in questions if q.measure == each.measure and q is not each
        ]
        draw.require(sizeable(value, [value, worked.largest_terms.get(each.ask, 0)]))
        draw.require(unlike(value, alike))
        draw.require(not draw.symbolic if isinstance(value, float) else tidy(draw, value))
    fields = fields_of(structure, questions, worked, slips)
    checks = {**worked.checks, **worked.values}
    return Problem(statement, fields, worked.tell, notation, structure, checks)


def method_asked(draw: Draw) -> Say:
    """For a statement that several methods share, and that names none in its own words."""
    return Say("ask.method", method=Say(f"method.{draw.method}"))


def decimals_asked(notation: Notation) -> list[Say]:
    """The sentence that spares a student the search for a fraction, where the key is none."""
    return [Say("ask.decimals")] * (notation.symbolic and notation.decimals)


def fields_of(
    structure: Structure, questions: Sequence[Question], worked: Worked, slips: Mapping[str, Slip]
) -> list[NumberField]:
    others = [(name, Analysis(other)) for name, other in mistaken(structure, slips)]
    fields: dict[str, NumberField] = {}
    for each in questions:
        raw = worked.values[each.ask]
        mistakes: dict[str, SupportsFloat] = dict(worked.mistakes(each.ask))
        for name, analysis in others:
            with suppress(MechanicsError):  # the slip leaves a mechanism, or nothing to ask
                mistakes[name] = analysis.ask(each.ask)
        rates = {fields[ask]: rate for ask, rate in worked.rates(each.ask).items() if ask in fields}
        fields[each.ask] = NumberField(
            each.label,
            each.boxed or Symbol(*each.letters),
            raw,
            each.measure,
            sense=each.sense,
            reverse=each.reverse,
            hint=each.hint,
            units=each.units,
            ask=each.ask,
            mistakes=mistakes,
            follows=[*linear(raw, rates), *worked.follows(each.ask, fields)],
        )
    return list(fields.values())
