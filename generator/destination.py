"""The output folder of a build, and what in it may be replaced."""

import filecmp
import shutil
from collections.abc import Mapping, Sequence
from itertools import count
from pathlib import Path

from generator.answer_sheet import SHEET_NAME, extended, write_blank
from generator.candidates import Candidate
from generator.earlier import Earlier, read_earlier
from generator.imprint import Imprint
from generator.setting import SetPaper
from paperwork.errors import KingpostError
from paperwork.output import Stage
from paperwork.record import Record, Student
from paperwork.record_file import RECORD_NAME

_MOST_NAMED = 5
_ELSEWHERE = "Build into another folder, or add --force to replace what is here."


def some(names: Sequence[str]) -> str:
    """The first few of what may be many."""
    more = len(names) - _MOST_NAMED
    return ", ".join(names[:_MOST_NAMED]) + (f" and {more} more" if more > 0 else "")


class Destination:
    """Refuses, unless forced, whatever would lose a printed paper, answers, or a user's file."""

    def __init__(self, stage: Stage, force: bool) -> None:
        self.warnings: list[str] = []
        self.earlier: Earlier | None = None
        self._stage, self._folder, self._force = stage, stage.folder, force
        self._resettled = False  # the settings that are printed on every paper have changed
        self._reset = False  # a student has other questions than before
        self._rekeyed = False
        self._edited: list[str] = []
        self._unreadable = False
        if (self._folder / RECORD_NAME).is_file():
            try:
                self.earlier = read_earlier(self._folder / RECORD_NAME)
            except KingpostError:
                if not force:
                    raise
                self._unreadable = True
        self._before: Mapping[str, Candidate] = self.earlier.candidates if self.earlier else {}

    def admit(self, record: Record, heading: Mapping[str, str], ids: Sequence[str]) -> None:
        """Check all that can be known before a paper is made."""
        if not self.earlier:
            return
        if changes := list(self.earlier.changes(record, heading)):
            self._resettled = True
            self._refuse(f"the papers here differ in {some(changes)}. {_ELSEWHERE}")
        staying = set(ids)
        if dropped := [each for each in self._before if each not in staying]:
            self._refuse(
                f"there is a paper here for {some(dropped)}, whom this build leaves out. "
                "Keep them on the roster, or add --force to delete their papers."
            )

    def put_paper(self, made: SetPaper) -> None:
        student, _, file = made.candidate
        before = self._before.get(student.id)
        ours = before is not None and before.file == file
        same = ours and self._is_unchanged(student, made.imprint)
        paper, solution = _pdf_names(file)
        if same and not self._force and (self._folder / paper).is_file():
            if (self._folder / paper).read_bytes() != made.pdf:
                self._edited.append(paper)
        else:
            self._stage.path(paper).write_bytes(made.pdf)
            self._claim(paper, ours)
        if made.solution_pdf is not None:
            self._stage.path(solution).write_bytes(made.solution_pdf)
            self._claim(solution, ours)
        elif ours and not same:
            self._stage.remove(solution)

    def finish(self, record: Record, candidates: Sequence[Candidate], names: Sequence[str]) -> None:
        """`names` are the files for the whole class, which have been staged."""
        for name in names:
            self._claim(name, ours=self.earlier is not None)
        files = {candidate.student.id: candidate.file for candidate in candidates}
        for student_id, before in self._before.items():
            if files.get(student_id) != before.file:
                for name in _pdf_names(before.file):
                    self._stage.remove(name)
        self._put_sheet(record, [candidate.student for candidate in candidates])
        if self._edited:
            self.warnings.append(
                f"{self._folder}: kept {some(self._edited)}, with the same questions but not as "
                "this build would write them. Add --force to replace them."
            )
        if (self._reset or self._rekeyed) and (self._folder / "results").is_dir():
            self.warnings.append(f"{self._folder / 'results'} is of the earlier key. Grade again.")

    def _is_unchanged(self, student: Student, imprint: Imprint) -> bool:
        assert self.earlier
        before, name = self.earlier.imprints[student.id], self._before[student.id].student.name
        if before.questions != imprint.questions:
            self._reset = True
            self._refuse(
                f"the paper of {student.id} here has other questions than this version of "
                f"kingpost sets. It can still be graded as it is. {_ELSEWHERE}"
            )
        elif before.keys != imprint.keys:
            self._rekeyed = True
            self._refuse(
                f"the paper of {student.id} is the same, but its key is not. Add --force to take "
                "the new key, which may lower marks, and then grade again."
            )
        elif name != student.name:
            self._refuse(
                f"the paper of {student.id} bears the name '{name}', and the roster now has "
                f"'{student.name}'. Add --force to replace it; its questions stay the same."
            )
        return before == imprint and name == student.name and not self._resettled

    def _put_sheet(self, record: Record, students: Sequence[Student]) -> None:
        sheet, staged = self._folder / SHEET_NAME, self._stage.path(SHEET_NAME)
        in_use = self._sheet_in_use(staged)
        other_fields = not self.earlier or _names(self.earlier.record) != _names(record)
        outdated = in_use and self._force and (self._reset or other_fields)
        if outdated or self._unreadable:
            self._set_aside()
        write_blank(staged, students, record.fields)
        if in_use and not outdated:
            filled = sheet.read_bytes()
            added = [student for student in students if student.id not in self._before]
            longer = extended(filled, added, record.fields) if added else filled
            staged.write_bytes(filled if longer is None else longer)
            if longer is None:
                ids = some([student.id for student in added])
                self.warnings.append(f"{sheet} is in use, so it was kept. Add rows for {ids}.")

    def _sheet_in_use(self, scratch: Path) -> bool:
        sheet = self._folder / SHEET_NAME
        if not (self.earlier and sheet.is_file()):
            return sheet.is_file()
        students = (candidate.student for candidate in self._before.values())
        write_blank(scratch, students, self.earlier.record.fields)
        return scratch.read_bytes() != sheet.read_bytes()

    def _set_aside(self) -> None:
        """Even a forced build loses no answers, nor the record by which they are marked."""
        folders = (f"earlier-{number}" for number in count(1))
        aside = next(name for name in folders if not (self._folder / name).exists())
        kept = [name for name in (SHEET_NAME, RECORD_NAME) if (self._folder / name).is_file()]
        for name in kept:
            shutil.copyfile(self._folder / name, self._stage.path(f"{aside}/{name}"))
        self.warnings.append(f"{self._folder / aside} holds the earlier {' and '.join(kept)}.")

    def _claim(self, name: str, ours: bool) -> None:
        target = self._folder / name
        if not ours and target.is_file() and not filecmp.cmp(target, self._stage.path(name), False):
            self._refuse(f"{name} is here already, and no record says it is ours. {_ELSEWHERE}")

    def _refuse(self, reason: str) -> None:
        if not self._force:
            raise KingpostError(f"{self._folder}: {reason}")


def _pdf_names(file: str) -> tuple[str, str]:
    return f"papers/{file}.pdf", f"solutions/{file}.pdf"


def _names(record: Record) -> list[str]:
    return [field.name for field in record.fields]
