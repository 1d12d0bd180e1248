"""Straight beams, from a plan such as `fixed - hinge - roller -- roller - free`."""

from collections.abc import Mapping, Sequence
from itertools import accumulate, pairwise

from msgspec.structs import replace

from mechanics.exact import ZERO, Exact, Fraction
from mechanics.model import FIXED, PIN, ROLLER, Member, Point, Structure, Support
from problem_bank.draw import Draw
from problem_bank.families.lettering import LETTERS

GUIDED = Support(frozenset({"x", "rz"}))
_SUPPORTS = {"pin": PIN, "roller": ROLLER, "fixed": FIXED, "guided": GUIDED}
_LENGTHS = {"--": (4, 10), "-": (2, 4), ".": (1, 2.5)}  # in metres
_MULTIPLES = {"--": (2, 2, 3, 4), "-": (1, 1, 2), ".": (1,)}  # of L

SIMPLE = "pin -- roller"
CANTILEVER = "fixed -- free"
OVERHANGING = "pin -- roller . free"
OVERHANGING_TWICE = "free . pin -- roller . free"
HINGED_ONCE = (
    "fixed - hinge -- roller",
    "fixed - hinge -- roller . free",
    "pin -- roller . hinge -- roller",
    "free . pin -- roller . hinge -- roller",
    "pin -- roller . hinge -- roller . free",
)
HINGED_TWICE = (
    "pin -- roller . hinge -- hinge . roller -- roller",
    "pin -- roller . hinge -- roller . hinge -- roller",
    "fixed - hinge -- roller . hinge -- roller",
    "fixed - hinge -- hinge . roller -- roller",
)


def beam(draw: Draw, plan: str, mirrored: bool | None = None) -> Structure:
    """Unloaded, with round lengths, and as often as not in mirror image.

    A plan names each node: a support, `hinge`, or `free` for an end or a plain point. Between them
    `--` is a span, `-` a shorter length and `.` an overhang.
    """
    words = plan.split()
    if draw.chance() if mirrored is None else mirrored:
        words.reverse()
    lengths = [
        Fraction(draw.pick(_MULTIPLES[size]))
        if draw.symbolic
        else draw.pick(draw.lengths(*_LENGTHS[size]))
        for size in words[1::2]
    ]
    return laid_out(words[::2], lengths)


def laid_out(kinds: Sequence[str], lengths: Sequence[Exact]) -> Structure:
    """Nodes of these kinds, A, B, C, … from the left, these lengths apart."""
    named = dict(zip(LETTERS, kinds, strict=False))
    xs = accumulate([ZERO, *lengths])
    return Structure(
        {node: Point(x, ZERO) for node, x in zip(named, xs, strict=True)},
        {a + b: Member(a, b) for a, b in pairwise(named)},
        {node: _SUPPORTS[kind] for node, kind in named.items() if kind in _SUPPORTS},
        hinges=frozenset(node for node, kind in named.items() if kind == "hinge"),
    )


def with_stiffnesses(structure: Structure, multiples: Mapping[str, Exact | None]) -> Structure:
    """These members with this EI; None is rigid."""
    members = {
        name: replace(member, EI=multiples[name]) if name in multiples else member
        for name, member in structure.members.items()
    }
    return replace(structure, members=members)


def unequal(draw: Draw, structure: Structure, among: Sequence[int] = (1, 2, 3)) -> Structure:
    """Members in bending of unequal stiffness, at least one of them of EI itself."""
    names = draw.shuffled(name for name, m in structure.members.items() if m.kind == "beam")
    multiples = [1, draw.pick(among[1:]), *(draw.pick(among) for _ in names[2:])]
    return with_stiffnesses(structure, dict(zip(names, map(Fraction, multiples), strict=False)))
