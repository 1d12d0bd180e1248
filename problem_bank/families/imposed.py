"""Round changes of temperature, lacks of fit and movements of supports."""

from collections.abc import Sequence

from msgspec.structs import replace

from mechanics.exact import Fraction
from mechanics.model import Direction, Misfit, Structure, Temperature
from paperwork.errors import KingpostError
from problem_bank.blocks import Say
from problem_bank.draw import Draw

# For metres and °C, and for feet and °F.
_ALPHAS = (("12e-6", "12e-6", "10e-6"), ("6.5e-6", "6.5e-6", "6e-6"))
_CHANGES = ((25, 30, 35, 40, 45, 50), (45, 50, 60, 70, 75, 80, 90))
_GRADIENTS = ((50, 60, 75, 80, 100, 120), (25, 30, 40, 45, 50, 60))
_MISFITS = (("0.003", "0.004", "0.005", "0.006", "0.008"), ("0.01", "0.015", "0.02", "0.025"))
_SETTLEMENTS = (("0.008", "0.01", "0.012", "0.015", "0.02"), ("0.025", "0.03", "0.04", "0.05"))


def _one_of(draw: Draw, sizes: Sequence[Sequence[str | int]]) -> Fraction:
    return Fraction(draw.pick(sizes[draw.system.structure.length == "ft"]))


def imposed_action(draw: Draw, usual: Sequence[str]) -> str:
    """The option `action`: what acts besides the loads, where the method and the form allow it."""
    if draw.method != "castigliano" and not draw.symbolic:
        return draw.option("action", usual)
    if (action := draw.option("action", ["loads"])) != "loads":
        raise KingpostError(
            f"The action '{action}' suits neither the method 'castigliano' nor the symbolic "
            "format. Use the method 'virtual-work' with numbers, or the action 'loads'."
        )
    return action


def actions_said(structure: Structure) -> list[Say]:
    """What acts besides the loads, by name, so that no mark in the figure can be misread."""
    warm = [load for load in structure.loads if isinstance(load, Temperature)]
    places = {
        "heat": [load.member for load in warm if load.dT],
        "gradient": [load.member for load in warm if load.gradient],
        "misfit": [load.member for load in structure.loads if isinstance(load, Misfit)],
        "settlement": [node for node, support in structure.supports.items() if support.move],
    }
    said = [Say(f"work.under.{kind}", members=names) for kind, names in places.items() if names]
    return [*said, Say(f"work.under.{'together' if said else 'loads'}")]


def heated(draw: Draw, structure: Structure, members: Sequence[str]) -> Structure:
    alpha, change = _one_of(draw, _ALPHAS), _one_of(draw, _CHANGES) * draw.pick((1, 1, -1))
    return structure.loaded([*structure.loads, *(Temperature(m, alpha, change) for m in members)])


def warmer_on_one_face(draw: Draw, structure: Structure, member: str) -> Structure:
    gradient = _one_of(draw, _GRADIENTS) * draw.pick((1, -1))
    load = Temperature(member, _one_of(draw, _ALPHAS), gradient=gradient)
    return structure.loaded([*structure.loads, load])


def ill_fitting(draw: Draw, structure: Structure, member: str) -> Structure:
    load = Misfit(member, _one_of(draw, _MISFITS) * draw.pick((1, -1)))
    return structure.loaded([*structure.loads, load])


def displaced(draw: Draw, structure: Structure, node: str, way: Direction) -> Structure:
    """The support settles, slides either way, or turns a few thousandths of a radian."""
    size = Fraction(draw.integer(1, 4), 1000) if way == "rz" else _one_of(draw, _SETTLEMENTS)
    move = {way: -size if way == "y" else size * draw.pick((1, -1))}
    moved = replace(structure.supports[node], move=move)
    return replace(structure, supports={**structure.supports, node: moved})
