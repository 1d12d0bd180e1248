"""Members as springs, against published cases and the matrix solver."""

import random
from contextlib import suppress
from itertools import count, islice

import pytest
from msgspec.structs import replace

from mechanics.errors import Unsuited
from mechanics.exact import Fraction
from mechanics.model import Member, NodalLoad, Point, Structure, Support, bar, point
from mechanics.questions import Analysis
from problem_bank.asking.question import question
from problem_bank.families.beams import laid_out
from problem_bank.notation import Notation
from problem_bank.posing import draw_problem
from problem_bank.request import request
from problem_bank.structure_file import read_structure
from problem_bank.telling.equivalent_springs import work
from problem_bank.truth import untrue_lines
from problem_bank.units import Units
from tests.cases.published import CASES

NOTATION = Notation(Units("kN", "m"))


def _work(structure, asks):
    return work(structure, [question(structure, ask, NOTATION) for ask in asks], NOTATION)


def _answerable(structure, asks):
    found = []
    for ask in asks:
        with suppress(Unsuited):
            _work(structure, [ask])
            found.append(ask)
    return found


def _agrees_with_the_solver(structure):
    asks = [f"node.{node}.u{way}" for node in structure.nodes for way in "xy"]
    asks += [f"reaction.{node}.{way}" for node in structure.supports for way in ("Fx", "Fy", "M")]
    asks += [f"member.{name}.N" for name in structure.members]
    worked, analysis = _work(structure, _answerable(structure, asks)), Analysis(structure)
    assert len(worked.values) > 1
    for ask, value in worked.values.items():
        assert float(value) == pytest.approx(analysis.ask(ask), abs=1e-8), ask
    assert not list(untrue_lines(worked.tell()))


@pytest.mark.parametrize(
    "topic",
    ["parallel-springs", "series-parallel-springs", "rigid-girder-sway", "linked-cantilevers-sway"],
)
def test_published_case(topic):
    (case,) = (each for each in CASES.values() if each["topic"] == topic)
    structure = read_structure(case["structure"], topic)
    axis = "x" if structure.loads[0].Fx else "y"
    asks = [ask for ask in case["expect"] if ask.endswith((f".u{axis}", f".F{axis}", ".M", ".N"))]
    assert asks
    for ask, value in _work(structure, asks).values.items():
        assert float(value) == pytest.approx(case["expect"][ask], rel=1e-6), ask


@pytest.mark.parametrize("seed", range(15))
def test_a_drawn_structure_turned_over_and_drawn_backward(seed):
    structure = draw_problem(request("spring-model", level=1 + seed % 3), seed).structure
    members = {n: replace(m, start=m.end, end=m.start) for n, m in structure.members.items()}
    nodes = {name: Point(x, -y) for name, (x, y) in structure.nodes.items()}
    _agrees_with_the_solver(replace(structure, nodes=nodes, members=members))


def _on_a_grid(seed):
    """Any members between neighbours of a grid: most are unstable, or not springs at all."""
    rng = random.Random(seed)
    pairs = [((i, j), (i + 1, j)) for i in range(2) for j in range(2)]
    pairs = rng.sample([*pairs, *(((i, 0), (i, 1)) for i in range(3))], rng.randint(1, 5))
    xs = (0, 3, rng.choice((6, 6, 7)))
    nodes = {f"n{i}{j}": point(xs[i], 2 * j) for pair in pairs for i, j in pair}
    members = {}
    for pair in pairs:
        ends = [f"n{i}{j}" for i, j in rng.sample(pair, 2)]
        EI = Fraction(rng.choice((20, 20, 20, 30)))
        across = [Member(*ends, EI=EI)] * 4 + [bar(*ends, None)]
        across.append(Member(*ends, EI=EI, releases={ends[0]: frozenset("M")}))
        along = [bar(*ends, EI), bar(*ends, None), Member(*ends, EI=None)]
        members["".join(ends)] = rng.choice(along if pair[0][0] == pair[1][0] else across)
    holds = [("x", "y", "rz"), ("x", "y", "rz"), ("x", "y"), ("y",), ("x", "rz")]
    kinds = [*(Support(frozenset(each)) for each in holds), Support(springs={"y": Fraction(7)})]
    supports = {node: rng.choice(kinds) for node in nodes if rng.random() < 0.6}
    load = NodalLoad(rng.choice(list(nodes)), Fy=Fraction(rng.choice((5, -5))))
    hinges = frozenset(node for node in nodes if rng.random() < 0.1)
    return Structure(nodes, members, supports, (load,), hinges)


def test_whatever_it_takes_for_springs_it_solves_rightly():
    taken = (s for s in map(_on_a_grid, count()) if _answerable(s, [f"node.{s.loads[0].node}.uy"]))
    for structure in islice(taken, 60):
        _agrees_with_the_solver(structure)


def test_what_is_not_springs_is_refused():
    beam = laid_out(["pin", "free", "roller", "roller"], [Fraction(3)] * 3)
    load = NodalLoad("B", Fy=Fraction(-1))
    for loads, reason in (([load], "standard springs"), ([load, load], "one force")):
        with pytest.raises(Unsuited, match=reason):
            _work(beam.loaded(loads), [])
