"""Questions about a level beam's movements, their slips, and their errors carried forward."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cache, cached_property
from typing import TypeAlias

from mechanics.errors import Unsuited
from mechanics.exact import ZERO, Exact, magnitude, total
from mechanics.methods import areas, moment_area
from mechanics.methods.areas import Part
from mechanics.methods.bent_beam import Bent, Combination, Flexible, Movement, bent
from mechanics.methods.statics import Forces, statics
from mechanics.methods.statics.forces import is_force
from mechanics.methods.tangents import Link, Route
from mechanics.model import Structure
from problem_bank.asking.question import Question
from problem_bank.blocks import Block
from problem_bank.method import Worked

Found: TypeAlias = Mapping[Movement, Exact]
_SPANDRELS = (areas.SPANDREL, areas.CUBIC_SPANDREL)


def _centroid_from_wrong_end(part: Part) -> Part:
    return part._replace(backward=not part.backward)


def _half_forgotten(part: Part) -> Part:
    return part._replace(height=part.height * 2) if part.shape is areas.TRIANGLE else part


def _curve_as_straight(part: Part) -> Part:
    if part.shape in (areas.PARABOLA, areas.CUBIC):
        return part._replace(height=ZERO)
    return part if part.shape is areas.RECTANGLE else part._replace(shape=areas.TRIANGLE)


def _spandrel_as_parabola(part: Part) -> Part:
    return part._replace(shape=areas.HALF_PARABOLA) if part.shape in _SPANDRELS else part


_AREA_SLIPS: Mapping[str, Callable[[Part], Part]] = {
    "centroid-from-wrong-end": _centroid_from_wrong_end,
    "triangle-area-whole": _half_forgotten,
    "curve-as-straight": _curve_as_straight,
    "spandrel-as-parabola": _spandrel_as_parabola,
}


def misread(parts: Sequence[Part]) -> dict[str, list[Part]]:
    """The parts as each slip sees them, where it sees them otherwise."""
    seen = {name: list(map(slip, parts)) for name, slip in _AREA_SLIPS.items()}
    return {name: wrong for name, wrong in seen.items() if wrong != list(parts)}


class Asked:
    """A beam whose forces are known, with the movements that its questions come to."""

    def __init__(self, flexible: Flexible, forces: Forces, questions: Sequence[Question]) -> None:
        self.questions = questions
        self.wanted: dict[str, Combination] = {
            each.ask: flexible.wanted(each.sought)
            for each in questions
            if not is_force(each.sought)
        }
        self.movements = list(dict.fromkeys(m for terms in self.wanted.values() for _, m in terms))
        self.bent: Bent = bent(flexible, forces, (movement.x for movement in self.movements))
        self.has_forces = len(self.wanted) < len(questions)

    @cached_property
    def route(self) -> Route:
        return self.route_by(None)

    def route_by(self, direct: Callable[[Exact, Exact], bool] | None) -> Route:
        route = Route(self.bent, direct)
        for movement in self.movements:
            route.find(movement)
        return route

    def by_areas(self, parts: Sequence[Part]) -> Found:
        return self.route.values(lambda link: moment_area.bending(link, parts))

    def area_slips(self) -> dict[str, Found]:
        return {name: self.by_areas(parts) for name, parts in misread(self.bent.parts).items()}

    def worked(
        self,
        found: Found,
        terms: Callable[[Movement], Iterable[Exact]],
        slips: Callable[[], Mapping[str, Found]],
        tell: Callable[[], Iterable[Block]],
    ) -> Worked:
        """`terms` are those of the sum that gives a movement."""
        wrong = cache(slips)

        def value(ask: str, movements: Found) -> Exact:
            return total(factor * movements[movement] for factor, movement in self.wanted[ask])

        def mistakes(ask: str) -> dict[str, Exact]:
            if ask not in self.wanted:
                return {}
            return {name: value(ask, each) for name, each in wrong().items()}

        values = {
            each.ask: value(each.ask, found)
            if each.ask in self.wanted
            else self.bent.forces.ask(each.sought)
            for each in self.questions
        }
        largest = {
            ask: max(magnitude(f * term) for f, m in wanted for term in (found[m], *terms(m)))
            for ask, wanted in self.wanted.items()
        }
        return Worked(values, tell, mistakes, self._rates, largest)

    def _rates(self, ask: str) -> dict[str, Exact]:
        """Whatever the method, a point rides on the tangent at its support."""
        standing: dict[Movement, str] = {}
        for earlier, wanted in self.wanted.items():
            if earlier == ask:
                return self.route.rates(wanted, standing)
            if len(wanted) == 1:
                standing[wanted[0][1]] = earlier
        return {}


def of_determinate(
    structure: Structure, questions: Sequence[Question], more: bool = False
) -> Asked:
    """`more` says that the method has other movements to find than those at named points."""
    asked = Asked(Flexible(structure), statics(structure), questions)
    if not (asked.wanted or more):
        raise Unsuited("no slope or deflection is asked for: use statics")
    return asked


def carried(link: Link, found: Found) -> list[Exact]:
    return [factor * found[movement] for factor, movement in link.uses]
