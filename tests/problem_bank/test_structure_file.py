"""Reading a structure, writing it back, and refusing a faulty one."""

import json
import re
import tomllib
from pathlib import Path

import pytest

from mechanics.exact import Fraction
from mechanics.model import point
from mechanics.questions import Analysis
from paperwork.errors import KingpostError
from problem_bank.structure_data import structure_data
from problem_bank.structure_file import read_structure
from tests.cases.published import CASES
from tests.mechanics.random_structures import stable_structure

BEAM = {
    "nodes": {"A": [0, 0], "B": [6, 0]},
    "members": {"AB": {"nodes": ["A", "B"]}},
    "supports": {"A": "pin", "B": "roller"},
}


def member(**keys):
    return {"members": {"AB": {"nodes": ["A", "B"], **keys}}}


def load(**keys):
    return {"loads": [keys]}


def support(keys):
    return {"supports": {"A": keys}}


def test_round_trip():
    structures = [read_structure(case["structure"], name) for name, case in CASES.items()]
    for structure in structures + [stable_structure(seed, rigid=0.3) for seed in range(100)]:
        text = json.dumps(structure_data(structure))
        assert read_structure(json.loads(text), "test") == structure


def test_data_is_as_a_person_would_write_it():
    data = BEAM | member(EI=0.1, EA="1/3") | load(member="AB", qy=[0, -2.5], to="2*sqrt(3)")
    assert structure_data(read_structure(data, "test")) == data


def test_expressions_and_numbered_nodes():
    data = {
        "nodes": {"1": [0, 0.1], "2": ["L/2", 0]},
        "members": {"a": {"nodes": [1, 2], "EI": "L"}},
    }
    structure = read_structure(data, "test", {"L": Fraction(5)})
    assert structure.nodes == {"1": point(0, Fraction(1, 10)), "2": point(2.5, 0)}
    assert structure.members["a"].EI == 5


def test_a_rounded_length_reaches_the_end():
    data = BEAM | {"nodes": {"A": [0, 0], "B": [1, 1]}} | load(member="AB", qy=-2, to=1.414214)
    assert Analysis(read_structure(data, "test")).ask("reaction.B.Fy") == pytest.approx(2**0.5)


def test_the_manual_example():
    """The link BC rests on the cantilever AB: qL/2 at each end, and PL³/3EI at the tip."""
    page = (Path(__file__).parents[2] / "docs/structure-file.md").read_text(encoding="utf-8")
    analysis = Analysis(read_structure(tomllib.loads(page.split("```")[1][4:]), "manual"))
    assert analysis.ask("reaction.C.Fy") == pytest.approx(20)
    assert analysis.ask("node.B.uy") == pytest.approx(-20 * 27 / 3 / 20000)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"suports": {}}, "Did you mean 'supports'?"),
        ({"hinges": ["b"]}, "hinges: there is no node 'b'. Did you mean 'B'?"),
        ({"members": {}}, "members: there are none"),
        ({"members": dict.fromkeys(map(str, range(1001)))}, "the limit is 1000"),
        ({"members": {"A.B": {"nodes": ["A", "B"]}}}, "could not address"),
        ({"nodes": {"A": [0, 0], "B": [0, 0]}}, "members.AB: it has zero length"),
        ({"nodes": {"A": [0, 0], "B": [1, 0], "C": [2, 0]}}, "nodes.C: no member meets it"),
        ({"nodes": {"A": [0, 0], "B": [1, 0, 0]}}, "nodes.B: found [1, 0, 0]. Write [x, y]"),
        ({"nodes": {"A": [0, 0], "B": [True, 0]}}, "nodes.B[1]: found True"),
        ({"nodes": {"A": [0, 0], "B": [float("nan"), 0]}}, "finite"),
        ({"nodes": {"A": [0, 0], "B": [1e300, 0]}}, "beyond 1e30"),
        ({"nodes": {"A": [0, 0], "B": ["L", 0]}}, "nodes.B[1]: in 'L', 'L' is not known"),
        (member(nodes=["A", "C"]), "members.AB.nodes: there is no node 'C'"),
        (member(Ei=2), "Did you mean 'EI'?"),
        (member(EI=0), "members.AB.EI: a stiffness must be positive"),
        (member(EA="ridgid"), "Did you mean 'rigid'?"),
        (member(releases={"C": ["M"]}), "'C' is not an end"),
        (member(releases={"B": ["m"]}), "Did you mean 'M'?"),
        (member(end_springs={"B": 5}) | {"hinges": ["B"]}, "also pinned"),
        (member(kind="bar", releases={"B": ["N"]}), "no other release"),
        (member(kind="bar") | load(member="AB", qy=1), "axial force only"),
        (member(kind="bar") | load(member="AB", at=1, Fy=1), "axial force only"),
        (member(kind="bar") | load(node="B", M=1), "nothing takes the couple"),
        (support("pinned"), "Did you mean 'pin'?"),
        (support({"holds": ["x"]}), "Did you mean 'hold'?"),
        (support({}), "holds nothing"),
        (support({"springs": {"Y": 1}}), "Did you mean 'y'?"),
        (support({"springs": {"y": -1}}), "must be positive"),
        (support({"hold": ["y"], "springs": {"y": 1}}), "that direction is held"),
        (support({"hold": ["y"], "move": {"x": 1}}), "supports.A.move.x: only a held"),
        (load(member="BA", qy=1), "loads[1]: there is no member 'BA'. Did you mean 'AB'?"),
        (load(member="AB", Fy=1), "needs the key 'at'"),
        (load(member="AB", at=7, Fy=1), "loads[1].at: 7 is off member AB"),
        (load(member="AB", qy=1, **{"from": 6}), "less than 'to'"),
        (load(member="AB", qy=1, Fy=2), "'Fy' does not belong in a distributed load"),
        (load(member="AB", qy=[1, 2, 3]), "a number or [start, end]"),
        (load(member="AB", dT=20), "needs the key 'alpha'"),
        (load(node="A"), "no size"),
    ],
)
def test_refusal_names_place_and_mend(change, message):
    with pytest.raises(KingpostError, match=rf"^beam\.toml: .*{re.escape(message)}"):
        read_structure(BEAM | change, "beam.toml")
