"""One draw, solved: its notation, its questions, their working and every answer's value."""

from collections.abc import Iterator
from functools import cached_property
from string import ascii_lowercase
from typing import NamedTuple

from jinja2 import UndefinedError
from msgspec.structs import replace

from mechanics.errors import Unsuited
from mechanics.exact import Exact, Fraction, exact, magnitude
from paperwork.errors import KingpostError
from problem_bank.arithmetic import evaluate
from problem_bank.authored.answers import Put, following, put, told_apart
from problem_bank.authored.case import Case, is_count, own_stiffness
from problem_bank.authored.definition import VERDICTS, Answer
from problem_bank.authored.formulas import cancellation, letters_of
from problem_bank.authored.parameters import numbers
from problem_bank.authored.planning import Asked, Plan, Stage, plans, stages
from problem_bank.authored.refusals import at, possible
from problem_bank.authored.symbolic import lettered, refusal
from problem_bank.authored.unworked import Counted, counted
from problem_bank.authored.wording import Wording, verbatim
from problem_bank.blocks import Inline, Say
from problem_bank.maths import Symbol
from problem_bank.method import Worked
from problem_bank.notation import Notation
from problem_bank.signs import Signs
from problem_bank.units import SYSTEMS, UnitSystem

# Of the largest term in a sum. Four figures in that term are then good to about 1% of the sum.
_LEAST_SHARE = 0.03
_LEAST_OF_KIND = 0.005  # of the structure's largest, where the method does not give its terms
_NEAR_MECHANISM = 60  # times the loads
_LARGEST = 1e30


class Setting(NamedTuple):
    system: UnitSystem
    symbolic: bool
    signs: Signs


class Solved:
    """Each part is worked out when it is first wanted. An empty `plan` is found for the draw."""

    def __init__(self, drawn: Case, setting: Setting, plan: Plan = ()) -> None:
        own = drawn.definition.units
        self.system = SYSTEMS[own] if own else setting.system
        self.drawn, self.plan = drawn, plan
        self.notation = Notation(self.system.structure, signs=setting.signs)
        self.case, self._printable = drawn, drawn.values
        if setting.symbolic:
            self.case, load, self._printable = lettered(drawn)
            self.notation = replace(self.notation, load=load)
        if self.case.analysis:
            self.notation = _with_stiffness(self.case, self.notation)

    @cached_property
    def _working(self) -> Notation:
        """That of the solution: in the teacher's senses, with a common stiffness as a symbol."""
        signs, members = self.notation.signs, self.case.structure.members.values()
        for each in reversed(self.case.definition.answers):
            with at(each.place):
                signs = following(signs, each.keys.ask, each.keys.sign)
        stiffnesses = {getattr(member, own_stiffness(member)) for member in members}
        named = self.notation.symbolic or self.notation.reference
        common = len(stiffnesses) == 1 and self.case.needs_stiffness and not named
        reference = stiffnesses.pop() if common else self.notation.reference
        return replace(self.notation, signs=signs, reference=reference)

    @cached_property
    def puts(self) -> dict[str, Put]:
        """By the answer's place. Verdicts and formulas have none."""
        found = {}
        for each in self.case.definition.answers:
            if (ask := self.case.asks.get(each.place)) and ask not in VERDICTS:
                notations = self.notation, self._working
                with at(each.place):
                    unit, sign = self.unit_of(each), each.keys.sign
                    found[each.place] = put(self.case.structure, ask, unit, sign, *notations)
        return told_apart(found)

    @cached_property
    def asked(self) -> Asked:
        assert self.case.analysis
        return Asked(self.case.analysis, [each.told for each in self.puts.values()], self._working)

    @cached_property
    def stages(self) -> list[Stage]:
        if not self.puts:
            return []
        try:
            return stages(self.plan or next(plans(self.asked)), self.asked)
        except Unsuited:  # this draw is of another form than those for which the plan was made
            return stages(next(plans(self.asked)), self.asked)

    @cached_property
    def worked(self) -> dict[str, Worked]:
        return {each.ask: stage.worked for stage in self.stages for each in stage.questions}

    @cached_property
    def counted(self) -> Counted:
        assert self.case.analysis
        return counted(self.case.analysis)

    def raw(self, ask: str) -> Exact | float:
        return (
            exact(int(self.counted.values[ask]))
            if ask in VERDICTS
            else self.worked[ask].values[ask]
        )

    def scale(self, ask: str) -> float:
        assert self.case.analysis
        return self.case.analysis.scale(ask)

    @cached_property
    def named(self) -> dict[str, Exact]:
        """Each answer's value as the teacher's formulas take it, by its place."""
        found, known = {}, numbers(self.case.values)
        for each in self.case.definition.answers:
            if each.keys.formula and not self.notation.symbolic:
                with possible(f"{each.place}: formula"):
                    value = evaluate(each.keys.formula, known)
                    if value and not 1 / _LARGEST < magnitude(value) < _LARGEST:
                        raise KingpostError("its size is beyond 1e±30. Choose another unit.")
            if ask := self.case.asks.get(each.place):
                value = exact(self.raw(ask))
            if own := self.puts.get(each.place):
                value = magnitude(value * own.factor) if own.size else value * own.factor
            found[each.place] = known[each.name] = value
        return found

    @cached_property
    def variables(self) -> dict[str, Exact]:
        answers = self.case.definition.answers
        return numbers(self.case.values) | {a.name: self.named[a.place] for a in answers if a.name}

    def doubts(self) -> Iterator[str]:
        """Why a student who works rightly to four figures might miss a key."""
        if (share := self._amplification()) > _NEAR_MECHANISM:
            yield f"the structure is nearly a mechanism: forces reach {share:.0f} times its loads"
        for each in self.case.definition.answers:
            ask = self.case.asks.get(each.place)
            if ask is None:
                small = cancellation(each.keys.formula, self.variables) < _LEAST_SHARE
            elif is_count(ask):
                continue
            else:
                size, term = abs(float(self.raw(ask))), self.worked[ask].largest_terms.get(ask)
                least = (
                    _LEAST_SHARE * abs(float(term)) if term else _LEAST_OF_KIND * self.scale(ask)
                )
                small = 0 < size < least
            if small:
                yield f"{each.place} is a small difference of large numbers"

    def _amplification(self) -> float:
        """The largest force as a multiple of the loads."""
        if not self.puts or self.case.is_imposed_on:
            return 0.0
        structure = self.case.structure
        size = max(float(structure.length(name)) for name in structure.members)
        shortest = min(float(structure.length(name)) for name in structure.members)
        loads = 0.0
        for load in structure.loads:
            loads += sum(abs(float(getattr(load, each, 0))) for each in ("Fx", "Fy"))
            loads += abs(float(getattr(load, "M", 0))) / shortest
            spread = (q for each in ("qx", "qy", "qn") for q in getattr(load, each, ()))
            loads += size * max((abs(float(q)) for q in spread), default=0.0)
        forces = self.scale(f"member.{next(iter(structure.members))}.N@start")
        return forces / loads if loads else 0.0

    def symbol_of(self, answer: Answer) -> Symbol:
        """Of an answer that has only a formula."""
        letter = ascii_lowercase[self.case.definition.answers.index(answer)]
        return Symbol(*letters_of(answer.name)) if answer.name else Symbol("X", letter)

    def unit_of(self, answer: Answer) -> str:
        found = answer.unit.paragraphs(self._words, self.system) if answer.unit else []
        return " ".join(each for each in found if isinstance(each, str))

    @property
    def _words(self) -> dict[str, object]:
        return {**self._printable, "symbolic": self.notation.symbolic}

    def paragraphs(self, wording: Wording) -> list[Inline]:
        try:
            return wording.paragraphs(self._words, self.system)
        except UndefinedError as error:
            name = str(error).partition(" ")[0]
            raise refusal(
                f"a text prints {name}, which would have no number. Put that sentence between "
                "{% if not symbolic %} and {% endif %}."
            ) from None
        except TypeError:
            raise KingpostError(
                "a text compares a number with words, or misuses a filter."
            ) from None

    def said(self, wording: Wording) -> Say:
        pieces = [piece for each in self.paragraphs(wording) for piece in (" ", each)]
        return verbatim(*pieces[1:])


def _with_stiffness(case: Case, notation: Notation) -> Notation:
    """Stiffnesses whose least is 1 are only ratios, unless an answer needs their size."""
    members = case.structure.members.values()
    names = {own_stiffness(member) for member in members}
    notation = replace(notation, stiffness="EA" if names == {"EA"} else "EI")
    least = min(filter(None, (getattr(m, own_stiffness(m)) for m in members)), default=None)
    others = any(m.kind == "beam" and (m.EA or m.GAs or m.end_springs) for m in members)
    springs = any(support.springs for support in case.structure.supports.values())
    absolute = case.asks_movement or case.is_imposed_on or others or springs or len(names) > 1
    if least == 1 and not absolute and not notation.symbolic:
        return replace(notation, reference=exact(1))
    # Several stiffnesses are marked EI, 2EI and so on, if those are round multiples.
    sizes = {
        getattr(m, notation.stiffness) for m in members if own_stiffness(m) == notation.stiffness
    }
    reference = numbers(case.values).get(notation.stiffness, least if len(names) == 1 else None)
    if len(sizes := sizes - {None}) > 1 and reference and reference != 1 and not notation.symbolic:
        ratios = (size / reference for size in sizes)
        if all(isinstance(r, Fraction) and r <= 20 and 20 % r.denominator == 0 for r in ratios):
            return replace(notation, reference=reference)
    return notation
