"""What the three-moment and three-rotation solutions share."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cache

from msgspec.structs import replace

from mechanics.errors import Unsuited
from mechanics.exact import ONE, ZERO, Exact
from mechanics.methods.continuous import Continuous
from mechanics.methods.fixed_end import Pair
from mechanics.methods.free_body import About
from mechanics.methods.statics.actions import at_node
from mechanics.methods.statics.forces import is_force
from problem_bank.asking.question import Question
from problem_bank.blocks import Block, Equation, Paragraph, Say
from problem_bank.families.stiffness import stiffness_given
from problem_bank.maths import Expr, Symbol, equals
from problem_bank.method import Worked
from problem_bank.notation import Notation
from problem_bank.telling.end_moments import Ending, end_moment_lines
from problem_bank.telling.equilibrium import Equilibrium
from problem_bank.units import DISPLACEMENT, LENGTH, MOMENT, RIGIDITY, ROTATION

_LARGEST_MULTIPLE = 12  # of EI: beyond it a stiffness is a real one, and not a ratio


class Supports:
    """A beam whose support moments are known, and the questions that were asked of it."""

    def __init__(
        self,
        beam: Continuous,
        moments: Sequence[Pair],
        questions: Sequence[Question],
        notation: Notation,
    ) -> None:
        stiffnesses = [span.EI for span in beam.spans]
        relative = min(stiffnesses) >= 1 and max(stiffnesses) <= _LARGEST_MULTIPLE
        if not (notation.reference or notation.symbolic or relative):
            notation = replace(notation, reference=min(stiffnesses))
        self.beam, self.moments, self.notation = beam, moments, notation
        self.EI: Exact = notation.reference or ONE
        self.forces = [each for each in questions if is_force(each.sought)]
        self.turning = {each: self._support_of(each) for each in _others(questions)}
        self.questions = {each.ask: each for each in questions}
        self.ends = beam.end_forces(moments)
        self.ending = Ending(beam.structure, self.ends, self.forces, notation, "sagging")

    def _support_of(self, ask: str) -> int:
        subject, _, path = ask.partition(".")
        node, *rest = path.split(".")
        if (subject, rest) != ("node", ["rz"]) or node not in self.beam.supports:
            raise Unsuited(f"it gives forces and the rotations of supports, and not {ask}")
        return self.beam.supports.index(node)

    def worked(
        self,
        rotation: Callable[[int], Exact],
        working: Callable[[], Iterable[Block]],
        slips: Callable[[], Mapping[str, Sequence[Pair]]],
        locked: Sequence[Pair],
    ) -> Worked:
        """`rotation` is clockwise, and `locked` are the largest terms of each span's moments."""
        ending, rest = self.ending, self.ending.worked()

        @cache
        def wrong() -> dict[str, dict[tuple[str, str], float]]:
            found = ((name, self.beam.end_forces(each)) for name, each in slips().items())
            return {name: {key[:2]: float(M) for key, M in ends.items()} for name, ends in found}

        def mistakes(ask: str) -> dict[str, float]:
            if ask in self.turning:
                return {}
            linear = {} if self.questions[ask].sought.words else wrong()
            return ending.mistakes(ask) | {n: ending.after(ask, M) for n, M in linear.items()}

        def tell() -> Iterator[Block]:
            yield from working()
            yield from rest.tell()

        sizes = self.beam.end_forces(locked)
        largest = {ask: sizes[*end, "M"] for ask, end in ending.ends.items()}
        return Worked(
            {**rest.values, **{ask: -rotation(i) for ask, i in self.turning.items()}},
            tell,
            mistakes,
            lambda ask: {} if ask in self.turning else ending.rates(ask),
            {**rest.largest_terms, **largest},
        )

    def asked_moments(self) -> Iterator[Block]:
        structure = self.beam.structure
        return end_moment_lines(structure, self.ends, self.forces, self.notation, "sagging")

    def moment(self, j: int, side: int) -> Symbol:
        """Named after its support, and after its span too where a couple parts the two sides."""
        i, names = j + side, self.beam.supports
        parted = 0 < i < len(self.beam.spans) and self.beam.couples[i]
        sub = names[i] + names[j + 1 - side] if parted else names[i]
        return self.notation.symbol("M", sub, self.moments[j][side], MOMENT)

    def ratio(self, j: int) -> Exact:
        """The span's EI as a multiple of the reference."""
        return self.beam.spans[j].EI / self.EI

    def rigidity(self) -> Expr:
        """EI, as it is put into a formula."""
        symbolic = self.notation.symbolic
        return (
            self.notation.stiffness_symbol()
            if symbolic
            else self.notation.number(self.EI, RIGIDITY)
        )

    def reference(self) -> list[Say]:
        return stiffness_given(self.notation)

    def known_moments(self) -> Iterator[Block]:
        """Beside the outer simple supports, and the couples on the inner ones."""
        beam, notation, bodies = self.beam, self.notation, self.ending.bodies
        told = Equilibrium(self.ending.forces, notation)
        for j, side in ((0, 0), (len(beam.spans) - 1, 1)):
            node, known = beam.supports[j + side], beam.known_moment(j + side)
            if known is None:
                continue
            centre, applied = About(beam.structure.nodes[node]), at_node(told.forces, node)
            loads = [*bodies.overhang(node), *(each for each in applied if not each.name)]
            if not any(each.size * each.share(centre) for each in loads):
                zero = equals(self.moment(j, side), 0)
                yield Paragraph(Say("continuous.simple-end", node=node, zero=zero))
                continue
            kind = "overhang" if bodies.overhang(node) else "end-couple"
            yield Paragraph(Say(f"continuous.{kind}", node=node))
            working = told.sum(loads, centre, 1 if side else -1)
            yield Equation(equals(self.moment(j, side), working, notation.quantity(known, MOMENT)))
        for i in range(1, len(beam.spans)):
            if couple := beam.couples[i]:
                way = "cw" if couple > 0 else "ccw"
                yield Paragraph(Say(f"continuous.couple.{way}", node=beam.supports[i]))
                jump = self.moment(i - 1, 1) + notation.number(couple, MOMENT)
                yield Equation(equals(self.moment(i, 0), jump))

    def chord(self, j: int) -> Symbol:
        return self.notation.symbol(
            "ψ", "".join(self.beam.spans[j][:2]), self.beam.chords[j], ROTATION
        )

    def movements(self, letter: str) -> Iterator[Block]:
        """The chord rotations, and the turn of a built-in end, whose symbol has this letter."""
        beam, notation = self.beam, self.notation
        sunk = [-beam.structure.supports[node].move.get("y", ZERO) for node in beam.supports]
        if any(beam.chords):
            unit = "" if notation.symbolic else notation.units.length
            yield Paragraph(Say("continuous.chords", unit=unit, psi=Symbol("ψ"), eta=Symbol("η")))
        for j, span in enumerate(beam.spans):
            if beam.chords[j]:
                first, last = (
                    notation.symbol("η", beam.supports[i], sunk[i], DISPLACEMENT)
                    for i in (j, j + 1)
                )
                length = notation.symbol("L", span.start + span.end, span.length, LENGTH)
                drop = notation.number(sunk[j + 1], DISPLACEMENT)
                drop -= notation.number(sunk[j], DISPLACEMENT)
                sides = (last - first) / length, drop / notation.number(span.length, LENGTH)
                result = notation.quantity(beam.chords[j], ROTATION)
                yield Equation(equals(self.chord(j), *sides, result))
        for node, turn in zip(beam.supports, beam.turns, strict=True):
            if turn:
                given = equals(Symbol(letter, node), notation.quantity(turn, ROTATION))
                yield Paragraph(Say("continuous.turn", node=node, turn=given))


def _others(questions: Sequence[Question]) -> list[str]:
    return [each.ask for each in questions if not is_force(each.sought)]


def swapped(pairs: Sequence[Pair]) -> list[Pair]:
    return [(last, first) for first, last in pairs]


def ends_misread(beam: Continuous) -> dict[str, Continuous]:
    """The beam with the moments that statics gives at its ends dropped, or reversed."""
    first, *inner, last = beam.couples
    if not (beam.known_moment(0) or beam.known_moment(len(beam.spans))):
        return {}
    return {
        "outer-moment-left-out": beam._replace(couples=[ZERO, *inner, ZERO]),
        "outer-moment-reversed": beam._replace(couples=[-first, *inner, -last]),
    }
