"""Laws that hold for every structure, on seeded random ones with every feature mixed."""

import math

import pytest
from msgspec.structs import replace

from mechanics.errors import MechanicsError
from mechanics.exact import ONE, Fraction
from mechanics.model import NodalLoad, PointLoad
from mechanics.questions import Analysis, kind
from mechanics.solver import stability
from mechanics.soundness import check
from tests.mechanics import transforms
from tests.mechanics.plain_stiffness import plain_answers, plain_mechanisms
from tests.mechanics.random_structures import any_structure, stable_structure

SEEDS = range(40)


def mixed(seed):
    """Elastic under every action, or partly rigid under forces alone."""
    return stable_structure(seed, rigid=0.5, strains=False) if seed % 2 else stable_structure(seed)


def at_nodes(structure):
    analysis = Analysis(structure)
    questions = [f"reaction.{n}.{part}" for n in structure.supports for part in ("Fx", "Fy", "M")]
    questions += [f"node.{node}.{part}" for node in structure.nodes for part in ("ux", "uy")]
    return {question: analysis.ask(question) for question in questions}


def close(expected):
    """Relative to the value itself, so that a zero must be exactly zero."""
    return pytest.approx(expected, rel=1e-8, abs=0)


def assert_as_plain_method(structure, zero=1e-25):
    analysis = Analysis(structure)
    for question, value in plain_answers(structure).items():
        assert analysis.ask(question) == close(value if abs(value) > zero else 0), question


@pytest.mark.parametrize("seed", range(120))
def test_agrees_with_the_stiffness_method(seed):
    structure = mixed(seed)
    check(structure)
    assert_as_plain_method(structure)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_rigid_member_is_refused_just_where_a_stiff_one_takes_a_huge_force(seed):
    structure = stable_structure(seed, rigid=0.6)
    try:
        Analysis(structure).ask("energy")
    except MechanicsError as error:
        assert "rigid member" in str(error)
        # Energy grows with stiffness only where the imposed strain cannot be avoided.
        stiff = {
            name: replace(m, EI=m.EI or ONE * 10**20, EA=m.EA or ONE * 10**20)
            for name, m in structure.members.items()
        }
        assert Analysis(replace(structure, members=stiff)).ask("energy") > 1e9
    else:
        assert_as_plain_method(structure)


@pytest.mark.parametrize("seed", SEEDS)
def test_stiffnesses_a_million_million_apart(seed):
    structure = stable_structure(seed)
    members = {
        name: replace(m, EI=m.EI * 10 ** (12 * (i % 2)), EA=m.EA * 10 ** (6 * (i % 3)))
        for i, (name, m) in enumerate(structure.members.items())
    }
    assert_as_plain_method(replace(structure, members=members), zero=1e-60)


@pytest.mark.parametrize("seed", range(150))
def test_verdict_and_motions(seed):
    structure = any_structure(seed)
    verdict = stability(structure)
    assert len(verdict.motions) == verdict.mechanisms == plain_mechanisms(structure)
    for other in (
        transforms.turned(structure, Fraction(37)),
        transforms.shifted(transforms.in_units(structure, ONE / 10**6, ONE), ONE * 10**9),
    ):
        assert (stability(other).degree, stability(other).stable) == (
            verdict.degree,
            verdict.stable,
        )
    for motion in verdict.motions:
        shifts = [*motion.nodes.values(), *(end for ends in motion.ends.values() for end in ends)]
        assert max(math.hypot(*shift) for shift in shifts) == pytest.approx(1)
        for name, ((ax, ay), (bx, by)) in motion.ends.items():
            x, y = map(float, structure.chord(name))
            assert (bx - ax) * x + (by - ay) * y == pytest.approx(0, abs=1e-12)
        for node, support in structure.supports.items():
            for way in {"x", "y"}.intersection(support.restraints):
                (x, y), (ux, uy) = map(float, support.axis(way)), motion.nodes[node]
                assert ux * x + uy * y == pytest.approx(0, abs=1e-12)


@pytest.mark.parametrize("seed", SEEDS)
def test_equilibrium_reciprocity_and_work(seed):
    base = stable_structure(seed, rigid=0.3, strains=False)
    node, name = list(base.nodes)[-1], next(iter(base.members))
    if base.members[name].kind == "bar":
        start = base.members[name].start
        other, there = NodalLoad(start, Fy=ONE), f"node.{start}.uy"
    else:
        other, there = PointLoad(name, ONE / 2, M=ONE), f"member.{name}.rz@1/2"
    pushed, second = (
        Analysis(base.loaded([NodalLoad(node, Fx=ONE)])),
        Analysis(base.loaded([other])),
    )
    assert pushed.ask(there) == close(second.ask(f"node.{node}.ux"))  # Maxwell
    assert second.ask("energy") == close(second.ask(there) / 2)  # Clapeyron
    totals = [1, 0, -base.xy[node][1]]
    for held in base.supports:
        (x, y), (Fx, Fy, M) = base.xy[held], pushed.response.reaction(held)
        totals = [totals[0] + Fx, totals[1] + Fy, totals[2] + M + x * Fy - y * Fx]
    assert totals == pytest.approx([0, 0, 0], abs=1e-11 * pushed.scale("reaction.A.Fx"))


@pytest.mark.parametrize("seed", SEEDS)
def test_mirror_image_and_reversed_members(seed):
    structure = mixed(seed)
    answers = at_nodes(structure)
    flipped = {q: -v if q.endswith(("x", "M")) else v for q, v in answers.items()}
    assert at_nodes(transforms.mirrored(structure)) == close(flipped)
    ahead, back = Analysis(structure), Analysis(transforms.reversed_members(structure))
    assert at_nodes(back.structure) == close(answers)
    for name in structure.members:
        assert back.ask(f"member.{name}.M.max") == close(-ahead.ask(f"member.{name}.M.min"))
        for same in ("N.max", "V.min", "ux.max", "uy.min", "rz.max", "energy", "rotation"):
            assert back.ask(f"member.{name}.{same}") == close(ahead.ask(f"member.{name}.{same}"))


@pytest.mark.parametrize("seed", SEEDS)
def test_turning(seed):
    structure = mixed(seed)
    before, after = at_nodes(structure), at_nodes(transforms.turned(structure, Fraction(30)))
    for question in before:
        if question.endswith("x"):
            pair = (question, question[:-1] + "y")
            old, new = (complex(*map(answers.get, pair)) for answers in (before, after))
            assert new == close(old * complex(math.sqrt(3) / 2, 0.5))


@pytest.mark.parametrize("seed", SEEDS)
def test_units_and_origin(seed):
    structure = mixed(seed)
    length, force = Fraction(10) ** (seed % 6 * 3 - 6), Fraction(10) ** (seed % 5 * 4 - 8)
    other = transforms.shifted(transforms.in_units(structure, length, force), ONE * 10**12 / 7)
    factors = {"force": force, "moment": force * length, "displacement": length}
    expected = {q: value * factors[kind(q)] for q, value in at_nodes(structure).items()}
    assert at_nodes(other) == close(expected)


@pytest.mark.parametrize("share", [Fraction(1, 2), Fraction(1, 10**7)])
@pytest.mark.parametrize("seed", SEEDS)
def test_splitting_a_beam_changes_nothing(seed, share):
    while (structure := mixed(seed)).members[name := min(structure.members)].kind == "bar":
        seed += 1000
    whole, parts = Analysis(structure), Analysis(transforms.split(structure, name, share))
    answers = at_nodes(structure)
    assert {question: parts.ask(question) for question in answers} == close(answers)
    cut = float(structure.length(name) * share)
    for quantity in ("N", "V", "M", "ux", "uy", "rz"):
        question = f"member.{name}.{quantity}@{cut!r}"
        expected = pytest.approx(whole.ask(question), abs=1e-9 * whole.scale(question))
        assert parts.ask(f"member.first.{quantity}@end") == expected
        assert parts.ask(f"member.second.{quantity}@start") == expected


@pytest.mark.parametrize("seed", SEEDS)
def test_no_sample_passes_an_extreme(seed):
    analysis = Analysis(mixed(seed))
    name = min(analysis.structure.members)
    for quantity in ("N", "V", "M", "ux", "uy", "rz"):
        question = f"member.{name}.{quantity}"
        samples = [
            piece(piece.start + (piece.end - piece.start) * k / 100)
            for piece in analysis.response.pieces(name, quantity)
            for k in range(101)
        ]
        size = max(map(abs, samples))
        assert -1e-9 * size <= analysis.ask(f"{question}.max") - max(samples) <= 1e-3 * size
        assert -1e-9 * size <= min(samples) - analysis.ask(f"{question}.min") <= 1e-3 * size
