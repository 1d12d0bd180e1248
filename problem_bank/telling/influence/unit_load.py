"""Influence lines of beams and frames by statics, told."""

from collections.abc import Collection, Iterator, Mapping, Sequence

from mechanics.errors import Unsuited
from mechanics.exact import ONE, ZERO
from mechanics.methods.free_body import About
from mechanics.methods.influence.by_statics import UnitLoads
from mechanics.methods.influence.lines import LEFT, RIGHT, WAYS, Effect, Line
from mechanics.methods.statics import Forces
from mechanics.methods.statics.actions import Action, on_member
from mechanics.methods.statics.bodies import Move, beyond, reaction_moves
from mechanics.methods.statics.cuts import Cut
from mechanics.model import NodalLoad, PointLoad
from problem_bank.blocks import Block, Equation, Figure, Inline, Paragraph, Say, Step
from problem_bank.maths import equals
from problem_bank.method import Worked
from problem_bank.telling.equilibrium import Equilibrium
from problem_bank.telling.influence.lines import Lines
from problem_bank.telling.influence.ordinates import Ordinates
from problem_bank.units import RATIO
from problem_bank.views.influence import InfluenceView


def by_statics(asked: Ordinates) -> Worked:
    told = asked.told
    loads = unit_loads(told)
    lines = {effect: loads.line(effect) for effect in asked.effects}

    def working() -> Iterator[Block]:
        yield Step(Say("influence.statics.title"))
        why = Say("influence.statics.floor" if told.floor else "influence.statics.why")
        yield Paragraph(why, Say("influence.statics.supports"), Say("truss.signs"))
        first = loads.forces(NodalLoad(told.path.nodes[0]))
        body = Equilibrium(first, told.notation, RATIO).free_body()
        yield Figure(InfluenceView(body, floor=told.floor))
        breaks = {effect: loads.breaks(effect) for effect in asked.effects}
        for node in told.path.nodes:
            here = [effect for effect in asked.effects if node in breaks[effect]]
            if blocks := list(_at_node(told, loads, node, here)):
                yield Step(Say("influence.load-at", node=node))
                yield from blocks
        yield from joined(asked, lines)

    return asked.worked(lines, working, lambda: direct_check(asked, lines, loads, own=True))


def unit_loads(told: Lines) -> UnitLoads:
    structure = told.structure
    if sum(each.kind == "beam" for each in structure.members.values()) >= len(structure.nodes):
        raise Unsuited("the beams close a loop, so one cut does not part them")
    loads = UnitLoads(structure, told.path, told.floor)
    # Whatever does not suit is said now, and not halfway down the page.
    unloaded = loads.forces(NodalLoad(told.path.nodes[0]))
    if len(structure.members) >= len(structure.nodes):
        reaction_moves(unloaded)
    return loads


def joined(asked: Ordinates, lines: Mapping[Effect, Line]) -> Iterator[Block]:
    """The lines through the ordinates that were found, and what is read between those."""
    told = asked.told
    yield Step(Say("influence.lines"))
    yield Paragraph(Say("influence.join"))
    yield told.figure([told.plot(e, line, asked.nodes(e)) for e, line in lines.items()])
    for effect, line in lines.items():
        if read := list(told.read(effect, line, asked.nodes(effect))):
            yield Paragraph(Say("influence.between", force=told.name(effect)))
            yield from read


def direct_check(
    asked: Ordinates, lines: Mapping[Effect, Line], loads: UnitLoads, own: bool = False
) -> Iterator[Block]:
    """An ordinate by equilibrium alone; where that is the method's `own`, one not found so."""
    told = asked.told
    tried = [
        (effect, station)
        for effect in reversed(asked.effects)
        for station in lines[effect].along(told.path).stations
        if station.left == station.right != 0
        and station.node in (told.floor or told.path.nodes)
        and not loads.borne(loads.load(effect, station.node, LEFT))
        and not (own and station.node in loads.breaks(effect))
    ]
    if not tried:
        inner = [n for n in told.path.nodes if n not in told.structure.supports] or told.path.nodes
        body = Equilibrium(loads.forces(NodalLoad(inner[0], Fy=-ONE)), told.notation, RATIO)
        yield Paragraph(Say("influence.check.whole", node=inner[0]))
        yield from body.reaction_lines()
        yield from body.check(body.moves)
        return
    effect, station = max(tried, key=lambda each: each[1].node in asked.nodes(each[0]))
    if station.node not in {*asked.nodes(effect), *lines[effect].corners()}:
        known = lines[effect] if own else lines[effect].through(lines[effect].corners())
        yield Paragraph(Say("influence.between", force=told.name(effect)))
        yield from told.read(effect, known, [station.node])
    value = told.notation.quantity(station.left, told.measure(effect))
    said: dict[str, Inline] = {"force": told.name(effect), "node": station.node, "value": value}
    yield Paragraph(Say("influence.check.direct", **said))
    yield from _at_node(told, loads, station.node, [effect])


def _at_node(
    told: Lines, loads: UnitLoads, node: str, effects: Sequence[Effect]
) -> Iterator[Block]:
    """The reactions that are needed with the load there, and then each effect."""
    wanted: dict[tuple[Effect, NodalLoad | PointLoad], int] = {}
    for effect in effects:
        sides = {loads.load(effect, node, side): side for side in (LEFT, RIGHT)}
        for load, side in sides.items():
            if not loads.borne(load):
                wanted[effect, load] = side if len(sides) > 1 else 0
    names = {name for effect, load in wanted for name in _needed(loads.forces(load), effect)}
    shown: object = None
    for (effect, load), side in wanted.items():
        forces = loads.forces(load)
        body = Equilibrium(forces, told.notation, RATIO)
        place = Say(f"influence.just.{'left' if side == LEFT else 'right'}", node=node)
        if forces.reactions != shown:
            if shown:
                yield Paragraph(Say("influence.statics.across", place=place))
            shown = forces.reactions
            yield from _reactions(body, names)
        lead = Say("influence.load", place=place) if side else None
        yield from _summed(told, body, effect, lead)


def by_equilibrium(told: Lines, forces: Forces, effect: Effect) -> Iterator[Block]:
    """The effect of real loads, from the reactions that it needs."""
    body = Equilibrium(forces, told.notation)
    yield from _reactions(body, _needed(forces, effect))
    yield from _summed(told, body, effect)


def _needed(forces: Forces, effect: Effect) -> set[str]:
    own = effect.member or f"{effect.node}.{WAYS[effect.quantity]}"
    return {own, *(action.name for action in _kept(forces, effect)[1] if action.name)}


def _summed(
    told: Lines, body: Equilibrium, effect: Effect, lead: Inline | None = None
) -> Iterator[Block]:
    """At a section; a reaction, or the force in a tie, has been found already."""
    forces = body.forces
    cut, actions = _kept(forces, effect)
    if cut:
        at = ZERO if _starts(forces, effect) else forces.members[effect.member].length
        equation, sign = cut.equation(effect.quantity, at)
        value = getattr(forces.ends[effect.member, effect.node], effect.quantity) * effect.sign
        measure = body.moment if effect.quantity == "M" else body.force
        symbol = told.notation.symbol(*told.letters(effect), value, measure)
        terms = body.sum(actions, equation, sign * effect.sign)
        line = equals(symbol, terms, told.notation.quantity(value, measure))
        yield Equation(line, lead, remark=_side_kept(told, cut, effect))


def _starts(forces: Forces, effect: Effect) -> bool:
    return forces.structure.members[effect.member].start == effect.node


def _kept(forces: Forces, effect: Effect) -> tuple[Cut | None, list[Action]]:
    """The side of the section with fewer reactions in the sum, and all its forces."""
    if not effect.member or forces.structure.members[effect.member].kind == "bar":
        return None, []
    name, loaded = effect.member, forces.members[effect.member]
    sides = []
    for node in (effect.node, forces.structure.members[name].far_end(effect.node)):
        body = beyond(forces, node, name)
        assert body, "no loop is closed"
        cut = Cut(forces, name, forces.segments[name][0], node)
        equation, _ = cut.equation(
            effect.quantity, ZERO if _starts(forces, effect) else loaded.length
        )
        actions = [*body.actions, *(() if node == effect.node else on_member(loaded))]
        sides.append((cut, [action for action in actions if action.share(equation)]))
    return min(sides, key=lambda side: (sum(bool(each.name) for each in side[1]), len(side[1])))


def _side_kept(told: Lines, cut: Cut, effect: Effect) -> Say:
    run, rise = told.structure.chord(effect.member)
    ways = ("right", "left") if run else ("above", "below")
    return Say(f"influence.from.{ways[((run or rise) > 0) == cut.from_start]}")


def _reactions(body: Equilibrium, names: Collection[str]) -> Iterator[Block]:
    """Only the equations that lead to these."""
    needed, moves = set(names), list[Move]()
    for move in reversed(body.moves):
        if needed & set(move.finds):
            moves.insert(0, move)
            needed |= {name for condition in move.conditions for name in condition.factors()}
    parts = {condition.body for move in moves for condition in move.conditions}
    if len(parts) == 1 and (part := parts.pop()).cut:
        kind = "hinge" if isinstance(moves[0].conditions[0].equation, About) else "release"
        nodes = sorted(part.nodes, key=body.forces.structure.xy.__getitem__)
        yield Paragraph(Say(f"equilibrium.{kind}", part="".join(nodes), node=part.cut))
    yield from body.reaction_lines(moves)
