"""The variants of a built exam, drawn again. They must be those that the record froze."""

import math
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from msgspec import Struct
from msgspec.structs import replace

from generator.exam_file import located, recorded_request
from generator.imprint import digest, imprint
from generator.plain_text import problem_text
from paperwork.decoding import warn_user
from paperwork.errors import KingpostError
from paperwork.keys import Key
from paperwork.record import Paper, ProblemEntry, Record
from paperwork.record_file import reading_record
from paperwork.record_format import Drawn
from problem_bank.messages import Messages, messages_of
from problem_bank.posing import pose
from problem_bank.variant import Variant


class Question(NamedTuple):
    """A variant with the record's own keys, under the code of the first paper that has it."""

    code: str
    variant: Variant


class Bank(Struct, frozen=True):
    record: Record
    messages: Messages
    solutions: bool
    chosen: Sequence[Sequence[tuple[Paper, Drawn]]]  # by problem; a paper has that problem's keys
    place: str
    progress: Callable[[int, int], None] | None = None

    @property
    def size(self) -> int:
        return sum(map(len, self.chosen))

    def problems(self) -> Iterator[tuple[int, ProblemEntry, Iterator[Question]]]:
        """Each problem with its number and its variants, which are drawn as they are wanted."""
        for number, problem in enumerate(self.record.problems, 1):
            yield number, problem, self._questions(number, problem)

    def _questions(self, number: int, problem: ProblemEntry) -> Iterator[Question]:
        place, reworded = f"{self.place}: problem {number} ({problem.template})", False
        earlier = sum(map(len, self.chosen[: number - 1]))
        with located(place):
            request = recorded_request(self.record, problem)
            for done, (paper, drawn) in enumerate(self.chosen[number - 1], earlier + 1):
                variant = pose(request, drawn.seed, number)
                _require_same(variant, paper, drawn)
                wording = problem_text(variant, self.messages, wrap=False)
                reworded |= digest(wording.encode()) != drawn.wording
                pairs = zip(variant.parts, paper.keys, strict=True)
                parts = tuple(replace(part, key=key) for part, key in pairs)
                yield Question(paper.code, replace(variant, parts=parts))
                if self.progress:
                    self.progress(done, self.size)
        if reworded:
            warn_user(
                f"{place} is now worded otherwise than on the printed papers. "
                "Its numbers and keys are the same."
            )


def read_bank(
    out: Path,
    most: int | None,
    solutions: bool,
    progress: Callable[[int, int], None] | None = None,
) -> Bank:
    """`most` limits the variants of each problem. One that two papers share is taken once."""
    if most is not None and most < 1:
        raise KingpostError(f"Ask for at least 1 variant, not {most}.")
    with reading_record(out) as (head, papers):
        record = head.record()
        found: list[dict[object, tuple[Paper, Drawn]]] = [{} for _ in record.problems]
        for paper, variants in papers:
            if len(variants) != len(record.problems):
                raise KingpostError(
                    f"{out}: the record does not say how paper {paper.code} was drawn. "
                    "Build the exam again into a new folder."
                )
            keys = iter(paper.keys)
            for problem, drawn, taken in zip(record.problems, variants, found, strict=True):
                own = replace(paper, keys=tuple(next(keys) for _ in problem.fields))
                if len(taken) != most:
                    taken.setdefault(imprint(own, [drawn]), (own, drawn))
            if all(len(taken) == most for taken in found):
                break
    if not all(found):
        raise KingpostError(f"{out}: the record has no papers. Build the exam again.")
    chosen = [list(taken.values()) for taken in found]
    return Bank(record, messages_of(record), solutions, chosen, str(out), progress)


def _require_same(variant: Variant, paper: Paper, drawn: Drawn) -> None:
    if len(variant.parts) != len(paper.keys):
        fault = "other fields than"
    elif unlike := [
        part.name
        for part, key in zip(variant.parts, paper.keys, strict=True)
        if not _same_key(part.key, key)
    ]:
        fault = f"another key for {unlike[0]} than"
    elif imprint(paper, [drawn._replace(givens=variant.givens)]) != imprint(paper, [drawn]):
        fault = "other givens than"
    else:
        return
    raise KingpostError(
        f"drawn again, paper {paper.code} has {fault} the record, so nothing was exported. "
        "The template or the record has changed since the build. Export with the kingpost that "
        "built the exam, or build it again into a new folder and export that."
    )


def _same_key(drawn: Key, frozen: Key) -> bool:
    def form(key: Key) -> object:
        options = [option.text if key.lettered else option.name for option in key.options]
        return key.kind, key.unit, key.sense, key.powers, key.members, options

    if form(drawn) != form(frozen):
        return False
    if isinstance(drawn.value, float) and isinstance(frozen.value, float):
        return math.isclose(drawn.value, frozen.value, rel_tol=1e-9, abs_tol=1e-12 * frozen.scale)
    return drawn.value == frozen.value
