"""What stands in for a hand method: counts and verdicts, and results with their diagrams."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from mechanics.errors import Unsuited
from mechanics.exact import ONE
from mechanics.methods.counting import Tally, count_beam, count_frame, count_truss
from mechanics.methods.rigid_parts import Argument, rigid_parts
from mechanics.model import NodalLoad, PointLoad, Structure
from mechanics.questions import Analysis
from mechanics.sought import Sought
from paperwork.errors import KingpostError
from problem_bank.asking.question import Question
from problem_bank.authored.verifying import residuals
from problem_bank.blocks import Block, Equation, Figure, Inline, Note, Paragraph, Say, Step, Table
from problem_bank.maths import Symbol, decimal, equals
from problem_bank.method import Worked
from problem_bank.notation import Notation
from problem_bank.telling.counting import tell_count
from problem_bank.telling.determinacy import tell_determinacy, verdict_of
from problem_bank.units import FORCE, MOMENT
from problem_bank.views import Moved, StructureView
from problem_bank.views.response import response_figures


def results(analysis: Analysis, questions: Sequence[Question], notation: Notation) -> Worked:
    """The matrix solver's values, once they are seen to meet every equation of the structure."""
    units = [each.sought for each in questions if each.sought.subject == "influence"]
    states = [analysis, *(analysis.under(_unit_load(analysis.structure, each)) for each in units)]
    if fault := next((fault for each in states for fault in residuals(each)), None):
        raise KingpostError(
            f"the matrix solver's result fails its check: {fault}. Bring the stiffnesses and "
            'lengths nearer to one another, or write "rigid" for a very large stiffness.'
        )
    values = {each.ask: float(analysis.ask(each.ask)) for each in questions}

    def tell() -> Iterator[Block]:
        yield Step(Say("own.results.title"))
        yield Note(Say("own.results.why"))
        if len(units) < len(questions):
            yield _reactions(analysis, notation)
            figures = response_figures(analysis.response, notation)
            yield from figures if analysis.structure.is_level else figures[1:]
        yield Step(Say("own.results.read"))
        for each in questions:
            yield Paragraph(Say("own.lead", label=each.label))
            yield each.answer(values[each.ask], notation)

    return Worked(values, tell)


def _unit_load(structure: Structure, what: Sought) -> NodalLoad | PointLoad:
    if what.at is None:
        return NodalLoad(what.name, Fy=-ONE)
    return PointLoad(what.name, min(what.at, structure.length(what.name)), Fy=-ONE)


def _reactions(analysis: Analysis, notation: Notation) -> Table:
    measures = {"Fx": FORCE, "Fy": FORCE, "M": MOMENT}
    rows: list[list[Inline]] = []
    for node in analysis.structure.supports:
        sizes = ((analysis.ask(f"reaction.{node}.{each}"), measures[each]) for each in measures)
        rows.append([node, *(notation.quantity(*size) for size in sizes)])
    return Table([Say(f"own.reactions.{each}") for each in ("node", *measures)], rows, "lrrr")


class Counted(NamedTuple):
    """The count by hand, and the argument by rigid parts where that settles the matter."""

    analysis: Analysis
    tally: Tally
    argument: Argument | None

    @property
    def values(self) -> dict[str, int]:
        verdict = self.argument or self.analysis.stability
        return {
            "count": self.tally.n,
            "stable": verdict.stable,
            "degree": self.tally.n + verdict.mechanisms,
            "mechanisms": verdict.mechanisms,
        }

    @property
    def verdict(self) -> str:
        return verdict_of(self.tally.n, bool(self.values["stable"]))

    def tell(self, asks: Sequence[str], notation: Notation, briefly: bool) -> Iterator[Block]:
        structure, values = self.analysis.structure, self.values
        if briefly:
            yield from tell_count(structure, self.tally, notation, False)
        elif self.argument:
            yield from tell_determinacy(structure, self.tally, self.argument, notation, False)
        else:
            yield from tell_count(structure, self.tally, notation, False)
            yield Step(Say("determinacy.verdict.title"))
            yield Note(Say("own.rank", verdict=Say(f"option.{self.verdict}.text")))
            for motion in self.analysis.stability.motions[:1]:
                yield Figure(
                    StructureView(structure, notation, [Moved(motion)], False, True, False)
                )
        if "degree" in asks and briefly:
            yield Paragraph(Say("own.stable-degree"))
        for ask in asks:
            if ask in ("degree", "mechanisms"):
                line = equals(Symbol(COUNT_SYMBOLS[ask]), decimal(values[ask]))
                yield Equation(line, Say(f"own.count.{ask}"))


COUNT_SYMBOLS = {"count": "n", "degree": "s", "mechanisms": "k"}


def counted(analysis: Analysis) -> Counted:
    try:
        argument = rigid_parts(analysis.structure)
    except Unsuited:
        argument = None
    return Counted(analysis, _tally(analysis.structure), argument)


def _tally(structure: Structure) -> Tally:
    try:
        if structure.is_truss:
            return count_truss(structure)
        return count_beam(structure) if structure.is_level else count_frame(structure)
    except Unsuited:
        return count_frame(structure)
