"""What an earlier build left in the folder, and how a new one differs from it."""

from collections.abc import Iterator, Mapping
from pathlib import Path

from msgspec import Struct

from generator.candidates import Candidate
from generator.imprint import Imprint, imprint
from paperwork.record import ProblemEntry, Record
from paperwork.record_file import reading_record


class Earlier(Struct, frozen=True):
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
