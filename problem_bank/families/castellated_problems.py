"""A drawn beam with web openings, made into a problem for one of the hand methods."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial

from mechanics.castellated.model import CastellatedBeam
from mechanics.methods.aisc import aisc
from mechanics.methods.net_section import net_section
from mechanics.methods.opening_count import opening_count
from mechanics.methods.web_energy import web_energy
from problem_bank.blocks import Block
from problem_bank.castellated_file import castellated_data
from problem_bank.draw import Draw
from problem_bank.families.castellated import RolledBeam, deflection_limit
from problem_bank.families.castellated_audit import audit
from problem_bank.families.castellated_fields import bending_fields, energy_fields
from problem_bank.fields import NumberField
from problem_bank.telling.castellated_bending import Bending, tell_bending
from problem_bank.telling.castellated_energy import tell_energy
from problem_bank.telling.castellated_statement import bending_statement, energy_statement
from problem_bank.template import Problem

BENDING_METHODS: dict[str, Callable[[CastellatedBeam], Bending]] = {
    "net-section": net_section,
    "opening-count": opening_count,
    "aisc": aisc,
}


def bending_problem(
    draw: Draw, rolled: RolledBeam, asked: Sequence[str], *, reminders: bool
) -> Problem:
    """`reminders` prints the standard formulas that a first exercise may lean on."""
    working = BENDING_METHODS[draw.method](rolled.beam)
    limit = None
    if "largest-load" in asked:
        limit = deflection_limit(draw, rolled.beam, float(working.deflection))
    fields = bending_fields(rolled, working.net, working.deflection, asked, limit)
    statement = bending_statement(rolled, draw.method, "ratio" in asked, limit, reminders)
    solution = partial(tell_bending, rolled, working, fields, limit)
    return _problem(rolled, draw.method, statement, fields, solution, limit)


def energy_problem(
    rolled: RolledBeam, asked: Sequence[str], *, reminders: Sequence[str]
) -> Problem:
    """`reminders` may hold "forces" and "energies", whose formulas are then printed."""
    working = web_energy(rolled.beam)
    fields = energy_fields(rolled, working, asked)
    solution = partial(tell_energy, rolled, working, "change" in asked)
    return _problem(rolled, "energy", energy_statement(rolled, reminders), fields, solution)


def _problem(
    rolled: RolledBeam,
    method: str,
    statement: Sequence[Block],
    fields: Mapping[str, NumberField],
    solution: Callable[[], Iterable[Block]],
    limit: int | None = None,
) -> Problem:
    keys = {name: field.raw for name, field in fields.items()}
    return Problem(
        statement,
        list(fields.values()),
        solution,
        rolled.notation,
        givens=castellated_data(rolled.beam),
        audit=partial(audit, rolled.beam, method, keys, limit=limit),
    )
