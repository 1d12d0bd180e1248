"""Structures that come down to springs: beams that share a load, and columns under a girder."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Literal

from msgspec.structs import replace

from mechanics.exact import ONE, ZERO, Exact, Fraction
from mechanics.methods.member_springs import Springs
from mechanics.model import FIXED, PIN, ROLLER, Member, NodalLoad, Point, Structure, Support, bar
from problem_bank.draw import Draw
from problem_bank.families.lettering import lettered, member_name
from problem_bank.families.stiffness import STRAIN, round_size, with_reference
from problem_bank.notation import Notation

BEAMS = ("cantilever", "simple", "built-in", "propped")
_ENDS = {"simple": (PIN, ROLLER), "built-in": (FIXED, FIXED), "propped": (FIXED, ROLLER)}
_SPAN_OVER_MOVEMENT = (200, 250, 300, 400)


class Layout:
    """Members between places. Springs and rods get their stiffness last, to suit the beams."""

    def __init__(self, draw: Draw) -> None:
        self.draw, self.hand = draw, draw.pick((1, -1))
        self.members: list[tuple[Point, Point, Member]] = []
        self.supports: dict[Point, Support] = {}
        self.hinges: list[Point] = []

    def length(
        self, least: float, most: float, multiples: Sequence[int] = (1, 1, 2, 2, 3)
    ) -> Fraction:
        draw = self.draw
        return (
            Fraction(draw.pick(multiples))
            if draw.symbolic
            else draw.pick(draw.lengths(least, most))
        )

    def bending(self, start: Point, end: Point, hinged: bool = False) -> None:
        """With a stiffness of its own; `hinged` frees its end."""
        member = Member("", "end" * hinged, EI=Fraction(self.draw.pick((1, 1, 2, 3))))
        self.members.append((start, end, member))

    def beam(self, kind: str, y: Exact = ZERO) -> Point:
        """A beam at this height, which takes its force at x = 0. Returns that place."""
        middle, side = Point(ZERO, y), self.draw.pick((1, -1))
        if kind in ("cantilever", "hinged"):
            for way in (side, -side)[: 1 + (kind == "hinged")]:
                wall = Point(self.length(2, 4) * way, y)
                self.bending(wall, middle)
                self.supports[wall] = FIXED
            self.hinges += [middle] * (kind == "hinged")
            return middle
        half = self.length(3, 5) if kind != "simple" else self.length(2, 4)
        ends = Point(half * side, y), Point(-half * side, y)
        self.bending(ends[0], middle)
        self.members.append((middle, ends[1], self.members[-1][2]))
        self.supports.update(zip(ends, _ENDS[kind], strict=True))
        return middle

    def storey(self, xs: Sequence[Exact], y: Exact, feet: Sequence[Exact], odd: str = "") -> None:
        """Columns from these levels to a rigid girder. An `odd` one is pinned or hinged."""
        which = self.draw.integer(0, len(xs) - 1)
        for i, (x, level) in enumerate(zip(xs, feet, strict=True)):
            foot = Point(x, level)
            if not any(foot in each[:2] for each in self.members):
                self.supports[foot] = PIN if (i, odd) == (which, "pinned") else FIXED
            self.bending(foot, Point(x, y), hinged=(i, odd) == (which, "hinged"))
        for left, right in pairwise(xs):
            self.members.append((Point(left, y), Point(right, y), Member("", "", EI=None)))

    def link(self, start: Point, end: Point, rigid: bool = False) -> None:
        self.members.append((start, end, bar("", "", None if rigid else ONE)))

    def spring(self, place: Point, way: Literal["x", "y"]) -> None:
        self.supports[place] = Support(springs={way: ONE})

    def loaded(self, place: Point, way: Literal["x", "y"]) -> tuple[Structure, Notation]:
        """Pushed down, or sideways toward the rest of it."""
        draw, size = self.draw, self.draw.force()
        places = {p: Point(p.x * self.hand, p.y) for each in self.members for p in each[:2]}
        letters = lettered(places.values())
        names = {old: letters[new] for old, new in places.items()}
        members = {}
        for start, end, member in self.members:
            first, last = sorted((names[start], names[end]))
            freed = (
                replace(member, releases={names[end]: frozenset({"M"})}) if member.end else member
            )
            members[member_name(first, last)] = replace(freed, start=first, end=last)
        load = NodalLoad(names[place], *((size * self.hand, ZERO) if way == "x" else (ZERO, -size)))
        structure = Structure(
            {name: at for at, name in letters.items()},
            dict(sorted(members.items())),
            dict(sorted((names[at], each) for at, each in self.supports.items())),
            (load,),
            frozenset(names[at] for at in self.hinges),
        )
        return _sized(draw, structure, size)


def _sized(draw: Draw, structure: Structure, load: Exact) -> tuple[Structure, Notation]:
    """With a realistic EI, and springs and rods that are about as stiff as the members."""
    beams = [each for each in Springs(structure).springs if each.kind not in ("bar", "support")]
    sizes = sorted(each.k for each in beams)
    draw.require(sizes[-1] <= sizes[0] * 8 and min(each.rigidity for each in beams) == 1)
    notation, typical = draw.notation(), sizes[len(sizes) // 2]
    if not draw.symbolic:
        allowed = float(min(each.at or each.length for each in beams)) / draw.pick(
            _SPAN_OVER_MOVEMENT
        )
        # A rod takes about half of the movement.
        rods = (name for name, each in structure.members.items() if each.EA)
        allowed = min([allowed, *(float(structure.length(name)) * 2 * STRAIN for name in rods)])
        reference = round_size(float(load / typical) / allowed)
        structure, notation = with_reference(structure, notation, reference)
        typical = typical * reference

    def stiffness(length: Exact = ONE) -> Exact:
        size = typical * length * draw.pick((1, 2, 3, 4, 5, 6, 8)) / 2
        return size if draw.symbolic else round_size(float(size))

    members = {
        name: replace(each, EA=stiffness(structure.length(name))) if each.EA else each
        for name, each in structure.members.items()
    }
    supports = {
        node: replace(each, springs={way: stiffness() for way in each.springs})
        for node, each in structure.supports.items()
    }
    return replace(structure, members=members, supports=supports), notation


def beams_sharing(draw: Draw) -> tuple[Structure, Notation]:
    """Two springs at level 1, three at level 2, and four at level 3."""
    layout, height = Layout(draw), Fraction(1) if draw.symbolic else draw.pick(draw.lengths(2, 3))
    plain = (*BEAMS[:3], "cantilever") if draw.level < 3 else BEAMS
    one = draw.steady.pick(plain)
    two = draw.steady.pick([kind for kind in plain if (one, kind) != ("simple", "simple")])
    # The upper beam, its link to the lower one, that beam, and whether a spring is under it.
    upper, link, lower, sprung = draw.steady.pick(
        draw.by_level(
            [("", "", one, True), ("", "", "hinged", False), (one, "rigid", two, False)],
            [(one, "rod", two, False), (one, "rod", two, False), ("", "", "hinged", True)],
            [(one, "rod", two, True), ("hinged", "rod", two, False), (one, "rod", "hinged", False)],
        )
    )
    place = below = layout.beam(lower)
    if sprung:
        layout.spring(below, "y")
    if upper:
        above = layout.beam(upper, height)
        layout.link(below, above, rigid=link == "rigid")
        place = above if sprung or draw.chance() else below
    return layout.loaded(place, "y")


def columns_sharing(draw: Draw) -> tuple[Structure, Notation]:
    """A portal; then a third column or a spring; then a second storey or a tie to a post."""
    layout = Layout(draw)
    extra = draw.steady.pick(
        draw.by_level(("",), ("column", "column", "spring"), ("storey", "post"))
    )
    bay, height = (
        layout.length(4, 6, (2,)),
        layout.length(4, 5, (1, 2) if extra != "storey" else (1,)),
    )
    xs = [bay * i for i in range(2 + (extra == "column"))]
    heights = [height] * len(xs)
    if extra != "storey":
        heights[draw.integer(0, len(xs) - 1)] = layout.length(3, 6)
    odd = draw.pick(("", "pinned", "pinned", "hinged"))
    layout.storey(xs, height, [height - each for each in heights], odd)
    top = height
    if extra == "spring":
        layout.spring(Point(xs[-1], top), "x")
    elif extra == "storey":
        top = height + layout.length(3, 4, (1,))
        layout.storey(xs, top, [height] * len(xs), draw.pick(("", "hinged")))
    elif extra == "post":
        head = Point(bay + layout.length(3, 5, (1, 2)), height)
        layout.link(Point(bay, height), head)
        foot = Point(head.x, height - min(heights))
        layout.bending(foot, head)
        layout.supports[foot] = FIXED
    return layout.loaded(Point(ZERO, top), "x")
