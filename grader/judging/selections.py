"""Judging a chosen option, or a list of members."""

from collections.abc import Collection
from typing import cast

from grader.judging.judgement import Judgement, Scheme, status_of
from paperwork.keys import Key
from problem_bank.blocks import Say

_OTHER_OPTION = Say("marking.other-option")


def judge_choice(given: str, chosen: str, key: Key, scheme: Scheme) -> Judgement:
    if chosen == key.value:
        return Judgement(given, "correct", 1.0, value=chosen)
    mistake = next((name for name, option in key.mistakes if option == chosen), None)
    note = scheme.diagnoses.get(mistake or "", _OTHER_OPTION)
    if not key.lettered:
        credit = scheme.credit(mistake) if mistake else 0.0
        return Judgement(given, status_of(credit), credit, note, mistake, chosen)
    # The distractors are the named mistakes, so credit for them would pay for guessing.
    if not scheme.rules.negative_marking:
        return Judgement(given, "wrong", 0.0, note, mistake, chosen)
    penalty = Say("marking.penalty", reason=note)
    return Judgement(given, "wrong", -scheme.rules.negative_marking, penalty, mistake, chosen)


def judge_set(given: str, listed: tuple[str, ...], key: Key, scheme: Scheme) -> Judgement:
    wanted = cast(tuple[str, ...], key.value)
    missing = [member for member in wanted if member not in listed]
    extra = [member for member in listed if member not in wanted]
    if not missing and not extra:
        return Judgement(given, "correct", 1.0, value=listed)
    credit = set_credit(listed, wanted, key.members)
    which = "both" if missing and extra else "missing" if missing else "extra"
    note = Say(f"marking.set-{which}", missing=missing, extra=extra)
    for name, slip in key.mistakes:
        if set(cast(tuple[str, ...], slip)) == set(listed):
            credit = max(credit, scheme.credit(name))
            note = Say("marking.set-mistake", list=note, reason=scheme.diagnoses.get(name, ""))
            return Judgement(given, status_of(credit), credit, note, name, listed)
    return Judgement(given, status_of(credit), credit, note, None, listed)


def set_credit(listed: Collection[str], wanted: Collection[str], members: Collection[str]) -> float:
    """A wrong member cancels a right one; or more, if listing every member would still pay."""
    right = sum(member in wanted for member in listed)
    if not right:
        return 0.0
    wrong = len(listed) - right
    cost = max(wrong, wrong * len(wanted) / max(len(members) - len(wanted), 1))
    return max(0.0, (right - cost) / len(wanted))
