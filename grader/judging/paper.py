"""Judging one student's answers: each against its key, then against the earlier ones."""

import re
from collections.abc import Mapping, Sequence

from grader.judging.carrying import carried_forward
from grader.judging.evidence import Answer, all_near_misses
from grader.judging.judgement import Judgement, Scheme
from grader.judging.numbers import judge_readings, judge_value, settled
from grader.judging.selections import judge_choice, judge_set
from grader.typed.amounts import read_amount, read_count
from grader.typed.choices import read_choice
from grader.typed.cleaning import cleaned
from grader.typed.numerals import Habits
from grader.typed.sets import names_member, read_set
from grader.typed.unreadable import Unreadable
from grader.typed.vocabulary import is_blank
from paperwork.keys import Key
from paperwork.record import FieldEntry
from paperwork.rules import Rules
from paperwork.tolerance import Tolerance

_NUMERIC = ("number", "integer", "expression")
# Most cells are plain decimals. 1.250 is left out, since some students mean 1250 by it.
_PLAIN = re.compile(r"-?(?![1-9][0-9]{0,2}\.[0-9]{3}$)[0-9]{1,20}(?:\.[0-9]{1,30})?")
_EMPTY = Judgement("", "blank")


def judge_paper(
    fields: Sequence[FieldEntry],
    keys: Sequence[Key],
    answers: Mapping[str, str],
    rules: Rules,
    diagnoses: Mapping[str, str],
) -> list[Judgement]:
    """A judgement for each field, in order. A field that `answers` lacks is blank."""
    scheme = Scheme(rules, diagnoses)
    habits = Habits(answers.get(field.name, "") for field in fields if field.kind in _NUMERIC)
    verdicts = [
        _judge(answers.get(field.name, ""), key, field.tolerance or rules.tolerance, scheme, habits)
        for field, key in zip(fields, keys, strict=True)
    ]
    if all(verdict.credit == 1 or verdict.value is None for verdict in verdicts):
        return verdicts
    numbers = [
        Answer(field.name, key, field.tolerance or rules.tolerance, verdict)
        for field, key, verdict in zip(fields, keys, verdicts, strict=True)
        if key.kind in _NUMERIC
    ]
    revised = carried_forward(numbers, scheme) if rules.carry_forward else {}
    for paid in (each for each in numbers if each.verdict.status == "partial"):
        # Where all are a little off, a named mistake is matched only by chance.
        if all_near_misses([each for each in numbers if each.key.kind == paid.key.kind]):
            revised[paid.name] = paid.verdict._replace(status="wrong", credit=0.0)
    return [revised.get(field.name, each) for field, each in zip(fields, verdicts, strict=True)]


def _judge(given: str, key: Key, tolerance: Tolerance, scheme: Scheme, habits: Habits) -> Judgement:
    if not given:
        return _EMPTY
    if key.kind in ("number", "integer") and _PLAIN.fullmatch(given):
        return judge_value(given, float(given), key, tolerance, scheme)
    try:
        text = cleaned(given)
        if is_blank(text) and not names_member(text, key.members):
            return Judgement(given, "blank")
        if key.kind == "choice":
            return judge_choice(given, read_choice(text, key, habits), key, scheme)
        if key.kind == "set":
            return judge_set(given, read_set(text, key.members), key, scheme)
        readings = (read_count if key.kind == "integer" else read_amount)(text, key, habits)
    except Unreadable as unreadable:
        return Judgement(given, "review", note=unreadable.note)
    return settled(readings, judge_readings(given, readings, key, tolerance, scheme))
