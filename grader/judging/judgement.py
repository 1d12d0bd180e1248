"""The verdict on one answer, and the credit that a named mistake earns."""

from collections.abc import Mapping
from typing import Literal, NamedTuple, TypeAlias

from paperwork.keys import SIGN, Value
from paperwork.rules import Rules
from problem_bank.blocks import Inline

Status: TypeAlias = Literal["correct", "partial", "wrong", "blank", "review"]


class Judgement(NamedTuple):
    given: str
    status: Status
    credit: float = 0.0  # a share of the field's points; negative under negative marking
    note: Inline | None = None
    mistake: str | None = None
    value: Value | None = None  # as read, in the key's unit
    carried: bool = False  # the credit is for following from the student's earlier answers


class Scheme(NamedTuple):
    """The exam's rules, with what a student is told about each named mistake."""

    rules: Rules
    diagnoses: Mapping[str, str]

    def credit(self, mistake: str) -> float:
        usual = self.rules.sign_credit if mistake == SIGN else self.rules.mistake_credit
        return self.rules.mistakes.get(mistake, usual)

    def diagnosed(self, given: str, value: Value, mistake: str) -> Judgement:
        credit = self.credit(mistake)
        note = self.diagnoses.get(mistake)
        return Judgement(given, status_of(credit), credit, note, mistake, value)


def status_of(credit: float) -> Status:
    """The status of an answer that is not the key."""
    return "partial" if credit > 0 else "wrong"
