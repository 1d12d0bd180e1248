"""A PDF that stands alone: a drill, one problem, or one structure's results."""

from collections.abc import Sequence
from pathlib import Path

from generator.pdf import Page, write_pdf
from paperwork.errors import KingpostError
from paperwork.output import write_whole


def pdf_path(written: str | Path) -> Path:
    path = Path(written)
    if path.suffix.lower() != ".pdf":
        name = f"{path.stem or 'name'}.pdf"
        raise KingpostError(f"{path}: only PDF can be written. Use a name such as {name}.")
    return path


def save_pdf(path: Path, pages: Sequence[Page], title: str, language: str) -> None:
    write_whole(path, write_pdf(pages, title=title, language=language))
