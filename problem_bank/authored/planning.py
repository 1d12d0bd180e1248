"""Which hand methods work a teacher's questions.

A plan is one method; or one for the forces and one for the movements; and may end in `results`,
for the questions that these cannot reach. It is written as `three-moment+integration`.
"""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from importlib.util import find_spec
from typing import NamedTuple, TypeAlias

from msgspec.structs import replace

from mechanics.errors import MechanicsError, Unsuited
from mechanics.methods.statics.forces import is_force
from mechanics.model import Structure
from mechanics.questions import Analysis
from paperwork.errors import KingpostError, nearest
from problem_bank.asking.question import Question, question
from problem_bank.authored.released import released
from problem_bank.authored.unworked import results
from problem_bank.blocks import Block, Figure, Paragraph, Say, Step
from problem_bank.method import Worked, method_named
from problem_bank.notation import Notation
from problem_bank.views import StructureView

Plan: TypeAlias = tuple[str, ...]

RESULTS = "results"
_TRUSS_METHODS = ("joints", "sections", "henneberg")
# The simplest first. The later ones are seldom reached unless they are named.
_METHODS = (
    *("statics", "moment-area", "integration", "virtual-work", "three-moment"),
    *("slope-deflection", "force-method", "conjugate-beam", "superposition", "castigliano"),
    *("diagram-multiplication", "real-work", "three-rotation", "moment-distribution"),
    *("least-work", "equivalent-springs", "half-model", "betti-maxwell", "mueller-breslau"),
)
_MOST_REDUNDANTS = 12  # beyond these, nobody works a structure by hand


class Asked(NamedTuple):
    analysis: Analysis
    questions: Sequence[Question]
    notation: Notation


class Stage(NamedTuple):
    method: str
    questions: Sequence[Question]
    worked: Worked


@cache
def methods() -> tuple[str, ...]:
    names = (*_TRUSS_METHODS, *_METHODS)
    return tuple(n for n in names if find_spec(f"problem_bank.telling.{n.replace('-', '_')}"))


def plan_named(name: str) -> Plan:
    plan = tuple(each.strip() for each in name.split("+"))
    for each in plan:
        if each not in (*methods(), RESULTS):
            raise KingpostError(f"There is no method '{each}'. {nearest(each, methods())}")
    if len(by_hand := plan[:-1] if plan[-1] == RESULTS else plan) > 2 or RESULTS in by_hand:
        raise KingpostError(
            f"'{name}' names too many. Name a method for forces + one for movements."
        )
    return plan


def stages(plan: Plan, asked: Asked) -> list[Stage]:
    """The working of every question, or Unsuited."""
    if not asked.questions:
        return []
    if plan[-1] != RESULTS:
        return _by_hand(plan, asked)
    reached = _reached(plan[:-1], asked)
    left = [each for each in asked.questions if each not in reached]
    found = _by_hand(plan[:-1], asked._replace(questions=reached)) if reached else []
    if left:
        found.append(Stage(RESULTS, left, results(asked.analysis, left, asked.notation)))
    return found


def suits(plan: Plan, asked: Asked) -> bool:
    try:
        return bool(plan) and stages(plan, asked) is not None
    except Unsuited:
        return False


def plans(asked: Asked, named: str | None = None) -> Iterator[Plan]:
    """Those that suit, the simplest first; with the `named` method in each, if there is one."""
    yield from _whole(asked, named)
    # Leave to the matrix solver only what no method reaches.
    forces, movements = _sorted_out(asked.questions)
    groups = [[*forces, each] for each in movements] + [forces] + [[q] for q in asked.questions]
    partial: dict[Plan, None] = {}
    for group in groups:
        if 0 < len(group) < len(asked.questions):
            plan = next(_whole(asked._replace(questions=group), named), None)
            idle = named and all(each in forces for each in group) and not _for_forces(named, asked)
            partial |= {plan: None} if plan and not idle else {}
    for plan in sorted(partial, key=lambda each: -len(_reached(each, asked))):
        if suits((*plan, RESULTS), asked):
            yield (*plan, RESULTS)
    if not named:
        yield (RESULTS,)


def _whole(asked: Asked, named: str | None) -> Iterator[Plan]:
    order = _order(asked)
    yield from ((each,) for each in ([named] if named else order) if suits((each,), asked))
    forces, movements = _sorted_out(asked.questions)
    try:
        wanted = asked._replace(questions=(forces or _redundants(asked)) if movements else [])
    except Unsuited:
        return

    def leads(method: str) -> bool:
        return bool(wanted.questions) and _for_forces(method, asked) and suits((method,), wanted)

    if named and leads(named):
        yield from (
            (named, each) for each in order if each != named and suits((named, each), asked)
        )
    for first in filter(leads, order):
        seconds = (each for each in ([named] if named else order) if each != first)
        yield from ((first, second) for second in seconds if suits((first, second), asked))


def _for_forces(method: str, asked: Asked) -> bool:
    """A method for movements finds determinate forces on its way, but that is only statics."""
    return asked.analysis.stability.degree > 0 or method in ("statics", *_TRUSS_METHODS)


def _reached(plan: Plan, asked: Asked) -> list[Question]:
    return [each for each in asked.questions if suits(plan, asked._replace(questions=[each]))]


def _order(asked: Asked) -> list[str]:
    structure = asked.analysis.structure
    if asked.analysis.stability.degree > _MOST_REDUNDANTS:
        return []
    order = [each for each in _METHODS if each in methods()]
    if not structure.is_truss:
        return order
    bars = sum(each.sought.subject == "member" for each in asked.questions)
    few = 0 < bars <= 3 and len(structure.nodes) > 5
    return [*(("sections", "joints", "henneberg") if few else _TRUSS_METHODS), *order[1:]]


def _sorted_out(questions: Sequence[Question]) -> tuple[list[Question], list[Question]]:
    forces = [each for each in questions if is_force(each.sought)]
    return forces, [each for each in questions if each not in forces]


def _redundants(asked: Asked) -> list[Question]:
    structure = asked.analysis.structure
    return [question(structure, ask, asked.notation) for ask in released(asked.analysis).redundants]


def _by_hand(plan: Plan, asked: Asked) -> list[Stage]:
    structure, notation = asked.analysis.structure, asked.notation
    forces, movements = _sorted_out(asked.questions)
    if len(plan) == 1 or not movements:
        return [_stage(plan[0], structure, asked.questions, notation)]
    try:
        second = _stage(plan[1], structure, movements, notation)
    except Unsuited:
        if not asked.analysis.stability.degree:
            raise
        return _on_released(plan, asked)
    return [_stage(plan[0], structure, forces, notation), second] if forces else [second]


def _on_released(plan: Plan, asked: Asked) -> list[Stage]:
    structure, notation = asked.analysis.structure, asked.notation
    forces, movements = _sorted_out(asked.questions)
    if any(each.sought.quantity in ("energy", "ordinate") for each in movements):
        raise Unsuited("energy and influence lines are not those of the released structure")
    free = released(asked.analysis)
    asks = [each.ask for each in forces]
    more = [question(structure, ask, notation) for ask in free.redundants if ask not in asks]
    if not forces and not more:
        return [_stage(plan[1], free.structure, movements, notation)]
    first = _stage(plan[0], structure, [*more, *forces], notation)
    known = {ask: v for ask, v in first.worked.values.items() if not isinstance(v, float)}
    if not known.keys() >= set(free.redundants):
        raise Unsuited("the redundants are not found exactly")
    determinate = free.loaded(known)
    second = _stage(plan[1], determinate, movements, notation)

    def tell() -> Iterator[Block]:
        symbols = [
            question(structure, a, notation).symbol(known[a], notation) for a in free.redundants
        ]
        if symbols:
            yield Step(Say("own.released.title"))
            yield Paragraph(Say("own.released.why", redundants=symbols))
            yield Figure(StructureView(determinate, notation))
        yield from second.worked.tell()

    # What it knows of other forces is of the released structure, which has fewer supports.
    return [first, second._replace(worked=replace(second.worked, tell=tell, checks={}))]


def _stage(name: str, structure: Structure, asks: Sequence[Question], notation: Notation) -> Stage:
    with watched(name):
        return Stage(name, asks, method_named(name)(structure, asks, notation))


@contextmanager
def watched(method: str) -> Iterator[None]:
    """A teacher's structure may be one that a method has never met."""
    try:
        yield
    except (Unsuited, KingpostError):
        raise
    except MechanicsError as error:
        raise Unsuited(str(error)) from None
    except Exception as error:
        raise KingpostError(
            f"the method '{method}' failed with {error!r}. This is a bug in kingpost: please "
            "report it with the template, and name another `method` meanwhile."
        ) from error
