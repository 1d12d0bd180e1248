"""Random structures on a small lattice, where parallel, concurrent and collinear lines abound."""

import random
from itertools import combinations, pairwise

from mechanics.exact import Fraction
from mechanics.model import FIXED, PIN, ROLLER, WALL_ROLLER, Member, Structure, Support, bar, point

FORCE_SUPPORTS = [
    PIN,
    PIN,
    ROLLER,
    ROLLER,
    ROLLER,
    WALL_ROLLER,
    Support(frozenset({"y"}), Fraction(45)),
    Support(frozenset({"y"}), Fraction(-30)),
    Support(springs={"y": Fraction(5)}),
]
SUPPORTS = [
    *FORCE_SUPPORTS,
    FIXED,
    FIXED,
    Support(frozenset({"x", "rz"})),
    Support(frozenset({"y", "rz"})),
    Support(frozenset({"x", "y"}), springs={"rz": Fraction(7)}),
]


def random_beam(seed):
    dice = random.Random(seed)
    names = "ABCDEFGH"[: dice.randint(2, 8)]
    places = sorted(dice.sample(range(30), len(names)))
    members = {}
    for a, b in pairwise(names):
        release = dice.choice(["", "", "", "", "", "M", "M", "M", "V", "N", "NM"])
        inner = release and b != names[-1]
        members[a + b] = Member(a, b, releases={b: frozenset(release)} if inner else {})
    return Structure(
        {name: point(x / 2, 0) for name, x in zip(names, places, strict=True)},
        members,
        {name: dice.choice(SUPPORTS) for name in names if dice.random() < 0.6},
    )


def random_truss(seed):
    dice = random.Random(seed)
    nodes = _nodes(dice, dice.randint(3, 8))
    pairs = _pairs(dice, nodes, 2 * len(nodes) - 3 + dice.choice([-1, 0, 0, 1]))
    supports = {name: dice.choice(FORCE_SUPPORTS) for name in dice.sample(list(nodes), 3)}
    return Structure(nodes, {a + b: bar(a, b) for a, b in pairs}, supports)


def random_frame(seed):
    dice = random.Random(seed)
    nodes = _nodes(dice, dice.randint(3, 8))
    members = {}
    for a, b in _pairs(dice, nodes, len(nodes) + dice.randint(-1, 2)):
        kinds = {end: dice.choice(["M", "M", "M", "M", "V", "N"]) for end in (a, b)}
        releases = {end: frozenset(kind) for end, kind in kinds.items() if dice.random() < 0.2}
        members[a + b] = bar(a, b) if dice.random() < 0.15 else Member(a, b, releases=releases)
    supports = {name: dice.choice(SUPPORTS) for name in dice.sample(list(nodes), 3)}
    hinges = frozenset(name for name in nodes if dice.random() < 0.25)
    return Structure(nodes, members, supports, hinges=hinges)


def _nodes(dice, count):
    places = dice.sample([(x, y) for x in range(4) for y in range(3)], count)
    return {name: point(3 * x, 2 * y) for name, (x, y) in zip("ABCDEFGH", places, strict=False)}


def _pairs(dice, nodes, count):
    """So many pairs of nodes, or the fewest that join them all."""
    names = list(nodes)
    tree = [(dice.choice(names[:i]), names[i]) for i in range(1, len(names))]
    others = [pair for pair in combinations(names, 2) if pair not in tree]
    return tree + dice.sample(others, min(len(others), max(count - len(tree), 0)))
