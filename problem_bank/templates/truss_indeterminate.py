"""Trusses with one or two redundants, under loads, temperature and lack of fit."""

from mechanics.exact import ONE
from mechanics.methods.force_method import ForceMethod
from paperwork.errors import KingpostError
from problem_bank.asking.redundants import bars_of, redundant_problem
from problem_bank.asking.slips import slips
from problem_bank.blocks import Say
from problem_bank.draw import Draw
from problem_bank.families import imposed
from problem_bank.families.redundant_trusses import PLANS, stiffer_chords, truss_of
from problem_bank.families.stiffness import stiffened, stiffness_given, with_reference
from problem_bank.families.trusses import loaded
from problem_bank.template import Problem, Template

_ACTIONS = ("loads", "temperature", "misfit")


def pose(draw: Draw) -> Problem:
    dice = draw if draw.symbolic else draw.steady  # in symbols, short fractions decide
    usual = _ACTIONS[:1] if draw.symbolic or draw.level == 1 else _ACTIONS[1:]
    action = draw.option("action", usual)
    if draw.symbolic and action != "loads":
        raise KingpostError(
            f"The action '{action}' does not suit the symbolic format. "
            "Use numbers, or the action 'loads'."
        )
    plans = PLANS["two" if draw.level == 3 else dice.pick(("internal", "external"))]
    plan = dice.pick(plans)
    truss = truss_of(draw, plan)
    truss = loaded(draw, truss, down=1, sideways=int(not draw.symbolic and draw.steady.chance()))
    if draw.level > 1 and (not draw.symbolic or draw.chance()):
        truss = stiffer_chords(draw, truss)

    notation, bar = draw.notation("P", "EA"), draw.pick(list(truss.members))
    if action == "loads":
        truss, notation = with_reference(truss, notation, ONE)
    else:
        truss, notation = stiffened(draw, truss, notation)
        heat = action == "temperature"
        truss = (
            imposed.heated(draw, truss, [bar]) if heat else imposed.ill_fitting(draw, truss, bar)
        )

    crossed = [Say("redundants.ask.crossed")] * plan.is_crossed
    said = [Say("truss.ideal"), *crossed, *stiffness_given(notation), *imposed.actions_said(truss)]
    pools = [bars_of(truss)] * (1 if draw.symbolic else 2)
    return redundant_problem(
        draw, ForceMethod(truss), notation, said, pools, slips("stiffness-uniform")
    )


TEMPLATE = Template(
    "truss-indeterminate",
    "indeterminate-frames",
    ("force-method", "least-work"),
    pose,
    {"action": _ACTIONS},
    symbolic=True,
)
