"""Movements of a determinate truss under loads, temperature, lack of fit and settlement."""

from itertools import combinations

from mechanics.exact import ZERO
from mechanics.methods.work import solved
from problem_bank.asking.fitness import sizeable
from problem_bank.asking.movements import pick_movement, stiffer_bars, translations, with_action
from problem_bank.asking.worked_problem import method_asked, worked_problem
from problem_bank.blocks import Block, Figure, Paragraph, Say
from problem_bank.draw import Draw
from problem_bank.families.imposed import actions_said, imposed_action
from problem_bank.families.stiffness import stiffened, stiffness_given
from problem_bank.families.trusses import FAMILIES, loaded, named
from problem_bank.template import Problem, Template
from problem_bank.views import StructureView

_ACTIONS = ("loads", "temperature", "misfit", "settlement")


def pose(draw: Draw) -> Problem:
    family = FAMILIES[draw.option("family", list(FAMILIES))]
    action = imposed_action(draw, draw.by_level(_ACTIONS[:1], _ACTIONS[1:3], _ACTIONS[1:]))
    truss = named(draw, family(draw, draw.pick(draw.by_level((4, 5), (5,), (5, 6, 6)))))
    truss = loaded(draw, truss, down=1, sideways=draw.by_level(0, 1, 1))
    truss = truss if draw.level == 1 else stiffer_bars(draw, truss)
    real = solved(truss)
    steps = (step for stage in real.truss.stages for step in stage.steps) if real.truss else ()
    draw.require(all(len(step.finds) == 1 for step in steps))

    ask, movement = pick_movement(draw, real, translations(truss), (3, 9))
    forces = {term.name: term.real(ZERO) for term in movement.terms}
    bar = draw.pick([name for name, force in forces.items() if sizeable(force, forces.values())])
    asks = [f"member.{bar}.N", ask]
    if draw.level == 2:
        others = [each for each in translations(truss) if each[-1] != ask[-1]]
        asks.append(pick_movement(draw, real, others, (2, 9), movement)[0])
    if draw.level == 3:
        joined = [{member.start, member.end} for member in truss.members.values()]
        apart = [pair for pair in combinations(truss.nodes, 2) if set(pair) not in joined]
        others = [f"member.{name}.rotation" for name in truss.members]
        others = [f"relative.{a}.{b}.apart" for a, b in apart] if draw.steady.chance() else others
        asks.append(pick_movement(draw, real, others, (3, 9), movement)[0])

    truss, notation = stiffened(draw, truss, draw.notation("P", "EA"))
    truss = with_action(draw, truss, action, movement)
    words = Say("truss.ideal"), *stiffness_given(notation), *actions_said(truss)
    statement: list[Block] = [
        Paragraph(*words, method_asked(draw)),
        Figure(StructureView(truss, notation, stiffness=True)),
    ]
    return worked_problem(draw, truss, notation, statement, asks, {})


TEMPLATE = Template(
    "truss-deflection",
    "deflections",
    ("virtual-work", "castigliano"),
    pose,
    {"family": tuple(FAMILIES), "action": _ACTIONS},
    symbolic=True,
)
