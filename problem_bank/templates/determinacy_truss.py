"""Trusses: the count, the external and internal degree, and the verdict."""

from mechanics.methods.counting import count_truss
from problem_bank.asking.determinacy import determinacy_problem
from problem_bank.draw import Draw
from problem_bank.families.panel_trusses import panel_truss
from problem_bank.families.verdicts import Outcome, argued, weighted
from problem_bank.template import Problem, Template

# For each outcome, the external and the internal count, with their shares in a hundred.
FIRST: dict[Outcome, dict[tuple[int, int], int]] = {
    "stable": {(0, 0): 18, (1, -1): 3, (0, 1): 7, (1, 0): 6, (0, 2): 8, (1, 1): 10, (1, 2): 10},
    "short": {(0, -1): 13, (-1, 0): 4},
    "parallel": {(0, 0): 1, (0, 1): 3, (0, 2): 2},
    "concurrent": {(0, 0): 1, (0, 1): 3, (0, 2): 2},
    "misplaced": {(0, 0): 4, (0, 1): 4, (-1, 2): 1},
}
LATER: dict[Outcome, dict[tuple[int, int], int]] = {
    "stable": {(0, 0): 5, (1, -1): 9, (2, -2): 7}
    | {(0, 1): 2, (0, 2): 2, (1, 0): 2, (1, 1): 2, (1, 2): 2}
    | {(2, -1): 5, (2, 0): 4, (2, 1): 5, (2, 2): 4, (3, -1): 4, (3, 0): 4, (3, 1): 4},
    "short": {(-1, 0): 5, (0, -1): 3, (1, -2): 4},
    "parallel": {(0, 0): 1, (0, 1): 1, (1, 0): 1, (1, 1): 2},
    "concurrent": {(0, 0): 1, (0, 1): 2, (0, 2): 2},
    "in-line": {(1, -1): 2, (1, 0): 2, (1, 1): 1},
    "misplaced": {(0, 0): 3, (0, 1): 4, (0, 2): 1, (2, -1): 1, (-1, 2): 3},
}


def pose(draw: Draw) -> Problem:
    aims = draw.by_level(FIRST, LATER, LATER)
    outcome = weighted(draw.steady, {name: sum(aims[name].values()) for name in aims})
    truss = panel_truss(draw, outcome, *weighted(draw.steady, aims[outcome]))
    count = count_truss(truss)
    return determinacy_problem(draw, truss, count, argued(draw, truss, count.n, outcome))


TEMPLATE = Template("determinacy-truss", "determinacy", ("counting",), pose)
