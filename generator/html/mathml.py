"""Mathematics as MathML Core, which browsers set with no script.

Canvas strips `mspace` and parses no empty tag, so neither is used.
"""

import re
import unicodedata
from html import escape

from problem_bank import maths as m
from problem_bank.plain_maths import plain

_THIN = "<mtext>\u2009</mtext>"
_PIECE = re.compile(r"[a-z]{3,}|[A-Z][a-z]{2,}|\d+(?:\.\d+)?|.[\u0300-\u036f]*")
_LONG = 30  # characters of plain text that fit across a phone


def mathml(expr: m.Expr, display: bool = False, after: str = "") -> str:
    """One formula, in pieces between which a line may break, as it cannot inside `math`.

    `after` is a sign that stands before it, such as ⇒.
    """
    opening = '<math displaystyle="true">' if display else "<math>"
    pieces = _after(_infix(after), expr)
    return "\u200b".join(f"{opening}{piece}</math>" for piece in pieces)


def _pieces(expr: m.Expr) -> list[str]:
    """A long one is broken before its relations, then before its terms and factors."""
    if len(plain(expr)) <= _LONG:
        return [_row(expr)]
    match expr:
        case m.Relation(sides, signs):
            pairs = zip(("", *signs), sides, strict=True)
            return [each for sign, side in pairs for each in _after(_infix(sign), side)]
        case m.Sum(terms):
            signed = ((_sign(sign, not n), term) for n, (sign, term) in enumerate(terms))
            return [each for sign, term in signed for each in _after(sign, term)]
        case m.Product(factors):
            crossed = ((_infix("×" if cross else ""), factor) for cross, factor in factors)
            return [each for cross, factor in crossed for each in _after(cross, factor)]
        case m.Bracket(inner, pair):
            opening, closing = (_fence(mark, _is_tall(_row(inner)), parted=True) for mark in pair)
            *body, last = _after(opening, inner)
            return [*body, last + closing]
        case m.Quantity(amount, unit):
            *body, last = _pieces(amount)
            return [*body, last + _unit(unit)]
        case m.Integral(body, variable, limits):
            *head, last = _after(_integral(limits), _enclosed(body))
            return [*head, last + _differential(variable)]
    return [_row(expr)]


def _after(opening: str, expr: m.Expr) -> list[str]:
    first, *rest = _pieces(expr)
    return [opening + first, *rest]


def _row(expr: m.Expr) -> str:
    match expr:
        case m.Number(digits):
            return f"<mn>{escape(digits, quote=False)}</mn>"
        case m.Symbol(name, sub) if sub and (bare := name.rstrip("′″*°")) not in ("", name):
            primes = f"<mo>{name.removeprefix(bare).replace('*', '∗').replace('°', '∘')}</mo>"
            return f"<msubsup>{_letters(bare)}{_letters(sub)}{primes}</msubsup>"
        case m.Symbol(name, sub):
            return f"<msub>{_letters(name)}{_letters(sub)}</msub>" if sub else _letters(name)
        case m.Sum(terms):
            return "".join(_sign(sign, not n) + _row(term) for n, (sign, term) in enumerate(terms))
        case m.Product(factors):
            return "".join(_factor(cross, each, not n) for n, (cross, each) in enumerate(factors))
        case m.Ratio(top, bottom):
            return f"<mfrac>{_one(top)}{_one(bottom)}</mfrac>"
        case m.Power(m.Symbol(name, sub), exponent) if sub:
            return f"<msubsup>{_letters(name)}{_letters(sub)}{_one(exponent)}</msubsup>"
        case m.Power(base, exponent):
            return f"<msup>{_one(base)}{_one(exponent)}</msup>"
        case m.Root(radicand):
            return f"<msqrt>{_row(radicand)}</msqrt>"
        case m.Bracket(inner, pair):
            body = _row(inner)
            tall = _is_tall(body)
            return f"<mrow>{_fence(pair[0], tall)}{body}{_fence(pair[1], tall)}</mrow>"
        case m.Applied(name, argument):
            close = isinstance(argument, m.Bracket) or len(name) == 1
            return _upright(name) + ("" if close else _THIN) + _row(argument)
        case m.Integral(body, variable, limits):
            return _integral(limits) + _row(_enclosed(body)) + _differential(variable)
        case m.Quantity(amount, unit):
            return _row(amount) + _unit(unit)
        case m.Relation(sides, signs):
            pairs = zip(("", *signs), sides, strict=True)
            return "".join(_infix(sign) + _row(side) for sign, side in pairs)
    raise TypeError(f"no MathML for {expr!r}")


def _one(expr: m.Expr) -> str:
    single = isinstance(expr, m.Number | m.Symbol | m.Ratio | m.Power | m.Root | m.Bracket)
    return _row(expr) if single else f"<mrow>{_row(expr)}</mrow>"


def _factor(cross: bool, factor: m.Expr, first: bool) -> str:
    apart = not first and isinstance(factor, m.Applied | m.Integral)
    return (_infix("×") if cross else _THIN if apart else "") + _row(factor)


def _sign(sign: int, first: bool) -> str:
    if first:
        return '<mo form="prefix">−</mo>' if sign < 0 else ""
    return _infix("−" if sign < 0 else "+")


def _infix(sign: str) -> str:
    """Said outright, since a piece may open with it."""
    return f'<mo form="infix">{escape(sign)}</mo>' if sign else ""


def _is_tall(row: str) -> bool:
    return "<mfrac" in row or "∫" in row


def _fence(mark: str, tall: bool, parted: bool = False) -> str:
    """One that is `parted` from what it encloses has nothing to stretch to, so is given a size."""
    size = ' minsize="2.2em" maxsize="2.2em"' if tall and parted else ""
    bar = ' lspace="0" rspace="0"' if mark == "|" else ""
    return f'<mo stretchy="{str(tall).lower()}"{size}{bar}>{mark}</mo>'


def _unit(unit: str) -> str:
    space = "" if unit in ("°", "%") else "\u00a0"
    return f"<mtext>{space}{escape(unit, quote=False)}</mtext>"


def _integral(limits: tuple[m.Expr, m.Expr] | None) -> str:
    if limits is None:
        return "<mo>∫</mo>"
    return f"<msubsup><mo>∫</mo>{_one(limits[0])}{_one(limits[1])}</msubsup>"


def _enclosed(body: m.Expr) -> m.Expr:
    return m.Bracket(body) if isinstance(body, m.Sum) else body


def _differential(variable: m.Symbol) -> str:
    return _THIN + _upright("d") + _row(variable)


def _upright(text: str) -> str:
    variant = ' mathvariant="normal"' if len(text) == 1 else ""
    return f"<mi{variant}>{escape(text, quote=False)}</mi>"


def _letters(name: str) -> str:
    """A name in italic, but for digits, capital Greek and words, as on paper."""
    if any(unicodedata.bidirectional(each) in ("R", "AL") for each in name):
        return f"<mtext>{escape(name, quote=False)}</mtext>"  # or its letters would not join
    pieces = [_piece(each) for each in _PIECE.findall(unicodedata.normalize("NFC", name))]
    return pieces[0] if len(pieces) == 1 else f"<mrow>{''.join(pieces)}</mrow>"


def _piece(text: str) -> str:
    if text[0].isdigit():
        return f"<mn>{text}</mn>"
    if not text[0].isalpha():
        return "<mtext>" + escape(text, quote=False).replace(" ", "\u00a0") + "</mtext>"
    letter, *accents = list(unicodedata.normalize("NFD", text))
    if accents and set(accents) <= {"\u0304", "\u0305"}:
        return f'<mover accent="true">{_piece(letter)}<mo>¯</mo></mover>'
    return _upright(text) if "Α" <= text <= "Ω" else f"<mi>{text}</mi>"
