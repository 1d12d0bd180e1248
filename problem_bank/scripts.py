"""What changes with the script: the shapes of digits, and Latin islands in right-to-left text."""

import re
import unicodedata
from functools import lru_cache
from typing import TypeVar, cast

from msgspec.structs import astuple, replace

from problem_bank.maths import Expr, Number

OPEN_ISLAND, CLOSE_ISLAND = "\u2066", "\u2069"  # Unicode's left-to-right isolate, and its end

_Part = TypeVar("_Part")

_DIGITS = "0-9٠-٩۰-۹"
_RIGHT_TO_LEFT = re.compile(f"(?![{_DIGITS}٪٫٬])[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]")
_NUMERAL = re.compile(r"(?<![A-Za-z\d_^.])(?<![A-Za-z]-)[0-9]+(?:\.[0-9]+)?(?![\d.]*[a-z]{1,2}\b)")
_SIGN = rf"(?:(?!{_RIGHT_TO_LEFT.pattern})[\w\u0300-\u036f°%٪√∫∞′])"
_INNER = r"[-−+±.,:٫٬·×*/^=@'’&]"
_BRACKETED = rf"\((?:{_SIGN}|{_INNER}| )+\)"
_TERM = rf"{_SIGN}(?:{_INNER}*(?:{_SIGN}|{_BRACKETED}))*"
_SIGNED = rf"(?:(?<!\w)[-−+±])?{_TERM}"
_ISLAND = re.compile(rf"{_SIGNED}(?:,?[ \xa0](?:[-−+×·/=≈<>≤≥] )?{_SIGNED})*")
_ISLANDS = re.compile(f"{OPEN_ISLAND}[^{CLOSE_ISLAND}]*{CLOSE_ISLAND}")


def has_right_to_left(text: str) -> bool:
    """Digits do not count: in every script a number starts at the left."""
    return not text.isascii() and _RIGHT_TO_LEFT.search(text) is not None


def opens_right_to_left(text: str) -> bool:
    """Whether the first letter outside the islands is of a script that is read from the right."""
    if not has_right_to_left(text):
        return False
    kinds = map(unicodedata.bidirectional, _ISLANDS.sub("", text))
    return next((kind for kind in kinds if kind in ("L", "R", "AL")), "R") != "L"


def with_islands(text: str) -> str:
    """Each name, signed number, quantity or typed formula, isolated so that it keeps its order.

    Left to Unicode's own rules, −12.5 kN among Arabic words is shown as kN 12.5−.
    """
    if OPEN_ISLAND in text:  # its writer has seen to it
        return text
    return _ISLAND.sub(rf"{OPEN_ISLAND}\g<0>{CLOSE_ISLAND}", text)


def in_numerals(text: str, numerals: str) -> str:
    """`numerals` are the ten digits and the decimal mark. Names, such as 1a and L2, are left."""
    return _NUMERAL.sub(lambda found: found[0].translate(_table(numerals)), text)


@lru_cache(maxsize=8192)
def maths_in_numerals(expr: Expr, numerals: str) -> Expr:
    def rewritten(part: _Part) -> _Part:
        if isinstance(part, Number):
            return cast(_Part, replace(part, digits=part.digits.translate(_table(numerals))))
        if isinstance(part, tuple):
            return cast(_Part, tuple(map(rewritten, part)))
        if isinstance(part, Expr):
            return cast(_Part, type(part)(*rewritten(astuple(part))))
        return part

    return rewritten(expr)


@lru_cache(maxsize=16)
def _table(numerals: str) -> dict[int, str]:
    # Between Persian digits a slash is the usual decimal mark: 48/11 would be read as 48.11.
    over = "\xa0÷\xa0" if numerals.startswith("\N{EXTENDED ARABIC-INDIC DIGIT ZERO}") else "/"
    return dict(zip(map(ord, "0123456789./"), [*numerals, over], strict=True))
