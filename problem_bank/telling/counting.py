"""The tallies of a count, support by support and release by release, and its formula."""

from collections.abc import Iterator, Sequence

from mechanics.methods.counting import BeamCount, Condition, Reaction, Tally, TrussCount
from mechanics.methods.loops import LoopCount
from mechanics.model import Structure
from problem_bank import views
from problem_bank.blocks import Block, Equation, Figure, Inline, Paragraph, Say, Step, Table
from problem_bank.maths import Bracket, Expr, Relation, Symbol, decimal, equals
from problem_bank.notation import Notation
from problem_bank.telling.free_body import heading
from problem_bank.telling.restraints import support_name


def tell_count(
    structure: Structure, count: Tally, notation: Notation, split: bool
) -> Iterator[Block]:
    """With `split`, a truss's count is also given as its external and internal degree."""
    yield from _reactions(structure, count, notation)
    if isinstance(count, TrussCount):
        yield from _bars(structure, count, split)
        return
    yield from _conditions(structure, count)
    if isinstance(count, LoopCount):
        yield from _loops(structure, count, notation)
    elif not isinstance(count, BeamCount):
        yield Step(Say("count.members.title"))
        yield Paragraph(Say("count.members.why"))
        yield _inventory(structure, Say("count.members.members"))
    yield Step(Say("count.title"))
    kind = {BeamCount: "beam", LoopCount: "loops"}.get(type(count), "frame")
    yield Paragraph(Say(f"count.why.{kind}"))
    yield Equation(formula(count))


def formula(count: Tally) -> Relation:
    """The method's formula, with the numbers put in."""
    m = count.m if isinstance(count, LoopCount) else 0
    tallies = {"b": count.b, "j": count.j, "r": count.r, "c": count.c, "m": m}

    def written(b: Expr, j: Expr, r: Expr, c: Expr, m: Expr) -> Expr:
        if isinstance(count, BeamCount):
            return r - (3 + c)
        if isinstance(count, TrussCount):
            return b + r - 2 * j
        if isinstance(count, LoopCount):
            return Bracket(3 * m + r) - (3 + c)
        return Bracket(3 * b + r) - (3 * j + c)

    symbols = (Symbol(name, value=value) for name, value in tallies.items())
    return equals(Symbol("n"), written(*symbols), written(*map(decimal, tallies.values())), count.n)


def _reactions(structure: Structure, count: Tally, notation: Notation) -> Iterator[Block]:
    yield Step(Say("count.reactions.title"))
    yield Paragraph(Say("count.reactions.why"))
    marks: list[views.Mark] = []
    rows: list[Sequence[Inline]] = []
    for reaction in count.reactions:
        arrows = list(_arrows(structure, reaction))
        marks += arrows
        if reaction.link:
            kind = Say("restraint.kind.link", name=reaction.link)
        else:
            kind = support_name(structure.supports[reaction.node])
        unknowns = Say("answer.list", items=[arrow.label for arrow in arrows])
        rows.append((reaction.node, kind, unknowns, decimal(reaction.components)))
    added: dict[str, int] = {}
    for condition in count.conditions:
        added[condition.at] = added.get(condition.at, 0) + condition.equations
    for at, equations in added.items():
        note = views.NodeNote if at in structure.nodes else views.MemberNote
        marks.append(note(at, equals(Symbol("c"), equations)))
    view = views.StructureView(structure, notation, marks, supports=False, dimensions=False)
    yield Figure(view, Say("count.reactions.caption", conditions=len(added)))
    titles = header("at", "support", "unknowns", "number")
    yield Table(titles, rows, "lllr", [("", "", Say("count.total"), equals(Symbol("r"), count.r))])


def _arrows(structure: Structure, reaction: Reaction) -> Iterator[views.Force | views.Couple]:
    node = reaction.node
    if reaction.link:
        foot = structure.members[reaction.link].far_end(node)
        along = structure.nodes[foot].to(structure.nodes[node])
        yield views.Force(foot, heading(along), Symbol("R", foot))
        return
    support = structure.supports[node]
    for direction in support.restraints:
        if direction == "rz":
            yield views.Couple(node, "ccw", Symbol("M", node))
            continue
        axis = support.axis(direction)
        if not all(axis):
            symbol = Symbol(node, "x" if axis.x else "y")
        else:
            symbol = Symbol("R" if direction == "y" else "T", node)
        yield views.Force(node, heading(axis), symbol)


def _conditions(structure: Structure, count: Tally) -> Iterator[Block]:
    yield Step(Say("count.conditions.title"))
    if not count.conditions:
        yield Paragraph(Say("count.conditions.none", c=equals(Symbol("c"), 0)))
        return
    several = any(each.kind == "hinge" and each.equations > 1 for each in count.conditions)
    framed = not isinstance(count, BeamCount)
    braced = framed and any(member.kind == "bar" for member in structure.members.values())
    partly = any(_pinned(structure, each) for each in count.conditions)
    yield Paragraph(Say("count.conditions.why", several=several or partly, braced=braced))
    rows = [
        (
            each.at,
            _release(structure, each, framed),
            Say(f"count.stops.{each.kind}"),
            decimal(each.equations),
        )
        for each in count.conditions
    ]
    titles = header("at", "release", "stops", "equations")
    yield Table(titles, rows, "lllr", [("", "", Say("count.total"), equals(Symbol("c"), count.c))])


def _pinned(structure: Structure, condition: Condition) -> list[str]:
    """The members that are hinged to a joint which is otherwise rigid, if it is one."""
    if condition.kind != "hinge":
        return []
    meeting = structure.members_at[condition.at]
    pinned = [name for name in meeting if "M" in structure.released(name, condition.at)]
    return (
        pinned
        if len(meeting) != condition.equations + 1 or _is_clamped(structure, condition.at)
        else []
    )


def _is_clamped(structure: Structure, node: str) -> bool:
    return node in structure.supports and "rz" in structure.supports[node].restraints


def _release(structure: Structure, condition: Condition, named: bool) -> Say:
    if condition.kind != "hinge":
        return Say(f"count.release.{condition.kind}")
    if pinned := _pinned(structure, condition):
        return Say("count.release.ends", members=pinned)
    return Say("count.release.hinge", members=structure.members_at[condition.at] if named else ())


def _inventory(structure: Structure, members: Say) -> Table:
    listed = (
        (members, "b", structure.members),
        (Say("count.members.joints"), "j", structure.nodes),
    )
    rows = [
        (what, Say("answer.list", items=list(names)), equals(Symbol(symbol), len(names)))
        for what, symbol, names in listed
    ]
    return Table(header("what", "names", "number"), rows, "llr")


def _bars(truss: Structure, count: TrussCount, split: bool) -> Iterator[Block]:
    yield Step(Say("count.bars.title"))
    groups: dict[str, list[str]] = {"level": [], "upright": [], "sloping": []}
    for name in truss.members:
        run, rise = truss.chord(name)
        groups["sloping" if run and rise else "level" if run else "upright"].append(name)
    yield Paragraph(Say("count.bars.why", j=equals(Symbol("j"), count.j), joints=list(truss.nodes)))
    rows = [
        (Say(f"count.bars.{way}"), Say("answer.list", items=names), decimal(len(names)))
        for way, names in groups.items()
        if names
    ]
    total = ("", Say("count.total"), equals(Symbol("b"), count.b))
    yield Table(header("bars", "names", "number"), rows, "llr", [total])
    yield Step(Say("count.title"))
    yield Paragraph(Say("count.why.truss"))
    yield Equation(formula(count))
    if split:
        b, j, r = (Symbol(name, value=getattr(count, name)) for name in "bjr")
        outer = equals(Symbol("n", "e"), r - 3, decimal(count.r) - 3, count.external)
        put_in = decimal(count.b) - (2 * decimal(count.j) - 3)
        inner = equals(Symbol("n", "i"), b - (2 * j - 3), put_in, count.internal)
        yield Paragraph(Say("count.why.split"))
        yield Equation(outer, Say("count.external"))
        yield Equation(inner, Say("count.internal"))
        shares = Symbol("n", "e", count.external) + Symbol("n", "i", count.internal)
        both = decimal(count.external) + decimal(count.internal)
        yield Equation(equals(Symbol("n"), shares, both, count.n), Say("count.together"))


def _loops(frame: Structure, count: LoopCount, notation: Notation) -> Iterator[Block]:
    yield Step(Say("count.loops.title"))
    total = equals(Symbol("m"), count.m)
    if not count.loops:
        yield Paragraph(Say("count.loops.none", m=total))
        return
    bare = [loop for loop in count.loops if frame.members[loop.closed_by].kind == "beam"]
    yield Paragraph(Say("count.loops.why", braced=len(bare) < count.m))
    marks: list[views.Mark] = []
    rows = []
    for number, loop in enumerate(count.loops, 1):
        label = decimal(number)
        if loop in bare:
            marks.append(views.Shaded(loop.nodes, label))
        rows.append((label, "–".join([*loop.nodes, loop.nodes[0]]), loop.closed_by))
    if marks:
        yield Figure(views.StructureView(frame, notation, marks, dimensions=False))
    yield Table(
        header("loop", "round", "closed-by"), rows, "lll", [("", Say("count.total"), total)]
    )


def header(*keys: str) -> list[Inline]:
    return [Say(f"count.column.{key}") for key in keys]
