"""The keys of a teacher's template, in format 1."""

import math
from typing import Annotated, Any, TypeAlias

from pydantic import AfterValidator, BeforeValidator, Field

from paperwork.validation import Keys

FORMAT = 1
LONGEST_TEXT = 5000


def _expression(value: object) -> str:
    if isinstance(value, str):
        return value.strip()
    if isinstance(value, bool) or not isinstance(value, int | float):
        raise ValueError(f"found {value!r:.60}. Write a number, or an expression in quotes.")
    if isinstance(value, float) and not math.isfinite(value):
        raise ValueError(f"found {value}. Write a finite number.")
    return repr(value)


def _listed(value: object) -> object:
    return value if isinstance(value, list) else [value]


def _text(value: object) -> object:
    if isinstance(value, str) and len(value) > LONGEST_TEXT:
        raise ValueError(f"this is longer than {LONGEST_TEXT:,} characters. Shorten it.")
    return value.strip() if isinstance(value, str) else value


Expression: TypeAlias = Annotated[str, BeforeValidator(_expression)]
Text: TypeAlias = Annotated[str, BeforeValidator(_text)]


class RangeKeys(Keys):
    start: Expression = Field(alias="from")
    to: Expression
    step: Expression = "1"


class ListKeys(Keys):
    values: Annotated[list[Expression], BeforeValidator(_listed)]


class MistakeKeys(Keys):
    formula: Expression
    name: Text = ""
    feedback: Text = ""


class AnswerKeys(Keys):
    ask: Annotated[Text, AfterValidator(lambda text: "".join(text.split()))] = ""
    formula: Expression = ""
    name: Text = ""
    label: Text = ""
    unit: Text = ""
    sign: Text = ""
    explanation: Text = ""
    mistakes: list[MistakeKeys] = Field(default_factory=list)


class TemplateKeys(Keys):
    format: int = FORMAT
    title: Text
    text: Text = ""
    topic: Text = ""
    units: Text = ""
    method: Text = ""
    require: Annotated[list[Text], BeforeValidator(_listed)] = Field(default_factory=list)
    parameters: dict[str, Any] = Field(default_factory=dict)
    structure: dict[str, Any] | None = None
    answers: list[AnswerKeys]
