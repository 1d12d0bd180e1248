"""Formulas that a statement offers and a solution then uses. Parameters name their symbols."""

from mechanics.methods.aisc import EFFECTIVE_SHARE
from mechanics.methods.opening_count import ROOT
from problem_bank.maths import PI, Expr, Root, decimal

_ROOT_THREE = Root(decimal(3))


def hexagon_height(D: Expr) -> Expr:
    return _ROOT_THREE / 2 * D


def hexagon_area(D: Expr) -> Expr:
    return 3 * _ROOT_THREE / 8 * D**2


def circle_area(D: Expr) -> Expr:
    return PI * D**2 / 4


def under_point_load(P: Expr, L: Expr, E: Expr, I: Expr) -> Expr:
    return P * L**3 / (48 * E * I)


def under_uniform_load(q: Expr, L: Expr, E: Expr, I: Expr) -> Expr:
    return 5 * q * L**4 / (384 * E * I)


def count_factor(n: Expr) -> Expr:
    return (n + 1) ** (decimal(1) / ROOT)


def effective_inertia(I_net: Expr) -> Expr:
    return decimal(EFFECTIVE_SHARE) * I_net


def flange_force(P: Expr, L: Expr, h: Expr) -> Expr:
    return P * L / (4 * h)


def shear_stress(P: Expr, t_w: Expr, h: Expr) -> Expr:
    return P / (2 * t_w * h)


def stringer_energy(F: Expr, l: Expr, E: Expr, A: Expr) -> Expr:
    return F**2 * l / (6 * E * A)


def panel_energy(V_w: Expr, tau: Expr, nu: Expr, E: Expr) -> Expr:
    return V_w * tau**2 * (1 + nu) / E
