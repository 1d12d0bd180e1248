"""Mathematics on one line of plain text, as a student would type it: 5PL^3/(48EI)."""

from problem_bank import maths as m


def plain(expr: m.Expr) -> str:
    match expr:
        case m.Number(digits):
            return digits
        case m.Symbol(name, sub):
            return f"{name}({sub})" if sub else name
        case m.Sum(((sign, first), *rest)):
            row = "".join(f" {'+' if sign > 0 else '-'} {plain(term)}" for sign, term in rest)
            return f"{'-' if sign < 0 else ''}{plain(first)}{row}"
        case m.Product(factors):
            return "".join(("×" if cross else "") + _factor(each) for cross, each in factors)
        case m.Ratio(top, bottom):
            return f"{_factor(top)}/{_atom(bottom)}"
        case m.Power(base, exponent):
            return f"{plain(base)}^{_atom(exponent)}"
        case m.Root(radicand):
            return f"sqrt({plain(radicand)})"
        case m.Bracket(inner, pair):
            return f"{pair[0]}{plain(inner)}{pair[1]}"
        case m.Applied(name, argument):
            return f"{name} {plain(argument)}"
        case m.Integral(body, variable, limits):
            span = f"[{plain(limits[0])}, {plain(limits[1])}]" if limits else ""
            return f"∫{span} {_factor(body)} d{plain(variable)}"
        case m.Quantity(amount, unit):
            return f"{plain(amount)}{'' if unit == '°' else ' '}{unit}"
        case m.Relation((first, *sides), signs):
            pairs = zip(signs, sides, strict=True)
            return plain(first) + "".join(f" {sign} {plain(side)}" for sign, side in pairs)
    raise TypeError(f"no plain form for {expr!r}")


def _factor(expr: m.Expr) -> str:
    return f"({plain(expr)})" if isinstance(expr, (m.Sum, m.Ratio)) else plain(expr)


def _atom(expr: m.Expr) -> str:
    whole = isinstance(expr, m.Number | m.Root | m.Bracket | m.Power)
    single = isinstance(expr, m.Symbol) and len(expr.name) == 1
    return plain(expr) if whole or single else f"({plain(expr)})"
