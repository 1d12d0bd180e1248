"""The symbols of a beam with web openings, and formulas written in symbols or in numbers."""

from collections.abc import Callable, Iterator
from typing import SupportsFloat

from problem_bank import units as u
from problem_bank.blocks import Block, Equation, Inline, Paragraph, Say, Step
from problem_bank.families.castellated import RolledBeam
from problem_bank.maths import Expr, Quantity, Symbol, decimal, equals
from problem_bank.notation import Notation

# Each quantity by the name that it has in a formula.
SYMBOLS = {
    "L": Symbol("L"),
    "P": Symbol("P"),
    "q": Symbol("q"),
    "E": Symbol("E"),
    "nu": Symbol("ν"),
    "n": Symbol("n"),
    "D": Symbol("D"),
    "h": Symbol("h"),
    "b": Symbol("b"),
    "t_f": Symbol("t", "f"),
    "t_w": Symbol("t", "w"),
    "h_w": Symbol("h", "w"),
    "h_o": Symbol("h", "o"),
    "h_s": Symbol("h", "s"),
    "A_T": Symbol("A", "T"),
    "y_T": Symbol("y", "T"),
    "I_T": Symbol("I", "T"),
    "I_net": Symbol("I", "net"),
    "I_eff": Symbol("I", "eff"),
    "I_0": Symbol("I", "0"),
    "I": Symbol("I"),
    "k": Symbol("k"),
    "delta": Symbol("δ"),
    "delta_0": Symbol("δ", "0"),
    "delta_P": Symbol("δ", "P"),
    "delta_q": Symbol("δ", "q"),
    "delta_lim": Symbol("δ", "lim"),
    "P_max": Symbol("P", "max"),
    "N": Symbol("N"),
    "F": Symbol("F"),
    "l": Symbol("ℓ"),
    "A": Symbol("A"),
    "tau": Symbol("τ"),
    "A_f": Symbol("A", "f"),
    "A_s": Symbol("A", "s"),
    "A_o": Symbol("A", "o"),
    "V_w": Symbol("V", "w"),
    "U_f": Symbol("U", "f"),
    "U_w": Symbol("U", "w"),
    "U_s": Symbol("U", "s"),
    "U": Symbol("U"),
    "I_f": Symbol("I", "f"),
    "delta_f": Symbol("δ", "f"),
    "dU": Symbol("ΔU"),
    "change": Symbol("Δδ"),
    "v": Symbol("v"),
    "v_0": Symbol("v", "0"),
    "dv": Symbol("Δv"),
}

RESULTS: dict[str, tuple[Expr, u.Measure]] = {
    "tee-area": (SYMBOLS["A_T"], u.AREA),
    "tee-centroid": (SYMBOLS["y_T"], u.LENGTH),
    "tee-inertia": (SYMBOLS["I_T"], u.INERTIA),
    "net-inertia": (SYMBOLS["I_net"], u.INERTIA),
    "deflection": (SYMBOLS["delta"], u.DISPLACEMENT),
    "ratio": (SYMBOLS["delta"] / SYMBOLS["delta_0"], u.RATIO),
    "largest-load": (SYMBOLS["P_max"], u.FORCE),
    "flange-force": (SYMBOLS["N"], u.FORCE),
    "shear-stress": (SYMBOLS["tau"], u.STRESS),
    "web-volume": (SYMBOLS["V_w"], u.VOLUME),
    "flange-energy": (SYMBOLS["U_f"], u.ENERGY),
    "web-energy": (SYMBOLS["U_w"], u.ENERGY),
    "stiffener-energy": (SYMBOLS["U_s"], u.ENERGY),
    "change": (SYMBOLS["change"], u.DISPLACEMENT),
}
# The formulas' δ is downward. Where the exam takes upward as positive, these are asked instead.
UPWARD: dict[str, Expr] = {
    "deflection": SYMBOLS["v"],
    "ratio": SYMBOLS["v"] / SYMBOLS["v_0"],
    "change": SYMBOLS["dv"],
}

Formula = Callable[..., Expr]  # its parameters are names out of SYMBOLS


def in_symbols(formula: Formula) -> Expr:
    return formula(*(SYMBOLS[name] for name in _parameters(formula)))


class Board:
    """The values found so far. One formula gives a line both its symbols and its numbers."""

    def __init__(self, rolled: RolledBeam) -> None:
        beam, section, openings = rolled.beam, rolled.beam.section, rolled.openings
        self._rolled = rolled
        self.inertia = "I_net"  # the one that a formula's I stands for
        self.values: dict[str, SupportsFloat] = {
            "L": beam.span,
            "P": beam.P,
            "q": beam.q,
            "E": beam.E,
            "nu": beam.nu,
            "n": openings.count,
            "D": openings.diameter,
            "h": section.depth,
            "b": section.flange_width,
            "t_f": section.flange_thickness,
            "t_w": section.web_thickness,
        }

    def symbol(self, name: str) -> Symbol:
        return Symbol(SYMBOLS[name].name, SYMBOLS[name].sub, float(self.values[name]))

    def sides(self, formula: Formula) -> tuple[Expr, Expr]:
        """The formula in symbols, and with the numbers put in."""
        names = [self.inertia if name == "I" else name for name in _parameters(formula)]
        numbers = (decimal(self.values[name]) for name in names)
        return formula(*map(self.symbol, names)), formula(*numbers)

    def line(
        self,
        name: str,
        formula: Formula,
        value: SupportsFloat,
        measure: u.Measure,
        remark: Inline | None = None,
    ) -> Equation:
        """symbol = formula = numbers = result. Later formulas may then use the name."""
        self.values[name] = value
        result = self._rolled.notation.quantity(value, measure)
        return Equation(equals(self.symbol(name), *self.sides(formula), result), remark=remark)

    def as_asked(self, name: str, downward: str) -> Iterator[Block]:
        """A downward movement again, under this name, where the exam takes upward as positive."""
        if self._rolled.upward:
            value = self.values[name] = -float(self.values[downward])
            result = self._rolled.notation.quantity(value, u.DISPLACEMENT)
            yield Paragraph(Say("castellated.upward", downward=SYMBOLS[downward]))
            line = equals(self.symbol(name), -self.symbol(downward), result)
            yield Equation(line, remark=Say("sense.up" if value > 0 else "sense.down"))

    def in_given_units(self, name: str, measure: u.Measure) -> Iterator[Block]:
        """A result again, in the units of the loads, where those differ."""
        system, value = self._rolled.system, float(self.values[name])
        factor = system.section.factor(measure, system.structure)
        if factor != 1:
            converted = Quantity(decimal(value * factor), system.structure.name(measure))
            yield Equation(
                equals(SYMBOLS[name], self._rolled.notation.quantity(value, measure), converted)
            )

    def conversions(self) -> Iterator[Block]:
        """The first step: the span and loads in the section's units."""
        rolled, units = self._rolled, self._rolled.system.section
        yield Step(Say("castellated.units.title"))
        yield Paragraph(Say("castellated.units.why", force=units.force, length=units.length))
        beam = rolled.beam
        givens = (("L", beam.span, u.LENGTH), ("P", beam.P, u.FORCE), ("q", beam.q, u.LINE_LOAD))
        for name, value, measure in givens:
            given, used = rolled.given(value, measure), rolled.notation.quantity(value, measure)
            if value and given != used:
                yield Equation(equals(SYMBOLS[name], given, used))


def _parameters(formula: Formula) -> tuple[str, ...]:
    code = formula.__code__
    return code.co_varnames[: code.co_argcount]


def heading(what: Inline, notation: Notation, measure: u.Measure) -> Say:
    """That of a table's column, with its unit."""
    return Say("castellated.heading", what=what, unit=notation.units.name(measure))
