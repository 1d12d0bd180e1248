"""Choices, lettered options and sets of members."""

from itertools import combinations

import pytest
from msgspec.structs import replace

from grader.judging.selections import set_credit
from paperwork.keys import Key, Mistake, Option
from tests.grader.judged import note, status, verdict


def choice(value, **words):
    options = tuple(Option(name, name, (name, *more)) for name, more in words.items())
    return Key("choice", value, "", value, options=options)


def lettered(*texts):
    options = tuple(Option(name, text, (name,)) for name, text in zip("ABCD", texts, strict=True))
    mistakes = (Mistake("sign", "A"),)
    return Key("choice", "B", "", "B", mistakes=mistakes, options=options, lettered=True)


VERDICT = choice("determinate", unstable=["mechanism", "u"], determinate=["d"], indeterminate=["i"])
FORCES = lettered("-12.5 kN", "12.5 kN", "25 kN", "8.839 kN")
BARS = ("AB", "BC", "CD", "AD", "BD", "DE", "CE")
ZERO_BARS = Key("set", ("BD", "CE"), "", "BD, CE", members=BARS)


@pytest.mark.parametrize(
    ("meant", "spellings"),
    [
        ("determinate", "Determinate.|DETERMINATE|stable and determinate|statically determinate|D"),
        ("determinate", "determinte|determinant|detreminate|It is stable, determinate (n = 0)"),
        ("indeterminate", "indeterminate to the 2nd degree|Stable & indeterminate|indeterminant"),
        ("indeterminate", "in-determinate|in determinate|undeterminate|twice indeterminate|I"),
        ("indeterminate", "inderterminate|intdeterminate|idneterminate"),
        ("unstable", "not stable|un-stable|instable|unstabel|a mechanism|unstable (mechanism)"),
        ("unstable", "It isn't stable|geometrically unstable|non-stable|not stabel"),
        (None, "stable|not determinate|determinate or indeterminate|ndeterminate|ideterminate"),
        (None, "unstable and indeterminate|stable unstable|not unstable|dunno|2|not indeterminate"),
        (None, "not stable and determinate|never determinate|non-determinate|not a mechanism"),
    ],
)
def test_options_in_words(meant, spellings):
    read = {typed: verdict(VERDICT, typed).value for typed in spellings.split("|")}
    assert read == dict.fromkeys(read, meant)


def test_an_opposite_is_never_a_typo():
    assert status(choice("determinate", determinate=[], other=[]), "indeterminate") == "review"
    assert status(choice("indeterminate", indeterminate=[], other=[]), "determinate") == "review"
    stability = choice("stable", stable=[], unstable=[])
    assert status(stability, "not stable") == status(stability, "unstable") == "wrong"
    assert status(stability, "not unstable") == "correct"


@pytest.mark.parametrize(
    ("meant", "spellings"),
    [
        ("B", "B|b|(B)|b)|B.|[b]|B) 12.5 kN|B: 12.5|B - 12.5 kN|option B|Answer: b|12.5 kN|12,5"),
        ("A", "a|A) -12.5 kN|-12.5|A -12.5"),
        ("D", "8.84|8839 N"),
        (None, "2|B or C|B, C|BC|A/B|E|B) 25 kN|not B|13 kN"),
    ],
)
def test_lettered_options(meant, spellings):
    read = {typed: verdict(FORCES, typed).value for typed in spellings.split("|")}
    assert read == dict.fromkeys(read, meant)


def test_lettered_options_given_by_what_they_print():
    assert verdict(lettered("3", "4", "2", "1"), "2").value == "C"
    assert verdict(lettered("PL/2", "PL/4", "PL/8", "PL"), "0.25PL").value == "B"
    words = lettered("unstable", "determinate", "indeterminate, degree 1", "none of these")
    assert verdict(words, "determinate").value == verdict(words, "b) determinate").value == "B"
    assert status(words, "b) unstable") == "review"
    assert verdict(lettered("BD", "EF", "BD, EF", "none"), "bd ef").value == "C"


def test_negative_marking_is_for_wrong_lettered_options_alone():
    credits = [verdict(FORCES, typed, negative_marking=0.25).credit for typed in [*"ABC", "", "E"]]
    assert credits == [-0.25, 1, -0.25, 0, 0]
    assert verdict(VERDICT, "unstable", negative_marking=0.25).credit == 0


def test_a_distractor_is_diagnosed_but_earns_nothing():
    judgement = verdict(FORCES, "A")
    assert (judgement.credit, judgement.mistake, note(judgement)) == (0, "sign", "Wrong sign.")


@pytest.mark.parametrize(
    ("credit", "spellings"),
    [
        (1, "BD, CE|ec db|DB;EC|B-D and C-E|bars BD & CE.|{BD, CE}|BD\nCE|N_BD = 0, N_CE = 0"),
        (1, "BD/CE|BD-CE|BD, DB, CE|BD،CE|B – D, C – E|BD = CE = 0"),
        (0.5, "BD|BD, CE, AB"),
        (0, "BD, AB|none|AB|0|" + " ".join(BARS)),
    ],
)
def test_sets(credit, spellings):
    for typed in spellings.split("|"):
        judgement = verdict(ZERO_BARS, typed)
        assert (judgement.credit, judgement.status != "review") == (credit, True), typed


@pytest.mark.parametrize(
    "typed", ["BD, XY", "BD or CE", "all", "BD, CE?", "not BD", "B, D", "bars"]
)
def test_a_name_that_is_no_member_is_for_review(typed):
    assert status(ZERO_BARS, typed) == "review"


def test_an_empty_set():
    key = replace(ZERO_BARS, value=())
    assert status(key, "None") == status(key, "no zero-force members") == "correct"
    assert (status(key, "AB"), status(key, "")) == ("wrong", "blank")


def test_members_whose_names_are_words_or_have_numbers():
    key = Key("set", ("NO", "U1L2"), "", "", members=("NO", "AN", "U1L2", "L1L2"))
    assert verdict(key, "no").value == ("NO",) and verdict(key, "na").value == ("AN",)
    assert status(key, "on, L2-U1") == "correct"


def test_listing_every_member_earns_nothing_whatever_the_key():
    for size in range(len(BARS)):
        assert {set_credit(BARS, wanted, BARS) for wanted in combinations(BARS, size)} == {0}


def test_the_note_on_a_set_names_the_members():
    assert note(verdict(ZERO_BARS, "BD AB")) == (
        "Missing from the list: CE. Listed wrongly, which counts against the rest: AB."
    )
