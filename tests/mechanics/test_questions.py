"""The forms of question. Expected values are the closed forms of beam tables, with EI = 1."""

import re

import pytest

from mechanics.errors import MechanicsError
from mechanics.questions import kind
from tests.mechanics.models import beam, model

PROPPED = beam("fixed", "roller", {"qy": -8})
FIXED = beam("fixed", "fixed", {"qy": -8})
POINTS = beam("pin", "roller", {"at": 2, "Fy": -3}, {"at": 4, "Fy": -3})
# A cantilever of 2 with a tip load of 3, and a link of 4 to a roller.
GERBER = model(
    {"A": [0, 0], "B": [2, 0], "C": [6, 0]},
    "CB AB",
    {"A": "fixed", "C": "roller"},
    {"node": "B", "Fy": -3},
    hinges="B",
)


@pytest.mark.parametrize(
    ("analysis", "question", "expected"),
    [
        (PROPPED, "count", 1),
        (PROPPED, "member.AB.M.max", 9 * 8 * 36 / 128),
        (PROPPED, "member.AB.M.max.at", 5 * 6 / 8),
        (PROPPED, "member.AB.M.peak", -36),
        (PROPPED, "member.AB.M.zero", 1.5),
        (PROPPED, "member.AB.M.zeros", 1),
        (PROPPED, "member.AB.uy.min.at", 6 * (15 - 33**0.5) / 16),
        (PROPPED, "member.AB.uy.zeros", 0),
        (PROPPED, "member.AB.M@3/2", 0),
        (PROPPED, "member.AB.V@6+", -18),
        (PROPPED, "member.AB.V@0-", 30),
        (PROPPED, "energy.bending", 64 * 6**5 / 640),
        (PROPPED, "member.AB.energy.axial", 0),
        (FIXED, "member.AB.M.zero.2", 3 + 3**0.5),
        (FIXED, "member.AB.M.min.at", 0),
        (POINTS, "member.AB.V@2-", 3),
        (POINTS, "member.AB.V@2", 0),
        (POINTS, "member.AB.V@4e0+", -3),
        (POINTS, "member.AB.M.max.at", 2),
        (POINTS, "member.AB.V.zero.2", 4),
        (GERBER, "node.B.jump", 8 / 4 + 6),
        (GERBER, "node.B.jump.CB.AB", -8),
        (GERBER, "member.AB.rotation", -4),
        (GERBER, "relative.C.B.uy", -8),
        (GERBER, "relative.A.C.rz", 2),
        (GERBER, "energy", 3 * 8 / 2),
        (beam("pin", "roller", {"node": "B", "Fx": 2}, EA=4), "relative.B.A.apart", 3),
        (beam("roller", None), "count", -2),
    ],
)
def test_answer(analysis, question, expected):
    assert analysis.ask(question) == pytest.approx(expected, rel=1e-12, abs=0)


@pytest.mark.parametrize(
    ("question", "its_kind", "scale"),
    [
        ("degree", "count", 1),
        ("reaction.A.Fx", "force", 24),
        ("member.AB.M@1", "moment", 24),
        ("node.A.ux", "displacement", 8 * 6**4 / 384),
        ("node.A.rz", "rotation", 8 * 6**3 / 72 / 3**0.5),
        ("member.AB.uy.min.at", "length", 6),
        ("energy.shear", "energy", 64 * 6**5 / 1440),
    ],
)
def test_kind_and_scale(question, its_kind, scale):
    assert (kind(question), FIXED.scale(question)) == (its_kind, pytest.approx(scale))


@pytest.mark.parametrize(
    ("question", "advice"),
    [
        ("reactions.A.Fy", "Did you mean 'reaction'?"),
        ("reaction.a.Fy", "Did you mean 'A'?"),
        ("reaction.A.fy", "Did you mean 'Fy'?"),
        ("reaction.B.Fy", "no support. Ask at one of: A, C"),
        ("member.BC.N", "Did you mean 'CB'?"),
        ("member.AB.M.maxx", "Did you mean 'max'?"),
        ("member.AB.M", "member.<member>.<quantity>@<place>"),
        ("member.AB.M@2.1", "from 0 to 2"),
        ("member.AB.M@-1", "not a place"),
        ("member.AB.M@1/0", "not a place"),
        ("member.AB.M@nan", "not a place"),
        ("member.AB.M.zero", "no zero points"),
        ("node.B.rz", "member.CB.rz@end"),
        ("node.A.jump", "two members"),
        ("relative.A.A.apart", "one place"),
        ("stable.x", "End it after 'stable'"),
        ("", "Use one of: stable"),
    ],
)
def test_refusal_gives_the_mend(question, advice):
    with pytest.raises(MechanicsError, match=re.escape(advice)):
        GERBER.ask(question)


def test_an_axial_force_that_varies_needs_a_place():
    with pytest.raises(MechanicsError, match="N@start"):
        beam("pin", "roller", {"qx": 1}).ask("member.AB.N")
