"""Seeded random structures that mix every feature of the format."""

import random
from itertools import combinations, product

from msgspec.structs import replace

from mechanics.exact import Fraction
from mechanics.model import (
    DIRECTIONS,
    DistributedLoad,
    Member,
    Misfit,
    NodalLoad,
    PointLoad,
    Structure,
    Support,
    Temperature,
    point,
)
from mechanics.solver import stability


def any_structure(seed, rigid=0.0):
    """Unloaded, and stable or not. `rigid` is the chance that a stiffness is rigid."""
    rng = random.Random(seed)
    places = rng.sample(list(product((0, 3, 4, 8), (0, 3, 6))), rng.randint(2, 5))
    nodes = {name: point(*place) for name, place in zip("ABCDE", places, strict=False)}
    names = list(nodes)
    pairs = [(rng.choice(names[:i]), names[i]) for i in range(1, len(names))]
    pairs += [pair for pair in combinations(names, 2) if pair not in pairs and rng.random() < 0.25]
    hinges = frozenset(name for name in names if rng.random() < 0.15)
    members = {}
    for pair in pairs:
        ends = rng.sample(pair, 2)
        members["".join(ends)] = _member(rng, ends, hinges, rigid)
    held = rng.sample(names, rng.randint(1, min(3, len(names))))
    return Structure(nodes, members, {node: _support(rng) for node in held}, (), hinges)


def stable_structure(seed, rigid=0.0, strains=True):
    """Loaded by forces and, with `strains`, by temperature, lack of fit and moving supports."""
    rng = random.Random(seed)
    while not stability(structure := any_structure(rng.random(), rigid)).stable:
        pass
    loads = [_force(rng, structure) for _ in range(rng.randint(1, 5))]
    if not strains:
        return structure.loaded(loads)
    heated, wrong = rng.choices(list(structure.members), k=2)
    loads.append(Temperature(heated, Fraction(1, 100), _size(rng), _size(rng)))
    loads.append(Misfit(wrong, _size(rng) / 10))
    supports = {
        node: replace(support, move={way: _size(rng) / 10 for way in sorted(support.hold)})
        for node, support in structure.supports.items()
    }
    return replace(structure, supports=supports, loads=tuple(loads))


def _size(rng):
    return Fraction(rng.randint(-20, 20), 2) if rng.random() < 0.7 else Fraction(0)


def _stiffness(rng, rigid=0.0):
    return None if rng.random() < rigid else Fraction(rng.randint(5, 400))


def _member(rng, ends, hinges, rigid):
    if rng.random() < 0.2:
        return Member(*ends, "bar", EA=_stiffness(rng, rigid))
    releases = {
        end: frozenset(rng.sample("NVM", rng.choice((1, 1, 2))))
        for end in ends
        if rng.random() < 0.2
    }
    springs = {
        end: _stiffness(rng)
        for end in ends
        if end not in hinges and "M" not in releases.get(end, ()) and rng.random() < 0.2
    }
    stiffnesses = _stiffness(rng, rigid), _stiffness(rng, rigid), _stiffness(rng, 0.6)
    return Member(*ends, "beam", *stiffnesses, releases, springs)


def _support(rng):
    ways = rng.sample(DIRECTIONS, rng.choice((1, 2, 2, 3, 3)))
    springs = {way: _stiffness(rng) for way in ways if rng.random() < 0.2}
    angle = Fraction(rng.choice((0, 0, 0, 30, 45, 90, -120)))
    return Support(frozenset(ways) - springs.keys(), angle, springs)


def _force(rng, structure):
    name = rng.choice(list(structure.members))
    member, length = structure.members[name], structure.length(name)
    if member.kind == "bar" or rng.random() < 0.25:
        pinned = "M" in structure.released(name, member.end)
        return NodalLoad(member.end, _size(rng), _size(rng), _size(rng) * (not pinned))
    start, end = (length * Fraction(k, 5) for k in sorted(rng.sample(range(6), 2)))
    if rng.random() < 0.5:
        return PointLoad(name, rng.choice((start, end)), _size(rng), _size(rng), _size(rng))
    qx, qy, qn = ((_size(rng), _size(rng)) for _ in range(3))
    return DistributedLoad(name, qx, qy, qn, start, end, projected=rng.random() < 0.4)
