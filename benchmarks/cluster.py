"""A build through the executor of a Dask cluster on this computer."""

import sys
import time

import kingpost
from benchmarks.exams import fingerprint, write_exams
from benchmarks.measuring import header, installed, row, scratch


def run(quick: bool) -> None:
    if not installed("distributed", "Dask"):
        return
    from distributed import Client, LocalCluster

    copies = 16 if quick else 200
    with (
        scratch() as folder,
        LocalCluster(
            host="127.0.0.1",
            dashboard_address=None,
            n_workers=2,
            threads_per_worker=1,
            # With no dashboard it still has a status page, by default on a fixed port.
            scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
            local_directory=str(folder / "dask"),
        ) as cluster,
        Client(cluster) as client,
    ):
        exam = write_exams(folder)[0]
        header("built by", "papers", "clock, s")
        for name, jobs in (("one process", 1), ("two Dask workers", client.get_executor())):
            start = time.perf_counter()
            kingpost.build(exam, folder / name, copies=copies, solutions=False, jobs=jobs)
            row(name, copies, f"{time.perf_counter() - start:.1f}")
        if fingerprint(folder / "one process") != fingerprint(folder / "two Dask workers"):
            sys.exit("The two builds differ.")
    print("\nThe same bytes.")
