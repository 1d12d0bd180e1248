"""Which option a student means, typed as its words, its letter or its value."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from difflib import SequenceMatcher
from functools import lru_cache
from string import ascii_lowercase

from grader.typed.amounts import Reading, in_figures, read_amount
from grader.typed.cleaning import cleaned
from grader.typed.numerals import Habits
from grader.typed.unreadable import Unreadable
from grader.typed.vocabulary import LETTER, any_of, meanings, words
from paperwork.keys import Key, Option

Phrase = tuple[str, ...]

_WORD = re.compile(rf"{LETTER}+(?:'{LETTER}+)?|\d+(?:\.\d+)?|(?<!\w)-(?=\d)")
_AND = "و"
_SHORTEST_TYPO = 5
_LIKENESS = 0.8
_SAME_VALUE = 0.006  # an option printed to four figures, typed to three


def read_choice(text: str, key: Key, habits: Habits) -> str:
    """The name of the option that cleaned text gives."""
    if not key.lettered:
        return _by_words(text, key.options)
    letters = _letters(key.options)
    if text.lower() in letters:
        return letters[text.lower()]
    lead = rf"(?:{any_of(words('beside-letter'))}[ :=]*)*"
    found = re.fullmatch(rf"{lead}[(\[]?({LETTER}+)(?:[ ).:=\]]+(?:- )?(.*))?", text)
    if not found or found[1].lower() not in letters:
        return _by_text(text, key, habits)
    name, rest = letters[found[1].lower()], found[2]
    if not rest or name in _by_value(rest, key, habits):
        return name
    with suppress(Unreadable):
        if _by_words(rest, key.options) == name:
            return name
    raise Unreadable("options")


def _letters(options: Sequence[Option]) -> Mapping[str, str]:
    letters = {word.lower(): each.name for each in options for word in each.words[:1]}
    latin = dict(zip(ascii_lowercase, (each.name for each in options), strict=False))
    native = {word: latin[each] for word, each in meanings("letter").items() if each in latin}
    return letters | native | latin


def _by_text(text: str, key: Key, habits: Habits) -> str:
    """A lettered option given by what is printed beside its letter."""
    names = _by_value(text, key, habits)
    if len(names) > 1:
        raise Unreadable("options")
    if names:
        return names[0]
    if all(_amounts(option.text, habits) for option in key.options):
        raise Unreadable("option")
    return _by_words(text, key.options)


def _by_value(text: str, key: Key, habits: Habits) -> list[str]:
    def gives(printed: str) -> bool:
        unit = printed.partition(" ")[2]
        return any(
            typed.powers == shown.powers
            and math.isclose(typed.value, shown.value, rel_tol=_SAME_VALUE)
            for shown in _amounts(printed, Habits(), unit)[:1]
            for typed in _amounts(text, habits, unit)
            if typed.sure
        )

    return [option.name for option in key.options if gives(option.text)]


def _amounts(text: str, habits: Habits, unit: str = "") -> list[Reading]:
    for key in (Key("number", 0, "", "", unit, "tension"), Key("expression", 0, "", "")):
        with suppress(Unreadable):
            return read_amount(cleaned(text), key, habits)
    return []


@lru_cache(maxsize=1024)
def _by_words(text: str, options: tuple[Option, ...]) -> str:
    phrases = {
        _phrase(way): option.name
        for option in options
        for way in map(cleaned, (option.text, *option.words))
    }
    typed = _phrase(text)
    if typed and typed in phrases:
        return phrases[typed]
    known = sorted({word for phrase in phrases for word in phrase} | {*words("beside-option")})
    typed = tuple(_respelt(word, known) for word in _joined(typed, known))
    names = set(_named(typed, phrases))
    if len(names) != 1:
        raise Unreadable("options" if names else "option")
    name = names.pop()
    # `stable` may stand beside `determinate`, but not beside a word for `unstable`.
    for at, word in enumerate(typed):
        negated = at and typed[at - 1] in words("not")
        if not negated and any(phrases.get((each,)) == name for each in _opposites(word)):
            raise Unreadable("options")
    return name


def _phrase(text: str) -> Phrase:
    return tuple(_WORD.findall(in_figures(text).lower()))


def _opposites(word: str) -> list[str]:
    return [prefix + word for prefix in words("opposite-prefixes")]


def _joined(typed: Phrase, known: Sequence[str]) -> list[str]:
    """`in-determinate` and `un stable` as single words; and Arabic's joined `and` as two."""
    joined: list[str] = []
    for word in typed:
        if word not in known and word.startswith(_AND) and word[1:] in known:
            joined += [_AND, word[1:]]
        elif joined and joined[-1] in words("opposite-prefixes") and joined[-1] + word in known:
            joined[-1] += word
        else:
            joined.append(word)
    return joined


def _respelt(word: str, known: Sequence[str]) -> str:
    """The known word of which this is a clear misspelling. Its start must be right."""
    # Is ideterminate a letter too many or a letter too few?
    if word in known or word[1:] in known or len(word) < _SHORTEST_TYPO:
        return word
    prefixes = words("opposite-prefixes")
    likeness = {
        each: SequenceMatcher(None, word, each).ratio()
        for each in known
        if abs(len(each) - len(word)) <= 2
        and (each[0] == word[0] or (each.startswith(prefixes) and word.startswith(prefixes)))
    }
    close = [each for each, ratio in likeness.items() if ratio >= _LIKENESS]
    return max(close, key=likeness.__getitem__, default=word)


def _named(typed: Phrase, phrases: Mapping[Phrase, str]) -> Iterator[str]:
    """The option of each phrase in the text. All other words must be harmless."""
    numbered = any(word[0].isdecimal() for phrase in phrases for word in phrase)
    # A single letter names an option only when it is the whole answer.
    longest = sorted((each for each in phrases if len("".join(each)) > 1), key=len, reverse=True)
    while typed:
        phrase = next((each for each in longest if typed[: len(each)] == each), None)
        if phrase:
            yield phrases[phrase]
        elif typed[0] in words("not") and typed[1:]:
            phrase = typed[:2]
            yield _negated(typed[1], phrases)
        elif typed[0] not in words("beside-option") and (numbered or not typed[0].isdecimal()):
            raise Unreadable("option")
        typed = typed[len(phrase) if phrase else 1 :]


def _negated(word: str, phrases: Mapping[Phrase, str]) -> str:
    """`not stable` is `unstable`; but `not determinate` leaves two of three options open."""
    if (word,) in phrases:
        left = set(phrases.values()) - {phrases[word,]}
    else:
        left = {phrases[each,] for each in _opposites(word) if (each,) in phrases}
    if len(left) != 1:
        raise Unreadable("option")
    return left.pop()
