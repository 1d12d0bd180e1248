"""Choosing the movements to ask of a determinate structure, and what else shall cause them."""

from collections.abc import Sequence
from typing import cast

from msgspec.structs import replace

from mechanics.exact import ZERO, Exact, Fraction
from mechanics.methods.virtual_work import Movement, virtual_work
from mechanics.methods.work import State
from mechanics.model import Direction, Structure
from mechanics.sought import sought
from problem_bank.asking.fitness import sizeable, tidy
from problem_bank.draw import Draw
from problem_bank.families import imposed

_MOST_TRIES = 4


def translations(structure: Structure) -> list[str]:
    """Those that no support prevents."""
    held = {f"node.{n}.u{way}" for n, support in structure.supports.items() for way in support.hold}
    asks = (f"node.{node}.{way}" for node in structure.nodes for way in ("ux", "uy"))
    return [ask for ask in asks if ask not in held]


def pick_movement(
    draw: Draw,
    real: State,
    asks: Sequence[str],
    terms: tuple[int, int],
    unlike: Movement | None = None,
) -> tuple[str, Movement]:
    """One of these that takes between so many `terms`, and is no small difference of them.

    It is no mere multiple of the movement `unlike`, as the turn of a post is of its sway.
    """
    earlier = [term.value for term in unlike.terms] if unlike else []
    for ask in draw.shuffled(asks)[:_MOST_TRIES]:
        movement = virtual_work(real, sought(real.forces.structure, ask))
        shares = [term.value for term in movement.terms]
        fit = terms[0] <= len(shares) <= terms[1] and sizeable(movement.value, shares)
        if fit and tidy(draw, movement.value) and not _in_proportion(shares, earlier):
            return ask, movement
    return draw.pick([])


def _in_proportion(first: Sequence[Exact], second: Sequence[Exact]) -> bool:
    if len(first) != len(second) or len(first) < 2:
        return False
    return all(a * second[0] == b * first[0] for a, b in zip(first, second, strict=True))


def telling_reaction(draw: Draw, real: State) -> str:
    """One that takes a moment equation to find: at a fixed end or a thrust, if there is one."""
    held = real.forces.reactions
    clear = [name for name in held if sizeable(held[name], held.values())]
    ways = ("rz", "x", "y") if real.forces.structure.hinges else ("rz", "y")
    kinds = ([name for name in clear if name.endswith(f".{way}")] for way in ways)
    node, way = draw.pick(next(filter(None, kinds), [])).split(".")
    return f"reaction.{node}.{'M' if way == 'rz' else 'F' + way}"


def with_action(draw: Draw, structure: Structure, action: str, movement: Movement) -> Structure:
    """With temperature, lack of fit or settlement, in a place where it adds to this movement."""
    virtual = movement.virtual.forces
    pulled = [name for name, run in virtual.segments.items() if run[0].N]
    if action == "temperature" and movement.virtual.truss:
        return imposed.heated(draw, structure, draw.sample(pulled, min(len(pulled), 2)))
    if action == "temperature":
        bent = [name for name, run in virtual.segments.items() if any(each.M for each in run)]
        return imposed.warmer_on_one_face(draw, structure, draw.pick(bent))
    if action == "misfit":
        return imposed.ill_fitting(draw, structure, draw.pick(pulled))
    if action == "settlement":
        held = draw.pick([name for name, reaction in virtual.reactions.items() if reaction != ZERO])
        node, _, way = held.partition(".")
        return imposed.displaced(draw, structure, node, cast(Direction, way))
    return structure


def stiffer_bars(draw: Draw, truss: Structure) -> Structure:
    """The level bars, or else the sloping ones, with a multiple of the others' EA."""
    level, multiple = draw.chance(), Fraction(draw.pick((2, 2, 3)))
    members = dict(truss.members)
    for name, member in truss.members.items():
        run, rise = truss.chord(name)
        if not rise if level else run and rise:
            members[name] = replace(member, EA=multiple)
    return replace(truss, members=members)
