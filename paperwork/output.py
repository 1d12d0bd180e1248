"""Output that appears whole or not at all.

Files are written to a hidden folder inside their destination, and then moved into place. A
journal of those moves lets the next run undo them if this one is killed half way.
"""

import errno
import filecmp
import json
import os
import shutil
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO

from paperwork.errors import KingpostError

_WORK = ".kingpost-unfinished"
_JOURNAL = "journal.json"

Stamp = list[int] | None  # a file's size and time, by which to know that nobody has edited it


class Stage:
    """The changes to make to a folder. Names are relative to it, such as `papers/17.pdf`."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self._work = folder / _WORK
        self._names: dict[str, bool] = {}  # True to write, False to delete
        self._folders: set[str] = set()

    def path(self, name: str) -> Path:
        """Where to write the file that will become `folder / name`."""
        path = self._work.joinpath("new", name)
        if (within := name.rpartition("/")[0]) not in self._folders:
            path.parent.mkdir(parents=True, exist_ok=True)
            self._folders.add(within)
        self._names[name] = True
        return path

    def remove(self, name: str) -> None:
        """Delete this earlier file, if it is there and is not written again."""
        self._names.setdefault(name, False)

    def _commit(self) -> None:
        new, old = self._work / "new", self._work / "old"
        moves: dict[str, Stamp] = {}
        for name, written in self._names.items():
            target = self.folder / name
            if not written:
                if target.is_file():
                    moves[name] = None
            elif target.is_dir():
                raise IsADirectoryError(errno.EISDIR, "", str(target))
            elif not (target.is_file() and filecmp.cmp(new / name, target, shallow=False)):
                moves[name] = _stamp(new / name)
        # Deletions go first: where case is ignored, one may be of a name that is written anew.
        moves = dict(sorted(moves.items(), key=lambda move: move[1] is not None))
        write_whole(self._work / _JOURNAL, json.dumps(moves).encode())
        for name, stamp in moves.items():
            if os.path.lexists(self.folder / name):
                _move(self.folder / name, old / name)
            if stamp:
                _move(new / name, self.folder / name)
        (self._work / _JOURNAL).unlink()
        for name, stamp in moves.items():
            if not stamp:
                _prune(self.folder, name)

    def _clear(self) -> None:
        """Undo the moves of an unfinished commit, and throw away what was staged."""
        journal = self._work / _JOURNAL
        if journal.exists():
            moves: dict[str, Stamp] = json.loads(journal.read_bytes())
            for name, stamp in reversed(moves.items()):
                target, earlier = self.folder / name, self._work / "old" / name
                if not (self._work / "new" / name).exists() and stamp and _stamp(target) == stamp:
                    target.unlink()
                if os.path.lexists(earlier) and not os.path.lexists(target):
                    _move(earlier, target)
                _prune(self.folder, name)
            journal.unlink()
        for part in ("new", "old"):
            shutil.rmtree(self._work / part, ignore_errors=True)


@contextmanager
def staged(folder: Path) -> Iterator[Stage]:
    """Make all the staged changes to `folder` on leaving, or none of them after any failure.

    Files that the stage does not name are never touched, nor are those whose bytes stay the same.
    """
    stage = Stage(folder)
    with _explained(folder), _made(folder), _claimed(folder):
        stage._clear()
        try:
            yield stage
        except BaseException:
            with _undisturbed():
                stage._clear()
            raise
        with _undisturbed():
            try:
                stage._commit()
            finally:
                stage._clear()


def write_whole(path: Path, data: bytes) -> None:
    """Write one file, or leave the earlier one as it was."""
    with _explained(path), _made(path.parent):
        if path.is_dir():
            raise IsADirectoryError(errno.EISDIR, "", str(path))
        partial = path.with_name(f".{path.name}.part")
        try:
            partial.write_bytes(data)
            partial.replace(path)
        finally:
            partial.unlink(missing_ok=True)


def half_replaced(folder: Path) -> bool:
    """Whether a run was killed while it moved its files into this folder."""
    return (folder / _WORK / _JOURNAL).exists()


@contextmanager
def _made(folder: Path) -> Iterator[None]:
    """Make the folder, and take it away again if nothing came of it."""
    absent = [each for each in (folder, *folder.parents) if not each.exists()]
    try:
        folder.mkdir(parents=True, exist_ok=True)
        yield
    except BaseException:
        for each in absent:
            with suppress(OSError):
                each.rmdir()
        raise


@contextmanager
def _claimed(folder: Path) -> Iterator[None]:
    """Hold the hidden folder against other runs. The system frees the lock of a killed one."""
    work = folder / _WORK
    work.mkdir(exist_ok=True)
    ours = True
    try:
        with (work / "lock").open("ab") as lock:
            ours = _locked(lock)
            if not ours:
                raise KingpostError(
                    f"{folder}: another run of kingpost is writing here. "
                    "Wait for it to finish, or choose another folder."
                )
            yield
    finally:
        if ours and not half_replaced(folder):
            shutil.rmtree(work, ignore_errors=True)


def _locked(file: IO[bytes]) -> bool:
    try:
        if sys.platform == "win32":
            import msvcrt

            msvcrt.locking(file.fileno(), msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except OSError as error:
        # Any other error is from a network drive that has no locks, which is no reason to stop.
        return not isinstance(error, BlockingIOError | PermissionError)
    return True


@contextmanager
def _undisturbed() -> Iterator[None]:
    """Let a short piece of work finish in spite of Ctrl-C or a request to end."""
    main = threading.current_thread() is threading.main_thread()
    numbers = (signal.SIGINT, signal.SIGTERM) if main else ()
    handlers = {number: signal.signal(number, signal.SIG_IGN) for number in numbers}
    try:
        yield
    finally:
        for number, handler in handlers.items():
            signal.signal(number, signal.SIG_DFL if handler is None else handler)


@contextmanager
def _explained(place: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        named = str(error.filename or "")
        hidden = not named or _WORK in named or named.endswith(".part")
        raise KingpostError(
            f"{place if hidden else named}: {_cause(error)} Earlier output is as it was."
        ) from None


def _cause(error: OSError) -> str:
    match error.errno:
        case errno.ENOSPC | errno.EDQUOT | errno.EFBIG:
            return "the disk is full, or a limit on space was reached. Free some, and run again."
        case errno.EACCES | errno.EPERM | errno.EROFS:
            return (
                "writing is not allowed. Close any program that has a file here open, "
                "or choose a place that you can write to."
            )
        case errno.EEXIST | errno.ENOTDIR:
            return "a file stands where a folder is needed. Move it, or choose another place."
        case errno.EISDIR:
            return "a folder stands where a file is needed. Move it, or choose another name."
    return f"could not write ({error.strerror or error}). Check the place, and run again."


def _stamp(path: Path) -> Stamp:
    if not path.is_file():
        return None
    status = path.stat()
    return [status.st_size, status.st_mtime_ns]


def _move(source: Path, target: Path) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    source.replace(target)


def _prune(folder: Path, name: str) -> None:
    """Remove the sub-folder of a file that has gone, if that left it empty."""
    parent = (folder / name).parent
    if parent != folder and not (folder / name).exists():
        with suppress(OSError):
            parent.rmdir()
