"""Figures of structures and joints: clean over many seeds, and true to the model."""

import math

import pytest
from msgspec.structs import replace

from generator.figures import FULL_WIDTH, SIDE_WIDTH, draw, faults
from generator.figures.registry import drawn
from generator.primitives import Disc
from mechanics.exact import Fraction as F
from mechanics.model import (
    FIXED,
    PIN,
    ROLLER,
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
from mechanics.solver import stability
from problem_bank import views
from problem_bank.maths import Number, Symbol
from problem_bank.notation import Notation
from problem_bank.units import Units
from problem_bank.views import JointForce, JointView, StructureView
from tests.generator.figure_reading import ENGLISH, METRIC, labels
from tests.generator.figure_structures import beam, frame, truss


def span(*loads, supports=None):
    """A beam A-B-C of 4 m and 6 m."""
    nodes = {"A": point(0, 0), "B": point(4, 0), "C": point(10, 0)}
    members = {"AB": Member("A", "B"), "BC": Member("B", "C")}
    return Structure(nodes, members, supports or {"A": PIN, "C": ROLLER}, loads)


def canvas_of(structure, *marks, **options):
    return drawn(StructureView(structure, METRIC, marks, **options), ENGLISH, FULL_WIDTH)


def words(structure, **options):
    return [text for text, _ in labels(canvas_of(structure, **options))]


def lines(canvas, role):
    return [[complex(*p) for p in s.points] for each, s in canvas.roles if each == role]


@pytest.mark.parametrize("family", [beam, truss, frame])
@pytest.mark.parametrize("notation", [METRIC, Notation(Units("kip", "ft"), "P")])
def test_random_structures_are_clean(family, notation):
    for seed in range(60):
        view = StructureView(family(seed), notation, stiffness=seed % 3 == 0)
        assert faults(view, ENGLISH, FULL_WIDTH) == [], seed


@pytest.mark.parametrize("width", [FULL_WIDTH, SIDE_WIDTH, 60.0])
def test_a_figure_keeps_to_its_width(width):
    for seed in range(8):
        box = draw(StructureView(truss(seed), METRIC), ENGLISH, width)
        assert box.width <= width
        assert box.descent == 0


def test_members_are_to_one_scale():
    for seed in range(20):
        structure = frame(seed)
        drawn_lines = lines(canvas_of(structure), "member")
        chords = [complex(*map(float, structure.chord(name))) for name in structure.members]
        scales = [(b - a) / chord for (a, b), chord in zip(drawn_lines, chords, strict=True)]
        assert scales == pytest.approx([abs(scales[0])] * len(scales))


def test_every_node_and_point_load_is_written():
    for seed in range(30):
        structure = truss(seed)
        forces = [v for load in structure.loads[:3] for v in (load.Fx, load.Fy) if v]
        assert {*structure.nodes, *(f"{abs(v)}kN" for v in forces)} <= set(words(structure))


@pytest.mark.parametrize("node", "ABC")
@pytest.mark.parametrize("force", [(7, 0), (-7, 0), (0, 7), (0, -7)])
def test_an_arrow_points_the_way_of_its_load(node, force):
    structure = span(NodalLoad(node, *map(F, force)), supports={"A": FIXED, "C": ROLLER})
    ((tail, tip),) = lines(canvas_of(structure), "arrow")
    assert (tip - tail) / abs(tip - tail) == pytest.approx(complex(*force) / 7)


def test_load_places_are_dimensioned_in_order():
    patch = DistributedLoad("BC", qy=(F(-2), F(-2)), start=F(1), end=F(9, 2))
    found = labels(canvas_of(span(PointLoad("AB", F(3, 2), Fy=F(-5)), patch)))
    chain = sorted((at.real, text) for text, at in found if text.endswith("m") and "/" not in text)
    assert [text for _, text in chain] == ["1.5m", "2.5m", "1m", "3.5m", "1.5m"]


def test_equal_loads_merge_and_overlapping_loads_stack():
    even = [DistributedLoad(name, qy=(F(-3), F(-3))) for name in ("AB", "BC")]
    found = labels(canvas_of(span(*even, DistributedLoad("BC", qy=(F(-8), F(-8))))))
    (lower,), (upper,) = ([at for text, at in found if text == q] for q in ("3kN/m", "8kN/m"))
    assert upper.imag > lower.imag + 20


def test_movements_and_strains_are_written_with_their_sense():
    sinking = Support(frozenset({"y"}), move={"y": F(-1, 100)})
    turned = Support(FIXED.hold, move={"rz": F(-1, 500)})
    heat = Temperature("BC", F(1, 10**5), F(-20), F(50))
    structure = span(heat, Misfit("AB", F(1, 200)), supports={"A": turned, "C": sinking})
    assert {
        "settles0.01m",
        "turns0.002radclockwise",
        "0.005mtoolong",
        "cooled20°C50°C/m,warmerbelow",  # the local −y face of a beam drawn left to right
    } <= set(words(structure))


@pytest.mark.parametrize(("angle", "slope"), [(30, 30), (-30, 30), (60, 60), (120, 60), (200, 20)])
def test_an_inclined_roller_gives_the_slope_of_its_ground(angle, slope):
    structure = span(supports={"A": PIN, "C": Support(frozenset({"y"}), F(angle))})
    assert f"{slope}°" in words(structure)


def test_a_whole_hinge_is_on_the_joint_and_a_single_pin_is_off_it():
    nodes = {"A": point(-3, 0), "B": point(0, 0), "C": point(3, 0), "D": point(0, -3)}
    girder = {"AB": Member("A", "B"), "BC": Member("B", "C")}
    whole = Structure(nodes, girder | {"DB": Member("D", "B")}, hinges=frozenset("B"))
    single = Structure(nodes, girder | {"DB": Member("D", "B", releases={"B": frozenset("M")})})
    (on,), (off,) = ([d for d in canvas_of(s).ink if isinstance(d, Disc)] for s in (whole, single))
    assert (on.x, on.y) == (0, 0)
    assert off.x == pytest.approx(0)
    assert -off.y > off.radius + 2


def test_a_free_body_with_every_mark_is_clean():
    nodes = {"A": point(0, 0), "B": point(4, 0), "C": point(4, 3), "D": point(12, 0)}
    members = {a + b: bar(a, b) for a, b in ("AB", "BC", "AC")}
    marks = [
        views.Force("A", (0, 1), Symbol("A", "y")),
        views.Couple("D", "cw", Symbol("M", "D")),
        views.CutBar("B", (8, 0), Symbol("N", "1")),
        views.CutBar("C", (8, 4), Symbol("N", "2")),
        views.Styled(["AB"], "heavy"),
        views.Styled(["BC"], "dashed"),
        views.MemberNote("AC", "12.5"),
        views.NodeNote("B", "note"),
        views.Section([(2, -0.5), (2, 2)], "a"),
        views.Guide((-8, 0), (0, 0)),
        views.Spot((-8, 0), "O", dimensioned=True),
        views.Shaded("ABC", "I"),
    ]
    view = StructureView(Structure(nodes, members, {"A": PIN}), METRIC, marks, supports=False)
    assert faults(view, ENGLISH, FULL_WIDTH) == []
    found = {text for text, _ in labels(drawn(view, ENGLISH, FULL_WIDTH))}
    assert {"Ay", "MD", "N1", "N2", "12.5", "note", "a", "O", "I", "8m"} <= found


def test_a_mechanism_is_drawn_moved_over_its_faint_self():
    structure = replace(span(), hinges=frozenset("B"))
    canvas = canvas_of(structure, views.Moved(stability(structure).motions[0]))
    hinges = [item for item in canvas.ink if isinstance(item, Disc) and item.radius > 2.5]
    rest, moved = hinges
    assert rest.grey > 0.5 > moved.grey
    assert moved.x == pytest.approx(rest.x)
    assert abs(moved.y - rest.y) > 10


def test_joints_are_clean_even_where_forces_share_a_line():
    slope = (Number("4"), Number("3"), Number("5"))
    ways = [(1, 0), (4, 3), (0, 1), (-4, 3), (-1, 0), (-4, -3), (0, -1), (4, -3)]
    for mask in range(3, 256, 5):
        forces = [
            JointForce(way, Symbol("N", f"A{i}"), slope=slope if math.prod(way) else None)
            for i, way in enumerate(ways)
            if mask >> i & 1
        ]
        forces += [JointForce((0, -1), "12 kN", bar=False), JointForce((0, 1), "R", bar=False)]
        assert faults(JointView("A", forces), ENGLISH, SIDE_WIDTH) == [], mask
