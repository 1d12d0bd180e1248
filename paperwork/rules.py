"""The marking rules of an exam: the `[grading]` table, in the exam file and in the record."""

from typing import Annotated, Literal, TypeAlias

from pydantic import Field, PlainSerializer, PlainValidator

from paperwork.tolerance import DEFAULT_TOLERANCE, Tolerance
from paperwork.validation import Keys

WrittenTolerance: TypeAlias = Annotated[
    Tolerance, PlainValidator(Tolerance.parse), PlainSerializer(Tolerance.written)
]
Share: TypeAlias = Annotated[float, Field(ge=0, le=1)]  # of a field's points


class Rules(Keys):
    tolerance: WrittenTolerance = DEFAULT_TOLERANCE
    sign_credit: Share = 0.5
    mistake_credit: Share = 0.0  # for any other named mistake
    mistakes: dict[str, Share] = Field(default_factory=dict)  # credit by the mistake's name
    carry_forward: bool = True
    negative_marking: Share = 0.0  # lost for a wrong one of four options
    repeats: Literal["last", "first"] = "last"  # which of a student's submissions counts
