"""Axial, bending and shear energy, and from them the movement under one load."""

from msgspec.structs import replace

from problem_bank.asking.question import Question
from problem_bank.asking.worked_problem import worked_problem
from problem_bank.blocks import Block, Figure, Paragraph, Say
from problem_bank.draw import Draw
from problem_bank.families import one_load
from problem_bank.families.stiffness import stiffened, stiffness_given
from problem_bank.telling.real_work import energy_question
from problem_bank.template import Problem, Template
from problem_bank.units import Units
from problem_bank.views import StructureView

_SMALL_FORCE = {"kN": "N", "t": "kg", "kip": "lb"}  # energies are thousandths in the usual units


def pose(draw: Draw) -> Problem:
    if draw.level == 1:
        structure = draw.steady.pick((one_load.small_truss, one_load.stepped_beam))(draw)
    elif draw.level == 2 and draw.steady.chance(0.4) and not draw.symbolic:
        structure = one_load.tied_beam(draw)
    else:
        structure = one_load.bent_frame(draw, shear=draw.level == 3)
    truss = structure.is_truss
    structure, notation = stiffened(draw, structure, draw.notation("P", "EA" if truss else "EI"))

    units = Units(_SMALL_FORCE[notation.units.force], notation.units.length)
    actions = draw.by_level([""], ["bending", "axial"], ["bending", "axial", "shear"])
    energies = [replace(energy_question(structure, a, notation), units=units) for a in actions]
    given = Say("truss.ideal" if truss else "real-work.given")
    throughout = one_load.stiffnesses_given(structure, notation)
    statement: list[Block] = [
        Paragraph(given, *(throughout or stiffness_given(notation)), Say("real-work.ask")),
        Figure(StructureView(structure, notation, stiffness=not throughout)),
    ]
    asks: list[str | Question] = [*energies, one_load.along_the_load(structure)]
    return worked_problem(draw, structure, notation, statement, asks, {})


TEMPLATE = Template("strain-energy", "deflections", ("real-work",), pose, symbolic=True)
