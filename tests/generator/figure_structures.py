"""Seeded beams, trusses and frames that use all of the structure format. Not all are stable."""

import random
from itertools import pairwise
from string import ascii_uppercase

from msgspec.structs import replace

from mechanics.exact import Fraction as F
from mechanics.model import (
    FIXED,
    PIN,
    ROLLER,
    WALL_ROLLER,
    DistributedLoad,
    Member,
    Misfit,
    NodalLoad,
    PointLoad,
    Structure,
    Support,
    Temperature,
    bar,
    point,
)

INNER = (
    *(ROLLER, PIN) * 3,
    Support(springs={"y": F(500)}),
    Support(frozenset({"y"}), move={"y": F(-1, 100)}),
    Support(frozenset({"y"}), angle=F(30)),
    Support(frozenset({"y"}), angle=F(-45)),
)
OUTER = (
    *INNER,
    *(FIXED,) * 4,
    Support(frozenset({"x", "rz"})),
    Support(frozenset({"y", "rz"})),
    Support(frozenset({"rz"})),
    Support(frozenset({"x", "y"}), springs={"rz": F(2000)}),
    WALL_ROLLER,
)


def amount(rng):
    return F(rng.choice((-1, -1, -1, 1)) * rng.randint(2, 40))


def member_load(rng, structure, name):
    length, q = structure.length(name), amount(rng)
    axis = "qy" if structure.chord(name).x else "qx"
    return rng.choice(
        [
            PointLoad(name, length / 2, **{"F" + axis[1]: q}),
            PointLoad(name, length / 4, Fx=amount(rng), Fy=q),
            PointLoad(name, length / 2, M=q),
            DistributedLoad(name, **{axis: (F(-6), F(-6))}),
            DistributedLoad(name, **{axis: (F(-6), F(-6))}, projected=True),
            DistributedLoad(name, **{axis: (F(0), q)}),
            DistributedLoad(name, qn=(q, amount(rng))),
            DistributedLoad(name, **{axis: (q, q)}, start=length / 4, end=length * 3 / 4),
        ]
    )


def jointed(rng, structure):
    """The same with a hinge, a release or a rigid member, and with loads."""
    members, hinges = dict(structure.members), frozenset()
    name = rng.choice(list(members))
    member, change = members[name], rng.choice("MMVNHHSR--")
    if change in "MVN":
        members[name] = replace(member, releases={member.end: frozenset(change)})
    elif change == "H":
        hinges = frozenset({member.end})
    elif change == "S":
        members[name] = replace(member, end_springs={member.end: F(800)})
    elif change == "R":
        members[name] = replace(member, EI=None)
    loads = [
        member_load(rng, structure, rng.choice(list(members))) for _ in range(rng.randint(1, 3))
    ]
    loads.append(
        NodalLoad(rng.choice(list(structure.nodes)), **{rng.choice(("Fx", "Fy", "M")): amount(rng)})
    )
    return replace(structure, members=members, hinges=hinges, loads=tuple(loads))


def beam(seed):
    rng = random.Random(seed)
    names, x, nodes = ascii_uppercase[: rng.randint(2, 5)], 0, {}
    for name in names:
        nodes[name] = point(x, 0)
        x += rng.choice((2, 3, 4, 5, 6))
    members = {a + b: Member(a, b, EI=F(rng.choice((2000, 4000)))) for a, b in pairwise(names)}
    supports = {name: rng.choice(INNER) for name in names[1:-1] if rng.random() < 0.7}
    supports |= {name: rng.choice(OUTER) for name in (names[0], names[-1])}
    return jointed(rng, Structure(nodes, members, supports))


def truss(seed):
    rng = random.Random(seed)
    panels, width, depth = rng.randint(2, 5), rng.choice((3, 4)), rng.choice((2, 3, 4))
    warren = rng.random() < 0.4
    low = ascii_uppercase[: panels + 1]
    high = ascii_uppercase[panels + 1 : 2 * panels + 2 - warren]
    nodes = {name: point(i * width, 0) for i, name in enumerate(low)}
    for i, name in enumerate(high):
        nodes[name] = point((i + warren / 2) * width, depth + (0 < i < len(high) - 1) * (seed % 2))
    pairs = [*pairwise(low), *pairwise(high), *zip(low, high, strict=False)]
    for i in range(panels):
        rising = not warren and rng.random() < 0.5
        pairs.append((low[i], high[i + 1]) if rising else (low[i + 1], high[i]))
    members = {a + b: bar(a, b, F(20000)) for a, b in pairs}
    far = rng.choice(INNER) if warren or rng.random() < 0.7 else None
    supports = {"A": PIN, low[-1]: far} if far else {"A": PIN, high[0]: WALL_ROLLER}
    loads = [
        NodalLoad(node, Fx=amount(rng) * (rng.random() < 0.4), Fy=amount(rng))
        for node in rng.sample(list(nodes), 3)
    ]
    name = rng.choice(list(members))
    loads += rng.choice(([], [Temperature(name, F(1, 10**5), F(30))], [Misfit(name, F(-1, 200))]))
    return Structure(nodes, members, supports, tuple(loads))


def frame(seed):
    rng = random.Random(seed)
    bays, storeys = rng.randint(1, 2), rng.randint(1, 2)
    width, height = rng.choice((4, 6, 8)), rng.choice((3, 4))
    letters = iter(ascii_uppercase)
    grid = [[next(letters) for _ in range(bays + 1)] for _ in range(storeys + 1)]
    nodes = {
        n: point(i * width, j * height) for j, row in enumerate(grid) for i, n in enumerate(row)
    }
    pairs = [pair for column in zip(*grid, strict=True) for pair in pairwise(column)]
    pairs += [pair for row in grid[1:] for pair in pairwise(row)]
    if rng.random() < 0.4:
        a, b = pairs.pop()
        apex = next(letters)
        nodes[apex] = point((bays - 0.5) * width, storeys * height + width * 3 / 8)
        pairs += [(a, apex), (apex, b)]
    members = {a + b: Member(a, b, EI=F(5000)) for a, b in pairs}
    structure = jointed(rng, Structure(nodes, members, {n: rng.choice(OUTER) for n in grid[0]}))
    if rng.random() < 0.25:
        brace = {"brace": bar(grid[0][0], grid[1][1], F(9000))}
        return replace(structure, members={**structure.members, **brace})
    return structure
