"""The fields of a count in three dimensions, and its check by the rank of the equations."""

from collections.abc import Iterator

from msgspec.structs import replace

from mechanics.methods.space_counting import SpaceCount
from mechanics.space import SpaceStructure
from problem_bank.blocks import Say
from problem_bank.fields import IntegerField
from problem_bank.maths import Symbol

_IN_A_PLANE = {"fixed": 3, "ball": 2, "slotted": 1, "roller": 1}


def space_fields(structure: SpaceStructure, count: SpaceCount) -> list[IntegerField]:
    truss, kinds = structure.kind == "truss", list(structure.supports.values())
    wrong_r = {
        "plane-supports": sum(_IN_A_PLANE[kind] for kind in kinds),
        "space-roller-as-ball": count.r + 2 * kinds.count("roller") + kinds.count("slotted"),
        "space-moments-left-out": count.r - 3 * kinds.count("fixed"),
    }
    slips = {
        "plane-formula": replace(
            count, per_member=1 if truss else 3, per_joint=2 if truss else 3
        ).n,
        "space-hinge-as-one": count.n + count.c - count.c // 3,
        "space-hinge-of-many": count.n + count.c - 3 * len(count.conditions),
        "hinges-left-out": count.n + count.c,
        **{name: count.n - count.r + wrong for name, wrong in wrong_r.items()},
        "space-reactions-alone": count.r - 6,
    }
    label = Say("determinacy.field.b" if truss else "space.field.members")
    b = IntegerField(label, Symbol("b"), count.b, least=3)
    r = IntegerField(Say("determinacy.field.r"), Symbol("r"), count.r, least=6, mistakes=wrong_r)
    route = count.per_member * b + r - (count.per_joint * count.j + count.c)
    n = IntegerField(
        Say("space.field.n"), Symbol("n"), count.n, least=0, mistakes=slips, follows=[route]
    )
    return [b, r, n]


def space_faults(structure: SpaceStructure, count: SpaceCount) -> Iterator[str]:
    from mechanics.solver.ranks import space_degrees

    redundants, mechanisms = space_degrees(structure)
    if mechanisms:
        yield f"the structure is called stable, but its equations leave {mechanisms} mechanisms"
    if redundants != count.n:
        yield f"the degree is {count.n} by counting, {redundants} by the rank of the equations"


def space_data(structure: SpaceStructure) -> dict[str, object]:
    """For the record."""
    return {
        "kind": structure.kind,
        "nodes": {node: list(place) for node, place in structure.nodes.items()},
        "members": {name: list(ends) for name, ends in structure.members.items()},
        "supports": dict(structure.supports),
        "hinges": sorted(structure.hinges),
    }
