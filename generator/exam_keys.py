"""The keys of an exam file, and the forms in which their values may be written."""

import datetime
import re
from typing import Annotated, Literal, TypeAlias

from pydantic import BeforeValidator, ConfigDict, Field, Strict

from paperwork.rules import Rules, WrittenTolerance
from paperwork.validation import Keys


def _as_text(value: object) -> object:
    """TOML reads `course = 301` as a number and `date = 2027-01-15` as a date."""
    if isinstance(value, datetime.datetime):
        return f"{value:%Y-%m-%d %H:%M}"
    if isinstance(value, datetime.date | int | float) and not isinstance(value, bool):
        return str(value)
    return value.strip() if isinstance(value, str) else value


def _filled(value: object) -> object:
    text = _as_text(value)
    if text == "":
        raise ValueError("this is empty. Write something between the quotes.")
    return text


def _not_yes_or_no(value: object) -> object:
    return str(value).lower() if isinstance(value, bool) else value


def _paper_size(value: object) -> object:
    return {"a4": "A4", "letter": "letter"}.get(str(value).strip().lower(), value)


Text: TypeAlias = Annotated[str, BeforeValidator(_as_text)]
Name: TypeAlias = Annotated[str, BeforeValidator(_filled)]
Points: TypeAlias = Annotated[float, Field(ge=0, le=1e6), BeforeValidator(_not_yes_or_no)]


class FieldKeys(Keys):
    points: Points | None = None
    tolerance: WrittenTolerance | None = None


class ProblemKeys(Keys):
    """Any other key is one of the template's options."""

    model_config = ConfigDict(extra="allow")

    template: Name
    id: Name | None = None
    points: Points | None = None
    level: Annotated[int, BeforeValidator(_not_yes_or_no)] = 2
    method: Name | None = None
    format: Name = "numeric"
    tolerance: WrittenTolerance | None = None
    fields: dict[str, FieldKeys] = Field(default_factory=dict)


def _duration(value: object) -> object:
    if isinstance(value, str):
        if not re.fullmatch(r"[0-9]+(\.[0-9]+)?", value.strip()):
            return value.strip()
        value = float(value)
    if isinstance(value, int | float) and not isinstance(value, bool) and 0 < value < 1e6:
        return float(value)
    raise ValueError('write a number of minutes, or text in quotes, such as "2 hours".')


class ExamKeys(Keys):
    title: Name
    seed: Name | None = None
    language: Name = "en"
    digits: Literal["western", "native"] = "western"
    messages: Text = ""
    units: Name = "kN-m"
    course: Text = ""
    institution: Text = ""
    date: Text = ""
    duration: Annotated[Annotated[float, Strict()] | str, BeforeValidator(_duration)] = ""
    instructions: Text = ""
    logo: Text = ""
    paper: Annotated[Literal["A4", "letter"], BeforeValidator(_paper_size)] = "A4"
    signs: dict[str, Name] = Field(default_factory=dict)
    grading: Rules = Rules()
    problems: list[ProblemKeys] = Field(default_factory=list)
