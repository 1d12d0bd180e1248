"""Tolerances and named mistakes, with the faults that users of other tools have reported."""

import pytest
from msgspec.structs import replace

from grader.judging import UNIT, judge_paper
from paperwork.record import FieldEntry
from paperwork.rules import Rules
from tests.grader.judged import judged, note, number, status, verdict


@pytest.mark.parametrize(
    ("key", "inside", "outside"),
    [
        pytest.param(number(12.7, tolerance=0.1), "12.8|12.6", "12.8001|12.5999", id="qlicker 624"),
        pytest.param(number(50 / 3), "16.5|16.8333", "16.4999|16.834", id="a recurring key"),
        pytest.param(number(3e-15, scale=20), "0", "1", id="DoenetML 359"),
        pytest.param(number(0.0, scale=20), "0|-0|0.02|-0.02|3e-15", "0.0201", id="a zero key"),
        pytest.param(number(2e-9, "rad"), "2e-9", "0|2e-8|1e-8", id="STACK 312"),
        pytest.param(number(1.1 * 3, tolerance=0), "3.3|33/10", "3.3001", id="Formulas 22"),
        pytest.param(number(45.64), "45.56|45.6", "45.1", id="PrairieLearn 12450"),
        pytest.param(number(20.0), "20.00|20.05|20|020.0", "20.21", id="PrairieLearn 13151"),
        pytest.param(number(14.142), "14.1|14.14", "14", id="WeBWorK 665"),
        pytest.param(number(12.5), "12,5", "12,7", id="Formulas 11"),
        pytest.param(number(30, "kN·m"), "30 kNm|30 kN m|30 kN*m", "30 kN", id="Numbas 569"),
        pytest.param(number(10.0), "10100 N|9900 N", "10101 N", id="the edge in another unit"),
    ],
)
def test_the_accepted_range(key, inside, outside):
    assert {status(key, typed) for typed in inside.split("|")} == {"correct"}
    assert {status(key, typed) for typed in outside.split("|")} == {"wrong"}


def test_right_rounding_under_a_tight_tolerance_is_for_review():
    """WeBWorK's problem library, issue 665: 14.1 for 14.142 at 0.1%."""
    key = number(14.142, tolerance="0.1%")
    assert "rounded to 3 figures" in note(verdict(key, "14.1"))
    statuses = [status(key, typed) for typed in ("14.1", "14.14", "14.2", "14")]
    assert statuses == ["review", "correct", "wrong", "wrong"]


def test_a_field_with_no_answer_is_blank():
    (judgement,) = judge_paper([FieldEntry("1a", "number", 1)], [number(1.0)], {}, Rules(), {})
    assert (judgement.status, judgement.credit, judgement.value) == ("blank", 0, None)


def test_credit_for_named_mistakes_comes_from_the_rules():
    key = number(10.0, slip=7.0)
    assert verdict(key, "7.05")[1:5] == ("wrong", 0, "A named slip.", "slip")
    assert verdict(key, "7.08").mistake is None
    assert verdict(key, "7", mistake_credit=0.25)[1:3] == ("partial", 0.25)
    assert verdict(key, "7", mistake_credit=0.25, mistakes={"slip": 0.4}).credit == 0.4
    assert verdict(key, "-10").credit == 0.5
    assert verdict(key, "-10", sign_credit=0)[1:3] == ("wrong", 0)


def test_a_changed_tolerance_reaches_the_mistakes():
    key = number(10.0, slip=40.0)
    assert verdict(replace(key, accepted=(9.5, 10.5)), "41.9").mistake == "slip"
    absolute = replace(key, accepted=(9.5, 10.5))
    assert verdict(absolute, "40.5", tolerance=0.5).mistake == "slip"
    assert verdict(absolute, "40.6", tolerance=0.5).mistake is None


@pytest.mark.parametrize(
    ("value", "unit", "typed", "words"),
    [
        (12.5, "kN", "12500", "newtons for kilonewtons"),
        (12.5, "kN", "12.5 N", "power of ten"),
        (8.2, "mm", "0.0082", "metres for millimetres"),
        (2.5e8, "mm⁴", "25000", "cm⁴ for mm⁴"),
        (30, "kN·m", "30e6", "N·mm for kN·m"),
        (3, "t", "3000", "kilograms for tonnes"),
        (0.6, "in", "0.05", "feet for inches"),
        (0.01, "rad", "0.573", "degrees for radians"),
        (1.05, "", "105", "power of ten"),
    ],
)
def test_slips_of_units(value, unit, typed, words):
    key = number(value, unit)
    judgement = verdict(key, typed)
    assert (judgement.status, judgement.mistake) == ("wrong", UNIT) and words in note(judgement)
    assert verdict(key, typed, mistakes={UNIT: 0.3})[1:3] == ("partial", 0.3)


def test_a_size_has_no_sign():
    key = number(8.0, "mm", None)
    assert "size" in note(verdict(key, "-8"))
    assert status(key, "8 mm down") == "correct"


def test_a_sheet_that_is_all_a_little_off_earns_nothing_from_a_mistake_nearby():
    keys = [number(10.0, slip=10.5), number(20.0)]
    assert [each.credit for each in judged(keys, [10.5, 21], mistake_credit=0.5)] == [0, 0]
    assert [each.credit for each in judged(keys, [10.5, 20], mistake_credit=0.5)] == [0.5, 1]
