"""Springs in series and in parallel, reduced to one and then worked back."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations
from typing import NamedTuple, TypeAlias

from mechanics.errors import Unsuited
from mechanics.exact import ONE, ZERO, Exact, total
from mechanics.methods.member_springs import GROUND, Spring, Springs


class Group(NamedTuple):
    """In series, its parts run from the ground toward the load, with `stations` between them."""

    series: bool
    parts: tuple["Part", ...]
    stations: tuple[str, ...] = ()


Part: TypeAlias = int | Group  # a number is a place in the list of springs


class Network(NamedTuple):
    """`springs` are those that carry something."""

    springs: Sequence[Spring]
    whole: Part
    loaded: str  # the station


class Shares(NamedTuple):
    """Under the load's size, so that each is positive along the load."""

    stiffness: Mapping[Part, Exact]
    forces: Mapping[Part, Exact]
    movements: Mapping[str, Exact]  # by station
    bases: Mapping[Part, str]  # the station at each part's end nearer to the ground


_Link: TypeAlias = tuple[str, str, Part]  # from one station to another


def network(found: Springs) -> Network:
    stations = {**found.stations, GROUND: GROUND}
    springs = [s for s in found.springs if s.k and stations[s.ends[0]] != stations[s.ends[1]]]
    links = [(stations[s.ends[1]], stations[s.ends[0]], i) for i, s in enumerate(springs)]
    loaded, reduced = stations[found.node], list[_Link](links)
    if loaded == GROUND:
        raise Unsuited("the load stands on a support")
    ends = {stations[node] for s in found.springs for node in s.ends}
    if not ends | {loaded, GROUND} <= {station for link in links for station in link[:2]}:
        raise Unsuited("the structure is unstable along the load")
    while len(reduced) > 1:
        reduced = _one_fewer(reduced, loaded)
    return Network(springs, _from(GROUND, reduced[0])[2], loaded)


def shares(
    net: Network, load: Exact, constants: Sequence[Exact] = (), series: bool | None = None
) -> Shares:
    """Other `constants`, or every group taken as in `series` or not, give a student's slip."""
    constants = constants or [spring.k for spring in net.springs]
    stiffness: dict[Part, Exact] = {}
    for part in inside_out(net.whole):
        if isinstance(part, int):
            stiffness[part] = constants[part]
        elif part.series if series is None else series:
            stiffness[part] = ONE / total(ONE / stiffness[each] for each in part.parts)
        else:
            stiffness[part] = total(stiffness[each] for each in part.parts)
    forces: dict[Part, Exact] = {}
    bases: dict[Part, str] = {}
    movements: dict[str, Exact] = {GROUND: ZERO, net.loaded: load / stiffness[net.whole]}

    def share(part: Part, force: Exact, base: str) -> None:
        forces[part], bases[part] = force, base
        if isinstance(part, Group) and part.series:
            for each, station in zip(part.parts, (*part.stations, None), strict=True):
                share(each, force, base)
                if station:
                    movements[station], base = movements[base] + force / stiffness[each], station
        elif isinstance(part, Group):
            for each in part.parts:
                share(each, force * stiffness[each] / stiffness[part], base)

    share(net.whole, load, GROUND)
    return Shares(stiffness, forces, movements, bases)


def inside_out(part: Part) -> Iterator[Part]:
    """Each group after its own parts."""
    for each in part.parts if isinstance(part, Group) else ():
        yield from inside_out(each)
    yield part


def _one_fewer(links: Sequence[_Link], loaded: str) -> list[_Link]:
    for one, two in combinations(links, 2):
        rest = [link for link in links if link not in (one, two)]
        shared = set(one[:2]) & set(two[:2])
        if len(shared) == 2:
            parts = (*_opened(one[2], False).parts, *_opened(_from(one[0], two)[2], False).parts)
            return [(one[0], one[1], Group(False, parts)), *rest]
        for station in shared - {GROUND, loaded, *(each for link in rest for each in link[:2])}:
            one, two = _from(one[1] if one[0] == station else one[0], one), _from(station, two)
            first, last = _opened(one[2], True), _opened(two[2], True)
            between = (*first.stations, station, *last.stations)
            return [(one[0], two[1], Group(True, first.parts + last.parts, between)), *rest]
    raise Unsuited("its springs are not simply in series and in parallel under the load")


def _opened(part: Part, series: bool) -> Group:
    return part if isinstance(part, Group) and part.series == series else Group(series, (part,))


def _from(station: str, link: _Link) -> _Link:
    return link if link[0] == station else (link[1], link[0], _reversed(link[2]))


def _reversed(part: Part) -> Part:
    if isinstance(part, int):
        return part
    parts = tuple(map(_reversed, part.parts))
    return Group(part.series, parts[::-1] if part.series else parts, part.stations[::-1])
