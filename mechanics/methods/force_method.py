"""The force method: the redundants are those that close every gap in the primary structure.

Each state is kept on the whole structure, with its redundants among its own forces. So the work of
a cut bar or of a released spring is counted like any other. Least work has the same equations.
"""

from collections.abc import Callable, Sequence
from functools import cached_property

from mechanics.errors import Unsuited
from mechanics.exact import ONE, ZERO, Exact, solve_linear, total
from mechanics.methods.redundants import Primary, Redundant
from mechanics.methods.redundants.choosing import choose, unloaded
from mechanics.methods.statics import Forces
from mechanics.methods.statics.elimination import Row
from mechanics.methods.statics.equilibrium import forces_from, general_solution
from mechanics.methods.statics.loading import loaded_members
from mechanics.methods.virtual_work import Movement
from mechanics.methods.work import State, Term, under, unit_load, work_terms
from mechanics.model import Misfit, Structure, Temperature
from mechanics.sought import Sought

MOST_REDUNDANTS = 6


class ForceMethod:
    """Σ `flexibility`[i][j] × `values`[j] + `gaps`[i] = `moves`[i], for each redundant i.

    `idle` are the lengthwise reactions of a beam that nothing acts along: released, and zero.
    """

    def __init__(self, structure: Structure, hinges: bool = True) -> None:
        self.structure, self._members = structure, loaded_members(structure)
        self._bare = unloaded(self._members)
        balanced, states = general_solution(structure, self._members)
        self._released = choose(structure, self._members, states, hinges) if states else []
        if len(self._released) < len(states):
            raise Unsuited("no choice of reactions, bars and cuts leaves a determinate structure")
        self._units = self._one_each(states)
        self._loaded = self._without_redundants(balanced, structure)
        self.loaded = forces_from(structure, self._members, self._loaded)
        self.idle = [each for each in self._released if each.force == "x" and self._unpulled()]
        self.redundants = [each for each in self._released if each not in self.idle]
        if not self.redundants:
            raise Unsuited("the structure has no redundant to find: equilibrium alone solves it")
        if len(self.redundants) > MOST_REDUNDANTS:
            raise Unsuited(f"{len(self.redundants)} redundants are too many to find by hand")
        plain = under(structure, ())
        self.units = [forces_from(plain, self._bare, self._units[r]) for r in self.redundants]

        count = range(len(self.units))
        self._products = {
            (i, j): work_terms(self.units[i], self.units[j]) for i in count for j in count[i:]
        }
        self._gaps = [self.gap_terms(i, self.loaded) for i in count]
        self.flexibility, self.gaps = self._equations(lambda term: term.value)
        self.moves = list(map(self._move, self.redundants))
        values = self._solved(self.flexibility, self.gaps)
        if values is None:
            raise Unsuited(
                "a redundant strains only members that are taken as rigid, so no movement fixes "
                "it: give those members an EA, or use the method 'slope-deflection'"
            )
        self.values = values

    @cached_property
    def forces(self) -> Forces:
        return self.forces_for(self.values)

    @cached_property
    def primary(self) -> Primary:
        return Primary(self.structure, self._released)

    def forces_for(self, values: Sequence[Exact]) -> Forces:
        """With these values for the redundants, whether or not they are compatible."""
        parts = [(self._units[r], x) for r, x in zip(self.redundants, values, strict=True)]
        return forces_from(self.structure, self._members, _sum([(self._loaded, ONE), *parts]))

    def product(self, i: int, j: int) -> list[Term]:
        """The terms of one flexibility."""
        return self._products[min(i, j), max(i, j)]

    def gap_terms(
        self, i: int, real: Forces, breaks: dict[str, list[Exact]] | None = None
    ) -> list[Term]:
        """The movement along a redundant, but for that of its own support."""
        own = "settlement", self.redundants[i].reaction
        return [term for term in work_terms(self.units[i], real, breaks) if term[:2] != own]

    def reworked(self, value: Callable[[Term], Exact]) -> list[Exact] | None:
        """The redundants of one who takes each term of work at this value."""
        return self._solved(*self._equations(value))

    def movement(self, what: Sought, sense: int = 1) -> Movement:
        """By a unit load on the primary structure, working through the real strains."""
        unit = unit_load(self.structure, what).times(ONE * sense)
        structure = under(self.structure, unit.loads)
        members = loaded_members(structure)
        state = self._without_redundants(general_solution(structure, members)[0], structure)
        virtual = forces_from(structure, members, state)
        return Movement(unit, sense, State(virtual), work_terms(virtual, self.forces))

    def _one_each(self, states: Sequence[Row]) -> dict[Redundant, Row]:
        """The self-stress in which that redundant is one, and the others are zero."""
        rows = [[r.value_in(s, self.structure, self._bare) for s in states] for r in self._released]
        found = {}
        for each in self._released:
            shares = solve_linear(rows, [ONE * (other == each) for other in self._released])
            found[each] = _sum(list(zip(states, shares or (), strict=True)))
        return found

    def _without_redundants(self, state: Row, structure: Structure) -> Row:
        members = self._members if structure is self.structure else loaded_members(structure)
        parts = [(unit, -r.value_in(state, structure, members)) for r, unit in self._units.items()]
        return _sum([(state, ONE), *parts])

    def _unpulled(self) -> bool:
        supports, loads = self.structure.supports.values(), self.structure.loads
        return self.structure.is_level and not (
            any(each.angle or each.move.get("x") for each in supports)
            or any(isinstance(each, Misfit) for each in loads)
            or any(isinstance(each, Temperature) and each.dT for each in loads)
            or any(size for name, size in self.loaded.reactions.items() if name.endswith(".x"))
            or any(segment.N for run in self.loaded.segments.values() for segment in run)
        )

    def _move(self, redundant: Redundant) -> Exact:
        if not redundant.reaction:
            return ZERO
        moves = self.structure.supports[redundant.node].move
        return total(c for way, c in moves.items() if way == redundant.force) * redundant.sense

    def _equations(self, value: Callable[[Term], Exact]) -> tuple[list[list[Exact]], list[Exact]]:
        sums = {pair: total(map(value, terms)) for pair, terms in self._products.items()}
        count = range(len(self.units))
        rows = [[sums[min(i, j), max(i, j)] for j in count] for i in count]
        return rows, [total(map(value, terms)) for terms in self._gaps]

    def _solved(self, rows: list[list[Exact]], gaps: list[Exact]) -> list[Exact] | None:
        return solve_linear(rows, [move - gap for move, gap in zip(self.moves, gaps, strict=True)])


def _sum(parts: Sequence[tuple[Row, Exact]]) -> Row:
    found: Row = {}
    for state, factor in parts:
        for name, value in state.items() if factor else ():
            if value:
                found[name] = found.get(name, ZERO) + value * factor
    return found
