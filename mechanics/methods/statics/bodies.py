"""The free bodies of a beam or frame, and the order in which they give its reactions."""

from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

from msgspec import Struct
from msgspec.structs import replace

from mechanics.errors import Unsuited
from mechanics.exact import ZERO, Exact, solve_linear
from mechanics.methods.free_body import HORIZONTAL, VERTICAL, About, Along, Equation
from mechanics.methods.statics.actions import Action, at_node, on_member
from mechanics.methods.statics.forces import Forces, remembered
from mechanics.model import Point

_MOST_TOGETHER = 4


class Body(Struct, frozen=True):
    """The whole, or a part that is cut free through ties and, at most, the release at `cut`."""

    nodes: tuple[str, ...]
    members: tuple[str, ...]
    actions: tuple[Action, ...]
    cut: str = ""


class Condition(Struct, frozen=True):
    body: Body
    equation: Equation

    def terms(self) -> list[tuple[Action, Exact]]:
        """The actions that enter it, each with its share."""
        shares = ((action, action.share(self.equation)) for action in self.body.actions)
        return [(action, share) for action, share in shares if share]

    def factors(self) -> dict[str, Exact]:
        """Of its reactions and ties."""
        sums: dict[str, Exact] = {}
        for action in self.body.actions:
            if action.name:
                sums[action.name] = action.share(self.equation) + sums.get(action.name, ZERO)
        return {name: factor for name, factor in sums.items() if factor}


class Move(NamedTuple):
    """As many conditions as the reactions or ties that it finds."""

    conditions: Sequence[Condition]
    finds: Sequence[str]


def is_tie(forces: Forces, name: str) -> bool:
    member = forces.members[name]
    return forces.structure.members[name].kind == "bar" and not (member.points or member.spreads)


@remembered
def whole(forces: Forces) -> Body:
    structure = forces.structure
    actions = [action for node in structure.nodes for action in at_node(forces, node)]
    actions += [action for member in forces.members.values() for action in on_member(member)]
    return Body(tuple(structure.nodes), tuple(structure.members), tuple(actions))


@remembered
def beyond(forces: Forces, node: str, member: str = "") -> Body | None:
    """All that beams join to the node, but not through `member`; None where they close a loop."""
    structure = forces.structure
    nodes, members = [node], list[str]()
    for here in nodes:
        for name in structure.members_at[here]:
            if name != member and name not in members and not is_tie(forces, name):
                members.append(name)
                if (there := structure.members[name].far_end(here)) not in nodes:
                    nodes.append(there)
    if member and structure.members[member].far_end(node) in nodes:
        return None
    actions: list[Action] = []
    for here in reversed(nodes):  # from the far end toward the cut, as a person reads it
        ties = (name for name in structure.members_at[here] if name not in members)
        cut = [t for t in ties if t != member and structure.members[t].far_end(here) not in nodes]
        actions += at_node(forces, here, cut)
    actions += [action for name in reversed(members) for action in on_member(forces.members[name])]
    return Body(tuple(nodes), tuple(members), tuple(actions))


@remembered
def equations(forces: Forces) -> list[tuple[Condition, dict[str, Exact]]]:
    """Each condition with its factors."""
    return [(condition, condition.factors()) for condition in conditions(forces)]


def conditions(forces: Forces) -> Iterator[Condition]:
    """Those of the whole, of each side of each release, and of the parts that ties join."""
    structure = forces.structure
    parts = [whole(forces)]
    if any(is_tie(forces, name) for name in structure.members):
        for node in structure.nodes:
            if not any(node in part.nodes for part in parts[1:]) and (new := beyond(forces, node)):
                parts.append(new)
    for part in parts:
        held = dict.fromkeys(action.at for action in part.actions if action.name)
        yield Condition(part, HORIZONTAL)
        yield from (Condition(part, About(centre)) for centre in held if part.members)
        yield Condition(part, VERTICAL)
    for name, member in structure.members.items():
        for node in () if is_tie(forces, name) else (member.start, member.end):
            for release in sorted(structure.released(name, node)):
                x, y = forces.members[name].along if release == "N" else forces.members[name].across
                along = VERTICAL if not x else HORIZONTAL if not y else Along(Point(x, y))
                equation = About(structure.nodes[node]) if release == "M" else along
                for side in _sides(forces, name, node):
                    yield Condition(side, equation)


def _sides(forces: Forces, member: str, node: str) -> Iterator[Body]:
    near = beyond(forces, node, member)
    far = beyond(forces, forces.structure.members[member].far_end(node), member)
    if near and far:
        actions = (*far.actions, *on_member(forces.members[member]))
        yield Body((*far.nodes, node), (*far.members, member), actions, node)
        if near.members:
            yield replace(near, cut=node)


def reaction_moves(forces: Forces) -> list[Move]:
    """One unknown at a time where that can be, from the equation that leans least on others."""
    listed = sorted(equations(forces), key=lambda each: (len(each[1]), len(each[0].terms())))
    ties = [name for name in forces.structure.members if is_tie(forces, name)]
    unknown, moves = [*forces.reactions, *ties], []
    while unknown:
        open_ = [(c, factors) for c, factors in listed if any(name in unknown for name in factors)]
        move = _next_move(open_, unknown)
        if move is None:
            # All that is left of a beam held lengthwise at both ends, with nothing along it.
            if not any(forces.reactions.get(name, True) for name in unknown):
                break
            raise Unsuited("the reactions do not follow from a few free bodies")
        moves.append(move)
        unknown = [name for name in unknown if name not in move.finds]
    return moves


def _next_move(
    listed: Sequence[tuple[Condition, dict[str, Exact]]], unknown: Sequence[str]
) -> Move | None:
    for size in range(1, _MOST_TOGETHER + 1):
        few = [each for each in listed if sum(name in each[1] for name in unknown) <= size]
        for chosen in combinations(few, size):
            finds = [name for name in unknown if any(name in factors for _, factors in chosen)]
            if len(finds) == size:
                rows = [[factors.get(name, ZERO) for name in finds] for _, factors in chosen]
                if solve_linear(rows, [ZERO] * size) is not None:
                    return Move([condition for condition, _ in chosen], finds)
    return None


def unused_check(forces: Forces, moves: Sequence[Move] = ()) -> Condition:
    """An equation of the whole that the moves did not use, with as many reactions as can be."""
    body = whole(forces)
    used = [each.equation for move in moves for each in move.conditions if each.body == body]
    spare: list[Equation] = [VERTICAL]
    spare += map(About, forces.structure.nodes.values())
    fresh = [Condition(body, equation) for equation in spare if equation not in used]
    fresh = fresh or [Condition(body, VERTICAL)]
    return max(fresh, key=lambda c: sum(bool(forces.reactions[name]) for name in c.factors()))
