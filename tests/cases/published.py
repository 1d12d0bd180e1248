"""Worked examples from books, and structures that broke other solvers. Each names its source."""

import json
from pathlib import Path

CASES = {
    case["id"]: case
    for path in sorted(Path(__file__).parent.glob("*.json"))
    for case in json.loads(path.read_text(encoding="utf-8"))
}
