"""Slopes and deflections by double integration, told."""

from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from mechanics.errors import Unsuited
from mechanics.exact import ONE, ZERO, Exact, Fraction, magnitude
from mechanics.methods.bent_beam import Bent, Kind, Movement, Piece, kept_cut
from mechanics.methods.integration import ElasticLine, Peak, constants_from, integrate
from mechanics.model import Structure
from problem_bank.asking.beam_movements import Asked, Found, of_determinate
from problem_bank.asking.question import Question
from problem_bank.blocks import Block, Paragraph, Say, Step
from problem_bank.families.stiffness import stiffness_given
from problem_bank.method import Worked
from problem_bank.notation import Notation
from problem_bank.telling.bent_beam import Board
from problem_bank.telling.elastic_line import Equations


def work(structure: Structure, questions: Sequence[Question], notation: Notation) -> Worked:
    extremes = [q for q in questions if q.sought.words and q.sought.quantity in ("ux", "uy", "rz")]
    for each in extremes:
        if each.sought.quantity != "uy" or each.sought.words[0].startswith("zero"):
            raise Unsuited(f"it finds movements at points and the largest deflection: {each.ask}")
    asked = of_determinate(structure, [q for q in questions if q not in extremes], bool(extremes))
    # An equation holds all along its piece, so a point that is asked for need not end one.
    plain = replace(asked.bent, marks=frozenset())
    line = integrate(plain, [_way(plain, piece) for piece in plain.pieces])
    found = {movement: line.value(movement) for movement in asked.movements}
    peaks = {each.ask: _peak(line, each) for each in extremes}

    def terms(movement: Movement) -> list[Exact]:
        side = line.side(movement)
        return _terms(line, side.piece, movement.kind, side.x)

    def slips() -> dict[str, Found]:
        unsigned = [
            each._replace(sides=tuple(side._replace(sign=1) for side in each.sides))
            for each in line.conditions
        ]
        wrong: dict[str, list[Exact]] = {"constants-left-out": [ZERO] * len(line.constants)}
        if len({each.way for each in line.pieces}) > 1:
            wrong["opposite-axes"] = constants_from(line.pieces, unsigned) or []
        lines = {name: line._replace(constants=each) for name, each in wrong.items() if each}
        return {name: {m: each.value(m) for m in found} for name, each in lines.items()}

    def tell() -> Iterator[Block]:
        return _tell(asked, line, [(each, peaks[each.ask]) for each in extremes], notation)

    worked = asked.worked(found, terms, slips, tell)
    values, largest, mistakes = dict(worked.values), dict(worked.largest_terms), {}
    for each in extremes:
        peak, member = peaks[each.ask], each.sought.name
        low, high = plain.flexible.ends(member)
        if each.sought.words[-1] == "at":
            values[each.ask] = magnitude(peak.place - plain.flexible.beam.place(member, ZERO))
            largest[each.ask], middle = high - low, (high - low) / 2
        else:
            x = line.pieces[peak.piece].local(peak.place)
            values[each.ask] = peak.value
            largest[each.ask] = max(
                map(magnitude, _terms(line, peak.piece, "deflection", x)), default=ZERO
            )
            middle = line.value(Movement("deflection", (low + high) / 2))
        mistakes[each.ask] = {"deflection-at-middle": middle}
    return replace(
        worked,
        values=values,
        largest_terms=largest,
        mistakes=lambda ask: mistakes.get(ask) or worked.mistakes(ask),
    )


def _way(bent: Bent, piece: Piece) -> int:
    """x runs away from the side that the simpler cut keeps."""
    stretch, beam = piece.first, bent.flexible.beam
    cut = kept_cut(bent, [stretch], (stretch.start + stretch.end) * Fraction(1, 2))
    return beam.sign(cut.member) * (1 if cut.from_start else -1)


def _peak(line: ElasticLine, question: Question) -> Peak:
    flexible, what = line.bent.flexible, question.sought
    start, end = flexible.ends(what.name)[:: flexible.beam.sign(what.name)]
    return line.peak(start, end, what.words[0])


def _terms(line: ElasticLine, piece: int, kind: Kind, x: Exact) -> list[Exact]:
    coefficients = line.curve(piece, kind).coefficients
    return [each * (x**power if power else ONE) for power, each in enumerate(coefficients)]


def _tell(
    asked: Asked, line: ElasticLine, peaks: Sequence[tuple[Question, Peak]], notation: Notation
) -> Iterator[Block]:
    board = Board(asked.bent, notation)
    board.uses_reactions = asked.has_forces
    equations = Equations(board, line)
    yield from board.after_reactions([*equations.integrated(), *board.support_movements()])
    yield from equations.constants()
    yield Step(Say("integration.values"))
    yield Paragraph(Say("integration.put-in"))
    yield from equations.solved()
    yield from map(equations.reading, asked.movements)
    if asked.questions:
        yield from board.answers(asked.questions, asked.wanted, line.value)
    located = set()
    for question, peak in peaks:
        if (name := question.ask.removesuffix(".at")) not in located:
            located.add(name)
            yield Step(Say("integration.largest"))
            yield from map(Paragraph, [] if asked.questions else stiffness_given(board.notation))
            both = {each.ask: each for each, _ in peaks}
            yield from equations.peak(
                question.sought.name, peak, both.get(name), both.get(f"{name}.at")
            )
    yield Step(Say("step.check"))
    yield from equations.check()
    yield from board.deflected_shape()
