"""The files that a teacher starts from."""

import os
import secrets
from pathlib import Path

from paperwork.errors import KingpostError
from paperwork.output import staged

SAMPLES = Path(__file__).parent / "samples"

_NAMES = ("exam.toml", "roster.csv")


def fresh_seed() -> str:
    return secrets.token_hex(16)


def write_starter(folder: Path) -> list[Path]:
    """Write whichever of an exam file and a sample roster the folder lacks."""
    if os.path.lexists(folder / _NAMES[0]):
        raise KingpostError(
            f"{folder / _NAMES[0]} is there already. Edit it, or start in another folder."
        )
    names = [name for name in _NAMES if not os.path.lexists(folder / name)]
    with staged(folder) as stage:
        for name in names:
            text = (SAMPLES / name).read_text(encoding="utf-8").replace("<seed>", fresh_seed())
            stage.path(name).write_text(text, encoding="utf-8")
    return [folder / name for name in names]
