"""Henneberg's method of substitute bars, told."""

from collections.abc import Iterator, Mapping, Sequence
from typing import SupportsFloat

from msgspec.structs import replace

from mechanics.exact import ZERO, Exact, total
from mechanics.methods.free_body import HORIZONTAL, VERTICAL, Balance, Force, Multiples
from mechanics.methods.henneberg import Henneberg, henneberg
from mechanics.methods.joints import Joints, forces_at
from mechanics.model import Point, Structure
from problem_bank import views
from problem_bank.asking.question import Question
from problem_bank.blocks import Beside, Block, Equation, Figure, Inline, Paragraph, Say, Step, Table
from problem_bank.maths import Expr, Symbol, add, decimal, equals
from problem_bank.method import Worked
from problem_bank.notation import Notation
from problem_bank.telling.free_body import FreeBodies, heading
from problem_bank.telling.joints import joint_by_joint, joint_figure
from problem_bank.telling.senses import axial_sense
from problem_bank.telling.simultaneous import Unknown, tell_system
from problem_bank.telling.truss_answers import TrussAnswers
from problem_bank.units import FORCE, RATIO

LOADED = "N′"  # a bar's force in the substitute truss, under the loads


def work(
    structure: Structure,
    questions: Sequence[Question],
    notation: Notation,
    found: Henneberg | None = None,
) -> Worked:
    answers = TrussAnswers(structure, questions, notation)
    working = found or henneberg(structure)
    known = _real_multiples(structure, working)
    base = answers.worked(
        known, working.loaded.reactions, lambda: _tell(structure, working, known, answers)
    )
    bars = {ask: force.name for ask, force in answers.plain.items() if force.role == "bar"}

    def rates(ask: str) -> Mapping[str, SupportsFloat]:
        if ask not in bars:
            return base.rates(ask)
        shares = zip(working.removed, working.units, strict=True)
        return {f"member.{x}.N": unit.bar_forces.get(bars[ask], 0) for x, unit in shares}

    return replace(
        base,
        mistakes=lambda ask: _mistakes(working, bars[ask]) if ask in bars else base.mistakes(ask),
        rates=rates,
        largest_terms={
            **base.largest_terms,
            **dict.fromkeys(bars, max(abs(float(n)) for n in working.loaded.bar_forces.values())),
        },
        checks={f"member.{bar}.N": force for bar, force in working.bar_forces.items()},
    )


def _real_multiples(truss: Structure, working: Henneberg) -> dict[str, Exact]:
    known = {bar: force / truss.length(bar) for bar, force in working.bar_forces.items()}
    tensions = [working.bar_forces[bar] for bar in working.removed]
    for name, value in working.loaded.known.items():
        if name not in working.substitute.members:
            shares = (x * unit.known[name] for x, unit in zip(tensions, working.units, strict=True))
            known[name] = value + total(shares)
    return known


def _mistakes(working: Henneberg, bar: str) -> dict[str, float]:
    real, first = float(working.bar_forces[bar]), float(working.loaded.bar_forces.get(bar, 0))
    if bar not in working.removed:
        return {
            "substitute-truss-alone": first,
            "correction-reversed": 2 * first - real,
            "correction-alone": real - first,
        }
    if len(working.removed) > 1:
        return {}
    loaded, unit = (float(s.bar_forces[working.added[0]]) for s in (working.loaded, *working.units))
    return {"substitute-bar-force": loaded, "unit-force-multiplied": -loaded * unit}


def _tell(
    truss: Structure, working: Henneberg, known: Multiples, answers: TrussAnswers
) -> Iterator[Block]:
    notation, loaded = answers.notation, working.loaded
    real = FreeBodies(truss, notation, known)
    if loaded.reactions:
        yield from real.reactions(loaded.reactions)
    yield Step(Say("henneberg.swap.title"))
    yield Paragraph(
        Say("henneberg.swap.why"),
        Say("henneberg.swap.which", removed=working.removed, added=working.added),
        *[Say("henneberg.swap.reactions")] * bool(loaded.reactions),
    )
    dashed = [views.Styled(working.added, "dashed")]
    yield Figure(views.StructureView(working.substitute, notation, dashed))
    yield Step(Say("henneberg.loaded.title"))
    yield Paragraph(
        Say("henneberg.loaded.why", force=Symbol(LOADED)),
        Say("truss.tension"),
        Say("truss.slopes"),
        *[Say("truss.signs")] * (not loaded.reactions),
    )
    mark = "" if loaded.reactions else "′"
    bodies = FreeBodies(working.substitute, notation, loaded.known, LOADED, reaction_mark=mark)
    yield from joint_by_joint(bodies, loaded.joints)
    for index, unit in enumerate(working.units):
        yield from _unit_system(truss, working, index, unit, notation)
    yield from _condition(real, working)
    yield Step(Say("truss.table.title"))
    yield from _table(working, notation)
    if not loaded.reactions:
        yield from _reactions(real, working)
    yield from answers.told(known, again=True)
    yield Step(Say("step.check"))
    node = working.substitute.members[working.added[0]].start
    node = loaded.check.forces[0].node if loaded.reactions else node  # the joint not yet used
    check = Balance(forces_at(truss)[node], [HORIZONTAL, VERTICAL])
    opening = Paragraph(Say("henneberg.check", joint=node))
    yield Beside(joint_figure(real, check.forces), [opening, *real.checked(check)])


def _unit_letter(working: Henneberg, index: int) -> str:
    return "n" + "′" * index if len(working.removed) > 1 else "n"


def _unit_system(
    truss: Structure, working: Henneberg, index: int, unit: Joints, notation: Notation
) -> Iterator[Block]:
    bar, letter = working.removed[index], _unit_letter(working, index)
    member, line = truss.members[bar], truss.chord(bar)
    yield Step(Say("henneberg.unit.title", bar=bar))
    yield Paragraph(
        Say("henneberg.unit.why", start=member.start, end=member.end, force=Symbol(letter)),
        *[Say("henneberg.unit.no-reactions")] * bool(unit.reactions),
    )
    pulls = {member.start: line, member.end: Point(-line.x, -line.y)}
    marks: list[views.Mark] = [views.Styled(working.added, "dashed")]
    marks += [views.Force(node, heading(pull), decimal(1)) for node, pull in pulls.items()]
    yield Figure(
        views.StructureView(working.substitute, notation, marks, loads=False, dimensions=False)
    )

    def tidied(forces: Sequence[Force]) -> list[Force]:
        """The unit force whole and not in components, and no reactions where they are zero."""
        node, at, length = forces[0].node, forces[0].at, truss.length(bar)
        kept = [f for f in forces if f.role == "bar" or (f.role != "load" and not unit.reactions)]
        if node in pulls:
            x, y = pulls[node]
            kept.append(Force("load", "", node, at, Point(x / length, y / length)))
        return kept

    joints = [
        replace(joint, steps=[replace(step, forces=tidied(step.forces)) for step in joint.steps])
        for joint in unit.joints
    ]
    bodies = FreeBodies(working.substitute, notation, unit.known, letter, RATIO, "″" + "′" * index)
    yield from joint_by_joint(bodies, joints)


def _condition(real: FreeBodies, working: Henneberg) -> Iterator[Block]:
    notation = real.notation
    yield Step(Say("henneberg.condition.title"))
    tensions = [working.bar_forces[bar] for bar in working.removed]
    xs = [notation.symbol("N", bar, working.bar_forces[bar], FORCE) for bar in working.removed]
    yield Paragraph(Say("henneberg.condition.why", tensions=xs, added=working.added))
    right = [-working.loaded.bar_forces[bar] for bar in working.added]
    rows = [[unit.bar_forces[bar] for unit in working.units] for bar in working.added]
    for bar, row, rest in zip(working.added, rows, right, strict=True):
        units = (Symbol(_unit_letter(working, i), bar, float(n)) for i, n in enumerate(row))
        terms = (n * x for n, x in zip(units, xs, strict=True))
        yield Equation(equals(add([notation.symbol(LOADED, bar, -rest, FORCE), *terms]), 0))
        put_in = (notation.number(n).times(x) for n, x in zip(row, xs, strict=True))
        yield Equation(equals(add([notation.number(-rest, FORCE), *put_in]), 0))
    unknowns = [Unknown(x, FORCE, axial_sense(t)) for x, t in zip(xs, tensions, strict=True)]
    yield from tell_system(unknowns, rows, right, [FORCE] * len(rows), notation)


def _table(working: Henneberg, notation: Notation) -> Iterator[Block]:
    letters = [Symbol(_unit_letter(working, i)) for i in range(len(working.removed))]
    products = [n * Symbol("N", bar) for n, bar in zip(letters, working.removed, strict=True)]
    yield Paragraph(Say("henneberg.table", sum=equals(Symbol("N"), Symbol(LOADED) + add(products))))
    unit = "" if notation.symbolic else notation.units.name(FORCE)

    def force(symbol: Expr) -> Say:
        return Say("henneberg.column", symbol=symbol, unit=unit)

    rows: list[list[Inline]] = []
    for bar in [*working.bar_forces, *working.added]:
        first = working.loaded.bar_forces.get(bar, ZERO)
        pairs = list(zip(working.removed, working.units, strict=True))
        units = [each.bar_forces.get(bar, ZERO + (bar == x)) for x, each in pairs]
        shares = [n * working.bar_forces[x] for n, (x, _) in zip(units, pairs, strict=True)]
        forces = (notation.number(value, FORCE) for value in (*shares, first + total(shares)))
        name = Say("henneberg.substitute", bar=bar) if bar in working.added else bar
        rows.append([name, notation.number(first, FORCE), *map(notation.number, units), *forces])
    header: list[Inline] = [Say("truss.table.bar"), force(Symbol(LOADED)), *letters]
    header += map(force, (*products, Symbol("N")))
    count = len(working.bar_forces)
    yield Table(header, rows[:count], "l" + "r" * (len(header) - 1), rows[count:])


def _reactions(real: FreeBodies, working: Henneberg) -> Iterator[Block]:
    """Where there are more than three, they add up as the bar forces do."""
    number = real.notation.number
    yield Paragraph(Say("henneberg.reactions"))
    held = (f for step in working.loaded.steps for f in step.finds if f.role == "reaction")
    for force in held:
        terms = [number(working.loaded.known[force.name], FORCE)] + [
            number(unit.known[force.name]).times(number(working.bar_forces[bar], FORCE))
            for bar, unit in zip(working.removed, working.units, strict=True)
        ]
        result = real.notation.quantity(real.known[force.name], FORCE)
        yield Equation(equals(real.symbol(force), add(terms), result))
