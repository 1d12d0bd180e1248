"""When each row of a file was submitted. Times only put a student's repeated rows in order."""

import re
from collections.abc import Iterable
from datetime import datetime

from paperwork.headings import folded

_CLOCK = re.compile(r"(\d{1,2}):(\d\d)(?::(\d\d))?(?:\.\d+)?\s*([ap]\.? ?m\b|[صم](?!\w))?")
_ZONE = re.compile(r"(gmt|utc)?\s*[+-]\d\d?(:?\d\d)?$")
# How months begin in English, French, German, Spanish, Portuguese, Italian and Dutch.
_MONTHS = (
    "jan|ene|gen", "fe[bv]", "mar|maa", "a[pbv]r", "ma[yig]|mei", "jun|juin|giu", "jul|juil|lug",
    "aug|aou|ago", "se[pt]", "o[ckut]t", "nov", "de[cz]|dic",
)  # fmt: skip


def read_times(cells: Iterable[str]) -> dict[str, datetime]:
    """The time of each cell that has one, as its own clock showed it.

    Whether 3/9 is in March is settled by the whole file: by the order that reads the most cells,
    and then by the one that keeps them closest together.
    """
    distinct = [cell for cell in dict.fromkeys(cells) if cell]
    readings = [
        {cell: time for cell in distinct if (time := read_time(cell, day_first))}
        for day_first in (False, True)
    ]

    def merit(times: dict[str, datetime]) -> tuple[int, float]:
        span = (max(times.values()) - min(times.values())).total_seconds() if times else 0
        return len(times), -span

    return max(readings, key=merit)


def read_time(cell: str, day_first: bool = True) -> datetime | None:
    text = folded(cell[:80])
    hour = minute = second = 0
    if clock := _CLOCK.search(text):
        hour, minute, second = (int(part or 0) for part in clock.groups()[:3])
        if clock[4]:
            hour = hour % 12 + (12 if clock[4][0] in "pم" else 0)
        text = f"{text[: clock.start()]} {_ZONE.sub('', text[clock.end() :])}"
    numbers = [int(digits) for digits in re.findall(r"\d+", text)]
    # The last such word, since a weekday (mardi, martes) may come first and look like one.
    named = [
        month
        for word in re.findall(r"[a-z]{3,}", text)
        for month, start in enumerate(_MONTHS, 1)
        if re.match(start, word)
    ][-1:]
    match numbers, named:
        case [year, month, day], [] if year > 31:
            pass
        case [first, other, year], []:
            day, month = (first, other) if day_first else (other, first)
        case [day, year], [month]:
            pass
        case _:
            return None
    try:
        return datetime(year + 2000 if year < 100 else year, month, day, hour, minute, second)
    except (ValueError, OverflowError):
        return None
