"""Where wrong redundants lead: the slips of the force method, and errors carried forward."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import combinations

from msgspec.structs import replace

from mechanics.exact import ZERO, Exact, solve_linear, total
from mechanics.methods.force_method import ForceMethod
from mechanics.methods.statics.forces import is_force
from mechanics.methods.work import Term
from mechanics.methods.work.terms import IMPOSED
from mechanics.sought import Sought, sought
from problem_bank.fields import NumberField, Route, linear

_MOST_ROUTES = 3
_HARM = 0.75  # at this weight, coefficients of four figures keep a sizeable answer within 1%


def is_linear(what: Sought) -> bool:
    """Whether it is a force at a known place, and so a sum of the states' own."""
    return is_force(what) and not what.words


class FromRedundants:
    def __init__(self, found: ForceMethod) -> None:
        self._found = found

    def rates(self, what: Sought) -> list[Exact]:
        return [unit.ask(what) for unit in self._found.units]

    def largest_term(self, what: Sought) -> float:
        """Of the sum that gives a force, or a peak where it lies; or more, if the equations are
        so nearly alike that rounding their coefficients would harm it more than that term does.
        """
        place = self._placed(what)
        if place is None:
            return 0.0
        found, rates = self._found, self.rates(place)
        values = list(map(float, found.values))
        terms = [float(rate) * x for rate, x in zip(rates, values, strict=True)]
        weights = solve_linear(found.flexibility, rates) or ()  # of an error in each equation
        errors = (
            float(weight)
            * math.hypot(gap, *(float(f) * x for f, x in zip(row, values, strict=True)))
            for weight, row, gap in zip(weights, found.flexibility, found.gaps, strict=True)
        )
        return max(
            *map(abs, terms), abs(float(found.loaded.ask(place))), math.hypot(*errors) * _HARM
        )

    def mistakes(self, what: Sought) -> dict[str, Exact]:
        if not is_linear(what) or not any(rates := self.rates(what)):
            return {}
        own = self._found.loaded.ask(what)
        values = {name: own + _dot(rates, wrong) for name, wrong in self._slips.items()}
        return {name: value for name, value in values.items() if value}

    def routes(self, what: Sought, earlier: Mapping[str, NumberField]) -> Iterator[Route]:
        """From each few of the earlier answers that fix this one by statics."""
        place, forces = self._placed(what), self._found.forces
        if place is None:
            return
        asked = ((sought(forces.structure, ask), field) for ask, field in earlier.items())
        known = {field: self.rates(other) for other, field in asked if is_linear(other)}
        segment = forces.segment_at(place.name, place.at or ZERO) if what.words else None
        smooth = segment and what.quantity == "M" and segment.start < (place.at or 0) < segment.end
        load = segment.V.derivative()(place.at or ZERO) if segment and smooth else ZERO
        used: list[set[NumberField]] = []
        for size in range(1, len(self._found.units) + 1):
            for few in combinations(known, size):
                if len(used) == _MOST_ROUTES or any(each <= set(few) for each in used):
                    continue
                basis = {field: known[field] for field in few}
                for route in linear(forces.ask(place), _shares(self.rates(place), basis)):
                    used.append(set(few))
                    # A change of shear moves a smooth peak, and so raises it by δV²/2q.
                    rates = self.rates(replace(place, quantity="V")) if load else []
                    shear = linear(ZERO, _shares(rates, basis)) if load else []
                    yield route + shear[0] ** 2 * (-1 / (load * 2)) if shear else route

    def _placed(self, what: Sought) -> Sought | None:
        if is_linear(what):
            return what
        if not is_force(what) or what.words not in (("max",), ("min",), ("peak",)):
            return None
        at, _, segment = self._found.forces.extreme(what.name, what.quantity, what.words[0])
        return replace(what, words=(), at=at, before=at == segment.end)

    @cached_property
    def _slips(self) -> dict[str, list[Exact]]:
        found = self._found
        slips: dict[str, list[Exact]] = {
            "redundant-left-out": [ZERO] * len(found.values),
            "redundant-reversed": [-x for x in found.values],
            "coupling-left-out": [
                (found.moves[i] - found.gaps[i]) / row[i] for i, row in enumerate(found.flexibility)
            ],
        }
        for name, value in self._mistaken_terms().items():
            slips[name] = found.reworked(value) or found.values
        return {name: values for name, values in slips.items() if values != found.values}

    def _mistaken_terms(self) -> dict[str, Callable[[Term], Exact]]:
        structure = self._found.structure
        cut = [each.member for each in self._found.redundants if each.kind == "bar"]
        kinds = {member.kind for member in structure.members.values()}
        slips: dict[str, Callable[[Term], Exact]] = {}
        if cut:
            slips["cut-bar-left-out"] = lambda t: t.value * (t.kind != "N" or t.name not in cut)
        if len(kinds) > 1:
            slips["bar-stretch-left-out"] = lambda t: t.value * (t.kind != "N")
        elif kinds == {"bar"}:
            slips["bar-length-left-out"] = lambda t: (
                t.value / (t.end - t.start if t.kind == "N" else 1)
            )
        elif not structure.is_level:
            slips["columns-left-out"] = lambda t: (
                t.value * bool(t.kind != "M" or structure.chord(t.name).x)
            )
        strains = set(IMPOSED) - {"settlement"}
        slips["strain-left-out"] = lambda t: t.value * (t.kind not in strains)
        slips["strain-reversed"] = lambda t: -t.value if t.kind in strains else t.value
        return slips


def _dot(first: Sequence[Exact], second: Sequence[Exact]) -> Exact:
    return total(a * b for a, b in zip(first, second, strict=True))


def is_independent(rows: Sequence[Sequence[Exact]]) -> bool:
    return solve_linear([[_dot(a, b) for b in rows] for a in rows], [ZERO] * len(rows)) is not None


def _shares(
    rates: Sequence[Exact], basis: Mapping[NumberField, Sequence[Exact]]
) -> dict[NumberField, Exact]:
    """How much of each in the basis makes up these rates; nothing if they cannot."""
    rows = list(basis.values())
    along = [_dot(row, rates) for row in rows]
    shares = solve_linear([[_dot(a, b) for b in rows] for a in rows], along)
    if shares is None or _dot(shares, along) != _dot(rates, rates):
        return {}
    return dict(zip(basis, shares, strict=True))
