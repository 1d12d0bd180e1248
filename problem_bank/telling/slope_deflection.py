"""The slope-deflection method: forces anywhere, and the rotations and movements of joints."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cache

from mechanics.errors import Unsuited
from mechanics.exact import ONE, Exact, magnitude
from mechanics.methods.fixed_end import fixed_end_moments
from mechanics.methods.locked import locked
from mechanics.methods.slope_deflection import Solved, slope_deflection
from mechanics.methods.spans import Span, skeleton
from mechanics.methods.statics.forces import is_force
from mechanics.model import Structure
from mechanics.sought import Sought
from problem_bank.asking.locked_slips import slipped, unreleased, worked_on
from problem_bank.asking.question import Question
from problem_bank.blocks import Block, Equation, Paragraph, Say, Step
from problem_bank.maths import Expr, Symbol, add, equals, signed
from problem_bank.method import Worked
from problem_bank.notation import Notation
from problem_bank.telling.end_moments import Ending, end_moment_lines
from problem_bank.telling.locked import end_forces, largest_terms, referred
from problem_bank.telling.slope_equations import SlopeEquations
from problem_bank.units import DISPLACEMENT, LENGTH, MOMENT, RIGIDITY, ROTATION


def work(structure: Structure, questions: Sequence[Question], notation: Notation) -> Worked:
    forces = [each for each in questions if is_force(each.sought)]
    moves = {each.ask: each for each in questions if not is_force(each.sought)}
    frame = skeleton(structure)
    guided = all(each.sought.quantity == "rz" for each in moves.values())
    solved = slope_deflection(locked(frame, by_storeys=True, guided=guided))
    moments = end_forces(frame, solved.moments)
    ending = Ending(structure, moments, forces, notation)

    def tell() -> Iterator[Block]:
        told = SlopeEquations(solved, referred(frame, notation))
        yield from told.steps()
        yield from end_moment_lines(structure, moments, forces, notation)
        if moves:
            yield Step(Say("slope.movements"))
        for each in moves.values():
            yield from _tell_movement(told, each)
        yield from ending.tell()

    @cache
    def wrong() -> dict[str, Solved]:
        return {name: slope_deflection(other) for name, other in slipped(solved.locked)}

    def mistakes(ask: str) -> Mapping[str, Exact | float]:
        if ask in moves:
            return {name: _movement(other, moves[ask].sought) for name, other in wrong().items()}
        found = {name: other.moments for name, other in wrong().items()}
        found["joints-left-locked"] = unreleased(solved.locked)
        own = {name: worked_on(ending, frame, ask, each) for name, each in found.items()}
        return own | ending.mistakes(ask)

    def rates(ask: str) -> dict[str, float]:
        if ask in moves:
            return {}
        if ask not in ending.ends and (found := ending.rates(ask)):
            return found
        return _rates(solved, ending, moves, ask) or ending.rates(ask)

    values = {ask: _movement(solved, each.sought) for ask, each in moves.items()}
    terms = [*solved.moments.values(), *solved.locked.moments.values()]
    largest = {**largest_terms(ending, frame, terms), **_largest_movements(solved, moves)}
    return Worked({**ending.values, **values}, tell, mistakes, rates, largest)


def _span_for(solved: Solved, what: Sought) -> Span:
    """The span that is asked about, or one that turns with the joint that is."""
    for span in solved.locked.frame.spans:
        if what.subject == "member" and [piece.member for piece in span.pieces] == [what.name]:
            return span
        if what.subject == "node" and what.name in set(span.ends[0]) - span.hinged:
            return span
    raise Unsuited(f"slope-deflection does not find the rotation of {what.name}")


def _movement(solved: Solved, what: Sought) -> Exact:
    """In the model's signs."""
    frame = solved.locked.frame
    if (what.subject, what.quantity) == ("member", "rotation"):
        return -solved.chord(_span_for(solved, what))
    if what.subject != "node" or what.name not in frame.joints or what.quantity == "jump":
        raise Unsuited("slope-deflection finds forces, and the movements of joints alone")
    if what.quantity == "ux" and any(each.EA for each in frame.structure.members.values()):
        raise Unsuited("slope-deflection neglects the change of length that EA allows")
    if what.quantity != "rz":
        return solved.shift(what.name)[what.quantity == "uy"]
    if (index := _unknown(solved, what)) is not None:
        return -solved.unknowns[index]
    turn = solved.locked.turns.get(what.name)
    return -(solved.rotation(_span_for(solved, what), what.name) if turn is None else turn)


def _unknown(solved: Solved, what: Sought) -> int | None:
    """Which unknown the question asks for, if it asks for one alone."""
    joints = list(solved.locked.couples)
    if what.subject != "node":
        return None
    if what.quantity == "rz":
        return joints.index(what.name) if what.name in joints else None
    shifts = [s.movement.shifts[what.name][what.quantity == "uy"] for s in solved.locked.sways]
    return len(joints) + shifts.index(ONE) if [each for each in shifts if each] == [1] else None


def _rates(
    solved: Solved, ending: Ending, moves: Mapping[str, Question], ask: str
) -> dict[str, float]:
    found = {}
    for other, question in moves.items():
        if (i := _unknown(solved, question.sought)) is not None:
            sign = -1 if question.sought.quantity == "rz" else 1
            step = {end: solved.moments[end] + f[i] * sign for end, f in solved.factors.items()}
            moved = worked_on(ending, solved.locked.frame, ask, solved.locked.whole(step))
            found[other] = moved - float(ending.values[ask])
    return {other: rate for other, rate in found.items() if abs(rate) > 1e-9}


def _largest_movements(solved: Solved, moves: Mapping[str, Question]) -> dict[str, Exact]:
    found = {}
    turns = [*solved.unknowns[: len(solved.locked.couples)]]
    turns += map(solved.chord, solved.locked.frame.spans if moves else ())
    for ask, question in moves.items():
        length = max(span.length for span in solved.locked.frame.spans) / 2
        found[ask] = max(map(magnitude, turns)) * (1 if question.measure == ROTATION else length)
    return found


def _tell_movement(told: SlopeEquations, question: Question) -> Iterator[Block]:
    solved, notation, what = told.solved, told.notation, question.sought
    value = _movement(solved, what)
    EI = notation.stiffness_symbol() if notation.symbolic else notation.number(told.EI, RIGIDITY)

    def found(index: int) -> Expr:
        size = solved.unknowns[index]
        top = notation.number(magnitude(size) * told.EI, told.unknowns[index].measure)
        return signed(size, top / EI)

    def from_sways(settled: Exact, parts: Sequence[Exact], per: Expr | None = None) -> Expr:
        measure = DISPLACEMENT if per is None else ROTATION
        terms = [notation.number(settled, measure)] * bool(settled)
        for i, part in enumerate(parts, len(solved.locked.couples)):
            if part:
                size = (
                    found(i)
                    if magnitude(part) == 1
                    else notation.number(magnitude(part)) * found(i)
                )
                terms.append(signed(part, size if per is None else size / per))
        return add(terms)

    def chord(span: Span) -> Expr:
        parts = [s.movement.chords[span.ends[0]] * span.length for s in solved.locked.sways]
        settled = solved.locked.frame.settlement.chords[span.ends[0]]
        return from_sways(settled, parts, notation.number(span.length, LENGTH))

    if question.measure == DISPLACEMENT:
        axis = what.quantity == "uy"
        parts = [sway.movement.shifts[what.name][axis] for sway in solved.locked.sways]
        working = from_sways(solved.locked.frame.settlement.shifts[what.name][axis], parts)
        yield question.answer(value, notation, -working if question.reverse else working)
        return
    if what.subject == "member":
        working = chord(_span_for(solved, what))
    elif (index := _unknown(solved, what)) is not None:
        working = found(index)
    elif what.name in solved.locked.turns:
        working = notation.number(-value, ROTATION)
    else:
        span = _span_for(solved, what)
        pairs = list(zip(span.ends, fixed_end_moments(span), strict=True))
        near, far = (
            notation.number(solved.moments[end], MOMENT) - notation.number(fixed, MOMENT)
            for end, fixed in (pairs if what.name == span.start else pairs[::-1])
        )
        stiffness = notation.multiple(span.EI) if notation.symbolic else notation.number(span.EI)
        working = notation.number(span.length, LENGTH) / (6 * stiffness) * (2 * near - far)
        working = chord(span) + working if solved.chord(span) else working
        yield Paragraph(Say("slope.recover", member=span.start + span.end, joint=what.name))
        yield Equation(_recovery(notation))
    if not question.reverse:
        yield Paragraph(Say("slope.reversed", name=what.name))
    yield question.answer(value, notation, working if question.reverse else -working)


def _recovery(notation: Notation) -> Expr:
    near, far = (Symbol("M", sub) - Symbol("FEM", sub) for sub in ("nf", "fn"))
    flexibility = Symbol("ℓ" if notation.symbolic else "L") / (6 * Symbol("E") * Symbol("I"))
    return equals(Symbol("θ", "n"), Symbol("ψ") + flexibility * (2 * near - far))
