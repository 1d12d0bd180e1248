"""The conjugate-beam method: movements of a determinate beam, and the end moments of one span."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache

from msgspec.structs import replace

from mechanics.errors import Unsuited
from mechanics.exact import ZERO, total
from mechanics.methods.bent_beam import Flexible
from mechanics.methods.conjugate_beam import Conjugate
from mechanics.methods.one_span import OneSpan, one_span
from mechanics.methods.statics import statics
from mechanics.methods.statics.forces import is_force
from mechanics.model import Structure
from problem_bank.asking.beam_movements import Asked, misread
from problem_bank.asking.question import Question
from problem_bank.blocks import Block, Paragraph, Say, Step
from problem_bank.method import Worked
from problem_bank.notation import Notation
from problem_bank.telling.bent_beam import Board
from problem_bank.telling.conjugate_statics import ConjugateStatics
from problem_bank.telling.end_moments import Ending, end_moment_lines
from problem_bank.telling.one_span import ClampedSpan


def work(structure: Structure, questions: Sequence[Question], notation: Notation) -> Worked:
    flexible = Flexible(structure)
    if len(flexible.restrained) > 2 + len(flexible.breaks):
        return _clamped(one_span(structure), questions, notation)
    asked = Asked(flexible, statics(structure), questions)
    if not asked.wanted:
        raise Unsuited("the beam is determinate, and no movement is asked for: use statics")
    conjugate = Conjugate(asked.bent, asked.bent.parts)

    def tell() -> Iterator[Block]:
        board = Board(asked.bent, notation)
        board.uses_reactions = asked.has_forces
        told = ConjugateStatics(board, conjugate)
        yield from board.after_reactions(_loading(board))
        yield from told.movements(asked)
        yield Step(Say("step.check"))
        yield from told.check(asked.movements)
        yield from board.deflected_shape()

    return _movements(asked, conjugate, tell)


def _movements(asked: Asked, conjugate: Conjugate, tell: Callable[[], Iterable[Block]]) -> Worked:
    terms = {m: conjugate.terms(conjugate.section(m)) for m in asked.movements}
    found = {movement: total(each) for movement, each in terms.items()}
    return asked.worked(found, terms.__getitem__, asked.area_slips, tell)


def _loading(board: Board, title: str = "bending.parts") -> Iterator[Block]:
    yield Step(Say(title))
    yield Paragraph(Say("bending.ordinates"), *board.point_names())
    yield from board.by_parts(ZERO, board.bent.flexible.length)
    yield from board.support_movements()


def _clamped(span: OneSpan, questions: Sequence[Question], notation: Notation) -> Worked:
    moments, structure = span.moments(span.parts), span.structure
    ends = span.end_forces(moments)
    forces = [each for each in questions if is_force(each.sought)]
    ending = Ending(structure, ends, forces, notation, "sagging")
    # With its end moments known, the beam is a simple one whose movements follow as usual.
    asked = Asked(span.simple.flexible, ending.forces, [q for q in questions if q not in forces])
    conjugate = Conjugate(asked.bent, asked.bent.parts) if asked.wanted else None
    rest = ending.worked()

    def tell() -> Iterator[Block]:
        told = ClampedSpan(span, moments, notation)
        yield from told.steps()
        yield from end_moment_lines(structure, ends, forces, notation, "sagging")
        *working, last = _by_steps(rest.tell())
        yield from (block for step in working for block in step)
        board = Board(asked.bent, notation, shown=True)
        if conjugate:
            yield from _loading(board, "conjugate.final-parts")
            yield from ConjugateStatics(board, conjugate).movements(asked)
        yield from last
        yield from told.check()
        yield from board.deflected_shape(structure)

    @cache
    def wrong() -> dict[str, dict[tuple[str, str], float]]:
        seen = {name: span.moments(parts) for name, parts in misread(span.parts).items()}
        if len(moments) == 2:
            first, second = moments
            seen["ends-swapped"] = {first: moments[second], second: moments[first]}
        found = ((name, span.end_forces(each)) for name, each in seen.items())
        return {name: {key[:2]: float(M) for key, M in each.items()} for name, each in found}

    def mistakes(ask: str) -> dict[str, float]:
        if ask not in rest.values:
            return {}
        linear = {} if ending.questions[ask].sought.words else wrong()
        return ending.mistakes(ask) | {name: ending.after(ask, M) for name, M in linear.items()}

    moved = _movements(asked, conjugate, tell) if conjugate else Worked({}, tell)
    largest = {ask: span.largest_term(node) for ask, (_, node) in ending.ends.items()}
    return replace(
        rest,
        values={**rest.values, **moved.values},
        tell=tell,
        mistakes=mistakes,
        rates=lambda ask: (rest if ask in rest.values else moved).rates(ask),
        largest_terms={**rest.largest_terms, **moved.largest_terms, **largest},
    )


def _by_steps(blocks: Iterable[Block]) -> list[list[Block]]:
    steps: list[list[Block]] = []
    for block in blocks:
        steps += [[]] * isinstance(block, Step)
        steps[-1].append(block)
    return steps
