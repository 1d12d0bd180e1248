"""Validation of a file's keys with pydantic, reported in the user's terms."""

from collections.abc import Iterator, Sequence
from difflib import get_close_matches
from typing import Any, TypeVar, get_args

from pydantic import BaseModel, ConfigDict, ValidationError
from pydantic_core import ErrorDetails

from paperwork.errors import KingpostError, nearest

_MOST_FAULTS = 8
_EXPECTED = {
    "string_type": "text in quotes",
    "int_type": "a whole number",
    "int_parsing": "a whole number",
    "int_from_float": "a whole number",
    "float_type": "a number",
    "float_parsing": "a number",
    "bool_type": "true or false",
    "bool_parsing": "true or false",
    "list_type": "a list in square brackets",
    "tuple_type": "a list in square brackets",
    "dict_type": "a table of keys",
    "model_type": "a table of keys",
}


class Keys(BaseModel):
    """A table of a user's file. An unknown key is refused, since it is usually a misspelling."""

    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False)


K = TypeVar("K", bound=BaseModel)


def validated(model: type[K], data: object, source: str) -> K:
    """`data` as `model`, or a refusal that lists its faults. `source` says where it is from."""
    try:
        return model.model_validate(data)
    except ValidationError as error:
        # A misspelt key is also a missing one; the misspelling is the more useful to read first.
        faults = sorted(error.errors(), key=lambda fault: fault["type"] != "extra_forbidden")
        lines = [f"{source}: {_describe(model, fault)}" for fault in faults[:_MOST_FAULTS]]
        raise KingpostError("\n".join(dict.fromkeys(lines))) from None


def _describe(model: type[BaseModel], fault: ErrorDetails) -> str:
    kind, path, given = fault["type"], fault["loc"], fault["input"]
    if kind == "extra_forbidden":
        key = str(path[-1])
        return f"{_place(path[:-1])}unknown key '{key}'. {nearest(key, _keys_at(model, path))}"
    if kind == "missing":
        what = f"the key '{path[-1]}'" if isinstance(path[-1], str) else f"item {path[-1] + 1}"
        if misspelt := _misspelling(model, path, given):
            return f"{_place(path[:-1])}unknown key '{misspelt}'. Did you mean '{path[-1]}'?"
        return f"{_place(path[:-1])}{what} is missing. Add it."
    if kind == "value_error":
        return f"{_place(path)}{fault['ctx']['error']}"
    shown = repr(given) if len(repr(given)) <= 60 else f"{repr(given)[:57]}…"
    if kind == "literal_error":
        allowed = fault["ctx"]["expected"].replace(" or ", ", ").replace("'", "").split(", ")
        return f"{_place(path)}{shown} is not allowed here. {nearest(str(given), allowed)}"
    if kind in _EXPECTED:
        return f"{_place(path)}found {shown}. Write {_EXPECTED[kind]}."
    return f"{_place(path)}found {shown}. {fault['msg'].replace('Input', 'It')}."


def _misspelling(model: type[BaseModel], path: Sequence[int | str], table: object) -> str | None:
    """What was typed for a missing key. A table that allows other keys does not refuse it."""
    if not isinstance(table, dict):
        return None
    known = _keys_at(model, path)
    others = {str(key).casefold(): str(key) for key in table if key not in known}
    meant = (key for key in others if get_close_matches(key, known, n=1) == [path[-1]])
    return next((others[key] for key in meant), None)


def _place(path: Sequence[int | str]) -> str:
    """`problems[2].level: `, counting from one as a reader of the file does."""
    text = "".join(f"[{part + 1}]" if isinstance(part, int) else f".{part}" for part in path)
    return f"{text.lstrip('.')}: " if text else ""


def _keys_at(model: type[BaseModel], path: Sequence[int | str]) -> list[str]:
    for part in path[:-1]:
        if isinstance(part, str) and part in model.model_fields:
            model = next(_models_in(model.model_fields[part].annotation), model)
    return [field.alias or name for name, field in model.model_fields.items()]


def _models_in(annotation: Any) -> Iterator[type[BaseModel]]:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        yield annotation
    for argument in get_args(annotation):
        yield from _models_in(argument)
