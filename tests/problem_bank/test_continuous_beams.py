"""Continuous beams by hand, against published cases, the matrix solver and one another."""

import random
from itertools import accumulate, pairwise

import pytest
from msgspec.structs import replace

from mechanics.errors import Unsuited
from mechanics.exact import Fraction
from mechanics.methods.continuous import continuous
from mechanics.methods.three_moment import three_moments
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
from mechanics.questions import Analysis
from problem_bank.families.beams import laid_out
from problem_bank.structure_file import read_structure
from problem_bank.truth import untrue_lines
from tests.cases.published import CASES
from tests.problem_bank.working import work

_SPANS = ([ROLLER], [None, ROLLER])  # in one member, or in two
METHODS = ("three-moment", "three-rotation")
PUBLISHED = [
    name
    for name, case in CASES.items()
    if case["topic"].startswith(("three-moment", "three-rotation", "two-span", "two-supports"))
]


def _size(rng):
    return Fraction(rng.randint(-12, 12))


def random_beam(seed):
    """With inner nodes, members drawn either way, and every kind of load and support movement."""
    rng = random.Random(seed)
    ends = [rng.choice(([PIN], [FIXED], [None, PIN])) for _ in range(2)]
    inner = [each for _ in range(rng.randint(1, 3)) for each in rng.choice(_SPANS)]
    held = [*ends[0], *inner, *ends[1][::-1]]
    names = [f"n{i}" for i in range(len(held))]
    xs = accumulate(rng.randint(2, 6) for _ in names)
    nodes = {name: point(x, 1) for name, x in zip(names, xs, strict=True)}
    members, supports, EI = {}, {}, Fraction(2000)
    for (a, b), support in zip(pairwise(names), held, strict=False):
        EI = Fraction(rng.choice((2000, 3000, 5000))) if support else EI
        members[f"m{a}"] = Member(*rng.sample((a, b), 2), EI=EI)
    for name, support in zip(names, held, strict=True):
        if support:
            moves = {way: _size(rng) / 1000 for way in sorted(support.hold - {"x"})}
            supports[name] = replace(support, move=moves if rng.random() < 0.3 else {})
    loads = [NodalLoad(node, Fy=_size(rng), M=_size(rng)) for node in rng.sample(names, 2)]
    for name in members:
        start, end = rng.choice(((0, None), (1, None), (0, Fraction(1)), (1, Fraction(3, 2))))
        first = _size(rng)
        spread = (first, rng.choice((first, _size(rng))))
        choices = [
            DistributedLoad(name, qy=spread, start=Fraction(start), end=end),
            PointLoad(name, Fraction(rng.randint(1, 3), 2), Fy=_size(rng), M=_size(rng)),
            Temperature(name, Fraction(1, 10_000), gradient=_size(rng)),
        ]
        loads += rng.sample(choices, rng.randint(0, 2))
    return Structure(nodes, members, supports, tuple(loads))


def _agrees_with_the_solver(method, beam):
    asks = [f"node.{node}.rz" for node in beam.supports]
    asks += [f"reaction.{node}.{way}" for node in beam.supports for way in ("Fy", "M")]
    tails = ("M@start", "M@end", "V@start", "M.max")
    asks += [f"member.{name}.{tail}" for name in beam.members for tail in tails]
    worked, analysis = work(method, beam, asks), Analysis(beam)
    for ask in asks:
        assert float(worked.values[ask]) == pytest.approx(analysis.ask(ask), abs=1e-7), ask
    assert not list(untrue_lines(worked.tell()))


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("name", PUBLISHED)
def test_published_case(name, method):
    beam = read_structure(CASES[name]["structure"], name)
    turns = [f"node.{node}.rz" for node in beam.supports]
    expected = {
        ask: value
        for ask, value in CASES[name]["expect"].items()
        if ask in turns or ask.startswith("reaction") or ".M" in ask or ".V" in ask
    }
    worked = work(method, beam, expected)
    assert {ask: float(v) for ask, v in worked.values.items()} == pytest.approx(expected, rel=1e-6)
    assert not list(untrue_lines(worked.tell()))


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("seed", range(20))
def test_a_random_beam_agrees_with_the_matrix_solver(seed, method):
    _agrees_with_the_solver(method, random_beam(seed))


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize("end", ["pin", "fixed"])
@pytest.mark.parametrize("lengths", [(4, 4), (4, 6, 4), (4, 6, 6, 4)])
def test_a_mirrored_beam_needs_half_the_equations(lengths, end, sign):
    beam = laid_out([end, *["roller"] * (len(lengths) - 1), end], list(map(Fraction, lengths)))
    (first, *_, last), nodes = beam.members, list(beam.nodes)
    beam = beam.loaded(
        [
            PointLoad(first, Fraction(1), Fy=Fraction(-9)),
            PointLoad(last, Fraction(3), Fy=Fraction(-9 * sign)),
            NodalLoad(nodes[1], M=Fraction(5)),
            NodalLoad(nodes[-2], M=Fraction(-5 * sign)),
        ]
    )
    found, unknown = three_moments(continuous(beam)), len(lengths) + (1 if end == "fixed" else -1)
    assert (found.mirror, len(found.unknowns)) == (sign, (unknown + (sign > 0)) // 2)
    _agrees_with_the_solver("three-moment", beam)


@pytest.mark.parametrize("method", METHODS)
def test_what_is_not_a_continuous_beam_is_refused(method):
    def beam(*kinds):
        return laid_out(kinds, [Fraction(4)] * (len(kinds) - 1))

    plain = beam("pin", "roller", "roller")
    sprung = replace(plain, supports={**plain.supports, "B": Support(springs={"y": Fraction(9)})})
    for structure, ask, reason in (
        (beam("pin", "roller"), "reaction.A.Fy", "determinate"),
        (beam("fixed", "hinge", "fixed"), "reaction.A.Fy", "hinge"),
        (beam("pin", "fixed", "roller"), "reaction.A.Fy", "two beams"),
        (sprung, "reaction.A.Fy", "spring"),
        (plain, "member.AB.uy@2", "rotations of supports"),
    ):
        with pytest.raises(Unsuited, match=reason):
            work(method, structure, [ask])
