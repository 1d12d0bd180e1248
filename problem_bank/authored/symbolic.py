"""A draw in symbols: P or q, L, and EI or EA are left as letters.

That is sound only if the whole structure is in proportion to them, which is tried on each draw.
"""

from collections.abc import Iterator, Mapping
from typing import Literal, NamedTuple

from mechanics.exact import ONE, Exact, Fraction
from mechanics.model import DistributedLoad, NodalLoad, PointLoad
from mechanics.sought import sought
from paperwork.errors import KingpostError
from problem_bank.authored.case import Case, case_of
from problem_bank.authored.definition import VERDICTS
from problem_bank.authored.parameters import Value, Values
from problem_bank.authored.refusals import Unfit

_TRIAL = {
    "P": Fraction(7),
    "q": Fraction(7),
    "L": Fraction(3),
    "EI": Fraction(11),
    "EA": Fraction(11),
}


class Lettered(NamedTuple):
    case: Case  # with each symbol equal to one
    load: Literal["P", "q"]
    plain: Values  # the parameters that have the same value whatever the symbols are


def refusal(reason: str) -> KingpostError:
    return KingpostError(
        f"it has no symbolic form: {reason} Or use the format 'numeric' or 'choice'."
    )


def lettered(drawn: Case) -> Lettered:
    definition, values = drawn.definition, drawn.values
    if loose := next((each for each in definition.answers if not each.keys.ask), None):
        raise refusal(
            f"{loose.place} has only a formula, whose powers are not known. Give it `ask`."
        )
    if "L" not in values or not {"P", "q"} & values.keys():
        raise refusal("that needs a length named L, and a load named P or q. Name them so.")
    if drawn.is_imposed_on:
        raise refusal("heat, settlement and lack of fit are not multiples of a load. Remove them.")
    free = {each.name for each in definition.parameters if not each.is_derived}
    load: Literal["P", "q"] = "q" if "q" in free or "P" not in values else "P"
    is_truss = drawn.structure.is_truss
    stiffness = "EA" if is_truss else "EI"
    symbols = [name for name in (load, "L", stiffness) if name in values]
    try:
        unit = _with(drawn, dict.fromkeys(symbols, ONE))
        trial = _with(drawn, {name: _TRIAL[name] for name in symbols})
    except Unfit as unfit:
        place = str(unfit).partition(": ")[0]
        raise refusal(f"{place} is not in proportion to L. Write every length in it.") from None
    L, k = _TRIAL["L"], _TRIAL[stiffness] if stiffness in values else ONE
    force = _TRIAL[load] * (L if load == "q" else 1)
    scales = _Scales(L, force, k * L**2 if is_truss else k)
    for (place, one, scale), (_, other, _) in zip(
        *(_sizes(c, scales) for c in (unit, trial)), strict=True
    ):
        if (one and one * scale) != other:
            raise refusal(
                f"{place} is not in proportion to {', '.join(symbols)}. Write it in those."
            )
    if unit.needs_stiffness and stiffness not in values:
        sizes = [getattr(member, stiffness) for member in unit.structure.members.values()]
        if min(filter(None, sizes), default=1) != 1:
            raise refusal(f"its stiffness is a number. Make it a parameter named {stiffness}.")
    if is_truss and any("rz" in each.springs for each in unit.structure.supports.values()):
        raise refusal("a truss has no use for a rotational spring. Remove it.")
    return Lettered(unit, load, {n: v for n, v in unit.values.items() if trial.values[n] == v})


def _with(drawn: Case, symbols: Mapping[str, Exact]) -> Case:
    """The same draw with these values. One from a list of expressions keeps its place in it."""
    values: dict[str, Value] = {}
    for each in drawn.definition.parameters:
        count, value = each.options(drawn.values)
        if each.name in symbols:
            values[each.name] = symbols[each.name]
        elif each.needs and not each.is_range:
            index = next(i for i in range(count) if value(i) == drawn.values[each.name])
            values[each.name] = each.options(values)[1](index)
        else:
            values[each.name] = drawn.values[each.name]
    return case_of(drawn.definition, values, conditions=False)


class _Scales(NamedTuple):
    length: Exact
    force: Exact
    EI: Exact


def _sizes(case: Case, scales: _Scales) -> Iterator[tuple[str, Exact | None, Exact]]:
    """Each number of the problem, with its place and the factor by which it has to grow."""
    structure, (L, force, EI) = case.structure, scales
    for name, point in structure.nodes.items():
        yield from ((f"node {name}", each, L) for each in point)
    for number, load in enumerate(structure.loads, 1):
        sizes: list[tuple[Exact | None, Exact]] = []
        if isinstance(load, NodalLoad | PointLoad):
            sizes = [(load.Fx, force), (load.Fy, force), (load.M, force * L)]
            sizes += [(load.at, L)] if isinstance(load, PointLoad) else []
        elif isinstance(load, DistributedLoad):
            sizes = [(each, force / L) for each in (*load.qx, *load.qy, *load.qn)]
            sizes += [(load.start, L), (load.end, L)]
        yield from ((f"loads[{number}]", *size) for size in sizes)
    for place, ask in case.asks.items():
        if ask not in VERDICTS:
            what = sought(structure, ask)
            yield place, what.at, L
            if what.subject == "influence":
                yield place, sought(structure, what.other).at, L
    for name, support in structure.supports.items():
        yield f"the support {name}", support.angle, ONE
        for way, k in support.springs.items() if case.needs_stiffness else ():
            yield f"the spring at {name}", k, EI / (L if way == "rz" else L * L * L)
    for name, member in structure.members.items() if case.needs_stiffness else ():
        place = f"the stiffness of {name}"
        yield place, member.EI if member.kind == "beam" else None, EI
        yield from ((place, each, EI / (L * L)) for each in (member.EA, member.GAs))
        yield from ((place, each, EI / L) for each in member.end_springs.values())
