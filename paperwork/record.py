"""The frozen record of a printed exam. Marks come from it alone."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from msgspec import Struct, field

from paperwork.keys import Key, Kind
from paperwork.rules import Rules
from paperwork.tolerance import Tolerance


class Student(NamedTuple):
    id: str
    name: str = ""
    email: str = ""


class FieldEntry(Struct, frozen=True):
    """What a field has in common on every paper. Without a tolerance it takes the exam's."""

    name: str  # 1a, 1b, 2a, …
    kind: Kind
    points: float
    tolerance: Tolerance | None = None


class ProblemEntry(Struct, frozen=True):
    id: str
    template: str
    title: str
    level: int
    method: str
    format: str
    options: Mapping[str, str]
    points: float
    fields: tuple[FieldEntry, ...]
    source: str | None = None  # the text of a teacher's template, whose file name is `template`


class Paper(Struct, frozen=True):
    """One student's paper. `keys` are in the order of `Record.fields`."""

    student: Student
    code: str
    file: str  # the stem of its PDFs, safe as a file name
    keys: tuple[Key, ...]


class Record(Struct, frozen=True):
    title: str
    seed: str
    language: str
    units: str
    paper_size: str
    rules: Rules
    problems: tuple[ProblemEntry, ...]
    diagnoses: Mapping[str, str]  # a mistake's name → what the student is told
    papers: Sequence[Paper]
    signs: Mapping[str, str] = field(default_factory=dict)  # the senses taken as positive
    digits: str = "western"
    messages: Mapping[str, str] = field(default_factory=dict)  # the teacher's own

    @property
    def fields(self) -> tuple[FieldEntry, ...]:
        return tuple(entry for problem in self.problems for entry in problem.fields)
