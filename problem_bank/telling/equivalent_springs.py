"""A structure under one force, as springs in series and in parallel."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from typing import NamedTuple

from mechanics.errors import Unsuited
from mechanics.exact import ONE, Exact, magnitude, total
from mechanics.methods.equivalent_springs import Group, Network, Shares, inside_out, network, shares
from mechanics.methods.member_springs import COEFFICIENTS, GROUND, Springs
from mechanics.model import Structure
from problem_bank.asking.question import Question
from problem_bank.blocks import Block, Paragraph, Say, Step
from problem_bank.maths import Expr, add, signed
from problem_bank.method import Worked
from problem_bank.notation import Notation
from problem_bank.telling.equilibrium import cosine_of
from problem_bank.telling.spring_network import SpringNetwork
from problem_bank.units import LENGTH

# The standard case that each is most often taken for.
_TAKEN_FOR = {
    "cantilever": "both-ends-held",
    "one-end-held": "both-ends-held",
    "both-ends-held": "one-end-held",
    "simple": "built-in",
    "propped": "simple",
    "built-in": "simple",
}


class _Reading(NamedTuple):
    """An answer: the movement of a station times `way`, or multiples of the springs' forces."""

    factors: Mapping[int, Exact]
    station: str = GROUND
    way: int = 1

    def value(self, found: Shares) -> Exact:
        forces = total(found.forces[i] * factor for i, factor in self.factors.items())
        return forces + found.movements[self.station] * self.way


def work(structure: Structure, questions: Sequence[Question], notation: Notation) -> Worked:
    springs = Springs(structure)
    net, load = network(springs), magnitude(springs.load)
    found = shares(net, load)
    readings = {each.ask: _reading(springs, net, found, each) for each in questions}
    values = {ask: reading.value(found) for ask, reading in readings.items()}

    @cache
    def wrong() -> dict[str, Shares]:
        slips = {}
        if any(isinstance(part, Group) and part.series for part in inside_out(net.whole)):
            slips["series-as-parallel"] = shares(net, load, series=False)
        for kind in dict.fromkeys(each.kind for each in net.springs if each.kind in _TAKEN_FOR):
            ratio = COEFFICIENTS[_TAKEN_FOR[kind]] / COEFFICIENTS[kind]
            constants = [each.k * ratio if each.kind == kind else each.k for each in net.springs]
            slips["ends-too-stiff" if ratio > 1 else "ends-too-free"] = shares(net, load, constants)
        return slips

    def mistakes(ask: str) -> dict[str, Exact]:
        slips = dict(wrong())
        if readings[ask].factors:
            slips["springs-share-equally"] = shares(net, load, [ONE] * len(net.springs))
        else:
            slips["parallel-as-series"] = shares(net, load, series=True)
        return {name: readings[ask].value(each) for name, each in slips.items()}

    def rates(ask: str) -> dict[str, Exact]:
        """From the last answer about the same spring, or else from the movement under the load."""
        earlier = [other for other in list(values)[: list(values).index(ask)] if values[other]]
        springs_of = readings[ask].factors.keys()
        bases = [other for other in earlier if readings[other].station == net.loaded]
        bases += [o for o in earlier if springs_of and readings[o].factors.keys() == springs_of]
        return {base: values[ask] / values[base] for base in bases[-1:]}

    def tell() -> Iterator[Block]:
        told = SpringNetwork(springs, net, found, notation)
        yield from told.steps()
        if questions:
            yield Step(Say("springs.answers"))
        for each in questions:
            yield from _answer(told, each, readings[each.ask], values[each.ask])
        yield from told.check()

    way = 1 if springs.load > 0 else -1
    checks = {
        f"node.{station}.u{springs.axis}": movement * way
        for station, movement in found.movements.items()
        if station
    }
    return Worked(values, tell, mistakes, rates, checks=checks)


def _reading(springs: Springs, net: Network, found: Shares, asked: Question) -> _Reading:
    what, structure, way = asked.sought, springs.structure, 1 if springs.load > 0 else -1
    if (what.subject, what.quantity) == ("node", f"u{springs.axis}"):
        station = springs.stations[what.name]
        if station in found.movements:
            return _Reading({}, station, way)
    if what.subject == "reaction" and what.quantity in (f"F{springs.axis}", "M"):
        feet = [(i, f) for i, s in enumerate(net.springs) for f in s.feet if f.node == what.name]
        if what.quantity != "M":
            return _Reading({i: -foot.share * way for i, foot in feet})
        if springs.stations[what.name] == GROUND:
            return _Reading({i: foot.arm * way for i, foot in feet if foot.arm})
    if (what.subject, what.quantity, what.words) == ("member", "N", ()):
        member, along = (
            structure.members[what.name],
            structure.chord(what.name)[springs.axis == "y"],
        )
        pulled = {member.end: way if along > 0 else -way, member.start: -way if along > 0 else way}
        far = (
            springs.beyond(what.name)
            if springs.is_link(what.name) and what.name in springs.rigid
            else []
        )
        factors = {}
        for i, spring in enumerate(net.springs):
            # The end that moves further is held back by the spring, and the other is drawn on.
            low, high = sorted(
                spring.ends, key=lambda n: found.movements[n and springs.stations[n]]
            )
            if spring.kind == "bar" and spring.name == what.name:
                return _Reading({i: ONE * pulled[high]})
            for node in set(far) & set(pulled):
                if drawn := (low in far) - (high in far):
                    factors[i] = ONE * drawn * pulled[node]
        if far:
            return _Reading(factors)
    raise Unsuited(f"it gives movements, reactions and bar forces along the load, not {asked.ask}")


def _answer(
    told: SpringNetwork, asked: Question, reading: _Reading, value: Exact
) -> Iterator[Block]:
    notation, what, sign = told.notation, asked.sought, -1 if asked.reverse else 1
    if not reading.factors:
        moved = [signed(sign * reading.way, told.movement(reading.station))] * bool(value)
        yield asked.answer(value, notation, *moved)
        return
    terms: list[Expr] = []
    for i, factor in reading.factors.items():
        spring, size = told.net.springs[i], magnitude(factor)
        force: Expr = told.force(i)
        if what.quantity == "M":
            yield Paragraph(Say(f"springs.moment.{spring.kind}", name=spring.name, node=what.name))
            force, size = force.times(notation.number(spring.length, LENGTH)), size / spring.length
        elif size != 1:
            share = cosine_of(size)
            yield Paragraph(Say("springs.share", name=spring.name, node=what.name, share=share))
        terms.append(signed(factor * sign, force if size == 1 else cosine_of(size) * force))
    if what.name in told.springs.rigid and what.subject == "member":
        yield Paragraph(Say("springs.link", name=what.name))
    yield asked.answer(value, notation, add(terms))
