"""The statement of a problem on a beam with web openings: every given, and the model to use."""

from collections.abc import Sequence

from problem_bank.blocks import Block, Bullets, Figure, Paragraph, Say
from problem_bank.families.castellated import RolledBeam
from problem_bank.maths import Expr, decimal, equals
from problem_bank.telling import castellated_formulas as f
from problem_bank.telling.castellated_symbols import SYMBOLS, Formula, in_symbols
from problem_bank.units import FORCE, LENGTH, LINE_LOAD, STRESS
from problem_bank.views.castellated import DetailView, ElevationView


def bending_statement(
    rolled: RolledBeam, method: str, compared: bool, limit: int | None, reminders: bool
) -> list[Block]:
    beam = rolled.beam
    task = [
        Say(
            f"castellated.model.{method}",
            factor=_defined("k", f.count_factor),
            inertia=_defined("I_eff", f.effective_inertia),
        )
    ]
    if reminders:
        loads = ((beam.P, f.under_point_load), (beam.q, f.under_uniform_load))
        formulas = [in_symbols(formula) for load, formula in loads if load]
        task.append(Say("castellated.recall.bending", formulas=formulas))
        if rolled.openings.shape == "hexagon":
            task.append(Say("castellated.recall.height", height=_defined("h_o", f.hexagon_height)))
    if compared:
        task.append(
            Say("castellated.compared", solid=SYMBOLS["v_0" if rolled.upward else "delta_0"])
        )
    if limit:
        task.append(Say("castellated.limit", limit=SYMBOLS["L"] / limit))
    steel = Say("castellated.steel", E=_modulus(rolled))
    return [Paragraph(*_description(rolled), steel), *_figures(rolled), Paragraph(*task)]


def energy_statement(rolled: RolledBeam, reminders: Sequence[str]) -> list[Block]:
    beam = rolled.beam
    nu = equals(SYMBOLS["nu"], decimal(beam.nu))
    description = Paragraph(
        *_description(rolled),
        Say(f"castellated.stiffeners.{beam.stiffeners}"),
        Say("castellated.stiffeners.plates"),
        Say("castellated.steel-and-nu", E=_modulus(rolled), nu=nu),
    )
    forces = "forces" in reminders
    model = [
        Say("castellated.model.flanges", N=_defined("N", f.flange_force) if forces else None),
        Say("castellated.model.web", tau=_defined("tau", f.shear_stress) if forces else None),
        Say(f"castellated.model.stiffeners.{beam.stiffeners}", half=SYMBOLS["P"] / 2),
    ]
    blocks: list[Block] = [description, *_figures(rolled)]
    blocks += [Paragraph(Say("castellated.model.energy")), Bullets(model)]
    if "energies" in reminders:
        stringer, panel = in_symbols(f.stringer_energy), in_symbols(f.panel_energy)
        recalled = [Say("castellated.recall.energies", stringer=stringer, panel=panel)]
        if rolled.openings.shape == "hexagon":
            recalled.append(Say("castellated.recall.area", area=in_symbols(f.hexagon_area)))
        blocks.append(Paragraph(*recalled))
    return blocks


def _description(rolled: RolledBeam) -> list[Say]:
    beam, section, openings = rolled.beam, rolled.beam.section, rolled.openings
    sizes = {
        "h": section.depth,
        "b": section.flange_width,
        "t_f": section.flange_thickness,
        "t_w": section.web_thickness,
        "D": openings.diameter,
    }
    *plates, diameter = (
        equals(SYMBOLS[name], rolled.notation.given(size, LENGTH)) for name, size in sizes.items()
    )
    load = "both" if beam.P and beam.q else "point" if beam.P else "uniform"
    return [
        Say(
            f"castellated.beam.{load}",
            L=equals(SYMBOLS["L"], rolled.given(beam.span, LENGTH)),
            P=equals(SYMBOLS["P"], rolled.given(beam.P, FORCE)),
            q=equals(SYMBOLS["q"], rolled.given(beam.q, LINE_LOAD)),
        ),
        Say("castellated.section", name=rolled.name, sizes=plates),
        Say(
            f"castellated.openings.{openings.shape}",
            n=equals(SYMBOLS["n"], openings.count),
            D=diameter,
            pitch=rolled.notation.given(openings.pitch, LENGTH),
        ),
    ]


def _figures(rolled: RolledBeam) -> list[Figure]:
    beam = rolled.beam
    detail = DetailView(beam.section, rolled.openings, rolled.notation, beam.stiffeners > 0)
    return [Figure(ElevationView(beam, rolled.system)), Figure(detail)]


def _modulus(rolled: RolledBeam) -> Expr:
    return equals(SYMBOLS["E"], rolled.notation.given(rolled.beam.E, STRESS))


def _defined(name: str, formula: Formula) -> Expr:
    return equals(SYMBOLS[name], in_symbols(formula))
