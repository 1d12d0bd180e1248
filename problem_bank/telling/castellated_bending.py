"""The worked solution by the net section, alone or with an allowance for the openings."""

from collections.abc import Iterator, Mapping
from typing import TypeAlias

from mechanics.castellated.sections import Tee, gross_inertia
from mechanics.methods.aisc import Aisc
from mechanics.methods.net_section import NetSection
from mechanics.methods.opening_count import OpeningCount
from problem_bank.blocks import Beside, Block, Equation, Figure, Paragraph, Say, Step, Table
from problem_bank.families.castellated import RolledBeam
from problem_bank.fields import NumberField
from problem_bank.maths import Applied, Bracket, Expr, Symbol, add, decimal, equals
from problem_bank.telling import castellated_formulas as f
from problem_bank.telling.castellated_symbols import SYMBOLS, UPWARD, Board, Formula, heading
from problem_bank.units import AREA, DISPLACEMENT, FORCE, INERTIA, LENGTH, RATIO, VOLUME
from problem_bank.views.castellated import TeeView

Bending: TypeAlias = NetSection | OpeningCount | Aisc


def tell_bending(
    rolled: RolledBeam, working: Bending, fields: Mapping[str, NumberField], limit: int | None
) -> Iterator[Block]:
    board = Board(rolled)
    yield from board.conversions()
    yield from _tee(board, rolled, working.net.tee)

    yield Step(Say("castellated.net.title"))
    yield Paragraph(Say("castellated.net.why"))
    yield board.line(
        "I_net",
        lambda I_T, A_T, h, y_T: 2 * Bracket(I_T + A_T * (h / 2 - y_T) ** 2, "[]"),
        working.net.inertia,
        INERTIA,
    )

    yield from _deflection(board, rolled, working)
    yield from board.as_asked("v", "delta")
    gross = board.line(
        "I_0",
        lambda b, h, t_w, t_f: (b * h**3 - (b - t_w) * (h - 2 * t_f) ** 3) / 12,
        gross_inertia(rolled.beam.section),
        INERTIA,
    )
    if "ratio" in fields:
        yield from _comparison(board, rolled, gross, float(fields["ratio"].raw))
    if limit:
        yield from _largest_load(board, rolled, limit, float(fields["largest-load"].raw))

    yield Step(Say("step.check"))
    yield Paragraph(Say("castellated.check.strip"))
    if "ratio" not in fields:
        yield gross
    yield board.line(
        "I_net", lambda I_0, t_w, h_o: I_0 - t_w * h_o**3 / 12, working.net.inertia, INERTIA
    )
    yield Paragraph(Say("castellated.check.agrees"))


def _tee(board: Board, rolled: RolledBeam, tee: Tee) -> Iterator[Block]:
    notation, openings = rolled.notation, rolled.openings
    yield Step(Say("castellated.tee.title"))
    if openings.shape == "hexagon":
        height = board.line("h_o", f.hexagon_height, openings.height, LENGTH)
    else:
        height = board.line("h_o", lambda D: D, openings.height, LENGTH)
    stem = board.line("h_s", lambda h, h_o, t_f: (h - h_o) / 2 - t_f, tee.stem.height, LENGTH)
    why = Paragraph(Say("castellated.tee.why"), Say(f"castellated.tee.{openings.shape}"))
    yield Beside(Figure(TeeView(tee, notation)), [why, height, stem])

    A, y, e, own = Symbol("A"), Symbol("y"), Symbol("e"), Symbol("I", "c")
    plates = {"flange": tee.flange, "stem": tee.stem}
    moment = tee.area * tee.centroid
    part, total = Say("castellated.tee.part"), Say("castellated.total")
    yield Paragraph(Say("castellated.tee.centroid"))
    yield Table(
        [
            part,
            heading(Say("castellated.tee.size"), notation, LENGTH),
            heading(A, notation, AREA),
            heading(y, notation, LENGTH),
            heading(A * y, notation, VOLUME),
        ],
        [
            [
                Say(f"castellated.tee.{name}"),
                decimal(plate.width) * decimal(plate.height),
                *map(decimal, (plate.area, plate.centroid, plate.area * plate.centroid)),
            ]
            for name, plate in plates.items()
        ],
        align="lcrrr",
        footer=[[total, "", decimal(tee.area), "", decimal(moment)]],
    )
    board.values |= {"A_T": tee.area, "y_T": tee.centroid, "I_T": tee.inertia}
    area = notation.quantity(tee.area, AREA)
    yield Equation(equals(board.symbol("A_T"), Applied("Σ", A), area))
    yield Equation(
        equals(
            board.symbol("y_T"),
            Applied("Σ", A * y) / SYMBOLS["A_T"],
            decimal(moment) / decimal(tee.area),
            notation.quantity(tee.centroid, LENGTH),
        )
    )

    yield Paragraph(Say("castellated.tee.inertia", e=equals(e, y - SYMBOLS["y_T"])))
    offsets = {name: plate.centroid - tee.centroid for name, plate in plates.items()}
    shifts = {name: plate.area * offsets[name] ** 2 for name, plate in plates.items()}
    sums = [
        decimal(tee.flange.inertia + tee.stem.inertia),
        decimal(shifts["flange"] + shifts["stem"]),
    ]
    yield Table(
        [
            part,
            Say("castellated.tee.own"),
            heading(own, notation, INERTIA),
            heading(e, notation, LENGTH),
            heading(A * e**2, notation, INERTIA),
        ],
        [
            [
                Say(f"castellated.tee.{name}"),
                decimal(plate.width) * decimal(plate.height) ** 3 / 12,
                *map(decimal, (plate.inertia, offsets[name], shifts[name])),
            ]
            for name, plate in plates.items()
        ],
        align="lcrrr",
        footer=[[total, "", sums[0], "", sums[1]]],
    )
    yield Equation(
        equals(
            board.symbol("I_T"),
            Applied("Σ", own) + Applied("Σ", A * e**2),
            add(sums),
            notation.quantity(tee.inertia, INERTIA),
        )
    )


def _deflection(board: Board, rolled: RolledBeam, working: Bending) -> Iterator[Block]:
    beam = rolled.beam
    yield Step(Say("castellated.deflection.title"))
    point: Formula = f.under_point_load
    uniform: Formula = f.under_uniform_load
    match working:
        case Aisc():
            yield Paragraph(Say("castellated.deflection.aisc"))
            yield board.line("I_eff", f.effective_inertia, working.inertia, INERTIA)
            board.inertia = "I_eff"
        case OpeningCount():
            yield Paragraph(Say("castellated.deflection.opening-count"))
            yield board.line("k", f.count_factor, working.factor, RATIO)
            point, uniform = _raised_point, _raised_uniform
        case NetSection():
            yield Paragraph(Say("castellated.deflection.net-section"))

    down = Say("sense.down")
    if not (beam.P and beam.q):
        formula = point if beam.P else uniform
        yield board.line("delta", formula, working.deflection, DISPLACEMENT, down)
        return
    by_point = float(working.deflection) * float(8 * beam.P / (8 * beam.P + 5 * beam.q * beam.span))
    yield Paragraph(Say("castellated.deflection.both"))
    yield board.line("delta_P", point, by_point, DISPLACEMENT)
    yield board.line("delta_q", uniform, float(working.deflection) - by_point, DISPLACEMENT)
    yield board.line(
        "delta", lambda delta_P, delta_q: delta_P + delta_q, working.deflection, DISPLACEMENT, down
    )


def _raised_point(k: Expr, P: Expr, L: Expr, E: Expr, I: Expr) -> Expr:
    return k * f.under_point_load(P, L, E, I)


def _raised_uniform(k: Expr, q: Expr, L: Expr, E: Expr, I: Expr) -> Expr:
    return k * f.under_uniform_load(q, L, E, I)


def _comparison(board: Board, rolled: RolledBeam, gross: Equation, ratio: float) -> Iterator[Block]:
    beam = rolled.beam
    yield Step(Say("castellated.solid.title"))
    yield Paragraph(Say("castellated.solid.why"))
    yield gross
    board.inertia = "I_0"
    formula: Formula = f.under_point_load if beam.P else f.under_uniform_load
    if beam.P and beam.q:
        formula = _under_both
    yield board.line("delta_0", formula, float(board.values["delta"]) / ratio, DISPLACEMENT)
    sides = board.sides(lambda delta, delta_0: delta / delta_0)
    yield Equation(equals(*[UPWARD["ratio"]] * rolled.upward, *sides, decimal(ratio)))


def _under_both(P: Expr, q: Expr, L: Expr, E: Expr, I: Expr) -> Expr:
    return f.under_point_load(P, L, E, I) + f.under_uniform_load(q, L, E, I)


def _largest_load(board: Board, rolled: RolledBeam, limit: int, load: float) -> Iterator[Block]:
    beam = rolled.beam
    kind = "both" if beam.P and beam.q else "point" if beam.P else "uniform"
    yield Step(Say("castellated.largest.title"))
    yield Paragraph(Say(f"castellated.largest.{kind}"))
    yield board.line("delta_lim", lambda L: L / limit, beam.span / limit, DISPLACEMENT)
    formulas: dict[str, Formula] = {
        "both": lambda P, delta_lim, delta_q, delta_P: P * ((delta_lim - delta_q) / delta_P),
        "point": lambda P, delta_lim, delta: P * (delta_lim / delta),
        "uniform": lambda q, L, delta_lim, delta: 5 * q * L / 8 * ((delta_lim - delta) / delta),
    }
    yield board.line("P_max", formulas[kind], load, FORCE)
    yield from board.in_given_units("P_max", FORCE)
