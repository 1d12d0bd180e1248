"""Those who sit the exam, each with a paper code and a file name of their own."""

import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from itertools import count
from pathlib import Path
from typing import NamedTuple

from paperwork.errors import KingpostError
from paperwork.record import Student
from paperwork.roster import MOST_STUDENTS, read_roster
from problem_bank.draw import stable_seed

# No two are easily confused in handwriting. With no vowel, a code spells no word or month, and
# no spreadsheet takes it for a number.
_LETTERS, _DIGITS = "CDFGHJKMNPQRTVWXY", "2345789"
_CODE = (_LETTERS, _DIGITS, _LETTERS, _LETTERS, _DIGITS, _LETTERS)

_UNSAFE = re.compile(r'[<>:"/\\|?*\x00-\x1f]|^[. ]|[. ]$')
_DEVICE = re.compile(r"(con|prn|aux|nul|(com|lpt)[0-9¹²³]|conin\$|conout\$) *(\.|$)", re.IGNORECASE)
_LONGEST_STEM = 120  # bytes


class Candidate(NamedTuple):
    student: Student
    code: str
    file: str


def read_class(
    roster: str | Path | None, copies: int | None, encoding: str | None
) -> list[Student]:
    """The students of the roster, or so many unnamed ones."""
    if roster is not None and copies is None:
        return read_roster(roster, encoding)
    if roster is not None or copies is None:
        raise KingpostError("Give a roster or a number of copies: one or the other.")
    if not 1 <= copies <= MOST_STUDENTS:
        raise KingpostError(f"Ask for 1 to {MOST_STUDENTS:,} copies, not {copies:,}.")
    return [Student(f"copy-{number:03}") for number in range(1, copies + 1)]


def enrol(
    students: Sequence[Student], seed: str, earlier: Mapping[str, Candidate]
) -> list[Candidate]:
    """Those in `earlier`, by id, keep the codes and file names that they have."""
    kept = {each.id: earlier[each.id] for each in students if each.id in earlier}
    codes = {each.code for each in kept.values()}
    files = {_alike(each.file) for each in kept.values()}
    # An id that is a file name as it stands has the first claim to that name.
    for student in sorted(students, key=lambda each: (_stem(each.id) != each.id, each.id)):
        if student.id not in kept:
            code = next(each for each in _codes(seed, student.id) if each not in codes)
            file = _stem(student.id)
            while _alike(file) in files:
                file += f"-{code}"
            codes.add(code)
            files.add(_alike(file))
            kept[student.id] = Candidate(student, code, file)
    return [kept[student.id]._replace(student=student) for student in students]


def _codes(seed: str, student_id: str) -> Iterator[str]:
    for attempt in count():
        number, code = stable_seed("paper code", attempt, seed, student_id), ""
        for alphabet in _CODE:
            number, index = divmod(number, len(alphabet))
            code += alphabet[index]
        yield code


def _stem(student_id: str) -> str:
    """A name that Windows, macOS and Linux all accept."""
    stem = _UNSAFE.sub("_", student_id.encode()[:_LONGEST_STEM].decode(errors="ignore"))
    return f"_{stem}" if _DEVICE.match(stem) else stem


def _alike(name: str) -> str:
    """What names have in common if some file system takes them for one."""
    return unicodedata.normalize("NFD", name.casefold())
