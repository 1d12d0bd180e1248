"""The method of sections, told."""

from collections.abc import Iterator, Sequence

from mechanics.methods.cutting import Cutting, cutting
from mechanics.methods.free_body import Balance, Force
from mechanics.methods.sections import Part, Sections
from mechanics.model import Structure
from problem_bank.asking.question import Question
from problem_bank.blocks import Beside, Block, Figure, Paragraph, Say, Step
from problem_bank.method import Worked
from problem_bank.notation import Notation
from problem_bank.telling.cut_lines import cut_line
from problem_bank.telling.cut_part import choice_of_equation, part_view, tell_slope
from problem_bank.telling.free_body import FreeBodies
from problem_bank.telling.joints import joint_figure
from problem_bank.telling.truss_answers import TrussAnswers
from problem_bank.views import StructureView


def work(structure: Structure, questions: Sequence[Question], notation: Notation) -> Worked:
    answers = TrussAnswers(structure, questions, notation)
    working = cutting(structure, answers.bars)
    return answers.worked(working.known, working.steps, lambda: _tell_cutting(working, answers))


def tell_sections(truss: Structure, working: Sections, notation: Notation) -> Iterator[Block]:
    """The three bars of a single cut."""
    bodies = FreeBodies(truss, notation, working.known)
    cut = [step.finds[0] for step in working.part.steps]
    yield from bodies.reactions(working.reactions)
    yield Step(Say("truss.sections.title"))
    names = [force.name for force in cut]
    yield Paragraph(
        Say("truss.sections.why", bars=names, joints=working.part.nodes), Say("truss.tension")
    )
    yield Figure(part_view(bodies, working.part))
    for force in cut:
        yield from tell_slope(bodies, force)
    for step in working.part.steps:
        yield Step(Say("truss.sections.bar", bar=step.finds[0].name))
        yield from choice_of_equation(bodies, step, [f for f in cut if f not in step.finds])
        yield from bodies.solved(step)
    yield Step(Say("step.check"))
    yield Paragraph(Say("truss.sections.check"))
    yield from bodies.checked(working.check)


def _tell_cutting(working: Cutting, answers: TrussAnswers) -> Iterator[Block]:
    truss = answers.truss
    bodies = FreeBodies(truss, answers.notation, working.known)
    if working.reactions:
        yield from bodies.reactions(working.reactions)
    if working.parts or working.together:
        yield Step(Say("truss.cuts.title"))
        more = [] if working.reactions else [Say("truss.cuts.reactions"), Say("truss.signs")]
        yield Paragraph(Say("truss.cuts.why"), Say("truss.tension"), *more)
    found = {step.finds[0].name for step in working.reactions}
    for part in working.together:
        (step,) = part.steps
        yield from _free_body(bodies, part)
        sought = [bodies.symbol(force) for force in step.finds]
        yield Paragraph(Say("truss.cuts.pair", forces=sought))
        yield from bodies.stated(step)
        found |= {force.name for force in step.finds}
    if working.together:
        yield from bodies.solved_together([part.steps[0] for part in working.together])
    sloped: set[str] = set()
    for part in working.parts:
        if len(part.nodes) == 1:
            yield Step(Say("truss.cuts.joint", joint=part.nodes[0]))
            lines = [block for step in part.steps for block in _equation(bodies, step, found)]
            yield Beside(joint_figure(bodies, part.forces), lines)
            continue
        yield from _free_body(bodies, part)
        for step in part.steps:
            for force in _cut(part):
                if force.name not in sloped and step.equations[0].share(force):
                    sloped.add(force.name)
                    yield from tell_slope(bodies, force)
            yield from _equation(bodies, step, found)
    yield from answers.told(working.known)
    yield Step(Say("step.check"))
    if cut := [force.name for force in _cut(working.check)]:
        yield Paragraph(Say("truss.cuts.check", bars=cut))
        yield Figure(part_view(bodies, working.check))
    else:
        yield Paragraph(Say("truss.cuts.check-whole"))
    yield from bodies.checked(working.check.steps[0])


def _cut(part: Part) -> list[Force]:
    return [force for force in part.forces if force.role == "bar"]


def _free_body(bodies: FreeBodies, part: Part) -> Iterator[Block]:
    if cut := [force.name for force in _cut(part)]:
        yield Step(Say("truss.cuts.cut", bars=cut))
        yield Paragraph(Say("truss.cuts.keep", joints=part.nodes))
        if line := cut_line(bodies.truss, cut):
            whole = StructureView(bodies.truss, bodies.notation, [line], False, dimensions=False)
            yield Figure(whole)
    else:
        yield Step(Say("truss.cuts.whole"))
    yield Figure(part_view(bodies, part))


def _equation(bodies: FreeBodies, step: Balance, found: set[str]) -> Iterator[Block]:
    """Adds what it finds to `found`."""
    (equation,), (sought,) = step.equations, step.finds
    absent = (f for f in step.forces if f.role != "load" and not equation.share(f))
    left_out = [force for force in absent if force.role == "bar" or force.name not in found]
    yield from choice_of_equation(bodies, step, left_out)
    yield from bodies.solved(step)
    found.add(sought.name)
