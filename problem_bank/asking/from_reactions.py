"""What a student's own reactions lead to, for errors carried forward."""

from collections.abc import Iterator, Mapping

from mechanics.exact import ZERO, Exact
from mechanics.methods.statics import Forces
from mechanics.methods.statics.bodies import equations
from mechanics.methods.statics.cuts import Cut
from mechanics.sought import Sought
from problem_bank.fields import NumberField, Route, linear

_COMPONENTS = {"x": "Fx", "y": "Fy", "rz": "M"}


def routes(forces: Forces, what: Sought, earlier: Mapping[str, NumberField]) -> Iterator[Route]:
    """One for each free body that gives the answer from reactions which were asked before it."""
    asked = {
        f"{node}.{way}": field
        for node, support in forces.structure.supports.items()
        for way in support.restraints
        if not support.angle and (field := earlier.get(f"reaction.{node}.{_COMPONENTS[way]}"))
    }
    if asked and what.subject == "reaction":
        yield from _to_reaction(forces, what, asked)
    elif asked and forces.structure.members[what.name].kind == "beam":
        yield from _to_section(forces, what, asked)


def _to_reaction(forces: Forces, what: Sought, asked: Mapping[str, NumberField]) -> Iterator[Route]:
    way = next(way for way, component in _COMPONENTS.items() if component == what.quantity)
    seen: list[dict[NumberField, Exact]] = []
    for _, each in () if forces.structure.supports[what.name].angle else equations(forces):
        factors = dict(each)
        if own := factors.pop(f"{what.name}.{way}", None):
            rates = {asked[name]: -f / own for name, f in factors.items() if name in asked}
            known = all(name in asked or not forces.reactions.get(name, 1) for name in factors)
            if known and rates not in seen:
                seen.append(rates)
                yield from linear(forces.ask(what), rates)


def _to_section(forces: Forces, what: Sought, asked: Mapping[str, NumberField]) -> Iterator[Route]:
    if what.words and what.words[0].startswith("zero"):
        return
    if what.words:
        at, value, segment = forces.extreme(what.name, what.quantity, what.words[0])
    else:
        at, value = what.at or ZERO, forces.ask(what)
        segment = forces.segment_at(what.name, at, what.before)
    member = forces.structure.members[what.name]
    # Under a uniform load a peak moves with the shear, and grows with the square of that move.
    moves = what.words and what.quantity == "M" and segment.start < at < segment.end
    q = segment.V.derivative()(at) if moves else None
    for node in (member.start, member.end):
        cut = Cut(forces, what.name, segment, node)
        shear = linear(ZERO, _rates(cut, "V", at, asked)) if q else []
        if what.words[-1:] == ("at",):
            yield from (change * (-1 / q) + at for change in shear if q)
            continue
        for route in linear(value, _rates(cut, what.quantity, at, asked)):
            yield route + shear[0] ** 2 * (-1 / (q * 2)) if q and shear else route


def _rates(
    cut: Cut, quantity: str, at: Exact, asked: Mapping[str, NumberField]
) -> dict[NumberField, Exact]:
    equation, sign = cut.equation(quantity, at)
    held = (action for action in cut.fixed_actions() if action.name in asked)
    return {asked[action.name]: action.share(equation) * sign for action in held}
