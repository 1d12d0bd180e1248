"""What the commands print. Users' text is written as it is, never read as markup."""

import codecs
import io
import json
import re
import sys
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

_NEAREST_ASCII = {
    **dict(zip("−–—·×‘’“”≈", "---**''\"\"~", strict=True)),
    "≠": "!=",
    "≤": "<=",
    "≥": ">=",
    "⇒": "=>",
    "√": "sqrt",
    "∫": "integral",
    "Σ": "sum",
    "²": "^2",
    "³": "^3",
    "⁴": "^4",
    "°": " deg",
}


def prepare_streams() -> None:
    """Spell out what a console or a pipe has no character for, in place of failing."""
    codecs.register_error("kingpost", _spelt_out)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="kingpost")


def complain(label: str, message: object) -> None:
    print(f"{label}: {message}", file=sys.stderr)


def print_json(data: object) -> None:
    print(json.dumps(data, indent=2))


def print_columns(rows: Sequence[Sequence[str]]) -> None:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        print("  ".join(map(str.ljust, row, widths)).rstrip())


def counted(count: float, noun: str) -> str:
    return f"{count:,.12g} {noun}{'' if count == 1 else 's'}"


def quoted(path: Path) -> str:
    """As it is typed in a command, in any shell."""
    return f'"{path}"' if re.search(r"[\s&()';]", str(path)) else str(path)


@contextmanager
def progress_bar(label: str) -> Iterator[Callable[[int, int], None] | None]:
    """On a terminal only."""
    if not sys.stderr.isatty():
        yield None
        return
    from rich import progress
    from rich.console import Console

    columns = (progress.BarColumn(), progress.MofNCompleteColumn(), progress.TimeRemainingColumn())
    console = Console(stderr=True, markup=False, highlight=False, emoji=False)
    with progress.Progress(
        label, *columns, console=console, transient=True, redirect_stdout=False
    ) as bar:
        task = bar.add_task(label, total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total)


def _spelt_out(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    return "".join(map(_ascii, error.object[error.start : error.end])), error.end


def _ascii(character: str) -> str:
    if character in _NEAREST_ASCII:
        return _NEAREST_ASCII[character]
    words = unicodedata.name(character, "").split()
    if words[:1] == ["GREEK"]:
        return words[-1].title() if character.isupper() else words[-1].lower()
    return unicodedata.normalize("NFKD", character).encode("ascii", "ignore").decode() or "?"
