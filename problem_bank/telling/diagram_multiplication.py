"""The unit-load method with each integral taken as areas of M times ordinates of m."""

from collections.abc import Callable, Sequence

from mechanics.errors import Unsuited
from mechanics.exact import Exact
from mechanics.methods.areas import Part, parts_of
from mechanics.methods.virtual_work import Movement
from mechanics.model import Structure
from problem_bank.asking.question import Question
from problem_bank.method import Worked
from problem_bank.notation import Notation
from problem_bank.telling.virtual_work import unit_load_method


def work(structure: Structure, questions: Sequence[Question], notation: Notation) -> Worked:
    if structure.is_truss:
        raise Unsuited("a truss has no moment diagrams: use the method 'virtual-work'")
    return unit_load_method(structure, questions, notation, diagrams=True, slips=_slips)


def _slips(movement: Movement) -> dict[str, float]:
    bending = [term for term in movement.terms if term.kind == "M"]
    parts = [(t, part) for t in bending for part in parts_of(t.real, t.start, t.end)]
    others = float(movement.along_load) - sum(float(term.value) for term in bending)

    def multiplied(area: Callable[[Part], Exact], centroid: Callable[[Part], Exact]) -> float:
        shares = (area(part) * t.virtual(centroid(part)) / t.stiffness for t, part in parts)
        return (others + sum(map(float, shares))) * movement.sense

    return {
        "ordinate-at-wrong-end": multiplied(
            lambda p: p.area, lambda p: p.start + p.end - p.centroid
        ),
        "ordinate-at-middle": multiplied(lambda p: p.area, lambda p: (p.start + p.end) / 2),
        "curve-as-triangle": multiplied(
            lambda p: p.base * p.height / 2 if p.curve.degree > 1 else p.area, lambda p: p.centroid
        ),
    }
