"""Named mistakes that come to solving another structure."""

from collections.abc import Callable, Iterable, Mapping
from typing import TypeAlias

from msgspec.structs import replace

from mechanics.exact import ZERO, Exact
from mechanics.model import (
    DistributedLoad,
    Load,
    Member,
    Misfit,
    NodalLoad,
    PointLoad,
    Structure,
    Support,
    Temperature,
)

Slip: TypeAlias = Callable[[Structure], Structure]


def _loads(change: Callable[[Load], Load | None]) -> Slip:
    return lambda s: s.loaded(new for load in s.loads if (new := change(load)))


def _supports(change: Callable[[Support], Support]) -> Slip:
    return lambda s: replace(s, supports={node: change(each) for node, each in s.supports.items()})


def _couple_reversed(load: Load) -> Load:
    return replace(load, M=-load.M) if isinstance(load, (NodalLoad, PointLoad)) else load


def _couple_left_out(load: Load) -> Load:
    return replace(load, M=ZERO) if isinstance(load, (NodalLoad, PointLoad)) else load


def _triangle_reversed(load: Load) -> Load:
    if not isinstance(load, DistributedLoad):
        return load
    return replace(load, qx=load.qx[::-1], qy=load.qy[::-1], qn=load.qn[::-1])


def _left_out(*kinds: type) -> Slip:
    return _loads(lambda load: None if isinstance(load, kinds) else load)


def _hinge_forgotten(structure: Structure) -> Structure:
    members = {name: replace(each, releases={}) for name, each in structure.members.items()}
    return replace(structure, members=members, hinges=frozenset())


def _stiffness_uniform(structure: Structure) -> Structure:
    def own(member: Member) -> Exact | None:
        return member.EI if member.kind == "beam" else member.EA

    def softest(member: Member) -> Member:
        alike = [own(each) for each in structure.members.values() if each.kind == member.kind]
        least = min(filter(None, alike), default=None) if own(member) else None
        return replace(member, EI=least) if member.kind == "beam" else replace(member, EA=least)

    return structure.stiffened(softest)


SLIPS: Mapping[str, Slip] = {
    "couple-reversed": _loads(_couple_reversed),
    "couple-left-out": _loads(_couple_left_out),
    "triangle-reversed": _loads(_triangle_reversed),
    "line-load-left-out": _left_out(DistributedLoad),
    "point-load-left-out": _left_out(NodalLoad, PointLoad),
    "strain-left-out": _left_out(Temperature, Misfit),
    "hinge-forgotten": _hinge_forgotten,
    "stiffness-uniform": _stiffness_uniform,
    "spring-rigid": _supports(lambda s: replace(s, hold=frozenset(s.restraints), springs={})),
    "fixed-as-pinned": _supports(lambda s: replace(s, hold=s.hold - {"rz"}, move={})),
    "settlement-left-out": _supports(lambda s: replace(s, move={})),
    "settlement-reversed": _supports(lambda s: replace(s, move={d: -u for d, u in s.move.items()})),
}


def slips(*names: str) -> dict[str, Slip]:
    return {name: SLIPS[name] for name in names}


def mistaken(structure: Structure, named: Mapping[str, Slip]) -> Iterable[tuple[str, Structure]]:
    """The structures that these slips change."""
    changed = ((name, slip(structure)) for name, slip in named.items())
    return [(name, other) for name, other in changed if other != structure]
