"""A refusal names its cause, shows no traceback, and leaves earlier output as it was."""

import errno
import signal
from pathlib import Path

import pytest

from generator.setting import Setter
from tests.commands.terminal import done, kingpost
from tests.generator.exams import EXAM, write_inputs
from tests.paperwork.folders import contents

BUILD = "build exam.toml --roster roster.csv -o out"
BEAM = """
nodes = { A = [0, 0], B = [4, 0] }
members = { AB = { nodes = ["A", "B"], EI = 1 } }
supports = { A = "pin", B = "roller" }
loads = [{ member = "AB", qy = -1 }]
"""


@pytest.fixture(autouse=True)
def here(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_inputs(tmp_path, students=["1,Ann"])
    done(*BUILD.split(), "--no-solutions")


def refused(command, code=1):
    before = contents(Path("out"))
    run = kingpost(*command.split())
    assert (run.code, run.out) == (code, "")
    assert contents(Path("out")) == before
    return run.err


@pytest.mark.parametrize(
    ("name", "text", "command", "words"),
    [
        (
            "exam.toml",
            EXAM + "pionts = 1",
            BUILD,
            "problems[1]: unknown key 'pionts'. Did you mean",
        ),
        ("exam.toml", EXAM.replace("joints", "jionts"), BUILD, "Did you mean 'truss-joints'"),
        ("roster.csv", "student_id\n1\n2\n1", BUILD, "row 4: the id '1' is in row 2 too"),
        ("roster.csv", "student_id\n1\n../x", BUILD, "row 3: the id '../x' looks like a path"),
        ("s.toml", BEAM.replace("[4, 0]", "[0, 0]"), "solve s.toml", "AB"),
        ("s.toml", BEAM.replace("pin", "roller"), "solve s.toml --ask reaction.A.Fy", "unstable"),
        ("a.csv", "", BUILD.replace("roster.csv", "rooster.csv"), "Did you mean 'roster.csv'"),
        ("a.csv", "", "grade out b.xlsx", "There is no file b.xlsx"),
        ("a.csv", "id,1a\n1,2", "grade a.csv out", "First name the folder"),
        ("a.csv", "id,1a\n1,2", "grade elsewhere a.csv", "no record of an exam"),
        ("a.csv", "id,1a\n1,2", "grade out a.csv --drop 7", "no problem or field '7'"),
        ("a.csv", "id,1a\n1,2", "grade out a.csv --tolerance wide", "not a tolerance"),
    ],
)
def test_bad_input(name, text, command, words):
    Path(name).write_text(text)
    assert words in refused(command)


@pytest.mark.parametrize("command", ["grade out", "build exam.toml -o out", "grdae"])
def test_a_wrong_call(command):
    assert "Usage" in refused(command, code=2)


def full_disk():
    raise OSError(errno.ENOSPC, "No space left on device")


@pytest.mark.parametrize(
    ("mishap", "words"),
    [(full_disk, "the disk is full"), (lambda: signal.raise_signal(signal.SIGINT), "interrupted")],
)
def test_a_mishap_in_mid_build(monkeypatch, mishap, words):
    write_inputs(Path(), students=[f"{number},Ann" for number in range(1, 6)])
    usual = Setter.__call__

    def failing_late(setter, candidates):
        if candidates[0].student.id != "1":
            mishap()
        return usual(setter, candidates)

    monkeypatch.setattr(Setter, "__call__", failing_late)
    assert words in refused(f"{BUILD} --no-solutions")


def test_a_tolerance_without_its_per_cent_sign_is_spelt_out():
    write_inputs(Path(), EXAM + "[grading]\ntolerance = 1", ["1,Ann"])
    assert "amount in each answer's own unit" in done(*BUILD.split(), "--no-solutions").err
    run = done("grade", "out", "out/key.csv", "--tolerance", "2", "--no-feedback")
    assert "±2 in the answer's unit" in run.out
