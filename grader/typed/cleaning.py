"""Typed text with the accidents of keyboards, spreadsheets and pasting taken out."""

import re
import unicodedata

from grader.typed.unreadable import Unreadable

LONGEST = 200
# These two stay distinct from / and . until `numerals` has weighed what they mean.
PERSIAN_SLASH = "؍"
ARABIC_POINT = "٫"

_SUPERSCRIPT = re.compile("[⁺⁻]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_VULGAR_FRACTION = re.compile(r"(?:(\d+) ?)?([¼-¾⅐-⅞])")
_BETWEEN_PERSIAN_DIGITS = re.compile("(?<=[۰-۹])/(?=[۰-۹])")
_RA_FOR_POINT = re.compile(r"(?<=\d)ر(?=\d)")  # Arabic keyboards have no ٫, and ر looks like it
_ARABIC_LETTER = "[ء-يپچژکگی]"
_SCRIPTS_MEET = re.compile(f"(?<={_ARABIC_LETTER})(?=[A-Za-z])|(?<=[A-Za-z])(?={_ARABIC_LETTER})")
_QUOTED = re.compile(r"""(["'])(.*)\1""")
_UNSEEN = ("Cf", "Mn")  # direction marks, zero-width characters and Arabic vowel signs
ALIKE = str.maketrans(
    {
        **dict.fromkeys("−‐‑‒–—―˗➖", "-"),
        **dict.fromkeys("×✕✖∗", "*"),
        **dict.fromkeys("⋅∙•", "·"),
        **dict.fromkeys("÷⁄∕", "/"),
        **dict.fromkeys("‘’′`٬", "'"),
        **dict.fromkeys("“”", '"'),
        **dict.fromkeys("يى", "ی"),
        **dict.fromkeys("أإآ", "ا"),
        **dict.fromkeys("ةۀھ", "ه"),
        **dict.fromkeys("«»", '"'),
        "∆": "Δ",  # the increment sign, which a Mac's keyboard gives
        "ك": "ک",
        "ـ": "",
        "،": ",",
        "؛": ";",
        "؟": "?",
        "٪": "%",
    }
)


def cleaned(typed: str) -> str:
    """One line, with ASCII digits and signs, and `^` before a raised power."""
    if len(typed) > LONGEST and len(typed.strip()) > LONGEST:
        raise Unreadable("too-long", limit=LONGEST)
    text = " ".join((typed if typed.isascii() else _plain(typed)).split())
    if quoted := _QUOTED.fullmatch(text):
        return quoted[2].strip()
    return text.lstrip("' ")  # a spreadsheet's mark for text


def _plain(typed: str) -> str:
    text = unicodedata.normalize("NFC", typed).replace("º", "°").replace("˚", "°")
    text = "".join(each for each in text if unicodedata.category(each) not in _UNSEEN)
    text = _BETWEEN_PERSIAN_DIGITS.sub(PERSIAN_SLASH, text)
    # Before NFKC, which would make 10³ into 103 and 2½ into 21/2.
    text = _SUPERSCRIPT.sub(r"^\g<0>", text)
    text = _VULGAR_FRACTION.sub(lambda found: f"({found[1] or 0}+{found[2]})", text)
    text = unicodedata.normalize("NFKC", text).translate(ALIKE)
    text = _SCRIPTS_MEET.sub(" ", _RA_FOR_POINT.sub(ARABIC_POINT, text))  # AB وCD
    return "".join(str(unicodedata.decimal(each, each)) for each in text)
