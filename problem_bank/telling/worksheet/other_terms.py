"""The work of springs, of temperature and lack of fit, and of supports that move."""

from mechanics.exact import ZERO
from mechanics.methods.work import Term
from mechanics.model import Misfit, Temperature
from problem_bank.algebra import product, written
from problem_bank.blocks import Equation, Say
from problem_bank.maths import Applied, Bracket, Expr, Integral, Symbol, equals
from problem_bank.telling.worksheet.integrals import evaluated, integral
from problem_bank.telling.worksheet.notations import divisor
from problem_bank.telling.worksheet.stretches import Stretches
from problem_bank.telling.worksheet.system import System
from problem_bank.units import DISPLACEMENT, LENGTH, ROTATION, Measure

_ALPHA, _X = Symbol("α"), Symbol("x")
_STIFFNESS = {
    "M": Symbol("E") * Symbol("I"),
    "N": Symbol("E") * Symbol("A"),
    "V": Symbol("G") * Symbol("A", "s"),
}
SYMBOLS = {
    "k": Symbol("k"),
    "c": Symbol("c"),
    "e": Symbol("e"),
    "g": Symbol("ΔT") / Symbol("h"),
    "dT": Symbol("ΔT"),
}


def formula(kind: str, virtual: System, real: System, halves: int, tabled: bool) -> Expr:
    """What all the terms of one kind add up to."""

    def pair(quantity: str, stiffness: Expr, *more: Expr) -> Expr:
        own, other = virtual.symbol(quantity), real.symbol(quantity)
        below = stiffness if halves == 1 else halves * stiffness
        top = own**2 if virtual is real else other if virtual.by else other * own
        ratio = (top * more[0] if more else top) / below
        return ratio * own if virtual.by else ratio

    n, m, r = map(virtual.symbol, "NMR")
    if kind == "N" and tabled:
        return Applied("Σ", pair("N", _STIFFNESS["N"], Symbol("L")))
    if kind in _STIFFNESS:
        return Applied("Σ", Integral(pair(kind, _STIFFNESS[kind]), _X))
    if kind == "settlement":
        return -Applied("Σ", r * SYMBOLS["c"])
    others = {
        "spring": pair("R", SYMBOLS["k"]),
        "joint": pair("M", SYMBOLS["k"]),
        "heat": n * _ALPHA * SYMBOLS["dT"] * Symbol("L"),
        "gradient": Integral(m * _ALPHA * SYMBOLS["g"], _X),
        "misfit": n * SYMBOLS["e"],
    }
    return Applied("Σ", others[kind])


def other_line(
    term: Term, virtual: System, real: System, stretches: Stretches, measure: Measure, halves: int
) -> Equation:
    number, (place, _, way) = real.notation.number, term.name.partition(".")
    quantity = "M" if way == "rz" or term.kind in ("joint", "gradient") else "N"
    own = virtual.number(term.virtual(ZERO), quantity)
    if term.cause:
        sides = _strain(term, virtual, stretches, quantity)
    elif term.kind == "settlement":
        sides = [-own.times(number(term.real(ZERO), ROTATION if way == "rz" else DISPLACEMENT))]
    else:
        other = real.number(term.real(ZERO), quantity)
        below = divisor(real.notation, "", term.stiffness, halves, 1 if quantity == "M" else -1)
        sides = [(own**2 if virtual is real else other.times(own)) / below]
    lead = Say(f"work.term.{term.kind}", place=place, node=way)
    return Equation(equals(*sides, number(term.value / halves, measure)), lead)


def _strain(term: Term, virtual: System, stretches: Stretches, quantity: str) -> list[Expr]:
    notation, cause = virtual.notation, term.cause
    sign, length = stretches.sign(term.name, quantity), term.end - term.start
    if isinstance(cause, Misfit):
        whole = virtual.forces.members[term.name].length
        factors = [
            virtual.number(term.virtual(ZERO), "N"),
            notation.number(cause.misfit, DISPLACEMENT),
        ]
        share = notation.number(length, LENGTH) / notation.number(whole, LENGTH)
        return [product(factors if length == whole else [*factors, share])]
    assert isinstance(cause, Temperature)
    change = cause.dT if term.kind == "heat" else cause.gradient * sign
    strain = notation.number(cause.alpha).times(notation.number(change))
    if term.virtual.degree == 0:
        own = virtual.number(term.virtual(ZERO) * sign, quantity)
        return [own.times(strain).times(notation.number(length, LENGTH))]
    if stretches.drawn:
        ends = [virtual.number(term.virtual(at) * sign, "M") for at in (term.start, term.end)]
        return [((ends[0] + ends[1]) / 2).times(strain).times(notation.number(length, LENGTH))]
    axis = stretches.axis(virtual, term.name, term.start, term.end)
    curve, measure = term.virtual.of(axis.distance) * sign, virtual.measure(quantity)
    return [
        strain * integral(written(curve, axis.x, measure, notation), axis),
        strain.times(Bracket(evaluated(curve, axis, measure, notation), "[]")),
    ]
