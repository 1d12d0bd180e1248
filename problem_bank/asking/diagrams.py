"""What is asked about the diagrams of a determinate beam or frame."""

from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from mechanics.exact import Exact
from mechanics.methods.statics import Forces
from mechanics.model import DistributedLoad, Load, Point, Structure
from mechanics.sought import sought
from problem_bank.asking.fitness import sizeable, tidy, unlike
from problem_bank.asking.slips import slips
from problem_bank.asking.worked_problem import worked_problem
from problem_bank.blocks import Figure, Paragraph, Say
from problem_bank.draw import Draw
from problem_bank.families.loads import notation_for, projection_said
from problem_bank.telling.statics import largest_term
from problem_bank.template import Problem
from problem_bank.views import StructureView


def reactions(forces: Forces, *components: str) -> list[str]:
    return [f"reaction.{node}.{each}" for node in forces.structure.supports for each in components]


def sections(forces: Forces, quantity: str) -> list[str]:
    """At the ends of members, other than free ones, and under their point loads."""
    asks, structure = [], forces.structure
    for name, member in structure.members.items():
        for node, end in ((member.start, "start"), (member.end, "end")):
            if node in structure.supports or len(structure.members_at[node]) > 1:
                asks.append(f"member.{name}.{quantity}@{end}")
        for load in forces.members[name].points:
            force, member_axes = Point(load.Fx, load.Fy), forces.members[name]
            axis = member_axes.along if quantity == "N" else member_axes.across
            jumps = load.M if quantity == "M" else axis.dot(force)
            sides = ("-", "+") if jumps else ("",) * (quantity == "M")
            asks += [f"member.{name}.{quantity}@{load.at}{side}" for side in sides]
    return asks


def peaks(forces: Forces) -> Iterator[str]:
    """The moments that peak under a distributed load, away from the key sections."""
    for name in forces.structure.members:
        for way, sign in (("max", 1), ("min", -1)):
            at, value, segment = forces.extreme(name, "M", way)
            margin = forces.members[name].length / 12
            if segment.start + margin < at < segment.end - margin and value * sign > 0:
                yield f"member.{name}.M.{way}"


def chosen(draw: Draw, forces: Forces, *pools: tuple[Sequence[str], int]) -> list[str]:
    """So many from each pool, in the pools' order, none of them small or like another."""
    asked: dict[str, Exact] = {}

    def take(ask: str) -> bool:
        value = forces.ask(what := sought(forces.structure, ask))
        fit = bool(value) and tidy(draw, value) and unlike(value, asked.values())
        if fit := fit and sizeable(value, [largest_term(forces, what)]):
            asked[ask] = value
        return fit

    for pool, count in pools:
        candidates = iter(draw.shuffled(pool))
        draw.require(all(any(map(take, candidates)) for _ in range(count)))
    return list(dict.fromkeys(ask for pool, _ in pools for ask in pool if ask in asked))


def diagrams_problem(draw: Draw, structure: Structure, asks: Sequence[str]) -> Problem:
    notation = notation_for(draw, structure)
    signs = replace(notation.signs, end_moments=notation.signs.end_moments or "sagging")
    notation = replace(notation, signs=signs)
    level = structure.is_level
    said = [Say("statics.ask-beam" if level else "statics.ask-frame")]
    if structure.hinges:
        said.append(Say("statics.hinges", nodes=sorted(structure.hinges)))
    said += projection_said(structure)
    statement = (Paragraph(*said), Figure(StructureView(structure, notation)))
    return worked_problem(draw, structure, notation, statement, asks, _SLIPS)


def _triangle_whole(load: Load) -> Load:
    if not isinstance(load, DistributedLoad) or all(load.qx) or all(load.qy):
        return load
    (a, b), (c, d) = load.qx, load.qy
    return replace(load, qx=(a * 2, b * 2), qy=(c * 2, d * 2))


def _along_slope(load: Load) -> Load:
    return replace(load, projected=False) if isinstance(load, DistributedLoad) else load


_SLIPS = slips("couple-reversed", "triangle-reversed") | {
    "triangle-whole": lambda structure: structure.loaded(map(_triangle_whole, structure.loads)),
    "load-along-slope": lambda structure: structure.loaded(map(_along_slope, structure.loads)),
}
