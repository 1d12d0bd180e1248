"""`exam.json`: the record, written and read a paper at a time.

The first line holds the exam's settings, and each line after it one paper. The layout is only a
convenience: the same JSON in any other layout opens too, in more memory.
"""

import gc
import json
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, BinaryIO

from msgspec.json import encode
from msgspec.structs import replace

from paperwork.errors import KingpostError
from paperwork.output import half_replaced
from paperwork.record import Paper, Record
from paperwork.record_format import FORMAT, Drawn, Head, PaperReader, head_data, paper_data

RECORD_NAME = "exam.json"

_OTHER_FILES = (".csv", ".tsv", ".txt", ".xlsx", ".zip", ".toml", ".pdf")
_OPENING = b',"papers":['
_CLOSING = b"]}"
_VARIANTS = b'}],"variants":['  # they end a paper's line, and are most of it
_NO_VARIANTS = _VARIANTS + b"]}"


@contextmanager
def writing_record(
    path: Path, record: Record, heading: Mapping[str, str] | None = None
) -> Iterator[Callable[[Paper, Sequence[Drawn]], None]]:
    """Write the record, and then each further paper that is passed to the function yielded.

    `heading` is the rest of what is printed at the head of every paper.
    """
    with writing_lines(path, record, heading or {}) as add:
        yield lambda paper, variants: add(paper_line(paper, variants))


@contextmanager
def writing_lines(
    path: Path, record: Record, heading: Mapping[str, str]
) -> Iterator[Callable[[bytes], None]]:
    """The same for papers that `paper_line` has made ready, perhaps in another process."""
    with path.open("wb") as file:
        file.write(_compact(head_data(record, heading))[:-1] + _OPENING)
        separator = b"\n"

        def add(line: bytes) -> None:
            nonlocal separator
            file.write(separator + line)
            separator = b",\n"

        for paper in record.papers:
            add(paper_line(paper, ()))
        yield add
        file.write(b"\n" + _CLOSING + b"\n")


def paper_line(paper: Paper, variants: Sequence[Drawn]) -> bytes:
    return _compact(paper_data(paper, variants))


def read_record(path: Path) -> Record:
    """All that marking needs. `path` is the record, or the folder that holds it."""
    # None of the millions of objects made here is garbage, and looking for it doubles the time.
    collecting = gc.isenabled()
    gc.disable()
    try:
        with reading_record(path, variants=False) as (head, papers):
            return replace(head.record(), papers=[paper for paper, _ in papers])
    finally:
        if collecting:
            gc.enable()


@contextmanager
def reading_record(
    path: Path, variants: bool = True
) -> Iterator[tuple[Head, Iterator[tuple[Paper, list[Drawn]]]]]:
    """The exam's settings, and its papers one by one, each with its variants if wanted."""
    path = path / RECORD_NAME if path.is_dir() else path
    if path.suffix.lower() in _OTHER_FILES:
        raise KingpostError(
            f"{path} is not the record of an exam. First name the folder that `kingpost build` "
            "wrote, as in: kingpost grade out answers.csv"
        )
    if half_replaced(path.parent):
        raise KingpostError(f"{path.parent}: the last build here did not finish. Run it again.")
    with _explained(path):
        file = path.open("rb")
    with file:
        with _explained(path):
            data, papers = _parts(file, variants)
            if isinstance(data["format"], int) and data["format"] > FORMAT:
                raise KingpostError(
                    f"{path}: a newer kingpost wrote this record, in format {data['format']}; "
                    f"this one reads format {FORMAT}. Upgrade kingpost."
                )
            head = Head.model_validate(data)

        def each_paper() -> Iterator[tuple[Paper, list[Drawn]]]:
            with _explained(path):
                yield from map(PaperReader(head.record().fields).read, papers)

        yield head, each_paper()


def _parts(file: BinaryIO, variants: bool) -> tuple[Any, Iterator[Any]]:
    first = file.readline().rstrip()
    if first.endswith(_OPENING):
        return json.loads(first + _CLOSING), _lines(file, variants)
    file.seek(0)
    data = json.loads(file.read())
    return data, _listed(data)


def _lines(file: BinaryIO, variants: bool) -> Iterator[Any]:
    count = 0
    for line in map(bytes.strip, file):
        if line == _CLOSING:
            return
        end = -1 if variants else line.find(_VARIANTS)
        try:
            paper = json.loads(line.removesuffix(b",") if end < 0 else line[:end] + _NO_VARIANTS)
        except ValueError:
            break
        count += 1
        yield paper
    # The lines were broken up by hand, or the file is cut short.
    file.seek(0)
    yield from json.loads(file.read())["papers"][count:]


def _listed(data: Any) -> Iterator[Any]:
    yield from data["papers"]


def _compact(data: object) -> bytes:
    written = encode(data, enc_hook=float)
    if b"null" in written:  # which is what msgspec makes of a number that is not finite
        json.dumps(data, allow_nan=False)
    return written


@contextmanager
def _explained(path: Path) -> Iterator[None]:
    try:
        yield
    except (FileNotFoundError, NotADirectoryError):
        raise KingpostError(
            f"{path}: there is no record of an exam here. "
            "Give the folder that `kingpost build` wrote."
        ) from None
    except OSError as error:
        raise KingpostError(f"{path}: could not be read ({error.strerror}).") from None
    except (ValueError, LookupError, TypeError, OverflowError, RecursionError) as error:
        line = f" at line {error.lineno}" if isinstance(error, json.JSONDecodeError) else ""
        raise KingpostError(
            f"{path}: the record is damaged{line}, or is not kingpost's. Restore it from a copy, "
            "or build the same exam file, seed and roster into a new folder."
        ) from None
