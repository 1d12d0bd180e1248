"""Seeded random beams and frames of inextensible members, for the displacement methods."""

import random
from itertools import pairwise

from msgspec.structs import replace

from mechanics.exact import Fraction
from mechanics.model import (
    FIXED,
    PIN,
    ROLLER,
    DistributedLoad,
    Member,
    NodalLoad,
    PointLoad,
    Structure,
    Support,
    Temperature,
    point,
)
from mechanics.solver import stability

GUIDED = Support(frozenset({"x", "rz"}))
# Paths, and the places that may have a support.
_SHAPES = (
    ([[(0, 0), (2, 0), (6, 0), (9, 0), (14, 0), (16, 0)]], [(0, 0), (2, 0), (9, 0), (14, 0)]),
    ([[(0, 0), (4, 0), (10, 0), (14, 0)]], [(0, 0), (4, 0), (10, 0), (14, 0)]),
    ([[(0, 0), (5, 0), (10, 0)]], [(0, 0), (5, 0), (10, 0)]),
    ([[(0, 0), (0, 4), (6, 4)], [(-2, 4), (0, 4)]], [(0, 0), (6, 4)]),
    ([[(0, 0), (0, 4), (3, 4), (6, 4), (6, 0)]], [(0, 0), (6, 0)]),
    ([[(0, 0), (3, 4), (8, 4), (8, 1)], [(8, 4), (10, 4), (10, 3)]], [(0, 0), (8, 1)]),
    ([[(0, 0), (0, 3), (4, 6), (8, 3), (8, 0)]], [(0, 0), (8, 0)]),
    ([[(0, 0), (0, 4), (0, 7), (5, 7), (5, 4), (5, 0)], [(0, 4), (5, 4)]], [(0, 0), (5, 0)]),
    ([[(0, 0), (0, 3), (4, 3), (8, 3), (8, 0)], [(4, 3), (4, 0)]], [(0, 0), (4, 0), (8, 0)]),
    ([[(0, 0), (1, 2), (5, 2), (6, 0)]], [(0, 0), (6, 0)]),
)


def rigid_frame(seed, symmetric=False, strains=True):
    """With `symmetric` the structure is so, but not its loads."""
    rng = random.Random(seed)
    while not stability(structure := _unloaded(rng, symmetric)).stable:
        pass
    loads = [_load(rng, structure, strains) for _ in range(rng.randint(1, 4))]
    supports = dict(structure.supports)
    if strains and rng.random() < 0.3:
        node = rng.choice(list(supports))
        move = {way: Fraction(rng.randint(-5, 5)) for way in sorted(supports[node].hold - {"x"})}
        supports[node] = replace(supports[node], move=move)
    return replace(structure, loads=tuple(loads), supports=supports)


def _unloaded(rng, symmetric):
    paths, feet = rng.choice([_SHAPES[i] for i in (1, 2, 4, 6, 7, 8, 9)] if symmetric else _SHAPES)
    places = list(dict.fromkeys(place for path in paths for place in path))
    names = dict(zip(places, rng.sample("ABCDEFGH", len(places)), strict=True))
    width, drawn = max(x for x, _ in places), {}

    def chosen(what, options):
        image = frozenset((width - x, y) for x, y in what), options
        drawn[frozenset(what), options] = drawn.get(image if symmetric else 0, rng.choice(options))
        return drawn[frozenset(what), options]

    members = {}
    for pair in (pair for path in paths for pair in pairwise(path)):
        a, b = rng.sample([names[place] for place in pair], 2)
        members[a + b] = Member(a, b, EI=Fraction(chosen(pair, (1, 1, 2, 3))))
    kinds = (FIXED, FIXED, PIN, PIN, ROLLER, GUIDED)
    supports = {names[place]: kinds[chosen([place], (0, 1, 2, 3, 4, 5))] for place in feet}
    hinges = frozenset(names[p] for p in places if p not in feet and chosen([p], (*[0] * 9, 1)))
    return Structure({names[p]: point(*p) for p in places}, members, supports, (), hinges)


def _load(rng, structure, strains):
    def size():
        return Fraction(rng.choice((0, -12, -7, -4, 3, 10)))

    member, node = rng.choice(list(structure.members)), rng.choice(list(structure.nodes))
    kind, q = rng.randrange(5 + strains), size() or Fraction(5)
    if kind == 0:
        return NodalLoad(node, q, size(), size() * (node not in structure.hinges))
    if kind == 1:
        return PointLoad(member, Fraction(rng.randint(1, 3), 4), size(), q, size())
    if kind == 2:
        return DistributedLoad(member, qy=(q, q), projected=rng.random() < 0.5)
    if kind == 3:
        return DistributedLoad(member, qn=(q, size()))
    if kind == 4:
        return DistributedLoad(member, qx=(size(), q), qy=(q, size()), start=Fraction(1, 2))
    return Temperature(member, Fraction(1, 10), gradient=q)
