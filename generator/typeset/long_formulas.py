"""Mathematics too long for one line, broken before its relations, then its terms and factors."""

from generator.primitives import Box
from generator.typeset.boxes import fitted, gap, row
from generator.typeset.formulas import Style, formula, integral_with, joined, term_sign, unit_after
from generator.typeset.words import words
from problem_bank import maths as m

_SQUEEZE = 0.85  # a fraction or root is shrunk this far rather than rewritten


def formula_lines(expr: m.Expr, size: float, width: float) -> list[Box]:
    """A displayed formula. Later lines hang under its first relation."""
    whole = formula(expr, size, Style.DISPLAY)
    if whole.width <= width:
        return [whole]
    first, *sides = expr.sides if isinstance(expr, m.Relation) else (expr,)
    signs = expr.signs if isinstance(expr, m.Relation) else ()
    hang = formula(first, size, Style.DISPLAY).width
    hang = hang if sides and hang < 0.25 * width else size
    deeper = hang + 1.2 * size
    lines: list[list[Box]] = [[]]
    for sign, side in zip(("", *(f" {sign} " for sign in signs)), (first, *sides), strict=True):
        pieces = _prefixed(sign, side, size, width - deeper, Style.DISPLAY)
        used = sum(box.width for box in lines[-1])
        if used > deeper and used + sum(box.width for box in pieces) > width:
            lines.append([gap(hang)])
        for piece in pieces:
            if sum(box.width for box in lines[-1]) + piece.width > width + 1e-6:
                lines.append([gap(deeper)])
            lines[-1].append(piece)
    return [row(boxes) for boxes in lines]


def fragments(expr: m.Expr, size: float, width: float, style: Style) -> list[Box]:
    """The formula in pieces, none wider than `width`, between which a line may break."""

    def after(prefix: str, inner: m.Expr, suffix: str = "") -> list[Box]:
        return _prefixed(prefix, inner, size, width, style, suffix)

    whole = formula(expr, size, style)
    if whole.width <= width or width < 4 * size:
        return [fitted(whole, width)]
    match expr:
        case m.Relation(sides, signs):
            prefixes = ("", *(f" {sign} " for sign in signs))
            groups = [after(prefix, side) for prefix, side in zip(prefixes, sides, strict=True)]
        case m.Sum(terms):
            groups = [after(term_sign(sign, not n), term) for n, (sign, term) in enumerate(terms)]
        case m.Product(factors):
            groups = [after(" × " if cross else "", factor) for cross, factor in factors]
        case m.Bracket(inner, pair):
            groups = [after(pair[0], inner, pair[1])]
        case m.Quantity(amount, unit):
            groups = [after("", amount, unit_after(unit))]
        case m.Applied(name, argument):
            groups = [after(f"{name} ", argument)]
        case m.Integral(body, variable, limits):
            body = m.Bracket(body) if isinstance(body, m.Sum) else body
            groups = [[integral_with(limits, size, style)], after("", body), after(" d", variable)]
        case m.Ratio(top, bottom) if whole.width * _SQUEEZE > width:
            groups = [after("[", top, "]"), after(" / [", bottom, "]")]
        case m.Root(radicand) if whole.width * _SQUEEZE > width:
            groups = [after("√[", radicand, "]")]
        case _:
            groups = [[fitted(whole, width)]]
    return [piece for group in groups for piece in group]


def _prefixed(
    prefix: str, expr: m.Expr, size: float, width: float, style: Style, suffix: str = ""
) -> list[Box]:
    spare = max(width - words(prefix + suffix, size).width, size)
    pieces = fragments(expr, size, spare, style)
    pieces[0] = joined([prefix, pieces[0]], size)
    pieces[-1] = joined([pieces[-1], suffix], size)
    return [fitted(piece, width) for piece in pieces]
