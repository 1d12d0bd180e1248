import gc
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from itertools import count, islice

import pytest

from generator.workers import Workers, in_order
from paperwork.errors import KingpostError
from tests.generator.exams import build
from tests.paperwork.folders import contents


def test_results_come_in_order_without_running_far_ahead():
    tasks = count()
    with ThreadPoolExecutor(2) as threads:
        assert list(islice(in_order(str, tasks, threads), 200)) == list(map(str, range(200)))
    assert next(tasks) < 300


def test_a_workers_error_and_its_death_both_reach_the_caller():
    with Workers(1) as workers:
        assert list(in_order(int, ["1", "2"], workers)) == [1, 2]
        with pytest.raises(ValueError, match="invalid literal"):
            list(in_order(int, ["x"], workers))
        with pytest.raises(KingpostError, match="A worker process was stopped"):
            list(in_order(os._exit, [1], workers))


KILLED_BUILD = """
import multiprocessing, os, sys, kingpost

def kill(done, total):
    if sys.argv[1] == "build":
        os._exit(9)
    for worker in multiprocessing.active_children():
        worker.kill()

try:
    kingpost.build("exam.toml", "out", copies=400, force=True, jobs=2, progress=kill)
except kingpost.KingpostError as error:
    sys.exit(str(error))
"""


@pytest.mark.parametrize(("victim", "status"), [("workers", 1), ("build", 9)])
def test_a_kill_in_mid_build_leaves_earlier_output_whole(tmp_path, victim, status):
    out = build(tmp_path)
    before = contents(out)
    # The pipe closes, and so this returns, only when the workers have gone too.
    ended = subprocess.run(
        [sys.executable, "-c", KILLED_BUILD, victim], cwd=tmp_path, stderr=subprocess.PIPE
    )
    assert ended.returncode == status
    assert (b"A worker process was stopped" in ended.stderr) == (victim == "workers")
    assert b"Traceback" not in ended.stderr
    assert {name: data for name, data in contents(out).items() if name[0] != "."} == before
    assert contents(build(tmp_path)) == before  # which also clears what was left unfinished


def test_a_build_leaves_the_garbage_collector_as_it_was(tmp_path):
    before = gc.get_threshold()
    build(tmp_path, solutions=False)
    assert gc.get_threshold() == before
