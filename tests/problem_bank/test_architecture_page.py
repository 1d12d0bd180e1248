"""The template printed in docs/architecture.md works as it stands."""

import re
import runpy
from pathlib import Path

from problem_bank.cross_check import disagreements
from problem_bank.draw import Draw
from problem_bank.truth import untrue_lines
from problem_bank.units import SYSTEMS


def test_the_example_template_is_confirmed_by_the_matrix_solver(tmp_path):
    page = (Path(__file__).parents[2] / "docs" / "architecture.md").read_text(encoding="utf-8")
    source = tmp_path / "simple_span.py"
    source.write_text(re.search(r"```python\n(.*?)```", page, re.DOTALL)[1], encoding="utf-8")
    draw = Draw(1, 0, level=1, method="statics", system=SYSTEMS["kN-m"], symbolic=False, options={})
    problem = runpy.run_path(str(source))["TEMPLATE"].pose(draw)
    assert len(problem.fields) == 2
    assert [*disagreements(problem), *untrue_lines(problem.solution())] == []
