"""The templates that are worked by redundants, as a student meets them."""

import pytest
from msgspec.structs import replace

from generator.plain_text import problem_text
from mechanics.exact import Fraction, solve_linear
from mechanics.methods.force_method import ForceMethod
from mechanics.questions import Analysis
from mechanics.sought import sought
from paperwork.errors import KingpostError
from paperwork.formula import evaluate
from paperwork.tolerance import Tolerance
from problem_bank.maths import decimal
from problem_bank.messages import messages_in
from problem_bank.posing import draw_problem, variant_of
from problem_bank.request import request
from tests.grader.judged import judged

DEGREES = {
    "frame-redundants": (1, 2, 3),
    "truss-indeterminate": (1, 1, 2),
    "trussed-beam": (1, 1, 1),
}
EACH = [(name, level) for name in DEGREES for level in (1, 2, 3)]


def drawn(name, level, seeds):
    asked = request(name, level=level, method="force-method")
    for seed in range(seeds):
        problem = draw_problem(asked, seed)
        yield ForceMethod(problem.structure), variant_of(problem, asked, seed)


def marks(found, variant, redundants):
    """Of a student who finds everything else rightly from these redundants."""
    forces, within = found.forces_for(redundants), Tolerance.parse("1%")
    typed = [
        f"{float(forces.ask(sought(found.structure, p.ask))) * p.key.value / p.raw:.4g}"
        for p in variant.parts
    ]
    keys = (part.key for part in variant.parts)
    return judged([replace(k, accepted=within.around(k.value, k.scale)) for k in keys], typed)


def four_figures(value):
    return Fraction(f"{float(value):.3e}")


@pytest.mark.parametrize(("name", "level"), EACH)
def test_working_to_four_figures_lands_on_every_key(name, level):
    for found, variant in drawn(name, level, 12):
        assert Analysis(found.structure).ask("degree") == DEGREES[name][level - 1]
        rows = [list(map(four_figures, row)) for row in found.flexibility]
        values = solve_linear(rows, [-four_figures(gap) for gap in found.gaps])
        forces = found.forces_for(list(map(four_figures, values)))
        for part in variant.parts:
            value = forces.ask(sought(found.structure, part.ask))
            assert float(value) == pytest.approx(part.raw, rel=0.01)


@pytest.mark.parametrize(("name", "level"), [*EACH, ("propped-beam", 1), ("propped-beam", 2)])
def test_later_answers_follow_from_a_students_own_redundants(name, level):
    """Each route must give what statics gives from the same wrong redundants."""
    for found, variant in drawn(name, level, 4):
        forces = found.forces_for([x * Fraction(105 + i, 100) for i, x in enumerate(found.values)])
        own = {
            p.name: float(forces.ask(sought(found.structure, p.ask))) * p.key.value / p.raw
            for p in variant.parts
        }
        for part in variant.parts[len(found.values) :]:
            assert part.key.follows
            for route in part.key.follows:
                assert evaluate(route, own) == pytest.approx(own[part.name], rel=1e-3)


def test_a_cut_bar_left_out_of_its_own_sum_is_named():
    cut = [each for each in drawn("truss-indeterminate", 1, 10) if each[0].redundants[0].member]
    named = []
    for found, variant in cut:
        member = found.structure.members[bar := found.redundants[0].member]
        short = found.flexibility[0][0] - found.structure.length(bar) / member.EA
        named.append(marks(found, variant, [-found.gaps[0] / short])[0].mistake)
    assert named.count("cut-bar-left-out") > len(named) / 2


def test_a_trussed_beam_states_every_stiffness_and_what_is_neglected():
    for found, variant in drawn("trussed-beam", 3, 4):
        text = " ".join(problem_text(variant, messages_in("en")).split())
        assert "Neglect the axial and shear strains of the beam." in text
        for member in found.structure.members.values():
            size = messages_in("en").text(decimal(member.EA or member.EI, 12))
            assert f"= {size} kN" in text


def test_temperature_is_refused_in_symbols():
    asked = request("truss-indeterminate", format="symbolic", options={"action": "temperature"})
    with pytest.raises(KingpostError, match="Use numbers"):
        draw_problem(asked, 0)
