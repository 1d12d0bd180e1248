"""The fields of one draw: keys, the teacher's formulas against them, and mistakes."""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cached_property
from typing import SupportsFloat, cast

from mechanics.errors import MechanicsError
from mechanics.exact import ONE, Exact, Fraction
from mechanics.model import DistributedLoad, NodalLoad, PointLoad, Structure
from mechanics.questions import Analysis
from paperwork.errors import KingpostError
from paperwork.keys import Sense
from problem_bank.arithmetic import evaluate
from problem_bank.asking.determinacy import VERDICTS as VERDICT_OPTIONS
from problem_bank.asking.slips import mistaken, slips
from problem_bank.authored.answers import SIZE, sense_named, unit_printed
from problem_bank.authored.case import is_count
from problem_bank.authored.definition import VERDICTS, Answer
from problem_bank.authored.formulas import letters_of, route
from problem_bank.authored.refusals import at
from problem_bank.authored.solved import Solved
from problem_bank.authored.unworked import COUNT_SYMBOLS
from problem_bank.authored.wording import verbatim
from problem_bank.blocks import Say
from problem_bank.fields import ChoiceField, Field, IntegerField, NumberField, Route, linear
from problem_bank.maths import Symbol
from problem_bank.telling.determinacy import verdict_of
from problem_bank.units import RATIO

_FORMULA_AGREES = 0.005  # a handbook's rounded coefficient passes, as in qL⁴/185EI
_MOST_SLIPS = 5


class Fields:
    def __init__(self, solved: Solved) -> None:
        self._solved, self._case = solved, solved.case
        self._by_ask: dict[str, NumberField] = {}
        self._by_name: dict[str, Route] = {}  # as the teacher's formulas take them

    def __iter__(self) -> Iterator[Field]:
        for answer in self._case.definition.answers:
            ask = self._case.asks.get(answer.place)
            with at(answer.place):
                if ask is None:
                    yield self._by_formula(answer)
                elif ask == "stable":
                    yield self._verdict(answer)
                else:
                    yield self._count(answer, ask) if is_count(ask) else self._number(answer, ask)

    def _label(self, answer: Answer, usual: Say) -> Say:
        return self._solved.said(answer.label) if answer.label else usual

    def _symbol(self, answer: Answer, letters: tuple[str, str]) -> Symbol:
        return Symbol(*(letters_of(answer.name) if answer.name else letters))

    def _verdict(self, answer: Answer) -> ChoiceField:
        counted = self._solved.counted
        return ChoiceField(
            self._label(answer, Say("determinacy.field.verdict")),
            counted.verdict,
            VERDICT_OPTIONS,
            spare=("load-dependent",),
            ask="stable",
            raw=bool(counted.values["stable"]),
            mistakes={"count-trusted": verdict_of(counted.tally.n, counted.tally.n >= 0)},
        )

    def _count(self, answer: Answer, ask: str) -> IntegerField:
        value = round(float(self._solved.raw(ask)))
        if ask in VERDICTS:
            label, letters = Say(f"own.count.{ask}"), (COUNT_SYMBOLS[ask], "")
        else:
            asked = self._solved.puts[answer.place].asked
            label, letters = asked.label, asked.letters
        own = self._own_mistakes(answer).items()
        field = IntegerField(
            self._label(answer, label),
            self._symbol(answer, letters),
            value,
            least=None if ask == "count" else 0,
            ask=ask,
            mistakes={name: round(slip) for name, slip in own if slip.is_integer()},
            follows=self._own_routes(answer, ONE),
        )
        self._by_name[answer.name] = field
        return field

    def _number(self, answer: Answer, ask: str) -> NumberField:
        put, worked = self._solved.puts[answer.place], self._solved.worked[ask]
        asked, raw = put.asked, worked.values[ask]
        factor = -put.factor if put.size and raw < 0 else put.factor
        mistakes: dict[str, SupportsFloat] = {
            name: slip / float(factor) for name, slip in self._own_mistakes(answer).items()
        }
        for name, slip in (*worked.mistakes(ask).items(), *self._slipped(ask)):
            mistakes.setdefault(name, math.copysign(float(slip), raw) if put.size else slip)
        earlier = {a: f for a, f in self._by_ask.items() if self._solved.worked[a] is worked}
        rates = {earlier[a]: rate for a, rate in worked.rates(ask).items() if a in earlier}
        routes = [*self._own_routes(answer, factor), *linear(raw, rates)]
        field = NumberField(
            self._label(answer, asked.label),
            self._symbol(answer, asked.letters),
            raw,
            asked.measure,
            sense=asked.sense,
            reverse=raw < 0 if put.size else asked.reverse,
            hint=Say("own.size") if put.size else asked.hint,
            units=asked.units,
            unit=put.unit,
            scale=0.0 if raw else self._solved.scale(ask),
            ask=ask,
            mistakes=mistakes,
            follows=[*routes, *worked.follows(ask, earlier)],
        )
        self._by_ask[ask] = field
        self._by_name[answer.name] = field * factor
        return field

    def _by_formula(self, answer: Answer) -> NumberField:
        value, sense = self._solved.named[answer.place], sense_named(answer.keys.sign)
        symbol = self._solved.symbol_of(answer)
        if sense == SIZE and value < 0:
            raise KingpostError("a size cannot be negative. Put abs(…) around the formula.")
        usual = "signed" if value < 0 else None
        field = NumberField(
            self._label(answer, verbatim(symbol)),
            symbol,
            value,
            RATIO,
            sense=None if sense == SIZE else cast(Sense, sense or usual),
            hinted=bool(sense),
            unit=(unit_printed(self._solved.unit_of(answer)), Fraction(1)),
            mistakes=self._own_mistakes(answer),
            follows=self._own_routes(answer, ONE),
        )
        self._by_name[answer.name] = field
        return field

    def _own_mistakes(self, answer: Answer) -> dict[str, float]:
        found = {}
        for name, formula in () if self._solved.notation.symbolic else answer.mistakes.items():
            with suppress(KingpostError):  # on this draw the slip leads nowhere
                found[name] = float(evaluate(formula, self._solved.variables))
        return found

    def _own_routes(self, answer: Answer, factor: Exact) -> Sequence[Route]:
        formula, solved = answer.keys.formula, self._solved
        if not formula or solved.notation.symbolic:
            return []
        value, key = evaluate(formula, solved.variables), solved.named[answer.place]
        if answer.keys.ask:
            zero = 1e-9 * solved.scale(self._case.asks[answer.place]) * abs(float(factor))
            if not math.isclose(value, key, rel_tol=_FORMULA_AGREES, abs_tol=zero):
                raise KingpostError(_disagreement(float(value), float(key)))
        found = route(formula, solved.variables, self._by_name)
        return [found * float((key / value if value and key else ONE) / factor)] if found else []

    def _slipped(self, ask: str) -> Iterator[tuple[str, float]]:
        for name, analysis in self._others:
            with suppress(MechanicsError):  # the slip leaves a mechanism, or nothing to ask
                yield name, analysis.ask(ask)

    @cached_property
    def _others(self) -> list[tuple[str, Analysis]]:
        named = slips(*_likely_slips(self._case.structure, self._case.needs_stiffness))
        found = list(mistaken(self._case.structure, named))[:_MOST_SLIPS]
        return [(name, Analysis(other)) for name, other in found]


def _likely_slips(structure: Structure, stiffness: bool) -> Iterator[str]:
    """Those whose feedback would be true of this structure."""
    yield from ("settlement-left-out", "settlement-reversed", "strain-left-out") * stiffness
    yield from ("spring-rigid", "stiffness-uniform") * stiffness
    yield from ("couple-reversed", "couple-left-out")
    spreads = [load for load in structure.loads if isinstance(load, DistributedLoad)]
    varying = [q for load in spreads for q in (load.qx, load.qy, load.qn) if q[0] != q[1]]
    if all(0 in q for q in varying):
        yield "triangle-reversed"
    if not any(support.move for support in structure.supports.values()):
        yield "fixed-as-pinned"
    if spreads and any(isinstance(load, NodalLoad | PointLoad) for load in structure.loads):
        yield from ("line-load-left-out", "point-load-left-out")
    yield "hinge-forgotten"


def _disagreement(formula: float, key: float) -> str:
    ratio = formula / key if key else 0.0
    tens = math.log10(abs(ratio)) if ratio else 0.5
    if math.isclose(ratio, -1, rel_tol=_FORMULA_AGREES):
        mend = "Only the sign differs: change the formula's, or give the answer a `sign`."
    elif abs(tens - round(tens)) < 0.003:
        mend = "A formula is in its answer's `unit`, or in the structure's units if it has none."
    else:
        mend = "Correct the formula or the structure."
    return f"its formula gives {formula:.6g}, but the structure gives {key:.6g}. {mend}"
