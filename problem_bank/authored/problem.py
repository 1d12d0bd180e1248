"""A teacher's template as the rest of kingpost knows any template."""

from collections.abc import Iterator
from functools import lru_cache, partial
from itertools import chain, islice
from pathlib import PurePath

from mechanics.errors import Unsuited
from paperwork.errors import KingpostError
from paperwork.text import printable
from problem_bank.authored.case import cases, hopeless
from problem_bank.authored.definition import Definition, definition_of
from problem_bank.authored.fields import Fields
from problem_bank.authored.parameters import written
from problem_bank.authored.planning import RESULTS, Plan, plan_named, plans, stages, suits
from problem_bank.authored.refusals import Unfit, at
from problem_bank.authored.solution import (
    COUNTING,
    FORMULAS,
    heading,
    methods_used,
    solution,
    statement,
)
from problem_bank.authored.solved import Setting, Solved
from problem_bank.authored.source import Source
from problem_bank.blocks import Block
from problem_bank.draw import Dice, Draw
from problem_bank.template import Problem, Template

_SURVEYED = 6  # draws that a plan must suit
_PLANS_TRIED = 4
_SECOND_CHANCES = 15  # after so many ill-conditioned draws, the template can do no better


def template_from(source: Source) -> Template:
    return _template(definition_of(source))


@lru_cache(maxsize=256)
def _template(definition: Definition) -> Template:
    source = definition.source
    topic = printable(definition.keys.topic) or PurePath(source.name).stem
    pose, messages = partial(_pose, definition), {"en": definition.feedback}
    return Template(source.name, topic, (), pose, symbolic=True, messages=messages)


def method_for(source: Source, named: str | None, setting: Setting) -> str:
    """The plan that suits the template's draws, around any method that is named."""
    definition = definition_of(source)
    return _method_for(definition, named or definition.keys.method, setting)


@lru_cache(maxsize=256)
def _method_for(definition: Definition, named: str, setting: Setting) -> str:
    flaws: list[Unfit] = []
    with at(definition.source.place):
        samples = list(islice(_solved(definition, Dice(0), setting, (), flaws, False), _SURVEYED))
    if not samples:
        raise hopeless(definition, flaws)
    with at(definition.source.place):
        first = samples[0]
        list(statement(first))
        if not first.puts:
            own = methods_used(first)[0]
            if named not in ("", own):
                raise KingpostError(f"its answers come from {own}, not '{named}'. Remove `method`.")
            return own
        plan = plan_named(named) if named else ()
        if plan == (RESULTS,):
            return RESULTS
        for sample in samples:
            if len(plan) > 1:
                found: Iterator[Plan] = iter([plan] if suits(plan, sample.asked) else [])
            else:
                found = islice(plans(sample.asked, named or None), _PLANS_TRIED)
            if simplest := next(found, None):
                by_hand = (each for each in chain([simplest], found) if RESULTS not in each)
                always = (p for p in by_hand if all(suits(p, each.asked) for each in samples))
                return "+".join(next(always, simplest))
        raise KingpostError(_unsuited(plan, first))


def _unsuited(plan: Plan, sample: Solved) -> str:
    reason = "it answers none of the questions"
    try:
        stages(plan, sample.asked)
    except Unsuited as error:
        reason = str(error).rstrip(".")
    usual = "+".join(next(plans(sample.asked)))
    return (
        f"the method '{'+'.join(plan)}' does not suit it: {reason}. "
        f"Leave out `method`, which gives {usual}."
    )


def plan_of(method: str) -> Plan:
    return () if method in (COUNTING, FORMULAS) else tuple(method.split("+"))


def _solved(
    definition: Definition,
    dice: Dice,
    setting: Setting,
    plan: Plan,
    flaws: list[Unfit],
    worked: bool = True,
) -> Iterator[Solved]:
    for case in cases(definition, dice, flaws):
        try:
            solved = Solved(case, setting, plan)
            if worked or not case.asks:
                with at(f"with {case}"):
                    _ = solved.named
        except Unfit as unfit:
            flaws.append(unfit.under(str(case)))
        else:
            yield solved


def _pose(definition: Definition, draw: Draw) -> Problem:
    setting = Setting(draw.system, draw.symbolic, draw.notation().signs)
    flaws: list[Unfit] = []
    chosen = None
    with at(definition.source.place):
        found = _solved(definition, draw, setting, plan_of(draw.method), flaws)
        for solved in islice(found, _SECOND_CHANCES):
            if not any(solved.doubts()):
                chosen = solved
                break
            chosen = chosen or solved
    if chosen is None:
        raise hopeless(definition, flaws)
    return problem_of(chosen)


def problem_of(solved: Solved) -> Problem:
    case = solved.case
    place = f"{case.definition.source.place}: with {solved.drawn}"
    with at(place):
        fields, stated = list(Fields(solved)), list(statement(solved))

    def tell() -> list[Block]:
        with at(place):
            return list(solution(solved, fields))

    checks = {
        k: v for s in solved.stages for k, v in {**s.worked.checks, **s.worked.values}.items()
    }
    return Problem(
        stated,
        fields,
        tell,
        solved.notation,
        case.structure if case.analysis else None,
        checks,
        givens={"parameters": {name: written(value) for name, value in case.values.items()}},
        title=solved.said(case.definition.title),
        method=heading(methods_used(solved)),
    )
