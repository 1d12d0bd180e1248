"""Output appears whole or not at all, whatever stops it."""

import errno
import subprocess
import sys
from pathlib import Path

import pytest

from paperwork.errors import KingpostError
from paperwork.output import half_replaced, staged, write_whole
from tests.paperwork.folders import ROOT, contents

BEFORE = {"a": b"old a", "sub/b": b"old b", "gone/c": b"old c", "mine": b"the user's"}
AFTER = {"a": b"new a", "sub/b": b"new b", "fresh/d": b"new d", "mine": b"the user's"}
MOVES = 6


def change(stage):
    for name in ("a", "sub/b", "fresh/d"):
        stage.path(name).write_bytes(AFTER[name])
    stage.remove("gone/c")


@pytest.fixture
def folder(tmp_path):
    for name, data in BEFORE.items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_bytes(data)
    return tmp_path


def test_only_the_named_files_change(folder):
    with staged(folder) as stage:
        change(stage)
        assert (folder / "a").read_bytes() == b"old a"
    assert contents(folder) == AFTER


def test_a_file_with_the_same_bytes_is_not_touched(folder):
    before = (folder / "a").stat()
    with staged(folder) as stage:
        stage.path("a").write_bytes(BEFORE["a"])
    after = (folder / "a").stat()
    assert (after.st_ino, after.st_mtime_ns) == (before.st_ino, before.st_mtime_ns)


@pytest.mark.parametrize(
    ("fault", "seen", "words"),
    [
        (KeyboardInterrupt(), KeyboardInterrupt, None),
        (OSError(errno.ENOSPC, "No space"), KingpostError, "the disk is full"),
        (PermissionError(errno.EACCES, "Denied"), KingpostError, "Close any program"),
    ],
)
def test_a_failure_while_writing_changes_nothing(folder, fault, seen, words):
    for target in (folder, folder / "new" / "deep"):
        with pytest.raises(seen, match=words), staged(target) as stage:
            change(stage)
            raise fault
        assert contents(folder) == BEFORE


@pytest.mark.parametrize("failing", range(1, MOVES + 2))  # the first is the journal's
def test_a_failure_at_any_move_is_undone(folder, monkeypatch, failing):
    replace, calls = Path.replace, iter(range(1, 100))

    def flaky(source, target):
        if next(calls) == failing:
            raise PermissionError(errno.EACCES, "In use", str(source))
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", flaky)
    with pytest.raises(KingpostError, match="Earlier output is as it was"), staged(folder) as stage:
        change(stage)
    assert contents(folder) == BEFORE


KILLED = """
import os, sys
from pathlib import Path
from paperwork.output import staged

replace, calls = Path.replace, iter(range(1, 100))
Path.replace = lambda *both: os._exit(9) if next(calls) == int(sys.argv[2]) else replace(*both)
with staged(Path(sys.argv[1])) as stage:
    for name in ("a", "sub/b", "fresh/d"):
        stage.path(name).write_text("new")
    stage.remove("gone/c")
"""


@pytest.mark.parametrize("fatal", range(1, MOVES + 2))
def test_the_next_run_undoes_one_that_was_killed(folder, fatal):
    assert subprocess.call([sys.executable, "-c", KILLED, folder, str(fatal)], cwd=ROOT) == 9
    assert half_replaced(folder) == (fatal > 1)
    with staged(folder):
        pass
    assert contents(folder) == BEFORE


def test_undoing_spares_a_file_that_was_edited_since(folder):
    subprocess.call([sys.executable, "-c", KILLED, folder, str(MOVES + 1)], cwd=ROOT)
    (folder / "a").write_bytes(b"typed in since")
    with staged(folder):
        pass
    assert contents(folder) == {**BEFORE, "a": b"typed in since"}


def test_a_second_run_is_refused_and_does_not_spoil_the_first(folder):
    with staged(folder) as stage:
        change(stage)
        with pytest.raises(KingpostError, match="another run"), staged(folder):
            pass
    assert contents(folder) == AFTER


def test_neither_a_folder_nor_a_file_is_replaced_by_the_other(folder):
    with pytest.raises(KingpostError, match="a folder stands"), staged(folder) as stage:
        stage.path("sub").write_text("file")
    with pytest.raises(KingpostError, match="a file stands"), staged(folder / "a"):
        pass
    with pytest.raises(KingpostError, match="a folder stands"):
        write_whole(folder / "sub", b"file")
    assert contents(folder) == BEFORE


def test_one_file_is_replaced_whole(folder, monkeypatch):
    write_whole(folder / "new" / "e", b"e")

    def full(path, data):
        path.write_text("half")
        raise OSError(errno.ENOSPC, "No space")

    monkeypatch.setattr(Path, "write_bytes", full)
    with pytest.raises(KingpostError, match="the disk is full"):
        write_whole(folder / "a", b"new a")
    assert contents(folder) == {**BEFORE, "new/e": b"e"}
