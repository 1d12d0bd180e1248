"""A few seeds of `kingpost check` for every template. `make check` runs five hundred."""

import pytest

from generator.check import check_bank
from problem_bank.bank import templates


@pytest.mark.parametrize("template", templates())
def test_every_level_and_method_passes_the_stress_test(template):
    reports = check_bank([template], seeds=2)
    assert len(reports) == 3 * len(templates()[template].methods)
    assert [fault for report in reports for fault in report.faults] == []
