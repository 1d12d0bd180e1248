"""What an earlier build left in the folder, and how a new one differs from it."""

import json
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from generator.candidates import Candidate
from generator.setting import digest
from paperwork.keys import Key
from paperwork.record import Paper, ProblemEntry, Record
from paperwork.record_file import reading_record
from paperwork.record_format import Drawn


class Imprint(NamedTuple):
    """Digests of a paper's questions and of its keys, by which to know it again."""

    questions: str
    keys: str


@dataclass(frozen=True)
class Earlier:
    record: Record  # without its papers
    heading: Mapping[str, str]
    candidates: Mapping[str, Candidate]
    imprints: Mapping[str, Imprint]

    def changes(self, record: Record, heading: Mapping[str, str]) -> Iterator[str]:
        """The settings that would change every paper. Marking rules are not among them."""
        before = self.record
        for name in ("title", "seed", "language", "units", "paper_size", "signs", "digits"):
            if getattr(before, name) != getattr(record, name):
                yield f"the {name.replace('_', ' ')}"
        if _on_papers(before.messages) != _on_papers(record.messages):
            yield "the messages"
        for name in {**self.heading, **heading}:
            if self.heading.get(name) != heading.get(name):
                yield f"the {name}"
        if len(before.problems) != len(record.problems):
            yield "the number of problems"
            return
        for number, pair in enumerate(zip(before.problems, record.problems, strict=True), 1):
            old, new = map(_printed, pair)
            if changed := next((name for name in old if old[name] != new[name]), None):
                yield f"the {changed} of problem {number}"


def read_earlier(path: Path) -> Earlier:
    candidates, imprints = {}, {}
    with reading_record(path) as (head, papers):
        for paper, variants in papers:
            candidates[paper.student.id] = Candidate(paper.student, paper.code, paper.file)
            imprints[paper.student.id] = imprint(paper, variants)
    return Earlier(head.record(), head.heading, candidates, imprints)


def imprint(paper: Paper, variants: Sequence[Drawn]) -> Imprint:
    questions = [(_rounded(drawn.givens), drawn.wording) for drawn in variants]
    return Imprint(_digest(questions), _digest([_meaning(key) for key in paper.keys]))


def _printed(problem: ProblemEntry) -> dict[str, object]:
    return {
        "template": problem.template,
        "id": problem.id,
        "level": problem.level,
        "method": problem.method,
        "format": problem.format,
        "options": problem.options,
        "fields": [(field.name, field.kind) for field in problem.fields],
        "points": [field.points for field in problem.fields],
    }


def _on_papers(messages: Mapping[str, str]) -> dict[str, str]:
    later = ("mistake.", "marking.", "feedback.")
    return {key: text for key, text in messages.items() if not key.startswith(later)}


def _meaning(key: Key) -> object:
    return _rounded((key.value, key.unit, key.sense, key.powers))


def _rounded(data: object) -> object:
    """Without the last digits of floats, which may differ from one machine to the next."""
    if isinstance(data, Mapping):
        return {name: _rounded(value) for name, value in data.items()}
    if isinstance(data, list | tuple):
        return [_rounded(item) for item in data]
    return f"{data + 0.0:.10g}" if isinstance(data, int | float) else data


def _digest(data: object) -> str:
    return digest(json.dumps(data, sort_keys=True).encode())
