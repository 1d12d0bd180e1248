"""Moment distribution, with its sway correction, carried to its exact limit.

Each joint releases, over all the cycles, its first unbalance and all that is carried over to it.
That is one linear equation a joint, in the distribution and carry-over factors alone.
"""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from mechanics.errors import Unsuited
from mechanics.exact import ONE, ZERO, Exact, solve_linear, total
from mechanics.methods.locked import Locked, Moments
from mechanics.methods.spans import End


class Factors(NamedTuple):
    """By end, at the joints that are released."""

    shares: Mapping[End, Exact]
    carry_over: Mapping[End, Exact]  # to the far end, where anything is

    def returns(self, joints: Sequence[str]) -> list[list[Exact]]:
        """The rows of the limit's equations, in the total unbalance that each joint releases."""
        passed = {end: self.shares[end] * factor for end, factor in self.carry_over.items()}
        return [[ONE if i == j else passed.get((j, i), ZERO) for j in joints] for i in joints]


class Case(NamedTuple):
    """One distribution: of the loads, or of an imposed sway."""

    start: Moments
    unbalance: Mapping[str, Exact]
    released: Mapping[str, Exact]
    limit: Moments


class Distributed(NamedTuple):
    locked: Locked
    factors: Factors
    moments: Moments  # of the whole frame


def factors_of(locked: Locked) -> Factors:
    shares, carry_over = {}, {}
    for joint in locked.couples:
        ends = locked.ends_at(joint)
        whole = total(locked.laws[end].near for end in ends)
        for end in ends:
            stiffness, far = locked.laws[end].near, locked.laws.get(end[::-1])
            shares[end] = stiffness / whole
            if far and far.far:
                carry_over[end] = far.far / stiffness
    return Factors(shares, carry_over)


def distributed(locked: Locked, factors: Factors, start: Moments, loaded: bool) -> Case:
    """`loaded` says whether the couples on the joints act."""
    unbalance = {
        joint: total(start[end] for end in locked.ends_at(joint)) - (couple if loaded else ZERO)
        for joint, couple in locked.couples.items()
    }
    sums = solve_linear(factors.returns(list(unbalance)), list(unbalance.values()))
    assert sums is not None, "a joint passes on less than it releases"
    released, limit = dict(zip(unbalance, sums, strict=True)), dict(start)
    for end, share in factors.shares.items():
        balancing = -share * released[end[0]]
        limit[end] += balancing
        if end in factors.carry_over:
            limit[end[::-1]] += balancing * factors.carry_over[end]
    return Case(start, unbalance, released, limit)


def prop_forces(locked: Locked, moments: Moments, loaded: bool) -> list[Exact]:
    """What holds each sway at rest, positive along it."""
    return [-locked.push(sway, moments) - (sway.work if loaded else ZERO) for sway in locked.sways]


def multipliers(locked: Locked, held: Moments, swayed: Sequence[Moments]) -> list[Exact]:
    """How much of each imposed sway frees every prop."""
    columns = [prop_forces(locked, each, loaded=False) for each in swayed]
    right = [-force for force in prop_forces(locked, held, loaded=True)]
    found = solve_linear(list(zip(*columns, strict=True)), right)
    if found is None:
        raise Unsuited("the structure is unstable: it can sway without bending")
    return found


def moment_distribution(locked: Locked, factors: Factors | None = None) -> Distributed:
    factors = factors or factors_of(locked)
    moments = distributed(locked, factors, locked.moments, loaded=True).limit
    starts = (locked.swayed(sway, ONE) for sway in locked.sways)
    swayed = [distributed(locked, factors, start, loaded=False).limit for start in starts]
    for case, times in zip(swayed, multipliers(locked, moments, swayed), strict=True):
        moments = {end: moment + case[end] * times for end, moment in moments.items()}
    return Distributed(locked, factors, locked.whole(moments))
