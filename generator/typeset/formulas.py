"""Mathematics as boxes, after the rules of TeX. The spaces are real, so that it can be copied."""

import re
import unicodedata
from enum import IntEnum
from functools import lru_cache
from itertools import groupby
from typing import TypeAlias

from msgspec.structs import replace

from generator.primitives import Box, Placed, Stroke
from generator.typeset.boxes import gap, overlay, recurring, row, shifted
from generator.typeset.fonts import font_named
from generator.typeset.signs import AXIS, BAR, bracketed, integral_sign, is_tall, rooted
from generator.typeset.words import words
from problem_bank import maths as m

Atom: TypeAlias = str | Box  # upright text, or anything else already set

_SMALLEST = 5.5
_SLANTED = re.compile(r"([A-Za-zα-ωϑϕϵℓ][\u0300-\u036f]*)")
_WORD = re.compile(r"([a-z]{3,}|[A-Z][a-z]{2,})")


class Style(IntEnum):
    DISPLAY = 0
    INLINE = 1
    SCRIPT = 2


@lru_cache(maxsize=8192)
def formula(expr: m.Expr, size: float, style: Style = Style.INLINE) -> Box:
    return joined(_atoms(expr, size, style), size)


def joined(atoms: list[Atom], size: float) -> Box:
    boxes: list[Box] = []
    text = ""
    for atom in atoms:
        if isinstance(atom, str):
            text += atom
        else:
            if text:
                boxes.append(words(text, size))
            boxes.append(atom)
            text = ""
    if text:
        boxes.append(words(text, size))
    return row(boxes)


def term_sign(sign: int, first: bool, space: str = " ") -> str:
    if first:
        return "−" if sign < 0 else ""
    return f"{space}{'−' if sign < 0 else '+'}{space}"


def unit_after(unit: str) -> str:
    return unit if unit in ("°", "%") else f" {unit}"


def _atoms(expr: m.Expr, size: float, style: Style) -> list[Atom]:
    """The commonest kinds, before the cost of a match."""
    if type(expr) is m.Number:
        return [expr.digits]
    if type(expr) is m.Symbol:
        return [_plain_symbol(expr.name, expr.sub, size)]
    space = "" if style is Style.SCRIPT else " "
    atoms: list[Atom] = []
    if type(expr) is m.Sum:
        for sign, term in expr.terms:
            atoms.append(term_sign(sign, not atoms, space))
            atoms += _atoms(term, size, style)
    elif type(expr) is m.Product:
        for cross, factor in expr.factors:
            if cross:
                atoms.append(f"{space}×{space}")
            elif atoms:
                apart = isinstance(factor, (m.Applied, m.Integral))
                atoms.append(gap((0.17 if apart else 0.03) * size))
            atoms += _atoms(factor, size, style)
    elif type(expr) is m.Relation:
        atoms += _atoms(expr.sides[0], size, style)
        for relation, side in zip(expr.signs, expr.sides[1:], strict=True):
            atoms.append(f"{space}{relation}{space}")
            atoms += _atoms(side, size, style)
    elif type(expr) is m.Quantity:
        atoms = [*_atoms(expr.amount, size, style), unit_after(expr.unit)]
    elif type(expr) is m.Ratio and style is not Style.SCRIPT:
        atoms = [_fraction(expr.top, expr.bottom, size, style)]
    else:
        atoms = _rarer_atoms(expr, size, style)
    return atoms


def _rarer_atoms(expr: m.Expr, size: float, style: Style) -> list[Atom]:
    def of(inner: m.Expr) -> list[Atom]:
        return _atoms(inner, size, style)

    match expr:
        case m.Bracket(inner, pair):
            atoms = of(inner)
            if is_tall(box := joined(atoms, size), size):
                return [bracketed(box, pair, size)]
            return [pair[0], *atoms, pair[1]]
        case m.Power(m.Symbol(name, sub), exponent):
            return [_symbol(name, sub, size, _script(exponent, size))]
        case m.Power(base, exponent):
            return [_scripted(joined(of(base), size), size, above=_script(exponent, size))]
        case m.Root(radicand):
            return [rooted(formula(radicand, size, style), size)]
        case m.Ratio(top, bottom):
            above = m.Bracket(top) if isinstance(top, m.Sum | m.Ratio) else top
            below = m.Bracket(bottom) if isinstance(bottom, m.Sum | m.Ratio | m.Product) else bottom
            return [*of(above), "/", *of(below)]
        case m.Applied(name, argument):
            close = isinstance(argument, m.Bracket) or len(name) == 1
            return [name, gap(0.06 * size) if close else " ", *of(argument)]
        case m.Integral(body, variable, limits):
            body = m.Bracket(body) if isinstance(body, m.Sum) else body
            return [integral_with(limits, size, style), *of(body), " d", *of(variable)]
    raise TypeError(f"no way to set {expr!r}")


def integral_with(limits: tuple[m.Expr, m.Expr] | None, size: float, style: Style) -> Box:
    sign = integral_sign(size, large=style is Style.DISPLAY)
    if limits:
        low, high = (_script(limit, size) for limit in limits)
        sign = overlay(
            (0.0, 0.0, sign),
            (0.55 * sign.width, -sign.descent - 0.05 * size, low),
            (1.02 * sign.width, sign.ascent - 0.35 * size, high),
        )
    return replace(sign, width=sign.width + 0.12 * size)


def _script_size(size: float) -> float:
    return round(max(0.72 * size, min(size, _SMALLEST)), 2)


def _script(expr: m.Expr, size: float) -> Box:
    return formula(expr, _script_size(size), Style.SCRIPT)


@lru_cache(maxsize=2048)
def _plain_symbol(name: str, sub: str, size: float) -> Box:
    box = _symbol(name, sub, size)
    return recurring(box) if sub else box


def _symbol(name: str, sub: str, size: float, exponent: Box | None = None) -> Box:
    base, overhang = _letters(name, size)
    if not (sub or exponent):
        return replace(base, width=base.width + overhang)
    below = None
    if sub:
        below, beyond = _letters(sub, _script_size(size))
        below = replace(below, width=below.width + beyond)
    return _scripted(base, size, exponent, below, overhang)


@lru_cache(maxsize=2048)
def _letters(name: str, size: float) -> tuple[Box, float]:
    """A name in italic, but for digits, capital Greek and words; and how far it leans out."""
    slants = [
        (bool(n % 2), piece)
        for k, part in enumerate(_WORD.split(unicodedata.normalize("NFC", name)))
        for n, piece in enumerate([part] if k % 2 else _SLANTED.split(part))
        if piece
    ]
    boxes, overhang = [], 0.0
    for slanted, group in groupby(slants, key=lambda each: each[0]):
        text = "".join(piece for _, piece in group)
        box = words(text, size, "italic" if slanted else "regular")
        extent = font_named("italic").extent(text) if slanted else None
        before = overhang + (max(0.0, -extent.left - 0.03) * size if extent else 0.0)
        boxes.append(shifted(box, before))
        overhang = max(0.0, extent.right - extent.width) * size if extent else 0.0
    return row(boxes), overhang


def _scripted(
    base: Box,
    size: float,
    above: Box | None = None,
    below: Box | None = None,
    overhang: float = 0.0,
) -> Box:
    placed = [(0.0, 0.0, base)]
    if below:
        placed.append((base.width, -(0.25 if above else 0.18) * size, below))
    if above:
        rise = max(0.38 * size, base.ascent - 0.38 * size, above.descent + 0.12 * size)
        placed.append((base.width + overhang + 0.02 * size, rise, above))
    box = overlay(*placed)
    return replace(box, width=max(box.width, base.width + overhang) + 0.04 * size)


def _fraction(top: m.Expr, bottom: m.Expr, size: float, style: Style) -> Box:
    if style is Style.DISPLAY:
        inner, clear, rise, drop = size, 0.14 * size, 0.62 * size, 0.64 * size
    else:
        inner = round(max(0.8 * size, min(size, _SMALLEST)), 2)
        clear, rise, drop = 0.1 * size, 0.43 * size, 0.42 * size
    above, below = formula(top, inner), formula(bottom, inner)
    axis, thickness, side = AXIS * size, BAR * size, 0.1 * size
    rise = max(rise, axis + thickness / 2 + clear + above.descent)
    drop = max(drop, below.ascent + clear + thickness / 2 - axis)
    width = max(above.width, below.width) + 3.5 * side
    items = (
        Placed((width - above.width) / 2, rise, above),
        Stroke(((side, axis), (width - side, axis)), thickness),
        Placed((width - below.width) / 2, -drop, below),
    )
    return Box(width, rise + above.ascent, drop + below.descent, items)
