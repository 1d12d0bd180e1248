"""The fields for a truss's reactions and bar forces."""

import math
from collections.abc import Mapping, Sequence

from msgspec.structs import replace

from mechanics.methods.free_body import Balance, Force, Multiples
from problem_bank.asking.reworking import Entry, Slip, Worked, rates, rework, rightly, worked
from problem_bank.blocks import Say
from problem_bank.fields import NumberField, linear
from problem_bank.maths import Symbol
from problem_bank.telling.free_body import letters_of
from problem_bank.units import FORCE


def _sine_for_cosine(entry: Entry, size: float, sought: bool) -> float:
    sine = math.sqrt(1 - entry.cosine**2)
    return rightly(entry._replace(cosine=sine or 1.0), size, sought)


def _component_for_force(entry: Entry, size: float, sought: bool) -> float:
    return rightly(entry._replace(cosine=1.0) if sought else entry, size, sought)


def _compression_as_tension(entry: Entry, size: float, sought: bool) -> float:
    return rightly(entry, size if "." in entry.name else abs(size), sought)


def _load_left_out(entry: Entry, size: float, sought: bool) -> float:
    return 0.0 if entry.load else rightly(entry, size, sought)


def _load_reversed(entry: Entry, size: float, sought: bool) -> float:
    return rightly(entry, -size if entry.load else size, sought)


def _side_load_left_out(entry: Entry, size: float, sought: bool) -> float:
    return 0.0 if entry.load and entry.sideways else rightly(entry, size, sought)


def _side_load_reversed(entry: Entry, size: float, sought: bool) -> float:
    return rightly(entry, -size if entry.load and entry.sideways else size, sought)


def _arm_left_out(entry: Entry, size: float, sought: bool) -> float:
    return rightly(entry._replace(arm=1.0) if sought else entry, size, sought)


_REACTION_SLIPS: dict[str, Slip] = {
    "side-load-left-out": _side_load_left_out,
    "side-load-reversed": _side_load_reversed,
    "arm-left-out": _arm_left_out,
}
_BAR_SLIPS: dict[str, Slip] = {
    "sine-for-cosine": _sine_for_cosine,
    "component-for-force": _component_for_force,
    "load-left-out": _load_left_out,
    "load-reversed": _load_reversed,
    "compression-as-tension": _compression_as_tension,
    "arm-left-out": _arm_left_out,
}


def force_fields(
    asked: Sequence[str], known: Multiples, *routes: Sequence[Balance]
) -> list[NumberField]:
    """A field for each force named. Each route is a way to work them; the first is the solution's.

    Name the forces in the order in which they are found, so that errors can be carried forward.
    """
    forces = {force.name: force for step in routes[0] for force in step.finds}
    sizes = sizes_of(routes[0], known)
    workings = [[worked(step) for step in route] for route in routes]
    changes = [{name: rates(steps, asked, name) for name in asked[:-1]} for steps in workings]
    fields: dict[str, NumberField] = {}
    for name in asked:
        field = _field(forces[name], known)
        step = next(step for step in workings[0] if name in step.finds)
        slopes = ({f: rate[n].get(name, 0) for n, f in fields.items()} for rate in changes)
        follows = [route for each in slopes for route in linear(field.raw, each)]
        fields[name] = replace(
            field,
            mistakes=mistakes_in(forces[name], step, sizes),
            follows=list(dict.fromkeys(follows)),
        )
    return list(fields.values())


def sizes_of(steps: Sequence[Balance], known: Multiples) -> dict[str, float]:
    found = (force for step in steps for force in step.finds)
    return {force.name: float(known[force.name]) * math.hypot(*force.line) for force in found}


def _field(force: Force, known: Multiples) -> NumberField:
    symbol, size = Symbol(*letters_of(force)), force.size(known)
    if force.role == "bar":
        label, ask = Say("ask.bar", member=force.name), f"member.{force.name}.N"
        return NumberField(label, symbol, size, FORCE, sense="tension", ask=ask)
    axis = "x" if force.line.x else "y"
    label, ask = Say(f"ask.reaction.F{axis}", node=force.node), f"reaction.{force.node}.F{axis}"
    return NumberField(label, symbol, size, FORCE, sense="right" if force.line.x else "up", ask=ask)


def mistakes_in(force: Force, step: Worked, sizes: Mapping[str, float]) -> dict[str, float]:
    slips = _BAR_SLIPS if force.role == "bar" else _REACTION_SLIPS
    mistakes = {name: rework(step, sizes, slip)[force.name] for name, slip in slips.items()}
    axis = force.name[-2:]
    pair = [size for name, size in sizes.items() if name.endswith(axis)]
    if force.role == "reaction" and len(pair) == 2 and sum(pair) > 1e-9:
        mistakes["other-support"] = sum(pair) - sizes[force.name]
        mistakes["shared-equally"] = sum(pair) / 2
    return mistakes
