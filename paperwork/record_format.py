"""Format 1 of the record, as JSON values. Whatever was written in it must open for ever."""

import math
from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache
from typing import Any, Literal, NamedTuple, TypeVar, get_args

from msgspec import NODEFAULT
from msgspec.structs import asdict
from pydantic import BaseModel, ConfigDict

from paperwork.formula import Tree
from paperwork.keys import Key, Kind, Mistake, Option, Sense, Value
from paperwork.record import FieldEntry, Paper, ProblemEntry, Record, Student
from paperwork.rules import Rules, WrittenTolerance

FORMAT = 1

T = TypeVar("T")

_KEY_DEFAULTS = dict(zip(Key.__struct_fields__[::-1], Key.__struct_defaults__[::-1], strict=False))
_SENSES = {sense: sense for sense in (None, *get_args(Sense))}
_OPERATORS = {sign: sign for sign in "+-*/^"}
_MOST_SHARED = 1 << 13


class Drawn(NamedTuple):
    """One problem of one paper: its seed, its givens, and a digest of its printed words."""

    seed: int
    givens: Mapping[str, object]
    wording: str


class _Stored(BaseModel):
    model_config = ConfigDict(from_attributes=True, allow_inf_nan=False, frozen=True)


class _Field(_Stored):
    name: str
    kind: Kind
    points: float
    tolerance: WrittenTolerance | None = None


class _Problem(_Stored):
    id: str
    template: str
    title: str
    level: int
    method: str
    format: str
    options: dict[str, str]
    points: float
    fields: list[_Field]
    source: str | None = None

    def entry(self) -> ProblemEntry:
        values: dict[str, Any] = dict(self)
        values["fields"] = tuple(FieldEntry(**dict(field)) for field in self.fields)
        return ProblemEntry(**values)


class Head(_Stored):
    """All of a record but its papers."""

    format: Literal[1]
    title: str
    seed: str
    language: str
    units: str
    paper_size: str
    signs: dict[str, str] = {}
    digits: str = "western"
    messages: dict[str, str] = {}
    heading: dict[str, str]
    rules: Rules
    problems: list[_Problem]
    diagnoses: dict[str, str]

    def record(self) -> Record:
        """The record, as yet without papers."""
        problems = tuple(problem.entry() for problem in self.problems)
        settings = (self.title, self.seed, self.language, self.units, self.paper_size)
        wording = (self.signs, self.digits, self.messages)
        return Record(*settings, self.rules, problems, self.diagnoses, (), *wording)


def head_data(record: Record, heading: Mapping[str, str]) -> dict[str, Any]:
    head = Head.model_validate({**asdict(record), "format": FORMAT, "heading": heading})
    return head.model_dump(mode="json", exclude_none=True)


def paper_data(paper: Paper, variants: Sequence[Drawn]) -> dict[str, Any]:
    return {
        **paper.student._asdict(),
        "code": paper.code,
        "file": paper.file,
        "keys": [_key_data(key) for key in paper.keys],
        # A seed is text because many JSON tools would round a number of 64 bits.
        "variants": [{**drawn._asdict(), "seed": str(drawn.seed)} for drawn in variants],
    }


def _key_data(key: Key) -> dict[str, Any]:
    usual = _KEY_DEFAULTS.get
    return {name: value for name, value in asdict(key).items() if value != usual(name, NODEFAULT)}


class PaperReader:
    """Checks each paper, and shares the values that recur, which keeps a large class small.

    Damage shows as a ValueError, a TypeError or a LookupError.
    """

    def __init__(self, entries: Sequence[FieldEntry]) -> None:
        self._entries = entries
        self._names = {entry.name: entry.name for entry in entries}
        self._text = _shared(_text)
        self._number = _shared(_number)
        self._texts = _shared(lambda *texts: tuple(map(self._text, texts)))
        self._option = _shared(Option)
        self._mistake = _shared(Mistake)
        self._tuple = _shared(lambda *items: items)
        self._value: dict[Kind, Callable[[Any], Value]] = {
            "number": self._number,
            "expression": self._number,
            "integer": _integer,
            "choice": self._text,
            "set": lambda members: self._texts(*members),
        }

    def read(self, data: Any) -> tuple[Paper, list[Drawn]]:
        student = Student(_text(data["id"]), _text(data["name"]), _text(data["email"]))
        file = _text(data["file"])
        if not file or file.startswith(".") or any(mark in file for mark in "/\\:\0"):
            raise ValueError("not the name of a file")
        pairs = zip(self._entries, data["keys"], strict=True)
        keys = tuple(self._key(entry.kind, key) for entry, key in pairs)
        variants = [Drawn(int(v["seed"]), v["givens"], v["wording"]) for v in data["variants"]]
        return Paper(student, _text(data["code"]), file, keys), variants

    def _key(self, kind: Kind, data: Any) -> Key:
        if data["kind"] != kind:
            raise ValueError("not the kind of its field")
        text, number, value, get = self._text, self._number, self._value[kind], data.get
        accepted = None
        if "accepted" in data:
            low, high = data["accepted"]
            accepted = (number(low), number(high))
        return Key(
            kind,
            value(data["value"]),
            text(data["label"]),
            text(data["typed"]),
            unit=text(get("unit", "")),
            sense=_SENSES[get("sense")],
            scale=number(get("scale", 0.0)),
            accepted=accepted,
            mistakes=tuple([self._mistake(text(n), value(v)) for n, v in get("mistakes", ())]),
            follows=tuple(map(self._tree, get("follows", ()))),
            options=self._options(data["options"]) if "options" in data else (),
            lettered=bool(get("lettered")),
            members=self._texts(*get("members", ())),
            powers=self._powers(data["powers"]) if "powers" in data else (),
        )

    def _tree(self, data: Any) -> Tree:
        if isinstance(data, list):
            sign, left, right = data
            return (_OPERATORS[sign], self._tree(left), self._tree(right))
        return self._names[data] if isinstance(data, str) else self._number(data)

    def _options(self, data: Any) -> tuple[Option, ...]:
        text = self._text
        return self._tuple(*(self._option(text(n), text(t), self._texts(*w)) for n, t, w in data))

    def _powers(self, data: Any) -> tuple[tuple[str, int], ...]:
        return self._tuple(*((_text(letter), _integer(power)) for letter, power in data))


def _shared(make: Callable[..., T]) -> Callable[..., T]:
    return lru_cache(_MOST_SHARED, typed=True)(make)


def _text(value: object) -> str:
    if not isinstance(value, str):
        raise TypeError("not text")
    return value


def _integer(value: Any) -> int:
    if value != int(_number(value)):
        raise ValueError("not a whole number")
    return int(value)


def _number(value: Any) -> float:
    if not math.isfinite(value):
        raise ValueError("not a finite number")
    return float(value)
