"""Beams with hinges, releases and links, on supports of every kind, drawn to a given count."""

from itertools import pairwise
from typing import TypeAlias

from mechanics.exact import Fraction
from mechanics.model import FIXED, PIN, ROLLER, Release, Structure, Support
from problem_bank.draw import Draw
from problem_bank.families.sketch import Place, Sketch
from problem_bank.families.verdicts import SLIDING_ALONG, SLIDING_UP, Outcome, sloping_roller

_STIFFNESS = Fraction(1000)  # never shown: a spring of any stiffness is one reaction
_SUPPORTS = {
    "pin": PIN,
    "roller": ROLLER,
    "fixed": FIXED,
    "guided": SLIDING_UP,
    "sleeve": SLIDING_ALONG,
    "spring": Support(springs={"y": _STIFFNESS}),
    "coil": Support(PIN.hold, springs={"rz": _STIFFNESS}),
    "slope": sloping_roller(30),
}
_LINKS = ("prop", "raker")  # to the ground, upright or leaning
_UPRIGHT = ("free", "roller", "sleeve", "spring", "prop")  # these take no horizontal force
_ACROSS = {"free": 0, "fixed": 2, "sleeve": 2, "coil": 2}  # restraints on bending; the rest have 1
_RELEASES: dict[str, Release] = {"hinge": "M", "shear": "V", "axial": "N"}

# By level. A kind that is listed twice is drawn twice as often.
_ENDS = (
    "free pin roller roller fixed fixed",
    "free pin roller fixed fixed fixed guided guided spring sleeve prop",
    "free roller fixed fixed fixed fixed guided guided sleeve coil coil slope raker",
)
_INNER = (
    "roller roller roller roller pin",
    "roller roller roller roller spring spring prop pin",
    "roller roller roller spring spring prop prop pin",
)
_JOINTS = ("hinge", "hinge hinge hinge shear link", "hinge hinge hinge shear shear axial link link")
_MOST_STATIONS = (8, 10, 11)

Stations: TypeAlias = list[str]


def released_beam(draw: Draw, outcome: Outcome, n: int, c: int) -> Structure:
    """A beam with c conditions and the count n, laid out to make the outcome likely."""
    # A trestle stands on two rakers and an upright support: stable, unless their lines meet.
    trestle = outcome == "concurrent" or (draw.level > 1 and n >= 0 and draw.chance(0.12))
    stations = _stations(draw, n + 3 + c, c, outcome, trestle)
    draw.require(len(stations) <= draw.by_level(*_MOST_STATIONS))
    draw.require(outcome == "concurrent" or _promising(stations, outcome))
    if draw.level > 1:
        draw.require(set(stations) - {"free", "pin", "roller", "fixed", "hinge"})
    gaps = [_gap(draw, *pair) for pair in pairwise(stations)]
    leans = [-2 if i == 0 else 2 for i in range(len(stations))]
    if trestle:
        leans[0], leans[2] = -draw.integer(2, 3), draw.integer(2, 3)
        miss = 0 if outcome == "concurrent" else 3
        gaps[:2] = -2 * leans[0] + miss, 2 * leans[2]
    return _sketched(draw, stations, gaps, leans).drawn(draw)


def _stations(draw: Draw, r: int, c: int, outcome: Outcome, trestle: bool) -> Stations:
    """What stands at each node, from left to right."""
    upright = outcome in ("parallel", "concurrent")

    def kinds(by_level: tuple[str, str, str]) -> list[str]:
        return [
            kind for kind in draw.by_level(*by_level).split() if kind in _UPRIGHT or not upright
        ]

    joints: Stations = []
    while left := c - len(joints) - joints.count("link"):
        usable = (kind for kind in draw.by_level(*_JOINTS).split() if left > 1 or kind != "link")
        joints.append(draw.pick([kind for kind in usable if kind == "hinge" or kind not in joints]))
    first = [draw.pick(kinds(_ENDS))]
    if trestle:
        first = ["raker", draw.pick(("roller", "spring", "prop")), "raker"]
    last = draw.pick(kinds(_ENDS)) if joints or not trestle else "free"
    r -= sum(map(_reactions, (*first, last)))
    draw.require(r >= 0)
    parts: list[Stations] = [[] for _ in range(len(joints) + 1)]
    room = [3 - len(first) * (first != ["free"]), *[2] * len(joints)]
    if outcome in ("in-line", "misplaced"):  # one part goes without, and another has too many
        room[draw.integer(1, len(joints))] = 0
        room[0] += 1
    while r:
        kind = draw.pick([kind for kind in kinds(_INNER) if _reactions(kind) <= r])
        spare = [i for i, part in enumerate(parts) for _ in range(room[i] - len(part))]
        parts[draw.pick(spare if joints else [0])].append(kind)
        r -= _reactions(kind)
    # An end that dangles from a release is no question.
    draw.require((parts[0] or first != ["free"]) and (parts[-1] or last != "free" or not joints))
    stations = [*first, *parts[0]]
    for joint, part in zip(joints, parts[1:], strict=True):
        stations += [joint, *part]
    return [*stations, last]


def _promising(stations: Stations, outcome: Outcome) -> bool:
    """A quick tally across and along the beam, which spares most draws the full argument."""
    free, across, holds = 2, 0, [0]
    for kind in stations:
        if kind in ("axial", "link"):
            holds.append(0)
        if kind in ("hinge", "shear", "link"):
            across += free == 2
            free = min(free + 1, 2)
        elif kind != "axial":
            free = max(free - _ACROSS.get(kind, 1), 0)
            holds[-1] += kind not in _UPRIGHT
    across, along = across + free, holds.count(0)
    if outcome == "short":
        return across + along == 1
    if outcome in ("stable", "parallel"):
        return (across, along) == (0, outcome == "parallel")
    return (across, along) == (1, 0) and (max(holds) > 1) == (outcome == "in-line")


def _reactions(kind: str) -> int:
    return len(_SUPPORTS[kind].restraints) if kind in _SUPPORTS else int(kind in _LINKS)


def _gap(draw: Draw, left: str, right: str) -> int:
    if _reactions(left) and _reactions(right):
        return draw.integer(4, 7)
    if "free" in (left, right):
        return draw.integer(2, 3)
    return draw.integer(3, 5) if "raker" in (left, right) else draw.integer(2, 4)


def _sketched(draw: Draw, stations: Stations, gaps: list[int], leans: list[int]) -> Sketch:
    sketch, depth = Sketch(), draw.integer(2, 3)
    here: Place = (0, 0)
    for i, kind in enumerate(stations):
        if i:
            sketch.beams.append((here, here := (here[0] + gaps[i - 1], here[1])))
        if kind in _SUPPORTS:
            # An inclined roller leans in under the end of the beam.
            sketch.supports[here] = (
                sloping_roller(-30) if kind == "slope" and not i else _SUPPORTS[kind]
            )
        elif kind in _LINKS:
            foot = (here[0] + leans[i] * (kind == "raker"), here[1] - depth)
            sketch.bars.append((here, foot))
            sketch.supports[foot] = PIN
        elif kind in _RELEASES:
            sketch.releases[sketch.beams[-1], here] = _RELEASES[kind]
        elif kind == "link":
            sketch.bars.append((here, here := (here[0], here[1] + depth)))
    return sketch
