"""Six-problem exams that between them use every template of the bank."""

import hashlib
import math
from collections.abc import Callable
from pathlib import Path

import kingpost
from benchmarks.measuring import KINGPOST, Cost, cost

PROBLEMS = 6


def spread() -> list[list[str]]:
    """The bank, topic by topic, is dealt out like cards; and from its top again to fill them."""
    bank = [each.id for each in kingpost.templates()]
    count = math.ceil(len(bank) / PROBLEMS)
    return [[bank[(n + count * k) % len(bank)] for k in range(PROBLEMS)] for n in range(count)]


def write_exams(folder: Path) -> list[Path]:
    """Each problem is at level 2, with its template's first method."""
    paths = []
    for number, templates in enumerate(spread(), 1):
        tables = "".join(f'[[problems]]\ntemplate = "{each}"\nlevel = 2\n' for each in templates)
        paths.append(folder / f"exam-{number}.toml")
        paths[-1].write_text(f'title = "Benchmark"\nseed = "bench"\n{tables}')
    return paths


def build_cost(
    exam: Path, out: Path, copies: int, *flags: object, in_turn: Callable[[], object] | None = None
) -> Cost:
    return cost(*KINGPOST, "build", exam, "--copies", copies, "-o", out, *flags, in_turn=in_turn)


def fingerprint(folder: Path) -> dict[Path, bytes]:
    files = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder): hashlib.sha256(path.read_bytes()).digest() for path in files}
