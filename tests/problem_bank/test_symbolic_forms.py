"""Settlement, stepped and trussed beams and moving loads in symbols, against closed forms.

Each closed form is worked with real sizes for the symbols, so that it checks their powers too.
"""

import math
from itertools import product

import pytest
from msgspec.structs import replace

from generator.exports.content import symbols_of
from generator.proofreading import proofread
from mechanics.exact import Fraction
from mechanics.model import DistributedLoad, Misfit, NodalLoad, Point
from mechanics.questions import Analysis
from paperwork.tolerance import Tolerance
from problem_bank.messages import messages_in
from problem_bank.plain_maths import plain
from problem_bank.posing import draw_problem, variant_of
from problem_bank.request import request, template_of
from tests.grader.judged import judged

SETTLEMENT = "continuous-beam-settlement"
TEMPLATES = (SETTLEMENT, "nonprismatic-beam", "trussed-beam", "moving-loads")
CASES = [(t, m, n) for t in TEMPLATES for m, n in product(template_of(t).methods, (1, 2, 3))]
SIZES = {"P": 17, "q": 11, "Δ": Fraction(3, 200), "L": Fraction(5, 2), "E": 2000, "I": 7}
P, q, DELTA, L, EI = (*(SIZES[name] for name in "PqΔL"), SIZES["E"] * SIZES["I"])


def posed(template, level, seed, **more):
    asked = request(template, level=level, format="symbolic", **more)
    problem = draw_problem(asked, seed)
    return problem, variant_of(problem, asked, seed)


def sized(part):
    return part.key.value * math.prod(float(SIZES[name]) ** n for name, n in part.key.powers)


def marks(variant, typed):
    one_per_cent = Tolerance.parse("1%")
    keys = (part.key for part in variant.parts)
    keys = [replace(key, accepted=one_per_cent.around(key.value, key.scale)) for key in keys]
    return {each.status for each in judged(keys, typed)}


@pytest.mark.parametrize(("template", "method", "level"), CASES)
def test_pages_are_sound_and_the_printed_key_earns_its_marks(template, method, level):
    for seed, language in enumerate(("en", "ar", "fa")):
        problem, variant = posed(template, level, seed, method=method, language=language)
        assert not list(proofread(variant, messages_in(language), problem))
        assert {part.key.kind for part in variant.parts} == {"expression"}
        assert marks(variant, [part.key.typed for part in variant.parts]) == {"correct"}
        assert marks(variant, [f"({part.key.typed})*L" for part in variant.parts]) == {"wrong"}


@pytest.mark.parametrize("seed", range(8))
def test_two_settling_spans_by_the_flexibility_of_one_simple_span(seed):
    """The middle support pushes the span AC by as much as it stands above the chord."""
    problem, variant = posed(SETTLEMENT, 1, seed)
    beam = problem.structure
    a, b = (beam.length(name) * L for name in ("AB", "BC"))
    first, second = (beam.members[name].EI * EI for name in ("AB", "BC"))
    A, B, C = (beam.supports[node].move.get("y", 0) * DELTA for node in "ABC")
    arm = a * b / (a + b)
    push = (B - (A * b + C * a) / (a + b)) / (arm**2 * (a / first + b / second) / 3)
    found = {part.ask: sized(part) for part in variant.parts}
    assert found["reaction.B.Fy"] == pytest.approx(float(push))
    assert found["member.AB.M@end"] == pytest.approx(float(-push * arm))


@pytest.mark.parametrize(("level", "seed"), list(product((2, 3), range(6))))
def test_settling_and_turning_supports_by_the_matrix_solver_at_full_size(level, seed):
    problem, variant = posed(SETTLEMENT, level, seed)
    beam, unit = problem.structure, {"y": DELTA, "rz": DELTA / L}
    real = replace(
        beam,
        nodes={node: Point(x * L, y) for node, (x, y) in beam.nodes.items()},
        members={name: replace(each, EI=each.EI * EI) for name, each in beam.members.items()},
        supports={
            node: replace(each, move={way: size * unit[way] for way, size in each.move.items()})
            for node, each in beam.supports.items()
        },
    )
    for part in variant.parts:
        assert sized(part) == pytest.approx(Analysis(real).ask(part.ask))


@pytest.mark.parametrize("spelt", ["Δ", "∆", "δ", "delta", "Delta", "*DELTA", "D", "d", " دلتا"])
def test_a_settlement_may_be_typed_by_any_of_its_names(spelt):
    _, variant = posed(SETTLEMENT, 3, 1)
    assert marks(variant, [p.key.typed.replace("Δ", spelt) for p in variant.parts]) == {"correct"}


def test_the_box_and_the_exports_name_the_symbols_of_a_settlement():
    moment, *_, reaction = posed(SETTLEMENT, 1, 0)[1].parts
    assert messages_in("en").text(moment.hint).startswith("in terms of Δ, L and EI")
    assert [plain(symbols_of(part.key)) for part in (moment, reaction)] == ["EIΔ/L^2", "EIΔ/L^3"]


def three_moment_terms(beam, first, last):
    """∫ m m/EI and ∫ m M°/EI over a simple span, by Simpson's rule on fine strips."""
    start, length = float(beam.nodes[first].x), float(beam.nodes[last].x - beam.nodes[first].x)
    spread = point = 0
    for load in beam.loads:
        node = load.node if isinstance(load, NodalLoad) else beam.members[load.member].start
        if start <= beam.nodes[node].x < start + length:
            if isinstance(load, DistributedLoad):
                spread = -float(load.qy[0]) * q
            else:
                point = -float(load.Fy) * q * float(L)
    own, shared, loaded, span = [0, 0], 0, [0, 0], length * float(L)
    for strip, (at, weight) in product(range(12), ((0, 1), (0.5, 4), (1, 1))):
        middle, s = start + length * (strip + 0.5) / 12, (strip + at) / 12
        member = next(m for m in beam.members.values() if beam.nodes[m.end].x > middle)
        flexibility = weight * span / 72 / float(member.EI)
        free = spread * span**2 * s * (1 - s) / 2 + point * span * min(s, 1 - s) / 2
        shared += s * (1 - s) * flexibility
        for side, m in enumerate((1 - s, s)):
            own[side] += m * m * flexibility
            loaded[side] += m * free * flexibility
    return own, shared, loaded


@pytest.mark.parametrize("seed", range(6))
def test_two_stepped_spans_by_virtual_work(seed):
    """One end is built in, so two slopes must close."""
    problem, variant = posed("nonprismatic-beam", 2, seed)
    beam = problem.structure
    spans = [three_moment_terms(beam, "A", "B"), three_moment_terms(beam, "B", "C")]
    wall = int("rz" in beam.supports["C"].hold)
    own, shared, loaded = spans[wall]
    a, b = own[wall], spans[0][0][1] + spans[1][0][0]
    u, v = loaded[wall], spans[0][2][1] + spans[1][2][0]
    det = a * b - shared**2
    moments = {"AC"[wall]: (shared * v - b * u) / det, "B": (shared * u - a * v) / det}
    assert {part.symbol.sub: sized(part) for part in variant.parts[:2]} == pytest.approx(moments)


def test_a_king_post_with_a_short_tie_by_its_closed_form():
    """The post's thrust closes the sag of a simple span, and the ties' lack of fit."""
    found = (posed("trussed-beam", 3, seed) for seed in range(12))
    kings = [(p.structure, v) for p, v in found if len(p.structure.nodes) == 4]
    assert kings
    for beam, variant in kings:
        (post,) = (name for name in beam.members if not beam.chord(name).x)
        x = beam.nodes[beam.members[post].start].x
        span, h = float(max(at.x for at in beam.nodes.values()) * L), float(beam.length(post) * L)
        a, b = float(x * L), span - float(x * L)
        spread, _, point, short = beam.loads
        assert isinstance(short, Misfit)
        w, W = float(-spread.qy[0] * q), float(-point.Fy * q * L)
        bending = a**2 * b**2 / (3 * span * EI)
        sag = W * bending + w * a * (span**3 - 2 * span * a**2 + a**3) / (24 * EI)
        bars = {name: each for name, each in beam.members.items() if each.kind == "bar"}
        lengths = {name: float(beam.length(name) * L) for name in bars}
        pull = {
            n: a * b / (span * h) * lengths[n] / abs(float(beam.chord(n).x * L))
            for n in bars
            if n != post
        } | {post: -1}
        stretch = sum(pull[n] ** 2 * lengths[n] / float(bars[n].EA * EI / L**2) for n in bars)
        gap = float(-short.misfit * q * L**4 / EI) * pull[short.member]
        thrust = (sag + gap) / (bending + stretch)
        for part in variant.parts[:2]:
            assert sized(part) == pytest.approx(thrust * pull[part.ask.split(".")[1]])


@pytest.mark.parametrize("seed", range(6))
def test_the_largest_moment_of_all_by_moving_the_train_in_small_steps(seed):
    problem, variant = posed("moving-loads", 3, seed)
    span = float(max(at.x for at in problem.structure.nodes.values()) * L)
    sizes = problem.givens["moving load"]
    axles = [(P * load, float(L) * at) for load, at in zip(sizes[:3], sizes[3:], strict=True)]

    def moment(x, front):
        on = ((load, front + at) for load, at in axles if 0 <= front + at <= span)
        return sum(load * min(x, y) * (span - max(x, y)) / span for load, y in on)

    places = [span * step / 2000 for step in range(2001)]
    largest, x = max((moment(x, x - at), x) for x in places for _, at in axles)
    assert sized(variant.parts[1]) == pytest.approx(min(x, span - x), abs=span / 2000)
    assert sized(variant.parts[2]) == pytest.approx(largest)
