"""One student's paper, from seeds to PDF. Workers run this, so it touches no output file."""

from collections.abc import Sequence

from msgspec import Struct
from msgspec.structs import replace

from generator.candidates import Candidate
from generator.documents import KeyRow, paper_pages, solution_pages
from generator.exam_file import Exam, ExamProblem, located
from generator.imprint import Imprint, digest, imprint
from generator.key_files import KeyLine, key_lines
from generator.mark_scheme import MEASURED
from generator.pdf import Page, write_pdf
from generator.plain_text import problem_text
from paperwork.errors import KingpostError
from paperwork.keys import Key
from paperwork.record import FieldEntry, Paper
from paperwork.record_file import paper_line
from paperwork.record_format import Drawn
from paperwork.tolerance import Tolerance
from problem_bank.draw import stable_seed
from problem_bank.messages import messages_of
from problem_bank.posing import pose
from problem_bank.variant import Variant


class SetPaper(Struct, frozen=True):
    """Ready to be written, so that little is left to the one process that writes."""

    candidate: Candidate
    imprint: Imprint
    record_line: bytes
    key_lines: list[KeyLine]
    pages: list[Page]
    pdf: bytes
    solution_pdf: bytes | None
    key_row: KeyRow


class Setter(Struct, frozen=True):
    exam: Exam
    seed: str
    fields: tuple[FieldEntry, ...]
    solutions: bool

    def __call__(self, candidates: Sequence[Candidate]) -> list[SetPaper]:
        return [self._set(candidate) for candidate in candidates]

    def _set(self, candidate: Candidate) -> SetPaper:
        exam, (student, code, file) = self.exam, candidate
        messages = messages_of(exam)
        variants = variants_for(exam.problems, self.seed, student.id)
        parts = [part for variant in variants for part in variant.parts]
        if [(p.name, p.key.kind) for p in parts] != [(f.name, f.kind) for f in self.fields]:
            raise KingpostError(
                f"The paper of {student.id} has other fields than the first paper, which is a "
                "fault in a template. Run `kingpost check` to find which, and report it."
            )
        keys = tuple(
            _with_range(part.key, field.tolerance or exam.rules.tolerance)
            for part, field in zip(parts, self.fields, strict=True)
        )
        drawn = [
            Drawn(each.seed, each.givens, digest(problem_text(each, messages, wrap=False).encode()))
            for each in variants
        ]
        points = {field.name: field.points for field in self.fields}
        content = (exam.masthead, student, code, variants, points, messages)
        pages, paper = paper_pages(*content), Paper(student, code, file, keys)
        return SetPaper(
            candidate,
            imprint(paper, drawn),
            paper_line(paper, drawn),
            key_lines(paper, self.fields),
            pages,
            self._pdf(pages),
            self._pdf(solution_pages(*content)) if self.solutions else None,
            KeyRow(student, code, [(part.name, part.answer) for part in parts]),
        )

    def _pdf(self, pages: list[Page]) -> bytes:
        return write_pdf(pages, title=self.exam.masthead.title, language=self.exam.language)


def variants_for(problems: Sequence[ExamProblem], seed: str, student_id: str) -> list[Variant]:
    """Each depends on the exam's seed, the student's id and its own id, and on nothing else."""
    variants = []
    for number, problem in enumerate(problems, 1):
        with located(problem.place):
            own_seed = stable_seed(seed, student_id, problem.id)
            variants.append(pose(problem.request, own_seed, number))
    return variants


def _with_range(key: Key, tolerance: Tolerance) -> Key:
    if key.kind in MEASURED and isinstance(key.value, int | float):
        return replace(key, accepted=tolerance.around(key.value, key.scale))
    return key
