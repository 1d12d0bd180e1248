"""What the unit-load methods share: the answers, their slips, and the words for a unit load."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cache
from typing import SupportsFloat

from mechanics.errors import Unsuited
from mechanics.exact import ONE, ZERO, magnitude
from mechanics.methods.statics import Forces
from mechanics.methods.statics.forces import is_force
from mechanics.methods.virtual_work import Movement
from mechanics.methods.work import Term
from mechanics.methods.work.terms import IMPOSED, stiffnesses
from mechanics.model import NodalLoad, Temperature
from mechanics.polynomial import Polynomial
from problem_bank.asking.question import Question
from problem_bank.blocks import Block, Equation, Inline, Paragraph, Say, Step
from problem_bank.maths import Expr, Number
from problem_bank.method import Worked
from problem_bank.notation import Notation
from problem_bank.telling.readings import answers
from problem_bank.telling.worksheet import Product, System, said_once
from problem_bank.telling.worksheet.stretches import Stretches
from problem_bank.units import LENGTH

_WAYS = {"Fx": "x", "Fy": "y", "M": "rz"}
_SENSES = {"ux": ("right", "left"), "uy": ("up", "down")}
_LEFT_OUT = {
    "spring-rigid": ("spring",),
    "strain-left-out": ("heat", "gradient", "misfit"),
    "settlement-left-out": ("settlement",),
    "bar-stretch-left-out": ("N",),
}
_REVERSED = {
    "strain-reversed": ("heat", "gradient", "misfit"),
    "settlement-reversed": ("settlement",),
}


def sorted_out(
    real: Forces, questions: Sequence[Question], notation: Notation
) -> tuple[list[Question], list[Question]]:
    """The questions about forces, and the others."""
    if notation.symbolic and any(isinstance(load, Temperature) for load in real.structure.loads):
        raise Unsuited("a change of temperature cannot be written in the symbols of a load")
    forces = [each for each in questions if is_force(each.sought)]
    return forces, [each for each in questions if each not in forces]


def worked(
    real: Forces,
    questions: Sequence[Question],
    movements: Mapping[str, Movement],
    tell: Callable[[], Iterable[Block]],
    own_slips: Callable[[str], Mapping[str, SupportsFloat]] = lambda _: {},
) -> Worked:
    """`own_slips` are those of the one method, for a movement."""
    values = {
        q.ask: movements[q.ask].value if q.ask in movements else real.ask(q.sought)
        for q in questions
    }
    bars = {q.sought.name: q.ask for q in questions if q.ask == f"member.{q.sought.name}.N"}
    reactions = {
        f"{q.sought.name}.{_WAYS[q.sought.quantity]}": q.ask
        for q in questions
        if q.sought.subject == "reaction" and not real.structure.supports[q.sought.name].angle
    }

    @cache
    def stretches() -> Stretches:
        return Stretches([real, *(each.virtual.forces for each in movements.values())], False)

    def mistakes(ask: str) -> dict[str, SupportsFloat]:
        if ask in movements:
            return {**own_slips(ask), **_slips(movements[ask])}
        for name in bars:
            if bars[name] == ask and all(slope := real.members[name].along):
                return {"component-for-force": values[ask] * magnitude(slope.y)}
        return {}

    def rates(ask: str) -> dict[str, float]:
        """A student's own bar force goes into the table, and a reaction into the moments."""
        if ask not in movements:
            return {}
        movement = movements[ask]
        found = {
            bars[t.name]: float(t.value) / float(t.real(t.start))
            for t in movement.terms
            if t.kind == "N" and t.name in bars and real.structure.members[t.name].kind == "bar"
        }
        for name, other in reactions.items():
            found[other] = _through_reaction(real, movement.virtual.forces, name, stretches())
        return {other: rate * movement.sense for other, rate in found.items()}

    largest = {ask: _largest(each.terms) for ask, each in movements.items()}
    return Worked(values, lambda: said_once(tell()), mistakes, rates, largest)


def _largest(terms: Sequence[Term]) -> float:
    """Of the terms, and of their sums by kind."""
    shares = [(term.kind, float(term.value)) for term in terms]
    sums = [sum(share for own, share in shares if own == kind) for kind in dict(shares)]
    return max(map(abs, (*sums, *(share for _, share in shares))), default=0.0)


def _through_reaction(real: Forces, virtual: Forces, reaction: str, stretches: Stretches) -> float:
    """What a unit more of the reaction adds, in the stretches whose moment is written with it."""
    rate = 0.0
    for name in stretches.members:
        stiffness = stiffnesses(real.structure.members[name]).get("M")
        for segment in stretches.of(virtual, name) if stiffness else ():
            start, end = segment[:2]
            cut = stretches.cut(real, name, start, end)
            for action in cut.fixed_actions():
                if action.name == reaction and stiffness:
                    (near, sign), (far, _) = cut.equation("M", ZERO), cut.equation("M", ONE)
                    arm = Polynomial(action.share(near), action.share(far) - action.share(near))
                    rate += float((arm * segment.M).area(start, end) / stiffness) * sign
    return rate


def _slips(movement: Movement) -> dict[str, float]:
    shares = [(term, float(term.value) * movement.sense) for term in movement.terms]
    value = sum(share for _, share in shares)
    elastic = [(term, share) for term, share in shares if term.kind not in IMPOSED]
    loads = sum(share for _, share in elastic)

    def of(kinds: Sequence[str]) -> float:
        return sum(share for term, share in shares if term.kind in kinds)

    def relative(term: Term) -> float:
        return float(term.stiffness / min(t.stiffness for t, _ in elastic if t.kind == term.kind))

    slips = {name: value - of(kinds) for name, kinds in _LEFT_OUT.items()}
    slips |= {name: value - 2 * of(kinds) for name, kinds in _REVERSED.items()}
    own = "M" if of("M") else "N"
    if own == "N":
        del slips["bar-stretch-left-out"]
    slips["stiffness-uniform"] = value + sum(
        share * (relative(term) - 1) for term, share in elastic if term.kind == own
    )
    way = 1 if loads > 0 else -1
    slips["products-unsigned"] = value - loads + way * sum(abs(share) for _, share in elastic)
    if own == "M":
        upright = [n for n, each in movement.virtual.forces.members.items() if not each.along.x]
        columns = (share for term, share in elastic if term.kind == "M" and term.name in upright)
        slips["columns-left-out"] = value - sum(columns)
    else:
        bare = (share / float(t.end - t.start) for t, share in elastic if t.kind == "N")
        slips["bar-length-left-out"] = value - of("N") + sum(bare)
    slips["work-halved"] = value - loads / 2
    return {name: slip for name, slip in slips.items() if abs(slip) > 1e-9 * abs(value)}


def real_system(
    real: System, forces: Iterable[Block], asked: Sequence[Question]
) -> Iterator[Block]:
    yield Step(Say("work.real.title"))
    yield from forces
    if asked:
        yield Paragraph(Say("work.real.asked"))
        yield from answers(real.told, asked)


def load_said(movement: Movement, question: Question, size: Expr, system: System) -> list[Say]:
    """Where the load of this size goes, and which way."""
    unit, what, structure = movement.unit, question.sought, system.forces.structure
    senses = ("ccw", "cw") if unit.turning else _SENSES.get(what.quantity, ("", ""))
    about: dict[str, Inline] = {"size": size, "name": what.name, "other": what.other}
    if senses[0]:
        about["sense"] = Say(f"sense.{senses[movement.sense < 0]}")
    kind, first = str(unit.kind), unit.loads[0]
    if kind == "single" and isinstance(first, NodalLoad):
        about["name"] = first.node
    elif kind == "single" and not isinstance(first, NodalLoad):
        member = structure.members[first.member]
        inside = first.at not in (0, structure.length(first.member))
        kind = "inside" if inside else "end"
        about["at"] = system.notation.given(first.at, LENGTH)
        about["node"] = member.end if first.at and not inside else member.start
    elif kind == "jump":
        last = unit.loads[-1]
        kind = "jump-bars" if isinstance(last, NodalLoad) else kind
        about["other"] = last.node if isinstance(last, NodalLoad) else last.member
    what_acts = "couple" if unit.turning else "force"
    said = [Say(f"work.load.{kind}", acts=what_acts, unit=size == Number("1"), **about)]
    if kind == "chord":
        length = system.notation.number(structure.length(what.name), LENGTH)
        said.append(Say("work.load.chord-size", size=size / length))
    if unit.kind in ("apart", "chord") and first.Fx and first.Fy:
        applied = system.applied[0]
        assert isinstance(applied, type(first))
        x, y = (system.number(magnitude(each), "N") for each in (applied.Fx, applied.Fy))
        said.append(Say("work.load.components", x=x, y=y))
    return said


def product_checks(products: Sequence[tuple[Expr, Product]]) -> Iterator[Block]:
    """Each after the symbol of what it found."""
    lines = [Equation(line.maths, name) for name, each in products if (line := each.check())]
    if lines:
        yield Paragraph(Say("work.check.simpson"))
    yield from lines
