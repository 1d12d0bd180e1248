"""One structure under two sets of loads, with a stiffness that makes its measurements round."""

import math
from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from msgspec.structs import replace

from mechanics.exact import Exact, Fraction, solve_linear, total
from mechanics.methods.virtual_work import virtual_work
from mechanics.methods.work import solved
from mechanics.model import NodalLoad, Structure
from mechanics.sought import sought
from problem_bank.draw import Draw
from problem_bank.families import frames
from problem_bank.families.beams import beam, with_stiffnesses
from problem_bank.families.loads import node_load
from problem_bank.units import DISPLACEMENT

_BEAMS = (
    "pin - free - free - roller",
    "fixed - free - free",
    "pin - free - roller . free",
    "free . pin - free - roller . free",
    "fixed - hinge - free - roller . free",
)
_FRAMES: tuple[frames.Shape, ...] = (
    frames.hooked_cantilever,
    partial(frames.knee, overhang=True),
    frames.portal,
    partial(frames.portal, level=False),
)
_SPREAD = 3  # the most by which the hidden stiffnesses may stray from uniform, as a factor


class States(NamedTuple):
    first: Structure
    second: Structure


def two_states(draw: Draw) -> States:
    """No two loads act on one node in one way, so that every movement is a different one."""
    shape = draw.steady.pick(_FRAMES) if draw.level == 3 else None
    structure = shape(draw) if shape else beam(draw, draw.steady.pick(_BEAMS))
    held = {(node, way) for node, support in structure.supports.items() for way in support.hold}
    free = [node for node in draw.shuffled(structure.nodes) if (node, "y") not in held]
    if shape:  # a load down a column moves nothing
        feet = {structure.nodes[node].x for node in structure.supports}
        free = [node for node in free if structure.nodes[node].x not in feet]
    forces = [node_load(draw, node, "down") for node in free]
    if shape:
        ends = (n for n in structure.nodes if (n, "x") not in held)
        storeys = {structure.nodes[node].y: node for node in draw.shuffled(ends)}
        forces += [node_load(draw, n, draw.pick(("left", "right"))) for n in storeys.values()]
    turning = [n for n in structure.nodes if (n, "rz") not in held and n not in structure.hinges]
    couples = [node_load(draw, node, "couple") for node in draw.shuffled(turning)]
    count, turns = draw.by_level((2, 0), (2, 1), (2, 1))
    loads: list[NodalLoad] = draw.shuffled([*draw.sample(forces, count), *couples[:turns]])
    own = draw.by_level(1, 1, 2)
    return States(structure.loaded(loads[:own]), structure.loaded(loads[own:]))


def measured(
    draw: Draw, states: States, first: Sequence[str], second: Sequence[str], asked: str
) -> tuple[States, list[Exact]]:
    """These movements of each state, rounded; and the states with stiffnesses that give just those.

    A movement is linear in the members' flexibilities, so as many of them are solved for. None
    is unrealistically large or small, nor is the one `asked` of the second state.
    """
    real = [solved(state) for state in states]
    asks = [(real[0], ask) for ask in first] + [(real[1], ask) for ask in second]
    moved = [virtual_work(state, sought(states.first, ask)) for state, ask in asks]
    draw.require(all(each.value for each in moved))
    if draw.symbolic:
        return states, [each.value for each in moved]
    # The usual unit of a deflection, per unit of the structure's length.
    small = draw.system.structure.factor(DISPLACEMENT, draw.system.section)
    extent = max(max(sizes) - min(sizes) for sizes in zip(*states.first.xy.values(), strict=True))
    every = [*moved, virtual_work(real[1], sought(states.second, asked))]
    sways = [abs(float(m.value)) * (extent / 3 if m.unit.turning else 1) for m in every]
    draw.require(min(sways) > max(sways) / 12)
    flexibility = extent / draw.integer(250, 700) / max(sways)
    readings: list[Exact] = [
        _rounded(float(m.value) * flexibility, Fraction(1) if m.unit.turning else small)
        for m in moved
    ]
    members = draw.shuffled(states.first.members)
    groups = [members[index :: len(moved)] for index in range(len(moved))]
    rows = [[total(t.value for t in m.terms if t.name in group) for group in groups] for m in moved]
    found = solve_linear(rows, readings) or []
    draw.require(found and all(1 / _SPREAD < float(f) / flexibility < _SPREAD for f in found))
    own = {name: 1 / f for group, f in zip(groups, found, strict=True) for name in group}
    stiff = with_stiffnesses(states.first, own)
    return States(stiff, replace(stiff, loads=states.second.loads)), readings


def _rounded(value: float, factor: Fraction) -> Fraction:
    """To two figures, in the unit that `factor` converts to."""
    shown = value * float(factor)
    step = Fraction(10) ** (math.floor(math.log10(abs(shown))) - 1)
    return round(shown / float(step)) * step / factor
