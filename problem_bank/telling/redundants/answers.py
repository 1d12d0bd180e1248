"""The answers once the redundants are known, and the rest of the solution from there."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import SupportsFloat

from msgspec.structs import replace

from mechanics.exact import ONE
from mechanics.methods.force_method import ForceMethod
from mechanics.methods.statics import EndForces
from mechanics.methods.virtual_work import Movement
from mechanics.methods.work import solved
from mechanics.methods.work.terms import stiffnesses
from mechanics.model import Structure
from problem_bank.asking.from_redundants import FromRedundants, is_linear
from problem_bank.asking.question import Question
from problem_bank.blocks import Block, Equation, Figure, Paragraph, Say, Step
from problem_bank.maths import Number, equals
from problem_bank.method import Worked
from problem_bank.notation import Notation
from problem_bank.telling.end_moments import Ending, end_moment_lines
from problem_bank.telling.movements import load_said, sorted_out
from problem_bank.telling.readings import answers
from problem_bank.telling.redundants.equations import compatibility_check
from problem_bank.telling.redundants.opening import opening
from problem_bank.telling.redundants.states import States, on_whole
from problem_bank.telling.redundants.superposed import Superposed
from problem_bank.telling.worksheet import Worksheet, said_once, unit_system
from problem_bank.telling.worksheet.diagram_products import drawn_moments
from problem_bank.views.response import force_figures

_WAYS = {"Fx": "x", "Fy": "y", "M": "rz"}


def worked(
    found: ForceMethod,
    questions: Sequence[Question],
    notation: Notation,
    tell: Callable[[States], Iterable[Block]],
    by_spans: bool = False,
) -> Worked:
    """`tell` goes from the primary structure to the redundants' values.

    `by_spans` finds a beam's reactions from its support moments, and not by superposition.
    """
    structure = found.structure
    if not _is_plain(structure):
        solved(found.primary.under(structure.loads))  # if it is unsuited, say so before telling
    own = {k for member in structure.members.values() for k in stiffnesses(member).values()}
    if notation.reference is None and own == {ONE}:
        notation = replace(notation, reference=ONE)
    rest, errors = _Rest(found, questions, notation, by_spans), FromRedundants(found)
    whats = {each.ask: each.sought for each in questions}
    values = {each.ask: found.forces.ask(each.sought) for each in rest.forces}
    values |= {ask: movement.value for ask, movement in rest.movements.items()}

    def told() -> Iterator[Block]:
        states = States(found, notation)
        return said_once(states.parted([*opening(states), *tell(states), *rest.tell(states)]))

    if not rest.ending:
        largest = {ask: errors.largest_term(what) for ask, what in whats.items()}
        return Worked(
            values,
            told,
            lambda ask: errors.mistakes(whats[ask]),
            largest_terms=largest,
            follows=lambda ask, earlier: errors.routes(whats[ask], earlier),
        )
    ending = rest.ending.worked()

    def mistakes(ask: str) -> Mapping[str, SupportsFloat]:
        # Of two slips with one result, the one about end moments says more.
        named = ending.mistakes(ask) if ask in ending.values else {}
        return named or errors.mistakes(whats[ask])

    def rates(ask: str) -> Mapping[str, SupportsFloat]:
        return ending.rates(ask) if ask in ending.values else {}

    return Worked(values, told, mistakes, rates, ending.largest_terms)


def _is_plain(structure: Structure) -> bool:
    """Whether it is a truss, or one piece with no loop: then free bodies solve what is left."""
    members = structure.members.values()
    if all(member.kind == "bar" for member in members):
        return not any("rz" in support.restraints for support in structure.supports.values())
    whole = not structure.hinges and all(m.kind == "beam" and not m.releases for m in members)
    return whole and len(members) == len(structure.nodes) - 1


class _Rest:
    def __init__(
        self, found: ForceMethod, questions: Sequence[Question], notation: Notation, by_spans: bool
    ) -> None:
        self.found, self.notation = found, notation
        self.forces, self.moving = sorted_out(found.forces, questions, notation)
        self.movements = {
            q.ask: found.movement(q.sought, -1 if q.reverse else 1) for q in self.moving
        }
        self.ending = None
        if by_spans:
            self.ending = Ending(found.structure, self._moments, self.forces, notation, "sagging")

    @cached_property
    def _moments(self) -> EndForces:
        held, ends = self.found.structure.supports, self.found.forces.ends
        return {(name, node, "M"): end.M for (name, node), end in ends.items() if node in held}

    def tell(self, states: States) -> Iterator[Block]:
        if self.ending:
            if any(self.found.loaded.ends[name, node].M for name, node, _ in self._moments):
                yield from Superposed(states).moments()  # an overhang or a couple adds its own
            yield Paragraph(Say("redundants.final.spans"))
            structure = self.found.structure
            yield from end_moment_lines(
                structure, self._moments, self.forces, self.notation, "sagging"
            )
            blocks = list(self.ending.tell())
            last = max(i for i, block in enumerate(blocks) if isinstance(block, Step))
            forces, check = blocks[:last], blocks[last + 1 :]
        else:
            forces, check = list(self._superposed(states)), list(states.final.told.check())
        yield from forces
        for question in self.moving:
            yield from self._movement(states, question, self.movements[question.ask])
        yield Step(Say("step.check"))
        yield from check if any(self.found.forces.reactions.values()) else ()
        yield from compatibility_check(states, on_whole(states.units[0], self.found.units[0]))

    def _superposed(self, states: States) -> Iterator[Block]:
        forces, sums, told = self.found.forces, Superposed(states), states.final.told
        structure = forces.structure
        reactions = {
            name: each
            for each in self.forces
            if (name := _own(structure, each)) in forces.reactions
        }
        yield Step(Say("redundants.final.title"))
        yield Paragraph(Say("redundants.final.why"))
        yield from sums.reactions(reactions)
        yield Figure(told.free_body(solved=True), Say("ends.reactions.caption"))
        yield from sums.bars()
        yield from sums.moments()
        left = [q for q in self.forces if q not in reactions.values()]
        if left:
            yield Step(Say("ends.readings"))
        tabled = [q for q in left if _is_tabled(structure, q)]
        for each in tabled:
            if each.sense in ("cw", "ccw"):
                way = "opposite" if each.reverse else "same"
                yield Paragraph(Say(f"redundants.final.{way}", label=each.label))
            yield sums.answer(each)
        yield from answers(told, [each for each in left if each not in tabled])
        kinds = {member.kind for member in structure.members.values()}
        if "beam" in kinds:
            yield Step(Say("ends.diagrams"))
            yield from force_figures(forces, self.notation, "VM" if "bar" in kinds else "NVM")

    def _movement(self, states: States, asked: Question, movement: Movement) -> Iterator[Block]:
        state = states.solved(movement.unit.loads)
        unit = unit_system(state, self.notation, movement.unit.turning, mark="*")
        whole = replace(unit, state=movement.virtual, applied=movement.unit.loads)
        symbol = asked.symbol(movement.value, self.notation)
        yield Step(Say("work.virtual.title", symbol=symbol))
        yield Paragraph(Say("redundants.movement"), *load_said(movement, asked, Number("1"), whole))
        yield from Worksheet([states.loaded, unit], diagrams=True).forces(unit)
        sheet = Worksheet([states.final, whole], diagrams=True)
        product = sheet.product(whole, states.final)
        yield Step(asked.label)
        if bent := list(dict.fromkeys(t.name for t in product.terms if t.kind == "M")):
            yield from drawn_moments(states.final, sheet.stretches, bent)
        if product.terms:
            yield Equation(equals(Number("1").times(symbol), product.formula()))
        else:
            yield Paragraph(Say("work.nothing"))
        yield from product.lines()
        yield asked.answer(movement.value, self.notation, *product.summed())


def _own(structure: Structure, asked: Question) -> str:
    """The name of the reaction that is asked, if that is along one of its support's own axes."""
    what = asked.sought
    if what.subject != "reaction" or structure.supports[what.name].angle:
        return ""
    return f"{what.name}.{_WAYS[what.quantity]}"


def _is_tabled(structure: Structure, asked: Question) -> bool:
    """Whether it is a bar's force or an end moment, whose shares the page has shown."""
    what = asked.sought
    if what.subject != "member" or not is_linear(what):
        return False
    if structure.members[what.name].kind == "bar":
        return what.quantity == "N"
    return what.quantity == "M" and what.at in (0, structure.length(what.name))
