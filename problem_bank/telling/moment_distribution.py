"""The method of moment distribution: the forces in any beam or frame."""

from collections.abc import Iterator, Sequence
from functools import cache

from mechanics.methods.distribution_table import on_paper
from mechanics.methods.locked import Moments, locked
from mechanics.methods.moment_distribution import Distributed, moment_distribution
from mechanics.methods.spans import skeleton
from mechanics.model import Structure
from problem_bank.asking.locked_slips import slipped, unreleased, worked_on
from problem_bank.asking.question import Question
from problem_bank.blocks import Block
from problem_bank.method import Worked
from problem_bank.notation import Notation
from problem_bank.telling.distribution import Distribution
from problem_bank.telling.end_moments import Ending, end_moment_lines
from problem_bank.telling.locked import end_forces, largest_terms, referred


def work(structure: Structure, questions: Sequence[Question], notation: Notation) -> Worked:
    frame = skeleton(structure, stepped=True)
    solved = moment_distribution(locked(frame))
    moments = end_forces(frame, solved.moments)
    ending = Ending(structure, moments, questions, notation)

    def tell() -> Iterator[Block]:
        ends = ((end, span.piece_at(end[0]).member) for span in frame.spans for end in span.ends)
        asked = [end for end, member in ends if (member, end[0]) in ending.ends.values()]
        paper = on_paper(solved, asked, notation.in_fractions)
        yield from Distribution(solved, paper, referred(frame, notation)).steps()
        yield from end_moment_lines(structure, moments, questions, notation)
        yield from ending.tell()

    @cache
    def wrong() -> dict[str, Moments]:
        others = slipped(solved.locked)
        found = {name: moment_distribution(other).moments for name, other in others}
        found["joints-left-locked"] = unreleased(solved.locked)
        return found | _without_carry_over(solved)

    def mistakes(ask: str) -> dict[str, float]:
        own = {name: worked_on(ending, frame, ask, each) for name, each in wrong().items()}
        return own | ending.mistakes(ask)

    terms = [*solved.moments.values(), *solved.locked.moments.values()]
    largest = largest_terms(ending, frame, terms)
    return Worked(ending.values, tell, mistakes, ending.rates, largest)


def _without_carry_over(solved: Distributed) -> dict[str, Moments]:
    if solved.locked.sways or not solved.factors.carry_over:
        return {}
    factors = solved.factors._replace(carry_over={})
    return {"carry-over-left-out": moment_distribution(solved.locked, factors).moments}
