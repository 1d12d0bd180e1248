"""The number of unknown rotations and sways of a frame."""

from mechanics.errors import Unsuited
from mechanics.methods.kinematic_counting import count_unknowns
from mechanics.questions import Analysis
from problem_bank.asking.kinematic import kinematic_faults, kinematic_fields
from problem_bank.draw import Draw, Redraw
from problem_bank.families.sway_frames import sway_frame
from problem_bank.telling.kinematic_counting import kinematic_statement, tell_kinematic
from problem_bank.template import Problem, Template


def pose(draw: Draw) -> Problem:
    sways = draw.steady.integer(*draw.by_level((0, 3), (0, 3), (1, 4)))
    frame = sway_frame(draw, sways)
    try:
        count = count_unknowns(frame)
    except Unsuited:
        raise Redraw from None
    draw.require(count.sways == sways and Analysis(frame).stability.stable)
    notation = draw.notation()
    return Problem(
        statement=kinematic_statement(frame, count, notation),
        fields=kinematic_fields(count),
        solution=lambda: tell_kinematic(count, notation),
        notation=notation,
        structure=frame,
        audit=lambda _: kinematic_faults(count),
    )


TEMPLATE = Template("kinematic-degree", "indeterminate-frames", ("counting",), pose)
