"""Reactions and diagrams of a determinate beam or frame, told."""

from collections.abc import Iterator, Sequence

from mechanics.exact import ZERO, Exact, magnitude
from mechanics.methods.statics import Forces, statics
from mechanics.methods.statics.actions import Action
from mechanics.methods.statics.bodies import reaction_moves
from mechanics.methods.statics.cuts import simpler_cut
from mechanics.model import Structure
from mechanics.sought import Sought
from problem_bank.asking.fitness import sizeable
from problem_bank.asking.from_reactions import routes
from problem_bank.asking.question import Question
from problem_bank.blocks import Block, Paragraph, Say, Step
from problem_bank.method import Worked
from problem_bank.notation import Notation
from problem_bank.telling.equilibrium import Equilibrium
from problem_bank.telling.influence.ordinates import Ordinates
from problem_bank.telling.influence.truss import by_cuts
from problem_bank.telling.influence.unit_load import by_statics
from problem_bank.telling.ordinates import ordinates
from problem_bank.telling.readings import answers
from problem_bank.views.response import force_figures


def work(structure: Structure, questions: Sequence[Question], notation: Notation) -> Worked:
    if any(question.sought.subject == "influence" for question in questions):
        asked = Ordinates(structure, questions, notation)
        return by_cuts(asked) if structure.is_truss else by_statics(asked)
    forces = statics(structure)
    whats = {question.ask: question.sought for question in questions}
    values = {ask: forces.ask(what) for ask, what in whats.items()}
    told = Equilibrium(forces, notation)
    if len(structure.members) >= len(structure.nodes):
        reaction_moves(forces)  # a closed loop may not suit them: say so now, and not on the page

    def tell() -> Iterator[Block]:
        left = list(questions)
        yield from told.reactions()
        for question in questions:
            what = question.sought
            if what.subject == "reaction":
                left.remove(question)
                if structure.supports[what.name].angle or not values[question.ask]:
                    yield from answers(told, [question])
        yield from ordinates(told, left)
        if left:
            yield Step(Say("statics.asked"))
            yield from answers(told, left)
        yield Step(Say("statics.diagrams"))
        yield Paragraph(Say("statics.shapes"))
        yield from force_figures(forces, notation)
        yield Step(Say("step.check"))
        yield from told.check(told.moves)

    return Worked(
        values,
        tell,
        mistakes=lambda ask: _mistakes(forces, whats[ask]),
        largest_terms={ask: largest_term(forces, what) for ask, what in whats.items()},
        follows=lambda ask, earlier: routes(forces, whats[ask], earlier),
    )


def largest_term(forces: Forces, what: Sought) -> Exact:
    """Of the sum that gives the answer."""
    if what.subject == "reaction":
        return _largest_reaction(forces, turning=what.quantity == "M")
    if what.words[-1:] == ("at",) or (what.words and what.words[0].startswith("zero")):
        return forces.members[what.name].length
    at = what.at or ZERO
    segment = forces.segment_at(what.name, at, what.before)
    if what.words:
        at, _, segment = forces.extreme(what.name, what.quantity, what.words[0])
    cut = simpler_cut(forces, what.name, segment)
    equation, _ = cut.equation(what.quantity, at)
    terms = (_weight(forces, each) * each.share(equation) for each in cut.actions(at))
    return max(map(magnitude, terms), default=ZERO)


def _largest_reaction(forces: Forces, turning: bool) -> Exact:
    alike = (size for name, size in forces.reactions.items() if name.endswith("rz") == turning)
    return max(map(magnitude, alike), default=ZERO)


def _weight(forces: Forces, action: Action) -> Exact:
    """A small reaction is a difference of large ones, and brings their rounding with it."""
    if action.name not in forces.reactions:
        return action.amount
    largest = _largest_reaction(forces, turning=action.line is None)
    return action.amount if sizeable(action.amount, [largest]) else largest


def _mistakes(forces: Forces, what: Sought) -> dict[str, Exact]:
    if what.subject != "member":
        return {}
    length = forces.members[what.name].length
    if what.quantity == "M" and what.words[:1] in (("max",), ("min",)):
        middle = length / 2 if what.words[-1] == "at" else forces.at(what.name, "M", length / 2)
        return {"peak-at-middle": middle}
    if what.at is None:
        return {}
    if 0 < what.at < length:
        return {"other-side": forces.at(what.name, what.quantity, what.at, not what.before)}
    structure, member = forces.structure, forces.structure.members[what.name]
    node = member.start if what.at == 0 else member.end
    others = [name for name in structure.members_at[node] if name != what.name]
    if len(others) != 1 or structure.chord(others[0]).dot(structure.chord(what.name)) < 0:
        return {}
    beyond = getattr(forces.ends[others[0], node], what.quantity)
    straight = not structure.chord(others[0]).cross(structure.chord(what.name))
    return {"other-side" if straight else "other-member": beyond}
