"""A teacher's text: sandboxed Jinja2, without anything that could repeat or grow.

With no loop, assignment, method call or arithmetic on strings, a text takes time and memory in
proportion to its length.
"""

import re
from collections.abc import Iterator, Mapping
from functools import cache
from typing import Any

from jinja2 import StrictUndefined, TemplateSyntaxError, nodes, pass_context
from jinja2.runtime import Context
from jinja2.sandbox import SandboxedEnvironment
from jinja2.visitor import NodeTransformer

from mechanics.exact import ZERO, Exact, Fraction, Surd, exact
from paperwork.errors import KingpostError, nearest
from paperwork.text import printable
from problem_bank import units as measures
from problem_bank.arithmetic import evaluate
from problem_bank.authored.formulas import folded, in_symbols, printed
from problem_bank.blocks import Inline, Say
from problem_bank.maths import Expr, Number, Sum
from problem_bank.units import UnitSystem

RESERVED = ("units", "symbolic", "maths")
_PLAIN = (
    *(nodes.Output, nodes.TemplateData, nodes.Name, nodes.Const, nodes.If, nodes.CondExpr),
    *(nodes.Compare, nodes.Operand, nodes.And, nodes.Or, nodes.Not, nodes.Neg, nodes.Pos),
    *(nodes.Add, nodes.Sub, nodes.Mul, nodes.Div, nodes.Pow),
)
_ALLOWED = (
    "A text may hold {{ a parameter }}, arithmetic, | round(2), | abs, {{ units.force }}, "
    '{{ maths("M_A") }} and {% if … %}, and nothing else'
)
_HELD = re.compile("\0([0-9]+)\0")


def unit_names(system: UnitSystem) -> dict[str, str]:
    whole, section = system.structure, system.section
    return {
        "force": whole.force,
        "length": whole.length,
        "moment": whole.name(measures.MOMENT),
        "line_load": whole.name(measures.LINE_LOAD),
        "EI": whole.name(measures.RIGIDITY),
        "EA": whole.force,
        "spring": whole.name(measures.LINE_LOAD),
        "deflection": section.length,
        "stress": section.name(measures.STRESS),
        "area": section.name(measures.AREA),
        "inertia": section.name(measures.INERTIA),
    }


_UNIT_NAMES = tuple(unit_names(measures.SYSTEMS["kN-m"]))


class Wording:
    """`names` are the parameters that it uses."""

    def __init__(self, text: str) -> None:
        lines = (printable(line) for line in text.replace("\t", " ").split("\n"))
        self._constants: dict[str, Exact | Expr] = {}
        try:
            tree = _sandbox().parse("\n".join(lines))
            self.names = [n for n in dict.fromkeys(_vetted(tree)) if n not in RESERVED]
            tree = _Constants(self._constants).visit(tree)
            self._template = _sandbox().from_string(tree.set_environment(_sandbox()))
        except TemplateSyntaxError as error:
            fault = str(error.message).rstrip(".")
            raise KingpostError(f"{fault}, on its line {error.lineno}. {_ALLOWED}.") from None
        except (RecursionError, SyntaxError, ValueError, MemoryError):
            raise KingpostError(
                "it is too involved. Work its numbers under [parameters]."
            ) from None

    def paragraphs(self, values: Mapping[str, object], system: UnitSystem) -> list[Inline]:
        """A blank line starts another. `values` are the parameters, and `symbolic`."""
        held: list[Expr] = []
        given = {**values, **self._constants, "units": unit_names(system)}
        text = self._template.render({**given, "held maths": held})
        found = (" ".join(each.split()) for each in re.split(r"\n\s*\n", text))
        return [_inline(each, held) for each in found if each]


def verbatim(*pieces: Inline) -> Say:
    return Say("own.text", pieces=pieces)


def _inline(text: str, held: list[Expr]) -> Inline:
    pieces = [held[int(each)] if i % 2 else each for i, each in enumerate(_HELD.split(text))]
    return text if len(pieces) == 1 else verbatim(*pieces)


def _vetted(parent: nodes.Node) -> Iterator[str]:
    for node in parent.iter_child_nodes():
        match node:
            case nodes.Getattr(node=nodes.Name(name="units"), attr=name):
                if name not in _UNIT_NAMES:
                    raise KingpostError(f"there is no units.{name}. {nearest(name, _UNIT_NAMES)}")
            case nodes.Call(node=nodes.Name(name="maths"), args=[nodes.Const(value=str())]):
                pass
            case nodes.Name(name="units" | "maths"):
                raise KingpostError(f"'{node.name}' cannot stand alone. {_ALLOWED}.")
            case nodes.Name(name=name):
                yield folded(name)
            case nodes.Filter(name="round" | "abs" | "int", kwargs=[]):
                yield from _vetted(node)
            case nodes.Operand(op="in" | "notin"):
                raise KingpostError(f"'in' is not allowed. {_ALLOWED}.")
            case _ if isinstance(node, _PLAIN):
                yield from _vetted(node)
            case _:
                raise KingpostError(f"its line {node.lineno} does too much. {_ALLOWED}.")


class _Constants(NodeTransformer):
    """Numbers become exact, and formulas are set once."""

    def __init__(self, found: dict[str, Exact | Expr]) -> None:
        self._found = found

    def _named(self, value: Exact | Expr) -> nodes.Name:
        name = f"_constant{len(self._found)}"
        self._found[name] = value
        return nodes.Name(name, "load", lineno=1)

    def visit_Const(self, node: nodes.Const) -> nodes.Node:
        if isinstance(node.value, str):
            return nodes.Const(printable(node.value), lineno=1)
        return self._named(evaluate(repr(node.value))) if type(node.value) in (int, float) else node

    def visit_Call(self, node: nodes.Call) -> nodes.Node:
        return self._named(in_symbols(node.args[0].as_const(nodes.EvalContext(_sandbox()))))

    def visit_Name(self, node: nodes.Name) -> nodes.Node:
        return nodes.Name(folded(node.name), "load", lineno=1)


class _Sandbox(SandboxedEnvironment):
    intercepted_binops = frozenset({"+", "-", "*", "/", "**"})
    intercepted_unops = frozenset({"+", "-"})

    def call_binop(self, context: Context, operator: str, left: Any, right: Any) -> Any:
        return _worked(f"a {operator} b", left, right)

    def call_unop(self, context: Context, operator: str, arg: Any) -> Any:
        return _worked(f"{operator}a", arg)


def _worked(formula: str, *operands: object) -> Exact:
    numbers = [each for each in operands if isinstance(each, Fraction | Surd)]
    if len(numbers) < len(operands):
        str(operands[0]), str(operands[-1])  # what is undefined says so itself
        raise KingpostError("it does arithmetic on something that is not a number.")
    return evaluate(formula, dict(zip("ab", numbers, strict=False)))


@cache
def _sandbox() -> _Sandbox:
    @pass_context
    def shown(context: Context, value: object) -> object:
        if isinstance(value, Fraction | Surd):
            number = printed(value)
            match number:
                case Number(digits):
                    return digits
                case Sum(((_, Number(digits)),)):
                    return f"−{digits}"
            value = number
        if not isinstance(value, Expr):
            return value
        context["held maths"].append(value)
        return f"\0{len(context['held maths']) - 1}\0"

    jinja = _Sandbox(undefined=StrictUndefined, finalize=shown, optimized=False)
    jinja.globals.clear()
    jinja.filters = {
        "round": lambda value, places=ZERO: _worked("round(a, b)", value, places),
        "int": lambda value: exact(int(float(_worked("a", value)))),
        "abs": lambda value: _worked("abs(a)", value),
    }
    return jinja
