"""A structure laid out in whole metres, before it has letters, a handedness or units."""

from collections.abc import Mapping
from functools import cache
from typing import TypeAlias

from msgspec import Struct, field
from msgspec.structs import replace

from mechanics.model import Member, Release, Structure, Support, bar, point
from problem_bank.draw import Draw
from problem_bank.families.lettering import LETTERS, member_name

Place: TypeAlias = tuple[int, int]
Span: TypeAlias = tuple[Place, Place]

_FEET = 3  # to the metre, so that lengths stay whole
_point = cache(point)


class Sketch(Struct):
    beams: list[Span] = field(default_factory=list)
    bars: list[Span] = field(default_factory=list)
    supports: dict[Place, Support] = field(default_factory=dict)
    releases: dict[tuple[Span, Place], Release] = field(default_factory=dict)  # at a beam's end

    @property
    def places(self) -> list[Place]:
        return list(dict.fromkeys(place for span in (*self.beams, *self.bars) for place in span))

    def drawn(self, draw: Draw) -> Structure:
        """In the exam's unit of length, and as often as not in mirror image."""
        scale = _FEET if draw.system.structure.length == "ft" else 1
        hand = draw.pick((1, -1))
        places = sorted(self.places, key=lambda place: (hand * place[0], place[1]))
        left, low = hand * places[0][0], min(y for _, y in places)
        points = [_point((hand * x - left) * scale, (y - low) * scale) for x, y in places]
        names = dict(zip(places, LETTERS[: len(places)], strict=True))
        hinges = self._hinges()
        members = {}
        for span in self.beams:
            start, end = sorted(names[place] for place in span)
            releases: Mapping[str, frozenset[Release]] = {
                names[place]: frozenset({self.releases[span, place]})
                for place in span
                if (span, place) in self.releases and place not in hinges
            }
            members[member_name(start, end)] = Member(start, end, releases=releases)
        for span in self.bars:
            start, end = sorted(names[place] for place in span)
            members[member_name(start, end)] = bar(start, end)
        supports = {
            names[place]: replace(support, angle=hand * support.angle) if support.angle else support
            for place in places
            if (support := self.supports.get(place))
        }
        return Structure(
            dict(zip(names.values(), points, strict=True)),
            dict(sorted(members.items())),
            supports,
            hinges=frozenset(names[place] for place in hinges),
        )

    def _hinges(self) -> list[Place]:
        """The joints at which no two beams are left rigidly joined."""
        pinned = [place for (_, place), release in self.releases.items() if release == "M"]
        ends = [place for span in self.beams for place in span]
        return [place for place in pinned if ends.count(place) - pinned.count(place) < 2]
