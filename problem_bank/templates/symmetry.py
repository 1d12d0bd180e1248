"""Symmetric beams and frames under symmetric, antisymmetric and general loads."""

from msgspec.structs import replace

from mechanics.exact import ONE
from mechanics.methods.half_model import half_models
from problem_bank.asking.rigid_frames import end_moments
from problem_bank.asking.slips import slips
from problem_bank.asking.worked_problem import worked_problem
from problem_bank.blocks import Figure, Paragraph, Say
from problem_bank.draw import Draw
from problem_bank.families import symmetric
from problem_bank.families.loads import notation_for
from problem_bank.fields import ChoiceField
from problem_bank.template import Problem, Template
from problem_bank.views import StructureView

_ON_AXIS = ("guided", "roller", "fixed")


def pose(draw: Draw) -> Problem:
    cut = draw.steady.pick(_ON_AXIS)
    if draw.level == 1:
        shapes = symmetric.HELD_ON_AXIS if cut == "fixed" else symmetric.OPEN_ON_AXIS
        structure = symmetric.drawn(draw, draw.steady.pick(shapes))
        structure = symmetric.loaded_in_mirror(draw, structure, -1 if cut == "roller" else 1)
    else:
        shapes = symmetric.OPEN_ON_AXIS if draw.level == 2 else symmetric.LARGER
        dice = draw if draw.symbolic else draw.steady  # in symbols, short fractions decide
        structure = symmetric.loaded_anyhow(draw, symmetric.drawn(draw, dice.pick(shapes)))
    solved = half_models(structure)
    draw.require(len(solved.halves) == min(draw.level, 2))
    notation = replace(notation_for(draw, structure), reference=None if draw.symbolic else ONE)
    asks = end_moments(draw, solved.frame, solved.moments, draw.by_level(1, 2, 3), notation)
    # Under a symmetric load, statics alone gives a portal's vertical reactions.
    thrust = (draw.level, cut, len(structure.supports)) == (1, "guided", 2)
    reaction = f"reaction.{draw.pick(list(structure.supports))}.{'Fx' if thrust else 'Fy'}"
    statement = (
        Paragraph(Say("half.ask"), *[Say("half.ask-split")] * (draw.level > 1)),
        Figure(StructureView(structure, notation, stiffness=True)),
    )
    named = slips("stiffness-uniform")
    problem = worked_problem(draw, structure, notation, statement, [*asks, reaction], named, solved)
    if draw.level > 1:
        return problem
    (found,) = set(solved.halves[0].cuts.values())
    options = [f"on-axis-{name}" for name in _ON_AXIS]
    swapped = "on-axis-roller" if solved.halves[0].symmetric else "on-axis-guided"
    support = ChoiceField(
        Say("half.which-support"),
        f"on-axis-{found}",
        options,
        spare=["on-axis-free"],
        mistakes={"axis-support-swapped": swapped},
    )
    return replace(problem, fields=[support, *problem.fields])


TEMPLATE = Template("symmetry", "indeterminate-frames", ("half-model",), pose, symbolic=True)
