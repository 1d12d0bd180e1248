"""The worked solution by the energy of stringers and shear panels."""

from collections.abc import Iterator

from mechanics.methods.net_section import bending_deflection
from mechanics.methods.web_energy import Stiffener, WebEnergy, change_by_openings
from problem_bank.blocks import Block, Equation, Figure, Note, Paragraph, Say, Step, Table
from problem_bank.families.castellated import RolledBeam
from problem_bank.maths import Integral, Symbol, add, decimal, equals
from problem_bank.telling import castellated_formulas as f
from problem_bank.telling.castellated_symbols import SYMBOLS, Board, heading, in_symbols
from problem_bank.units import AREA, DISPLACEMENT, ENERGY, FORCE, INERTIA, LENGTH, STRESS, VOLUME
from problem_bank.views.castellated import StringerView

_PLACES = ("supports", "quarters", "midspan", "quarters", "supports")  # by quarter of the span


def tell_energy(rolled: RolledBeam, working: WebEnergy, with_change: bool) -> Iterator[Block]:
    board = Board(rolled)
    yield from board.conversions()

    yield Step(Say("castellated.forces.title"))
    yield Figure(StringerView(rolled.beam.stiffeners), Say("castellated.forces.caption"))
    P, L = SYMBOLS["P"], SYMBOLS["L"]
    yield Paragraph(Say("castellated.forces.why", moment=P * L / 4, shear=P / 2))
    yield board.line("N", f.flange_force, working.flange_force, FORCE)
    yield from board.in_given_units("N", FORCE)
    yield board.line("tau", f.shear_stress, working.shear_stress, STRESS)

    yield from _flanges(board, working)
    yield from _web(board, rolled, working)
    yield from _stiffeners(board, rolled, working)

    yield Step(Say("castellated.deflection.title"))
    yield Paragraph(Say("castellated.work.why", work=P * SYMBOLS["delta"] / 2))
    yield board.line("U", lambda U_f, U_w, U_s: U_f + U_w + U_s, working.energy, ENERGY)
    down = Say("sense.down")
    yield board.line("delta", lambda U, P: 2 * U / P, working.deflection, DISPLACEMENT, down)
    yield from board.as_asked("v", "delta")
    if with_change:
        yield from _change(board, rolled, working)
    yield Note(Say("castellated.work.warning"))
    yield from _check(board, rolled, working)


def _flanges(board: Board, working: WebEnergy) -> Iterator[Block]:
    F, l, E, A, x = SYMBOLS["F"], SYMBOLS["l"], SYMBOLS["E"], SYMBOLS["A"], Symbol("x")
    yield Step(Say("castellated.flanges.title"))
    yield Paragraph(Say("castellated.flanges.stringer"))
    integral = Integral((F * x / l) ** 2 / (2 * E * A), x, (decimal(0), l))
    yield Equation(equals(integral, in_symbols(f.stringer_energy)))
    yield Paragraph(Say("castellated.flanges.four"))
    yield board.line("A_f", lambda b, t_f: b * t_f, working.flange_area, AREA)
    yield board.line("l", lambda L: L / 2, float(board.values["L"]) / 2, LENGTH)
    yield board.line(
        "U_f",
        lambda N, l, E, A_f: 4 * f.stringer_energy(N, l, E, A_f),
        working.in_flanges,
        ENERGY,
    )


def _web(board: Board, rolled: RolledBeam, working: WebEnergy) -> Iterator[Block]:
    openings, G = rolled.openings, Symbol("G")
    yield Step(Say("castellated.web.title"))
    yield Paragraph(
        Say(
            "castellated.web.why",
            density=SYMBOLS["tau"] ** 2 / (2 * G),
            G=equals(G, in_symbols(lambda E, nu: E / (2 * (1 + nu)))),
        )
    )
    yield board.line("h_w", lambda h, t_f: h - 2 * t_f, rolled.beam.section.web_depth, LENGTH)
    area = f.hexagon_area if openings.shape == "hexagon" else f.circle_area
    yield board.line("A_o", area, openings.area, AREA, Say("castellated.web.one-opening"))
    yield board.line(
        "V_w", lambda t_w, L, h_w, n, A_o: t_w * (L * h_w - n * A_o), working.web_volume, VOLUME
    )
    yield board.line("U_w", f.panel_energy, working.in_web, ENERGY)


def _stiffeners(board: Board, rolled: RolledBeam, working: WebEnergy) -> Iterator[Block]:
    notation, F = rolled.notation, SYMBOLS["F"]
    yield Step(Say("castellated.stiffened.title"))
    yield Paragraph(Say("castellated.stiffened.why"))
    yield board.line("A_s", lambda t_w, b: t_w * (b - t_w), working.stiffener_area, AREA)
    places: dict[str, list[Stiffener]] = {}
    for stiffener in working.stiffeners:
        places.setdefault(_PLACES[stiffener.quarter], []).append(stiffener)
    for force, energy in {each.force: each.energy for each in working.stiffeners}.items():
        board.values["F"] = force
        sides = board.sides(lambda F, h_w, E, A_s: f.stringer_energy(F, h_w, E, A_s))
        lead = equals(F, notation.quantity(force, FORCE))
        yield Equation(equals(*sides, notation.quantity(energy, ENERGY)), lead=lead)
    together = {place: len(alike) * alike[0].energy for place, alike in places.items()}
    yield Table(
        [
            Say("castellated.stiffened.place"),
            Say("castellated.stiffened.count"),
            heading(F, notation, FORCE),
            heading(Say("castellated.stiffened.each"), notation, ENERGY),
            heading(Say("castellated.stiffened.all"), notation, ENERGY),
        ],
        [
            [
                Say(f"castellated.stiffened.{place}"),
                *map(decimal, (len(alike), alike[0].force, alike[0].energy, together[place])),
            ]
            for place, alike in places.items()
        ],
        align="lcrrr",
    )
    board.values["U_s"] = working.in_stiffeners
    total = notation.quantity(working.in_stiffeners, ENERGY)
    yield Equation(equals(board.symbol("U_s"), add(map(decimal, together.values())), total))


def _change(board: Board, rolled: RolledBeam, working: WebEnergy) -> Iterator[Block]:
    change = change_by_openings(rolled.beam, working)
    yield Step(Say("castellated.change.title"))
    yield Paragraph(Say("castellated.change.why"))
    yield board.line(
        "dU",
        lambda n, A_o, t_w, tau, nu, E: -f.panel_energy(n * A_o * t_w, tau, nu, E),
        change * float(rolled.beam.P) / 2,
        ENERGY,
    )
    less = Say("castellated.change.less")
    yield board.line("change", lambda dU, P: 2 * dU / P, change, DISPLACEMENT, less)
    yield from board.as_asked("dv", "change")


def _check(board: Board, rolled: RolledBeam, working: WebEnergy) -> Iterator[Block]:
    beam = rolled.beam
    yield Step(Say("step.check"))
    yield Paragraph(Say("castellated.check.flanges"))
    inertia = working.flange_area * beam.section.depth**2 / 2
    yield board.line("I_f", lambda A_f, h: 2 * A_f * (h / 2) ** 2, inertia, INERTIA)
    board.inertia = "I_f"
    by_beam_theory = bending_deflection(beam, inertia)
    yield board.line("delta_f", f.under_point_load, by_beam_theory, DISPLACEMENT)
    by_energy = 2 * working.in_flanges / beam.P
    yield board.line("delta_f", lambda U_f, P: 2 * U_f / P, by_energy, DISPLACEMENT)
    yield Paragraph(Say("castellated.check.same"))
