"""Words and arrows that say which way an answer acts."""

import re
from functools import cache

from grader.typed.vocabulary import any_of, meanings, words
from paperwork.keys import OPPOSITE, Sense

_AXIAL = ("tension", "compression")


def split_sense(text: str) -> tuple[str, str]:
    """The text without the sense that ends or opens it, and that sense's word, if any."""
    for pattern in _patterns():
        if (found := pattern.search(text)) and found["word"].lower() in meanings("sense"):
            return (text[: found.start()] + text[found.end() :]).strip(" ,;").removesuffix(
                " -"
            ), found["word"]
    return text, ""


def signed(value: float, sense: str, positive: Sense | None) -> list[tuple[float, bool]]:
    """What a value typed with a sense can mean, each with whether that is sure."""
    if positive is None or not value:
        return [(abs(value), True)]
    if sense == OPPOSITE.get(positive):
        return [(-abs(value), True)]  # -12.5 (C) says the same thing twice
    if sense == positive and value > 0:
        return [(value, True)]
    # The sign and the word disagree, or the word is for another kind of quantity.
    return [(value, False), (-value, False)]


@cache
def _patterns() -> tuple[re.Pattern[str], re.Pattern[str]]:
    word = f"(?P<word>{any_of(meanings('sense'))})"
    # After a number, `in` is inches: 0.5 in down. Only a member is said to be in a sense.
    axial = any_of(each for each, sense in meanings("sense").items() if sense in _AXIAL)
    lead = rf"(?:{any_of(words('beside-sense'))} |{any_of(words('beside-axial'))} (?={axial}))?"
    sense = rf"(?P<open>[(\[] ?)?{lead}{word}\.?(?(open) ?[)\]])"
    return re.compile(rf"(?<![*·/]){sense}$"), re.compile(rf"^(?!<-\d){sense}(?! ?=):?")
