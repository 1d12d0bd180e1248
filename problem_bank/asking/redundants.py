"""What is asked of a structure that is solved for its redundants."""

from collections.abc import Mapping, Sequence

from mechanics.exact import Exact
from mechanics.methods.force_method import ForceMethod
from mechanics.methods.redundants import Redundant
from mechanics.methods.work import work_terms
from mechanics.methods.work.terms import IMPOSED, has_imposed
from mechanics.model import Structure
from mechanics.sought import sought
from problem_bank.asking.fitness import sizeable, tidy, unlike
from problem_bank.asking.from_redundants import FromRedundants, is_independent
from problem_bank.asking.slips import Slip
from problem_bank.asking.worked_problem import worked_problem
from problem_bank.blocks import Figure, Paragraph, Say
from problem_bank.draw import Draw
from problem_bank.notation import Notation
from problem_bank.template import Problem
from problem_bank.views import StructureView

_LEAST_SHARE = 0.05  # well outside the tolerance of an answer
_COMPONENTS = {"x": "Fx", "y": "Fy", "rz": "M"}


def redundant_problem(
    draw: Draw,
    found: ForceMethod,
    notation: Notation,
    sentences: Sequence[Say],
    pools: Sequence[Sequence[str]],
    slips: Mapping[str, Slip],
    marked: bool = True,
) -> Problem:
    """Asks the redundants, or forces that fix them, and then one more force from each pool.

    The stiffnesses are `marked` in the figure, unless the sentences give them.
    """
    structure, errors = found.structure, FromRedundants(found)
    asked: dict[str, Exact] = {}
    basis: list[list[Exact]] = []

    def take(ask: str) -> bool:
        what = sought(structure, ask)
        value, rates = found.forces.ask(what), errors.rates(what)
        if not (tidy(draw, value) and unlike(value, asked.values()) and any(rates)):
            return False
        fixing = len(basis) < len(rates)
        if fixing and not is_independent([*basis, rates]):
            return False
        if fit := sizeable(value, [value, errors.largest_term(what)]):
            asked[ask] = value
            basis.extend([rates] * fixing)
        return fit

    draw.require(all(tidy(draw, value) for value in found.values))
    draw.require(not has_imposed(structure) or _imposed_tells(found))
    others = (ask for pool in pools for ask in draw.shuffled(pool))
    candidates = iter([*map(_ask, found.redundants), *(others if len(found.values) > 1 else ())])
    draw.require(all(any(map(take, candidates)) for _ in found.values))
    for pool in pools:
        draw.require(any(map(take, draw.shuffled(pool))))
    statement = (
        Paragraph(*sentences, Say(f"redundants.ask.{draw.method}")),
        Figure(StructureView(structure, notation, stiffness=marked)),
    )
    return worked_problem(draw, structure, notation, statement, list(asked), slips, found)


def reactions_of(structure: Structure) -> list[str]:
    held = structure.supports.items()
    return [f"reaction.{n}.{_COMPONENTS[way]}" for n, each in held for way in each.restraints]


def bars_of(structure: Structure) -> list[str]:
    return [f"member.{name}.N" for name, each in structure.members.items() if each.kind == "bar"]


def joint_moments(structure: Structure) -> list[str]:
    """At each end of a member in bending that meets another."""
    beams = {name: each for name, each in structure.members.items() if each.kind == "beam"}
    return [
        f"member.{name}.M@{place}"
        for name, member in beams.items()
        for node, place in ((member.start, "start"), (member.end, "end"))
        if len(beams.keys() & structure.members_at[node]) > 1
    ]


def _ask(redundant: Redundant) -> str:
    if redundant.kind == "bar":
        return f"member.{redundant.member}.N"
    return f"reaction.{redundant.node}.{_COMPONENTS[redundant.force]}"


def _imposed_tells(found: ForceMethod) -> bool:
    """Whether the loads and what is imposed both have a real share in opening some release."""
    for unit in found.units:
        terms = work_terms(unit, found.loaded)
        shares = [sum(float(t.value) for t in terms if (t.kind in IMPOSED) == w) for w in (0, 1)]
        if min(map(abs, shares)) > _LEAST_SHARE * max(map(abs, shares)):
            return True
    return False
