"""How the joints of a frame can move while its spans keep their length."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from mechanics.errors import Unsuited
from mechanics.exact import ONE, ZERO, Exact, total
from mechanics.methods.statics.elimination import KNOWN, Row, reduced
from mechanics.model import Misfit, Structure, Temperature

if TYPE_CHECKING:
    from mechanics.methods.spans import Span


def joint_shifts(
    structure: Structure, spans: Sequence[Span], joints: Sequence[str]
) -> tuple[Row, dict[tuple[str, str], Row]]:
    """Those that settlement forces, and those of each sway, under names such as `B.x`."""
    growth: dict[str, Exact] = dict.fromkeys(structure.members, ZERO)
    for load in structure.loads:
        if isinstance(load, Misfit):
            growth[load.member] += load.misfit
        elif isinstance(load, Temperature):
            growth[load.member] += load.alpha * load.dT * structure.length(load.member)
    rows: list[Row] = []
    for joint in joints:
        if support := structure.supports.get(joint):
            for way in ("x", "y"):
                if way in support.hold:
                    (c, s), move = support.axis(way), support.move.get(way, ZERO)
                    rows.append({f"{joint}.x": c, f"{joint}.y": s, KNOWN: -move})
    for span in spans:
        (c, s), a, b = span.along, span.start, span.end
        longer = total(growth[piece.member] for piece in span.pieces)
        rows.append({f"{a}.x": -c, f"{b}.x": c, f"{a}.y": -s, f"{b}.y": s, KNOWN: -longer})
    equations = reduced(rows)
    if any(equations.spare):
        raise Unsuited("a member is forced to change its length, which the method neglects")

    names = {f"{joint}.{way}": (joint, way) for way in "xy" for joint in joints}
    fixed = {name for name, _ in equations.pivots}
    settled = equations.solution({KNOWN: ONE})
    free = [equations.solution({name: ONE}) for name in names if name not in fixed]
    sways = {names[name]: each for name, each in _renamed(free, names, settled).items()}
    return settled, sways


def _renamed(free: list[Row], names: Iterable[str], settled: Row) -> dict[str, Row]:
    """Recombines the sways, so that each moves the first of these that it can by one unit, while
    the other sways and the settlement leave it at rest.
    """
    named: dict[str, Row] = {}
    for name in names:
        if found := next((row for row in free if row.get(name)), None):
            free.remove(found)
            unit = {other: value / found[name] for other, value in found.items()}
            for row in (*free, *named.values(), settled):
                if share := row.get(name):
                    row |= {n: row.get(n, ZERO) - value * share for n, value in unit.items()}
            named[name] = unit
    return named
