"""Questions about ordinates, restated so that each section and each place of the load is a node."""

from collections.abc import Sequence
from itertools import chain, count, pairwise
from typing import NamedTuple

from msgspec.structs import replace

from mechanics.errors import Unsuited
from mechanics.exact import ZERO, Exact
from mechanics.methods.influence.lines import (
    LEFT,
    RIGHT,
    WAYS,
    Effect,
    Path,
    load_path,
    slides,
)
from mechanics.model import Member, Point, Structure
from mechanics.sought import Sought, sought


class Reading(NamedTuple):
    """One ordinate: the effect with the load just to this side of a node."""

    effect: Effect
    node: str
    side: int = LEFT


class Restated(NamedTuple):
    structure: Structure  # unloaded
    path: Path
    readings: list[Reading]


def restated(structure: Structure, asked: Sequence[Sought]) -> Restated:
    if not asked or any(what.subject != "influence" for what in asked):
        raise Unsuited("influence ordinates are worked apart from every other kind of question")
    effects = [sought(structure, what.other) for what in asked]
    places = [(each.name, each.at) for each in (*asked, *effects) if each.at is not None]
    marked, runs = _marked(structure, places)

    def end(what: Sought) -> tuple[str, str]:
        """The node at that place, and the piece of the member on the side that is meant."""
        if what.at is None:
            return structure.members[what.name].start, what.name
        nodes, pieces = runs[what.name]
        index = list(nodes).index(what.at)
        return nodes[what.at], pieces[index - what.before]

    loads = [(what.name, "") if what.at is None else end(what) for what in asked]
    path = load_path(marked, loads[0][0])
    readings = []
    for what, each, (node, member) in zip(asked, effects, loads, strict=True):
        barred = each.subject == "member" and structure.members[each.name].kind == "bar"
        if (barred and each.quantity != "N") or (structure.is_truss and each.quantity == "M"):
            raise Unsuited(f"a bar carries only axial force, so {what.other} is always zero")
        if each.subject == "reaction":
            effect = Effect(each.name, each.quantity)
            support = structure.supports.get(each.name)
            if not support or support.angle or WAYS[each.quantity] not in support.restraints:
                raise Unsuited(f"{what.other} is not one of the support's own reactions")
        else:
            if each.at is None and structure.members[each.name].kind == "beam":
                raise Unsuited(f"name a place on {each.name}, as in {what.other}@start")
            at, piece = end(each)
            effect = Effect(at, each.quantity, piece)
        beside = {side: path.member(node, side) for side in (LEFT, RIGHT) if node in path.nodes}
        sides = [
            side
            for side, name in beside.items()
            if (name == member if member else not slides(marked, effect, node, name))
        ]
        if not sides:
            raise Unsuited("the places of the unit load do not lie along one beam or level chord")
        readings.append(Reading(effect, node, sides[0]))
    return Restated(marked, path, readings)


def _marked(
    structure: Structure, places: Sequence[tuple[str, Exact]]
) -> tuple[Structure, dict[str, tuple[dict[Exact, str], list[str]]]]:
    """With a node at each place; and for each member, its nodes by distance and its pieces."""
    nodes, members, runs = dict(structure.nodes), dict(structure.members), {}
    names = (n for n in chain("STUVWXYZ", (f"S{i}" for i in count(1))) if n not in nodes)
    for name in dict.fromkeys(name for name, _ in places):
        member, length = structure.members[name], structure.length(name)
        distances = sorted({at for other, at in places if other == name})
        if distances[-1] > length:
            raise Unsuited(f"a place lies beyond the end of {name}")
        inner = {at: next(names) for at in distances if 0 < at < length}
        if inner and member.kind == "bar":
            raise Unsuited(f"ask for the force in the bar {name} without a place")
        run: dict[Exact, str] = {ZERO: member.start, **inner, length: member.end}
        runs[name] = run, [name]
        if inner:
            (x, y), (dx, dy) = nodes[member.start], structure.chord(name)
            nodes |= {n: Point(x + dx * d / length, y + dy * d / length) for d, n in inner.items()}
            pieces = {a + b: _piece(member, a, b) for a, b in pairwise(run.values())}
            del members[name]
            if pieces.keys() & members.keys():
                raise Unsuited(f"put a node at the place that is asked for on {name}")
            members |= pieces
            runs[name] = run, list(pieces)
    return replace(structure, nodes=nodes, members=members, loads=()), runs


def _piece(member: Member, start: str, end: str) -> Member:
    releases = {node: each for node, each in member.releases.items() if node in (start, end)}
    springs = {node: each for node, each in member.end_springs.items() if node in (start, end)}
    return replace(member, start=start, end=end, releases=releases, end_springs=springs)
