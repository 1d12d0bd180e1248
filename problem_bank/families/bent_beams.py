"""Beams whose movements are to be found: every load stands at a node, or covers whole members."""

from collections.abc import Sequence
from typing import Literal, TypeAlias

from msgspec.structs import replace

from mechanics.exact import Exact, Fraction
from mechanics.model import Direction, DistributedLoad, Load, NodalLoad, Structure, Support
from mechanics.questions import Analysis
from problem_bank.draw import Draw
from problem_bank.families.beams import with_stiffnesses
from problem_bank.families.continuous_beams import settled, turned
from problem_bank.families.loads import free_ends, member_load, node_load
from problem_bank.families.stiffness import round_size

Kind: TypeAlias = Literal["point", "couple", "uniform", "triangle"]

CANTILEVER = "fixed - free - free"
SIMPLE = "pin - free - roller"
OVERHANGING = "pin - free - roller . free"


def plain_points(beam: Structure) -> list[str]:
    """The nodes with neither a support nor a hinge."""
    return [node for node in beam.nodes if node not in beam.supports and node not in beam.hinges]


def turning_supports(beam: Structure) -> list[str]:
    return [node for node, support in beam.supports.items() if "rz" not in support.restraints]


def loaded_at_nodes(draw: Draw, beam: Structure, kinds: Sequence[Kind]) -> Structure:
    """A uniform load runs over some members in a row. No two loads share a node."""
    names, loads = list(beam.members), list[Load]()
    ends = [node for node in turning_supports(beam) if len(beam.members_at[node]) == 1]
    open_to = {"point": [*plain_points(beam), *sorted(beam.hinges)]}
    open_to["couple"] = [*plain_points(beam), *ends]
    taken: set[str] = set()
    for kind in kinds:
        if kind == "triangle":
            loads.append(member_load(draw, beam, draw.pick(names), kind))
        elif kind == "uniform":
            first, last = sorted(draw.integer(0, len(names) - 1) for _ in range(2))
            q = -draw.line_load()
            loads += [DistributedLoad(name, qy=(q, q)) for name in names[first : last + 1]]
        else:
            node = draw.pick([each for each in open_to[kind] if each not in taken])
            taken.add(node)
            loads.append(node_load(draw, node, "down" if kind == "point" else "couple"))
    return beam.loaded([*beam.loads, *loads])


def loaded_throughout(beam: Structure) -> bool:
    """Whether a load stands on each overhang, and another on the rest."""
    tips = {beam.members_at[node][0]: node for node in free_ends(beam)}
    places = {load.node if isinstance(load, NodalLoad) else load.member for load in beam.loads}
    overhangs = [places & {*each} for each in tips.items()]
    return all(overhangs) and len(places) > sum(map(len, overhangs))


def stepped(draw: Draw, beam: Structure, within_span: bool) -> Structure:
    """Stiffer at the root of a cantilever, or between the supports, or in a part of the span."""
    tips = {beam.members_at[node][0] for node in free_ends(beam)}
    inner = [name for name in beam.members if name not in tips]
    stiffer = [draw.pick(inner)] if within_span or not tips else inner
    return with_stiffnesses(beam, dict.fromkeys(stiffer, Fraction(draw.pick((2, 2, 3)))))


def sprung(draw: Draw, beam: Structure, node: str, EI: Exact | None) -> Structure:
    """On a spring in place of this roller, which gives about as much as the beam bends."""
    if EI is None:
        k = Fraction(draw.pick((1, 2, 3)))
    else:
        on_roller = Analysis(beam)
        reaction = abs(on_roller.ask(f"reaction.{node}.Fy"))
        draw.require(reaction)
        k = round_size(draw.pick((1, 2, 3)) * reaction / on_roller.scale(f"node.{node}.uy"))
    return replace(beam, supports={**beam.supports, node: Support(springs={"y": k})})


def disturbed(draw: Draw, beam: Structure, settles: str | None, turns: str | None) -> Structure:
    """With one support settled and one turned. In symbols, by multiples of the usual movements."""
    if not draw.symbolic:
        beam = settled(draw, beam, settles) if settles else beam
        return turned(draw, beam, turns) if turns else beam
    supports = dict(beam.supports)
    moves: list[tuple[str | None, Direction, int]] = [
        (settles, "y", -1),
        (turns, "rz", draw.pick((1, -1))),
    ]
    for node, way, sign in moves:
        if node:
            move = {**supports[node].move, way: Fraction(sign, draw.pick((1, 2, 3, 4, 6)))}
            supports[node] = replace(supports[node], move=move)
    return replace(beam, supports=supports)
