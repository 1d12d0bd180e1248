"""A problem's fields as they are printed and keyed: in the answer's own units and signs."""

import math
from collections.abc import Iterable, Sequence

from mechanics.exact import Fraction
from paperwork.formula import Tree
from paperwork.keys import SIGN, Key, Mistake, Option
from problem_bank.blocks import Inline, Say
from problem_bank.fields import (
    ChoiceField,
    Field,
    IntegerField,
    NumberField,
    Operation,
    Route,
    SetField,
    Term,
)
from problem_bank.maths import Quantity, Symbol, decimal
from problem_bank.messages import Messages
from problem_bank.plain_maths import plain
from problem_bank.template import Problem
from problem_bank.variant import Part

_TOO_NEAR = 0.02  # a mistake this close to the key, or to another, cannot be told from it


class Parts:
    def __init__(self, problem: Problem, names: Sequence[str], messages: Messages) -> None:
        self._problem = problem
        self._names = dict(zip(problem.fields, names, strict=True))
        self._messages = messages
        numbers = [each for each in problem.fields if isinstance(each, NumberField)]
        self._factors = {each: self._factor(each) for each in numbers}
        self._largest: dict[object, float] = {}  # by measure and unit
        for each in numbers:
            kind = each.measure, each.unit
            self._largest[kind] = max(self._largest.get(kind, 0.0), abs(float(each.raw)))

    def part(self, field: Field) -> Part:
        match field:
            case NumberField():
                return self._number(field)
            case IntegerField():
                return self._integer(field)
            case ChoiceField():
                return self._choice(field)
            case SetField():
                return self._set(field)

    def _number(self, field: NumberField) -> Part:
        notation, factor, raw = self._problem.notation, self._factors[field], field.raw
        scale = float(factor)
        value = raw * scale + 0.0 if isinstance(raw, float) else raw * factor
        number = float(value)
        slips = [(SIGN, -number)] if field.sense else []
        slips += [(name, float(slip) * scale) for name, slip in field.mistakes.items()]
        sense = field.sense if field.hinted else None
        hint = field.hint or (Say(f"positive.{sense}") if sense else None)
        powers = notation.powers(field.measure)
        if powers:
            unit, answer = "", notation.number(value, field.measure)
            # The same hint on every field, so that it does not tell which symbols this one has.
            stiffness = [Symbol(notation.stiffness)] if "E" in dict(powers) else []
            numbers = (each for each in self._problem.fields if isinstance(each, NumberField))
            loaded = any(each.measure.force or each.measure.movement for each in numbers)
            symbols = [*[Symbol(notation.load or "")] * loaded, Symbol("L"), *stiffness]
            hint = Say("hint.in-terms-of", symbols=symbols, sense=hint)
        else:
            units = field.units or notation.units
            unit = field.unit[0] if field.unit else units.name(field.measure)
            answer = Quantity(decimal(number), unit) if unit else decimal(number)
        key = Key(
            kind="expression" if powers else "number",
            value=number,
            label=self._messages.text(field.label),
            typed=plain(answer) if powers else repr(number),
            unit=unit,
            sense=field.sense,
            scale=max(field.scale, self._largest[field.measure, field.unit]) * abs(scale),
            mistakes=_telling_apart(slips, number),
            follows=tuple(
                [self._tree(each if scale == 1 else each * factor) for each in field.follows]
            ),
            powers=powers,
        )
        name, checked = self._names[field], float(raw) if field.ask else None
        return Part(name, field.label, hint, field.symbol, (), answer, key, field.ask, checked)

    def _integer(self, field: IntegerField) -> Part:
        key = Key(
            kind="integer",
            value=field.raw,
            label=self._messages.text(field.label),
            typed=str(field.raw),
            mistakes=_different((Mistake(*slip) for slip in field.mistakes.items()), field.raw),
            follows=tuple(map(self._tree, field.follows)),
        )
        name, raw = self._names[field], field.raw if field.ask else None
        answer = decimal(field.raw)
        return Part(name, field.label, None, field.symbol, (), answer, key, field.ask, raw)

    def _choice(self, field: ChoiceField) -> Part:
        options = tuple(self._option(name) for name in field.options)
        key = Key(
            kind="choice",
            value=field.value,
            label=self._messages.text(field.label),
            typed=options[field.options.index(field.value)].words[0],
            mistakes=_different((Mistake(*slip) for slip in field.mistakes.items()), field.value),
            options=options,
        )
        printed = tuple(map(option_text, field.options))
        name, answer = self._names[field], option_text(field.value)
        return Part(name, field.label, None, None, printed, answer, key, field.ask, field.raw)

    def _set(self, field: SetField) -> Part:
        value = tuple(sorted(field.value))
        slips = (Mistake(name, tuple(sorted(slip))) for name, slip in field.mistakes.items())
        key = Key(
            kind="set",
            value=value,
            label=self._messages.text(field.label),
            typed=self._messages.text(set_text(value)),
            mistakes=_different(slips, value),
            members=tuple(field.members),
        )
        hint = Say("hint.set")
        return Part(self._names[field], field.label, hint, None, (), set_text(value), key)

    def _option(self, name: str) -> Option:
        words = self._messages.text(Say(f"option.{name}.words")).split(",")
        return Option(name, self._messages.text(option_text(name)), tuple(map(str.strip, words)))

    def _factor(self, field: NumberField) -> Fraction:
        """From the model's units and signs to the answer's."""
        model = self._problem.notation
        converted = field.units and not model.symbolic
        factor = model.units.factor(field.measure, field.units) if converted and field.units else 1
        factor = field.unit[1] if field.unit else factor
        return Fraction(-factor if field.reverse else factor)

    def _tree(self, term: Term) -> Tree:
        if isinstance(term, Operation):
            if term.sign == "*" and term.right == 1:
                return self._tree(term.left)
            return (term.sign, self._tree(term.left), self._tree(term.right))
        if isinstance(term, NumberField) and (factor := self._factors[term]) != 1:
            return ("/", self._names[term], float(factor))
        if isinstance(term, (NumberField, IntegerField)):
            return self._names[term]
        assert not isinstance(term, Route)
        return float(term)


def option_text(name: str) -> Say:
    return Say(f"option.{name}.text")


def set_text(members: Sequence[str]) -> Inline:
    return Say("answer.list", items=list(members)) if members else Say("answer.none")


def _telling_apart(slips: Iterable[tuple[str, float]], key: float) -> tuple[Mistake, ...]:
    """The mistakes whose values identify them. Zero never does: it is too easy a guess."""
    kept: list[Mistake] = []
    taken = [key]
    for name, value in slips:
        if math.isfinite(value) and abs(value) > 1e-9 * abs(key):
            for other in taken:
                if math.isclose(value, other, rel_tol=_TOO_NEAR):
                    break
            else:
                kept.append(Mistake(name, value))
                taken.append(value)
    return tuple(kept)


def _different(slips: Iterable[Mistake], key: object) -> tuple[Mistake, ...]:
    first: dict[object, Mistake] = {}
    for slip in slips:
        first.setdefault(slip.value, slip)
    return tuple(slip for slip in first.values() if slip.value != key)
