"""A teacher's formula: its names, its printed form, and its route from earlier answers."""

import ast
import unicodedata
from collections.abc import Callable, Iterable, Mapping

from mechanics.exact import Exact, Fraction, Surd, largest_whole, magnitude
from paperwork.errors import KingpostError, nearest
from problem_bank import maths as m
from problem_bank.arithmetic import evaluate, tree_of
from problem_bank.fields import Operation, Route, Term
from problem_bank.notation import closed_form

_GREEK = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho"
_LETTERS = dict(zip(_GREEK.split(), "αβγδεζηθικλμνξοπρ", strict=True))
_LETTERS |= {"sigma": "σ", "tau": "τ", "phi": "φ", "chi": "χ", "psi": "ψ", "omega": "ω"}
_LETTERS |= {name.title(): letter.upper() for name, letter in _LETTERS.items()}
_SIGNS = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/", ast.Pow: "^"}
_RELATIONS = {ast.Eq: "=", ast.NotEq: "≠", ast.Lt: "<", ast.Gt: ">", ast.LtE: "≤", ast.GtE: "≥"}
_LARGEST_WHOLE = 100_000  # in a fraction or under a root that is fit to print


def folded(name: str) -> str:
    """As the parser reads it: µ and μ are one letter."""
    return unicodedata.normalize("NFKC", name)


def names_in(formula: str) -> list[str]:
    nodes = list(ast.walk(tree_of(formula)))
    called = {id(node.func) for node in nodes if isinstance(node, ast.Call)}
    names = (node.id for node in nodes if isinstance(node, ast.Name) and id(node) not in called)
    return [name for name in dict.fromkeys(names) if name != "pi"]


def require_names(names: Iterable[str], known: Iterable[str]) -> None:
    known = list(known)
    for name in names:
        if name not in known:
            mend = nearest(name, known) if known else "Add it under [parameters]."
            raise KingpostError(f"'{name}' is not known. {mend}")


def letters_of(name: str) -> tuple[str, str]:
    """`sigma_max` is σ with the subscript max, and `q1` is q with the subscript 1."""
    base, _, sub = name.strip("_").partition("_")
    if not sub and (stem := base.rstrip("0123456789")):
        base, sub = stem, base[len(stem) :]
    return _LETTERS.get(base, base or name), sub.replace("_", ",")


def is_round(value: Exact) -> bool:
    """Whether it can be printed just as it is used."""
    if isinstance(value, Fraction) and 10**18 % value.denominator == 0:
        return len(str(abs(value * 10**18).numerator).rstrip("0")) <= 9
    short = not isinstance(value, Surd) or len(value.terms) <= 2
    return short and largest_whole(value) <= _LARGEST_WHOLE


def printed(value: Exact) -> m.Expr:
    """A datum: exact where it is round, and else to six figures."""
    if not is_round(value):
        return m.decimal(value, 6)
    ends = isinstance(value, Fraction) and 10**18 % value.denominator == 0
    return m.decimal(value, 12) if ends else closed_form(value)


def in_symbols(formula: str) -> m.Expr:
    return _set(tree_of(formula), lambda name: m.Symbol(*letters_of(name)), degrees=False)


def in_numbers(formula: str, numbers: Mapping[str, m.Expr]) -> m.Expr:
    return _set(tree_of(formula), lambda name: numbers.get(name, m.PI), degrees=True)


def _set(node: ast.expr, named: Callable[[str], m.Expr], degrees: bool) -> m.Expr:
    def of(part: ast.expr) -> m.Expr:
        return _set(part, named, degrees)

    match node:
        case ast.Constant():
            return printed(evaluate(ast.unparse(node)))
        case ast.Name(id=name):
            return named(name)
        case ast.UnaryOp(op=ast.USub()):
            return -of(node.operand)
        case ast.UnaryOp(op=ast.UAdd()):
            return of(node.operand)
        case ast.BinOp(op=sign) if type(sign) in _SIGNS:
            return _joined(of(node.left), _SIGNS[type(sign)], of(node.right))
        case ast.Compare(ops=signs) if all(type(sign) in _RELATIONS for sign in signs):
            sides = tuple(map(of, (node.left, *node.comparators)))
            return m.Relation(sides, tuple(_RELATIONS[type(sign)] for sign in signs))
        case ast.Call(func=ast.Name(id=name), args=[_, *_], keywords=[]):
            return _applied(name, [of(each) for each in node.args], degrees)
    raise KingpostError(f"'{ast.unparse(node)[:60]}' cannot be set as a formula. Write arithmetic.")


def _joined(left: m.Expr, sign: str, right: m.Expr) -> m.Expr:
    if sign == "+":
        return left + (m.Bracket(right) if isinstance(right, m.Sum) else right)
    if sign != "*":
        return left - right if sign == "-" else left / right if sign == "/" else left**right
    if isinstance(left, m.Sum) and len(left.terms) == 1:  # −qL, and not (−q)L
        return m.signed(left.terms[0][0], _joined(left.terms[0][1], sign, right))
    words = (isinstance(each, m.Symbol) and len(each.name) > 2 for each in (left, right))
    return left.times(right) if any(words) else left * right


def _applied(name: str, arguments: list[m.Expr], degrees: bool) -> m.Expr:
    first = arguments[0]
    if name in ("sqrt", "abs"):
        return m.Root(first) if name == "sqrt" else m.Bracket(first, "||")
    if name in ("sin", "cos", "tan"):
        angle = first if isinstance(first, m.Number | m.Symbol) else m.Bracket(first)
        is_number = degrees or isinstance(first, m.Number)
        return m.Applied(name, m.Quantity(angle, "°") if is_number else angle)
    listed = m.Relation(tuple(arguments), (",",) * (len(arguments) - 1))
    inverse = name in ("asin", "acos", "atan")
    return m.Applied(f"arc{name[1:]}" if inverse else name, m.Bracket(listed))


def route(formula: str, values: Mapping[str, Exact], earlier: Mapping[str, Route]) -> Route | None:
    """The formula in terms of earlier answers; None if it has none, or takes an angle of one."""

    def value(node: ast.expr) -> Exact:
        return evaluate(ast.unparse(node), values)

    def term(node: ast.expr) -> Term:
        if not any(isinstance(each, ast.Name) and each.id in earlier for each in ast.walk(node)):
            return float(value(node))
        match node:
            case ast.Name(id=name):
                return earlier[name]
            case ast.UnaryOp(op=sign):
                return Operation("*", term(node.operand), -1 if isinstance(sign, ast.USub) else 1)
            case ast.BinOp(op=sign):
                return Operation(_SIGNS[type(sign)], term(node.left), term(node.right))
            case ast.Call(func=ast.Name(id="sqrt"), args=[inner]):
                return Operation("^", term(inner), 0.5)
            case ast.Call(func=ast.Name(id="abs"), args=[inner]):
                return Operation("^", Operation("^", term(inner), 2), 0.5)
            case ast.Call(func=ast.Name(id="min" | "max" as name), args=[first, *others]):
                # The record has no such operator: max(a, b) is (a + b + |a − b|)/2.
                if len(others) == 1 and not _chooses(node.args):
                    a, b = term(first), term(others[0])
                    gap = Operation("^", Operation("^", Operation("-", a, b), 2), 0.5)
                    both = Operation("+" if name == "max" else "-", Operation("+", a, b), gap)
                    return Operation("/", both, 2)
                return term((max if name == "max" else min)(node.args, key=value))
        raise LookupError

    try:
        found = term(tree_of(formula))
    except (LookupError, KingpostError):
        return None
    return found if isinstance(found, Route) else None


def _chooses(nodes: Iterable[ast.expr]) -> bool:
    inside = (each for node in nodes for each in ast.walk(node))
    return any(isinstance(each, ast.Name) and each.id in ("min", "max") for each in inside)


def cancellation(formula: str, values: Mapping[str, Exact]) -> float:
    """The least share that a sum in it is of a term which a student would have to round."""
    least = 1.0
    for node in ast.walk(tree_of(formula)):
        if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Add | ast.Sub):
            try:
                left, right = (evaluate(ast.unparse(n), values) for n in (node.left, node.right))
            except KingpostError:  # written out again, it is over the limit of length
                continue
            rounded = [magnitude(t) for t in (left, right) if float(f"{float(t):.5g}") != float(t)]
            whole = left + right if isinstance(node.op, ast.Add) else left - right
            if rounded:
                least = min(least, float(magnitude(whole)) / float(max(rounded)))
    return least
