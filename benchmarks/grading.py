"""CPU time and peak memory of `kingpost grade --no-feedback`, for classes of growing size.

Run from the project's root, on Linux or macOS: python -m benchmarks.grading [STUDENTS...]

No PDF is built. Each problem has a pool of real variants, from which the papers are dealt.
"""

import csv
import os
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from pathlib import Path
from random import Random

from generator.candidates import enrol
from generator.exam_file import diagnoses, read_exam
from generator.mark_scheme import MEASURED, problem_entry
from generator.setting import variants_for
from grader.simulation import simulated_answers
from paperwork.keys import Key
from paperwork.record import Paper, Record, Student
from paperwork.record_file import RECORD_NAME, writing_record
from paperwork.record_format import Drawn
from paperwork.tables import write_csv
from paperwork.tolerance import DEFAULT_TOLERANCE
from problem_bank.messages import messages_in

TEMPLATES = ("truss-joints", "truss-sections", "castellated-deflection", "castellated-stiffeners")
POOL = 1000


def prepare(folder: Path, sizes: list[int]) -> int:
    """Write a record and a simulated answer file for each size. Returns the number of fields."""
    tables = "".join(f'[[problems]]\ntemplate = "{each}"\n' for each in TEMPLATES)
    (folder / "exam.toml").write_text(f'title = "Benchmark"\n{tables}')
    exam = read_exam(folder / "exam.toml")
    pool = [variants_for(exam.problems, "bench", str(n)) for n in range(min(POOL, max(sizes)))]
    problems = tuple(map(problem_entry, exam.problems, pool[0]))
    told = diagnoses(messages_in("en"))
    record = Record("Benchmark", "bench", "en", exam.units, "A4", exam.rules, problems, told, ())
    for size in sizes:
        out, dice, papers = folder / str(size), Random(size), []
        out.mkdir()
        students = [Student(f"{n:06}", f"Student {n}", f"s{n}@example.org") for n in range(size)]
        with writing_record(out / RECORD_NAME, record) as add:
            for candidate in enrol(students, record.seed, {}):
                variants = [dice.choice(pool)[at] for at in range(len(problems))]
                keys = tuple(_with_range(part.key) for each in variants for part in each.parts)
                papers.append(Paper(*candidate, keys))
                add(papers[-1], [Drawn(each.seed, each.givens, "") for each in variants])
        rows = simulated_answers(replace(record, papers=papers), size)
        write_csv(out / "answers.csv", list(rows[0]), (list(row.values()) for row in rows))
    return len(record.fields)


def _with_range(key: Key) -> Key:
    if key.kind not in MEASURED:
        return key
    return replace(key, accepted=DEFAULT_TOLERANCE.around(key.value, key.scale))


def measure(out: Path) -> tuple[float, float]:
    """Seconds of CPU and megabytes, of the whole command in a process of its own."""
    command = ["-m", "kingpost", "grade", str(out), str(out / "answers.csv"), "--no-feedback"]
    quiet = [(os.POSIX_SPAWN_OPEN, 1, os.devnull, os.O_WRONLY, 0)]
    process = os.posix_spawn(
        sys.executable, [sys.executable, *command], os.environ, file_actions=quiet
    )
    _, status, usage = os.wait4(process, 0)
    if status:
        sys.exit("Grading failed.")
    peak = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    return usage.ru_utime + usage.ru_stime, peak / 1e6


def main(sizes: list[int]) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        # In another process, since a child's peak starts from the memory of its parent.
        with ProcessPoolExecutor(1) as apart:
            fields = apart.submit(prepare, Path(scratch), sizes).result()
        print("| students | fields | CPU, s | ms a student | peak, MB | copies found (1 planted) |")
        print("| --- | --- | --- | --- | --- | --- |")
        for size in sizes:
            out = Path(scratch) / str(size)
            seconds, peak = measure(out)
            with (out / "results/copying.csv").open(encoding="utf-8-sig") as file:
                copies = len({row["student_id"] for row in csv.DictReader(file)})
            each = 1000 * seconds / size
            print(f"| {size:,} | {fields} | {seconds:.1f} | {each:.2f} | {peak:.0f} | {copies} |")


if __name__ == "__main__":
    main([int(each) for each in sys.argv[1:]] or [1000, 10_000])
