"""The solver against the published cases."""

import pytest

from mechanics.questions import Analysis, kind
from mechanics.solver import linear
from problem_bank.structure_file import read_structure
from tests.cases.published import CASES


@pytest.mark.parametrize("digits", ["float", "long"])
@pytest.mark.parametrize("name", CASES)
def test_published_case(name, digits, monkeypatch):
    if digits == "long":
        monkeypatch.setattr(linear.Inverted, "solve", lambda *_: None)
    expected = CASES[name]["expect"]
    analysis = Analysis(read_structure(CASES[name]["structure"], name))
    for question, value in expected.items():
        answer = analysis.ask(question)
        if kind(question) == "count":
            assert (type(answer), answer) == (type(value), value), question
        elif value == 0:
            assert repr(answer) == "0.0", question
        else:
            assert answer == pytest.approx(value, rel=1e-6, abs=0), question
