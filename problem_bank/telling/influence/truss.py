"""Influence lines of a truss by statics, told: a cut for each joint at which a line breaks."""

from collections.abc import Iterator, Sequence
from functools import cache

from msgspec.structs import replace

from mechanics.exact import ONE, Exact
from mechanics.methods.cutting import Cutting, cutting
from mechanics.methods.free_body import Balance
from mechanics.methods.influence.by_statics import bears
from mechanics.methods.influence.lines import WAYS, Effect, Line, Station
from mechanics.model import NodalLoad
from problem_bank.blocks import Block, Figure, Paragraph, Say, Step
from problem_bank.maths import decimal
from problem_bank.method import Worked
from problem_bank.telling.cut_part import choice_of_equation, part_view, tell_slope
from problem_bank.telling.free_body import FreeBodies
from problem_bank.telling.influence.lines import Lines
from problem_bank.telling.influence.ordinates import Ordinates
from problem_bank.telling.influence.unit_load import joined
from problem_bank.units import RATIO
from problem_bank.views import Force


def by_cuts(asked: Ordinates) -> Worked:
    told = asked.told
    truss, path = told.structure, told.path
    # Only where each line breaks is taken from the mechanism; its ordinates come from the cuts.
    breaks = {e: told.moved(e).line(path).corners() for e in asked.effects}

    @cache
    def cut(node: str, effects: tuple[Effect, ...] = ()) -> Cutting:
        bars = [e.member for e in effects or asked.effects if e.member]
        return cutting(truss.loaded([NodalLoad(node, Fy=-ONE)]), bars)

    def at(node: str) -> tuple[Effect, ...]:
        return tuple(effect for effect in asked.effects if node in breaks[effect])

    def station(effect: Effect, node: str) -> Station:
        value: Exact = ONE * (effect[:3] == (node, "Fy", ""))
        if not bears(truss, node):
            known = cut(node, at(node)).known
            if effect.member:
                value = known[effect.member] * truss.length(effect.member)
            else:
                value = known[f"{effect.node}.{WAYS[effect.quantity]}"]
        return Station(node, path.x[node], value, value)

    lines = {
        e: Line([station(e, n) for n in path.nodes if n in breaks[e] or bears(truss, n)])
        for e in asked.effects
    }

    def working() -> Iterator[Block]:
        yield Step(Say("influence.statics.title"))
        said = [
            Say("influence.truss.breaks", force=told.name(e), joints=breaks[e][1:-1])
            for e in asked.effects
        ]
        yield Paragraph(Say("influence.truss.why"), *said, Say("influence.statics.supports"))
        yield Paragraph(Say("truss.signs"), Say("truss.tension"))
        explained: set[object] = set()
        for node in path.nodes:
            if at(node) and not bears(truss, node):
                yield Step(Say("influence.load-at", node=node))
                yield from _cuts(told, node, cut(node, at(node)), at(node), explained)
        yield from joined(asked, lines)

    def check() -> Iterator[Block]:
        free = [
            (e, s)
            for e in asked.effects
            for s in lines[e].along(path).stations
            if s.left and not bears(truss, s.node)
        ]
        if not free:
            yield Paragraph(Say("influence.check.none"))
            return
        effect, chosen = max(
            free, key=lambda t: (t[1].node not in breaks[t[0]], t[1].node in asked.nodes(t[0]))
        )
        node, value = chosen.node, told.notation.number(chosen.left)
        if node not in asked.nodes(effect):
            yield from told.read(effect, lines[effect], [node])
        yield Paragraph(
            Say("influence.check.direct", force=told.name(effect), node=node, value=value)
        )
        yield from _cuts(told, node, cut(node, (effect,)), [effect], set())

    return asked.worked(lines, working, check)


def _cuts(
    told: Lines,
    node: str,
    working: Cutting,
    effects: Sequence[Effect],
    explained: set[object],
) -> Iterator[Block]:
    """Adds to `explained`, so that no slope or choice of equation is told twice."""
    truss = told.structure.loaded([NodalLoad(node, Fy=-ONE)])
    bodies = FreeBodies(truss, told.notation, working.known, measure=RATIO)
    needed = {e.member or f"{e.node}.{WAYS[e.quantity]}" for e in effects}
    kept: list[Balance] = []
    for step in reversed(working.steps):
        if needed & {force.name for force in step.finds}:
            kept.append(step)
            needed |= {f.name for f in step.forces if any(e.share(f) for e in step.equations)}
    for step in working.reactions:
        yield from bodies.solved(step) if step in kept else ()
    for part in working.parts:
        bars = [force for force in part.forces if force.role == "bar"]
        if bars:
            names = [force.name for force in bars]
            yield Paragraph(Say("influence.truss.keep", bars=names, joints=part.nodes))
        view = part_view(bodies, part)
        unit = [Force(node, (0, -1), decimal(1))] * (node in part.nodes)
        yield Figure(replace(view, loads=False, marks=[*view.marks, *unit]))
        for step in part.steps:
            if (
                len(step.finds) == 1
                and (key := (step.finds[0].name, *step.equations)) not in explained
            ):
                explained.add(key)
                for force in bars:
                    if step.equations[0].share(force) and force.name not in explained:
                        explained.add(force.name)
                        yield from tell_slope(bodies, force)
                absent = [force for force in bars if not step.equations[0].share(force)]
                yield from choice_of_equation(bodies, step, absent)
            yield from bodies.solved(step)
