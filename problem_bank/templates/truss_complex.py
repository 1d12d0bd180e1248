"""A truss with no two-bar joint, by Henneberg's substitute bar."""

from mechanics.methods.henneberg import henneberg
from problem_bank.asking.fitness import pick_asked, sizeable
from problem_bank.asking.worked_problem import worked_problem
from problem_bank.blocks import Block, Figure, Paragraph, Say
from problem_bank.draw import Draw
from problem_bank.families.complex_trusses import box, gable
from problem_bank.families.trusses import loaded, named
from problem_bank.template import Problem, Template
from problem_bank.views import StructureView


def pose(draw: Draw) -> Problem:
    if draw.level < 3 and draw.steady.chance(0.4):
        truss = named(draw, box(draw))
    else:
        truss = named(draw, gable(draw, flat_top=draw.level == 3))
    down, sideways = draw.by_level((0, 1), (1, 1), (2, 1))
    truss = loaded(draw, truss, down=down, sideways=sideways)
    working = henneberg(truss)
    (removed,), (added,), forces = working.removed, working.added, working.bar_forces
    usable = [bar for bar in forces if sizeable(forces[bar], working.loaded.bar_forces.values())]
    others = [bar for bar in usable if bar != removed]
    draw.require(removed in usable)
    bars = pick_asked(draw, forces, ([removed], 1), (others, draw.by_level(1, 2, 2)))
    bars.sort(key=lambda bar: bar != removed)  # the others follow from it
    held = draw.pick(list(truss.supports))

    sentences = [
        Say("truss.ideal"),
        Say("determinacy.crossing"),
        Say("truss.complex.ask", joint=held, bars=bars),
    ]
    if draw.level == 1:
        sentences.append(Say("truss.complex.hint", removed=removed, ends=list(added)))
    notation = draw.notation()
    statement: list[Block] = [Paragraph(*sentences), Figure(StructureView(truss, notation))]
    asks = [f"reaction.{held}.Fy", *(f"member.{bar}.N" for bar in bars)]
    return worked_problem(draw, truss, notation, statement, asks, {}, working)


TEMPLATE = Template("truss-complex", "trusses", ("henneberg",), pose, symbolic=True)
