"""A symmetric structure under any load, as a symmetric and an antisymmetric half model."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Literal, NamedTuple, TypeAlias

from msgspec.structs import replace

from mechanics.errors import Unsuited
from mechanics.exact import ZERO, Exact, total
from mechanics.methods.fixed_end import HALF
from mechanics.methods.locked import locked
from mechanics.methods.placed_loads import (
    AtPoint,
    Placed,
    dealt,
    distance_along,
    mirrored,
    placed,
    reflected,
    scaled,
)
from mechanics.methods.slope_deflection import Solved, slope_deflection
from mechanics.methods.spans import End, Skeleton, skeleton
from mechanics.methods.statics.loading import loaded_members
from mechanics.model import Direction, Member, Point, Structure, Support

# What stands at a node on the axis: `column` where a member along the axis is kept.
Cut: TypeAlias = Literal["guided", "fixed", "hinge", "roller", "column", "support"]


class Half(NamedTuple):
    """`part` is the whole structure under this part of the load, and `moments` are its own."""

    symmetric: bool
    part: Structure
    model: Structure
    cuts: Mapping[str, Cut]
    solved: Solved
    moments: Mapping[End, Exact]


class Halves(NamedTuple):
    frame: Skeleton
    axis: Exact
    halves: Sequence[Half]  # those that carry any load
    moments: Mapping[End, Exact]


def half_models(structure: Structure) -> Halves:
    frame = skeleton(structure)
    xs = [place.x for place in structure.nodes.values()]
    axis = (min(xs) + max(xs)) / 2
    images = _images(frame, axis)
    loads = [scaled(load, HALF) for load in placed(structure)]
    if structure.is_level:  # what acts along a beam bends nothing
        lines = (load for load in loads if not isinstance(load, AtPoint) and load.upright)
        loads = [*(load._replace(Fx=ZERO) for load in loads if isinstance(load, AtPoint)), *lines]
    halves = []
    for sign in (1, -1):
        own = [*loads, *(scaled(mirrored(load, axis), ZERO + sign) for load in loads)]
        part = replace(dealt(structure, own), supports=_moved(structure, images, sign))
        if part.loads or any(support.move for support in part.supports.values()):
            model, cuts = _model(part, axis, sign > 0)
            model = dealt(model, [scaled(w, HALF) if _on_axis(w, axis) else w for w in own])
            solved = slope_deflection(locked(skeleton(model), by_storeys=True))
            moments = _spread_out(frame, axis, images, solved, -sign)
            halves.append(Half(sign > 0, part, model, cuts, solved, moments))
    if not halves:
        raise Unsuited("nothing bends the structure")
    summed = {end: total(half.moments[end] for half in halves) for end in halves[0].moments}
    return Halves(frame, axis, halves, summed)


def _on_axis(load: Placed, axis: Exact) -> bool:
    return load.at.x == axis if isinstance(load, AtPoint) else load.start.x == load.end.x == axis


def _images(frame: Skeleton, axis: Exact) -> dict[str, str]:
    """Each joint's mirror image, once spans, overhangs and supports are found to be symmetric."""
    structure = frame.structure
    named = {structure.nodes[joint]: joint for joint in frame.joints}
    images = {joint: named.get(reflected(place, axis), "") for place, joint in named.items()}
    ends = {end: (span.EI, end[0] in span.hinged) for span in frame.spans for end in span.ends}
    ignored = {"x"} if structure.is_level else set()
    holds = {node: support.hold - ignored for node, support in structure.supports.items()}
    members = loaded_members(structure).values()

    def on_structure(place: Point) -> bool:
        reaches = ((distance_along(member, place), member.length) for member in members)
        return any(at is not None and 0 <= at <= length for at, length in reaches)

    if not (
        all(ends.get((images[a], images[b])) == each for (a, b), each in ends.items())
        and all(holds.get(images.get(node, "")) == hold for node, hold in holds.items())
        and all(on_structure(reflected(place, axis)) for place in structure.nodes.values())
        and all(on_structure(reflected(each.place(each.length / 2), axis)) for each in members)
    ):
        raise Unsuited("the members, stiffnesses and supports have no upright axis of symmetry")
    if any(support.angle for support in structure.supports.values()):
        raise Unsuited("the method takes no inclined supports")
    for span in frame.spans:
        left, right = (structure.nodes[joint].x - axis for joint in span.ends[0])
        if left * right < 0 and images[span.start] != span.end:
            raise Unsuited(f"{span.start}{span.end} crosses the axis at a slant")
    return images


def _moved(structure: Structure, images: Mapping[str, str], sign: int) -> dict[str, Support]:
    supports = {}
    for node, support in structure.supports.items():
        other = structure.supports[images[node]].move
        flips = {"x": -sign, "y": sign, "rz": -sign}
        move = {
            way: (support.move.get(way, ZERO) + other.get(way, ZERO) * flips[way]) / 2
            for way in support.restraints
            if way != "x" or not structure.is_level
        }
        supports[node] = replace(support, move={way: size for way, size in move.items() if size})
    return supports


def _spare_names(structure: Structure) -> Iterator[str]:
    count = len(structure.nodes) + len(structure.members)
    names = [*"STUVWXYZ", *(f"S{i}" for i in range(1, count))]
    return (name for name in names if name not in structure.nodes)


def _model(whole: Structure, axis: Exact, symmetric: bool) -> tuple[Structure, dict[str, Cut]]:
    """The left half, unloaded, with the supports on the axis that stand for the right half."""
    nodes = {node: place for node, place in whole.nodes.items() if place.x <= axis}
    members: dict[str, Member] = {}
    columns, spare = [], _spare_names(whole)
    for name, member in whole.members.items():
        left, right = sorted((member.start, member.end), key=whole.nodes.__getitem__)
        if whole.nodes[left].x == whole.nodes[right].x == axis:
            columns.append((left, right))
            if not symmetric:
                members[name] = replace(member, EI=member.EI and member.EI / 2)
        elif right in nodes:
            members[name] = member
        elif whole.nodes[left].x < axis:
            if member.kind == "bar":
                raise Unsuited(f"the bar {name} crosses the axis")
            cut = next(spare)
            nodes[cut] = Point(axis, whole.nodes[left].y)
            releases = {node: each for node, each in member.releases.items() if node == left}
            members[name] = replace(member, start=left, end=cut, releases=releases)
    used = {node for member in members.values() for node in (member.start, member.end)}
    nodes = {node: place for node, place in nodes.items() if node in used}
    supports = {node: each for node, each in whole.supports.items() if node in nodes}
    sinking = _standing(whole, axis, columns)
    cuts: dict[str, Cut] = {}
    for node in (node for node, place in nodes.items() if place.x == axis):
        own = supports.get(node, Support())
        held: set[Direction] = set()
        if symmetric:
            meeting = [n for n, m in members.items() if node in (m.start, m.end)]
            hinged = node in whole.nodes and all(whole.released(name, node) for name in meeting)
            held |= {"x"} if hinged else {"x", "rz"}
            held |= {"y"} if node in sinking else set()
            cuts[node] = "hinge" if hinged else "fixed" if node in sinking else "guided"
            own = replace(own, move={"y": sinking[node]} if sinking.get(node) else {})
        elif any(node in pair for pair in columns):
            cuts[node] = "column"
        else:
            held.add("y")
            cuts[node] = "support" if "y" in own.hold else "roller"
        if own.hold | held:
            supports[node] = replace(own, hold=own.hold | held)
    if not any("x" in support.hold for support in supports.values()):
        node = min(supports, key=nodes.__getitem__)
        supports[node] = replace(supports[node], hold=supports[node].hold | {"x"})
    return Structure(nodes, members, supports, hinges=whole.hinges & set(nodes)), cuts


def _standing(whole: Structure, axis: Exact, columns: Sequence[End]) -> dict[str, Exact]:
    """The rise of each node on the axis that a support holds, by itself or through columns."""
    found = {
        node: support.move.get("y", ZERO)
        for node, support in whole.supports.items()
        if whole.nodes[node].x == axis and "y" in support.hold
    }
    for _ in columns:
        for pair in columns:
            for near, far in (pair, pair[::-1]):
                if near in found:
                    found.setdefault(far, found[near])
    if any(foot not in found for foot, _ in columns):
        raise Unsuited("a member along the axis does not stand on a support")
    return found


def _spread_out(
    frame: Skeleton, axis: Exact, images: Mapping[str, str], solved: Solved, sign: int
) -> dict[End, Exact]:
    """The whole structure's clockwise end moments. `sign` takes one to its image's."""
    half, places = solved.locked.frame, frame.structure.nodes
    own = {
        (span.piece_at(end[0]).member, end[0]): solved.moments[end]
        for span in half.spans
        for end in span.ends
    }
    found = {}
    for span in frame.spans:
        for end in span.ends:
            near, far = (places[joint].x for joint in end)
            key = span.piece_at(end[0]).member, end[0]
            if near == far == axis:
                found[end] = own.get(key, ZERO) * 2
            elif near < axis or (near == axis and far < axis):
                found[end] = own[key]
                found[images[end[0]], images[end[1]]] = own[key] * sign
    return found
