"""The same structure described in another way."""

from msgspec.structs import replace

from mechanics.exact import ZERO, cos, sin
from mechanics.model import (
    DistributedLoad,
    Misfit,
    NodalLoad,
    Point,
    PointLoad,
    Structure,
    Temperature,
)


def _times(item, **factors):
    """The item with each of these fields that it has multiplied."""

    def scaled(value, factor):
        if isinstance(value, tuple):
            return tuple(each * factor for each in value)
        if isinstance(value, dict):
            return {
                k: v * (factor[k] if isinstance(factor, dict) else factor) for k, v in value.items()
            }
        return None if value is None else value * factor

    changed = {k: scaled(getattr(item, k), f) for k, f in factors.items() if hasattr(item, k)}
    return replace(item, **changed)


def in_units(structure, length, force):
    """Every length times `length`, and every force times `force`."""
    moment, q = force * length, force / length
    member = {"EI": moment * length, "EA": force, "GAs": force, "end_springs": moment}
    support = {
        "springs": {"x": q, "y": q, "rz": moment},
        "move": {"x": length, "y": length, "rz": 1},
    }
    load = {
        "Fx": force,
        "Fy": force,
        "M": moment,
        "qx": q,
        "qy": q,
        "qn": q,
        "gradient": 1 / length,
    }
    load |= dict.fromkeys(("at", "start", "end", "misfit"), length)
    return Structure(
        {name: Point(x * length, y * length) for name, (x, y) in structure.nodes.items()},
        {name: _times(each, **member) for name, each in structure.members.items()},
        {name: _times(each, **support) for name, each in structure.supports.items()},
        tuple(_times(each, **load) for each in structure.loads),
        structure.hinges,
    )


def shifted(structure, by):
    return replace(
        structure, nodes={n: Point(x + by, y - by) for n, (x, y) in structure.nodes.items()}
    )


def mirrored(structure):
    """x becomes −x."""
    flip = {"x": -1, "y": 1, "rz": -1}
    return replace(
        structure,
        nodes={name: Point(-x, y) for name, (x, y) in structure.nodes.items()},
        supports={
            name: _times(each, angle=-1, move=flip) for name, each in structure.supports.items()
        },
        loads=tuple(
            _times(each, Fx=-1, M=-1, qx=-1, qn=-1, gradient=-1) for each in structure.loads
        ),
    )


def turned(structure, degrees):
    c, s = cos(degrees), sin(degrees)

    def turn(x, y):
        return Point(c * x - s * y, s * x + c * y)

    def turn_load(load):
        if isinstance(load, NodalLoad | PointLoad):
            x, y = turn(load.Fx, load.Fy)
            return replace(load, Fx=x, Fy=y)
        if isinstance(load, DistributedLoad):
            if load.projected:
                run, rise = (
                    abs(x) / structure.length(load.member) for x in structure.chord(load.member)
                )
                load = _times(load, qx=rise, qy=run)
            qx, qy = zip(*map(turn, load.qx, load.qy), strict=True)
            return replace(load, qx=qx, qy=qy, projected=False)
        return load

    return replace(
        structure,
        nodes={name: turn(*place) for name, place in structure.nodes.items()},
        supports={
            n: replace(each, angle=each.angle + degrees) for n, each in structure.supports.items()
        },
        loads=tuple(map(turn_load, structure.loads)),
    )


def reversed_members(structure):
    def reverse(load):
        if isinstance(load, NodalLoad):
            return load
        length = structure.length(load.member)
        if isinstance(load, PointLoad):
            return replace(load, at=length - load.at)
        if isinstance(load, DistributedLoad):
            ends = {key: getattr(load, key)[::-1] for key in ("qx", "qy", "qn")}
            load = replace(load, **ends, start=length - load.end, end=length - load.start)
        return _times(load, qn=-1, gradient=-1)

    members = {name: replace(m, start=m.end, end=m.start) for name, m in structure.members.items()}
    return replace(structure, members=members, loads=tuple(map(reverse, structure.loads)))


def split(structure, name, share):
    """A beam cut at a new node X into `first` and `second`."""
    member, chord = structure.members[name], structure.chord(name)
    cut, (x, y) = structure.length(name) * share, structure.nodes[member.start]
    members = {other: each for other, each in structure.members.items() if other != name}
    for part, node, key in (("first", member.start, "end"), ("second", member.end, "start")):
        own = {
            table: {n: v for n, v in getattr(member, table).items() if n == node}
            for table in ("releases", "end_springs")
        }
        members[part] = replace(member, **{key: "X"}, **own)
    loads = []
    for load in structure.loads:
        loads += _cut(load, cut, share) if getattr(load, "member", None) == name else [load]
    nodes = {**structure.nodes, "X": Point(x + chord.x * share, y + chord.y * share)}
    return replace(structure, nodes=nodes, members=members, loads=tuple(loads))


def _cut(load, cut, share):
    first, second = replace(load, member="first"), replace(load, member="second")
    if isinstance(load, Temperature | Misfit):
        return [_times(first, misfit=share), _times(second, misfit=1 - share)]
    if isinstance(load, PointLoad):
        return [first if load.at < cut else replace(second, at=load.at - cut)]
    if load.end <= cut:
        return [first]
    if load.start >= cut:
        return [replace(second, start=load.start - cut, end=load.end - cut)]
    t = (cut - load.start) / (load.end - load.start)
    for key in ("qx", "qy", "qn"):
        a, b = getattr(load, key)
        first = replace(first, **{key: (a, a + (b - a) * t)})
        second = replace(second, **{key: (a + (b - a) * t, b)})
    return [replace(first, end=cut), replace(second, start=ZERO, end=load.end - cut)]
