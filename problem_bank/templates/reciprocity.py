"""Movements measured under one set of loads give a movement under another."""

from collections.abc import Iterator
from itertools import chain

from msgspec.structs import replace

from mechanics.methods.betti_maxwell import Pairing, loaded_ways, reciprocal
from problem_bank.asking import reciprocity
from problem_bank.asking.fitness import sizeable, tidy, unlike
from problem_bank.asking.question import question
from problem_bank.asking.worked_problem import fields_of
from problem_bank.blocks import Block, Figure, Paragraph, Say
from problem_bank.draw import Draw
from problem_bank.families.two_states import measured, two_states
from problem_bank.method import Worked
from problem_bank.telling.betti_maxwell import tell_reciprocity
from problem_bank.template import Problem, Template
from problem_bank.views import StructureView


def pose(draw: Draw) -> Problem:
    states, notation = two_states(draw), draw.notation()
    ((ask, load), *own), others = (list(loaded_ways(state)) for state in states)
    states, readings = measured(draw, states, [a for a, _ in others], [a for a, _ in own], ask)
    pairings = [Pairing(*each, read) for each, read in zip(others + own, readings, strict=True)]
    opposite, beside = pairings[: len(others)], pairings[len(others) :]
    value = reciprocal(load, beside, opposite)
    draw.require(sizeable(value * load, [each.work for each in pairings]))
    draw.require(unlike(value, readings) and all(tidy(draw, each) for each in (value, *readings)))
    asked = question(states.second, ask, notation)
    asked = replace(asked, label=Say("betti.label", movement=asked.label))

    def tell() -> Iterator[Block]:
        yield Paragraph(Say("betti.law"))
        if lines := reciprocity.conversions(states.first, pairings, notation):
            yield Paragraph(Say("betti.convert"))
            yield from lines
        yield from tell_reciprocity(asked, load, beside, opposite, notation)

    said = reciprocity.readings_said(states.first, opposite, notation, 1)
    said += reciprocity.readings_said(states.second, beside, notation, 2)
    statement: list[Block] = [Paragraph(Say("betti.given"), *said, Say("betti.ask"))]
    for number, state in enumerate(states, 1):
        view = StructureView(state, notation, dimensions=False)
        statement.append(Figure(view, Say("betti.state", number=number)))
    worked = Worked({ask: value}, tell, lambda _: reciprocity.mistakes(load, beside, opposite))
    return Problem(
        statement,
        fields_of(states.second, [asked], worked, {}),
        tell,
        notation,
        states.second,
        audit=lambda _: chain(*map(reciprocity.audit, states, (opposite, beside))),
        measured=True,
    )


TEMPLATE = Template("reciprocity", "deflections", ("betti-maxwell",), pose, symbolic=True)
