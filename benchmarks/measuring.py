"""What a command or a call costs, and the tables that tell it."""

import os
import platform
import signal
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

KINGPOST = (sys.executable, "-m", "kingpost")
_TURN = 1.5  # seconds


class Cost(NamedTuple):
    cpu: float  # seconds, user and system, of the process and its children
    wall: float
    peak: float  # megabytes, of the largest of those processes


def run_named(name: str, quick: bool) -> None:
    import_module(f"benchmarks.{name}").run(quick)


def cost(
    *command: object,
    folder: Path | None = None,
    status: int = 0,
    in_turn: Callable[[], object] | None = None,
) -> Cost:
    """Of a whole command, from its start. It must end with this status.

    The command is paused now and then while a peer runs `in_turn`, so that a host whose speed
    drifts treats both alike. Only the CPU is then of use.
    """
    words = list(map(str, command))
    with tempfile.TemporaryFile() as said:
        start = time.perf_counter()
        process = subprocess.Popen(words, cwd=folder, stdout=said, stderr=said)
        while not (ended := os.wait4(process.pid, os.WNOHANG if in_turn else 0))[0] and in_turn:
            os.kill(process.pid, signal.SIGSTOP)
            try:
                in_turn()
            finally:
                os.kill(process.pid, signal.SIGCONT)
            time.sleep(_TURN)
        _, ending, usage = ended
        wall = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(ending)
        if process.returncode != status:
            said.seek(0)
            sys.exit(f"{' '.join(words)} failed:\n{said.read().decode(errors='replace')[-2000:]}")
    return Cost(usage.ru_utime + usage.ru_stime, wall, megabytes(usage.ru_maxrss))


def megabytes(maxrss: int) -> float:
    return maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6


def cpu_of(call: Callable[[], object], seconds: float) -> float:
    """Of one warm call: the median of five rounds that take about so long together."""
    call()
    rounds = []
    for _ in range(5):
        start, calls = time.process_time(), 0
        while (spent := time.process_time() - start) < seconds / 5:
            call()
            calls += 1
        rounds.append(spent / calls)
    return statistics.median(rounds)


def installed(module: str, name: str) -> bool:
    """Says so where a peer is missing."""
    if not (found := find_spec(module) is not None):
        print(f"{name} is not installed, so it is left out. `make bench` installs it.\n")
    return found


@contextmanager
def scratch() -> Iterator[Path]:
    with tempfile.TemporaryDirectory(prefix="kingpost-bench-") as folder:
        yield Path(folder)


def header(*names: str) -> None:
    row(*names)
    row(*["---"] * len(names))


def row(*cells: object) -> None:
    print(f"| {' | '.join(map(str, cells))} |", flush=True)


def verdict(target: str, met: bool) -> str:
    return f"{target}: {'met' if met else 'MISSED'}"


def hardware() -> str:
    processor = platform.processor() or platform.machine()
    with suppress(OSError, StopIteration), Path("/proc/cpuinfo").open() as lines:
        processor = next(x for x in lines if x.startswith("model name")).partition(":")[2].strip()
    memory = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES") / 2**30
    return (
        f"{processor}, {os.cpu_count()} cores, {memory:.0f} GiB; {platform.system()} "
        f"{platform.machine()}; Python {platform.python_version()}; "
        f"load {os.getloadavg()[0]:.1f} at the start."
    )
