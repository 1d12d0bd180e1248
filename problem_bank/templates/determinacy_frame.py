"""Frames of bays and storeys, with hinges and braces: the count, and the verdict."""

from mechanics.methods.counting import count_frame
from mechanics.methods.loops import count_loops
from problem_bank.asking.determinacy import determinacy_problem
from problem_bank.draw import Draw
from problem_bank.families.hinged_frames import hinged_frame
from problem_bank.families.verdicts import Outcome, argued, weighted
from problem_bank.template import Problem, Template

DETERMINATE = 0.2  # of all frames; the rest are shared as below
OUTCOMES: dict[Outcome, int] = {
    "stable": 40,
    "short": 12,
    "parallel": 5,
    "concurrent": 4,
    "in-line": 9,
    "misplaced": 10,
}


def pose(draw: Draw) -> Problem:
    outcome = weighted(draw.steady, OUTCOMES)
    if draw.steady.chance(DETERMINATE):
        outcome, n = "stable", 0
    elif outcome == "stable":
        n = draw.steady.integer(*draw.by_level((1, 4), (1, 7), (2, 9)))
    elif outcome == "short":
        n = -1
    elif outcome == "parallel" and draw.level == 1:
        n = 0  # three rollers
    else:
        n = draw.steady.integer(0, draw.by_level(2, 3, 4))
    frame = hinged_frame(draw, outcome, n)
    count = count_loops(frame) if draw.method == "loops" else count_frame(frame)
    return determinacy_problem(draw, frame, count, argued(draw, frame, count.n, outcome))


TEMPLATE = Template("determinacy-frame", "determinacy", ("counting", "loops"), pose)
