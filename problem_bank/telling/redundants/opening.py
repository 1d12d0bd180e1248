"""The degree of indeterminacy, the redundants, and the primary structure that they act on."""

from collections.abc import Iterator

from msgspec.structs import replace

from mechanics.methods.force_method import ForceMethod
from mechanics.methods.redundants import Redundant
from mechanics.methods.redundants.choosing import joined
from mechanics.model import NodalLoad, Structure
from problem_bank.blocks import Block, Bullets, Equation, Figure, Paragraph, Say, Step
from problem_bank.maths import Expr, Number, Symbol, add, equals
from problem_bank.telling.redundants.states import States, on_supports
from problem_bank.views import Guide


def opening(states: States) -> Iterator[Block]:
    found, structure = states.found, states.found.structure
    yield Step(Say("redundants.title"))
    yield from _count(found)
    idle = [Say("redundants.idle", nodes=[each.node for each in found.idle])] * bool(found.idle)
    yield Paragraph(*idle, Say("redundants.release"))
    named = zip(found.redundants, states.unknowns, strict=True)
    yield Bullets([_described(structure, each, symbol) for each, symbol in named])
    turned = (load.node for load in structure.loads if isinstance(load, NodalLoad) and load.M)
    for node in sorted(states.primary.hinges.keys() & turned):
        yield Paragraph(Say("redundants.couple", node=node, member=states.primary.right_of(node)))
    view = on_supports(states.with_unknowns(()))
    bars = (structure.members[each.member] for each in found.redundants if each.kind == "bar")
    lines = [
        Guide(structure.xy[bar.start], structure.xy[bar.end])
        for bar in bars
        if {bar.start, bar.end} <= view.structure.nodes.keys()
    ]
    yield Figure(replace(view, marks=[*view.marks, *lines]), Say("redundants.caption"))


def _count(found: ForceMethod) -> Iterator[Block]:
    structure, degree = found.structure, len(found.redundants) + len(found.idle)
    groups = {frozenset(joined(structure, node)) for node in structure.nodes}
    bodies = [group for group in groups if len(group) > 1]
    bars = sum(member.kind == "bar" for member in structure.members.values())
    loops = len(structure.members) - bars - sum(len(body) - 1 for body in bodies)
    parts = [  # each with its letter, its number, and what each one adds to the degree
        ("reactions", "r", len(found.forces.reactions), 1),
        ("bars", "b", bars, 1),
        ("loops", "k", loops, 3),
        ("bodies", "p", len(bodies), -3),
        ("joints", "j", len(groups) - len(bodies), -2),
    ]
    releases = sum(count * weight for *_, count, weight in parts) - degree
    parts = [part for part in (*parts, ("releases", "c", releases, -1)) if part[2]]
    said: list[Say] = []
    formula: list[Expr] = []
    numbers: list[Expr] = []
    for name, letter, count, weight in parts:
        symbol, size = Symbol(letter, value=count), Number(str(abs(weight)))
        terms: list[Expr] = [symbol, Number(str(count))]
        if (name, count) == ("bodies", 1):
            name, terms = "body", [size, size]
        elif abs(weight) > 1:
            terms = [size * symbol, size.times(count)]
        said.append(Say(f"redundants.count.{name}", count=equals(symbol, count)))
        formula.append(terms[0] if weight > 0 else -terms[0])
        numbers.append(terms[1] if weight > 0 else -terms[1])
    yield Paragraph(*said)
    line = equals(add(formula), add(numbers), degree)
    yield Equation(line, Say("redundants.count.degree"))


def _described(structure: Structure, redundant: Redundant, symbol: Expr) -> Say:
    kind, force, node, member, sense = redundant
    key: str = kind
    if kind == "cut":
        key = f"cut-{force}"
    elif kind == "reaction" and force == "rz":
        ends = min(structure.xy.values()), max(structure.xy.values())
        sags = structure.is_level and structure.xy[node] == ends[sense > 0]
        key = "sagging" if sags else "ccw"
    elif kind == "reaction":
        key = "sloping" if structure.supports[node].angle else force
    return Say(f"redundants.is.{key}", X=symbol, node=node, member=member)
