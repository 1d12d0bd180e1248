"""Müller-Breslau's principle for a continuous beam: the released beam bends, and is sketched."""

from collections.abc import Callable
from typing import NamedTuple

from mechanics.errors import Unsuited
from mechanics.exact import ONE, ZERO, Exact, solve_linear
from mechanics.methods.influence.lines import LEFT, RIGHT, Effect, Path
from mechanics.model import Structure
from mechanics.polynomial import Polynomial, X


class Signs(NamedTuple):
    """Of the line over each member: those that the release moves itself, and then all."""

    moved: list[str]
    of: dict[str, int]


def signs(beam: Structure, path: Path, effect: Effect) -> Signs:
    """By reasoning alone: the release moves its own span, and each support passed turns it over."""
    _require_continuous(beam, path)
    nodes, members = path.nodes, path.members
    at = nodes.index(effect.node)
    held = [i for i, node in enumerate(nodes) if node in beam.supports]
    if not held[0] <= at <= held[-1] or (effect.member and at in (held[0], held[-1])):
        fixed = effect.node in beam.supports and "rz" in beam.supports[effect.node].hold
        if not (fixed and effect.quantity == "M"):
            raise Unsuited("the section must lie between the outer supports")
    if effect.quantity == "V":
        # The right of the cut rises and the left sinks. A support beside the cut stays where it is,
        # and its side, parallel to the other, leaves it with the same sign.
        cut = path.member(effect.node, RIGHT) == effect.member
        start = {LEFT: -1, RIGHT: 1} if at not in held else dict.fromkeys((LEFT, RIGHT), cut or -1)
    elif effect.member and effect.quantity == "M":
        if at not in held:
            a, b = (
                nodes[i] for i in (max(i for i in held if i < at), min(i for i in held if i > at))
            )
            share = (path.x[effect.node] - path.x[a]) / (path.x[b] - path.x[a])
            if not 1 < share * 3 < 2:
                raise Unsuited("away from the middle third, the line may vanish or change its sign")
        start = dict.fromkeys((LEFT, RIGHT), -1 if at in held else 1)
    elif effect.quantity == "Fy":
        start = {LEFT: 1, RIGHT: 1}
    else:
        raise Unsuited("the line must be for a vertical reaction, a shear force or a moment")
    found = Signs([], {})
    for side, sign in start.items():
        passed = False
        for i in range(at, 0, -1) if side == LEFT else range(at, len(members)):
            if i != at and i in held:
                sign, passed = -sign, True
            name = members[i - (side == LEFT)]
            found.of[name] = int(sign)
            found.moved.extend([] if passed else [name])
    return Signs(sorted(found.moved, key=members.index), {name: found.of[name] for name in members})


def shape(beam: Structure, path: Path, effect: Effect) -> dict[str, Polynomial]:
    """Over each member, in the beam's x: the release's own step or kink, and bending by the
    reactions that bring the beam back to its supports.
    """
    _require_continuous(beam, path)
    x, start = path.x, path.x[path.nodes[0]]
    # Each term starts at a place, as in Macaulay's method.
    terms = [(start, Polynomial(ONE)), (start, X)]
    for node, support in beam.supports.items():
        arm = X - x[node]
        terms += [(x[node], arm * arm * arm), *[(x[node], arm * arm)] * ("rz" in support.hold)]
    cut = x[effect.node]
    opened = {"V": Polynomial(ONE), "M": -(X - cut)}.get(effect.quantity, Polynomial())
    beyond = path.member(effect.node, LEFT) == effect.member  # its node is past the release

    rows: list[list[Exact]] = []
    right: list[Exact] = []
    readers: dict[str, Callable[[Polynomial], Polynomial]] = {
        "y": lambda curve: curve,
        "rz": Polynomial.derivative,
    }
    for node, support in beam.supports.items():
        past = x[node] > cut or (x[node] == cut and beyond)
        for way, read in readers.items():
            if way in support.hold:
                rows.append([read(term)(x[node]) if at <= x[node] else ZERO for at, term in terms])
                lifted = ONE * (effect[:2] == (node, "Fy") and way == "y")
                right.append(lifted - (read(opened)(x[node]) if past else ZERO))
    for power in (2, 3):  # the reactions balance, so nothing bends the beam beyond its end
        rows.append([(*term.coefficients, ZERO, ZERO, ZERO)[power] for _, term in terms])
        right.append(ZERO)
    factors = solve_linear(rows, right)
    if factors is None:
        raise Unsuited("the beam is unstable")
    curves, curve = {}, Polynomial()
    for node, name in zip(path.nodes, path.members, strict=False):
        for (at, term), factor in zip([*terms, (cut, opened)], [*factors, ONE], strict=True):
            if at == x[node]:
                curve = curve + term * factor
        curves[name] = curve
    return curves


def _require_continuous(beam: Structure, path: Path) -> None:
    members = beam.members.values()
    plain = not beam.hinges and not any(each.releases or each.end_springs for each in members)
    ends = path.nodes[0], path.nodes[-1]
    held = all(
        "y" in each.hold
        and not (each.angle or each.springs)
        and (n in ends or "rz" not in each.hold)
        for n, each in beam.supports.items()
    )
    if not (beam.is_level and plain and held and len({each.EI for each in members}) == 1):
        raise Unsuited("the structure is not a continuous beam of one stiffness on firm supports")
