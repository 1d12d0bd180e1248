"""Keys made by hand, and judging answers to them."""

from string import ascii_lowercase

from msgspec.structs import replace

from grader.judging import judge_paper
from paperwork.keys import SIGN, Key, Mistake
from paperwork.record import FieldEntry
from paperwork.rules import Rules
from paperwork.tolerance import Tolerance
from problem_bank.messages import messages_in

DIAGNOSES = {SIGN: "Wrong sign.", "slip": "A named slip."}


def number(value, unit="kN", sense="tension", *, tolerance="1%", scale=None, slip=None, **more):
    scale = abs(value) if scale is None else scale
    mistakes = [Mistake(SIGN, -value)] if sense and value else []
    mistakes += [] if slip is None else [Mistake("slip", slip)]
    accepted = Tolerance.parse(tolerance).around(value, scale)
    return Key("number", value, "", repr(value), unit, sense, scale, accepted, (*mistakes,), **more)


def expression(coefficient, sense="down", *, scale=None, follows=(), **powers):
    key = number(coefficient, "", sense, scale=scale, follows=follows)
    return replace(key, kind="expression", powers=tuple(powers.items()))


def integer(value, **more):
    return Key("integer", value, "", str(value), **more)


def judged(keys, typed, names=None, **rules):
    """The fields are 1a, 1b, … unless named."""
    names = names or [f"1{letter}" for letter in ascii_lowercase[: len(keys)]]
    fields = [FieldEntry(name, key.kind, 1.0) for name, key in zip(names, keys, strict=True)]
    answers = dict(zip(names, map(str, typed), strict=True))
    return judge_paper(fields, keys, answers, Rules(**rules), DIAGNOSES)


def verdict(key, typed, **rules):
    return judged([key], [typed], **rules)[0]


def status(key, typed, **rules):
    return verdict(key, typed, **rules).status


def note(judgement):
    return messages_in("en").text(judgement.note)
