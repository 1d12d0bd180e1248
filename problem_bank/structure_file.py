"""The data of a structure file, read into a model. docs/structure-file.md describes the keys."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from contextvars import ContextVar
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field, PlainValidator

from mechanics import soundness
from mechanics.errors import MechanicsError
from mechanics.exact import ONE, ZERO, Exact, exact, magnitude
from mechanics.model import (
    Direction,
    DistributedLoad,
    Load,
    Member,
    Misfit,
    NodalLoad,
    Point,
    PointLoad,
    Release,
    Structure,
    Support,
    Temperature,
)
from paperwork.errors import KingpostError, nearest
from paperwork.validation import Keys, validated
from problem_bank.arithmetic import evaluate
from problem_bank.structure_data import NAMED_SUPPORTS

_LARGEST = 10**30
_variables: ContextVar[Mapping[str, Exact] | None] = ContextVar("variables")


def read_structure(
    data: object, source: str, variables: Mapping[str, Exact] | None = None
) -> Structure:
    """A sound model from parsed TOML or JSON. Its expressions may use the `variables`."""
    token = _variables.set(variables)
    try:
        _check_size(data)
        keys = validated(_StructureKeys, data, source)
        structure = Structure(
            {name: Point(*place) for name, place in keys.nodes.items()},
            {name: _member(member) for name, member in keys.members.items()},
            {node: _support(support) for node, support in keys.supports.items()},
            tuple(_load(load, f"loads[{i}]") for i, load in enumerate(keys.loads, 1)),
            frozenset(keys.hinges),
        )
        soundness.check(structure)
    except MechanicsError as error:
        raise KingpostError(f"{source}: {error}") from None
    finally:
        _variables.reset(token)
    return structure


def _check_size(data: object) -> None:
    """Before any number is read, so that a huge file is refused at once."""
    for table in soundness.LIMITS:
        if isinstance(data, dict) and isinstance(entries := data.get(table), dict | list):
            soundness.check_count(table, len(entries))


def _number(value: object) -> Exact:
    if isinstance(value, str):
        try:
            number = evaluate(value, _variables.get())
        except KingpostError as error:
            raise ValueError(str(error)) from None
    elif isinstance(value, bool) or not isinstance(value, int | float):
        raise ValueError(f"found {value!r:.60}. Write a number, or an expression in quotes.")
    elif isinstance(value, float) and not math.isfinite(value):
        raise ValueError(f'found {value}. Write a finite number, or for a stiffness "rigid".')
    else:
        number = exact(value)
    if magnitude(number) > _LARGEST:
        raise ValueError("the number is beyond 1e30. Choose larger units.")
    return number


def _stiffness(value: object) -> Exact | None:
    if isinstance(value, str) and value.isalpha() and value not in (_variables.get() or ()):
        if value == "rigid":
            return None
        if value != "pi":
            mend = nearest(value, ["rigid", *(_variables.get() or ())])
            raise ValueError(f"'{value}' is not a stiffness. {mend}")
    return _number(value)


def _name(value: object) -> object:
    """Nodes may be numbered: the key `1` is text, so `nodes = [1, 2]` must be too."""
    return str(value) if type(value) is int else value


def _pair(example: str, single: bool = False) -> Callable[[object], object]:
    def check(value: object) -> object:
        if isinstance(value, list | tuple) and len(value) == 2:
            return value
        if single and not isinstance(value, list | tuple):
            _number(value)  # so that a fault in it is reported once
            return value, value
        raise ValueError(f"found {value!r:.60}. Write {example}.")

    return check


def _named_support(value: object) -> object:
    if not isinstance(value, str):
        return value
    if value not in NAMED_SUPPORTS:
        raise ValueError(f"'{value}' is not a kind of support. {nearest(value, NAMED_SUPPORTS)}")
    return {"hold": NAMED_SUPPORTS[value].restraints}


# pydantic cannot describe Exact, so these say Any and their validators give the type.
_Number = Annotated[Any, PlainValidator(_number)]
_Stiffness = Annotated[Any, PlainValidator(_stiffness)]
_Name = Annotated[str, BeforeValidator(_name)]
_Place = Annotated[tuple[_Number, _Number], BeforeValidator(_pair("[x, y]"))]
_Ends = Annotated[tuple[_Name, _Name], BeforeValidator(_pair('two nodes, as in ["A", "B"]'))]
_Intensity = Annotated[
    tuple[_Number, _Number], BeforeValidator(_pair("a number or [start, end]", single=True))
]


class _MemberKeys(Keys):
    nodes: _Ends
    kind: Literal["beam", "bar"] = "beam"
    EI: _Stiffness = ONE
    EA: _Stiffness = None
    GAs: _Stiffness = None
    releases: dict[str, list[Release]] = Field(default_factory=dict)
    end_springs: dict[str, _Number] = Field(default_factory=dict)


class _ByDirection(Keys):
    x: _Number = None
    y: _Number = None
    rz: _Number = None

    def given(self) -> dict[Direction, Exact]:
        values: dict[Direction, Any] = {"x": self.x, "y": self.y, "rz": self.rz}
        return {direction: value for direction, value in values.items() if value is not None}


class _SupportKeys(Keys):
    hold: list[Direction] = Field(default_factory=list)
    angle: _Number = ZERO
    springs: _ByDirection = _ByDirection()
    move: _ByDirection = _ByDirection()


class _LoadKeys(Keys):
    node: _Name = ""
    member: _Name = ""
    at: _Number = ZERO
    Fx: _Number = ZERO
    Fy: _Number = ZERO
    M: _Number = ZERO
    qx: _Intensity = (ZERO, ZERO)
    qy: _Intensity = (ZERO, ZERO)
    qn: _Intensity = (ZERO, ZERO)
    start: _Number = Field(ZERO, alias="from")
    to: _Number = None
    per: Literal["length", "projection"] = "length"
    alpha: _Number = ZERO
    dT: _Number = ZERO
    gradient: _Number = ZERO
    misfit: _Number = ZERO


class _StructureKeys(Keys):
    hinges: list[_Name] = Field(default_factory=list)
    nodes: dict[str, _Place]
    members: dict[str, _MemberKeys]
    supports: dict[str, Annotated[_SupportKeys, BeforeValidator(_named_support)]] = Field(
        default_factory=dict
    )
    loads: list[_LoadKeys] = Field(default_factory=list)


def _member(keys: _MemberKeys) -> Member:
    axial = ONE if keys.kind == "bar" and "EA" not in keys.model_fields_set else keys.EA
    releases = {node: frozenset(released) for node, released in keys.releases.items()}
    return Member(*keys.nodes, keys.kind, keys.EI, axial, keys.GAs, releases, keys.end_springs)


def _support(keys: _SupportKeys) -> Support:
    return Support(frozenset(keys.hold), keys.angle, keys.springs.given(), keys.move.given())


def _load(keys: _LoadKeys, place: str) -> Load:
    given = ["from" if key == "start" else key for key, _ in keys if key in keys.model_fields_set]

    def is_a(kind: str, needs: str, sizes: str, options: str = "") -> bool:
        """Whether one of its `sizes` is given; if so, the other keys must suit this kind."""
        if not any(key in given for key in sizes.split()):
            return False
        for key in given:
            if key not in f"{needs} {sizes} {options}".split():
                raise MechanicsError(
                    f"{place}: '{key}' does not belong in {kind}. "
                    "Remove it, or give it a load of its own."
                )
        for key in needs.split():
            if key not in given:
                raise MechanicsError(f"{place}: {kind} needs the key '{key}'. Add it.")
        return True

    if is_a("a distributed load", "member", "qx qy qn", "from to per"):
        projected = keys.per == "projection"
        return DistributedLoad(
            keys.member, keys.qx, keys.qy, keys.qn, keys.start, keys.to, projected
        )
    if is_a("a temperature load", "member alpha", "dT gradient"):
        return Temperature(keys.member, keys.alpha, keys.dT, keys.gradient)
    if is_a("a lack of fit", "member", "misfit"):
        return Misfit(keys.member, keys.misfit)
    if "member" in given and is_a("a load at a point of a member", "member at", "Fx Fy M"):
        return PointLoad(keys.member, keys.at, keys.Fx, keys.Fy, keys.M)
    if is_a("a load at a node", "node", "Fx Fy M"):
        return NodalLoad(keys.node, keys.Fx, keys.Fy, keys.M)
    raise MechanicsError(
        f"{place}: it has no size. Add one of Fx, Fy, M, qx, qy, qn, dT, gradient or misfit."
    )
