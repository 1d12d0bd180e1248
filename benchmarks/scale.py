"""Ten times the papers, on two workers: the time for each, and the memory of all the processes."""

import multiprocessing
import resource
import shutil
import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import kingpost
from benchmarks.exams import write_exams
from benchmarks.measuring import header, megabytes, row, scratch, verdict

JOBS = 2
LINEAR = 1.1  # the most by which the time for each paper may grow


def run(quick: bool) -> None:
    header("papers", "clock, s", "CPU a paper, ms", "writer's peak, MB", "with workers, MB")
    each = []
    with scratch() as folder:
        exam = write_exams(folder)[0]
        for copies in (10, 100) if quick else (1000, 10_000):
            with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as fresh:
                wall, cpu, own, whole = fresh.submit(_build, exam, folder / "out", copies).result()
            shutil.rmtree(folder / "out")
            each.append(1000 * cpu / copies)
            row(f"{copies:,}", f"{wall:.1f}", f"{each[-1]:.1f}", f"{own:.0f}", f"{whole:.0f}")
    growth = each[1] / each[0]
    targets = verdict("Linear", growth <= LINEAR), verdict("Under 1 GB", whole < 1000)
    print(f"\nA paper of the larger build costs {growth:.2f} times as much. {'. '.join(targets)}.")


def _build(exam: Path, out: Path, copies: int) -> tuple[float, float, float, float]:
    """The peaks are added as though they came together."""
    start = time.perf_counter()
    kingpost.build(exam, out, copies=copies, solutions=False, jobs=JOBS)
    wall = time.perf_counter() - start
    own, workers = map(resource.getrusage, (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN))
    cpu = own.ru_utime + own.ru_stime + workers.ru_utime + workers.ru_stime
    return wall, cpu, megabytes(own.ru_maxrss), megabytes(own.ru_maxrss + JOBS * workers.ru_maxrss)
