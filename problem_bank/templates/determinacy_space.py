"""Space trusses and frames in an axonometric view: the degree of indeterminacy."""

from mechanics.errors import Unsuited
from mechanics.methods.space_counting import count_space, fixings, plainly_stable
from problem_bank.asking.space import space_data, space_faults, space_fields
from problem_bank.draw import Draw, Redraw
from problem_bank.families.space_structures import space_frame, space_truss
from problem_bank.telling.space_counting import space_statement, tell_space
from problem_bank.template import Problem, Template
from problem_bank.views.space import clearest

KINDS = ("truss", "frame")
LEAST_CLARITY = 0.8


def pose(draw: Draw) -> Problem:
    if draw.option("structure", KINDS) == "truss":
        structure = space_truss(draw)
        try:
            fixings(structure)
        except Unsuited:
            raise Redraw from None
    else:
        structure = space_frame(draw)
        draw.require(plainly_stable(structure))
    count = count_space(structure)
    draw.require(all(count.conditions.values()))  # no hinge is left on a free end
    eye, clarity = clearest(structure)
    draw.require(clarity >= LEAST_CLARITY)
    return Problem(
        statement=space_statement(structure, eye),
        fields=space_fields(structure, count),
        solution=lambda: tell_space(structure, count),
        notation=draw.notation(),
        givens={"space": space_data(structure)},
        audit=lambda _: space_faults(structure, count),
    )


TEMPLATE = Template("determinacy-space", "determinacy", ("counting",), pose, {"structure": KINDS})
