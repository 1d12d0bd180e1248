"""Why each rigid part of a mechanism turns about the point that it does."""

from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import Literal, NamedTuple

from mechanics.methods.influence.kinematic import Mechanism, Part
from mechanics.model import Point


class Link(NamedTuple):
    """Two parts meet at a node: in a hinge, or in a release that slides along `slide`."""

    node: str
    other: Part
    slide: Point | None


class Locus(NamedTuple):
    """A line on which a centre must lie, because of the support or the joint at `node`."""

    kind: Literal["roller", "hinge", "slide"]
    node: str
    through: Point
    along: Point


class Pivot(NamedTuple):
    """The centre is a node that is `held`, or where two `loci` cross; or no short reason exists."""

    part: Part
    held: str = ""
    loci: Sequence[Locus] = ()


def links(moved: Mechanism, part: Part) -> Iterator[Link]:
    """Those with one freedom only."""
    structure = moved.released
    for other in moved.parts:
        for node in (n for n in part.nodes if n in other.nodes and other != part):
            names = [n for n in structure.members_at[node] if n in part.members + other.members]
            freed = {action: name for name in names for action in structure.released(name, node)}
            if set(freed) == {"M"}:
                yield Link(node, other, None)
            elif len(freed) == 1:
                ((action, name),) = freed.items()
                x, y = structure.chord(name)
                yield Link(node, other, Point(x, y) if action == "N" else Point(-y, x))


def pivots(moved: Mechanism) -> list[Pivot]:
    """Of the parts that turn, each after those on which its reason leans."""
    waiting = [part for part in moved.parts if part.turn]
    found: list[Pivot] = []
    while waiting:
        known = [each.part for each in found]
        tried = [_pivot(moved, part, known) for part in waiting]
        found.append(max(tried, key=lambda each: (bool(each.held), bool(each.loci))))
        waiting.remove(found[-1].part)
    return found


def _pivot(moved: Mechanism, part: Part, known: Sequence[Part]) -> Pivot:
    structure, loci = moved.released, []
    for node in part.nodes:
        support, at = structure.supports.get(node), structure.nodes[node]
        if support and part.shift(at) == moved.shifts[node]:
            ways = [support.axis(way) for way in support.restraints if way != "rz"]
            if at == part.centre and (len(ways) == 2 or structure.is_level):
                return Pivot(part, node)
            loci += [Locus("roller", node, at, way) for way in ways]
    for node, other, slide in links(moved, part):
        if not other.moves and not slide:
            return Pivot(part, node)
        if other in known and slide:
            loci.append(Locus("slide", node, other.centre, Point(-slide.y, slide.x)))
        elif other in known:
            loci.append(Locus("hinge", node, other.centre, other.centre.to(structure.nodes[node])))
    crossing = (pair for pair in combinations(loci, 2) if pair[0].along.cross(pair[1].along))
    return Pivot(part, loci=next(crossing, ()))
