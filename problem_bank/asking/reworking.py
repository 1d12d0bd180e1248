"""A truss's equations worked again with a slip in them, or from a student's own earlier answers."""

import math
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple, TypeAlias

from mechanics.methods.free_body import Balance
from mechanics.methods.terms import terms


class Entry(NamedTuple):
    """A term in floats, which are exact enough for a wrong answer and much quicker."""

    name: str  # empty for a load
    load: float
    sideways: bool  # the force is horizontal
    sign: int
    cosine: float
    arm: float


class Worked(NamedTuple):
    finds: list[str]
    equations: list[list[Entry]]


# Takes a term, the size of its force (1 for one that is sought) and whether it is sought.
Slip: TypeAlias = Callable[[Entry, float, bool], float]


def rightly(entry: Entry, size: float, sought: bool) -> float:
    return entry.sign * size * entry.cosine * entry.arm


def worked(step: Balance) -> Worked:
    equations: list[list[Entry]] = []
    for equation in step.equations:
        equations.append([])
        for force, sign, legs, arm, _ in (t for f in step.forces for t in terms(f, equation)):
            load = math.hypot(*force.line) if force.role == "load" else 0.0
            cosine = float(legs.x) / math.hypot(*legs) if legs else 1.0
            equations[-1].append(
                Entry(force.name, load, not force.line.y, sign, cosine, float(arm or 1))
            )
    return Worked([force.name for force in step.finds], equations)


def rework(step: Worked, sizes: Mapping[str, float], slip: Slip = rightly) -> dict[str, float]:
    """The sizes that this step finds from the others; NaN where the slip leaves them open."""
    rows = []
    for entries in step.equations:
        row = dict.fromkeys([*step.finds, ""], 0.0)
        for entry in entries:
            if entry.name in step.finds:
                row[entry.name] += slip(entry, 1.0, True)
            else:
                row[""] -= slip(entry, entry.load or sizes[entry.name], False)
        rows.append(list(row.values()))
    if len(rows) == 1:
        ((determinant, *tops),) = rows
    else:
        (a, b, e), (c, d, f) = rows
        determinant, tops = a * d - b * c, [e * d - b * f, a * f - e * c]
    found = (top / determinant if abs(determinant) > 1e-9 else math.nan for top in tops)
    return dict(zip(step.finds, found, strict=True))


def rates(steps: Sequence[Worked], asked: Sequence[str], changed: str) -> dict[str, float]:
    """How each force changes with one answer, while the student's other answers stand."""

    def unloaded(entry: Entry, size: float, sought: bool) -> float:
        return 0.0 if entry.load else rightly(entry, size, sought)

    standing = {name: float(name == changed) for name in asked}
    found: dict[str, float] = {}
    for step in steps:
        found |= rework(step, found | standing, unloaded)
    return {name: rate for name, rate in found.items() if abs(rate) > 1e-9}
