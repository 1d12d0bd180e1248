"""The one error that users see, and help in wording it."""

from collections.abc import Iterable
from difflib import get_close_matches


class KingpostError(Exception):
    """Refused input. The message names the file, the place and the mend."""


def nearest(name: str, known: Iterable[str]) -> str:
    """The mend for an unknown name: the closest known one, or else all of them."""
    names = list(known)
    folded = {each.casefold(): each for each in names}
    close = get_close_matches(name.casefold(), folded, n=1, cutoff=0.6)
    if close:
        return f"Did you mean '{folded[close[0]]}'?"
    if not names:
        return "Remove it."
    return f"Use one of: {', '.join(names[:50])}{', …' if len(names) > 50 else ''}."
