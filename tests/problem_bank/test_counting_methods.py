"""Counts and hand arguments for stability, against published cases and the rank of matrices."""

import pytest
from msgspec.structs import replace

from mechanics.errors import Unsuited
from mechanics.methods.counting import count_beam, count_frame, count_truss
from mechanics.methods.kinematic_counting import count_unknowns
from mechanics.methods.loops import count_loops
from mechanics.methods.rigid_parts import rigid_parts
from mechanics.methods.space_counting import count_space, fixings, plainly_stable
from mechanics.model import FIXED, PIN, ROLLER, WALL_ROLLER, Member, Structure, Support, bar, point
from mechanics.questions import Analysis
from mechanics.solver.ranks import freedoms, space_degrees
from mechanics.space import SpaceStructure
from problem_bank.draw import Dice, Draw, Redraw
from problem_bank.families.space_structures import space_frame, space_truss
from problem_bank.structure_file import read_structure
from problem_bank.units import SYSTEMS
from tests.cases.published import CASES

COUNTED = [name for name, case in CASES.items() if {"degree", "mechanisms"} <= set(case["expect"])]
SUPPORTS = (FIXED, PIN, PIN, ROLLER, ROLLER, WALL_ROLLER, Support(frozenset({"y", "rz"})))


def random_plane(seed):
    """A tree on a small grid, where much is parallel or in line, with some loops and hinges."""
    dice, truss = Dice(seed), seed % 3 == 0
    places = dice.shuffled((x, y) for x in range(4) for y in range(3))[: dice.integer(3, 7)]
    nodes = dict(zip("ABCDEFG", (point(*xy) for xy in places), strict=False))
    names = list(nodes)
    pairs = [(dice.pick(names[:i]), name) for i, name in enumerate(names) if i]
    pairs += [tuple(dice.sample(names, 2)) for _ in range(dice.integer(0, 2) + 6 * truss)]
    members = {a + b: bar(a, b) if truss or dice.chance(0.15) else Member(a, b) for a, b in pairs}
    held = dice.sample(names, dice.integer(2, 3))
    supports = {node: dice.pick(SUPPORTS[1:-1] if truss else SUPPORTS) for node in held}
    hinges = frozenset(node for node in names if node not in held and dice.chance(0.25))
    return Structure(nodes, members, supports, hinges=hinges)


def counts(structure):
    for count in (count_frame, count_loops, count_beam, count_truss):
        try:
            yield count(structure).n
        except Unsuited:
            assert count is not count_frame


def frame_of(nodes, members, supports, braces="", hinges=""):
    parts = {name: Member(*name) for name in members.split()}
    parts |= {name: bar(*name) for name in braces.split()}
    places = {name: point(*xy) for name, xy in nodes.items()}
    return Structure(places, parts, supports, hinges=frozenset(hinges))


def test_every_count_and_argument_gives_the_published_degree():
    argued = 0
    for name in COUNTED:
        structure, expect = read_structure(CASES[name]["structure"], name), CASES[name]["expect"]
        assert set(counts(structure)) == {expect["degree"] - expect["mechanisms"]}, name
        try:
            argument = rigid_parts(structure)
        except Unsuited:
            continue
        assert (argument.degree, argument.mechanisms) == (expect["degree"], expect["mechanisms"])
        argued += 1
    assert argued >= 0.9 * len(COUNTED) > 0


def test_counts_and_arguments_agree_with_the_matrix_solver():
    verdicts = []
    for seed in range(400):
        structure = random_plane(seed)
        by_rank = Analysis(structure).stability
        assert set(counts(structure)) == {by_rank.degree - by_rank.mechanisms}, seed
        try:
            argument = rigid_parts(structure)
        except Unsuited:
            continue
        assert (argument.degree, argument.mechanisms) == (by_rank.degree, by_rank.mechanisms), seed
        verdicts.append(argument.stable)
    assert min(verdicts.count(True), verdicts.count(False)) > 60


PORTAL = {"A": (0, 0), "B": (0, 4), "C": (6, 4), "D": (6, 0)}
FEET = {"A": FIXED, "D": FIXED}


@pytest.mark.parametrize(
    ("frame", "expected"),
    [  # the unknowns with which textbooks write these frames' slope-deflection equations
        (frame_of(PORTAL, "AB BC CD", FEET), (2, 1)),
        (frame_of(PORTAL, "AB BC CD", {"A": PIN, "D": ROLLER}), (4, 2)),
        (frame_of(PORTAL, "AB BC CD", FEET, braces="AC"), (2, 0)),
        (frame_of(PORTAL, "AB BC CD", FEET, hinges="C"), (3, 1)),
        (frame_of(PORTAL | {"E": (3, 6)}, "AB BE CE CD", FEET), (3, 2)),
        (frame_of(PORTAL | {"E": (3, 6)}, "AB BE CE CD", FEET, braces="BC"), (3, 1)),
        (frame_of(PORTAL | {"E": (8, 4)}, "AB BC CD CE", FEET), (2, 1)),
        (frame_of(PORTAL | {"E": (9, 4)}, "AB BC CD CE", FEET | {"E": PIN}), (3, 0)),
    ],
)
def test_rotations_and_sways_of_standard_frames(frame, expected):
    count = count_unknowns(frame)
    assert (count.rotations, count.sways) == expected


def test_rotations_and_sways_agree_with_the_rank():
    counted = 0
    for seed in range(300):
        frame = random_plane(seed)
        if not Analysis(frame).stability.stable:
            continue
        try:
            count = count_unknowns(frame)
        except Unsuited:
            continue
        assert count.sways == Analysis(count.model).stability.mechanisms, seed
        assert count.rotations + count.sways == freedoms(count.frame), seed
        counted += 1
    assert counted > 100


def test_space_degrees_of_standard_structures():
    feet = {"A": (0, 0, 0), "B": (4, 0, 0), "C": (4, 3, 0), "D": (0, 3, 0)}
    legs = {foot + "E": (foot, "E") for foot in feet}
    pyramid = SpaceStructure("truss", feet | {"E": (2, 1, 3)}, legs, dict.fromkeys(feet, "ball"))
    assert (count_space(pyramid).n, space_degrees(pyramid)) == (1, (1, 0))  # a leg beyond three
    flat = replace(pyramid, nodes=feet | {"E": (2, 1, 0)})
    assert space_degrees(flat) == (2, 1)
    with pytest.raises(Unsuited):
        fixings(flat)

    heads = {head: (x, y, 3) for head, (x, y, _) in zip("EFGH", feet.values(), strict=True)}
    members = {name: tuple(name) for name in ("AE", "BF", "CG", "DH", "EF", "FG", "GH", "EH")}
    table = SpaceStructure("frame", feet | heads, members, dict.fromkeys(feet, "fixed"))
    assert (count_space(table).n, space_degrees(table)) == (24, (24, 0))  # six for each beam cut
    hinged = replace(table, hinges=frozenset("E"))
    assert (count_space(hinged).n, space_degrees(hinged)) == (18, (18, 0))
    spinning = replace(table, hinges=frozenset("EF"))  # EF can spin about its own axis
    assert space_degrees(spinning).mechanisms == 1
    assert not plainly_stable(spinning)


@pytest.mark.parametrize("family", [space_truss, space_frame])
def test_space_counts_agree_with_the_rank(family):
    shown = 0
    for seed in range(60):
        how = {"level": seed % 3 + 1, "method": "counting", "symbolic": False, "options": {}}
        try:
            structure = family(Draw(seed, 0, system=SYSTEMS["kN-m"], **how))
        except Redraw:
            continue
        redundants, mechanisms = space_degrees(structure)
        assert count_space(structure).n == redundants - mechanisms, seed
        try:
            stable = plainly_stable(structure) if family is space_frame else fixings(structure)
        except Unsuited:
            continue
        assert not (stable and mechanisms), seed
        shown += bool(stable)
    assert shown > 30
