"""Beams with hinges, releases, links, guided supports and springs: the count, and the verdict."""

from mechanics.methods.counting import count_beam
from problem_bank.asking.determinacy import determinacy_problem
from problem_bank.draw import Draw
from problem_bank.families.released_beams import released_beam
from problem_bank.families.verdicts import Outcome, argued, weighted
from problem_bank.template import Problem, Template

# The outcome and the count, with their shares in a hundred.
AIMS: dict[tuple[Outcome, int], int] = {
    ("stable", 0): 21,
    ("stable", 1): 13,
    ("stable", 2): 16,
    ("stable", 3): 12,
    ("short", -1): 14,
    ("parallel", 0): 1,
    ("parallel", 1): 4,
    ("parallel", 2): 2,
    ("concurrent", 0): 2,
    ("in-line", 0): 2,
    ("in-line", 1): 3,
    ("in-line", 2): 2,
    ("misplaced", 0): 2,
    ("misplaced", 1): 6,
}


def pose(draw: Draw) -> Problem:
    outcome, n = weighted(draw.steady, AIMS)
    if draw.level == 1 and outcome not in ("stable", "short"):
        outcome, n = "parallel" if outcome == "concurrent" else outcome, min(n, 1)
    conditions = draw.by_level((0, 1, 1, 2, 2), (1, 2, 3, 4), (2, 3, 4, 5))
    fewest = 2 if outcome in ("in-line", "misplaced") else 0
    most = 3 if outcome in ("parallel", "concurrent") else 5
    c = draw.steady.pick([c for c in conditions if fewest <= c <= most])
    beam = released_beam(draw, outcome, n, c)
    count = count_beam(beam)
    return determinacy_problem(draw, beam, count, argued(draw, beam, count.n, outcome))


TEMPLATE = Template("determinacy-beam", "determinacy", ("counting",), pose)
