"""The truss and determinacy templates: clean pages, and the promises of each."""

import pytest

from generator.proofreading import proofread
from mechanics.errors import Unsuited
from mechanics.methods.cutting import cutting
from mechanics.methods.joints import joints
from mechanics.questions import Analysis
from problem_bank.bank import template_named
from problem_bank.messages import messages_in
from problem_bank.posing import draw_problem, variant_of
from problem_bank.request import request
from problem_bank.template import LEVELS

TRUSSES = [f"truss-{n}" for n in ("joints", "sections", "zero-force", "compound", "complex")]
PLANE = [f"determinacy-{name}" for name in ("beam", "truss", "frame")]


@pytest.mark.parametrize("level", LEVELS)
@pytest.mark.parametrize("name", [*TRUSSES, *PLANE, "determinacy-space", "kinematic-degree"])
def test_pages_are_true_and_clean_in_every_form(name, level):
    template = template_named(name)
    last = "symbolic" if template.symbolic else "numeric"
    forms = (("choice", "kip-ft", template.methods[0]), (last, "t-m", template.methods[-1]))
    for seed, (form, units, method) in enumerate(forms):
        asked = request(name, level=level, method=method, format=form, units=units)
        problem = draw_problem(asked, seed)  # which the matrix solver confirms
        assert not list(proofread(variant_of(problem, asked, seed), messages_in("en")))
        assert not (problem.audit and list(problem.audit(True)))


@pytest.mark.parametrize("level", LEVELS)
@pytest.mark.parametrize("family", ["k", "fink", "baltimore", "joined"])
def test_every_compound_family_is_posed_with_a_cut_at_every_level(family, level):
    for seed in range(3):
        problem = draw_problem(
            request("truss-compound", level=level, options={"family": family}), seed
        )
        bars = [field.ask.split(".")[1] for field in problem.fields[1:]]
        parts = cutting(problem.structure, bars).parts
        cuts = [sum(f.role == "bar" for f in part.forces) for part in parts if part.nodes[2:]]
        assert max(cuts) >= (3 if family == "joined" else 4)


@pytest.mark.parametrize("level", LEVELS)
def test_a_complex_truss_yields_to_neither_joints_nor_sections(level):
    for seed in range(8):
        truss = draw_problem(request("truss-complex", level=level), seed).structure
        assert min(map(len, truss.members_at.values())) >= 3
        with pytest.raises(Unsuited):
            joints(truss)
        with pytest.raises(Unsuited):
            cutting(truss, list(truss.members))


@pytest.mark.parametrize("level", LEVELS)
def test_the_zero_force_bars_are_all_that_the_matrix_solver_finds_idle(level):
    for seed in range(8):
        problem = draw_problem(request("truss-zero-force", level=level), seed)
        analysis, bars = Analysis(problem.structure), problem.structure.members
        idle = {bar for bar in bars if abs(analysis.ask(f"member.{bar}.N")) < 1e-9}
        assert set(problem.fields[0].value) == idle


@pytest.mark.parametrize("name", PLANE)
def test_verdicts_are_the_matrix_solvers_and_include_traps(name):
    traps = 0
    for seed in range(30):
        problem = draw_problem(request(name, level=seed % 3 + 1), seed)
        by_rank = Analysis(problem.structure).stability
        verdict = "indeterminate" if by_rank.degree else "determinate"
        assert problem.fields[-1].value == (verdict if by_rank.stable else "unstable")
        traps += not by_rank.stable and problem.fields[-2].raw >= 0
    assert traps
