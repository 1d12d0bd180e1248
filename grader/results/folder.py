"""The results folder between runs. Whatever the teacher wrote in it is kept."""

import hashlib
import json
import shutil
from collections.abc import Sequence
from itertools import count
from pathlib import Path, PurePosixPath

from pydantic import BaseModel

from paperwork.decoding import Warn
from paperwork.errors import KingpostError
from paperwork.output import Stage
from paperwork.record import Record

OVERRIDES = "overrides.csv"
REVIEW = "review.csv"

_MANIFEST = ".kingpost-results.json"


class _Manifest(BaseModel):
    """What the last run wrote."""

    exam: str = ""
    changes: list[str] = []
    digests: dict[str, str] = {}


class ResultsFolder:
    def __init__(self, stage: Stage, record: Record) -> None:
        self.folder = stage.folder
        self._stage = stage
        self._written: dict[str, Path] = {}
        identity = [record.seed, *(problem.id for problem in record.problems)]
        self._exam = hashlib.sha256(json.dumps(identity).encode()).hexdigest()
        try:
            self._last = _Manifest.model_validate_json((self.folder / _MANIFEST).read_bytes())
        except (FileNotFoundError, ValueError):
            self._last = _Manifest()  # so every file here is taken for the teacher's own
        if self._last.exam not in ("", self._exam):
            raise KingpostError(
                f"{self.folder} holds the results of another exam. "
                "Move that folder, or choose another for these results."
            )

    @property
    def last_changes(self) -> Sequence[str]:
        return self._last.changes

    def override_files(self) -> list[Path]:
        """Those that hold the teacher's earlier marks; a later one prevails."""
        names = [OVERRIDES, REVIEW] if REVIEW in self._last.digests else [OVERRIDES]
        files = [self.folder / name for name in names if name != REVIEW or self._edited(name)]
        return [file for file in files if file.is_file() and file.stat().st_size]

    def path(self, name: str) -> Path:
        self._written[name] = self._stage.path(name)
        return self._written[name]

    def close(self, changes: Sequence[str], warn: Warn) -> None:
        """Set aside what was edited, and clear away what no longer holds, such as old feedback."""
        digests = {name: _digest(path) for name, path in self._written.items()}
        for name, digest in digests.items():
            if self._edited(name) and _digest(self.folder / name) != digest:
                self._set_aside(name, warn)
        for file in sorted(self.folder.glob("feedback/*.pdf")):
            name = f"feedback/{file.name}"
            if name in self._last.digests and name not in digests:
                if self._edited(name):
                    self._set_aside(name, warn)
                self._stage.remove(name)
        manifest = _Manifest(exam=self._exam, changes=list(changes), digests=digests)
        self._stage.path(_MANIFEST).write_text(manifest.model_dump_json(), encoding="utf-8")

    def _edited(self, name: str) -> bool:
        file = self.folder / name
        return file.is_file() and _digest(file) != self._last.digests.get(name)

    def _set_aside(self, name: str, warn: Warn) -> None:
        old = PurePosixPath("edited", name)
        names = (str(old.with_stem(f"{old.stem}-{number}")) for number in count(1))
        kept = next(each for each in names if not (self.folder / each).exists())
        shutil.copyfile(self.folder / name, self._stage.path(kept))
        if name not in (OVERRIDES, REVIEW):  # those two are there to be edited
            warn(
                f"{self.folder / name} had been edited, and is kept as {kept}. "
                f"To change a mark for good, add it to {OVERRIDES}."
            )


def _digest(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()
