"""Files of the first release must work for ever. Never write this fixture again: add another.

The expected marks follow from the rules. copy-001 has the key. copy-002 has two wrong signs, half
a set, a blank and a wrong option. copy-003 has a number outside its field's own tolerance, a mark
set by hand and a slip of units. copy-004 is absent.
"""

from generator.exam_file import read_exam, recorded_request
from paperwork.record_file import read_record
from tests.commands.terminal import done
from tests.generator.exams import rows
from tests.paperwork.folders import ROOT

FIXTURE = ROOT / "tests/fixtures/format-1"


def test_the_record_is_graded_as_it_was(tmp_path):
    answers, overrides = FIXTURE / "answers.csv", FIXTURE / "overrides.csv"
    assert not done("grade", FIXTURE, answers, "--overrides", overrides, "-o", tmp_path).err
    expected = rows(FIXTURE / "expected-marks.csv")
    marks = [{name: row[name] for name in expected[0]} for row in rows(tmp_path / "marks.csv")]
    assert marks == expected
    assert len(list(tmp_path.glob("feedback/*.pdf"))) == 3


def test_the_exam_file_asks_for_what_the_record_holds():
    exam, record = read_exam(FIXTURE / "exam.toml"), read_record(FIXTURE)
    assert exam.rules == record.rules
    asked = [recorded_request(record, problem) for problem in record.problems]
    assert [problem.request for problem in exam.problems] == asked
