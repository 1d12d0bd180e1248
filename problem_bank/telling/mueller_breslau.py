"""Influence lines of a determinate beam or frame by Müller-Breslau's principle, told."""

from collections.abc import Iterator, Sequence

from mechanics.errors import Unsuited
from mechanics.model import Structure
from problem_bank.asking.question import Question
from problem_bank.blocks import Block, Paragraph, Say, Step
from problem_bank.method import Worked
from problem_bank.notation import Notation
from problem_bank.telling.influence.ordinates import Ordinates
from problem_bank.telling.influence.released import Released
from problem_bank.telling.influence.unit_load import direct_check, unit_loads


def work(structure: Structure, questions: Sequence[Question], notation: Notation) -> Worked:
    return by_release(Ordinates(structure, questions, notation))


def by_release(asked: Ordinates) -> Worked:
    told = asked.told
    if any(member.kind == "bar" for member in told.structure.members.values()):
        raise Unsuited("the structure has pin-ended bars: use the method 'statics'")
    released = {effect: Released(told, effect) for effect in asked.effects}
    lines = {effect: each.line for effect, each in released.items()}
    loads = unit_loads(told)

    def working() -> Iterator[Block]:
        yield Step(Say("influence.principle.title"))
        yield Paragraph(Say("influence.principle.says"), Say("influence.principle.rigid"))
        for effect, each in released.items():
            yield from each.blocks(asked.nodes(effect))

    return asked.worked(lines, working, lambda: direct_check(asked, lines, loads))
