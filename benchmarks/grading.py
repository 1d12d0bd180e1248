"""CPU time and peak memory of `kingpost grade --no-feedback`, for classes of growing size.

No PDF is built. Each problem has a pool of real variants, from which the papers are dealt.
"""

import csv
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from random import Random

from msgspec.structs import replace

from benchmarks.measuring import KINGPOST, cost, header, row, scratch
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
        write_csv(out / "answers.csv", list(rows[0]), (list(each.values()) for each in rows))
    return len(record.fields)


def _with_range(key: Key) -> Key:
    if key.kind not in MEASURED:
        return key
    return replace(key, accepted=DEFAULT_TOLERANCE.around(key.value, key.scale))


def run(quick: bool) -> None:
    sizes = [50, 200] if quick else [1000, 10_000]
    with scratch() as folder:
        # In another process, since a child's peak starts from the memory of its parent.
        with ProcessPoolExecutor(1) as apart:
            fields = apart.submit(prepare, folder, sizes).result()
        header(
            "students", "fields", "CPU, s", "ms a student", "peak, MB", "copies found (1 planted)"
        )
        for size in sizes:
            out = folder / str(size)
            cpu, _, peak = cost(*KINGPOST, "grade", out, out / "answers.csv", "--no-feedback")
            with (out / "results/copying.csv").open(encoding="utf-8-sig") as file:
                copies = len({each["student_id"] for each in csv.DictReader(file)})
            row(
                f"{size:,}", fields, f"{cpu:.1f}", f"{1000 * cpu / size:.2f}", f"{peak:.0f}", copies
            )
