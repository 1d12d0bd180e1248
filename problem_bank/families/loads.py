"""Round loads in round places on the members of a beam or frame."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Literal, TypeAlias

from msgspec.structs import replace

from mechanics.exact import ZERO, Exact, Fraction
from mechanics.model import DistributedLoad, Load, NodalLoad, PointLoad, Structure
from problem_bank.blocks import Say
from problem_bank.draw import Draw
from problem_bank.notation import Notation

Kind: TypeAlias = Literal["point", "middle", "uniform", "partial", "triangle", "couple"]


def places(draw: Draw, length: Exact) -> Sequence[Fraction]:
    """Round distances along a member, clear of its ends."""
    return _places(length, "L" if draw.symbolic else draw.system.structure.length)


@lru_cache(maxsize=512)
def _places(length: Exact, unit: str) -> tuple[Fraction, ...]:
    if unit == "L":
        step = Fraction(1, 1 if length > 1 else 2)
    elif unit == "ft":
        step = Fraction(1)
    else:
        step = Fraction(1, 1 if length >= 4 and length == int(float(length)) else 2)
    steps = (step * i for i in range(1, int(float(length / step)) + 1))
    return tuple(at for at in steps if length / 5 <= at <= length * 4 / 5)


def member_load(draw: Draw, structure: Structure, member: str, kind: Kind, push: int = 1) -> Load:
    """Downward; on a column, to the right, or to the left for `push` −1.

    A load spread along a sloping member is per horizontal length.
    """
    length, (run, rise) = structure.length(member), structure.chord(member)
    if kind == "couple":
        at = draw.pick(places(draw, length))
        return PointLoad(member, at, M=draw.couple() * draw.pick((1, -1)))
    if kind in ("point", "middle"):
        where = length / 2 if kind == "middle" else draw.pick(places(draw, length))
        if run:
            return PointLoad(member, where, Fy=-draw.force())
        return PointLoad(member, where, Fx=draw.force() * push)
    q = -draw.line_load() if run else draw.line_load() * push
    sizes = draw.pick(((q, ZERO), (ZERO, q))) if kind == "triangle" else (q, q)
    load = DistributedLoad(member, qy=sizes) if run else DistributedLoad(member, qx=sizes)
    if kind == "partial":
        at = draw.pick(places(draw, length))
        load = replace(load, start=at) if draw.chance() else replace(load, end=at)
    return replace(load, projected=bool(run and rise))


def node_load(draw: Draw, node: str, kind: Literal["down", "right", "left", "couple"]) -> NodalLoad:
    if kind == "couple":
        return NodalLoad(node, M=draw.couple() * draw.pick((1, -1)))
    if kind == "down":
        return NodalLoad(node, Fy=-draw.force())
    return NodalLoad(node, Fx=draw.force() * (1 if kind == "right" else -1))


def free_ends(structure: Structure) -> list[str]:
    ends = (node for node, meeting in structure.members_at.items() if len(meeting) == 1)
    return [node for node in ends if node not in structure.supports]


def loaded_with(draw: Draw, structure: Structure, kinds: Sequence[Kind]) -> Structure:
    """One load of each kind, dealt round the members in bending, those with a free end first.

    There a point load or a couple goes to the end. No two loads of a sort share a member.
    """
    tips = {structure.members_at[node][0]: node for node in free_ends(structure)}
    beams = draw.shuffled(name for name, m in structure.members.items() if m.kind == "beam")
    beams.sort(key=lambda name: (name not in tips, not structure.chord(name).x))
    push, loads, taken = draw.pick((1, -1)), list[Load](), set[tuple[str, object]]()
    for turn, kind in enumerate(draw.shuffled(kinds)):
        sort = "spread" if kind in ("uniform", "partial", "triangle") else kind == "couple"
        rota = beams[turn % len(beams) :] + beams[: turn % len(beams)]
        member = draw.pick([name for name in rota if (name, sort) not in taken][:1])
        taken.add((member, sort))
        if sort != "spread" and member in tips:
            across: Literal["right", "left"] = "right" if push > 0 else "left"
            level = structure.chord(member).x
            way = "couple" if sort else "down" if level else across
            loads.append(node_load(draw, tips.pop(member), way))
        else:
            loads.append(member_load(draw, structure, member, kind, push))
    draw.require(_legible(structure, [load for load in loads if isinstance(load, PointLoad)]))
    return structure.loaded([*structure.loads, *loads])


def notation_for(draw: Draw, structure: Structure) -> Notation:
    """In symbols, every load is a multiple of q where any is distributed, and else of P."""
    spread = any(isinstance(load, DistributedLoad) for load in structure.loads)
    return draw.notation("q" if spread else "P")


def _legible(structure: Structure, points: Sequence[PointLoad]) -> bool:
    """Whether each stands clear of nodes and other loads in a figure. A couple's arc needs more."""
    extent = max(max(sizes) - min(sizes) for sizes in zip(*structure.xy.values(), strict=True))
    for load in points:
        others = (each.at for each in points if each is not load and each.member == load.member)
        stops = (ZERO, structure.length(load.member), *others)
        if min(abs(float(at - load.at)) for at in stops) < extent / (13 if load.M else 20):
            return False
    return True


def projection_said(structure: Structure) -> list[Say]:
    """Which length a load on a slope is measured along. The figure alone leaves room for doubt."""
    spread = (load for load in structure.loads if isinstance(load, DistributedLoad))
    return [Say("statics.projected")] * any(load.projected for load in spread)
