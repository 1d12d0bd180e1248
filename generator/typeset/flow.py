"""Slabs of set matter, and where the pages break between them."""

from collections.abc import Iterable, Iterator, Sequence
from enum import IntEnum

from msgspec import Struct
from msgspec.structs import replace

from generator.primitives import Box, Placed
from generator.typeset.boxes import fitted, height, shifted


class Keep(IntEnum):
    """How firmly a slab holds on to the next. What outgrows a page loses its weakest ties."""

    NO = 0
    PROBLEM = 1
    NEXT = 2


class Slab(Struct, frozen=True, gc=False):
    """The least thing that a page break cannot divide, as wide as the text or less."""

    box: Box
    before: float = 0.0  # space above it, except at the top of a page
    keep: Keep = Keep.NO
    room: float = 0.0  # the least blank space below it, which also takes a share of any left over
    heading: Box | None = None  # repeated above it if it opens a page
    opens_page: bool = False


def spaced(slabs: Sequence[Slab], before: float) -> list[Slab]:
    """With at least this space above the first."""
    if slabs and before > slabs[0].before:
        return [replace(slabs[0], before=before), *slabs[1:]]
    return list(slabs)


def kept(slabs: Iterable[Slab], keep: Keep) -> list[Slab]:
    """Each tied to what follows it."""
    return [slab if slab.keep >= keep else replace(slab, keep=keep) for slab in slabs]


def indented(slabs: Iterable[Slab], indent: float) -> list[Slab]:
    return [
        replace(s, box=shifted(s.box, indent), heading=s.heading and shifted(s.heading, indent))
        for s in slabs
    ]


def line_slabs(lines: Sequence[Box], before: float = 0.0) -> list[Slab]:
    """A paragraph's lines, of which neither the first nor the last is left alone on a page."""
    last = len(lines) - 1
    return [
        Slab(box, 0.0 if n else before, Keep.NEXT if n < last and n in (0, last - 1) else Keep.NO)
        for n, box in enumerate(lines)
    ]


def depth(slabs: Sequence[Slab]) -> float:
    """From the top of the first to the foot of the last."""
    whole = sum([slab.before + slab.box.ascent + slab.box.descent for slab in slabs])
    return whole - slabs[0].before if slabs else 0.0


def set_down(slabs: Sequence[Slab], x: float, top: float, spare: float = 0.0) -> list[Placed]:
    """One under another, with `spare` shared between those that have room below them."""
    stretch = 1.0 + spare / (sum(slab.room for slab in slabs) or 1.0)
    y = top + slabs[0].before if slabs else top
    placed = []
    for slab in slabs:
        y -= slab.before + slab.box.ascent
        placed.append(Placed(x, y, slab.box))
        y -= slab.box.descent + slab.room * stretch
    return placed


def paginate(slabs: Iterable[Slab], tall: float) -> list[list[Slab]]:
    pages: list[list[Slab]] = [[]]
    used = 0.0
    for group, needs in _groups(slabs, Keep.PROBLEM, tall):
        first, room = group[0], group[-1].room
        # A problem takes less room to work in rather than leave a page with no problem on it.
        wants = room if room and any(slab.room for slab in pages[-1]) else 0.0
        if pages[-1] and (first.opens_page or used + first.before + needs + wants > tall):
            pages.append([Slab(first.heading)] if first.heading else [])
            used = depth(pages[-1])
        used += needs + (first.before if pages[-1] else 0.0) + room
        pages[-1] += group
    return pages


def _groups(slabs: Iterable[Slab], tie: int, tall: float) -> Iterator[tuple[list[Slab], float]]:
    """Runs of slabs that are tied at least this firmly, and their depths: a page at most."""
    for group in _runs(slabs, tie):
        first = group[0]
        free = tall - (height(first.heading) + first.before if first.heading else 0.0)
        if (needs := depth(group)) <= free:
            yield group, needs
        elif len(group) > 1:
            yield from _groups(group, tie + 1, tall)
        else:
            if free < tall / 2:
                first, free = replace(first, heading=None), tall
            shrunk = [replace(first, box=fitted(first.box, first.box.width, free))]
            yield shrunk, depth(shrunk)


def _runs(slabs: Iterable[Slab], tie: int) -> Iterator[list[Slab]]:
    run = []
    for slab in slabs:
        run.append(slab)
        if slab.keep < tie:
            yield run
            run = []
    if run:
        yield run
