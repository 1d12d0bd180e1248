"""Henneberg's method: swap bars until the truss can be worked by joints, and then undo the swap.

The substitute truss is solved under the loads, and under a unit tension in the place of each
removed bar. The true tensions are those that leave no force in the substitute bars.
"""

from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from msgspec import Struct
from msgspec.structs import replace

from mechanics.errors import Unsuited
from mechanics.exact import Exact, solve_linear, total
from mechanics.methods.free_body import outer_forces, require_determinate, unknowns
from mechanics.methods.joints import Joints, joints
from mechanics.model import NodalLoad, Structure, bar

_MOST_SWAPS = 3
_COMPARED = 12  # ways to swap, of which the easiest to work is taken
_MOST_TRIES = 20_000


class Swap(NamedTuple):
    removed: tuple[str, ...]
    added: tuple[tuple[str, str], ...]  # the ends of the substitute bars
    awkward: int = 0  # joints that need simultaneous equations


class Henneberg(Struct, frozen=True):
    removed: Sequence[str]
    added: Sequence[str]
    substitute: Structure  # under the loads
    loaded: Joints
    units: Sequence[Joints]  # under a unit tension for each removed bar
    bar_forces: dict[str, Exact]  # of the real truss


def henneberg(truss: Structure) -> Henneberg:
    swap = _easiest_swap(truss)
    members = {name: each for name, each in truss.members.items() if name not in swap.removed}
    added = []
    for ends in swap.added:
        name = "".join(sorted(ends))
        while name in truss.members or name in members:
            name += "s"
        members[name] = bar(min(ends), max(ends))
        added.append(name)
    substitute = replace(truss, members=members)
    loaded = joints(substitute)
    units = [joints(substitute.loaded(unit_pair(truss, name))) for name in swap.removed]
    rows = [[unit.bar_forces[name] for unit in units] for name in added]
    tensions = solve_linear(rows, [-loaded.bar_forces[name] for name in added])
    if tensions is None:
        raise Unsuited("the truss is unstable: no tension could cancel the substitute bar's force")
    forces = dict(zip(swap.removed, tensions, strict=True))
    for name in truss.members.keys() - forces.keys():
        shares = (x * unit.bar_forces[name] for x, unit in zip(tensions, units, strict=True))
        forces[name] = loaded.bar_forces[name] + total(shares)
    in_order = {name: forces[name] for name in truss.members}
    return Henneberg(swap.removed, added, substitute, loaded, units, in_order)


def unit_pair(truss: Structure, name: str) -> list[NodalLoad]:
    """What a unit tension in the bar does to its two joints."""
    member, (run, rise), length = truss.members[name], truss.chord(name), truss.length(name)
    x, y = run / length, rise / length
    return [NodalLoad(member.start, x, y), NodalLoad(member.end, -x, -y)]


def _easiest_swap(truss: Structure) -> Swap:
    """The fewest bars; and then a level or upright one, and few awkward joints."""
    outer = outer_forces(truss)
    require_determinate(truss, outer)
    held = unknowns(outer, {})
    search = _Search(truss)
    if len(held) != 3:  # the joints must give the reactions too
        for force in held:
            search.unknown[force.node][force.name] = complex(*map(float, force.line))

    def effort(swap: Swap) -> int:
        return swap.awkward + sum(all(truss.chord(name)) for name in swap.removed)

    for count in range(_MOST_SWAPS + 1):
        found = list(islice(search.swaps(count, 2 if len(held) == 3 else 0), _COMPARED))
        if found and not count:
            raise Unsuited("the truss needs no substitute bar: use the method 'joints'")
        if found:
            return min(found, key=effort)
    raise Unsuited(
        f"no exchange of up to {_MOST_SWAPS} bars gives a truss that can be worked by joints"
    )


# For each joint not yet worked, the direction of each force that is still unknown there.
_Unknown = dict[str, dict[str, complex]]


class _Search:
    """Works through the joints. Where all have three unknowns it removes a bar, and where one
    is left with too few it adds a bar.
    """

    def __init__(self, truss: Structure) -> None:
        self.truss = truss
        self.at = at = {node: complex(*xy) for node, xy in truss.xy.items()}
        self.joined = {frozenset((each.start, each.end)) for each in truss.members.values()}
        self.unknown: _Unknown = {
            node: {name: at[truss.members[name].far_end(node)] - at[node] for name in names}
            for node, names in truss.members_at.items()
        }
        self.tries = 0

    def swaps(self, count: int, last: int) -> Iterator[Swap]:
        """`last` joints are left over, where the balance of the whole has given the reactions."""
        return self._from(self.unknown, Swap((), ()), count, last)

    def _from(self, unknown: _Unknown, swap: Swap, count: int, last: int) -> Iterator[Swap]:
        self.tries += 1
        if self.tries > _MOST_TRIES:
            return
        if len(unknown) == last:
            if len(swap.added) == len(swap.removed) == count:
                yield swap
            return
        ready = [node for node, forces in unknown.items() if _is_pair(*forces.values())]
        short = [node for node, forces in unknown.items() if len(forces) == 1]
        if short:
            node, (line,) = short[0], unknown[short[0]].values()
            for other in unknown if len(swap.added) < len(swap.removed) else ():
                new = self.at[other] - self.at[node]
                if _is_pair(line, new) and self._has_room(node, other):
                    awkward = swap.awkward + _is_awkward(line, new)
                    more = Swap(swap.removed, (*swap.added, (node, other)), awkward)
                    yield from self._from(_worked(unknown, node), more, count, last)
        elif ready:
            node = min(ready, key=lambda each: _is_awkward(*unknown[each].values()))
            more = swap._replace(awkward=swap.awkward + _is_awkward(*unknown[node].values()))
            yield from self._from(_worked(unknown, node), more, count, last)
        elif len(swap.removed) < count:
            lines = {n: d for each in unknown.values() if len(each) == 3 for n, d in each.items()}
            bars = [name for name in lines if name in self.truss.members]
            for name in sorted(bars, key=lambda each: _is_awkward(lines[each])):
                more = swap._replace(removed=(*swap.removed, name))
                yield from self._from(_without(unknown, [name]), more, count, last)

    def _has_room(self, start: str, end: str) -> bool:
        """Whether a bar here would be a new one, and would pass through no other joint."""
        a, b = self.at[start], self.at[end]
        shares = ((p - a) / (b - a) for node, p in self.at.items() if node not in (start, end))
        through = any(abs(share.imag) < 1e-9 and 0 < share.real < 1 for share in shares)
        return not through and frozenset((start, end)) not in self.joined


def _is_pair(*lines: complex) -> bool:
    if len(lines) != 2:
        return False
    return abs((lines[0].conjugate() * lines[1]).imag) > 1e-9 * abs(lines[0] * lines[1])


def _is_awkward(*lines: complex) -> bool:
    return all(line.real and line.imag for line in lines)


def _worked(unknown: _Unknown, node: str) -> _Unknown:
    return _without({n: forces for n, forces in unknown.items() if n != node}, list(unknown[node]))


def _without(unknown: _Unknown, names: Sequence[str]) -> _Unknown:
    return {
        node: {name: line for name, line in forces.items() if name not in names}
        for node, forces in unknown.items()
    }
