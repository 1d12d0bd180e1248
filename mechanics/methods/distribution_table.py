"""Moment distribution as it is done on paper: rounded, cycle by cycle, and stopped.

Every entry is held as it is printed, so each column adds up as printed.
"""

import math
from collections.abc import Iterable, Mapping, Sequence
from itertools import count
from typing import NamedTuple

from mechanics.exact import ONE, ZERO, Exact, Fraction, magnitude, total
from mechanics.methods.locked import Locked, Moments
from mechanics.methods.moment_distribution import Case, Distributed, distributed, multipliers
from mechanics.methods.spans import End

ACCURACY = Fraction(1, 400)  # a quarter of the usual tolerance
_SIZEABLE = Fraction(1, 10)  # of the largest moment; a smaller one is judged as if of this size
_NEGLIGIBLE = Fraction(1, 50)  # a carry-over at the first try, against the smallest sizeable moment
_MOST_CYCLES = 40
_MOST_TRIES = 12


class Cycle(NamedTuple):
    balance: Moments
    carried: Moments


class Sheet(NamedTuple):
    """The table of one case."""

    case: Case
    start: Moments
    cycles: Sequence[Cycle]
    sums: Moments


class Paper(NamedTuple):
    """The first sheet is of the loads, and the others are of the `imposed` sways.

    `places` is None where one cycle ends it and the entries are exact.
    """

    places: int | None
    share_places: int
    shares: Mapping[End, Exact]
    imposed: Sequence[Exact]
    sheets: Sequence[Sheet]
    results: Sequence[Moments]  # what each sheet hands on: its sums, or in symbols its limit
    multipliers: Sequence[Exact]
    corrections: Sequence[Moments]
    moments: Moments


def rounded(value: Exact, places: int | None) -> Exact:
    """Halves go away from zero."""
    if places is None:
        return value
    scale = Fraction(10) ** places
    size = magnitude(value) * scale + Fraction(1, 2)
    whole = math.floor(size if isinstance(size, Fraction) else float(size))
    return Fraction(-whole if value < 0 else whole) / scale


def on_paper(solved: Distributed, asked: Iterable[End] = (), in_symbols: bool = False) -> Paper:
    """With as few figures and cycles as bring every sizeable or asked moment within ACCURACY."""
    locked, limit = solved.locked, solved.moments
    largest = max(map(magnitude, [*limit.values(), *locked.moments.values()])) or ONE
    size = Fraction(10) ** math.ceil(math.log10(largest))
    units = (max(map(magnitude, locked.swayed(sway, ONE).values())) for sway in locked.sways)
    imposed = [ONE if in_symbols else size / unit for unit in units]
    starts = [locked.moments, *map(locked.swayed, locked.sways, imposed)]
    cases = [distributed(locked, solved.factors, start, not i) for i, start in enumerate(starts)]
    floor = max(map(magnitude, limit.values())) * _SIZEABLE
    sizes = {end: max(magnitude(limit[end]), floor) for end in locked.laws}
    for end in asked:
        kept = end if end in sizes or not locked.mirror else locked.mirror.image(end)
        sizes[kept] = magnitude(limit[end]) or floor
    at_once = not any(end[1] in locked.couples for end in solved.factors.carry_over)
    first = max(1, 3 - math.floor(math.log10(largest)))
    for attempt in range(_MOST_TRIES):
        places = None if in_symbols and at_once else first + attempt // 3
        care = (places, 3 + (attempt + 1) // 3, _NEGLIGIBLE / 2**attempt)
        paper = _paper(solved, cases, imposed, care, in_symbols)
        if all(magnitude(paper.moments[e] - limit[e]) <= s * ACCURACY for e, s in sizes.items()):
            break
    return paper


def _paper(
    solved: Distributed,
    cases: Sequence[Case],
    imposed: Sequence[Exact],
    care: tuple[int | None, int, Exact],
    in_symbols: bool,
) -> Paper:
    locked, (places, share_places, negligible) = solved.locked, care
    shares: dict[End, Exact] = {}
    for joint in locked.couples:
        own = {end: solved.factors.shares[end] for end in locked.ends_at(joint)}
        shares |= _shared(ONE, own, None if places is None else share_places)
    sheets = [
        _sheet(locked, shares, solved.factors.carry_over, case, places, negligible, not i)
        for i, case in enumerate(cases)
    ]
    results = [sheet.case.limit if in_symbols else sheet.sums for sheet in sheets]
    times = multipliers(locked, results[0], results[1:])
    corrections = [
        {end: rounded(moment * each, None if in_symbols else places) for end, moment in r.items()}
        for r, each in zip(results[1:], times, strict=True)
    ]
    moments = {end: total(each[end] for each in (results[0], *corrections)) for end in locked.laws}
    return Paper(
        places, share_places, shares, imposed, sheets, results, times, corrections, moments
    )


def _shared(whole: Exact, shares: Moments, places: int | None) -> dict[End, Exact]:
    """The largest share takes up the rounding, so that the parts add up to the whole."""
    parts = {end: rounded(whole * share, places) for end, share in shares.items()}
    parts[max(shares, key=shares.__getitem__)] += whole - total(parts.values())
    return parts


def _sheet(
    locked: Locked,
    shares: Moments,
    carry_over: Moments,
    case: Case,
    places: int | None,
    negligible: Exact,
    loaded: bool,
) -> Sheet:
    start = {end: rounded(moment, places) for end, moment in case.start.items()}
    sums, cycles = dict(start), []
    at = {joint: {end: shares[end] for end in locked.ends_at(joint)} for joint in locked.couples}
    wanted = {j: rounded(c, places) if loaded else ZERO for j, c in locked.couples.items()}
    for number in count(1):
        lacking = {joint: wanted[joint] - total(sums[end] for end in at[joint]) for joint in at}
        if not any(lacking.values()):
            break
        balance: dict[End, Exact] = {}
        for joint in filter(lacking.__getitem__, at):
            balance |= _shared(lacking[joint], at[joint], places)
        carried = {
            end[::-1]: rounded(moment * carry_over[end], places)
            for end, moment in balance.items()
            if end in carry_over
        }
        sizes = [magnitude(sums[end] + balance.get(end, ZERO)) for end in sums]
        small = min(size for size in sizes if size >= max(sizes) * _SIZEABLE) * negligible
        small = max(small, ZERO if places is None else Fraction(1, 10**places))
        onward = (magnitude(moment) for end, moment in carried.items() if end[0] in at)
        if max(onward, default=ZERO) <= small or number == _MOST_CYCLES:
            # The last carry-over goes only to the ends that stay locked.
            carried = {end: moment for end, moment in carried.items() if end[0] not in at}
        cycles.append(Cycle(balance, carried))
        for end, moment in (*balance.items(), *carried.items()):
            sums[end] += moment
    return Sheet(case, start, cycles, sums)
