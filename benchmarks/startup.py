"""Commands that should answer at once, beside the import of pandas."""

import json
import sys
from statistics import median

from benchmarks.measuring import KINGPOST, cost, header, row, scratch, verdict
from mechanics.soundness import LIMITS


def run(quick: bool) -> None:
    def seconds(*command: object, status: int = 0) -> float:
        return median(cost(*command, status=status).wall for _ in range(3 if quick else 15))

    pandas = seconds(sys.executable, "-c", "import pandas")
    header("command", "clock, ms", "times as fast as the import", "target")
    row('`python -c "import pandas"`', f"{1000 * pandas:.0f}", 1, "")
    for word in ("--help", "list"):
        ours = seconds(*KINGPOST, word)
        target = verdict("faster", ours < pandas)
        row(f"`kingpost {word}`", f"{1000 * ours:.0f}", f"{pandas / ours:.1f}", target)
    members = 10 * LIMITS["members"]
    with scratch() as folder:
        (folder / "huge.json").write_text(json.dumps(_beam(members)))
        ours = seconds(*KINGPOST, "solve", folder / "huge.json", status=1)
    name = f"`kingpost solve`, refusing {members:,} members"
    row(name, f"{1000 * ours:.0f}", f"{pandas / ours:.1f}", "")


def _beam(members: int) -> dict[str, object]:
    return {
        "nodes": {f"n{n}": [n, 0] for n in range(members + 1)},
        "members": {f"m{n}": {"nodes": [f"n{n}", f"n{n + 1}"]} for n in range(members)},
        "supports": {"n0": "fixed"},
    }
