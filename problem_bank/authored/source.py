"""The text of a teacher's template, which travels with each request and stays in the record."""

from dataclasses import dataclass, field
from pathlib import Path

from paperwork.decoding import composed
from paperwork.errors import KingpostError
from paperwork.text import printable, read_text

LARGEST = 100_000  # characters


@dataclass(frozen=True, slots=True)
class Source:
    name: str  # of the file, without its folder
    text: str = field(repr=False)
    path: str = field(default="", compare=False)  # for messages only

    @property
    def place(self) -> str:
        return self.path or self.name


def is_path(name: str) -> bool:
    """Whether this names a file, and not a template or a topic of the bank."""
    return name.lower().endswith((".toml", ".json")) or "/" in name or "\\" in name


def read_source(name: str, folder: Path = Path()) -> Source:
    if "\0" in name:
        raise KingpostError(f"'{printable(name)}' cannot be the name of a file. Type it again.")
    path = folder / name
    if not path.exists():  # an exam file that was written on Windows
        path = folder / name.replace("\\", "/")
    text = read_text(path)
    if len(text) > LARGEST:
        raise KingpostError(f"{path} is over a template's limit of {LARGEST:,} characters.")
    return Source(printable(composed(path.name)), text, str(path))
