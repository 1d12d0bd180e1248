"""Numbers and expressions: from typed text to each value that it can mean, in the key's terms."""

import math
import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from functools import cache, lru_cache
from typing import NamedTuple

from grader.typed.arithmetic import DIGITS, Divisor, Powers, Term, evaluated
from grader.typed.cleaning import ARABIC_POINT, PERSIAN_SLASH
from grader.typed.numerals import Habits, spellings
from grader.typed.senses import signed, split_sense
from grader.typed.units import UNIT_START, conversion
from grader.typed.unreadable import Unreadable
from grader.typed.vocabulary import LETTER, finder, meanings, translated, words
from paperwork.keys import Key
from problem_bank.scripts import has_right_to_left

_USUAL_SYMBOLS = "PqLEIA"
_OTHER_LETTERS = {"q": "wW", "Δ": "dD"}
_USUAL_DIVISORS = (Divisor.ADJOINING, Divisor.AFTER_FRACTION)
_ROUNDING = 0.02  # between the sides of 50/3 = 16.7
_EQUALS = re.compile("~=|=>|[=≈≃≅~]")
_NAME = re.compile(rf"[(|]?{LETTER}(?:[\w()|{{}}'/^]|[-,. ](?![\d-]))*|\d+{LETTER}\)?")
_NAME_AND_COLON = re.compile(rf"^({LETTER}[^:=]*):")
_UNIT = re.compile(rf"{DIGITS}|(?P<unit>[*/]? ?[(\[]?(?:{UNIT_START}).*)")
_RECIPROCAL = re.compile(rf"(?<=\d) 1(?=/{LETTER})")  # 0.002 1/m
_DATE = re.compile(r"\d{1,4}([-/])\d{1,2}\1\d{2,4}")
_RANGE = re.compile(r"(\d+(?:\.\d+)?) ?- ?(\d+(?:\.\d+)?)")
_RAISED_POINT = re.compile(r"[-+]?\d+·\d+")  # 12·5 is a decimal to some and a product to others
_ACCOUNTANTS_MINUS = re.compile(r"\(\d*\.?\d+\)")  # a spreadsheet may write -12.5 as (12.5)
_MIXED_NUMBER = re.compile(r"^([-+]? ?)(\d+) (\d+/\d+)")
_TIMES = re.compile(r"(?<=[\d) ])[xX](?= ?[\d(√])|(?<= )[xX](?= )")
_TRAILING_MINUS = re.compile(rf"^(\d[\d.,/{ARABIC_POINT}{PERSIAN_SLASH}]*) ?-(?=$| [^\d.])")
_SLASHED = re.compile(r"(?<=\d)/(?=\d)")
_PI = re.compile(rf"(?<!{LETTER})pi(?!{LETTER})")


class Reading(NamedTuple):
    value: float  # in the key's unit and sign; the coefficient of an expression
    sure: bool = True  # it may be given marks that another reading of the same text is not
    powers: Powers = ()
    misfit: str = ""  # the typed unit, where its dimension is not the key's


def read_amount(text: str, key: Key, habits: Habits) -> list[Reading]:
    """The readings of cleaned text, the likeliest first."""
    *working, answer = _sides(text)
    if has_right_to_left(key.label):
        readings = _read_from_the_right(answer, key, habits)
    else:
        readings = _read_side(answer, key, habits)
    for side in working:
        sizes = (abs(each.value) for each in _read_side(side, key, habits))
        if not any(math.isclose(size, abs(readings[0].value), rel_tol=_ROUNDING) for size in sizes):
            raise _unreadable(key)
    return readings


def read_count(text: str, key: Key, habits: Habits) -> list[Reading]:
    """The same for an integer, which may be in words: `two`, `2nd degree`."""
    bare = finder("beside-count").sub(" ", in_figures(text).removesuffix("°"))
    bare = " ".join(re.sub(r"\(\s*\)", "", bare).split()).strip(",;:")
    readings = read_amount(bare.strip(), key, habits)
    if readings[0].misfit:  # 13 m may be thirteen members
        raise Unreadable
    return readings


def in_figures(text: str) -> str:
    """`two`, `second` and `2nd` become `2`."""
    endings = "|".join(map(re.escape, words("ordinal-endings")))
    return re.sub(rf"(?i)(?<=\d)\^?(?:{endings})\b", "", translated(text, "count"))


def _sides(text: str) -> list[str]:
    """The sides of `N = -25/2 = -12.5` that are not the answer's name."""
    sides = [side.strip() for side in _EQUALS.split(_NAME_AND_COLON.sub(r"\1=", text))]
    if len(sides) > 1 and _NAME.fullmatch(sides[0]):
        del sides[0]
    return [side for side in sides[:-1] if side] + sides[-1:]


def _read_from_the_right(text: str, key: Key, habits: Habits) -> list[Reading]:
    """On an Arabic or Persian paper, where answers are typed into right-to-left boxes."""
    text = _TRAILING_MINUS.sub(r"-\1", text)  # such a box shows 12.5- as -12.5
    readings = _read_side(text, key, habits)
    # Persian's decimal slash outlasts its digits, which Windows-1256 and many keyboards lack.
    if key.kind == "number" and _SLASHED.search(text):
        with suppress(Unreadable):
            decimals = _read_side(_SLASHED.sub(ARABIC_POINT, text), key, habits)
            readings += [each._replace(sure=False) for each in decimals]
    return readings


def _read_side(text: str, key: Key, habits: Habits) -> list[Reading]:
    readings: list[Reading] = []
    failure = _unreadable(key)
    for rest, sense, sense_sure in _senses(text.rstrip(".,; "), key):
        for spelt, spelling_sure in spellings(_in_signs(rest), habits):
            try:
                unsigned = (
                    _expression(spelt, key) if key.kind == "expression" else _number(spelt, key)
                )
            except Unreadable as error:
                failure = error
                continue
            for each in unsigned:
                values = signed(each.value, sense, key.sense) if sense else [(each.value, True)]
                sure = each.sure and sense_sure and spelling_sure
                readings += [each._replace(value=v, sure=sure and clear) for v, clear in values]
    if not readings:
        raise failure
    return readings


def _senses(text: str, key: Key) -> Iterator[tuple[str, str, bool]]:
    """The text parted from its sense, in each way that it can be, with whether that is sure."""
    rest, word = split_sense(text)
    if not word or word in dict(key.powers) or text.endswith("°C"):
        yield text, "", True
        return
    sense = meanings("sense")[word.lower()]
    shorter, again = split_sense(rest)
    if again.lower() not in ("", "t") and meanings("sense")[again.lower()] == sense:
        rest = shorter  # 12.5 ↓ (down)
    if word.lower() != "t" or key.kind == "expression":
        yield rest, sense, True
    elif key.sense not in ("tension", "compression"):
        yield text, "", True
    elif any(found["unit"] for found in _UNIT.finditer(_in_signs(rest))):
        yield rest, sense, True
    elif word == "t" or (key.unit == "t" and text.endswith(word)):
        yield text, "", True
        if not rest.startswith("-"):
            yield rest, sense, False
    else:
        yield rest, sense, True
        yield text, "", False


def _in_signs(text: str) -> str:
    """Words and spellings of arithmetic, as the signs that the parser knows."""
    text = finder("about").sub("", text).strip()
    if meanings("count").get(text.lower()) == "0":
        return "0"
    text = finder("root").sub("√", finder("minus").sub("-", text))
    return _TIMES.sub("*", _PI.sub("π", text)).replace("**", "^")


def _number(text: str, key: Key) -> list[Reading]:
    text = _RECIPROCAL.sub("", text)
    unit = next((found["unit"] for found in _UNIT.finditer(text) if found["unit"]), "")
    figures, unit = text.removesuffix(unit).strip(), unit.strip("* ")
    span = _RANGE.fullmatch(figures)
    if span and float(span[1]) < float(span[2]):
        raise Unreadable
    if _DATE.fullmatch(figures) or _RAISED_POINT.fullmatch(figures):
        raise Unreadable
    figures = _MIXED_NUMBER.sub(r"\1(\2+\3)", figures)
    values = [evaluated(figures, {}).coefficient]
    if "/" in figures:
        values.append(evaluated(figures, {}, Divisor.FIRST_NUMBER).coefficient)
    if re.search(r"\d\d|\d ?\.|^(?:\w+ ){3}\w", unit):  # more numbers or a sentence, not a unit
        raise Unreadable
    factor = conversion(unit, key.unit) if unit else 1.0
    if factor is None:
        return [Reading(values[0], misfit=unit)]
    if key.sense and _ACCOUNTANTS_MINUS.fullmatch(figures):
        return [Reading(sign * values[0] * factor, sure=False) for sign in (1, -1)]
    return [Reading(value * factor, sure=value == values[0]) for value in dict.fromkeys(values)]


def _expression(text: str, key: Key) -> list[Reading]:
    text = _delta().sub("Δ", text)
    terms: dict[Term, bool] = {}
    for divisor in Divisor:
        with suppress(Unreadable):
            term = evaluated(text, symbol_spellings(key.powers), divisor)
            # Where the usual reading has the wrong symbols, 3/4P can only mean (3/4)P.
            settled = all(each.powers != term.powers for each in terms)
            terms.setdefault(term, settled and divisor in _USUAL_DIVISORS)
    if not terms:
        raise _unreadable(key)
    return [Reading(term.coefficient, sure, term.powers) for term, sure in terms.items()]


@cache
def _delta() -> re.Pattern[str]:
    """The letter's names, which may adjoin other symbols: 3EIdelta/L^2."""
    return re.compile("|".join(map(re.escape, words("delta"))), re.IGNORECASE)


@lru_cache(maxsize=256)
def symbol_spellings(powers: Powers) -> Mapping[str, str]:
    """Each letter that may be typed, with its symbol. The key's own symbols come first."""
    own = [name for name, _ in powers]
    letters = {
        other: name for name in (*_USUAL_SYMBOLS, *own) for other in _OTHER_LETTERS.get(name, "")
    }
    for names in (_USUAL_SYMBOLS, own):
        letters |= {name.swapcase(): name for name in names} | {name: name for name in names}
    return letters


def _unreadable(key: Key) -> Unreadable:
    return Unreadable("expression" if key.kind == "expression" else "number")
