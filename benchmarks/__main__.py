"""Run the benchmarks that are named, or all of them, and print their tables."""

import argparse
import compileall
import multiprocessing
import os
import sys
from pathlib import Path

from benchmarks.measuring import hardware, run_named

NAMES = ("papers", "solver", "workers", "scale", "startup", "cluster", "grading", "castellated")
PACKAGES = ("kingpost", "generator", "grader", "problem_bank", "mechanics", "paperwork")


def main() -> None:
    parser = argparse.ArgumentParser("python -m benchmarks", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=", ".join(NAMES))
    parser.add_argument("--quick", action="store_true", help="small sizes, to see that they run")
    asked = parser.parse_args()
    if unknown := [name for name in asked.names if name not in NAMES]:
        parser.error(f"there is no benchmark '{unknown[0]}'. Choose from: {', '.join(NAMES)}.")
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # as the command line does, and for peers
    for package in PACKAGES:  # as pip does when it installs them
        compileall.compile_dir(Path(__file__).parent.parent / package, quiet=1)
    print(hardware(), flush=True)
    if asked.quick:
        print("A quick run: starting Python weighs heavily, so the targets do not apply.")
    if failed := [name for name in asked.names or NAMES if not _run_apart(name, asked.quick)]:
        sys.exit(f"Did not finish: {', '.join(failed)}.")


def _run_apart(name: str, quick: bool) -> bool:
    """In a fresh process, so that none inherits another's imports, caches or peak of memory."""
    print(f"\n## {name}\n", flush=True)
    process = multiprocessing.get_context("spawn").Process(target=run_named, args=(name, quick))
    process.start()
    process.join()
    return process.exitcode == 0


if __name__ == "__main__":
    main()
