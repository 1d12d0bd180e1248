"""A structure as the data of a structure file: the inverse of `structure_file.read_structure`."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TypeVar

from mechanics.exact import ONE, Exact, Fraction, Surd
from mechanics.model import (
    DIRECTIONS,
    FIXED,
    PIN,
    ROLLER,
    DistributedLoad,
    Load,
    Member,
    NodalLoad,
    PointLoad,
    Structure,
    Support,
    Temperature,
)

NAMED_SUPPORTS = {"pin": PIN, "roller": ROLLER, "fixed": FIXED}
_Key = TypeVar("_Key", bound=str)


def structure_data(structure: Structure) -> dict[str, object]:
    """Ready for JSON, with defaults left out. It reads back as an equal structure."""
    data: dict[str, object] = {
        "hinges": [node for node in structure.nodes if node in structure.hinges],
        "nodes": {name: [_number(x), _number(y)] for name, (x, y) in structure.nodes.items()},
        "members": {name: _member(member) for name, member in structure.members.items()},
        "supports": {node: _support(support) for node, support in structure.supports.items()},
        "loads": [_load(load) for load in structure.loads],
    }
    return {key: value for key, value in data.items() if value}


def _number(value: Exact) -> int | float | str:
    if isinstance(value, Surd):
        return repr(value)
    top, bottom = value.as_integer_ratio()
    if bottom == 1:
        return top if abs(top) < 2**53 else str(top)  # other readers of JSON would round it
    if 10**6 % bottom == 0 and abs(top) < 10**9:  # at most 15 digits, which a float keeps
        return top / bottom
    return top / bottom if Fraction(repr(top / bottom)) == value else str(value)


def _numbers(values: Mapping[_Key, Exact]) -> dict[str, object]:
    return {key: _number(value) for key, value in values.items()}


def _nonzero(**values: Exact) -> dict[str, object]:
    return {key: _number(value) for key, value in values.items() if value}


def _member(member: Member) -> dict[str, object]:
    data: dict[str, object] = {"nodes": [member.start, member.end]}
    if member.kind == "bar":
        data["kind"] = "bar"
    for key, value, default in (
        ("EI", member.EI, ONE),
        ("EA", member.EA, ONE if member.kind == "bar" else None),
        ("GAs", member.GAs, None),
    ):
        if value is not default and value != default:
            data[key] = "rigid" if value is None else _number(value)
    if member.releases:
        data["releases"] = {node: sorted(each) for node, each in member.releases.items()}
    if member.end_springs:
        data["end_springs"] = _numbers(member.end_springs)
    return data


def _support(support: Support) -> object:
    for name, named in NAMED_SUPPORTS.items():
        if support == named:
            return name
    data: dict[str, object] = {
        "hold": [direction for direction in DIRECTIONS if direction in support.hold],
        "angle": _number(support.angle),
        "springs": _numbers(support.springs),
        "move": _numbers(support.move),
    }
    return {key: value for key, value in data.items() if value}


def _load(load: Load) -> dict[str, object]:
    # A load of zero keeps one key, which tells its kind.
    if isinstance(load, (NodalLoad, PointLoad)):
        forces = _nonzero(Fx=load.Fx, Fy=load.Fy, M=load.M) or {"Fy": 0}
        if isinstance(load, NodalLoad):
            return {"node": load.node, **forces}
        return {"member": load.member, "at": _number(load.at), **forces}
    if isinstance(load, DistributedLoad):
        return _distributed(load)
    if isinstance(load, Temperature):
        changes = _nonzero(dT=load.dT, gradient=load.gradient) or {"dT": 0}
        return {"member": load.member, "alpha": _number(load.alpha), **changes}
    return {"member": load.member, "misfit": _number(load.misfit)}


def _distributed(load: DistributedLoad) -> dict[str, object]:
    intensities: dict[str, object] = {
        key: _number(first) if first == last else [_number(first), _number(last)]
        for key, (first, last) in (("qx", load.qx), ("qy", load.qy), ("qn", load.qn))
        if first or last
    }
    data: dict[str, object] = {"member": load.member, **(intensities or {"qy": 0})}
    if load.start:
        data["from"] = _number(load.start)
    if load.end is not None:
        data["to"] = _number(load.end)
    if load.projected:
        data["per"] = "projection"
    return data
