"""Two workers against one, by the clock, and whether they write the same bytes."""

import sys

from benchmarks.exams import build_cost, fingerprint, write_exams
from benchmarks.measuring import header, row, scratch, verdict


def run(quick: bool) -> None:
    copies = 40 if quick else 2000
    with scratch() as folder:
        exam, walls = write_exams(folder)[0], []
        header("workers", "papers", "clock, s", "CPU, s")
        for jobs in (1, 2):
            spent = build_cost(exam, folder / str(jobs), copies, "--no-solutions", "--jobs", jobs)
            row(jobs, f"{copies:,}", f"{spent.wall:.1f}", f"{spent.cpu:.1f}")
            walls.append(spent.wall)
        if fingerprint(folder / "1") != fingerprint(folder / "2"):
            sys.exit("The two builds differ.")
    ratio = walls[0] / walls[1]
    print(f"\nThe same bytes, {ratio:.2f} times as fast. {verdict('Target 1.7', ratio >= 1.7)}.")
