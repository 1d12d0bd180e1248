"""The multiple-choice form of a field, with its named mistakes as distractors.

The key's rank by size is drawn first and the distractors are chosen to fit it, because mistakes
alone would leave most keys in the middle. Plain multiples of the key fill what they cannot.
"""

import math
from collections.abc import Callable, Iterable, Sequence
from itertools import count, islice
from typing import TypeVar, cast

from msgspec.structs import replace

from paperwork.keys import Key, Mistake, Option, Value
from problem_bank.blocks import Inline, Say
from problem_bank.draw import Dice
from problem_bank.fields import ChoiceField, Field, IntegerField, NumberField, SetField
from problem_bank.maths import Quantity, decimal
from problem_bank.messages import Messages
from problem_bank.parts import option_text, set_text
from problem_bank.variant import Part

V = TypeVar("V", bound=Value)

LETTERS = "ABCD"
_GAP = 0.06  # between any two options: several times the usual tolerance
_SMALLER = (1 / 3, 0.4, 0.5, 0.6, 2 / 3, 0.75, 0.85)
_LARGER = (1.2, 4 / 3, 1.5, 1.75, 2.0, 2.5, 3.0)
# Offered as ±key and ±another, a positive key always ranks high; the other draws lean low to match.
_BOTH_SIGNS = 0.25
_RANKS = (0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 2, 3, 3, 3)


def as_four_options(field: Field, part: Part, dice: Dice, messages: Messages) -> Part:
    key = part.key
    match field:
        case NumberField():
            shown = _shown(_numbers(key, dice), lambda value: _printed(value, key.unit))
        case IntegerField():
            shown = _shown(_integers(field, key, dice), decimal)
        case ChoiceField():
            others = [name for name in (*field.options, *field.spare) if name != field.value]
            shown = _shown([field.value, *others[:3]], option_text)
        case SetField():
            shown = _shown(_sets(field, key, dice), set_text)
    lettered = dict(zip(LETTERS, dice.shuffled(shown), strict=True))
    letter = {value: name for name, value in lettered.items()}
    right = letter[key.value]
    return replace(
        part,
        hint=None if isinstance(field, SetField) else part.hint,
        options=tuple(shown[value] for value in lettered.values()),
        answer=Say("answer.lettered", letter=right, option=shown[key.value]),
        key=Key(
            kind="choice",
            value=right,
            label=key.label,
            typed=right,
            mistakes=tuple(
                Mistake(name, letter[value]) for name, value in key.mistakes if value in letter
            ),
            options=tuple(
                Option(name, messages.text(shown[value]), (name,))
                for name, value in lettered.items()
            ),
            lettered=True,
        ),
    )


def _shown(values: Iterable[V], printed: Callable[[V], Inline]) -> dict[Value, Inline]:
    return {value: printed(value) for value in values}


def _printed(value: float, unit: str) -> Inline:
    # Always three figures, so that an exact key does not stand out among rounded distractors.
    digits = decimal(value, 3, always=True)
    return Quantity(digits, unit) if unit else digits


def _numbers(key: Key, dice: Dice) -> list[float]:
    value = cast(float, key.value)
    named = dice.shuffled(cast(float, mistake.value) for mistake in key.mistakes)
    if not value:
        fillers = [sign * (key.scale or 1) * f for f in dice.shuffled(_SMALLER) for sign in (1, -1)]
        return _ranked(value, [*named, *fillers], dice.integer(0, 3))
    alike = [slip for slip in named if slip * value > 0]
    pool = [*alike, *(value * factor for factor in dice.shuffled(_SMALLER + _LARGER))]
    if key.sense and dice.chance(_BOTH_SIGNS):
        # The wrong sign comes with a second pair, or the one pair would point to the key.
        larger = dice.chance()
        pool = [slip for slip in named if slip * value < 0] + pool
        sizes = (each for each in pool if (abs(each) > abs(value)) == larger)
        other = next(each for each in sizes if _apart(abs(each), [abs(value)]))
        return [value, -value, other, -other]
    smaller = dice.pick(_RANKS if key.sense else range(4))
    return _ranked(value, pool, smaller if value > 0 else 3 - smaller)


def _ranked(value: float, pool: Sequence[float], below: int) -> list[float]:
    """The value and the first three of the pool that leave so many below it."""
    chosen = [value]
    wanted = {True: below, False: 3 - below}
    for candidate in pool:
        if wanted[candidate < value] and _apart(candidate, chosen):
            wanted[candidate < value] -= 1
            chosen.append(candidate)
    return chosen


def _apart(value: float, others: Iterable[float]) -> bool:
    return not any(math.isclose(value, other, rel_tol=_GAP) for other in others)


def _integers(field: IntegerField, key: Key, dice: Dice) -> list[int]:
    value = field.raw
    least = value - 99 if field.least is None else field.least
    named = dice.shuffled(cast(int, mistake.value) for mistake in key.mistakes)
    below = min(dice.integer(0, 3), value - least)
    pool = [*named, *islice(count(value - 1, -1), 3), *islice(count(value + 1), 3)]
    usable = list(dict.fromkeys(each for each in pool if each >= least))
    lower, higher = [n for n in usable if n < value], [n for n in usable if n > value]
    return [value, *lower[:below], *higher[: 3 - below]]


def _sets(field: SetField, key: Key, dice: Dice) -> list[tuple[str, ...]]:
    """Two changes, each alone and both together: no option is then nearest to all the others."""
    value = frozenset(field.value)
    named = [value ^ set(cast(tuple[str, ...], mistake.value)) for mistake in key.mistakes]
    named = [each for each in named if len(each) < len(field.members) - 1]  # room for a second
    singles = [frozenset({member}) for member in field.members]
    pool = [*dice.shuffled(named), *dice.shuffled(singles)]
    changes: list[frozenset[str]] = []
    for _ in range(2):
        grows = dice.chance()
        free = [each for each in pool if each != value and not any(each & c for c in changes)]
        fitting = (each for each in free if (len(value ^ each) > len(value)) == grows)
        changes.append(next(fitting, free[0]))
    first, second = changes
    options = (value, value ^ first, value ^ second, value ^ first ^ second)
    return [tuple(sorted(option)) for option in options]
