"""Judging a number, an integer or an expression against its own key."""

from collections.abc import Sequence
from functools import cache, reduce
from operator import mul
from typing import cast

from grader.judging.closeness import figures_kept, is_right, matches, number_of
from grader.judging.judgement import Judgement, Scheme
from grader.judging.unit_slips import UNIT, unit_slip
from grader.typed.amounts import Reading
from paperwork.keys import Key
from paperwork.tolerance import Tolerance
from problem_bank.blocks import Say
from problem_bank.maths import Expr, Number, Symbol, decimal

_GROUPING = Say("marking.review.grouping")
_NOT_EXACT = Say("marking.not-exact")
_NOT_WHOLE = Say("marking.not-whole")
_NOT_ZERO = Say("marking.not-zero")
_SIZE = Say("marking.size")


def judge_readings(
    given: str, readings: Sequence[Reading], key: Key, tolerance: Tolerance, scheme: Scheme
) -> list[Judgement]:
    return [_judge_reading(given, each, key, tolerance, scheme) for each in readings]


def settled(readings: Sequence[Reading], verdicts: Sequence[Judgement]) -> Judgement:
    """The verdict on the likeliest reading that earns most; review if that one is not sure."""
    most = max(verdict.credit for verdict in verdicts)
    best = [at for at, verdict in enumerate(verdicts) if verdict.credit == most]
    sure = [at for at in best if readings[at].sure]
    if sure or len(best) == len(verdicts):
        return max((verdicts[at] for at in sure or best), key=lambda each: each.value is not None)
    values = dict.fromkeys(reading.value for reading in readings)
    note = Say("marking.review.ambiguous", readings=[f"{value:.6g}" for value in values])
    unlike = len({reading.powers for reading in readings}) > 1
    return Judgement(verdicts[0].given, "review", note=_GROUPING if unlike else note)


def judge_value(
    given: str, value: float, key: Key, tolerance: Tolerance, scheme: Scheme
) -> Judgement:
    if key.kind == "integer" and value.is_integer():
        value = int(value)
    if is_right(value, key):
        return Judgement(given, "correct", 1.0, None, None, value)
    if figures := key.kind != "integer" and figures_kept(value, key):
        note = Say("marking.review.rounded", figures=figures)
        return Judgement(given, "review", 0.0, note, None, value)
    slips = [
        (-scheme.credit(name), abs(value - cast(float, slip)), name)
        for name, slip in key.mistakes
        if matches(value, cast(float, slip), key, tolerance)
    ]
    if slips:
        return scheme.diagnosed(given, value, min(slips)[2])
    if slip_note := unit_slip(value, key):
        return scheme.diagnosed(given, value, UNIT)._replace(note=slip_note)
    return Judgement(given, "wrong", 0.0, _why_wrong(value, key), None, value)


def _judge_reading(
    given: str, reading: Reading, key: Key, tolerance: Tolerance, scheme: Scheme
) -> Judgement:
    if reading.misfit:
        message = "marking.dimension" if key.unit else "marking.dimensionless"
        return Judgement(given, "wrong", note=Say(message, used=reading.misfit, asked=key.unit))
    if reading.value and dict(reading.powers) != dict(key.powers):
        note = _wrong_powers(key.powers) if number_of(key) else _NOT_ZERO
        return Judgement(given, "wrong", note=note)
    return judge_value(given, reading.value, key, tolerance, scheme)


def _why_wrong(value: float, key: Key) -> Say:
    if key.kind == "integer" or key.accepted is None:
        return _NOT_EXACT if isinstance(value, int) else _NOT_WHOLE
    if not number_of(key):
        return _NOT_ZERO
    if key.sense is None and value < 0 and is_right(-value, key):
        return _SIZE
    low, high = key.accepted
    message = "marking.coefficient" if key.powers else "marking.outside"
    return Say(message, low=decimal(low, 5), high=decimal(high, 5))


@cache
def _wrong_powers(powers: tuple[tuple[str, int], ...]) -> Say:
    if not powers:
        return Say("marking.no-symbols")

    def side(sign: int) -> list[Expr]:
        raised = ((Symbol(name), sign * power) for name, power in powers)
        return [symbol**power if power > 1 else symbol for symbol, power in raised if power > 0]

    above = reduce(mul, side(1) or [Number("1")])
    return Say("marking.powers", symbols=above / reduce(mul, side(-1)) if side(-1) else above)
