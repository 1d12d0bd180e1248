import os
from concurrent.futures import ThreadPoolExecutor
from itertools import count, islice

import pytest

from generator.workers import Workers, in_order
from paperwork.errors import KingpostError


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
