"""The count of a space truss or frame: its statement, the tallies, and a check by another count."""

from collections.abc import Iterator, Sequence

from mechanics.methods.space_counting import SpaceCount, fixings
from mechanics.space import HELD, SpaceStructure
from problem_bank.blocks import Block, Equation, Figure, Inline, Paragraph, Say, Step, Table
from problem_bank.maths import Bracket, Expr, Symbol, add, decimal, equals
from problem_bank.telling.counting import header
from problem_bank.views.space import Eye, SpaceView


def space_statement(structure: SpaceStructure, eye: Eye) -> list[Block]:
    sentences = [Say(f"space.{structure.kind}.is", hinges=sorted(structure.hinges))]
    for kind in HELD:
        if nodes := [node for node, each in structure.supports.items() if each == kind]:
            sentences.append(Say(f"space.supports.{kind}", at=nodes))
    asked = Paragraph(Say("space.view"), Say(f"space.{structure.kind}.ask"))
    return [Paragraph(*sentences), asked, Figure(SpaceView(structure, eye))]


def tell_space(structure: SpaceStructure, count: SpaceCount) -> Iterator[Block]:
    truss = structure.kind == "truss"
    yield from _reactions(structure, count)
    yield from _members(structure, count)
    if not truss:
        yield from _hinges(structure, count)

    def written(b: Expr, j: Expr, r: Expr, c: Expr) -> Expr:
        return b + r - 3 * j if truss else Bracket(6 * b + r) - (6 * j + c)

    tallies = {"b": count.b, "j": count.j, "r": count.r, "c": count.c}
    symbols = written(*(Symbol(name, value=value) for name, value in tallies.items()))
    yield Step(Say("count.title"))
    yield Paragraph(Say(f"space.{structure.kind}.why"))
    yield Equation(equals(Symbol("n"), symbols, written(*map(decimal, tallies.values())), count.n))
    verdict = "indeterminate" if count.n else "determinate"
    whole = Say(f"restraint.whole.{structure.kind}", opening=False)
    yield Paragraph(Say(f"space.{verdict}", whole=whole, n=count.n))
    yield Step(Say("step.check"))
    yield from _joint_by_joint(structure) if truss else _by_cuts(structure, count)


def _listed(items: Sequence[Inline]) -> Inline:
    return Say("answer.list", items=items) if items else "–"


def _total(symbol: str, value: int, columns: int) -> list[Sequence[Inline]]:
    return [[*[""] * (columns - 2), Say("count.total"), equals(Symbol(symbol), value)]]


def _reactions(structure: SpaceStructure, count: SpaceCount) -> Iterator[Block]:
    yield Step(Say("count.reactions.title"))
    yield Paragraph(Say("count.reactions.why"))
    rows: list[Sequence[Inline]] = []
    for node, kind in structure.supports.items():
        unknowns = [Symbol(node, "xyz"[direction.index(1)]) for direction in HELD[kind]]
        unknowns += [Symbol("M", node + axis) for axis in "xyz" if kind == "fixed"]
        number = decimal(count.reactions[node])
        rows.append((node, Say(f"space.kind.{kind}"), _listed(unknowns), number))
    yield Table(
        header("at", "support", "unknowns", "number"), rows, "lllr", _total("r", count.r, 4)
    )


def _members(structure: SpaceStructure, count: SpaceCount) -> Iterator[Block]:
    """Level by level, so that a student can find the one that was missed."""
    noun = "bars" if structure.kind == "truss" else "members"
    yield Step(Say(f"count.{noun}.title"))
    j = equals(Symbol("j"), count.j)
    yield Paragraph(Say("space.joints", joints=list(structure.nodes), j=j))
    heights = sorted({z for _, _, z in structure.nodes.values()})
    groups: dict[tuple[int, ...], list[Inline]] = {}
    for name, ends in structure.members.items():
        levels = sorted(heights.index(structure.nodes[end][2]) for end in ends)
        groups.setdefault(tuple(levels), []).append(name)
    rows = [
        (_where(low, high), _listed(names), decimal(len(names)))
        for (low, high), names in sorted(groups.items())
    ]
    titles = [Say("space.column.where"), *header("names", "number")]
    yield Table(titles, rows, "llr", _total("b", count.b, 3))


def _where(low: int, high: int) -> Say:
    if low != high:
        return Say("space.where.rising", level=high)
    return Say("space.where.level", level=low) if low else Say("space.where.ground")


def _hinges(frame: SpaceStructure, count: SpaceCount) -> Iterator[Block]:
    yield Step(Say("count.conditions.title"))
    if not count.conditions:
        yield Paragraph(Say("count.conditions.none", c=equals(Symbol("c"), 0)))
        return
    yield Paragraph(Say("space.frame.hinges"))
    rows = []
    for node, equations in count.conditions.items():
        members = list(frame.neighbours[node])
        sum_ = equals(decimal(3).times(decimal(len(members)) - 1), equations)
        rows.append((node, Say("count.release.hinge", members=members), sum_))
    yield Table(header("at", "release", "equations"), rows, "llr", _total("c", count.c, 3))


def _joint_by_joint(truss: SpaceStructure) -> Iterator[Block]:
    yield Paragraph(Say("space.truss.check"))
    steps = fixings(truss)
    rows = [(s.node, decimal(s.reactions), _listed(s.bars), decimal(s.spare)) for s in steps]
    titles = [Say(f"space.column.{key}") for key in ("joint", "reactions", "bars", "spare")]
    yield Table(titles, rows, "lrlr", _total("n", sum(step.spare for step in steps), 4))


def _by_cuts(frame: SpaceStructure, count: SpaceCount) -> Iterator[Block]:
    """Cut until every joint hangs from a single support, as a cantilever."""
    reached, kept = list(frame.supports), set()
    for node in reached:
        upright_first = sorted(
            frame.neighbours[node].items(), key=lambda each: not frame.between(node, each[1])[2]
        )
        for name, end in upright_first:
            if end not in reached:
                reached.append(end)
                kept.add(name)
    cut = [name for name in frame.members if name not in kept]
    lacking = [6 - number for number in count.reactions.values() if number < 6]
    yield Paragraph(Say("space.frame.check", cut=cut, count=len(cut)))
    less = [-decimal(number) for number in (*lacking, *count.conditions.values())]
    yield Equation(equals(Symbol("n"), add([decimal(6).times(len(cut)), *less]), count.n))
