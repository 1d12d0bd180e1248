"""Error carried forward. Expected values are worked from the statics in each comment."""

from random import Random

import pytest

from tests.grader.judged import expression, integer, judged, note, number

# A load of 50 on a span: R_A = 30, R_B = 50 − R_A, M = 2 R_A, and a bar force N = −M/1.5.
BEAM = [
    number(30.0, sense="up", slip=20.0),
    number(20.0, sense="up", follows=(("-", 50, "1a"),)),
    number(60.0, "kN·m", "sagging", follows=(("*", 2, "1a"),)),
    number(-40.0, follows=(("/", "1c", -1.5),)),
]
PROPORTIONAL = [number(12.0, slip=12.6), number(36.0, follows=(("*", 3, "1a"),))]
INVERSE = [number(80.0, slip=84.0), number(5.0, follows=(("/", 400, "1a"),))]
SYMMETRIC = [number(12.0), number(12.0, follows=("1a",))]
COUNTS = [integer(13), integer(8), integer(0, follows=(("-", ("+", "1a", 3), ("*", 2, "1b")),))]


def credits(keys, typed, **rules):
    return [each.credit for each in judged(keys, typed, **rules)]


@pytest.mark.parametrize("first", [20, 33, 21, 39, 27, 31.5, 300, 30000, 0])
def test_one_slip_costs_one_mark_along_a_chain(first):
    verdicts = judged(
        [*BEAM, number(7.0)], [first, 50 - first, 2 * first, f"{-first / 0.75:.3g}", 7]
    )
    assert [each.credit for each in verdicts] == [0, 1, 1, 1, 1]
    assert [each.carried for each in verdicts] == [False, True, True, True, False]
    assert note(verdicts[3]) == "Error carried forward: this is right for your own answer to 1c."


@pytest.mark.parametrize("factor", [0.7, 0.8, 0.9, 1.1, 1.2, 1.3])
def test_a_slip_is_carried_where_it_is_all_that_the_paper_shows(factor):
    assert credits(PROPORTIONAL, [12 * factor, 36 * factor]) == [0, 1]
    assert credits(INVERSE, [80 * factor, 5 / factor]) == [0, 1]


def test_the_better_mark_is_kept():
    assert credits(BEAM, [33, 20, 60, -40]) == [0, 1, 1, 1]
    assert credits(BEAM, [-30, 80, -60, 40]) == [0.5, 1, 1, 1]
    assert credits(BEAM, [33, 17, 66, 44]) == [0, 1, 1, 0.5]
    assert credits(BEAM, [33, 17, 66, -50]) == [0, 1, 1, 0]


def test_it_can_be_switched_off():
    assert credits(BEAM, [33, 17, 66, -44], carry_forward=False) == [0, 0, 0, 0]


def test_a_blank_or_unreadable_answer_is_not_carried():
    assert credits(BEAM, ["", "", 66, -44]) == credits(BEAM, ["33?", "", 66, -44]) == [0, 0, 0, 1]


def test_working_from_a_rounded_answer_or_from_the_calculator():
    """Khan Academy's exercises, issue 141452: R = 50/3 and M = 6R − 98 give 2.0 or 2.2."""
    keys = [number(50 / 3, slip=49 / 3), number(2.0, follows=(("-", ("*", 6, "1a"), 98),))]
    assert credits(keys, [16.7, 2.0]) == credits(keys, [16.7, 2.2]) == [1, 1]
    keys[0] = number(50 / 3, slip=46 / 3)
    assert credits(keys, [15.3, -6]) == credits(keys, [15.3, -6.2]) == [0, 1]


def test_expressions_are_carried_by_their_coefficients():
    keys = [expression(0.5, P=1), expression(0.25, P=1, L=1, follows=(("/", "1a", 2),))]
    assert credits(keys, ["2P/3", "PL/3"]) == [0, 1]
    assert credits(keys, ["2P/3", "P/3"]) == [0, 0]


def test_a_miscount_is_carried_but_a_wild_count_is_not():
    assert credits(COUNTS, [14, 8, 1]) == [0, 1, 1]
    assert credits(COUNTS, [3, 2, 2]) == [0, 0, 0]


def test_a_slip_that_leads_to_zero_is_carried():
    assert credits([integer(6), integer(1, follows=(("-", "1a", 5),))], [5, 0]) == [0, 1]
    keys = [number(0.4), number(0.1, follows=(("-", "1a", ("+", 0.1, 0.2)),))]
    assert credits(keys, [0.3, 0]) == [0, 1]


@pytest.mark.parametrize("keys", [BEAM, PROPORTIONAL, INVERSE, SYMMETRIC])
@pytest.mark.parametrize("factors", [(1.05, 1.05), (0.95, 0.95), (1.05, 0.95), (1.02, 1.02)])
def test_every_number_a_little_off_earns_nothing(keys, factors):
    typed = [f"{key.value * factors[at % 2]:.3g}" for at, key in enumerate(keys)]
    assert {each.status for each in judged(keys, typed)} == {"wrong"}


def test_a_small_named_mistake_is_carried_on_a_paper_that_shows_other_work():
    names = ["1a", "1b", "2a"]
    assert credits([*INVERSE, number(7.0)], [84, 4.76, 7], names=names) == [0, 1, 1]
    assert credits([*INVERSE, number(7.0)], [84, 4.76, 7.35], names=names) == [0, 0, 0]
    assert credits([*SYMMETRIC, number(7.0)], [12.6, 12.6, 7], names=names) == [0, 0, 1]


@pytest.mark.parametrize("keys", [BEAM, PROPORTIONAL, SYMMETRIC, COUNTS])
@pytest.mark.parametrize("filler", [0, 1, 10, 15, 25, -12])
def test_one_number_everywhere_gains_nothing(keys, filler):
    typed = [filler] * len(keys)
    assert credits(keys, typed) == credits(keys, typed, carry_forward=False)


def test_equal_answers_by_symmetry_are_carried():
    assert credits([*SYMMETRIC, number(7.0)], [15, 15, 7], names=["1a", "1b", "2a"]) == [0, 1, 1]


@pytest.mark.parametrize(
    "guess", [lambda dice: round(dice.uniform(-100, 100), 1), lambda dice: dice.randint(-5, 15)]
)
def test_random_sheets_gain_nothing(guess):
    dice = Random(1)
    keys = [*BEAM, *(number(value) for value in (7.0, 12.5, -3.0, 41.2))]
    for _ in range(1000):
        assert not any(each.carried for each in judged(keys, [guess(dice) for _ in keys]))


def test_a_lone_agreement_among_wrong_answers_is_for_review():
    verdicts = judged(BEAM, [33, 17, 5, 9])
    assert verdicts[1].status == "review" and "chance" in note(verdicts[1])
