from itertools import product

import pytest

from generator.figures import FULL_WIDTH, SIDE_WIDTH, faults
from problem_bank.blocks import Beside, Figure
from problem_bank.messages import messages_in
from problem_bank.posing import pose
from problem_bank.request import request
from problem_bank.units import SYSTEMS

TEMPLATES = ("castellated-deflection", "castellated-stiffeners")


def figure_faults(variant):
    found = []
    for block in (*variant.statement, *variant.solution()):
        if isinstance(block, Figure):
            found.append(faults(block.view, messages_in("en"), FULL_WIDTH))
        elif isinstance(block, Beside):
            found.append(faults(block.figure.view, messages_in("en"), SIDE_WIDTH))
    return found


@pytest.mark.parametrize(("template", "level", "units"), [*product(TEMPLATES, (1, 2, 3), SYSTEMS)])
def test_all_three_figures_are_clean(template, level, units):
    for seed in range(4):
        variant = pose(request(template, level=level, units=units), seed)
        assert figure_faults(variant) == [[], [], []]
