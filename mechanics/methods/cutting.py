"""The method of sections at large: whatever cuts and joints lead to the bars that are wanted."""

from collections.abc import Sequence
from itertools import groupby

from msgspec import Struct

from mechanics.errors import Unsuited
from mechanics.exact import ZERO, Exact, solve_linear
from mechanics.methods.cut_planning import Pivot, Shape, plan, reaches_all, reaction_pairs
from mechanics.methods.cuts import members_of
from mechanics.methods.free_body import (
    HORIZONTAL,
    VERTICAL,
    About,
    Balance,
    Equation,
    Force,
    Multiples,
    bar_force,
    outer_forces,
    require_determinate,
    unknowns,
)
from mechanics.methods.sections import Part, without
from mechanics.methods.truss_reactions import reactions
from mechanics.model import Structure

_MOST_JOINTS = 60


class Cutting(Struct, frozen=True):
    """`reactions` is empty where there are more than three: the first parts then give them."""

    reactions: list[Balance]
    together: list[Part]  # two, if any, with an equation each in the same two reactions
    parts: list[Part]  # a single joint, one side of a cut, or the whole truss
    check: Part  # its one step finds nothing
    known: Multiples

    @property
    def steps(self) -> list[Balance]:
        return [*self.reactions, *(step for part in self.parts for step in part.steps)]


def cutting(truss: Structure, bars: Sequence[str]) -> Cutting:
    """Every reaction, the forces in these bars, and any others that are needed on the way."""
    outer = outer_forces(truss)
    require_determinate(truss, outer)
    if len(truss.nodes) > _MOST_JOINTS:
        raise Unsuited(f"a truss of more than {_MOST_JOINTS} joints is no hand calculation")
    held = unknowns(outer, {})
    overall = reactions(truss) if len(held) == 3 else None
    known = dict(overall.known) if overall else {}
    shape = shape_of(truss, [] if overall else held)
    if not reaches_all(shape):
        _require_stable(truss, held)
    names = [*truss.members, *(force.name for force in held)]
    wanted, together = frozenset(map(names.index, bars)), []
    moves = plan(shape, wanted)
    if moves is None and not overall:
        together = _together(truss, shape, names, known)
        moves = plan(shape, wanted, sum(1 << names.index(name) for name in known))
    if moves is None:
        raise Unsuited(
            "no cut or joint leaves an equation with one unknown force on the way to what is "
            "asked: use the method 'henneberg'"
        )
    joints, parts = list(truss.nodes), []
    for side, run in groupby(moves, key=lambda move: move.way.side):
        nodes = [joints[index] for index in members_of(side)]
        part = _body(truss, nodes, outer)
        if overall and len(nodes) > 1:
            part = min(part, _other_side(truss, part, outer), key=lambda each: len(each.forces))
        acting = {force.name: force for force in part.forces}
        for move in run:
            equation = _equation(truss, move.way.pivot, acting, names)
            sought = acting[names[move.finds]]
            if [f for f in unknowns(part.forces, known) if equation.share(f)] != [sought]:
                raise Unsuited("some bars are so nearly in line that no cut can be trusted")
            part.steps.append(Balance(part.forces, [equation], [sought]))
            known.update(part.steps[-1].solve(known) or {})
        parts.append(part)
    check = _check(truss, [*together, *parts], known)
    return Cutting(overall.steps if overall else [], together, parts, check, known)


def _together(
    truss: Structure, shape: Shape, names: Sequence[str], known: dict[str, Exact]
) -> list[Part]:
    """As for a three-hinged truss whose feet are not level. Adds the two reactions to `known`."""
    joints, outer = list(truss.nodes), outer_forces(truss)
    for ways in reaction_pairs(shape):
        parts = [_body(truss, [joints[i] for i in members_of(way.side)], outer) for way in ways]
        rows, right = [], []
        for part, way in zip(parts, ways, strict=True):
            acting = {force.name: force for force in part.forces}
            equation = _equation(truss, way.pivot, acting, names)
            sought = [acting[names[index]] for index in members_of(way.present)]
            if {f for f in unknowns(part.forces, {}) if equation.share(f)} != set(sought):
                return []
            part.steps.append(Balance(part.forces, [equation], sought))
            rows.append([equation.share(force) for force in sought])
            right.append(-part.steps[0].rest(equation, {}))
        if found := solve_linear(rows, right):
            known.update(zip((force.name for force in sought), found, strict=True))
            return parts
    return []


def shape_of(truss: Structure, held: Sequence[Force] = ()) -> Shape:
    xs, ys = zip(*truss.xy.values(), strict=True)
    left, low = min(xs), min(ys)
    width, height = max(xs) - left or 1.0, max(ys) - low or 1.0
    number = {node: index for index, node in enumerate(truss.nodes)}

    def stretched(x: float, y: float) -> complex:
        return complex(round(x / width, 13), round(y / height, 13))

    return Shape(
        tuple(stretched(x - left, y - low) for x, y in truss.xy.values()),
        tuple((number[bar.start], number[bar.end]) for bar in truss.members.values()),
        tuple((number[f.node], stretched(*map(float, f.line))) for f in held),
    )


def _body(truss: Structure, nodes: list[str], outer: Sequence[Force]) -> Part:
    cut = [
        bar_force(truss, name, bar.start if bar.start in nodes else bar.end)
        for name, bar in truss.members.items()
        if (bar.start in nodes) != (bar.end in nodes)
    ]
    return Part(nodes, cut + [force for force in outer if force.node in nodes], [])


def _other_side(truss: Structure, part: Part, outer: Sequence[Force]) -> Part:
    return _body(truss, [node for node in truss.nodes if node not in part.nodes], outer)


def _equation(
    truss: Structure, pivot: Pivot, acting: dict[str, Force], names: Sequence[str]
) -> Equation:
    if isinstance(pivot, str):
        return HORIZONTAL if pivot == "x" else VERTICAL
    if isinstance(pivot, int):
        return About(list(truss.nodes.values())[pivot])
    return without(*(acting[names[index]] for index in pivot))


def _check(truss: Structure, parts: Sequence[Part], known: Multiples) -> Part:
    """The far side of the last cut, which brings in other loads and reactions; or the whole."""
    outer = outer_forces(truss)
    cuts = [part for part in parts if len(part.nodes) < len(truss.nodes)]
    if not cuts:
        body = _body(truss, list(truss.nodes), outer)
        free = [node for node in truss.nodes if node not in truss.supports] or body.nodes
        equations: list[Equation] = [About(truss.nodes[free[-1]])]
    else:
        last = max(reversed(cuts), key=lambda part: len(part.nodes) > 1)
        body = _other_side(truss, last, outer)
        used = [step.equations[0] for step in last.steps]
        unknown = unknowns(body.forces, known)
        axes = [axis for axis in (HORIZONTAL, VERTICAL) if not any(map(axis.share, unknown))]
        equations = [*axes] if len(axes) == 2 else list(dict.fromkeys([*axes, used[-1]]))
    return Part(body.nodes, body.forces, [Balance(body.forces, equations)])


def _require_stable(truss: Structure, held: Sequence[Force]) -> None:
    names = [*truss.members, *(force.name for force in held)]
    rows: list[list[Exact]] = []
    for node, bars in truss.members_at.items():
        forces = [bar_force(truss, bar, node) for bar in bars] + [f for f in held if f.node == node]
        for axis in (HORIZONTAL, VERTICAL):
            shares = {force.name: axis.share(force) for force in forces}
            rows.append([shares.get(name, ZERO) for name in names])
    if solve_linear(rows, [ZERO] * len(rows)) is None:
        raise Unsuited("the truss is unstable")
